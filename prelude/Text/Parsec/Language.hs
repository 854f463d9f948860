-- | Descriptions of some languages, for "Text.Parsec.Token".
module Text.Parsec.Language
  ( LanguageDef, GenLanguageDef, emptyDef, haskellStyle, javaStyle, haskellDef, haskell, mondrianDef, mondrian
  ) where

import Text.Parsec
import Text.Parsec.Token

-- | Haskell's names and operators, with no comments and nothing reserved.
emptyDef :: LanguageDef u
emptyDef = LanguageDef "" "" "" True (letter <|> char '_') (alphaNum <|> oneOf "_'") symbolic symbolic [] [] True
  where symbolic = oneOf "!#$%&*+-./:<=>?@\\^|~"

-- | The comments of Haskell, or those of Java with names whose case does not matter.
haskellStyle, javaStyle :: LanguageDef u
haskellStyle = emptyDef { commentStart = "{-", commentEnd = "-}", commentLine = "--", identStart = letter }
javaStyle = haskellStyle { commentStart = "/*", commentEnd = "*/", commentLine = "//", caseSensitive = False }

-- | Haskell, and Mondrian.
haskellDef, mondrianDef :: LanguageDef u
haskellDef = haskellStyle
  { identLetter = identLetter haskellStyle <|> char '#'
  , reservedOpNames = words ":: .. = \\ | <- -> @ ~ =>"
  , reservedNames = words
      "let in case of if then else data type class default deriving do import infix infixl infixr instance module \
      \newtype where primitive foreign import export primitive _ccall_ _casm_ forall"
  }
mondrianDef = javaStyle
  { reservedNames = words "case class default extends import in let new of package", caseSensitive = True }

-- | The lexemes of those two.
haskell, mondrian :: TokenParser u
haskell = makeTokenParser haskellDef
mondrian = makeTokenParser mondrianDef
