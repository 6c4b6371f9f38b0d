-- | Building lazy text from many small parts.
module Data.Text.Lazy.Builder (Builder, toLazyText, toLazyTextWith, singleton, fromText, fromLazyText, fromString, flush) where

import qualified Data.String as String
import qualified Thih.Packed.LazyText as Lazy
import Thih.Packed.Row
import Thih.Packed.Text

newtype Builder = Builder ShowS

instance Semigroup Builder where Builder one <> Builder other = Builder (one . other)
instance Monoid Builder where mempty = Builder id
instance String.IsString Builder where fromString = fromString
instance Show Builder where show = show . toLazyText
instance Eq Builder where one == other = toLazyText one == toLazyText other
instance Ord Builder where compare one other = compare (toLazyText one) (toLazyText other)

toLazyText :: Builder -> Lazy.Text
toLazyText (Builder prepend) = fromChars (prepend "")

toLazyTextWith :: Int -> Builder -> Lazy.Text
toLazyTextWith _ = toLazyText

singleton :: Char -> Builder
singleton = Builder . showChar

fromString :: String -> Builder
fromString = Builder . showString

fromText :: Text -> Builder
fromText = fromString . chars

fromLazyText :: Lazy.Text -> Builder
fromLazyText = fromString . chars

flush :: Builder
flush = mempty
