-- | What the Preludes of both dialects export alike.
module Thih.Standard
  ( -- * Types
    Bool (..), Ordering (..), Maybe (..), Either (..), Char, String, Int, Integer, Float, Double, Rational, IO
    -- * Classes
  , Eq (..), Ord (..), Enum (..), Bounded (..), Show (..), Read (readsPrec, readList)
  , Num (..), Real (..), Integral (..), Fractional (..), RealFrac (..), RealFloat (..)
  , Floating (pi, exp, log, sqrt, (**), logBase, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh)
    -- * Basic functions
  , (&&), (||), not, otherwise, maybe, either, fst, snd, curry, uncurry
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf, error, undefined
    -- * Numbers
  , subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac
    -- * Lists
  , map, (++), filter, head, last, tail, init, (!!), reverse, lookup
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
    -- * Text
  , lines, words, unlines, unwords
  , ShowS, shows, showChar, showString, showParen, ReadS, reads, readParen, read, lex
    -- * Input and output
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact, readIO, readLn
  , FilePath, readFile, writeFile, appendFile, IOError, ioError, userError
  ) where

import Thih.Base
import Thih.Char
import Thih.Compare
import Thih.Derived ()
import Thih.Enum
import Thih.Floating
import Thih.IO
import Thih.IOError
import Thih.Lex
import Thih.List
import Thih.Num
import Thih.Number
import Thih.Primitive
import Thih.Read
import Thih.Show
import Thih.String ()
import Thih.Tuples ()
