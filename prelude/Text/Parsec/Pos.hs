-- | Positions in the input of a parser.
module Text.Parsec.Pos
  ( SourceName, Line, Column, SourcePos, sourceName, sourceLine, sourceColumn, newPos, initialPos
  , incSourceLine, incSourceColumn, setSourceName, setSourceLine, setSourceColumn, updatePosChar, updatePosString
  ) where

import Data.List (foldl')

-- | The name of an input, for messages.
type SourceName = String

-- | A line, counted from 1.
type Line = Int

-- | A column, counted from 1.
type Column = Int

-- | A place in an input.
data SourcePos = SourcePos { sourceName :: SourceName, sourceLine :: !Line, sourceColumn :: !Column } deriving (Eq, Ord)

instance Show SourcePos where
  show (SourcePos name line column) =
    (if null name then "" else "\"" ++ name ++ "\" ") ++ "(line " ++ show line ++ ", column " ++ show column ++ ")"

-- | The given place.
newPos :: SourceName -> Line -> Column -> SourcePos
newPos = SourcePos

-- | The start of an input.
initialPos :: SourceName -> SourcePos
initialPos name = SourcePos name 1 1

-- | Adds to, or replaces, the line or the column.
incSourceLine, incSourceColumn, setSourceLine, setSourceColumn :: SourcePos -> Int -> SourcePos
incSourceLine position n = setSourceLine position (sourceLine position + n)
incSourceColumn position n = setSourceColumn position (sourceColumn position + n)
setSourceLine position n = position { sourceLine = n }
setSourceColumn position n = position { sourceColumn = n }

-- | Replaces the name.
setSourceName :: SourcePos -> SourceName -> SourcePos
setSourceName position name = position { sourceName = name }

-- | The place after a character, with tab stops 8 columns apart.
updatePosChar :: SourcePos -> Char -> SourcePos
updatePosChar (SourcePos name line column) c = case c of
  '\n' -> SourcePos name (line + 1) 1
  '\t' -> SourcePos name line (column + 8 - mod (column - 1) 8)
  _ -> SourcePos name line (column + 1)

-- | The place after a string.
updatePosString :: SourcePos -> String -> SourcePos
updatePosString = foldl' updatePosChar
