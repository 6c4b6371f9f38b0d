{-# OPTIONS_GHC -w #-}
import Control.Exception
import Control.Monad
import Data.Dynamic
import Data.IORef
import Data.Ratio
import Data.Typeable
import System.Exit
import System.IO.Error
import System.IO.Unsafe

data Shape = Circle {radius :: Int} | Dot

class Named a where name :: a -> String
instance Named Shape

kind :: IO a -> IO ()
kind action = (action >> putStrLn "fine") `catches`
  [ Handler (\e -> print (e :: ArithException))
  , Handler (\(ErrorCall text) -> putStrLn ("error " ++ take 20 text))
  , Handler (\(PatternMatchFail _) -> putStrLn "match")
  , Handler (\(RecSelError text) -> putStrLn text)
  , Handler (\(RecConError _) -> putStrLn "field")
  , Handler (\(NoMethodError _) -> putStrLn "method")
  , Handler (\e -> print (e :: ExitCode))
  , Handler (\e -> print (e :: IOException, isUserError e))
  , Handler (\(SomeAsyncException e) -> putStrLn ("async " ++ show e))
  , Handler (\(SomeException e) -> print (typeOf e))
  ]

main :: IO ()
main = do
  mapM_ (kind . evaluate) [1 `div` 0, minBound `quot` (-1), head [], undefined, error (cycle "no"), 3 :: Int]
  mapM_ (kind . evaluate) [radius Dot, radius (Circle {}), length (name Dot), let Just n = Nothing in n]
  mapM_ kind [exitWith (ExitFailure 3), exitSuccess, fail "odd", throwIO ThreadKilled, throwIO Deadlock, print (1 % 0)]
  let shared = 1 + 1 `mod` 0 :: Integer
  replicateM_ 2 (kind (evaluate shared))
  kind (throwIO (userError "both ways") `catchIOError` (putStrLn . ioeGetErrorString))
  kind (error "passes" `catchIOError` print)
  kind (bracket (return 'r') (\c -> putStrLn [c]) (\_ -> exitFailure) `finally` putStrLn "last")
  kind (evaluate (mapException (\DivideByZero -> Overflow) (1 `div` 0)))
  kind (evaluate (throwIO Overflow))
  tryJust (guard . (== Underflow)) (throwIO Underflow) >>= either print return
  getMaskingState >>= \outer -> mask_ getMaskingState >>= \inner -> print (outer, inner)
  print (typeOf (Just [not], ('a', ())), cast 'x' :: Maybe Char, cast 'x' :: Maybe Int)
  print (toDyn not `dynApp` toDyn True, fromDynamic (toDyn not `dynApp` toDyn True) :: Maybe Bool)
  cell <- newIORef 1
  late <- unsafeInterleaveIO (readIORef cell)
  writeIORef cell 2 >> print late
