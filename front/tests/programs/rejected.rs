//! Each program has several independent mistakes, and its snapshot shows how all of them are reported.

use crate::support::{diagnostics, mistakes};
use insta::assert_snapshot;

#[test]
fn unknown_names() {
    assert_snapshot!(mistakes(
        r#"import Data.Maybe (fromJust)
import qualified Data.Set as Set

data Shape = Circle Duble | Square Circle

main = do
  let total = 3
  print (totl, totl, sortBy, fromMaybe, Map.empty)
  print (Set.singelton, member, Shape, Cirle)
"#
    ));
}

#[test]
fn ambiguous_names() {
    assert_snapshot!(mistakes("import Data.Set\nlookup = 1\nmain = print (filter, lookup, Main.lookup)\n"));
}

#[test]
fn repeated_and_missing_definitions() {
    assert_snapshot!(mistakes(
        r#"data Pair = Pair { left :: Int, left :: Int }
type Pair = Int
lenght :: Int
length' x x = 0
infixl 5 +++
size, size :: Int
size = 1
size = 2
power 0 = const 1
power n x = x
"#
    ));
}

#[test]
fn fixity() {
    assert_snapshot!(mistakes(
        r#"infixr 6 <+>
a <+> b = a
chained = 1 < 2 < 3
mixed = 1 + 2 <+> 3
negated = 2 * -1
section = (* 1 + 2)
main = return ()
"#
    ));
}

#[test]
fn records_and_patterns() {
    assert_snapshot!(mistakes(
        r#"data Book = Book { title :: String, pages :: !Int } | Scroll { feet :: Int }
new = Book { titel = "", pages = 1 }
thin = Book { title = "" }
twice Book { pages = 1, pages = 2 } = ()
both book = book { pages = 1, feet = 2 }
other book = book { new = 1 }
area Just x = x
main = return ()
"#
    ));
}

#[test]
fn types_and_classes() {
    assert_snapshot!(mistakes(
        r#"type Stream a = (a, Rest a)
type Rest a = Stream a
class Loop a => Loop a
data Box = Box item deriving Num
double :: Num -> Int a => _
double = undefined
instance Show Box where
  shwo _ = ""
  (a, b) = (1, 2)
main = return ()
"#
    ));
}

#[test]
fn pattern_synonyms() {
    assert_snapshot!(mistakes(
        r#"{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
pattern First x <- x : _
pattern Second x = _ : x : _
pattern Pair x y <- [x]
pattern Short :: Int -> [Int]
pattern Short x y = [x, y]
pattern Absent :: Int
one = First 1
size (First x y) = x
main = return ()
"#
    ));
}

#[test]
fn lowered_notations_with_wrong_types() {
    assert_snapshot!(mistakes(
        r#"{-# LANGUAGE Arrows, DuplicateRecordFields, OverloadedStrings, PatternSynonyms #-}
pattern Some :: Int -> Maybe Int
pattern Some x = Just x
number :: Bool -> Int
number (Some x) = x
data Box = Box { size :: Int }
data Bag = Bag { size :: Bool }
measure :: Char -> Int
measure c = size c
count :: Int
count = "three"
flipped :: Int -> Bool
flipped = proc x -> not -< x
main = return ()
"#
    ));
}

#[test]
fn families_and_roles() {
    assert_snapshot!(mistakes(
        r#"{-# LANGUAGE DataKinds, DefaultSignatures, GADTs, RoleAnnotations, TypeFamilies #-}
type family Closed a where
  Closed Int = Bool
  Open Int = Bool
type family Open a
type instance Closed Bool = Int
type instance Maybe Int = Int
type instance Open a = b
data instance Open Int = Wrong
data Term a where
  Number :: Int -> Maybe Int
type role Term nominal nominal
type Unknown :: *
class Sized a where
  size :: a -> Int
  default size :: Show a => a -> Int
instance Sized Int where
  type Open Int = Int
main = return ()
"#
    ));
}

