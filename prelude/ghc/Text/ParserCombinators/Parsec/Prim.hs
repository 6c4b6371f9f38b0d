-- | The older interface to "Text.Parsec.Prim", for lists of tokens.
module Text.ParserCombinators.Parsec.Prim (module Text.Parsec.Prim, module Text.Parsec.String, runParser, try, pzero) where

import Text.Parsec.Error
import Text.Parsec.Pos
import Text.Parsec.Prim
  ( State (..), getInput, getParserState, getPosition, getState, label, labels, many, parse, parseTest, setInput, setParserState
  , setPosition, setState, skipMany, token, tokenPrim, tokenPrimEx, tokens, unexpected, updateState, (<?>), (<|>)
  )
import qualified Text.Parsec.Prim as Newer
import Text.Parsec.String

runParser :: GenParser tok st a -> st -> SourceName -> [tok] -> Either ParseError a
runParser = Newer.runParser

try :: GenParser tok st a -> GenParser tok st a
try = Newer.try

pzero :: GenParser tok st a
pzero = Newer.parserZero
