//! Type checking: how each kind of mistake is reported, and where the line between sound and unsound programs lies.

use crate::support::{assert_accepted, core, diagnostics, mistakes};
use insta::assert_snapshot;

macro_rules! ill_typed {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            assert_snapshot!(mistakes(include_str!(concat!("ill_typed/", stringify!($name), ".hs"))));
        }
    )*};
}

ill_typed!(ambiguity, arities, instances, kinds, mismatches, newtype_deriving, polymorphism);
ill_typed!(coercions, constraints, families, promoted_kinds, refinement);
ill_typed!(foreign_types, unlifted);

/// The program is sound as it stands, and with `sound` replaced by `unsound` it gets the message.
#[track_caller]
fn assert_boundary(program: &str, (sound, unsound): (&str, &str), message: &str) {
    let module = |text: &str| format!("module Boundary where\n{text}\n");
    assert_accepted(&[("Boundary", &module(program))]);
    let report = diagnostics(&[("Boundary", &module(&program.replace(sound, unsound)))], 2);
    assert!(report.contains(message), "{report}");
}

#[test]
fn a_restricted_binding_has_one_type() {
    let program = "plus x = (+) x\na :: Int\na = plus 1 2\nb :: Double\nb = plus 1 2";
    assert_boundary(program, ("plus x = (+) x", "plus = (+)"), "expected `Double`, found `Int`");
}

#[test]
fn a_lambda_bound_variable_is_not_generalised() {
    let program = "f g = let h = id in (h 'a', h True)";
    assert_boundary(program, ("h = id", "h = g"), "expected `Char`, found `Bool`");
}

#[test]
fn a_local_signature_cannot_generalise_an_outer_type() {
    let program = "f x = g where\n  g :: [b]\n  g = []";
    assert_boundary(program, ("g = []", "g = [x]"), "would escape its scope");
}

#[test]
fn a_pattern_variable_must_be_as_general_as_its_signature() {
    let program = "xs :: [a]\nys :: [b]\n(xs, ys) = splitAt 1 []";
    assert_boundary(program, ("1 []", "1 \"ab\""), "expected `[a]`, found `[Char]`");
}

#[test]
fn an_instance_signature_must_be_as_general_as_the_class_asks() {
    let program = "data T a = T\ninstance Functor T where\n  fmap :: f -> T a -> T b\n  fmap _ T = T";
    assert_boundary(program, ("T a -> T b", "T a -> T a"), "this signature has the wrong type");
}

#[test]
fn a_dependency_decides_a_type() {
    let program = "class C a b | a -> b where c :: a -> b\ninstance C Bool Char where c _ = 'x'\ns = show (c True)";
    let with_pragma = |text: &str| format!("{{-# LANGUAGE FunctionalDependencies #-}}\nmodule M where\n{text}");
    assert_accepted(&[("M", &with_pragma(program))]);
    let report = diagnostics(&[("M", &with_pragma(&program.replace(" | a -> b", "")))], 2);
    assert!(report.contains("is ambiguous"), "{report}");
}

#[test]
fn a_default_declaration_replaces_the_standard_types() {
    assert_boundary("default (Int, Float)\ns = show 1.5", (", Float", ""), "is ambiguous");
}

#[test]
fn an_importer_sees_a_restricted_type_as_its_module_settled_it() {
    let library = ("Limit", "module Limit where\nlimit = 3\nfits :: Int -> Bool\nfits n = n < limit");
    let report = diagnostics(&[("Main", "import Limit\nmain = print (limit :: Integer)"), library], 2);
    assert!(report.contains("expected `Integer`, found `Int`"), "{report}");
}

#[test]
fn a_signature_on_a_pattern_makes_a_parameter_polymorphic() {
    let program = "both (f :: forall a. a -> a) = (f 'x', f True)\npair = both id";
    assert_boundary(program, ("both id", "both not"), "found `Bool -> Bool`");
}

#[test]
fn modules_that_do_not_import_each_other_may_have_the_same_instance() {
    let side = |name| format!("module {name} where\ninstance Show (a -> b) where show _ = \"f\"\ns = show not");
    let (left, right) = (side("L"), side("R"));
    let program = |main| [("Main", main), ("L", left.as_str()), ("R", right.as_str())];
    assert_accepted(&program("import L\nimport R\nmain = putStrLn (L.s ++ R.s)"));
    let report = diagnostics(&program("import L\nimport R\nmain = print not"), 2);
    assert!(report.contains("more than one instance matches"), "{report}");
}

#[test]
fn errors_do_not_depend_on_the_number_of_threads() {
    let program = [("Main", include_str!("ill_typed/instances.hs"))];
    assert_eq!(diagnostics(&program, 1), diagnostics(&program, 4));
}

