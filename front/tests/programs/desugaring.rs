//! What desugaring promises, seen in the Core of programs whose input the optimiser cannot know.

use crate::support::core;

fn compiled(program: &str) -> String {
    core(program, 2)
}

#[test]
fn no_right_hand_side_is_copied() {
    let core = compiled(
        "{-# NOINLINE f #-}\nf :: Maybe Int -> [Int] -> Int\n\
         f (Just 1) [2] = 0\nf Nothing (x : _) | x > 0 = 0\nf _ [] = 0\nf _ xs = length (show (987654 : xs))\n\
         main = interact (show . f Nothing . map fromEnum)",
    );
    assert_eq!(core.matches("987654").count(), 1, "{core}");
}

#[test]
fn a_match_that_cannot_fail_has_no_message() {
    let core = compiled(
        "total, partial :: Maybe Bool -> Int\n\
         total Nothing = 0\ntotal (Just b) | b = 1 | otherwise = 2\n\
         partial (Just True) = 1\n\
         main = getLine >>= \\s -> let m = lookup 'a' (zip s [True, False]) in print (total m + partial m)",
    );
    assert!(core.contains("Main.hs:4:1-23: Non-exhaustive patterns in function partial"), "{core}");
    assert!(!core.contains("in function total"), "{core}");
}

#[test]
fn a_method_that_is_never_called_stays_out_of_a_stored_dictionary() {
    let core = compiled(
        "class C a where { called, uncalled :: a -> Int }\n\
         instance C () where { called _ = 123456; uncalled _ = 654321 }\n\
         data Box = forall a. C a => Box a\n\
         {-# NOINLINE boxes #-}\nboxes = [Box ()]\n\
         main = print [called x | Box x <- boxes]",
    );
    assert!(core.contains("123456") && !core.contains("654321"), "{core}");
}

#[test]
fn an_annotation_survives_the_syntax_around_it() {
    let bindings = [
        "a = process $ f n",
        "a = (process (f n) :: Int)",
        "a = process (f m) where m = n + 1",
        "(a, _) = process (value (f n, n))",
        "[a] = process (value [f n])",
    ];
    for binding in bindings {
        let core = compiled(&format!(
            "f, g :: Int -> Int\nf n = if n < 2 then n else f (n - 1) + f (n - 2)\ng n = a + f (n - 1)\n  where {binding}\nmain = getLine >>= print . g . length"
        ));
        let spawns = |line: &str| (line.contains("spawn") || line.contains("latent")) && line.contains("Main.hs:4:");
        assert!(core.lines().any(spawns), "{binding}\n{core}");
    }
}
