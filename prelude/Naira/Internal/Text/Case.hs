-- | The changes of case that may lengthen a string.
module Naira.Internal.Text.Case (upper, lower, folded, titled) where

import Data.Char
import Data.Maybe (fromMaybe)

-- The upper case of a character, if that is several. Only a few ranges have any.
spelledOut :: Char -> Maybe String
spelledOut c
  | c >= '\223' && (c `elem` "\223\329\496\912\944\1415" || within '\7830' '\8188' || within '\64256' '\64279') =
      lookup c table
  | otherwise = Nothing
  where within low high = low <= c && c <= high

-- From Unicode's special casing: each character, and then its upper case.
table :: [(Char, String)]
table = [(c, spelling) | c : spelling <- words entries]
  where
    entries =
      "\223SS \329\700N \496J\780 \912\921\776\769 \944\933\776\769 \1415\1333\1362 \7830H\817 \7831T\776 \7832W\778 \
      \\7833Y\778 \7834A\702 \8016\933\787 \8018\933\787\768 \8020\933\787\769 \8022\933\787\834 \8064\7944\921 \
      \\8065\7945\921 \8066\7946\921 \8067\7947\921 \8068\7948\921 \8069\7949\921 \8070\7950\921 \8071\7951\921 \
      \\8072\7944\921 \8073\7945\921 \8074\7946\921 \8075\7947\921 \8076\7948\921 \8077\7949\921 \8078\7950\921 \
      \\8079\7951\921 \8080\7976\921 \8081\7977\921 \8082\7978\921 \8083\7979\921 \8084\7980\921 \8085\7981\921 \
      \\8086\7982\921 \8087\7983\921 \8088\7976\921 \8089\7977\921 \8090\7978\921 \8091\7979\921 \8092\7980\921 \
      \\8093\7981\921 \8094\7982\921 \8095\7983\921 \8096\8040\921 \8097\8041\921 \8098\8042\921 \8099\8043\921 \
      \\8100\8044\921 \8101\8045\921 \8102\8046\921 \8103\8047\921 \8104\8040\921 \8105\8041\921 \8106\8042\921 \
      \\8107\8043\921 \8108\8044\921 \8109\8045\921 \8110\8046\921 \8111\8047\921 \8114\8122\921 \8115\913\921 \
      \\8116\902\921 \8118\913\834 \8119\913\834\921 \8124\913\921 \8130\8138\921 \8131\919\921 \8132\905\921 \
      \\8134\919\834 \8135\919\834\921 \8140\919\921 \8146\921\776\768 \8147\921\776\769 \8150\921\834 \
      \\8151\921\776\834 \8162\933\776\768 \8163\933\776\769 \8164\929\787 \8166\933\834 \8167\933\776\834 \
      \\8178\8186\921 \8179\937\921 \8180\911\921 \8182\937\834 \8183\937\834\921 \8188\937\921 \64256FF \64257FI \
      \\64258FL \64259FFI \64260FFL \64261ST \64262ST \64275\1348\1350 \64276\1348\1333 \64277\1348\1339 \
      \\64278\1358\1350 \64279\1348\1341"

-- | A string in upper case, in lower case, and in the form for comparing without case.
upper, lower, folded :: String -> String
upper = concatMap (\c -> fromMaybe [toUpper c] (spelledOut c))
lower = concatMap (\c -> if c == '\304' then "i\775" else [toLower c])
folded = concatMap (\c -> if c == '\305' then [c] else lower (upper (lower [c])))
{-# INLINE upper #-}
{-# INLINE lower #-}

-- | A string with the first letter of each word in title case, and its others in lower case.
titled :: String -> String
titled = go False
  where
    go _ [] = []
    go inWord (c : rest)
      | not (isLetter c) = c : go (inWord && not (isSpace c)) rest
      | inWord = lower [c] ++ go True rest
      | otherwise = initial c ++ go True rest
    initial c = case spelledOut c of
      Just (first : others) | toTitle c == c && not (isUpper c) -> first : map toLower others
      _ -> [toTitle c]
