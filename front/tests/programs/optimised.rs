//! Each optimisation, by the Core that it leaves.

use crate::support::core;

const IMPORTS: &str = "import Control.Monad\nimport Control.Monad.ST\nimport Control.Monad.State.Strict\n\
    import Control.Parallel\nimport Data.List\nimport Data.STRef\nimport System.Environment\n";

/// The functions that come from the definitions of module `Main`, other than `main`.
struct Code(String);

/// Compiles definitions of an `f :: Int -> a`, which is applied to a number that is only known at run time.
fn optimised(definitions: &str) -> Code {
    let program = format!("{IMPORTS}{definitions}\n{{-# NOINLINE f #-}}\nmain = getArgs >>= print . f . length\n");
    let text = core(&program, 2);
    let is_own = |function: &&str| {
        let header = function.lines().find(|line| !line.starts_with("--")).unwrap_or_default();
        header.starts_with("Main.") && !header.starts_with("Main.main")
    };
    Code(text.split("\n\n").filter(is_own).collect::<Vec<_>>().join("\n\n"))
}

impl Code {
    #[track_caller]
    fn has(&self, text: &str) -> &Self {
        assert!(self.0.contains(text), "no `{text}` in\n{}", self.0);
        self
    }

    #[track_caller]
    fn lacks(&self, text: &str) -> &Self {
        assert!(!self.0.contains(text), "`{text}` in\n{}", self.0);
        self
    }

    #[track_caller]
    fn in_order(&self, first: &str, second: &str) -> &Self {
        self.has(first).has(second);
        assert!(self.0.find(first) < self.0.find(second), "`{first}` is not before `{second}` in\n{}", self.0);
        self
    }

    #[track_caller]
    fn function_with(&self, text: &str) -> Code {
        Code(self.has(text).0.split("\n\n").find(|function| function.contains(text)).unwrap().to_owned())
    }

    /// Nothing is allocated, boxed, evaluated or called through a closure.
    #[track_caller]
    fn is_machine_arithmetic(&self) -> &Self {
        self.has(": Int) -> (Int)").lacks("let ").lacks("%box_int").lacks("eval ").lacks("apply ")
    }
}

#[test]
fn a_strict_function_on_int_is_unboxed() {
    optimised("f :: Int -> Int\nf n = if n <= 1 then 1 else 1 + f (n - 1) + f (n - 2)").is_machine_arithmetic();
}

#[test]
fn an_overloaded_function_is_specialised() {
    optimised("g :: (Num a, Ord a) => a -> a\ng n = if n <= 1 then 1 else n * g (n - 1)\nf :: Int -> Int\nf n = g n + g (n + 1)")
        .is_machine_arithmetic();
}

#[test]
fn polymorphic_recursion_falls_back_on_dictionaries() {
    optimised(
        "g :: Show a => Int -> a -> String\ng 0 x = show x\ng n x = g (n - 1) [x]\nf :: Int -> String\nf n = g n ()",
    )
    .has("apply ");
}

#[test]
fn a_function_argument_is_specialised() {
    optimised(
        "times :: (a -> a) -> Int -> a -> a\ntimes g n x = if n == 0 then x else times g (n - 1) $! g x\n\
         f :: Int -> Int\nf n = times (* 3) n 1 + times (+ n) n 2",
    )
    .is_machine_arithmetic();
}

#[test]
fn a_pipeline_fuses_into_a_loop() {
    optimised("f :: Int -> Int\nf n = sum (map (* 2) (filter odd (takeWhile (< 900) [1 .. n])))")
        .is_machine_arithmetic();
}

#[test]
fn a_nested_comprehension_fuses_into_loops() {
    optimised("f :: Int -> Int\nf n = length [() | x <- [1 .. n], y <- [x .. n], x + y == 9]").is_machine_arithmetic();
}

#[test]
fn state_monad_code_becomes_a_loop() {
    optimised(
        "tick :: Int -> State Int ()\ntick 0 = return ()\ntick n = modify' (+ n) >> tick (n - 1)\n\
         f :: Int -> Int\nf n = execState (tick n) 0",
    )
    .is_machine_arithmetic();
}

#[test]
fn work_before_an_action_makes_no_closure_if_the_action_runs_at_once() {
    let code = optimised(
        "walk :: Int -> State Int ()\nwalk n | n < 1 = return () | length (show n) > 2 = modify (+ n)\n\
         \x20 | otherwise = walk (n - 1) >> walk (n - 2) >> modify (* 3)\nf :: Int -> Int\nf n = execState (walk n) n",
    );
    code.has("Main.walk").lacks("close ").lacks("apply ");
}

#[test]
fn st_code_makes_no_closures() {
    optimised(
        "f :: Int -> Int\nf n = runST $ do\n  r <- newSTRef 0\n\
         \x20 forM_ [1, 3 .. n] $ \\i -> when (i > 4) (modifySTRef' r (+ i))\n  readSTRef r",
    )
    .has("loop ")
    .lacks("close ")
    .lacks("suspend ")
    .lacks("apply ");
}

