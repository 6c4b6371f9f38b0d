-- | Reading values from text.
module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, readMaybe, readEither
  , ReadPrec, Prec, minPrec, prec, step, reset, parens, get, look, (+++), (<++), pfail, choice
  , lift, readP_to_Prec, readPrec_to_P, readPrec_to_S, readS_to_Prec, readListDefault, readListPrecDefault, Lexeme (..), lexP
  ) where

import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)
import Thih.Char (isAlpha, isDigit)
import Thih.Lex
import Thih.Lifting (ap)
import Thih.Monad (Alternative (..), MonadPlus)
import Thih.Read
import Thih.Read.Number

readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)

-- * Readers that know their precedence

type Prec = Int

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec reader) = reader

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec = ReadPrec

lift :: ReadP a -> ReadPrec a
lift = readP_to_Prec . const

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = ReadPrec (readP_to_S . parser)

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec reader) = readS_to_P . reader

instance Functor ReadPrec where
  fmap f reader = reader >>= pure . f

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ text -> [(x, text)])
  (<*>) = ap

instance Monad ReadPrec where
  ReadPrec first >>= next =
    ReadPrec (\context text -> [whole | (x, rest) <- first context text, whole <- readPrec_to_S (next x) context rest])

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

-- | Succeeds only in a context that binds no tighter than the given precedence.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec own (ReadPrec reader) = ReadPrec (\context text -> if context <= own then reader own text else [])

step, reset, parens :: ReadPrec a -> ReadPrec a
step (ReadPrec reader) = ReadPrec (reader . (+ 1))
reset (ReadPrec reader) = ReadPrec (const (reader minPrec))
parens bare@(ReadPrec reader) = bare +++ ReadPrec (const (readParen True (reader minPrec)))

get :: ReadPrec Char
get = ReadPrec (\_ text -> [(c, rest) | c : rest <- [text]])

look :: ReadPrec String
look = ReadPrec (\_ text -> [(text, text)])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec one +++ ReadPrec other = ReadPrec (one <> other)
ReadPrec one <++ ReadPrec other = ReadPrec $ \context text -> case one context text of
  [] -> other context text
  found -> found

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec minPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = ReadPrec (const (readBracketed reads))

-- * Tokens

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq, Show)

instance Read Lexeme where
  readPrec = lexP

lexP :: ReadPrec Lexeme
lexP = fmap classify (ReadPrec (const lex))
  where
    classify [] = EOF
    classify token@(c : _)
      | c == '\'' = Char (read token)
      | c == '"' = String (read token)
      | isDigit c = Number (Spelt token)
      | isAlpha c || c == '_' = Ident token
      | isOperatorChar c && token `notElem` words ".. :: = \\ | <- -> @ ~ =>" = Symbol token
      | otherwise = Punc token
