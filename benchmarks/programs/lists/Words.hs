-- The commonest words of a long text.
import Data.Char (isAlpha, toLower)
import Data.List (group, sort, sortOn)

text :: String
text = unlines [unwords [word (n * k `mod` 1009) | k <- [1 .. 10]] | n <- [1 .. 3000]]
  where
    word n = 'W' : map (\digit -> toEnum (fromEnum digit + 49)) (show (n :: Int)) ++ ","

main :: IO ()
main = mapM_ print (take 5 (sortOn (negate . snd) [(head same, length same) | same <- group (sort plain)]))
  where
    plain = map (map toLower . filter isAlpha) (concatMap words (lines text))
