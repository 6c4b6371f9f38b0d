-- | A class of the types that have a pretty form.
module Text.PrettyPrint.HughesPJClass
  (Pretty (..), PrettyLevel (..), prettyNormal, prettyShow, prettyParen, module Text.PrettyPrint.HughesPJ) where

import Text.PrettyPrint.HughesPJ

newtype PrettyLevel = PrettyLevel Int
  deriving (Eq, Ord, Show)

prettyNormal :: PrettyLevel
prettyNormal = PrettyLevel 0

class Pretty a where
  {-# MINIMAL pPrintPrec | pPrint #-}
  pPrintPrec :: PrettyLevel -> Rational -> a -> Doc
  pPrint :: a -> Doc
  pPrintList :: PrettyLevel -> [a] -> Doc
  pPrintPrec _ _ = pPrint
  pPrint = pPrintPrec prettyNormal 0
  pPrintList level = brackets . commas . map (pPrintPrec level 0)

prettyShow :: Pretty a => a -> String
prettyShow = render . pPrint

prettyParen :: Bool -> Doc -> Doc
prettyParen = maybeParens

commas :: [Doc] -> Doc
commas = fsep . punctuate comma

applied :: Pretty a => String -> PrettyLevel -> Rational -> a -> Doc
applied name level precedence x = maybeParens (precedence > 10) (text name <+> pPrintPrec level 11 x)

instance Pretty Int where pPrint = int
instance Pretty Integer where pPrint = integer
instance Pretty Float where pPrint = float
instance Pretty Double where pPrint = double
instance Pretty () where pPrint = text . show
instance Pretty Bool where pPrint = text . show
instance Pretty Ordering where pPrint = text . show
instance Pretty Char where { pPrint = char; pPrintList _ = text . show }
instance Pretty a => Pretty [a] where pPrintPrec level _ = pPrintList level
instance Pretty a => Pretty (Maybe a) where pPrintPrec level precedence = maybe (text "Nothing") (applied "Just" level precedence)

instance (Pretty a, Pretty b) => Pretty (Either a b) where
  pPrintPrec level precedence = either (applied "Left" level precedence) (applied "Right" level precedence)

instance (Pretty a, Pretty b) => Pretty (a, b) where
  pPrintPrec level _ (a, b) = parens (commas [pPrintPrec level 0 a, pPrintPrec level 0 b])

instance (Pretty a, Pretty b, Pretty c) => Pretty (a, b, c) where
  pPrintPrec level _ (a, b, c) = parens (commas [pPrintPrec level 0 a, pPrintPrec level 0 b, pPrintPrec level 0 c])

instance (Pretty a, Pretty b, Pretty c, Pretty d) => Pretty (a, b, c, d) where
  pPrintPrec level _ (a, b, c, d) = parens (commas [pPrintPrec level 0 a, pPrintPrec level 0 b, pPrintPrec level 0 c, pPrintPrec level 0 d])

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e) => Pretty (a, b, c, d, e) where
  pPrintPrec level _ (a, b, c, d, e) = parens (commas [part a, part b, part c, part d, part e])
    where
      part :: Pretty x => x -> Doc
      part = pPrintPrec level 0

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f) => Pretty (a, b, c, d, e, f) where
  pPrintPrec level _ (a, b, c, d, e, f) = parens (commas [part a, part b, part c, part d, part e, part f])
    where
      part :: Pretty x => x -> Doc
      part = pPrintPrec level 0

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f, Pretty g) =>
  Pretty (a, b, c, d, e, f, g) where
  pPrintPrec level _ (a, b, c, d, e, f, g) = parens (commas [part a, part b, part c, part d, part e, part f, part g])
    where
      part :: Pretty x => x -> Doc
      part = pPrintPrec level 0

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f, Pretty g, Pretty h) =>
  Pretty (a, b, c, d, e, f, g, h) where
  pPrintPrec level _ (a, b, c, d, e, f, g, h) = parens (commas [part a, part b, part c, part d, part e, part f, part g, part h])
    where
      part :: Pretty x => x -> Doc
      part = pPrintPrec level 0
