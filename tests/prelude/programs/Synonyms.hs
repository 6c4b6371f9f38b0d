import Data.Sequence (Seq (..))
import qualified Data.Sequence as Seq
import Test.QuickCheck

added :: Seq Int -> Int
added Empty = 0
added (x :<| rest) = x + added rest

backwards :: Seq a -> [a]
backwards Empty = []
backwards (rest :|> x) = x : backwards rest

palindrome :: Eq a => Seq a -> Bool
palindrome (first :<| (middle :|> final)) = first == final && palindrome middle
palindrome _ = True

fusion :: Fun Int Int -> [Int] -> Bool
fusion (Fn f) xs = map f (reverse xs) == reverse (map f xs)

main :: IO ()
main = do
  print (added (1 :<| 2 :<| (Empty :|> 3 :|> 4)), backwards (foldr (:<|) Seq.Empty "abc"))
  print (map (palindrome . Seq.fromList) ["", "a", "abba", "abca"])
  print [x | x Seq.:<| _ <- [Empty, Seq.singleton 'q']]
  quickCheck fusion
