-- | Ways to cut a list into pieces.
module Data.List.Split
  ( splitOn, splitOneOf, splitWhen, endBy, endByOneOf, wordsBy, linesBy
  , chunksOf, splitPlaces, splitPlacesBlanks, chop, divvy
    -- * Strategies
  , Splitter, defaultSplitter, split, oneOf, onSublist, whenElt
  , dropDelims, keepDelimsL, keepDelimsR, condense, dropInitBlank, dropFinalBlank, dropInnerBlanks, dropBlanks
  , startsWith, startsWithOneOf, endsWith, endsWithOneOf
    -- * Old names
  , sepBy, sepByOneOf, unintercalate, splitEvery, chunk
  ) where

import Data.List (genericSplitAt)

-- | What a delimiter is, as a test for each of its elements, and what becomes of delimiters and blank pieces.
data Splitter a = Splitter
  { tests :: [a -> Bool], placing :: Placing, runs :: Runs, keepsFirstBlank, keepsLastBlank :: Bool }

data Placing = Dropped | Alone | BeforeNext | AfterPrevious

-- What becomes of delimiters that touch.
data Runs = Joined | NothingBetween | BlankBetween

data Piece a = Mark [a] | Field [a]

-- | Splits at no element, and keeps everything.
defaultSplitter :: Splitter a
defaultSplitter = Splitter [const False] Alone BlankBetween True True

-- | Splits by a strategy.
split :: Splitter a -> [a] -> [[a]]
split how = map contents . trimLast . trimFirst . place (placing how) . arrange (runs how) . pieces (tests how)
  where
    contents (Mark xs) = xs
    contents (Field xs) = xs
    trimFirst (Field [] : rest) | not (keepsFirstBlank how) = rest
    trimFirst kept = kept
    trimLast = if keepsLastBlank how then id else withoutLastBlank
    withoutLastBlank [Field []] = []
    withoutLastBlank (piece : rest) = piece : withoutLastBlank rest
    withoutLastBlank [] = []

-- The delimiters, and the fields that are not blank.
pieces :: [a -> Bool] -> [a] -> [Piece a]
pieces _ [] = []
pieces [] (x : xs) = Mark [] : Field [x] : pieces [] xs
pieces delimiter list =
  [Field field | not (null field)] ++ maybe [] (\(mark, rest) -> Mark mark : pieces delimiter rest) found
  where
    (field, found) = search list
    search [] = ([], Nothing)
    search text@(x : xs) = case matched delimiter text of
      Nothing -> let (more, later) = search xs in (x : more, later)
      here -> ([], here)
    matched [] rest = Just ([], rest)
    matched (test : others) (x : xs) | test x = fmap (\(mark, rest) -> (x : mark, rest)) (matched others xs)
    matched _ _ = Nothing

-- Deals with delimiters that touch, and puts a blank field at each end that lacks a field.
arrange :: Runs -> [Piece a] -> [Piece a]
arrange how given = case given of
  Field _ : _ -> go given
  _ -> Field [] : go given
  where
    go (Mark a : rest) = case (rest, how) of
      ([], _) -> [Mark a, Field []]
      (Mark _ : _, Joined) ->
        let (marks, later) = span isMark rest in go (Mark (a ++ concat [b | Mark b <- marks]) : later)
      (Mark _ : _, BlankBetween) -> Mark a : Field [] : go rest
      _ -> Mark a : go rest
    go (field : rest) = field : go rest
    go [] = []

isMark :: Piece a -> Bool
isMark (Mark _) = True
isMark (Field _) = False

place :: Placing -> [Piece a] -> [Piece a]
place Dropped given = filter (not . isMark) given
place Alone given = given
place BeforeNext (Mark a : Field b : rest) = Field (a ++ b) : place BeforeNext rest
place AfterPrevious (Field a : rest) = Field (a ++ mark) : place AfterPrevious later
  where (mark, later) = case rest of { Mark b : more -> (b, more); _ -> ([], rest) }
place how (piece : rest) = piece : place how rest
place _ [] = []

-- | Splits at any of these elements.
oneOf :: Eq a => [a] -> Splitter a
oneOf marks = whenElt (`elem` marks)

