-- Records, Either, Maybe, mutable cells and caught errors.
import Control.Monad
import Data.IORef
import qualified Data.Map as Map
import System.IO.Error

data Account = Account { owner :: String, balance :: Integer } deriving (Show, Eq)

data Order = Deposit String Integer | Withdraw String Integer deriving Show

type Bank = Map.Map String Account

change :: String -> Integer -> Bank -> Either String Bank
change name amount bank = do
  account <- maybe (Left ("no account for " ++ name)) Right (Map.lookup name bank)
  when (balance account + amount < 0) (Left (name ++ " cannot pay"))
  return (Map.insert name account { balance = balance account + amount } bank)

carryOut :: Bank -> Order -> Either String Bank
carryOut bank (Deposit name n) = change name n bank
carryOut bank (Withdraw name n) = change name (-n) bank

main :: IO ()
main = do
  let start = Map.fromList [(name, Account name 10) | name <- ["a", "b"]]
  print (foldM carryOut start [Deposit "a" 5, Withdraw "b" 10])
  bank <- newIORef start
  forM_ [Withdraw "a" 11, Deposit "c" 1, Deposit "b" (-3)] $ \order -> do
    now <- readIORef bank
    either (ioError . userError) (writeIORef bank) (carryOut now order)
      `catchIOError` \e -> putStrLn (show order ++ ": " ++ show e)
  readIORef bank >>= mapM_ print . Map.elems
