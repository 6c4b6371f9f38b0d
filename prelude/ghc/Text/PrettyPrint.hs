-- | Pretty-printing combinators.
module Text.PrettyPrint (module Text.PrettyPrint.HughesPJ) where

import Prelude ()
import Text.PrettyPrint.HughesPJ hiding (first, maybeBraces, maybeBrackets, maybeDoubleQuotes, maybeParens, maybeQuotes)
