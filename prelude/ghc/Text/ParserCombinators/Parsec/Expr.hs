-- | The older interface to "Text.Parsec.Expr", for lists of tokens.
module Text.ParserCombinators.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Text.Parsec.Expr (Assoc (..))
import qualified Text.Parsec.Expr as Newer
import Text.Parsec.String

data Operator tok st a
  = Infix (GenParser tok st (a -> a -> a)) Assoc
  | Prefix (GenParser tok st (a -> a))
  | Postfix (GenParser tok st (a -> a))

type OperatorTable tok st a = [[Operator tok st a]]

buildExpressionParser :: OperatorTable tok st a -> GenParser tok st a -> GenParser tok st a
buildExpressionParser = Newer.buildExpressionParser . map (map newer)
  where
    newer (Infix parser way) = Newer.Infix parser way
    newer (Prefix parser) = Newer.Prefix parser
    newer (Postfix parser) = Newer.Postfix parser
