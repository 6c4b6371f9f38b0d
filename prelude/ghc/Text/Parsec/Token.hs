-- | The lexical parsers of a language, from a short description of it.
module Text.Parsec.Token (LanguageDef, GenLanguageDef (..), TokenParser, GenTokenParser (..), makeTokenParser) where

import Control.Monad
import Data.Char
import Data.Functor.Identity
import Data.Maybe (catMaybes)
import Text.Parsec.Char
import Text.Parsec.Combinator
import Text.Parsec.Prim

type LanguageDef st = GenLanguageDef String st Identity

data GenLanguageDef s u m = LanguageDef
  { commentStart, commentEnd, commentLine :: String
  , nestedComments :: Bool
  , identStart, identLetter, opStart, opLetter :: ParsecT s u m Char
  , reservedNames, reservedOpNames :: [String]
  , caseSensitive :: Bool
  }

type TokenParser st = GenTokenParser String st Identity

data GenTokenParser s u m = TokenParser
  { identifier :: ParsecT s u m String
  , reserved :: String -> ParsecT s u m ()
  , operator :: ParsecT s u m String
  , reservedOp :: String -> ParsecT s u m ()
  , charLiteral :: ParsecT s u m Char
  , stringLiteral :: ParsecT s u m String
  , natural, integer :: ParsecT s u m Integer
  , float :: ParsecT s u m Double
  , naturalOrFloat :: ParsecT s u m (Either Integer Double)
  , decimal, hexadecimal, octal :: ParsecT s u m Integer
  , symbol :: String -> ParsecT s u m String
  , lexeme :: forall a. ParsecT s u m a -> ParsecT s u m a
  , whiteSpace :: ParsecT s u m ()
  , parens, braces, angles, brackets, squares :: forall a. ParsecT s u m a -> ParsecT s u m a
  , semi, comma, colon, dot :: ParsecT s u m String
  , semiSep, semiSep1, commaSep, commaSep1 :: forall a. ParsecT s u m a -> ParsecT s u m [a]
  }

makeTokenParser :: forall s m u. Stream s m Char => GenLanguageDef s u m -> GenTokenParser s u m
makeTokenParser language = TokenParser
  { identifier = unreserved "identifier" "reserved word" identStart identLetter ((`elem` keywords) . folded)
  , reserved = \name -> exactly (if caseSensitive language then string name else mapM (anyCase name) name) identLetter name
  , operator = unreserved "operator" "reserved operator" opStart opLetter (`elem` reservedOpNames language)
  , reservedOp = \name -> exactly (string name) opLetter name
  , charLiteral = spaced (between (char '\'') (char '\'' <?> "end of character") literalCharacter) <?> "character"
  , stringLiteral = spaced (catMaybes <$> between (char '"') (char '"' <?> "end of string") (many stringPart) <?> "literal string")
  , natural = spaced unsigned <?> "natural"
  , integer = spaced (spaced sign <*> unsigned) <?> "integer"
  , float = spaced (inBase 10 digit >>= floating) <?> "float"
  , naturalOrFloat = spaced anyNumber <?> "number"
  , decimal = inBase 10 digit, hexadecimal = base16, octal = base8
  , symbol = word, lexeme = spaced, whiteSpace = blank
  , parens = enclosed "(" ")", braces = enclosed "{" "}", angles = enclosed "<" ">"
  , brackets = enclosed "[" "]", squares = enclosed "[" "]"
  , semi = word ";", comma = word ",", colon = word ":", dot = word "."
  , semiSep = (`sepBy` word ";"), semiSep1 = (`sepBy1` word ";"), commaSep = (`sepBy` word ","), commaSep1 = (`sepBy1` word ",")
  }
  where
    blank = blankOf language
    spaced :: ParsecT s u m a -> ParsecT s u m a
    spaced = (<* blank)
    word = spaced . string
    enclosed :: String -> String -> ParsecT s u m a -> ParsecT s u m a
    enclosed open close = between (word open) (word close)
    folded = if caseSensitive language then id else map toLower
    keywords = map folded (reservedNames language)
    anyCase name c = (if isAlpha c then oneOf [toLower c, toUpper c] else char c) <?> show name
    exactly letters more name = spaced (try (letters *> (notFollowedBy (more language) <?> "end of " ++ show name)))
    unreserved sort complaint first more isReserved = spaced . try $ do
      name <- liftM2 (:) (first language) (many (more language)) <?> sort
      if isReserved name then unexpected (complaint ++ " " ++ show name) else return name

