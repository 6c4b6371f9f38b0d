-- | Parsers of strict byte strings.
module Text.Parsec.ByteString (Parser, GenParser, parseFromFile) where

import Data.ByteString (ByteString)
import qualified Data.ByteString as Input
import Text.Parsec.Error
import Text.Parsec.Prim

type Parser = Parsec ByteString ()

type GenParser t st = Parsec ByteString st

parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> Input.readFile path
