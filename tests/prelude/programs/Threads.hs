import Control.Exception
import Control.Monad
import Control.Monad.ST
import qualified Control.Monad.ST.Lazy as Lazy
import Data.Array.Base (unsafeAt, unsafeRead)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.STRef
import qualified Data.STRef.Lazy as Lazy
import Data.Word

total :: Num a => [a] -> a
total xs = runST $ do
  cell <- newSTRef 0
  forM_ xs (\x -> modifySTRef' cell (+ x))
  readSTRef cell

sieve :: Int -> UArray Int Bool
sieve n = runSTUArray $ do
  table <- newArray (2, n) True
  forM_ [2 .. n] $ \p -> do
    isPrime <- readArray table p
    when isPrime (forM_ [p * p, p * p + p .. n] (\k -> writeArray table k False))
  return table

swap :: (MArray a e m, Ix i) => a i e -> i -> i -> m ()
swap table i j = do
  x <- readArray table i
  y <- readArray table j
  writeArray table i y >> writeArray table j x

counter :: [Int]
counter = Lazy.runST (Lazy.newSTRef 0 >>= \cell -> sequence (repeat (Lazy.modifySTRef cell (+ 1) >> Lazy.readSTRef cell)))

attempt :: IO a -> IO ()
attempt action = (action >> putStrLn "fine") `catch` \(ErrorCall text) -> putStrLn text

main :: IO ()
main = do
  print (total [1 .. 100], total [0.5, 2], [p | (p, True) <- assocs (sieve 30)], take 5 counter)
  print (runSTArray (newListArray ('a', 'c') ["x", "y", "z"] >>= \table -> table <$ swap table 'a' 'c'))
  print (take 3 (runST (fixST (\ones -> return (1 : ones)))))
  let bytes = listArray ((0, 0), (1, 1)) [255, 7] :: UArray (Int, Int) Word8
  print (amap (+ 1) bytes // [((1, 1), 9)], unsafeAt bytes 1, read (show bytes) == bytes)
  print (accumArray (+) 0 (0, 2) [(1, 2.5), (1, 1)] :: UArray Int Double, ixmap (0, 1) (+ 4) (sieve 9))
  boxed <- newArray_ (1, 2) :: IO (IOArray Int Int)
  unboxed <- thaw (listArray (1, 2) [3, 4] :: Array Int Int) :: IO (IOUArray Int Int)
  before <- freeze unboxed :: IO (UArray Int Int)
  swap unboxed 1 2 >> mapArray even unboxed >>= getAssocs >>= print . (,) before
  mapIndices (0, 1) (2 -) unboxed >>= \other -> unsafeRead other 1 >>= \x -> print (x, other == unboxed, other == other)
  attempt (readArray boxed 1 >>= evaluate) >> attempt (readArray unboxed 3)
  attempt (writeArray boxed 1 (error "lazy")) >> attempt (writeArray unboxed 1 (error "strict"))
  attempt (evaluate (listArray (0, 1) [1, error "whole"] :: UArray Int Int))
  attempt (evaluate (sieve 3 // [(2, error "updated")]))
  mask (\restore -> mapM id [getMaskingState, restore getMaskingState] <* restore (return ())) >>= print