-- * White space and comments

blankOf :: Stream s m Char => GenLanguageDef s u m -> ParsecT s u m ()
blankOf language = skipMany (choice (skipMany1 (satisfy isSpace) : [line | hasLines] ++ [block | hasBlocks]) <?> "")
  where
    (hasLines, hasBlocks) = (not (null (commentLine language)), not (null (commentStart language)))
    marks = commentStart language ++ commentEnd language
    line = try (string (commentLine language)) *> skipMany (satisfy (/= '\n'))
    block = try (string (commentStart language)) *> inside
    inside = void (try (string (commentEnd language))) <|> content *> inside <?> "end of comment"
    content = choice ([block | nestedComments language] ++ [skipMany1 (noneOf marks), void (oneOf marks)])

-- * Numbers

inBase :: Stream s m Char => Integer -> ParsecT s u m Char -> ParsecT s u m Integer
inBase base figure = foldl (\n c -> n * base + toInteger (digitToInt c)) 0 <$> many1 figure

base16, base8, unsigned :: Stream s m Char => ParsecT s u m Integer
base16 = oneOf "xX" *> inBase 16 hexDigit
base8 = oneOf "oO" *> inBase 8 octDigit
unsigned = (char '0' *> option 0 (base16 <|> base8 <|> inBase 10 digit) <?> "") <|> inBase 10 digit

sign :: Stream s m Char => ParsecT s u m (Integer -> Integer)
sign = option id (negate <$ char '-' <|> id <$ char '+')

-- | A fraction, an exponent or both, after the units.
floating :: Stream s m Char => Integer -> ParsecT s u m Double
floating units = liftM2 value fraction (option 0 power) <|> value "0" <$> power
  where
    fraction = char '.' *> (many1 digit <?> "fraction") <?> "fraction"
    power = oneOf "eE" *> sign <*> (inBase 10 digit <?> "exponent") <?> "exponent"
    value figures scale = read (show units ++ "." ++ figures ++ "e" ++ show scale)

anyNumber :: Stream s m Char => ParsecT s u m (Either Integer Double)
anyNumber = char '0' *> option (Left 0) (Left <$> (base16 <|> base8) <|> plain <|> Right <$> floating 0) <|> plain
  where
    plain = inBase 10 digit >>= \units -> option (Left units) (Right <$> floating units)

-- * Characters and strings

unescaped :: Stream s m Char => Char -> ParsecT s u m Char
unescaped quote = satisfy (\c -> c /= quote && c /= '\\' && c > '\SUB')

literalCharacter, escape :: Stream s m Char => ParsecT s u m Char
literalCharacter = unescaped '\'' <|> char '\\' *> escape <?> "literal character"
escape = lettered <|> numbered <|> named <|> control <?> "escape code"
  where
    lettered = choice (zipWith (\c meant -> meant <$ char c) "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'")
    numbered = (inBase 10 digit <|> char 'o' *> inBase 8 octDigit <|> char 'x' *> inBase 16 hexDigit) >>= \code ->
      if code > 0x10FFFF then fail "invalid numerical escape sequence" else return (chr (fromInteger code))
    -- SOH comes before SO, which starts it.
    named = choice [c <$ try (string name) | (name, c) <- zip (words names) ('\DEL' : ['\NUL' ..])]
    names = "DEL NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"
    control = (\c -> chr (ord c - ord '@')) <$> (char '^' *> upper)

stringPart :: Stream s m Char => ParsecT s u m (Maybe Char)
stringPart = Just <$> unescaped '"' <|> char '\\' *> (Nothing <$ (gap <|> char '&') <|> Just <$> escape) <?> "string character"
  where
    gap = many1 space *> (char '\\' <?> "end of string gap")
