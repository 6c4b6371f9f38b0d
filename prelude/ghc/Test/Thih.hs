{-# LANGUAGE UndecidableInstances #-}

-- | How thih tests a lab. The arguments of a property depend on its type alone, so they are drawn once and
-- serve the whole class.
module Test.Thih (Outcome (..), Drawable, trial, Integer, Double) where

import Data.Maybe
import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Gen
import Test.QuickCheck.Random
import Thih.QuickCheck.Property

data Outcome
  = Passed
  | GaveUp
  | -- | The reason, the arguments, and what the property adds.
    Failed String [String] [String]

-- | One test of a property of type `p`, and the smaller ones to try if it fails.
data Draw p = Draw {arguments :: [String], applied :: p -> Prop, smaller :: [Draw p]}

class Drawable p where
  draw :: Gen (Draw p)

instance {-# OVERLAPPING #-} (Arbitrary a, Show a, Drawable p) => Drawable (a -> p) where
  draw = before <$> arbitrary <*> draw

instance {-# OVERLAPPING #-} Drawable Bool where
  draw = return (Draw [] (\holds -> Prop (return (liftBool holds, []))) [])

instance {-# OVERLAPPABLE #-} Testable p => Drawable p where
  draw = MkGen (\seed size -> Draw [] (\p -> unGen (unProperty (property p)) seed size) [])

before :: (Arbitrary a, Show a) => a -> Draw p -> Draw (a -> p)
before x rest = Draw (show x : arguments rest) (\f -> applied rest (f x)) others
  where others = map (`before` rest) (shrink x) ++ map (before x) (smaller rest)

-- | The unit keeps each run of the result from sharing the property with the one before.
trial :: Drawable p => (() -> p) -> () -> IO Outcome
trial make = \unit -> search (make unit) 0 0 draws
  where draws = [unGen draw (mkQCGen n) (n `mod` 100 * 3 `div` 10 + n `div` 100 `mod` 10) | n <- [0 ..]]

search :: p -> Int -> Int -> [Draw p] -> IO Outcome
search p passed discarded (current : later) = do
  outcome@(result, _) <- perform (applied current p)
  let enough = fromMaybe 100 (maybeNumTests result)
      isLast = abort result && null (arguments current)
  case ok result of
    Just True
      | isLast || passed + 1 >= enough -> return (if expect result then Passed else Failed "It did not fail" [] [])
      | otherwise -> search p (passed + 1) discarded later
    Nothing
      -- Only the test may set a case aside. Code that calls `discard` could skip whatever it cannot do.
      | isJust (theException result) -> Failed "It calls `discard`" <$> mapM brief (arguments current) <*> return []
      | discarded >= 10 * enough -> return GaveUp
      | otherwise -> search p passed (discarded + 1) later
    Just False -> if expect result then minimize p 1000 current outcome else return Passed

-- | Takes the first smaller test that still fails, until there is none or the tries are spent.
minimize :: p -> Int -> Draw p -> (Result, [Prop]) -> IO Outcome
minimize p tries current (result, inner) = go tries candidates
  where
    candidates = [(d, applied d p) | d <- smaller current] ++ [(current {smaller = []}, test) | test <- inner]
    go left ((d, test) : others) | left > 0 = perform test >>= \outcome ->
      if ok (fst outcome) == Just False then minimize p (left - 1) d outcome else go (left - 1) others
    go _ _ = Failed <$> brief (reason result) <*> mapM brief (arguments current) <*> mapM brief (take 10 (testCase result))

brief :: String -> IO String
brief = safely . take 300
