{-# LANGUAGE InstanceChains #-}
-- The clauses of a chain are tried in order, so the
-- last one can be a default without any overlap.

class Describe a where
  describe :: a -> String

instance Describe [Char] where
  describe text = "the text " ++ text
else Describe [a] where
  describe items = show (length items) ++ " items"
else Describe a where
  describe _ = "something else"

main = do
  putStrLn (describe "abc")
  putStrLn (describe [True, False])
  putStrLn (describe not)
