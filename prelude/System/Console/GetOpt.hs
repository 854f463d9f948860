-- | Command-line options in the manner of GNU's @getopt_long@.
module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Data.List (intercalate, isPrefixOf)

-- | What an argument that is no option does: it ends the options, is set aside, or is made into one.
data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a) deriving (Functor)

-- | An option's short names, long names, argument and explanation.
data OptDescr a = Option [Char] [String] (ArgDescr a) String deriving (Functor)

-- | The meaning of an option, and the name of any argument.
data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String deriving (Functor)

-- | A heading, and a table that explains the options.
usageInfo :: String -> [OptDescr a] -> String
usageInfo heading options =
  unlines (heading : [concatMap ("  " ++) [pad shorts s, pad longs l, text] | (s, l, text) <- rows])
  where
    rows = concatMap describe options
    (shorts, longs, _) = unzip3 rows
    pad column cell = take (maximum (map length column)) (cell ++ repeat ' ')

describe :: OptDescr a -> [(String, String, String)]
describe (Option shorts longs argument explanation) = case lines explanation of
  [] -> [(short, long, "")]
  first : others -> (short, long, first) : [("", "", line) | line <- others]
  where
    short = intercalate ", " ['-' : c : suffix " " "[" | c <- shorts]
    long = intercalate ", " ["--" ++ name ++ suffix "=" "[=" | name <- longs]
    suffix required optional = case argument of
      NoArg _ -> ""
      ReqArg _ name -> required ++ name
      OptArg _ name -> optional ++ name ++ "]"

-- | The options, the other arguments, and the complaints.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments =
  (found, others, complaints ++ ["unrecognized option `" ++ name ++ "'\n" | name <- unknown])
  where (found, others, unknown, complaints) = getOpt' order options arguments

data Finding a = Found a | Other String | Unknown String | Complaint String

-- | The options, the other arguments, the options that are not known, and the other complaints.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([a | Found a <- findings], [x | Other x <- findings], [x | Unknown x <- findings], [x | Complaint x <- findings])
  where
    findings = scan arguments
    scan [] = []
    scan ("--" : rest) = map plain rest
    scan (('-' : '-' : text) : rest) = continue (longOption options text rest)
    scan (('-' : c : attached) : rest) = continue (shortOption options c attached rest)
    scan (word : rest) = plain word : case order of
      RequireOrder -> map plain rest
      _ -> scan rest
    continue (finding, rest) = finding : scan rest
    plain word = case order of
      ReturnInOrder make -> Found (make word)
      _ -> Other word

-- A long name may be cut short while it stays unambiguous.
longOption :: [OptDescr a] -> String -> [String] -> (Finding a, [String])
longOption options text rest = case if null (matching (==)) then matching isPrefixOf else matching (==) of
  [] -> (Unknown ("--" ++ text), rest)
  [Option _ _ argument _] -> case (argument, assigned) of
    (NoArg a, []) -> (Found a, rest)
    (NoArg _, _) -> (Complaint ("option `" ++ flag ++ "' doesn't allow an argument\n"), rest)
    (ReqArg make what, []) -> following flag make what rest
    (ReqArg make _, _ : given) -> (Found (make given), rest)
    (OptArg make _, _) -> (Found (make (if null assigned then Nothing else Just (tail assigned))), rest)
  several -> (ambiguous flag several, rest)
  where
    (name, assigned) = break (== '=') text
    flag = "--" ++ name
    matching fits = [option | option@(Option _ longs _ _) <- options, any (fits name) longs]

shortOption :: [OptDescr a] -> Char -> String -> [String] -> (Finding a, [String])
shortOption options c attached rest = case matching of
  [] -> (Unknown flag, clustered)
  [Option _ _ argument _] -> case argument of
    NoArg a -> (Found a, clustered)
    ReqArg make what -> following flag make what ([attached | not (null attached)] ++ rest)
    OptArg make _ -> (Found (make (if null attached then Nothing else Just attached)), rest)
  several -> (ambiguous flag several, rest)
  where
    flag = ['-', c]
    matching = [option | option@(Option shorts _ _ _) <- options, own <- shorts, own == c]
    clustered = ['-' : attached | not (null attached)] ++ rest

following :: String -> (String -> a) -> String -> [String] -> (Finding a, [String])
following _ make _ (given : rest) = (Found (make given), rest)
following flag _ what [] = (Complaint ("option `" ++ flag ++ "' requires an argument " ++ what ++ "\n"), [])

ambiguous :: String -> [OptDescr a] -> Finding a
ambiguous flag = Complaint . usageInfo ("option `" ++ flag ++ "' is ambiguous; could be one of:")
