-- | Programs may ask for call stacks, but each is empty.
module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, emptyCallStack, getCallStack, fromCallSiteList
  , pushCallStack, popCallStack, withFrozenCallStack, prettyCallStack, prettySrcLoc, freezeCallStack
  , currentCallStack, whoCreated, renderStack, clearCCS, errorWithStackTrace
  ) where

import Data.List (intercalate)

class HasCallStack
instance HasCallStack

-- | A frozen one takes no more calls.
data CallStack = CallStack {isFrozen :: Bool, calls :: [(String, SrcLoc)]}

instance Show CallStack where
  showsPrec _ = shows . getCallStack

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

callStack, emptyCallStack :: CallStack
callStack = emptyCallStack
emptyCallStack = CallStack False []

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack = calls

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = CallStack False

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack call = revise (call :)

popCallStack, freezeCallStack :: CallStack -> CallStack
popCallStack = revise (drop 1)
freezeCallStack stack = stack {isFrozen = True}

revise :: ([(String, SrcLoc)] -> [(String, SrcLoc)]) -> CallStack -> CallStack
revise change stack = if isFrozen stack then stack else stack {calls = change (calls stack)}

withFrozenCallStack :: a -> a
withFrozenCallStack = id

prettyCallStack :: CallStack -> String
prettyCallStack (CallStack _ []) = ""
prettyCallStack stack =
  intercalate "\n" ("CallStack (from HasCallStack):" : ["  " ++ name ++ ", called at " ++ prettySrcLoc place | (name, place) <- calls stack])

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package name file line column _ _) = intercalate ":" [file, show line, show column ++ " in " ++ package, name]

-- * The profiler's stacks, which are empty under GHC too unless it profiles

currentCallStack :: IO [String]
currentCallStack = return []

whoCreated :: a -> IO [String]
whoCreated _ = currentCallStack

renderStack :: [String] -> String
renderStack centres = "CallStack (from -prof):" ++ concatMap ("\n  " ++) (reverse centres)

clearCCS :: IO a -> IO a
clearCCS = id

errorWithStackTrace :: String -> a
errorWithStackTrace = errorWithoutStackTrace
