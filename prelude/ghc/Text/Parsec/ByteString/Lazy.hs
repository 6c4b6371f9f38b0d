-- | Parsers of lazy byte strings.
module Text.Parsec.ByteString.Lazy (Parser, GenParser, parseFromFile) where

import Data.ByteString.Lazy (ByteString)
import qualified Data.ByteString.Lazy as Input
import Text.Parsec.Error
import Text.Parsec.Prim

type Parser = Parsec ByteString ()

type GenParser t st = Parsec ByteString st

parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> Input.readFile path
