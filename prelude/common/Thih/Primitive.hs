-- | Everything that the libraries cannot say in Haskell.
--
-- A primitive evaluates each argument of type Int, Integer, Float, Double or Char, from left to right.
-- Other arguments stay unevaluated unless its comment says otherwise. To "stop" is what 'primError' does.
module Thih.Primitive where

infixr 0 `seq`

-- | 64 bits, in two's complement.
data Int

data Integer

-- | IEEE 754 single precision.
data Float

-- | IEEE 754 double precision.
data Double

-- | A code point, from 0 to 0x10FFFF.
data Char

-- | An action. Evaluating one does not perform it.
data IO a

-- | An immutable row of lazy elements, counted from 0.
data PrimArray a

-- | A mutable cell with a lazy content.
data PrimRef a

data Bool = False | True

data Ordering = LT | EQ | GT

type String = [Char]

-- * Evaluation

-- | Evaluates the first argument to weak head normal form, then goes on with the second.
foreign import prim seq :: a -> b -> b
-- | Stops the program with the message. Nothing catches that.
foreign import prim primError :: String -> a
-- | Writes the message and a newline to standard error, then goes on with the second argument.
foreign import prim primTrace :: String -> a -> a
-- | Evaluates a value of a @data@ type, and gives the position of its constructor, from 0.
foreign import prim constructorIndex :: a -> Int

-- * Int

-- These wrap around.
foreign import prim primIntAdd :: Int -> Int -> Int
foreign import prim primIntSub :: Int -> Int -> Int
foreign import prim primIntMul :: Int -> Int -> Int
foreign import prim primIntNegate :: Int -> Int

-- Quot rounds towards zero and Div downwards. All four stop with "divide by zero";
-- Quot and Div of the least Int by -1 stop with "arithmetic overflow".
foreign import prim primIntQuot :: Int -> Int -> Int
foreign import prim primIntRem :: Int -> Int -> Int
foreign import prim primIntDiv :: Int -> Int -> Int
foreign import prim primIntMod :: Int -> Int -> Int

-- The comparisons ==, /=, <, <=, > and >=, here and below.
foreign import prim primIntEq :: Int -> Int -> Bool
foreign import prim primIntNe :: Int -> Int -> Bool
foreign import prim primIntLt :: Int -> Int -> Bool
foreign import prim primIntLe :: Int -> Int -> Bool
foreign import prim primIntGt :: Int -> Int -> Bool
foreign import prim primIntGe :: Int -> Int -> Bool

-- Bit by bit.
foreign import prim primIntAnd :: Int -> Int -> Int
foreign import prim primIntOr :: Int -> Int -> Int
foreign import prim primIntXor :: Int -> Int -> Int

-- The distance is from 0 to 63. ShiftL wraps around; ShiftR keeps the sign.
foreign import prim primIntShiftL :: Int -> Int -> Int
foreign import prim primIntShiftR :: Int -> Int -> Int

foreign import prim primIntToInteger :: Int -> Integer

-- * Integer

foreign import prim primIntegerAdd :: Integer -> Integer -> Integer
foreign import prim primIntegerSub :: Integer -> Integer -> Integer
foreign import prim primIntegerMul :: Integer -> Integer -> Integer
foreign import prim primIntegerNegate :: Integer -> Integer

-- All four stop with "divide by zero".
foreign import prim primIntegerQuot :: Integer -> Integer -> Integer
foreign import prim primIntegerRem :: Integer -> Integer -> Integer
foreign import prim primIntegerDiv :: Integer -> Integer -> Integer
foreign import prim primIntegerMod :: Integer -> Integer -> Integer

foreign import prim primIntegerEq :: Integer -> Integer -> Bool
foreign import prim primIntegerNe :: Integer -> Integer -> Bool
foreign import prim primIntegerLt :: Integer -> Integer -> Bool
foreign import prim primIntegerLe :: Integer -> Integer -> Bool
foreign import prim primIntegerGt :: Integer -> Integer -> Bool
foreign import prim primIntegerGe :: Integer -> Integer -> Bool

-- Bit by bit, in two's complement without end.
foreign import prim primIntegerAnd :: Integer -> Integer -> Integer
foreign import prim primIntegerOr :: Integer -> Integer -> Integer
foreign import prim primIntegerXor :: Integer -> Integer -> Integer

-- The distance is not negative. ShiftR rounds downwards.
foreign import prim primIntegerShiftL :: Integer -> Int -> Integer
foreign import prim primIntegerShiftR :: Integer -> Int -> Integer

-- | The number of ones in the binary form of a number that is not negative.
foreign import prim primIntegerPopCount :: Integer -> Int
-- | The low 64 bits.
foreign import prim primIntegerToInt :: Integer -> Int
-- | The decimal digits, after a minus sign if need be, in front of the second argument.
foreign import prim primIntegerShows :: Integer -> String -> String

-- * Double
--
-- None of these stops: as in C, a result may be an infinity or NaN.

foreign import prim primDoubleAdd :: Double -> Double -> Double
foreign import prim primDoubleSub :: Double -> Double -> Double
foreign import prim primDoubleMul :: Double -> Double -> Double
foreign import prim primDoubleDivide :: Double -> Double -> Double
foreign import prim primDoubleNegate :: Double -> Double
foreign import prim primDoubleAbs :: Double -> Double

foreign import prim primDoubleEq :: Double -> Double -> Bool
foreign import prim primDoubleNe :: Double -> Double -> Bool
foreign import prim primDoubleLt :: Double -> Double -> Bool
foreign import prim primDoubleLe :: Double -> Double -> Bool
foreign import prim primDoubleGt :: Double -> Double -> Bool
foreign import prim primDoubleGe :: Double -> Double -> Bool

