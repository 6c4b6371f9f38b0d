-- | Everything that the libraries cannot say in Haskell.
--
-- A primitive evaluates each argument of type Int, Integer, Float, Double or Char, from left to right.
-- Other arguments stay unevaluated unless its comment says otherwise. To "stop" is to raise an exception.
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

-- | A mutable row of lazy elements, counted from 0.
data PrimCells a

-- | The console's input, output or errors, or an open file.
data Handle

-- | An exception that was caught.
data PrimFailure

-- | The position of its kind, its function, a remark, and at most one handle and one path.
type PrimIOError = (Int, String, String, [Handle], [String])

data Bool = False | True

data Ordering = LT | EQ | GT

type String = [Char]

-- * Evaluation

-- | Evaluates the first argument to weak head normal form, then goes on with the second.
foreign import prim seq :: a -> b -> b
-- | Writes the message and a newline to standard error, then goes on with the second argument.
foreign import prim primTrace :: String -> a -> a
-- | Evaluates a value of a @data@ type, and gives the position of its constructor, from 0.
foreign import prim constructorIndex :: a -> Int
-- | The same value at another type, which must be the type that it was made with.
foreign import prim primCoerce :: a -> b

-- * Exceptions
--
-- A cause is the position of a @Cause@ of "Thih.Base", which also says what the payload is.
-- An exception that nothing catches ends the program with its message, or with its exit code.

-- | Raises an exception whose cause is @ByError@.
foreign import prim primError :: String -> a

-- | Ends the run as unsupported, and says what was reached.
foreign import prim primAbsent :: String -> a
-- | Raises an exception with a cause, a message and a payload.
foreign import prim primThrow :: Int -> String -> payload -> a
-- | Raises an exception again, with the place that it had.
foreign import prim primRethrow :: PrimFailure -> a
-- | Performs the action, and hands an exception inside it to the handler. A limit is no exception.
foreign import prim primCatch :: IO a -> (PrimFailure -> IO a) -> IO a
-- | Evaluates its argument when it is performed.
foreign import prim primEvaluate :: a -> IO a

foreign import prim primFailureCause :: PrimFailure -> Int
foreign import prim primFailureMessage :: PrimFailure -> String
foreign import prim primFailurePayload :: PrimFailure -> payload
-- | @FILE:LINE:COLUMN@ of the user's call or match, or nothing.
foreign import prim primFailurePlace :: PrimFailure -> String
-- | The name of the module at such a place.
foreign import prim primModuleAt :: String -> String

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
-- | The first argument, evaluated. An Integer whose power by the second would not fit in memory ends the run.
foreign import prim primPowerBase :: a -> Integer -> a
-- | The value of a string that is a few decimal digits and nothing else; otherwise -1.
foreign import prim primDigitsValue :: String -> Integer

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
-- | Performs the action when its result is evaluated.
foreign import prim primPerformIO :: IO a -> a

foreign import prim primNewRef :: a -> IO (PrimRef a)
foreign import prim primReadRef :: PrimRef a -> IO a
foreign import prim primWriteRef :: PrimRef a -> a -> IO ()
-- | Evaluates both, and tells whether they are one cell.
foreign import prim primSameRef :: PrimRef a -> PrimRef a -> Bool

-- | So many cells with one content. Positions are within the row.
foreign import prim primNewCells :: Int -> a -> IO (PrimCells a)
foreign import prim primReadCell :: PrimCells a -> Int -> IO a
foreign import prim primWriteCell :: PrimCells a -> Int -> a -> IO ()
-- | A copy of the present contents.
foreign import prim primFreezeCells :: PrimCells a -> IO (PrimArray a)
foreign import prim primSameCells :: PrimCells a -> PrimCells a -> Bool

-- * The surroundings

foreign import prim primArguments :: IO [String]
-- | The run's seed, from which all randomness must come.
foreign import prim primSeed :: IO Int
-- | The steps that the program has taken since it first read this clock.
foreign import prim primClock :: IO Integer
-- | Performs the action. If that takes more than so many steps, evaluates the second argument in its midst.
foreign import prim primWithin :: Integer -> () -> IO a -> IO a

-- * Handles
--
-- Each primitive evaluates its handle, and raises the IOErrors of its namesake in "System.IO".

-- | Standard input (0), output (1) or error (2).
foreign import prim primStandardHandle :: Int -> Handle
-- | The second argument is the position of an @IOMode@.
foreign import prim primOpenFile :: String -> Int -> IO Handle
foreign import prim primClose :: Handle -> IO ()
foreign import prim primHandleName :: Handle -> String
foreign import prim primSameHandle :: Handle -> Handle -> Bool
foreign import prim primIsOpen :: Handle -> IO Bool
foreign import prim primIsClosed :: Handle -> IO Bool
foreign import prim primIsReadable :: Handle -> IO Bool
foreign import prim primIsWritable :: Handle -> IO Bool
foreign import prim primIsSeekable :: Handle -> IO Bool
-- | In binary mode each character is a byte. Otherwise text is UTF-8.
foreign import prim primIsBinary :: Handle -> IO Bool
foreign import prim primSetBinary :: Handle -> Bool -> IO ()
-- | Takes the position of a @SeekMode@ and an offset, and gives the new position.
foreign import prim primSeek :: Handle -> Int -> Integer -> IO Integer
foreign import prim primFileSize :: Handle -> IO Integer

-- | What precedes a stop inside the string is written.
foreign import prim primPutStr :: Handle -> String -> IO ()
foreign import prim primFlush :: Handle -> IO ()
foreign import prim primIsEOF :: Handle -> IO Bool
foreign import prim primLookAhead :: Handle -> IO Char
foreign import prim primGetChar :: Handle -> IO Char
foreign import prim primGetLine :: Handle -> IO String
foreign import prim primGetContents :: Handle -> IO String
