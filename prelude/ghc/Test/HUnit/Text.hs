-- | Reporting on unit tests as text.
module Test.HUnit.Text
  (PutText (..), putTextToHandle, putTextToShowS, runTestText, showPath, showCounts, runTestTT, runTestTTAndExit) where

import Control.Monad
import Data.List (intercalate)
import System.Exit
import System.IO
import Test.HUnit.Base

-- | The function is told whether a line is to stay, or only shows progress.
data PutText st = PutText (String -> Bool -> st -> IO st) st

-- | The state is the length of the progress line that stands on the screen, or -1 before the first.
putTextToHandle :: Handle -> Bool -> PutText Int
putTextToHandle handle showsProgress = PutText put (if showsProgress then 0 else -1)
  where
    put line stays shown
      | shown < 0 = shown <$ when stays (hPutStrLn handle line)
      | stays = 0 <$ hPutStrLn handle (concat ['\r' : replicate shown ' ' ++ "\r" | shown > 0] ++ line)
      | otherwise = length line <$ hPutStr handle ('\r' : line)

putTextToShowS :: PutText ShowS
putTextToShowS = PutText (\line stays before -> return (if stays then before . showString line . showChar '\n' else before)) id

runTestText :: PutText st -> Test -> IO (Counts, st)
runTestText (PutText put start) tests = do
  (final, state) <- performTest progress (problem "Error" "   ") (problem "Failure" " ") start tests
  (final,) <$> put (showCounts final) True state
  where
    progress state = put (showCounts (counts state)) False
    problem sort gap _ message state = put ("### " ++ sort ++ place ++ "\n" ++ message) True
      where
        place = if null (showPath (path state)) then ":" else " in:" ++ gap ++ showPath (path state)

showCounts :: Counts -> String
showCounts (Counts total done raised failed) =
  intercalate "  " (zipWith (\name count -> name ++ ": " ++ show count) ["Cases", "Tried", "Errors", "Failures"] [total, done, raised, failed])

showPath :: Path -> String
showPath = intercalate ":" . map written . reverse
  where
    written (ListItem place) = show place
    written (Label name) = if ':' `elem` name || show name /= "\"" ++ name ++ "\"" then show name else name

runTestTT :: Test -> IO Counts
runTestTT = fmap fst . runTestText (putTextToHandle stderr True)

runTestTTAndExit :: Test -> IO ()
runTestTTAndExit tests = runTestTT tests >>= \final -> if errors final + failures final == 0 then exitSuccess else exitFailure
