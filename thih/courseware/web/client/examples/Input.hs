-- Counts the words of the standard input. Press Run.

import Data.List (group, sort)

tally items = [(length g, head g) | g <- group (sort items)]

main = do
  text <- getContents
  mapM_ report (reverse (sort (tally (words text))))
  where
    report (n, word) = putStrLn (show n ++ " " ++ word)
