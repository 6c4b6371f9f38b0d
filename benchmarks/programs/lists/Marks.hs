-- A sieve in a mutable array.
import Control.Monad
import Data.Array.ST
import Data.Array.Unboxed

sieve :: Int -> UArray Int Bool
sieve n = runSTUArray $ do
  marks <- newArray (2, n) True
  forM_ (takeWhile (\i -> i * i <= n) [2 ..]) $ \i -> do
    prime <- readArray marks i
    when prime $ forM_ [i * i, i * i + i .. n] $ \j -> writeArray marks j False
  return marks

main :: IO ()
main = print (length [i | (i, True) <- assocs (sieve 300000)])
