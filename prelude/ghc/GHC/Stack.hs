-- | Programs may ask for call stacks, but each is empty.
module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, emptyCallStack, getCallStack, fromCallSiteList
  , pushCallStack, popCallStack, withFrozenCallStack, prettyCallStack, prettySrcLoc
  ) where

import Data.List (intercalate)

class HasCallStack
instance HasCallStack

newtype CallStack = CallStack [(String, SrcLoc)]

instance Show CallStack where
  showsPrec _ = shows . getCallStack

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

callStack, emptyCallStack :: CallStack
callStack = emptyCallStack
emptyCallStack = CallStack []

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack (CallStack calls) = calls

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = CallStack

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack call = CallStack . (call :) . getCallStack

popCallStack :: CallStack -> CallStack
popCallStack = CallStack . drop 1 . getCallStack

withFrozenCallStack :: a -> a
withFrozenCallStack = id

prettyCallStack :: CallStack -> String
prettyCallStack (CallStack []) = ""
prettyCallStack (CallStack calls) =
  intercalate "\n" ("CallStack (from HasCallStack):" : ["  " ++ name ++ ", called at " ++ prettySrcLoc place | (name, place) <- calls])

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package name file line column _ _) = intercalate ":" [file, show line, show column ++ " in " ++ package, name]
