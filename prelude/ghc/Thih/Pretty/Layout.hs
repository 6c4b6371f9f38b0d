-- | Documents as sets of layouts, after Hughes (1995).
module Thih.Pretty.Layout where

-- | Indentation counts from the present column, so a document fits wherever it is put.
--
-- A document that is not 'End' starts with text, perhaps nested, and ends with text. Both sides of a 'Choice' have the
-- same words, and the first has more of them on its first line.
data Doc = End | Piece !Int TextDetails Doc | Break Doc | Nest !Int Doc | Choice Doc Doc | Impossible

data TextDetails = Chr !Char | Str String | PStr String
  deriving (Eq, Show)

isEmpty :: Doc -> Bool
isEmpty doc = case doc of { End -> True; _ -> False }

nest :: Int -> Doc -> Doc
nest depth doc = case doc of
  End -> End
  Impossible -> Impossible
  Nest more inner -> Nest (depth + more) inner
  _ -> Nest depth doc

unnested :: Doc -> Doc
unnested doc = case doc of { Nest _ inner -> inner; _ -> doc }

-- | Continues each layout of a document, given the column at which it ends. It starts at the given column.
graft :: (Int -> Doc) -> Int -> Doc -> Doc
graft ending !column doc = case doc of
  End -> ending column
  Piece width details rest -> Piece width details (graft ending (column + width) rest)
  Break rest -> Break (graft ending column rest)
  Nest depth rest -> Nest depth (graft ending (column + depth) rest)
  Choice one other -> Choice (graft ending column one) (graft ending column other)
  Impossible -> Impossible

-- | A document as the rest of a line, perhaps after a space.
following :: Bool -> Doc -> Doc
following _ End = End
following spaced doc = if spaced then Piece 1 (Chr ' ') (unnested doc) else unnested doc

-- | A document on the next line, or on this one if it may be and its indentation lies beyond the column.
below :: Bool -> Doc -> Int -> Doc
below mayShare doc column = case nest (negate column) doc of
  End -> End
  Nest gap inner | mayShare && gap > 0 -> Piece gap (Str (replicate gap ' ')) inner
  moved -> Break moved

beside, above :: Bool -> Doc -> Doc -> Doc
beside spaced one other = if isEmpty one then other else graft (const (following spaced other)) 0 one
above mayShare one other = if isEmpty one then other else graft (below mayShare other) 0 one

oneLine :: Doc -> Doc
oneLine doc = case doc of
  Piece width details rest -> Piece width details (oneLine rest)
  Break _ -> Impossible
  Nest depth rest -> Nest depth (oneLine rest)
  Choice one _ -> oneLine one
  _ -> doc

-- | Offers to go on along the line, but only where the document has kept to one line. Else the rest goes below.
offering :: (Int -> Doc) -> Doc -> Int -> Doc -> Doc
offering along rest = go
  where
    go !column doc = case doc of
      End -> Choice (along column) (below True rest column)
      Piece width details more -> Piece width details (go (column + width) more)
      Nest depth more -> Nest depth (go (column + depth) more)
      Choice one other -> Choice (go column one) (graft (below True rest) column other)
      _ -> graft (below True rest) column doc

-- | All on one line, or each on its own.
separated :: Bool -> [Doc] -> Doc
separated spaced docs = case filter (not . isEmpty) docs of
  [] -> End
  [only] -> only
  first : rest -> offering (const (oneLine (following spaced (foldr (beside spaced) End rest)))) (foldr (above True) End rest) 0 first

-- | As many on each line as fit.
filled :: Bool -> [Doc] -> Doc
filled spaced = from 0 . filter (not . isEmpty)
  where
    from _ [] = End
    from _ [only] = only
    from column (first : rest@(second : others)) = offering along (from 0 rest) column first
      where
        along end = following spaced (from (end + fromEnum spaced) (unnested (oneLine second) : others))

-- * Choosing a layout

-- | Takes the first side of each choice whose line keeps within the page and the ribbon.
best :: Int -> Int -> Doc -> Doc
best page ribbon = go page 0
  where
    go !room !used doc = case doc of
      Piece width details rest -> Piece width details (go room (used + width) rest)
      Break rest -> Break (go (room - used) 0 rest)
      Nest depth rest -> Nest depth (go (room - depth) used rest)
      Choice one other -> let tried = go room used one in if fits (min room ribbon - used) tried then tried else go room used other
      _ -> doc
    fits room doc = room >= 0 && case doc of
      Piece width _ rest -> fits (room - width) rest
      Impossible -> False
      _ -> True

-- | Whether the first line of a document has any layout.
isPossible :: Doc -> Bool
isPossible doc = case doc of
  Piece _ _ rest -> isPossible rest
  Nest _ rest -> isPossible rest
  Impossible -> False
  _ -> True
