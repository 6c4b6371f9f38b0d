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

-- There is no event log, as under GHC without profiling.
traceEvent, traceMarker :: String -> a -> a
traceEvent _ x = x
traceMarker _ x = x

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = return ()
traceMarkerIO _ = return ()
