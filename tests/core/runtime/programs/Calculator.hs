-- A parser monad, an operator of the program's own, and names that a printer could confuse.
import Control.Applicative
import Data.Char
import Prelude hiding (lookup, (^))

newtype Parser a = Parser { parse :: String -> Maybe (a, String) }

instance Functor Parser where
  fmap f p = p >>= pure . f

instance Applicative Parser where
  pure x = Parser (\s -> Just (x, s))
  pf <*> px = pf >>= \f -> fmap f px

instance Monad Parser where
  Parser p >>= k = Parser $ \s -> case p s of
    Nothing -> Nothing
    Just (x, rest) -> parse (k x) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser (\s -> parse p s <|> parse q s)

infixl 6 :+:
infixl 7 :*:

data Expr = Number Double | Name Char | Expr :+: Expr | Expr :*: Expr | Negate Expr deriving (Show, Eq, Ord)

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser (\s -> case dropWhile isSpace s of c : cs | ok c -> Just (c, cs); _ -> Nothing)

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
