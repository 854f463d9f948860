//! Each program must mean the same as its twin with explicit braces.

use crate::assert_same;

#[test]
fn indentation_opens_separates_and_closes() {
    assert_same("f = a\n where\n  a = 1\n    + 2\n  b = 3\ng = 4", "{f = a where {a = 1 + 2; b = 3}; g = 4}");
    assert_same("module M where\n  f = 1\n  g = 2", "module M where {f = 1; g = 2}");
    assert_same("f = 1 where\ng = 2 where", "f = 1 where {}; g = 2 where {}");
    assert_same("f = R { a = 1,\nb = 2 }", "f = R {a = 1, b = 2}");
}

#[test]
fn tabs_stop_every_eight_columns_and_characters_count_once() {
    assert_same("f = do\n\ta\n        b\n    \tc", "f = do {a; b; c}");
    assert_same("é = do a\n       b", "é = do {a; b}");
}

#[test]
fn brackets_and_commas_close_blocks() {
    assert_same("f = (do a, [case b of c -> d], R {x = do e})", "f = (do {a}, [case b of {c -> d}], R {x = do {e}})");
    assert_same("f = [a | let a = 1, b]", "f = [a | let {a = 1}, b]");
    assert_same("f = [case a of b -> c | d]", "f = [case a of {b -> c} | d]");
    assert_same("f = [do a .. b]", "f = [do {a} .. b]");
}

#[test]
fn commas_of_guards_and_signatures_close_nothing() {
    assert_same("f = [a | let a, b :: T; a | c, d = 1, e]", "f = [a | let {a, b :: T; a | c, d = 1}, e]");
    assert_same("f = (let infixl 5 +, - in 1, 2)", "f = (let {infixl 5 +, -} in 1, 2)");
}

#[test]
fn keywords_close_blocks() {
    assert_same("f = let a = let b = 1 in b in a", "f = let {a = let {b = 1} in b} in a");
    assert_same("f = let a = do\n          let b = 1\n          c\n    in a", "f = let {a = do {let {b = 1}; c}} in a");
    assert_same("f = if do a then do b else do c", "f = if do {a} then do {b} else do {c}");
    assert_same("f = case do a of b -> c", "f = case do {a} of {b -> c}");
    assert_same("f = do\n  a\n  where a = b", "f = do {a} where {a = b}");
    assert_same(
        "f = case a of\n  b -> c\n   where c = d\n  where a = e",
        "f = case a of {b -> c where {c = d}} where {a = e}",
    );
}

#[test]
fn the_end_of_a_guard_closes_its_let() {
    assert_same("f | let a = 1 = a", "f | let {a = 1} = a");
    assert_same("f = case a of b | let c = \\x -> x -> c", "f = case a of {b | let {c = \\x -> x} -> c}");
    assert_same("f | a = case b of c -> d\n  | e = g", "f | a = case b of {c -> d} | e = g");
}

#[test]
fn an_operator_in_the_column_of_a_block_closes_it() {
    assert_same("f = do a\n       b\n       `catch` c", "f = do {a; b} `catch` c");
}

#[test]
fn a_conditional_may_line_up_in_a_do_block() {
    assert_same("f = do\n  if a\n  then b\n  else c", "f = do {if a then b else c}");
    assert_same("f = do {if a; then b; else c}", "f = do {if a then b else c}");
}

#[test]
fn a_do_block_may_share_the_enclosing_column() {
    assert_same("f = do\n  a $ do\n  b\n  c", "f = do {a $ do {b; c}}");
}

#[test]
fn guards_of_nested_ifs_go_by_column() {
    let program = |body: &str| format!("{{-# LANGUAGE MultiWayIf #-}}\nf = {body}");
    assert_same(
        &program("if | a -> if | b -> 1\n                 | c -> 2\n       | d -> 3"),
        &program("if {| a -> if {| b -> 1 | c -> 2} | d -> 3}"),
    );
}

#[test]
fn other_pragmas_are_comments() {
    assert_same(
        "f = do\n  {-# SCC \"a\" #-} a\n  b\n{-# SPECIALISE f :: T #-}\n{-# RULES\n\"r\" f = f\n #-}",
        "f = do {a; b}",
    );
    assert_same("data T = T {-# UNPACK #-} !Int", "data T = T !Int");
}

#[test]
fn white_space_tells_a_bang_from_an_operator() {
    assert_same("a ! b = c", "(!) a b = c");
    assert_same("a!b = a !b", "(!) a b = a ! b");
    assert_same("f !a ~b = c", "f !a   ~b = c");
    assert_same("(f . g) x = y", "(.) f g x = y");
    assert_same("(((f) x)) y = z", "f x y = z");
}
