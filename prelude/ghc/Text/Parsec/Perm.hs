{-# LANGUAGE ExistentialQuantification #-}

-- | Phrases whose parts may come in any order, after Baars, Löh and Swierstra (2004).
module Text.Parsec.Perm (PermParser, StreamPermParser, permute, (<$$>), (<$?>), (<||>), (<|?>)) where

import Data.Functor.Identity
import Text.Parsec

infixl 2 <$$>, <$?>
infixl 1 <||>, <|?>

type PermParser tok st a = StreamPermParser String st a

-- | The result if nothing more comes, and each part that may come next.
data StreamPermParser s st a = Phrase (Maybe a) [Next s st a]

data Next s st a = forall part. Next (Parsec s st part) (StreamPermParser s st (part -> a))

mapPhrase :: (a -> b) -> StreamPermParser s st a -> StreamPermParser s st b
mapPhrase f (Phrase ending nexts) = Phrase (f <$> ending) [Next part (mapPhrase (f .) rest) | Next part rest <- nexts]

adding :: Maybe a -> Parsec s st a -> StreamPermParser s st (a -> b) -> StreamPermParser s st b
adding fallback new phrase@(Phrase ending nexts) =
  Phrase (ending <*> fallback) (Next new phrase : [Next part (adding fallback new (mapPhrase flip rest)) | Next part rest <- nexts])

permute :: Stream s Identity tok => StreamPermParser s st a -> Parsec s st a
permute (Phrase ending nexts) = choice ([part >>= \x -> ($ x) <$> permute rest | Next part rest <- nexts] ++ [return x | Just x <- [ending]])

(<||>) :: Stream s Identity tok => StreamPermParser s st (a -> b) -> Parsec s st a -> StreamPermParser s st b
phrase <||> part = adding Nothing part phrase

(<|?>) :: Stream s Identity tok => StreamPermParser s st (a -> b) -> (a, Parsec s st a) -> StreamPermParser s st b
phrase <|?> (fallback, part) = adding (Just fallback) part phrase

(<$$>) :: Stream s Identity tok => (a -> b) -> Parsec s st a -> StreamPermParser s st b
f <$$> part = Phrase (Just f) [] <||> part

(<$?>) :: Stream s Identity tok => (a -> b) -> (a, Parsec s st a) -> StreamPermParser s st b
f <$?> part = Phrase (Just f) [] <|?> part
