-- | A class of types that can be laid out as documents.
module Text.PrettyPrint.HughesPJClass
  ( Pretty (..), PrettyLevel (..), prettyNormal, prettyShow, prettyParen, module Text.PrettyPrint.HughesPJ
  ) where

import Text.PrettyPrint.HughesPJ

-- | How much detail to give.
newtype PrettyLevel = PrettyLevel Int deriving (Eq, Ord, Show)

-- | The usual amount.
prettyNormal :: PrettyLevel
prettyNormal = PrettyLevel 0

-- | An instance defines 'pPrintPrec' or 'pPrint'.
class Pretty a where
  pPrintPrec :: PrettyLevel -> Rational -> a -> Doc
  pPrint :: a -> Doc
  pPrintList :: PrettyLevel -> [a] -> Doc
  pPrintPrec _ _ = pPrint
  pPrint = pPrintPrec prettyNormal 0
  pPrintList level = brackets . commas . map (part level)

-- | The text of a value's document.
prettyShow :: Pretty a => a -> String
prettyShow = render . pPrint

-- | 'maybeParens'.
prettyParen :: Bool -> Doc -> Doc
prettyParen = maybeParens

commas :: [Doc] -> Doc
commas = fsep . punctuate comma

part :: Pretty a => PrettyLevel -> a -> Doc
part level = pPrintPrec level 0

applied :: Pretty a => String -> PrettyLevel -> Rational -> a -> Doc
applied name level context a = maybeParens (context > 10) (text name <+> pPrintPrec level 11 a)

instance Pretty Int where pPrint = int
instance Pretty Integer where pPrint = integer
instance Pretty Float where pPrint = float
instance Pretty Double where pPrint = double
instance Pretty () where pPrint _ = text "()"
instance Pretty Bool where pPrint = text . show
instance Pretty Ordering where pPrint = text . show

instance Pretty Char where
  pPrint = char
  pPrintList _ = text . show

instance Pretty a => Pretty [a] where
  pPrintPrec level _ = pPrintList level

instance Pretty a => Pretty (Maybe a) where
  pPrintPrec level context = maybe (text "Nothing") (applied "Just" level context)

instance (Pretty a, Pretty b) => Pretty (Either a b) where
  pPrintPrec level context = either (applied "Left" level context) (applied "Right" level context)

instance (Pretty a, Pretty b) => Pretty (a, b) where
  pPrintPrec l _ (a, b) = parens (commas [part l a, part l b])

instance (Pretty a, Pretty b, Pretty c) => Pretty (a, b, c) where
  pPrintPrec l _ (a, b, c) = parens (commas [part l a, part l b, part l c])

instance (Pretty a, Pretty b, Pretty c, Pretty d) => Pretty (a, b, c, d) where
  pPrintPrec l _ (a, b, c, d) = parens (commas [part l a, part l b, part l c, part l d])

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e) => Pretty (a, b, c, d, e) where
  pPrintPrec l _ (a, b, c, d, e) = parens (commas [part l a, part l b, part l c, part l d, part l e])

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f)
  => Pretty (a, b, c, d, e, f) where
  pPrintPrec l _ (a, b, c, d, e, f) =
    parens (commas [part l a, part l b, part l c, part l d, part l e, part l f])

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f, Pretty g)
  => Pretty (a, b, c, d, e, f, g) where
  pPrintPrec l _ (a, b, c, d, e, f, g) =
    parens (commas [part l a, part l b, part l c, part l d, part l e, part l f, part l g])

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f, Pretty g, Pretty h)
  => Pretty (a, b, c, d, e, f, g, h) where
  pPrintPrec l _ (a, b, c, d, e, f, g, h) =
    parens (commas [part l a, part l b, part l c, part l d, part l e, part l f, part l g, part l h])
