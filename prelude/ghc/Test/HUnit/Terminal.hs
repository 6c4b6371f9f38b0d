-- | What a terminal would show of a report.
module Test.HUnit.Terminal (terminalAppearance) where

import Data.Char (isPrint)

-- | Goes through the text with what stands to the left of the cursor, reversed, and what stands to its right.
terminalAppearance :: String -> String
terminalAppearance = go "" ""
  where
    go left right text = case text of
      [] -> reverse left ++ right
      '\n' : rest -> reverse left ++ right ++ '\n' : go "" "" rest
      '\r' : rest -> go "" (reverse left ++ right) rest
      '\b' : rest | c : before <- left -> go before (c : right) rest
      c : rest | isPrint c -> go (c : left) (drop 1 right) rest
      c : _ -> error ("a terminal cannot show " ++ show c ++ " here")
