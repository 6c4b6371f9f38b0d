-- | How the test frameworks catch what goes wrong in a test.
module Thih.Testing.Attempt (attempt) where

import Control.Exception

-- | An asynchronous exception, such as a timeout, is meant for something further out.
attempt :: IO a -> IO (Either SomeException a)
attempt = tryJust (\problem -> maybe (Just problem) (\(SomeAsyncException _) -> Nothing) (fromException problem))
