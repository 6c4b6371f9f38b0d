-- | Pretty-printing combinators.
module Text.PrettyPrint.HughesPJ
  ( Doc, TextDetails (..), empty, isEmpty, char, text, ptext, sizedText, zeroWidthText, int, integer, float, double, rational
  , semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace
  , parens, brackets, braces, quotes, doubleQuotes, maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes
  , (<>), (<+>), ($$), ($+$), hcat, hsep, vcat, sep, cat, fsep, fcat, nest, hang, punctuate
  , render, renderStyle, fullRender, Style (..), style, Mode (..), first
  ) where

import Data.String
import Prelude hiding ((<>))
import qualified Prelude
import Thih.DeepSeq.Class
import Thih.Pretty.Layout

infixl 6 <>, <+>
infixl 5 $$, $+$

instance Prelude.Semigroup Doc where (<>) = beside False
instance Monoid Doc where mempty = empty
instance IsString Doc where fromString = text
instance Show Doc where showsPrec _ = showString . render
instance Eq Doc where one == other = render one == render other
instance NFData TextDetails where rnf details = length (show details) `seq` ()
instance NFData Doc where rnf doc = length (render doc) `seq` ()

-- * Text

empty :: Doc
empty = End

char :: Char -> Doc
char c = Piece 1 (Chr c) End

text, ptext, zeroWidthText :: String -> Doc
text string = sizedText (length string) string
ptext string = Piece (length string) (PStr string) End
zeroWidthText = sizedText 0

sizedText :: Int -> String -> Doc
sizedText width string = Piece width (Str string) End

int :: Int -> Doc
int = text . show

integer :: Integer -> Doc
integer = text . show

float :: Float -> Doc
float = text . show

double :: Double -> Doc
double = text . show

rational :: Rational -> Doc
rational = text . show

semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
[semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace] = map char ";,: =()[]{}"

parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens = enclosed '(' ')'
brackets = enclosed '[' ']'
braces = enclosed '{' '}'
quotes = enclosed '\'' '\''
doubleQuotes = enclosed '"' '"'

enclosed :: Char -> Char -> Doc -> Doc
enclosed open close doc = char open <> (doc <> char close)

maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc -> Doc
[maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes] =
  [\wanted -> if wanted then enclose else id | enclose <- [parens, brackets, braces, quotes, doubleQuotes]]

-- * Combining

(<>), (<+>), ($$), ($+$) :: Doc -> Doc -> Doc
(<>) = beside False
(<+>) = beside True
($$) = above True
($+$) = above False

hcat, hsep, vcat, sep, cat, fsep, fcat :: [Doc] -> Doc
hcat = foldr (<>) empty
hsep = foldr (<+>) empty
vcat = foldr ($$) empty
sep = separated True
cat = separated False
fsep = filled True
fcat = filled False

hang :: Doc -> Int -> Doc -> Doc
hang heading depth body = sep [heading, nest depth body]

punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : rest@(_ : _)) = (doc <> mark) : punctuate mark rest
punctuate _ docs = docs

-- * Rendering

data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode
  deriving (Eq, Show)

data Style = Style {mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float}
  deriving (Eq, Show)

style :: Style
style = Style PageMode 100 1.5

render :: Doc -> String
render = renderStyle style

renderStyle :: Style -> Doc -> String
renderStyle (Style how width ribbons) = fullRender how width ribbons written ""
  where
    written (Chr c) = showChar c
    written (Str string) = showString string
    written (PStr string) = showString string

fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender how page ribbons emit end = case how of
  PageMode -> lineStart 0 . best page ribbon
  ZigZagMode -> lineStart 0 . best maxBound ribbon
  LeftMode -> plain '\n' (\one other -> if isPossible one then one else other)
  OneLineMode -> plain ' ' (\_ other -> other)
  where
    ribbon = round (fromIntegral page / ribbons)
    swing = (page - ribbon) `quot` 2
    newline = emit (Chr '\n')
    lineStart column doc = case doc of
      Nest depth rest -> lineStart (column + depth) rest
      Piece {}
        | how == ZigZagMode && column >= page - ribbon -> zigzag '/' (indented (column - swing) doc)
        | how == ZigZagMode && column < 0 -> zigzag '\\' (indented (column + swing) doc)
        | otherwise -> indented column doc
      _ -> end
    zigzag stroke = newline . emit (Str (replicate swing stroke)) . newline
    indented column = emit (Str (replicate column ' ')) . inLine column
    inLine !column doc = case doc of
      Piece width details rest -> emit details (inLine (column + width) rest)
      Break rest -> newline (lineStart column rest)
      _ -> end
    plain gap pick doc = case doc of
      Piece _ details rest -> emit details (plain gap pick rest)
      Break rest -> emit (Chr gap) (plain gap pick rest)
      Nest _ rest -> plain gap pick rest
      Choice one other -> plain gap pick (pick one other)
      _ -> end

-- | Every document that a program can make has a layout, so this takes the first.
first :: Doc -> Doc -> Doc
first = const
