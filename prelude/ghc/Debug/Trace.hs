-- | Messages on standard error from pure code.
module Debug.Trace where

import Thih.Primitive

trace, traceStack :: String -> a -> a
trace = primTrace
traceStack = trace

traceId :: String -> String
traceId text = trace text text

traceShow :: Show a => a -> b -> b
traceShow x = trace (show x)

traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

traceM :: Applicative f => String -> f ()
traceM text = trace text (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM x = traceM (show x)

traceIO, putTraceMsg :: String -> IO ()
traceIO text = primPutStr (primStandardHandle 2) (text ++ "\n")
putTraceMsg = traceIO
