-- Each of these has one slip. Can you mend them?

greet :: String -> String
greet name = "Hello, " : name

smallest :: [a] -> a
smallest xs = foldr1 min xs

middle :: [a] -> Int
middle xs = length xs / 2

data Suit = Hearts | Spades

isRed suit = suit == Hearts

total xs = sum (map lenght xs)
