-- | Splitting lists, at delimiters or into pieces of given lengths.
module Data.List.Split
  ( splitOn, splitOneOf, splitWhen, endBy, endByOneOf, wordsBy, linesBy, sepBy, sepByOneOf, unintercalate
  , chunksOf, chunk, splitEvery, splitPlaces, splitPlacesBlanks, chop, divvy
  , Splitter, defaultSplitter, split, oneOf, onSublist, whenElt
  , dropDelims, keepDelimsL, keepDelimsR, condense, dropInitBlank, dropFinalBlank, dropInnerBlanks, dropBlanks
  , startsWith, startsWithOneOf, endsWith, endsWithOneOf
  ) where

import Data.List (genericSplitAt, isPrefixOf, unfoldr)

-- * Strategies

-- | A delimiter has a test for each of its elements.
data Splitter a = Splitter
  {delimiter :: [a -> Bool], fate :: Fate, runs :: Runs, keepsFirstBlank :: Bool, keepsLastBlank :: Bool}

-- | What becomes of a delimiter.
data Fate = Alone | Dropped | StartsNext | EndsPrevious

-- | What stands between delimiters that follow one another.
data Runs = Blanks | NoBlanks | Merged

data Piece a = Field [a] | Delimiter [a]

defaultSplitter :: Splitter a
defaultSplitter = whenElt (const False)

whenElt :: (a -> Bool) -> Splitter a
whenElt test = Splitter [test] Alone Blanks True True

oneOf, onSublist, startsWith, startsWithOneOf, endsWith, endsWithOneOf :: Eq a => [a] -> Splitter a
oneOf items = whenElt (`elem` items)
onSublist items = defaultSplitter {delimiter = map (==) items}
startsWith = dropInitBlank . keepDelimsL . onSublist
startsWithOneOf = dropInitBlank . keepDelimsL . oneOf
endsWith = dropFinalBlank . keepDelimsR . onSublist
endsWithOneOf = dropFinalBlank . keepDelimsR . oneOf

dropDelims, keepDelimsL, keepDelimsR, condense, dropInitBlank, dropFinalBlank, dropInnerBlanks, dropBlanks :: Splitter a -> Splitter a
dropDelims splitter = splitter {fate = Dropped}
keepDelimsL splitter = splitter {fate = StartsNext}
keepDelimsR splitter = splitter {fate = EndsPrevious}
condense splitter = splitter {runs = Merged}
dropInitBlank splitter = splitter {keepsFirstBlank = False}
dropFinalBlank splitter = splitter {keepsLastBlank = False}
dropInnerBlanks splitter = splitter {runs = NoBlanks}
dropBlanks = dropInitBlank . dropFinalBlank . condense

split :: Splitter a -> [a] -> [[a]]
split splitter = map contents . start . end . place (fate splitter) . tidy (runs splitter) . pieces (delimiter splitter)
  where
    start (Field [] : rest) | not (keepsFirstBlank splitter) = rest
    start rest = rest
    end (Field [] : rest) | not (keepsLastBlank splitter) && null rest = []
    end (piece : rest) = piece : end rest
    end [] = []

contents :: Piece a -> [a]
contents (Field items) = items
contents (Delimiter items) = items

-- | Fields and delimiters in turn, with a field at each end.
pieces :: [a -> Bool] -> [a] -> [Piece a]
pieces [] items = Field [] : concat [[Delimiter [], Field [x]] | x <- items]
pieces tests items = uncurry ((:) . Field) (go items)
  where
    go [] = ([], [])
    go rest@(x : others)
      | matches tests rest = case splitAt (length tests) rest of (found, later) -> ([], Delimiter found : pieces tests later)
      | otherwise = let (field, later) = go others in (x : field, later)
    matches (test : more) (x : others) = test x && matches more others
    matches more _ = null more

tidy :: Runs -> [Piece a] -> [Piece a]
tidy Blanks others = others
tidy Merged (Delimiter one : Field [] : Delimiter other : rest) = tidy Merged (Delimiter (one ++ other) : rest)
tidy NoBlanks (one@(Delimiter _) : Field [] : rest@(_ : _)) = one : tidy NoBlanks rest
tidy how (piece : rest) = piece : tidy how rest
tidy _ [] = []

place :: Fate -> [Piece a] -> [Piece a]
place Alone others = others
place Dropped others = [piece | piece@(Field _) <- others]
place StartsNext (Delimiter mark : Field items : rest) = Field (mark ++ items) : place StartsNext rest
place EndsPrevious (Field items : rest) = Field (items ++ concatMap contents (take 1 rest)) : place EndsPrevious (drop 1 rest)
place how (piece : rest) = piece : place how rest
place _ [] = []

-- * The usual ways

splitOn, sepBy, unintercalate, splitOneOf, sepByOneOf, endBy, endByOneOf :: Eq a => [a] -> [a] -> [[a]]
splitOn [] = split (dropDelims (onSublist []))
splitOn gap@(first : _) = fields
  where
    fields items = field items : later items
    field (x : rest) | first /= x = x : field rest
    field items = doubtful items
    doubtful items@(x : rest) | not (gap `isPrefixOf` items) = x : field rest
    doubtful _ = []
    later [] = []
    later items@(x : rest)
      | first == x, gap `isPrefixOf` items = fields (drop (length gap) items)
      | otherwise = later rest
sepBy = splitOn
unintercalate = splitOn
splitOneOf = split . dropDelims . oneOf
sepByOneOf = splitOneOf
endBy = split . dropFinalBlank . dropDelims . onSublist
endByOneOf = split . dropFinalBlank . dropDelims . oneOf

splitWhen, wordsBy, linesBy :: (a -> Bool) -> [a] -> [[a]]
splitWhen = split . dropDelims . whenElt
wordsBy test = filter (not . null) . splitWhen test
linesBy = split . dropFinalBlank . dropDelims . whenElt

-- * By length

chop :: ([a] -> (b, [a])) -> [a] -> [b]
chop cut = unfoldr (\items -> if null items then Nothing else Just (cut items))

chunksOf, chunk, splitEvery :: Int -> [e] -> [[e]]
chunksOf = chop . splitAt
chunk = chunksOf
splitEvery = chunksOf

splitPlaces, splitPlacesBlanks :: Integral a => [a] -> [e] -> [[e]]
splitPlaces (size : sizes) items@(_ : _) = case genericSplitAt size items of (front, back) -> front : splitPlaces sizes back
splitPlaces _ _ = []
splitPlacesBlanks sizes items = zipWith const (splitPlaces sizes items ++ repeat []) sizes

-- | The windows of a size, each so many elements after the last.
divvy :: Int -> Int -> [a] -> [[a]]
divvy size step = filter ((== size) . length) . chop (\items -> (take size items, drop step items))
