-- A parser monad, an operator of the program's own, and names that a printer could confuse.
import Control.Applicative
import Data.Char
import Prelude hiding (lookup, (^))

data Outcome a = Stuck | Got a String

newtype Parser a = Parser { attempt :: String -> Outcome a }

parse :: Parser a -> String -> Maybe (a, String)
parse p input = case attempt p input of
  Got x rest -> Just (x, rest)
  Stuck -> Nothing

instance Monad Parser where
  Parser first >>= continue = Parser $ \input -> case first input of
    Stuck -> Stuck
    Got x rest -> attempt (continue x) rest

instance Applicative Parser where
  pure = Parser . Got
  liftA2 combine left right = do { x <- left; y <- right; pure (combine x y) }

instance Functor Parser where
  fmap change p = do { x <- p; pure (change x) }

instance Alternative Parser where
  empty = Parser (\_ -> Stuck)
  Parser first <|> Parser second = Parser $ \input -> case first input of
    Stuck -> second input
    success -> success

infixl 6 :+:
infixl 7 :*:

data Expr = Number Double | Name Char | Expr :+: Expr | Expr :*: Expr | Negate Expr deriving (Show, Eq, Ord)

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser (\s -> case dropWhile isSpace s of c : cs | ok c -> Got c cs; _ -> Stuck)

(^) :: Parser a -> (Char, a -> a -> a) -> Parser a
p ^ (sign, combine) = foldl combine <$> p <*> many (satisfy (== sign) *> p)

expr :: Parser Expr
expr = (atom ^ ('*', (:*:))) ^ ('+', (:+:))
  where
    atom = Number . read <$> some (satisfy isDigit)
       <|> Name <$> satisfy isLower
       <|> Negate <$> (satisfy (== '-') *> atom)
       <|> satisfy (== '(') *> expr <* satisfy (== ')')

lookup :: Char -> Double
lookup map = fromIntegral (ord map - ord 'a') / 4

eval :: Expr -> Double
eval e = case e of
  Number n -> n
  Name error -> lookup error
  a :+: b -> eval a + eval b
  a :*: b -> eval a * eval b
  Negate a -> negate (eval a)

main :: IO ()
main = sequence_ [print (fmap (\(e, rest) -> (e, eval e, rest)) (parse expr s)) | s <- inputs]
  where
    inputs = ["1 + 2 * 3", "-(b + 10) * c)", "* \"class\" => 2", "deriving"]
