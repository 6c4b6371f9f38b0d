-- Sorts and groups every hand of five cards from a small deck.
import Data.Function (on)
import Data.List (group, groupBy, nub, sort, sortBy)
import Data.Ord (comparing)

data Suit = Clubs | Diamonds | Hearts | Spades deriving (Eq, Enum)

data Card = Card {rank :: Int, suit :: Suit}

choose :: Int -> [a] -> [[a]]
choose 0 _ = [[]]
choose _ [] = []
choose k (x : xs) = map (x :) (choose (k - 1) xs) ++ choose k xs

kind :: [Card] -> ([Int], Bool)
kind hand = (sortBy (flip compare) (map length ranks), length (nub (map suit hand)) == 1)
  where
    ranks = groupBy ((==) `on` rank) (sortBy (comparing rank) hand)

main :: IO ()
main = mapM_ print [(head same, length same) | same <- group (sort (map kind (choose 5 deck)))]
  where
    deck = [Card r s | r <- [7 .. 11], s <- [Clubs ..]]
