-- | Places in the input of a parser.
module Text.Parsec.Pos
  ( SourceName, Line, Column, SourcePos, newPos, initialPos, sourceName, sourceLine, sourceColumn
  , setSourceName, setSourceLine, setSourceColumn, incSourceLine, incSourceColumn, updatePosChar, updatePosString
  ) where

import Data.List (foldl')

type SourceName = String

type Line = Int

type Column = Int

data SourcePos = SourcePos SourceName !Line !Column
  deriving (Eq, Ord)

instance Show SourcePos where
  show (SourcePos name line column) =
    concat ["\"" ++ name ++ "\" " | not (null name)] ++ "(line " ++ show line ++ ", column " ++ show column ++ ")"

newPos :: SourceName -> Line -> Column -> SourcePos
newPos = SourcePos

initialPos :: SourceName -> SourcePos
initialPos name = SourcePos name 1 1

sourceName :: SourcePos -> SourceName
sourceName (SourcePos name _ _) = name

sourceLine :: SourcePos -> Line
sourceLine (SourcePos _ line _) = line

sourceColumn :: SourcePos -> Column
sourceColumn (SourcePos _ _ column) = column

setSourceName :: SourcePos -> SourceName -> SourcePos
setSourceName (SourcePos _ line column) name = SourcePos name line column

setSourceLine, incSourceLine :: SourcePos -> Line -> SourcePos
setSourceLine (SourcePos name _ column) line = SourcePos name line column
incSourceLine place count = setSourceLine place (sourceLine place + count)

setSourceColumn, incSourceColumn :: SourcePos -> Column -> SourcePos
setSourceColumn (SourcePos name line _) = SourcePos name line
incSourceColumn place count = setSourceColumn place (sourceColumn place + count)

updatePosChar :: SourcePos -> Char -> SourcePos
updatePosChar (SourcePos name line column) c
  | c == '\n' = SourcePos name (line + 1) 1
  | c == '\t' = SourcePos name line ((column + 7) `div` 8 * 8 + 1)
  | otherwise = SourcePos name line (column + 1)

updatePosString :: SourcePos -> String -> SourcePos
updatePosString = foldl' updatePosChar