#[test]
fn products_are_passed_and_returned_in_pieces() {
    optimised(
        "data P = P !Int !Double\nstep :: Int -> P -> P\nstep 0 p = p\n\
         step n (P a b) = case step (n - 1) (P (a + n) (b * 2)) of P x y -> P (x + 1) y\n\
         f :: Int -> Int\nf n = case step n (P 0 1) of P a b -> if b > 9 then a else 0",
    )
    .has("-> (Int, Double)")
    .is_machine_arithmetic();
}

#[test]
fn a_cell_that_the_next_turn_takes_apart_is_not_built() {
    let code = optimised(
        "g :: Int -> [(Int, Int)] -> Int\ng _ [] = 0\n\
         g n ((a, b) : rest) = if a > b then g (n - 1) rest else n + g n ((a + 1, b) : rest)\n\
         f :: Int -> Int\nf n = g n (zip [1 .. n] [n ..]) + g 2 [(n, n)]",
    );
    code.function_with("Main.g.turn").lacks("= :(");
}

#[test]
fn a_base_case_is_tested_before_the_call() {
    let code = optimised("f :: Int -> Int\nf n = if n < 2 then n else f (n - 1) * f (n - 2)");
    assert_eq!(code.0.matches("%int_lt(").count(), 3, "{}", code.0);
}

#[test]
fn an_unused_argument_is_dropped() {
    optimised("g :: [Int] -> Int -> Int\ng xs n = if n == 0 then 0 else 1 + g xs (n - 1)\nf :: Int -> Int\nf n = g [] n + g [n] n")
        .is_machine_arithmetic();
}

#[test]
fn cheap_arithmetic_is_not_suspended() {
    optimised("f :: Int -> [Int]\nf n = if n > 0 then [n + 1, n * n `div` 2] else []").lacks("suspend ");
}

#[test]
fn arithmetic_that_may_fail_is_suspended() {
    optimised("f :: Int -> [Int]\nf n = if n >= 0 then [100 `div` n] else []").has("suspend ");
}

#[test]
fn arithmetic_on_a_lazy_variable_is_done_if_that_is_a_value() {
    optimised("f :: Int -> [Int]\nf n = [n + 1]").in_order("%is_ready", "suspend ");
}

#[test]
fn a_suspension_that_is_entered_once_needs_no_update() {
    optimised(
        "pick :: Int -> Int -> Int\npick n x = if n > 5 then x else 0\n{-# NOINLINE pick #-}\n\
         f :: Int -> Int\nf n = pick n (product [1 .. n])",
    )
    .has("suspend once ");
}

#[test]
fn a_shared_suspension_is_updated() {
    optimised("f :: Int -> (Int, Int)\nf n = let x = product [1 .. n] in (x, x)")
        .has("suspend ")
        .lacks("suspend once ");
}

#[test]
fn a_suspension_is_allocated_only_in_the_branch_that_needs_it() {
    optimised("f :: Int -> [Int]\nf n = if n > 3 then [x, x] else []\n  where x = product [1 .. n]")
        .in_order("switch ", "suspend ");
}

#[test]
fn invariant_work_leaves_a_loop() {
    let code = optimised(
        "g :: Int -> Int\ng n = if n < 2 then n else g (n - 1) + g (n - 2)\n\
         f :: Int -> Int\nf n = sum [i * g n | i <- [1 .. n]]",
    );
    code.function_with("loop ").has("suspend ").lacks("Main.g@");
}

#[test]
fn a_list_that_can_fuse_is_not_hoisted() {
    optimised("g :: Int -> Int\ng n = n * n\n{-# NOINLINE g #-}\nf :: Int -> Int\nf n = sum (take n (map g [1 ..]))")
        .is_machine_arithmetic();
}

#[test]
fn a_list_that_is_only_passed_on_is_not_shared() {
    let code = optimised(
        "upto :: Int -> [Int]\nupto 0 = []\nupto n = n : upto (n - 1)\n\
         f :: Int -> Int\nf n = length (upto n) + sum (upto n)",
    );
    let caller = code.function_with("loop ");
    assert_eq!(caller.0.matches("<- Main.upto@").count(), 2, "{}", code.0);
}

#[test]
fn work_stays_inside_its_process() {
    let code = optimised(
        "g :: Int -> Int\ng n = if n < 2 then n else g (n - 1) + g (n - 2)\n\
         f :: Int -> [Int]\nf n = [process (i + g n) | i <- [1 .. n]]",
    );
    code.function_with("<- Main.g@").has("%int_add");
    code.function_with("Main.f@").lacks("suspend Main.f.t");
}

#[test]
fn a_noinline_constant_is_not_seen_through() {
    optimised("k :: Int\nk = 1234\n{-# NOINLINE k #-}\nf :: Int -> Int\nf n = n + k")
        .function_with("%int_add")
        .has("eval $");
}

#[test]
fn a_field_of_a_record_that_is_there_is_selected_at_once() {
    optimised("g :: (Int, [Int]) -> [Int]\ng ~(a, b) = a : b\n{-# NOINLINE g #-}\nf :: Int -> [Int]\nf n = g (last (zip [n ..] (inits [1 .. n])))")
        .function_with("select ")
        .in_order("%is_ready", "select ");
}

