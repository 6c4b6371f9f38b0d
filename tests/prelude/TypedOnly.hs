-- Uses of modules that only type. These are GHC's types, up to the names of variables.
-- today :: IO String
-- stamp :: UTCTime -> String
-- counter :: IO ThreadId
-- transfer :: (Ord a, Num a) => TVar a -> TVar a -> IO ()
-- logged :: Num a => a -> ((), a, String)
-- copied :: Text -> Bool
-- constructorOf :: Data a => a -> String
-- longer :: Text -> Bool
-- both :: (Ord a, Num b) => Map a b -> Map a b -> Map a b
-- doubled :: Num a => Vector a -> a
-- zeros :: Int -> Bool
-- stored :: Storable a => a -> IO a
-- flags :: [String] -> ([Bool], [String], [String])
-- listing :: IO String
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad.RWS
import Control.Monad.ST
import Data.Binary (decode, encode)
import Data.Data
import Data.Functor.Contravariant
import qualified Data.Map.Merge.Strict as Merge
import qualified Data.Text as T
import Data.Time
import qualified Data.Vector as V
import qualified Data.Vector.Unboxed as U
import qualified Data.Vector.Unboxed.Mutable as M
import Foreign
import System.Console.GetOpt
import System.Directory
import System.Process

today = show . utctDay <$> getCurrentTime
stamp time = formatTime defaultTimeLocale "%F" (addUTCTime 60 time)
counter = newMVar 'a' >>= \cell -> forkIO (putMVar cell 'b')
transfer from to = atomically (readTVar from >>= \n -> check (n > 0) >> writeTVar to n)
logged n = runRWS (ask >>= \step -> modify (+ step) >> tell "added") n 0
copied text = decode (encode (T.strip text)) == text
constructorOf x = showConstr (toConstr [x])
longer = getPredicate (contramap T.length (Predicate (> 3)))
both one other = Merge.merge Merge.dropMissing Merge.dropMissing (Merge.zipWithMatched (const (+))) one other
doubled vector = V.sum (V.map (* 2) vector)
zeros n = runST (M.replicate n False >>= U.freeze) == U.empty
stored x = alloca (\pointer -> poke pointer x >> peek pointer)
flags = getOpt Permute [Option "v" [] (NoArg True) "verbose"]
listing = getCurrentDirectory >>= \folder -> readProcess "ls" [folder] ""
