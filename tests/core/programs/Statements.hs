{-# LANGUAGE MonadComprehensions, NegativeLiterals, NumDecimals, ParallelListComp, RecursiveDo #-}
import Data.IORef

data Node = Node Int (IORef Node)

data Written = Literal Integer | Negated Written deriving Show

instance Num Written where
  fromInteger = Literal
  negate = Negated

main = mdo
  one <- newIORef (Node 1 two)
  two <- newIORef (Node 2 one)
  Node _ next <- readIORef one
  Node number _ <- readIORef next
  let same x = x
  print (same number, same 'x')
  print (do { rec { xs <- Just (1 : ys); ys <- Just (2 : xs) }; return (take 3 xs) })
  print ([x + y | x <- Just 1, let y = 2, x < y], [() | False] :: Maybe ())
  print ([-1, - 1, -0, 1.5e1 :: Written], abs -2.5, -1 `mod` 3)
