-- | Documents that choose their own line breaks, with the combinators of Hughes and Peyton Jones.
module Text.PrettyPrint.HughesPJ
  ( Doc, empty, isEmpty, char, text, ptext, sizedText, zeroWidthText, int, integer, float, double, rational
  , semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace
  , parens, brackets, braces, quotes, doubleQuotes
  , maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes
  , (<>), (<+>), ($$), ($+$), hcat, hsep, vcat, sep, cat, fsep, fcat, nest, hang, punctuate
  , render, Style (..), style, renderStyle, Mode (..), TextDetails (..), fullRender, txtPrinter
  ) where

import Data.Bool (bool)
import Data.String (IsString (..))
import Naira.Internal.NFData (NFData)
import Prelude hiding ((<>))
import qualified Prelude

infixl 6 <>, <+>
infixl 5 $$, $+$

-- | A set of layouts. One that is not empty has the indentation of its first line, and a shape.
data Doc = Empty | Doc !Int Shape

-- A shape starts wherever the output has got to. The Int is the indentation that its first part had, from which the
-- later parts measure theirs. Those stay lazy, so that a long document is written while it is being made.
data Shape
  = Text !Int TextDetails
  | Beside Gap Shape Doc
  | Above Gap !Int Shape Doc
  | AllOrNone Gap !Int Shape [Doc]
  | Fill Gap !Int Shape [Doc]

-- Whether parts are kept apart: by a space, or in 'Above' by a line break even where they could share a line.
data Gap = Touching | Apart

-- | A piece of output.
data TextDetails = Chr !Char | Str String | PStr String deriving (Eq, Show)

instance Semigroup Doc where
  (<>) = beside Touching

instance Monoid Doc where
  mempty = Empty

instance IsString Doc where
  fromString = text

instance Show Doc where
  showsPrec _ doc rest = fullRender (mode style) (lineLength style) (ribbonsPerLine style) txtPrinter rest doc

instance NFData TextDetails
instance NFData Doc

instance Eq Doc where
  a == b = render a == render b

-- | The document with no lines, which every combinator ignores.
empty :: Doc
empty = Empty

-- | Whether a document is 'empty'.
isEmpty :: Doc -> Bool
isEmpty Empty = True
isEmpty _ = False

-- | One character.
char :: Char -> Doc
char c = Doc 0 (Text 1 (Chr c))

-- | Text with no newline. That of 'zeroWidthText' takes no room.
text, ptext, zeroWidthText :: String -> Doc
text s = sizedText (length s) s
ptext s = Doc 0 (Text (length s) (PStr s))
zeroWidthText = sizedText 0

-- | Text that takes the given room.
sizedText :: Int -> String -> Doc
sizedText size s = Doc 0 (Text size (Str s))

-- | A number, as 'show' writes it.
int :: Int -> Doc
int = text . show

-- | A number, as 'show' writes it.
integer :: Integer -> Doc
integer = text . show

-- | A number, as 'show' writes it.
float :: Float -> Doc
float = text . show

-- | A number, as 'show' writes it.
double :: Double -> Doc
double = text . show

-- | A number, as 'show' writes it.
rational :: Rational -> Doc
rational = text . show

-- | Punctuation.
semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

-- | A document between delimiters.
parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens doc = lparen <> doc <> rparen
brackets doc = lbrack <> doc <> rbrack
braces doc = lbrace <> doc <> rbrace
quotes doc = char '\'' <> doc <> char '\''
doubleQuotes doc = char '"' <> doc <> char '"'

-- | A document between delimiters, if the condition holds.
maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc -> Doc
maybeParens = bool id parens
maybeBrackets = bool id brackets
maybeBraces = bool id braces
maybeQuotes = bool id quotes
maybeDoubleQuotes = bool id doubleQuotes

beside, above :: Gap -> Doc -> Doc -> Doc
beside _ Empty right = right
beside gap (Doc indent left) right = Doc indent (Beside gap left right)
above _ Empty lower = lower
above gap (Doc indent upper) lower = Doc indent (Above gap indent upper lower)

-- | Side by side, without or with a space. Unlike the Prelude's, this '<>' associates to the left, as '<+>' does.
(<>), (<+>) :: Doc -> Doc -> Doc
(<>) = beside Touching
(<+>) = beside Apart

-- | One above the other. With '$$' they share a line if they do not overlap on it.
($$), ($+$) :: Doc -> Doc -> Doc
($$) = above Touching
($+$) = above Apart

-- | '<>', '<+>' and '$$' for lists.
hcat, hsep, vcat :: [Doc] -> Doc
hcat = foldr (<>) Empty
hsep = foldr (<+>) Empty
vcat = foldr ($$) Empty

-- | All on one line if they fit, else one above the other; and with as many on each line as fit.
sep, cat, fsep, fcat :: [Doc] -> Doc
sep = grouped (AllOrNone Apart)
cat = grouped (AllOrNone Touching)
fsep = grouped (Fill Apart)
fcat = grouped (Fill Touching)

grouped :: (Int -> Shape -> [Doc] -> Shape) -> [Doc] -> Doc
grouped shape docs = case dropWhile isEmpty docs of
  Doc indent first : others -> Doc indent (shape indent first others)
  _ -> Empty

-- | Indents a document.
nest :: Int -> Doc -> Doc
nest _ Empty = Empty
nest extra (Doc indent shape) = Doc (indent + extra) shape