-- The functions of these names in C's math.h.
foreign import prim primDoublePow :: Double -> Double -> Double
foreign import prim primDoubleSqrt :: Double -> Double
foreign import prim primDoubleExp :: Double -> Double
foreign import prim primDoubleExpm1 :: Double -> Double
foreign import prim primDoubleLog :: Double -> Double
foreign import prim primDoubleLog1p :: Double -> Double
foreign import prim primDoubleSin :: Double -> Double
foreign import prim primDoubleCos :: Double -> Double
foreign import prim primDoubleTan :: Double -> Double
foreign import prim primDoubleAsin :: Double -> Double
foreign import prim primDoubleAcos :: Double -> Double
foreign import prim primDoubleAtan :: Double -> Double
foreign import prim primDoubleSinh :: Double -> Double
foreign import prim primDoubleCosh :: Double -> Double
foreign import prim primDoubleTanh :: Double -> Double
foreign import prim primDoubleAsinh :: Double -> Double
foreign import prim primDoubleAcosh :: Double -> Double
foreign import prim primDoubleAtanh :: Double -> Double

-- | The Double nearest to a quotient whose divisor is positive; an infinity if it is too large.
foreign import prim primDoubleFromRatio :: Integer -> Integer -> Double
-- | A finite number, rounded towards zero.
foreign import prim primDoubleTruncate :: Double -> Integer
-- | The 64 bits of IEEE 754, with the sign first.
foreign import prim primDoubleBits :: Double -> Int

-- * Float
--
-- It computes in double precision and rounds each result, which is exact for +, -, *, / and sqrt.

-- | The same number.
foreign import prim primFloatToDouble :: Float -> Double
-- | The nearest Float, the even one in a tie; an infinity if the number is too large.
foreign import prim primDoubleToFloat :: Double -> Float

-- * Char

foreign import prim primCharEq :: Char -> Char -> Bool
foreign import prim primCharNe :: Char -> Char -> Bool
foreign import prim primCharLt :: Char -> Char -> Bool
foreign import prim primCharLe :: Char -> Char -> Bool
foreign import prim primCharGt :: Char -> Char -> Bool
foreign import prim primCharGe :: Char -> Char -> Bool

foreign import prim primCharToInt :: Char -> Int
-- | The argument is a code point.
foreign import prim primIntToChar :: Int -> Char
-- | The position, from 0, of Unicode's general category in the row
-- Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn.
foreign import prim primCharCategory :: Char -> Int

-- Unicode's case mappings. A character that has no single counterpart stays as it is.
foreign import prim primCharToUpper :: Char -> Char
foreign import prim primCharToLower :: Char -> Char
foreign import prim primCharToTitle :: Char -> Char

-- * Arrays
--
-- Each primitive evaluates its array and the spine of its list. Positions are within the array.

foreign import prim primArrayFromList :: [a] -> PrimArray a
foreign import prim primArrayLength :: PrimArray a -> Int
-- | The element at a position.
foreign import prim primArrayIndex :: PrimArray a -> Int -> a
-- | A copy in which each pair, in turn, replaces the element at its position. Elements stay unevaluated.
foreign import prim primArrayUpdate :: PrimArray a -> [(Int, a)] -> PrimArray a
-- | A copy in which each pair @(i, new)@, in turn, replaces @old@ at @i@ by @f old new@, which it evaluates.
foreign import prim primArrayAccum :: (a -> b -> a) -> PrimArray a -> [(Int, b)] -> PrimArray a

-- * Actions
--
-- They evaluate their arguments only when they are performed.

foreign import prim primReturnIO :: a -> IO a
-- | A loop that recurs in the second argument runs in constant space.
foreign import prim primBindIO :: IO a -> (a -> IO b) -> IO b
-- | The same, but it drops the first result.
foreign import prim primThenIO :: IO a -> IO b -> IO b
-- | Performs the action on its own result, which it must not evaluate.
foreign import prim primFixIO :: (a -> IO a) -> IO a
-- | Raises an IOError, given as its kind and its text. If nothing catches it, the program stops with the text.
foreign import prim primThrowIO :: Int -> String -> IO a
-- | Performs the action, and hands the arguments of a 'primThrowIO' inside it to the handler.
foreign import prim primCatchIO :: IO a -> (Int -> String -> IO a) -> IO a
-- | Ends the program with an exit code.
foreign import prim primExit :: Int -> IO a

-- | Writes to standard output (1) or standard error (2). What precedes a stop inside the string is written.
foreign import prim primPutStr :: Int -> String -> IO ()
-- | Flushes standard output (1) or standard error (2).
foreign import prim primFlush :: Int -> IO ()
-- | Whether standard input is used up. It is, after 'primGetContents'.
foreign import prim primIsEOF :: IO Bool
-- | The next character. Standard input is not used up.
foreign import prim primGetChar :: IO Char
-- | The next line, without its newline. Standard input is not used up.
foreign import prim primGetLine :: IO String
-- | The rest of standard input, read as the string is consumed.
foreign import prim primGetContents :: IO String

foreign import prim primNewRef :: a -> IO (PrimRef a)
foreign import prim primReadRef :: PrimRef a -> IO a
foreign import prim primWriteRef :: PrimRef a -> a -> IO ()
-- | Evaluates both, and tells whether they are one cell.
foreign import prim primSameRef :: PrimRef a -> PrimRef a -> Bool
