//! The syntax that extensions add, and the names that it must leave alone.

use crate::{assert_same, parse};
use naira_syntax::ast::{Optimisations, Overlap, TopDeclaration};

#[track_caller]
fn assert_same_under(extensions: &str, left: &str, right: &str) {
    let [left, right] = [left, right].map(|text| format!("{{-# LANGUAGE {extensions} #-}}\n{text}"));
    assert_same(&left, &right);
}

#[test]
fn new_keywords_are_still_names() {
    for word in ["pattern", "family", "role", "rec", "mdo", "proc", "via", "stock", "anyclass", "safe", "export"] {
        let plain =
            format!("{word} :: {word} -> T\n{word} x = do\n  {word} <- {word} x\n  {word} y\ntype T {word} = {word}");
        let bracketed = format!(
            "{word} :: ({word}) -> T; {word} x = do {{ {word} <- {word} x; {word} y }}; type T ({word}) = {word}"
        );
        assert_same(&plain, &bracketed);
    }
    assert_same_under("TypeFamilies", "type family `T` b = b", "type T family b = b");
}

#[test]
fn declarations_of_types_follow_layout() {
    assert_same_under(
        "TypeFamilies, GADTs",
        "instance C T where\n  data D T = A | B Int\n    deriving Eq\n  type F T = Int -> Int\n  data E T where\n    E :: E T\n    deriving Eq\n  m = 1",
        "instance C T where { data instance D T = A | B Int deriving Eq; type instance F T = Int -> Int;\
         data E T where { E :: E T } deriving (Eq); m = 1 }",
    );
    assert_same_under(
        "TypeFamilies, ViewPatterns",
        "type family F a where\n  F (a -> b) = a -> (b -> b)\n  forall a. F a = a",
        "type family F a where { F (a -> b) = a -> b -> b; F a = a }",
    );
}

#[test]
fn only_an_arrow_in_a_pattern_makes_a_view() {
    assert_same_under(
        "ViewPatterns",
        "data T = T (a -> b) | U { u :: (a -> b) -> c }\nf (\\x -> x -> g @(a -> b) -> y) R { r = h -> z } = (y :: (a -> b))",
        "data T = T ((a -> b)) | U { u :: ((a -> b) -> c) }\nf (\\x -> x -> g @((a -> b)) -> y) R {r = h -> z} = (y :: a -> b)",
    );
}

#[test]
fn literals_of_extensions() {
    assert_same_under("HexFloatLiterals", "a = [0x1.8p1, 0xF.F, 0x1p-2, 0x1.8p4]", "a = [3.000, 15.9375, 0.25, 24e0]");
    assert_same_under("NumDecimals", "a = [1e3, 1.50e1, 2.0, 0.5]", "a = [1000, 15, 2, 5e-1]");
    assert_same_under("NegativeLiterals", "f -1 = x-1", "f  -1 = x - 1");
    assert_same_under("MagicHash", "f 1# = x#+#y## -1.5##", "f 1# = x# +# y## -1.5##");
    assert_same_under("DataKinds", "type T = '[ 'A, 'B] ': '[]", "type T = ['A,'B] ': '[]");
}

#[test]
fn pragmas_of_instances_and_options() {
    let module = parse("{-# OPTIONS_GHC -O0 -fcse #-}\ninstance {-# OVERLAPPABLE #-} C a").unwrap();
    assert_eq!(module.optimisations, Optimisations { full_laziness: false, cse: true });
    assert!(matches!(&module.declarations[0], TopDeclaration::Instance(it) if it.overlap == Overlap::Overlappable));
    let module = parse("{-# OPTIONS_GHC -O2 -fno-cse #-}").unwrap();
    assert_eq!(module.optimisations, Optimisations { full_laziness: true, cse: false });
}