-- | Splits at this list.
onSublist :: Eq a => [a] -> Splitter a
onSublist mark = defaultSplitter { tests = map (==) mark }

-- | Splits at the elements that pass a test.
whenElt :: (a -> Bool) -> Splitter a
whenElt test = defaultSplitter { tests = [test] }

-- | Drops each delimiter, or joins it to the left of the next piece, or to the right of the one before.
dropDelims, keepDelimsL, keepDelimsR :: Splitter a -> Splitter a
dropDelims how = how { placing = Dropped }
keepDelimsL how = how { placing = BeforeNext }
keepDelimsR how = how { placing = AfterPrevious }

-- | Takes delimiters that touch as one.
condense :: Splitter a -> Splitter a
condense how = how { runs = Joined }

-- | Drops a blank piece at the start, one at the end, those between, or all.
dropInitBlank, dropFinalBlank, dropInnerBlanks, dropBlanks :: Splitter a -> Splitter a
dropInitBlank how = how { keepsFirstBlank = False }
dropFinalBlank how = how { keepsLastBlank = False }
dropInnerBlanks how = how { runs = NothingBetween }
dropBlanks = dropInitBlank . dropFinalBlank . condense

-- | Pieces that start, or end, with a list or with any of its elements.
startsWith, startsWithOneOf, endsWith, endsWithOneOf :: Eq a => [a] -> Splitter a
startsWith = dropInitBlank . keepDelimsL . onSublist
startsWithOneOf = dropInitBlank . keepDelimsL . oneOf
endsWith = dropFinalBlank . keepDelimsR . onSublist
endsWithOneOf = dropFinalBlank . keepDelimsR . oneOf

-- | The pieces between the occurrences of a list.
splitOn, sepBy, unintercalate :: Eq a => [a] -> [a] -> [[a]]
splitOn [mark] = splitWhen (mark ==)
splitOn mark = split (dropDelims (onSublist mark))
sepBy = splitOn
unintercalate = splitOn

-- | The pieces between any of some elements.
splitOneOf, sepByOneOf :: Eq a => [a] -> [a] -> [[a]]
splitOneOf marks = splitWhen (`elem` marks)
sepByOneOf = splitOneOf

-- | The pieces between the elements that pass a test.
splitWhen :: (a -> Bool) -> [a] -> [[a]]
splitWhen test = go
  where go xs = case break test xs of (field, rest) -> field : if null rest then [] else go (tail rest)
{-# INLINE splitWhen #-}

-- | The pieces that a list ends, or that any of its elements does.
endBy, endByOneOf :: Eq a => [a] -> [a] -> [[a]]
endBy = split . dropFinalBlank . dropDelims . onSublist
endByOneOf marks = linesBy (`elem` marks)

-- | 'words' and 'lines', with a test for the delimiters.
wordsBy, linesBy :: (a -> Bool) -> [a] -> [[a]]
wordsBy test = filter (not . null) . splitWhen test
linesBy test = chop (fmap (drop 1) . break test)

-- | Pieces of one length, but for the last.
chunksOf, chunk, splitEvery :: Int -> [a] -> [[a]]
chunksOf count = chop (\xs -> (take count xs, drop count xs))
chunk = chunksOf
splitEvery = chunksOf

-- | Pieces of these lengths, while the list lasts, or with blank ones after that.
splitPlaces, splitPlacesBlanks :: Integral i => [i] -> [a] -> [[a]]
splitPlaces (count : counts) xs@(_ : _) = let (piece, rest) = genericSplitAt count xs in piece : splitPlaces counts rest
splitPlaces _ _ = []
splitPlacesBlanks (count : counts) xs =
  let (piece, rest) = genericSplitAt count xs in piece : splitPlacesBlanks counts rest
splitPlacesBlanks [] _ = []

-- | Takes results from the front of a list until it is used up.
chop :: ([a] -> (b, [a])) -> [a] -> [b]
chop cut = go
  where
    go [] = []
    go xs = let (result, rest) = cut xs in result : go rest
{-# INLINE chop #-}

-- | The whole windows of a length, which start so far apart.
divvy :: Int -> Int -> [a] -> [[a]]
divvy count stride = filter ((== count) . length) . chop (\xs -> (take count xs, drop stride xs))
