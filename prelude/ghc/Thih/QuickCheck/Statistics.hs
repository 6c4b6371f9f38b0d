-- | The counts of labels, classes and tables over the tests that passed.
module Thih.QuickCheck.Statistics where

import Data.List (intercalate, sortOn)
import Data.Map (Map)
import qualified Data.Map as Map
import qualified Data.Set as Set
import Numeric (showFFloat)
import Thih.QuickCheck.Property

data Statistics = Statistics
  { passed :: !Int
  , labelCounts :: !(Map [String] Int)
  , classCounts :: !(Map String Int)
  , tableCounts :: !(Map String (Map String Int))
  , required :: !(Map (Maybe String, String) Double)
  }

noStatistics :: Statistics
noStatistics = Statistics 0 Map.empty Map.empty Map.empty Map.empty

counting :: Result -> Statistics -> Statistics
counting result (Statistics count byLabel byClass byTable shares) =
  Statistics
    (count + 1)
    (tally (labels result) byLabel)
    (foldr tally byClass (Set.fromList (classes result)))
    (foldr (\(table, value) -> Map.alter (Just . tally value . maybe Map.empty id) table) byTable (tables result))
    (foldr (\(table, value, share) -> Map.insertWith max (table, value) share) shares (requiredCoverage result))
  where
    tally :: Ord k => k -> Map k Int -> Map k Int
    tally = Map.alter (\old -> Just $! maybe 1 (+ 1) old)

-- * Coverage

-- | A share that was asked for, and how many of how many cases there were.
data Coverage = Coverage {coveredTable :: Maybe String, coveredValue :: String, wanted :: Double, seen :: Int, among :: Int}

coverages :: Statistics -> [Coverage]
coverages statistics =
  [ Coverage table value share (Map.findWithDefault 0 value counts) (maybe (passed statistics) (const (sum counts)) table)
  | ((table, value), share) <- Map.toList (required statistics)
  , let counts = maybe (classCounts statistics) (\name -> Map.findWithDefault Map.empty name (tableCounts statistics)) table
  ]

-- | Wilson's score interval for the true share, which is wrong once in so many times.
interval :: Integer -> Coverage -> (Double, Double)
interval odds coverage = (bound (negate z), bound z)
  where
    n = fromIntegral (among coverage)
    share = fromIntegral (seen coverage) / n
    bound deviations =
      (share + z * z / (2 * n) + deviations * sqrt (share * (1 - share) / n + z * z / (4 * n * n))) / (1 + z * z / n)
    -- The normal quantile, by formula 26.2.23 of Abramowitz and Stegun.
    t = sqrt (2 * log (2 * fromInteger odds))
    z = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)))

isCovered :: Confidence -> Coverage -> Bool
isCovered confidence coverage = fst (interval (certainty confidence) coverage) >= tolerance confidence * wanted coverage

isUncovered :: Maybe Confidence -> Coverage -> Bool
isUncovered Nothing coverage = fromIntegral (seen coverage) < wanted coverage * fromIntegral (among coverage)
isUncovered (Just confidence) coverage = snd (interval (certainty confidence) coverage) < wanted coverage

-- * Reports

paragraphs :: [[String]] -> [String]
paragraphs = intercalate [""] . filter (not . null)

-- | With as many decimals as the number of cases warrants.
percentage :: Double -> Int -> String
percentage share count = (if decimals == 0 then show (round (100 * share) :: Int) else showFFloat (Just decimals) (100 * share) "") ++ "%"
  where
    decimals = length (takeWhile (< count) (iterate (* 10) 100))

ratio :: Int -> Int -> Double
ratio part whole = fromIntegral part / fromIntegral whole

rows :: Int -> Map String Int -> [String]
rows whole counts =
  [ [' ' | ratio count whole < 0.1] ++ percentage (ratio count whole) whole ++ " " ++ value
  | (value, count) <- sortOn (negate . snd) (Map.toList counts)
  ]

-- | The classes, and then a paragraph for the first label of each test, one for the second, and so on.
labelLines :: Statistics -> [String]
labelLines statistics = paragraphs (map (rows (passed statistics)) (classCounts statistics : Map.elems byPosition))
  where
    byPosition = Map.fromListWith (Map.unionWith (+))
      [ (position, Map.singleton text count)
      | (texts, count) <- Map.toList (labelCounts statistics), (position, text) <- zip [0 :: Int ..] texts
      ]

tableLines :: Maybe Confidence -> Statistics -> [String]
tableLines confidence statistics =
  paragraphs (map table (Map.toList (tableCounts statistics)) ++ [map complaint (filter (isUncovered confidence) (coverages statistics))])
  where
    table (name, counts) = (name ++ " (" ++ show (sum counts) ++ " in total):") : rows (sum counts) counts
    complaint (Coverage name value share count whole) =
      maybe "Only " (\text -> "Table '" ++ text ++ "' had only ") name
        ++ percentage (ratio count whole) whole ++ " " ++ value ++ ", but expected " ++ percentage share whole
