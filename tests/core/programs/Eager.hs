{-# LANGUAGE Strict, RankNTypes #-}
-- Under `Strict`, only `~` delays.
import Control.Exception

data Pair a b = Pair a ~b

ignore :: a -> ()
ignore _ = ()

spare :: a -> ()
spare ~_ = ()

pick :: (forall a. Num a => a) -> (Int, Double)
pick n = (n, n)

attempt :: () -> IO ()
attempt ~x = (evaluate x >> putStrLn "fine") `catch` \(ErrorCall e) -> putStrLn e

main :: IO ()
main = do
  attempt (ignore (error "argument"))
  attempt (spare (error "spared"))
  attempt (case Pair () (error "lazy field") of Pair a ~_ -> a)
  attempt (Pair (error "field") () `seq` ())
  attempt (let x = error "let" :: Int in ())
  attempt (let (a, b) = error "pair" :: (Int, Int) in ())
  attempt (let ~(a, b) = error "lazy pair" :: (Int, Int) in ())
  print (pick 3)
