{-# LANGUAGE OverloadedStrings, TypeOperators #-}
import Control.Exception
import qualified Data.ByteString.Char8 as C
import qualified Data.ByteString.Lazy.Char8 as CL
import Data.IORef
import qualified Data.Text.IO as T
import qualified Data.Text.Lazy.IO as TL
import Data.Typeable
import GHC.IO.Encoding
import GHC.Stack
import System.CPUTime
import System.IO
import System.IO.Unsafe

main :: IO ()
main = do
  setLocaleEncoding utf8
  T.putStr "strict, " >> TL.hPutStrLn stdout "lazy" >> C.putStr "bytes, " >> CL.putStrLn "lazy too"
  cell <- newIORef (1 :: Int)
  later <- unsafeInterleaveIO (readIORef cell)
  writeIORef cell 2
  print (later, unsafeDupablePerformIO (return 'x'))
  before <- getCPUTime
  after <- evaluate (sum [1 .. 999 :: Int]) >> getCPUTime
  print (before <= after, cpuTimePrecision > 0)
  print (typeOf (Just 'a', [not]), typeRep (Proxy :: Proxy Either), splitTyConApp (typeOf (Just ())), eqT :: Maybe (Int :~: Int))
  try (throwIO (ErrorCallWithLocation "what" "where")) >>= either (\e@(ErrorCall what) -> print (what, show e)) return
  let stack = pushCallStack ("f", SrcLoc "main" "M" "M.hs" 1 2 1 3) emptyCallStack
  putStrLn (prettyCallStack (popCallStack (freezeCallStack stack)))
