-- A class is a record of functions, and an instance is a
-- value of it. Compare Dictionaries with Specialized.

class Size a where
  size :: a -> Int

instance Size Bool where
  size _ = 1

instance Size a => Size [a] where
  size []       = 0
  size (x : xs) = size x + size xs

both x y = size x + size y

main = print (both True [[False], [True, True]])
