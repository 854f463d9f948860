-- A request that cannot be served gets a failure, and a file may be rewritten from its own text.
main resps =
  [ ReadChan "printer"
  , AppendChan stdin "text"
  , WriteFile "a.txt" "first"
  , ReadFile "a.txt"
  , WriteFile "a.txt" (reverse (text (resps !! 3)))
  , ReadFile "a.txt"
  , ReadFile "b.txt"
  , AppendChan stdout (unlines (map text (take 7 resps)))
  , AppendChan stdout (unwords [showInt (-1), showChar 'c', showTuple (1, True), shows "s", showList (sort [2, 1])])
  ]

text (Str s) = s
text (Failure reason) = reason
text Success = "done"