-- | A heading, with its body beside it or indented below it.
hang :: Doc -> Int -> Doc -> Doc
hang heading indent body = sep [heading, nest indent body]

-- | Puts a mark after each document but the last.
punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : others@(_ : _)) = (doc <> mark) : punctuate mark others
punctuate _ docs = docs

-- | Normally; with cuts that bring deep indentation back onto the page; with no indentation; or on one line.
data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode deriving (Eq, Show)

-- | The mode, the length of a line, and its ratio to the most text that one line should hold.
data Style = Style { mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float } deriving (Eq, Show)

-- | The default style.
style :: Style
style = Style PageMode 100 1.5

-- | A document in the default style.
render :: Doc -> String
render = show

-- | A document in a given style.
renderStyle :: Style -> Doc -> String
renderStyle (Style how width ribbons) = fullRender how width ribbons txtPrinter ""

-- | Puts a piece of output before a string.
txtPrinter :: TextDetails -> String -> String
txtPrinter (Chr c) rest = c : rest
txtPrinter (Str s) rest = s ++ rest
txtPrinter (PStr s) rest = s ++ rest

-- The chosen layout. It is 'Impossible' where a part that had to stay on one line could not.
data Output = Piece !Int TextDetails Output | Line !Int Output | End | Impossible

-- The indentation of the current line, the column, and a count that grows wherever a part does not stay flat.
data Cursor = Cursor { margin :: !Int, column :: !Int, breaks :: !Int }

-- | Folds over the pieces of a document's layout, given the mode, line length and ribbons per line.
fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender _ _ _ _ end Empty = end
fullRender how width ribbons put end (Doc indent shape) =
  startLine 0 indent (layOut prefersFlat False shape (Cursor indent indent 0) (const End))
  where
    ribbon = round (fromIntegral width / ribbons)
    prefersFlat (Cursor start at _) output = case how of
      PageMode -> fits (min (width - start) ribbon - (at - start)) output
      ZigZagMode -> fits (ribbon - (at - start)) output
      LeftMode -> fits maxBound output
      OneLineMode -> False

    emit !shifted output = case output of
      Piece _ details rest -> put details (emit shifted rest)
      Line at rest -> put (Chr (if how == OneLineMode then ' ' else '\n')) (startLine shifted at rest)
      _ -> end
    startLine shifted at rest
      | how == LeftMode || how == OneLineMode = emit shifted rest
      | how == ZigZagMode && at + shifted >= width - ribbon = cut '/' (shifted - step)
      | how == ZigZagMode && at + shifted < 0 = cut '\\' (shifted + step)
      | otherwise = indented shifted
      where
        step = quot (width - ribbon) 2
        cut mark moved = put (Chr '\n') (put (Str (replicate step mark)) (put (Chr '\n') (indented moved)))
        indented moved = put (Str (replicate (at + moved) ' ')) (emit moved rest)

-- Whether the first line fits in the room.
fits :: Int -> Output -> Bool
fits room output = room >= 0 && case output of
  Piece size _ rest -> fits (room - size) rest
  Impossible -> False
  _ -> True

-- Lays out a shape and then what follows it, since a choice depends on all the rest of its line.
layOut :: (Cursor -> Output -> Bool) -> Bool -> Shape -> Cursor -> (Cursor -> Output) -> Output
layOut prefersFlat = go
  where
    go flat shape start next = case shape of
      Text size details -> write size details start next
      Beside gap left right -> go flat left start (\cursor -> alongside flat gap right cursor next)
      Above gap indent upper lower ->
        let !base = column start - indent in go flat upper start (\cursor -> below flat gap base lower cursor next)
      AllOrNone gap indent first others -> go flat first start $ \cursor ->
        let stacked from = below flat Touching (column start - indent) (vcat others) from next
            row = foldr (beside gap) Empty others
         in if isEmpty row then next cursor else choose flat start cursor (alongside True gap row cursor next) stacked
      Fill gap indent first others -> go flat first start (fill flat gap (column start - indent) others next start)

    fill flat gap base docs next start cursor = case dropWhile isEmpty docs of
      [] -> next cursor
      doc : others ->
        choose flat start cursor
          (alongside True gap doc cursor (fill flat gap base others next cursor))
          (\from -> below flat Touching base (grouped (Fill gap) (doc : others)) from next)

    choose flat start cursor onOneLine stacked
      | flat = onOneLine
      | breaks cursor == breaks start && prefersFlat cursor onOneLine = onOneLine
      | otherwise = stacked cursor { breaks = breaks cursor + 1 }

    alongside _ _ Empty cursor next = next cursor
    alongside flat Touching (Doc _ shape) cursor next = go flat shape cursor next
    alongside flat Apart (Doc _ shape) cursor next = write 1 (Chr ' ') cursor (\after -> go flat shape after next)

    below _ _ _ Empty cursor next = next cursor
    below flat gap base (Doc indent shape) cursor next
      | Touching <- gap, room > 0 = write room (Str (replicate room ' ')) cursor (\after -> go flat shape after next)
      | flat = Impossible
      | otherwise = Line target (go flat shape (Cursor target target (breaks cursor + 1)) next)
      where
        target = base + indent
        room = target - column cursor

    write size details cursor next = Piece size details (next $! cursor { column = column cursor + size })
