{-# LANGUAGE LambdaCase #-}
-- Names that would capture each other once they lose their numbers and modules.
import qualified Data.List as List
import Prelude hiding (True, lookup)
import qualified Prelude as P

lookup x = x + 1

show_Int = "mine"
dEqInt = 3
default_op = 4

class Op a where
  op :: a -> Int
  op _ = default_op
instance Op ()

shadow x go rest = [x + go + rest + y | x <- [x, x + 1], (y, _) <- [(x, ())], let go' = go, y > go']

section x y = map (`List.intercalate` (x ++ y)) [" "] ++ map (++ head x) y

negated negate = -negate

sorted sort = List.sort sort

copies v = (twice 'a', twice P.True, twice_Char)
  where twice w = show w ++ show v
        twice_Char = "other"

operators = 1 <+> 2 == 3 && 0.5 <+> 1 == 1.5 where a <+> b = a + b

data Answer = True | Unknown
sure a | True <- a = 1 | otherwise = 0

data Keyed a = Keyed (Int, a) deriving Foldable

again x = \case { Just x -> x; Nothing -> x }

main :: IO ()
main = do
  print (lookup 1, List.lookup 1 [(1, 'a')], show_Int, show (1 :: Int), dEqInt == (3 :: Int), op ())
  print (shadow 1 0 100, section ["a"] ["b"], negated 2, sorted "ba", copies (), operators)
  print (map sure [True, Unknown], sum (Keyed (1, 2)), again 1 (Just 2))
