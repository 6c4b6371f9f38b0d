import Data.Char (isUpper, toLower, toUpper)

count :: Eq a => a -> [a] -> Int
count _ [] = 0
count y (x:xs)
  | x == y = 1 + count y xs
  | otherwise = count y xs

backwards :: [a] -> [a]
backwards [] = []
backwards (x:xs) = backwards xs ++ [x]

insert :: Ord a => a -> [a] -> [a]
insert y [] = [y]
insert y (x:xs) = if y <= x then y : x : xs else x : insert y xs

sorted xs = foldr insert [] xs

capitalize :: String -> String
capitalize [] = ""
capitalize (c:cs) = toUpper c : map toLower cs

initials name = [c | c <- name, isUpper c]

pairUp :: [a] -> [(a, a)]
pairUp (x:y:rest) = (x, y) : pairUp rest
pairUp _ = []

chunks :: Int -> [a] -> [[a]]
chunks _ [] = []
chunks n xs = take n xs : chunks n (drop n xs)

longest :: String -> Int
longest text = maximum (map length (words text))

title = unwords . map capitalize . words

squeeze :: String -> String
squeeze text = filter (\c -> c /= ' ') text

main = do
  print (count 'a' (backwards "banana"))
  print (sorted [3, 1, 2])
  putStrLn (initials (title "grace hopper"))