#[test]
fn a_counted_loop_runs_in_strips() {
    optimised("f :: Int -> Int\nf n = sum [i * i | i <- [1 .. n]]").in_order("%int_eq(", "%ends_strip(");
    optimised("f :: Int -> Int\nf n = sum [if i < 0 then error \"negative\" else i | i <- [n, n + 2 .. 99]]")
        .has("%ends_strip(");
    optimised("f :: Int -> Integer\nf n = product [toInteger i | i <- [1 .. n]]").lacks("%ends_strip(");
}

#[test]
fn a_big_literal_that_becomes_a_word_is_folded() {
    optimised("f :: Int -> Int\nf n = n * fromInteger 0xfffffffffffffffd").has("-3#").is_machine_arithmetic();
}

#[test]
fn a_loop_keeps_what_it_has_evaluated() {
    let code = optimised(
        "go :: Int -> Int -> Int\ngo x n = sum [i * x | i <- [1 .. n]]\n{-# NOINLINE go #-}\n\
         f :: Int -> Int\nf n = go (product [1 .. n]) n",
    );
    let header = code.0.lines().find(|line| line.contains("loop ") && line.contains(": Lazy"));
    assert!(header.is_some(), "{}", code.0);
}

#[test]
fn an_inner_generator_is_computed_once() {
    optimised("f :: Int -> [[Int]]\nf 0 = [[]]\nf n = [i : rest | i <- [1 .. 3], rest <- f (n - 1)]")
        .function_with("return ($")
        .has("suspend ");
}

#[test]
fn a_fold_over_a_literal_list_is_unrolled() {
    optimised("f :: Int -> Int\nf n = sum [n, n * n, 7 * n]").is_machine_arithmetic().lacks("loop ");
}

#[test]
fn the_rest_of_a_span_is_not_forced_before_its_front() {
    optimised("f :: Int -> Int\nf n = length (front ++ back)\n  where (front, back) = span (< 9) [n .. 99]")
        .function_with("loop ")
        .in_order("loop ", "eval ");
}

#[test]
fn a_lazy_pattern_is_a_selection() {
    optimised("f :: Int -> [Int]\nf n = front ++ back\n  where (front, back) = span even [n ..]").has("select ");
}

#[test]
fn constant_data_is_static() {
    optimised("f :: Int -> [(Int, Char)]\nf n = if n > 0 then [(1, 'a'), (2, 'b')] else []")
        .has("return ($")
        .lacks("let ");
}

#[test]
fn a_list_that_only_main_uses_is_no_constant() {
    for list in ["[1 .. 1000000000]", "1 : map (+ 1) xs"] {
        let text = core(&format!("xs :: [Int]\nxs = {list}\nmain = mapM_ print xs >> print (last xs)\n"), 2);
        assert!(!text.lines().any(|line| line.starts_with('$') && line.contains("Main.xs")), "{text}");
    }
}

#[test]
fn equal_functions_are_merged() {
    let code = optimised(
        "a, b :: Int -> Int\na n = if n < 2 then 7 else a (n - 1) * a (n - 2)\nb m = if m < 2 then 7 else b (m - 1) * b (m - 2)\n\
         f :: Int -> Int\nf n = a n + b (n + 1)",
    );
    code.has("Main.a@").lacks("Main.b@");
}

#[test]
fn a_needed_process_is_latent_and_demanded_last() {
    optimised("f :: Int -> Int\nf n = if n <= 1 then 1 else 1 + a + f (n - 2)\n  where a = process (f (n - 1))")
        .in_order("switch ", "latent[")
        .in_order("meanwhile", ", 2#)")
        .in_order(", 2#)", "| kept")
        .lacks("spawn[")
        .lacks("let ");
}

#[test]
fn par_and_pseq_are_latent_too() {
    optimised(
        "f :: Int -> Int\nf n = if n <= 1 then 1 else a `par` (b `pseq` a + b)\n  where a = f (n - 1); b = f (n - 2)",
    )
    .has("latent[")
    .lacks("spawn[");
}

#[test]
fn a_process_runs_beside_a_fused_loop() {
    optimised("f :: Int -> Int\nf n = if n <= 1 then 1 else process (f (n - 1)) + sum [i * i | i <- [1 .. n]]")
        .in_order("latent[", "loop ")
        .in_order("loop ", "| kept");
}

#[test]
fn a_process_in_a_field_is_spawned() {
    optimised("f :: Int -> [Int]\nf 0 = []\nf n = process (product [1 .. n]) : value (f (n - 1))")
        .in_order("spawn[", "%normalise");
}

#[test]
fn a_process_that_is_handed_on_stays_lazy() {
    optimised(
        "go :: Int -> Int -> Int -> Int\ngo 0 acc pending = acc + pending\n\
         go n acc pending = let p = process (product [1 .. n]) in (go (n - 1) $! acc + pending) p\n\
         f :: Int -> Int\nf n = go n 0 0",
    )
    .has("spawn[");
}

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    let program = include_str!("../../../benchmarks/seq/interpreter.hs");
    assert_eq!(core(program, 1), core(program, 4));
}
