-- | The usual ways to combine parsers.
module Text.Parsec.Combinator
  ( choice, count, between, option, optionMaybe, optional, many1, skipMany1, manyTill
  , sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1, chainl, chainl1, chainr, chainr1
  , anyToken, eof, notFollowedBy, lookAhead, parserTrace, parserTraced
  ) where

import Control.Monad
import Debug.Trace (trace)
import Text.Parsec.Prim

choice :: Stream s m t => [ParsecT s u m a] -> ParsecT s u m a
choice = foldr (<|>) parserZero

count :: Stream s m t => Int -> ParsecT s u m a -> ParsecT s u m [a]
count = replicateM

between :: Stream s m t => ParsecT s u m open -> ParsecT s u m close -> ParsecT s u m a -> ParsecT s u m a
between open close inner = open *> inner <* close

option :: Stream s m t => a -> ParsecT s u m a -> ParsecT s u m a
option absent = (<|> pure absent)

optionMaybe :: Stream s m t => ParsecT s u m a -> ParsecT s u m (Maybe a)
optionMaybe = option Nothing . fmap Just

optional, skipMany1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m ()
optional = option () . void
skipMany1 item = item *> skipMany item

many1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m [a]
many1 item = liftM2 (:) item (many item)

manyTill, sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m sep -> ParsecT s u m [a]
manyTill item end = let rest = [] <$ end <|> liftM2 (:) item rest in rest
sepBy item = option [] . sepBy1 item
sepBy1 item separator = liftM2 (:) item (many (separator *> item))
endBy item end = many (item <* end)
endBy1 item end = many1 (item <* end)
sepEndBy item = option [] . sepEndBy1 item
sepEndBy1 item separator = liftM2 (:) item (option [] (separator *> sepEndBy item separator))

chainl, chainr :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> a -> ParsecT s u m a
chainl operand operator absent = option absent (chainl1 operand operator)
chainr operand operator absent = option absent (chainr1 operand operator)

chainl1, chainr1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> ParsecT s u m a
chainl1 operand operator = operand >>= from
  where
    from left = option left (liftM2 ($ left) operator operand >>= from)
chainr1 operand operator = whole
  where
    whole = operand >>= \left -> option left (liftM2 ($ left) operator whole)

anyToken :: (Stream s m t, Show t) => ParsecT s u m t
anyToken = tokenPrim show (\place _ _ -> place) Just

eof :: (Stream s m t, Show t) => ParsecT s u m ()
eof = notFollowedBy anyToken <?> "end of input"

notFollowedBy :: (Stream s m t, Show a) => ParsecT s u m a -> ParsecT s u m ()
notFollowedBy unwanted = try (option () (try unwanted >>= unexpected . show))

parserTrace :: (Show t, Stream s m t) => String -> ParsecT s u m ()
parserTrace name = lookAhead (many anyToken) >>= \rest -> if null rest then return () else trace (name ++ ": " ++ show rest) (return ())

parserTraced :: (Stream s m t, Show t) => String -> ParsecT s u m b -> ParsecT s u m b
parserTraced name parser = parserTrace name *> (parser <|> trace (name ++ " backtracked") (fail name))
