-- | Text for a newtype that is shown without its field's name.
module Thih.Wrapper where

import Prelude

showsWrapped :: Show a => String -> Int -> a -> ShowS
showsWrapped constructor precedence x =
  showParen (precedence > 10) (showString constructor . showChar ' ' . showsPrec 11 x)

readsWrapped :: Read a => String -> (a -> b) -> Int -> ReadS b
readsWrapped constructor wrap precedence = readParen (precedence > 10) $ \text ->
  [(wrap x, rest) | (token, more) <- lex text, token == constructor, (x, rest) <- readsPrec 11 more]
