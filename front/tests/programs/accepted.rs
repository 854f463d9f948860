//! Programs that pass the type checker only if each name is resolved as it should be.

use crate::support::{assert_accepted, mistakes};

#[test]
fn modules_reexport_hide_and_shadow_libraries() {
    assert_accepted(&[
        (
            "Main",
            r#"import Prelude hiding (Just, lookup)
import Both
import qualified Both as B (Shape (..))
import Data.Char (ord)
import Numeric (showHex)
data Option = Just
lookup = Just
main = print (B.Circle { radius = value }, toUpper 'a', ord 'a', showHex && process True)
"#,
        ),
        (
            "Both",
            r#"module Both (module Both, module C) where
import Data.Char as C (toUpper)
import qualified Data.Char as C (ord)
data Shape = Circle { radius :: Int } deriving Show
value = 1 :: Int
"#,
        ),
        ("Numeric", "module Numeric where\nshowHex = True\n"),
    ]);
}

#[test]
fn bindings_are_generalised_in_dependency_order() {
    let main = r#"{-# LANGUAGE RecordWildCards #-}
data Size = Size { width, height :: Int }
main = print (signed 'a', both, let infixr 0 #; (#) = (:) in 'a' # 'b' # "")
  where Size {..} = Size { width = 1, .. } where height = 2
        both = (same width, same "")
        same x = x
signed :: Eq a => a -> Bool
signed x = x == x || unsigned True
unsigned y = y <= y || signed True || other y
other z = unsigned z
use = (unsigned 'a', unsigned ())
"#;
    assert_accepted(&[("Main", main)]);
}

#[test]
fn type_variables_are_scoped_or_not_as_the_program_needs() {
    let class = "class Twice a where twice :: a -> a\nmain = return ()\ninstance Twice [a] where\n";
    let scoped = format!("{class}  twice xs = ys where {{ ys :: [a]; ys = xs ++ xs }}\n");
    let unscoped =
        format!("{class}  twice xs = if same True then same xs else [] where {{ same :: a -> a; same x = x }}\n");
    assert_accepted(&[("Main", &scoped)]);
    assert_accepted(&[("Main", &unscoped)]);
    assert!(!mistakes(&format!("{{-# LANGUAGE ScopedTypeVariables #-}}\n{unscoped}")).is_empty());
}

#[test]
fn a_main_that_is_inferred_to_be_a_dialogue_is_classic() {
    let main = r#"data Step = Stop | Go Step
data Rule = Rule (Step -> Step)
map = 1
main = const [AppendChan stdout (showBool (Stop < Go Stop) ++ showInt (map + ord 'a'))]
"#;
    assert_accepted(&[("Main", main)]);
}

#[test]
fn containers_are_derived_through_synonyms_tuples_and_functions() {
    let main = r#"type Pairs a = [(Int, a)]
data Rose f a = Leaf | Rose a (Pairs (f (Rose f a))) (a, Bool) deriving (Functor, Foldable, Traversable)
newtype Cont r a = Cont ((a -> r) -> r) deriving Functor
newtype Fix f = Fix (f (Fix f))
deriving instance Show (Fix Maybe)
main = traverse print (fmap not (Leaf :: Rose Maybe Bool)) >> print (Fix Nothing)
"#;
    assert_accepted(&[("Main", main)]);
}

#[test]
fn a_wildcard_does_not_bind_a_hidden_field_over_another_variable() {
    let main = "{-# LANGUAGE RecordWildCards #-}\nimport Box hiding (label)\nlabel = 'x'\n\
        both Box {..} = [label, content]\nmain = putStrLn (both (Box True 'y'))\n";
    assert_accepted(&[("Main", main), ("Box", "module Box where\ndata Box = Box {label :: Bool, content :: Char}\n")]);
}

#[test]
fn a_kind_variable_of_a_parameter_is_not_existential() {
    let main = r#"{-# LANGUAGE GADTs, PolyKinds #-}
import Data.Kind (Type)
import Data.Proxy (Proxy (..))
newtype Wrapped :: k -> Type where
  Wrapped :: forall k (a :: k). Proxy a -> Wrapped a
data Tagged :: k -> Type where
  Tagged :: forall k (a :: k). Int -> Tagged a
  deriving Show
data Pair :: k -> Type where
  Pair :: forall k (a :: k) (b :: k). Proxy a -> Proxy b -> Pair a
pair = Pair (Proxy :: Proxy Maybe) (Proxy :: Proxy [])
main = case Wrapped (Proxy :: Proxy Maybe) of Wrapped p -> print (p, Tagged 1 :: Tagged Either)
"#;
    assert_accepted(&[("Main", main)]);
}
