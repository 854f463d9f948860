//! Forms in which a match on a GADT refines a type, and forms that coerce. See `forms` for the notation.
//!
//! Here it is a function's own parameter or result that is an `Int` in one branch and something else in the next, with
//! no constructor around it to warn the optimiser.

use super::forms::Form;

pub const LEAVES: &[Form] = &[
    ("Typed", "(Typed IsInt («Int» + 1))"),
    ("Typed", "(Typed IsDouble («Double» * 2))"),
    ("Typed", "(Typed IsPair («Int», «Double»))"),
    ("Typed", "(Typed IsList (opaque «List Int»))"),
    ("Typed", "(Typed IsUnary (\\§x -> «x:Int ⊢ Int»))"),
    ("Typed", "(Typed IsBinary (\\§x §y -> «x:Int, y:Int ⊢ Int»))"),
    ("Term a", "(Literal «a»)"),
];

pub const FORMS: &[Form] = &[
    // A parameter whose type depends on another
    (
        "a",
        "(let { §f :: Witness x -> x -> ‹a›; §f IsInt §n = «n:Int ⊢ a»; §f IsPair (§n, §y) = «n:Int, y:Double ⊢ a»; §f IsUnary §g = «g:Fun Int Int ⊢ a»; §f _ _ = «a» } in case «Typed» of Typed §w §x -> §f §w §x)",
    ),
    (
        "Int",
        "(let { §f :: x -> Int -> Witness x -> Int; §f !§x §n §w | §n > 2 = §f §x (§n - 1) §w | otherwise = case §w of { IsInt -> §x + «Int»; IsList -> length §x; IsBinary -> §x §n «Int»; _ -> §n } } in case «Typed» of Typed §w §x -> §f §x (unknown «Int») §w)",
    ),
    // A result whose type does
    (
        "Typed",
        "(let { §f :: Int -> Witness x -> x; §f §n §w | §n > 2 = §f (§n - 1) §w | otherwise = case §w of { IsInt -> §n + 1; IsDouble -> opaque «Double»; IsPair -> opaque «Pair Int Double»; IsList -> opaque «List Int»; IsUnary -> \\§x -> §x + §n; IsBinary -> \\§x §y -> «x:Int, y:Int ⊢ Int» } } in witness «Int» (\\§w -> Typed §w (§f (unknown «Int») §w)))",
    ),
    (
        "Typed",
        "(let { §f :: Witness x -> x -> x; §f IsInt §n = «n:Int ⊢ Int»; §f IsDouble §y = «y:Double ⊢ Double»; §f _ §x = §x; {-# NOINLINE §f #-} } in case «Typed» of Typed §w §x -> Typed §w (§f §w §x))",
    ),
    // Work that is safe only under the match, though it needs nothing that the match binds
    (
        "a",
        "(case «Typed» of Typed §w §x -> [case §w of { IsInt -> let §n = §x + 1 in «n:Int ⊢ a»; _ -> «a» } | _ <- \"ab\"] !! 1)",
    ),
    ("a", "(case «Typed» of Typed §w §x | Just Refl <- isInt §w -> let §n = §x * 2 in «n:Int ⊢ a» | otherwise -> «a»)"),
    // A typed evaluator
    ("a", "(run «Term a»)"),
    ("Term Int", "(Plus «Term Int» «Term Int»)"),
    ("Term Bool", "(IsZero «Term Int»)"),
    ("Term Pair a b", "(Couple «Term a» «Term b»)"),
    ("Term Fun a b", "(Function (\\§x -> «x:a ⊢ Term b»))"),
    ("Term a", "(If «Term Bool» «Term a» «Term a»)"),
    ("Term a", "(First «Term Pair a b»)"),
    ("Term a", "(Call «Term Fun b a» «Term b»)"),
    // Coercions
    ("a", "(coerce «Wrap a»)"),
    ("List a", "(coerce «List Wrap a»)"),
    ("List Wrap a", "(map coerce «List a»)"),
    ("Fun a b", "(coerce «Fun Wrap a Wrap b»)"),
    ("Pair a Maybe b", "(coerce «Pair Wrap a Maybe Wrap b»)"),
    ("Sealed a", "(coerce «Sealed Wrap a»)"),
];
