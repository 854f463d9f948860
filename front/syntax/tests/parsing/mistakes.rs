//! The messages for wrong programs.

use crate::assert_messages;

#[test]
fn lexemes() {
    assert_messages(
        "lexemes",
        &[
            "a = putStrLn “hello”",
            "a = putStrLn \"hello”",
            "a = 'b’",
            "a = b\u{200B}c",
            "a = 'bc'",
            "a = ''",
            "a = \"C:\\data\"",
            "a = \"b\tc\"",
            "a = \"b\\ c\"",
            "a = '\\1114112'",
            "a = 1e999999999",
            "{- a {- b -}",
        ],
    );
}

#[test]
fn indentation() {
    assert_messages(
        "indentation",
        &[
            "f n\n  | n > 0 = 1\n| otherwise = 0",
            "  a = 1\nb = 2",
            "a = 1\n b = 2",
            "main = do\n    a\n  b",
            "main = do\n  a <- b\n   c <- d\n  e",
            "main = do\n  let a = 1\n    b = 2\n  c",
            "main = do\n  let a =\n    1\n  c",
            "main = do\n  let a = 1\n  in a",
            "f = case a of\n  1 -> b\n   2 -> c",
            "f = case a of\n1 -> b",
            "main =\nprint 1",
        ],
    );
}

#[test]
fn unfinished_constructs() {
    assert_messages(
        "unfinished_constructs",
        &[
            "a = f (1 + 2\nb = 3",
            "a = [1, (2, 3]",
            "a = 1 + 2)",
            "a = [1, 2, ]",
            "a = 1 +",
            "main = do\n  if a then b\n  c",
            "a = if b else c",
            "a = case b\n  1 -> c",
            "a = let b = 1",
            "a :: Int ->",
            "main = do\n  a <- b",
            "module M (a, b)\na = 1",
        ],
    );
}

#[test]
fn confused_constructs() {
    assert_messages(
        "confused_constructs",
        &[
            "main = do\n  a = 1\n  b",
            "main =\n  a <- b\n  c",
            "f a = if a = 1 then 2 else 3",
            "f a = case a of\n  1 = 2",
            "f a\n  | a -> 1",
            "f a =\n  | a = 1",
            "f x:xs = 1",
            "f (g a) = 1",
            "f (n + 1) = n",
            "f a :: Int",
            "f data = 1",
            "f = _",
            "main = when a do b",
            "print 1",
            "a = 1\nimport B",
            "import data.list",
            "M.a = 1",
            "infixl 10 +",
            "data t = A",
            "data T = a | B",
            "data T Int = A",
            "data T = T { a :: Int b :: Int }",
            "newtype T = A Int Int",
        ],
    );
}

#[test]
fn extensions() {
    assert_messages(
        "extensions",
        &[
            "{-# LANGUAGE LinearTypes, LamdaCase #-}",
            "a = \\case b -> c",
            "f R {..} = 1",
            "class C a where\n  type F a",
            "f (g -> a) = a",
            "type family F a",
            "type T = '[A]",
            "type T = F 3",
            "type role T nominal",
            "pattern P :: Int",
            "pattern P a <- [a]",
            "module M (pattern P) where",
            "class C a where\n  default m :: a",
            "data T = T deriving C via U",
            "a = [b | b <- c | d <- e]",
            "{-# LANGUAGE TemplateHaskell #-}\nmakeLenses ''T",
            "{-# LANGUAGE QuasiQuotes #-}\na = [text|b|]",
            "{-# OPTIONS_GHC -fplugin=Solver #-}",
            "signature Text where\ndata Text",
            "$(instances)",
            "#ifdef A\n#endif",
        ],
    );
}

#[test]
fn modern_constructs() {
    let programs = [
        "foreign import ccall fast \"sin\" sine :: Double -> Double",
        "foreign import javascript \"sin\" sine :: Double -> Double",
        "type role T nominl",
        "type family F a = r | a -> r",
        "data family D a = A",
        "type F a",
        "instance C T where\n  type family F a",
        "pattern P (Just a) = [a]",
        "pattern P a <- [a] where\n  Q a = [a]",
        "a = (# 1, 2 | #)",
        "a = map (b -> b) c",
        "type T = F 1.5",
        "data T = T deriving Eq and Ord",
    ];
    let extensions = "DataKinds, PatternSynonyms, RoleAnnotations, TypeFamilyDependencies, UnboxedSums, ViewPatterns";
    let programs = programs.map(|text| format!("{{-# LANGUAGE {extensions} #-}}\n{text}"));
    assert_messages("modern_constructs", &programs.each_ref().map(String::as_str));
}

#[test]
fn independent_mistakes_are_all_reported() {
    assert_messages("independent", &["a = (1\nb = 2\nc = 3]\nd = if 4"]);
}