#[test]
fn commands_and_recursive_statements() {
    assert_snapshot!(mistakes(
        r#"{-# LANGUAGE Arrows, ImplicitParams, ParallelListComp, RecursiveDo #-}
applied = proc (f, x) -> f -< x
valued = proc x -> x
loose = id -< 1
twice = mdo { x <- Just 1; x <- Just 2; return x }
zipped = [x | x <- "a" | x <- "b"]
?width = 80
main = return ()
"#
    ));
}

#[test]
fn underivable_classes() {
    assert_snapshot!(mistakes(
        r#"data Shape = Dot | Line Int deriving (Enum, Bounded)
data Test a = Test (a -> Bool) deriving (Functor, Foldable)
data Swap a = Swap (Either a Int) deriving Functor
data Some = forall a. Some a deriving Eq
main = return ()
"#
    ));
}

#[test]
fn imports_and_exports_for_any_number_of_threads() {
    let modules = [
        ("Main", "import Shapes (Circle, aera, Shape (Square))\nmain = print aera\n"),
        (
            "Shapes",
            "module Shapes (Shape (Circle), area, volume, module Data.Char, Shapes.map, Prelude.map) where\n\
             data Shape = Circle | Square\narea = 1\nmap = 2\n",
        ),
    ];
    let text = diagnostics(&modules, 1);
    assert_eq!(text, diagnostics(&modules, 4));
    assert_snapshot!(text);
}

#[test]
fn unknown_modules() {
    let main = "import Data.Lists\nimport Char\nimport Network.Socket\nimport Shapes\n";
    assert_snapshot!(diagnostics(&[("Main", main), ("Shapes", "module Shape where\n")], 2));
}

#[test]
fn import_cycle() {
    let modules = [("Main", "import A\n"), ("A", "module A where\nimport B\n"), ("B", "module B where\nimport A\n")];
    assert_snapshot!(diagnostics(&modules, 2));
}

#[test]
fn a_missing_import_may_be_of_the_users_own_module() {
    let shapes = ("Shapes", "module Shapes where\narea = 1\n");
    let modules =
        [("Main", "import Draw\nmain = print area\n"), ("Draw", "module Draw where\nimport Shapes\n"), shapes];
    assert_snapshot!(diagnostics(&modules, 2));
}

#[test]
fn mistakes_in_included_files_point_into_them() {
    let main = ("Main", "{-# LANGUAGE CPP #-}\nmain = print (table,\n#include \"outer.h\"\n");
    let inners = [
        "  ())\ntable = [1, missing]\n",
        "  ()]\n",
        "  ())\n#if 1 +\n#endif\n",
        "#include \"inner.h\"\n",
        "  1) 'x' ()\ntable = ()",
    ];
    let report = |inner| {
        diagnostics(&[main, ("outer.h", "-- Nothing but another.\n#include \"inner.h\"\n"), ("inner.h", inner)], 2)
    };
    assert_snapshot!(inners.map(report).concat());
}

#[test]
fn a_main_with_an_argument_is_explained() {
    assert_snapshot!(mistakes("main arguments = putStrLn \"hello\"\n"));
}

#[test]
fn a_flood_of_mistakes_is_cut_short() {
    let text = mistakes(&format!("main = print [1 :: Int{}]\n", ",\n  'x'".repeat(150)));
    assert_eq!(text.matches("error: ").count(), 100);
    assert!(text.ends_with("only the first 100 of 150 errors are shown\n"), "{text}");
}

#[test]
fn foreign_declarations() {
    assert_snapshot!(mistakes(
        r##"{-# LANGUAGE MagicHash #-}
foreign import ccall "math.h sin cos" both :: Double -> Double
foreign import ccall sin' :: Double -> Double
foreign import prim "int_add" add :: Int -> Int -> Int
foreign export ccall main :: IO ()
isEmpty ""# = True
main = return ()
"##
    ));
}
