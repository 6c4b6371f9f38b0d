{-# LANGUAGE ExistentialQuantification #-}

-- | Parsers that try all alternatives side by side, and so give the shortest parses first.
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P, get, look, pfail, eof, (+++), (<++), gather
  , satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1, manyTill
  , sepBy, sepBy1, endBy, endBy1, chainl, chainl1, chainr, chainr1
  ) where

import Thih.Char (isSpace)
import Thih.Lifting (ap, liftM)
import Thih.Lists (isPrefixOf)
import Thih.Monad (Alternative (empty, (<|>)), MonadPlus, liftA2)

infixr 5 +++, <++

-- | A sequence or a choice stays a tree until it is run, so that nesting does not slow down each character.
data ReadP a
  = Pure a
  | Basic (String -> [Step (a, String)])
  | Choice (ReadP a) (ReadP a)
  | forall b. Bind (ReadP b) (b -> ReadP a)

-- | An outcome here, or the outcomes that are at least one character further.
data Step r = Done r | Later [Step r]

continue :: ReadP a -> String -> (a -> String -> [Step r]) -> [Step r]
continue parser input next = case parser of
  Pure x -> next x input
  Basic start -> graft (\_ (x, rest) -> next x rest) (start input)
  Choice one other -> continue one input next ++ continue other input next
  Bind first second -> continue first input (\x rest -> continue (second x) rest next)

steps :: ReadP a -> String -> [Step (a, String)]
steps parser input = continue parser input (\x rest -> [Done (x, rest)])

-- | Goes on from each outcome. The function is told how many characters that took.
graft :: (Int -> a -> [Step r]) -> [Step a] -> [Step r]
graft next = from 0
  where
    from !taken = concatMap $ \step -> case step of
      Done x -> next taken x
      Later more -> [Later (from (taken + 1) more)]

outcomes :: [Step r] -> [r]
outcomes [] = []
outcomes row = [x | Done x <- row] ++ outcomes (concat [more | Later more <- row])

-- | An outcome after so many characters.
after :: Int -> r -> Step r
after taken x = if taken <= 0 then Done x else Later [after (taken - 1) x]

readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = outcomes . steps parser

-- | As in GHC, the results come at once, whatever their lengths.
readS_to_P :: ReadS a -> ReadP a
readS_to_P reader = Basic (map Done . reader)

instance Functor ReadP where
  fmap = liftM

instance Applicative ReadP where
  pure = Pure
  (<*>) = ap
  (*>) = (>>)

instance Monad ReadP where
  (>>=) = Bind

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = Choice

instance MonadPlus ReadP

-- * The basic parsers

get :: ReadP Char
get = satisfy (const True)

satisfy :: (Char -> Bool) -> ReadP Char
satisfy wanted = Basic (\input -> [after 1 (c, rest) | c : rest <- [input], wanted c])

look :: ReadP String
look = Basic (\input -> [Done (input, input)])

pfail :: ReadP a
pfail = Basic (const [])

eof :: ReadP ()
eof = look >>= \rest -> if null rest then return () else pfail

-- | Both alternatives; and the second only if the first has no parse.
(+++), (<++) :: ReadP a -> ReadP a -> ReadP a
(+++) = Choice
one <++ other = do
  tried <- steps one <$> look
  if null (outcomes tried) then other else Basic (const tried)

gather :: ReadP a -> ReadP (String, a)
gather parser = Basic (\input -> graft (\taken (x, rest) -> [Done ((take taken input, x), rest)]) (steps parser input))

char :: Char -> ReadP Char
char c = satisfy (== c)

string :: String -> ReadP String
string text = Basic (\input -> [after (length text) (text, drop (length text) input) | text `isPrefixOf` input])

munch, munch1 :: (Char -> Bool) -> ReadP String
munch wanted = look >>= string . takeWhile wanted
munch1 wanted = liftA2 (:) (satisfy wanted) (munch wanted)

skipSpaces :: ReadP ()
skipSpaces = () <$ munch isSpace

-- * Combining

choice :: [ReadP a] -> ReadP a
choice = foldr Choice pfail

count :: Int -> ReadP a -> ReadP [a]
count times = sequence . replicate times

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close inside = open *> inside <* close

option :: a -> ReadP a -> ReadP a
option absent parser = parser +++ pure absent

optional, skipMany, skipMany1 :: ReadP a -> ReadP ()
optional = option () . (() <$)
skipMany = (() <$) . many
skipMany1 = (() <$) . many1

many, many1 :: ReadP a -> ReadP [a]
many item = following []
  where
    following seen = pure (reverse seen) +++ (item >>= \x -> following (x : seen))
many1 item = liftA2 (:) item (many item)

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = following []
  where
    following seen = (reverse seen <$ end) <++ (item >>= \x -> following (x : seen))

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP sep -> ReadP [a]
sepBy item separator = option [] (sepBy1 item separator)
sepBy1 item separator = liftA2 (:) item (many (separator *> item))
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)

chainl, chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl operand operator absent = option absent (chainl1 operand operator)
chainr operand operator absent = option absent (chainr1 operand operator)

chainl1, chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 operand operator = liftA2 (foldl (\left (f, right) -> f left right)) operand (many (liftA2 (,) operator operand))
chainr1 operand operator = operand >>= \left -> option left (liftA2 ($ left) operator (chainr1 operand operator))
