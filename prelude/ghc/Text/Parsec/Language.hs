-- | Descriptions of some languages, to start from.
module Text.Parsec.Language
  (LanguageDef, GenLanguageDef, emptyDef, haskellStyle, javaStyle, haskellDef, haskell, mondrianDef, mondrian) where

import Text.Parsec.Char
import Text.Parsec.Prim
import Text.Parsec.Token

emptyDef, haskellStyle, javaStyle, haskellDef, mondrianDef :: LanguageDef st
emptyDef = LanguageDef "" "" "" True (letter <|> char '_') (alphaNum <|> oneOf "_'") symbolic symbolic [] [] True
  where
    symbolic = oneOf ":!#$%&*+./<=>?@\\^|-~"
haskellStyle = emptyDef {commentStart = "{-", commentEnd = "-}", commentLine = "--", identStart = letter}
javaStyle = haskellStyle {commentStart = "/*", commentEnd = "*/", commentLine = "//", caseSensitive = False}
haskellDef = haskellStyle
  { identLetter = identLetter haskellStyle <|> char '#'
  , reservedOpNames = words ":: .. = \\ | <- -> @ ~ =>"
  , reservedNames = words
      "case class data default deriving do else export forall foreign if import in infix infixl infixr instance let module \
      \newtype of primitive then type where _casm_ _ccall_"
  }
mondrianDef = javaStyle {reservedNames = words "case class default extends import in let new of package", caseSensitive = True}

haskell, mondrian :: TokenParser st
haskell = makeTokenParser haskellDef
mondrian = makeTokenParser mondrianDef