#[test]
fn a_search_ends_although_a_dependency_keeps_enlarging_its_types() {
    let program = "{-# LANGUAGE FunctionalDependencies #-}\nmodule M where\n\
        class Scale a b c | a b -> c where scale :: a -> b -> c\n\
        instance Scale a b c => Scale a [b] [c]\n\
        either x y = [scale x [y], y]";
    assert!(diagnostics(&[("M", program)], 2).contains("does not end"));
}

#[test]
fn a_synonym_for_a_context_gives_just_its_members() {
    let program = "type Both a = (Show a, Ord a)\nf :: Both a => a -> String\nf x = show (max x x)";
    assert_boundary(program, ("Ord a", "Eq a"), "no instance for `Ord a`");
    assert_boundary(program, ("Ord a", "Both a"), "defined in terms of itself");
    assert_boundary(program, ("f ::", "instance Both (a -> b)\nf ::"), "is a synonym, not a class");
}

#[test]
fn a_variable_that_a_constructors_result_lacks_is_hidden() {
    let program = "data T a where C :: b -> T b\nopen (C x) = x";
    assert_boundary(program, ("T b", "T c"), "would escape its scope");
    assert_boundary(&program.replace("data", "newtype"), ("T b", "T c"), "a newtype cannot have a `forall`");
}

#[test]
fn a_pattern_binding_stays_restricted_if_only_its_uses_decide_its_types() {
    let program = "{-# LANGUAGE NoMonomorphismRestriction #-}\n(a, b) = (read \"1\", read \"()\")\n\
        main = print (a :: Int, b :: ())";
    assert_accepted(&[("Main", program)]);
}

#[test]
fn a_kind_variable_is_learned_from_the_type_that_has_it() {
    let program = "{-# LANGUAGE AllowAmbiguousTypes, DataKinds, PolyKinds #-}\nmodule M where\nimport Data.Proxy\n\
        class Named k where name :: Proxy (a :: k) -> String\ninstance Named Bool\ns = name (Proxy :: Proxy 'True)";
    assert_accepted(&[("M", program)]);
    let report = diagnostics(&[("M", &program.replace("'True", "'LT"))], 2);
    assert!(report.contains("no instance for `Named Ordering`"), "{report}");
}

#[test]
fn a_match_gives_its_constraint_to_a_function_without_a_signature() {
    let program = "data Bag a = Eq a => Bag [a]\nhas x (Bag xs) = x `elem` xs\nany' :: a -> Bag a -> Bool\nany' = has";
    assert_boundary(program, ("Eq a => Bag", "Bag"), "no instance for `Eq a`");
}

#[test]
fn an_instance_cannot_take_a_superclass_from_itself() {
    let program = "class A a\nclass A a => B a\nclass B a => C a\ninstance (C a, A a) => B a";
    assert_boundary(program, ("(C a, A a)", "C a"), "no instance for `A a`");
}

#[test]
fn a_given_may_define_a_type_through_families_of_itself() {
    let program = "{-# LANGUAGE DataKinds, PolyKinds, TypeFamilies #-}\nmodule M where\nimport Data.Proxy\n\
        type family Head xs where Head (x ': _) = x\ntype family Tail xs where Tail (_ ': xs) = xs\n\
        type family Len xs where { Len '[] = '[]; Len (_ ': xs) = () ': Len xs }\n\
        f :: xs ~ (Head xs ': Tail xs) => Proxy xs -> Proxy (Len xs) -> Proxy (() ': Len (Tail xs))\nf _ p = p";
    assert_accepted(&[("M", program)]);
}

#[test]
fn recursive_newtypes_are_coerced_only_under_a_constructor() {
    let program = "import Data.Coerce\nnewtype A = A [A]\nnewtype B = B [B]\nf :: A -> B\nf = coerce";
    assert_boundary(program, ("A [A]", "A A"), "does not end");
    assert_boundary(program, ("f ::", "instance Coercible A Int\nf ::"), "cannot be given instances");
}

#[test]
fn a_coercion_that_is_mapped_over_a_list_builds_nothing() {
    let program = |body: &str| {
        format!(
            "import Data.Coerce\nnewtype Line = Line String\nwrap :: [[String]] -> [[Line]]\nwrap xs = {body}\n\
             {{-# NOINLINE wrap #-}}\nmain = getLine >>= \\line -> print (length (wrap [words line]))"
        )
    };
    let plain = core(&program("coerce xs"), 2);
    assert_eq!(core(&program("map (fmap coerce) xs"), 2), plain);
    assert_eq!(core(&program("map Line <$> xs"), 2), plain);
}
