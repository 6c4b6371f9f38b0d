-- | Parsers of expressions, from a table of operators.
module Text.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Control.Monad
import Text.Parsec.Combinator
import Text.Parsec.Prim

data Assoc = AssocNone | AssocLeft | AssocRight

data Operator s u m a
  = Infix (ParsecT s u m (a -> a -> a)) Assoc
  | Prefix (ParsecT s u m (a -> a))
  | Postfix (ParsecT s u m (a -> a))

-- | The operators that bind most tightly come first.
type OperatorTable s u m a = [[Operator s u m a]]

buildExpressionParser :: Stream s m t => OperatorTable s u m a -> ParsecT s u m a -> ParsecT s u m a
buildExpressionParser table atom = foldl level atom table

level :: Stream s m t => ParsecT s u m a -> [Operator s u m a] -> ParsecT s u m a
level tighter operators = operand >>= \x -> rightwards x <|> leftwards x <|> alone x <|> return x <?> "operator"
  where
    rights = choice [p | Infix p AssocRight <- operators]
    lefts = choice [p | Infix p AssocLeft <- operators]
    nones = choice [p | Infix p AssocNone <- operators]
    unary choices = option id (choice choices <?> "")
    operand = liftM3 (\before x behind -> behind (before x)) (unary [p | Prefix p <- operators]) tighter (unary [p | Postfix p <- operators])
    -- Operators of one level that lean different ways cannot stand side by side.
    clash way others = try (others >> fail ("ambiguous use of a " ++ way ++ " associative operator"))
    (clashRight, clashLeft, clashNone) = (clash "right" rights, clash "left" lefts, clash "non" nones)
    rightwards x = liftM2 ($ x) rights (operand >>= \y -> option y (rightwards y)) <|> clashLeft <|> clashNone
    leftwards x = (liftM2 ($ x) lefts operand >>= \y -> option y (leftwards y)) <|> clashRight <|> clashNone
    alone x = liftM2 ($ x) nones operand >>= \y -> clashRight <|> clashLeft <|> clashNone <|> return y
