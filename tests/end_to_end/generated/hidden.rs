//! Forms that hide a value's type, carry the value about, and use it later. See `forms` for the notation.
//!
//! One field, parameter or result then holds an `Int` in one branch, and a `Double`, a constructor or a function of any
//! arity in another. So whatever the optimiser learns of it in one branch is false in the next. A value that it knows
//! nothing about is the best witness, since nothing contradicts what it has learnt elsewhere: hence the many `opaque`s.

use super::forms::Form;

pub const LEAVES: &[Form] = &[
    ("Some", "(Some «d»)"),
    ("Some", "(Some («Int» + 1))"),
    ("Held", "(Held «d»)"),
    ("Held", "(Held (opaque «d»))"),
    ("Held", "(Held («Int» + 1))"),
    ("Held", "(Held («Double» * 2))"),
    ("Held", "(Held («d», «Int»))"),
    ("Tagged", "(Tagged «Int» (opaque «d»))"),
    ("Tagged", "(Tagged «Int» («Int» - 1))"),
    ("Tagged", "(Both «d» ″)"),
    ("Dyn", "(Dyn (opaque «d»))"),
    ("Dyn", "(Dyn («Int» + 1))"),
    ("Packed a", "(Packed «b» (\\§x -> «x:b ⊢ a»))"),
    ("Packed a", "(Packed «a» id)"),
    ("Packed a", "(Packed «Fun d a» ($ «d»))"),
    ("Packed a", "(Packed «Fun d Fun e a» (\\§f -> §f «d» «e»))"),
    ("Sealed a", "(Sealed (opaque «d») (\\§x -> «x:d ⊢ a»))"),
    ("Sealed a", "(Sealed («Int» + 1) (\\§x -> «x:Int ⊢ a»))"),
    ("Sealed a", "(Sealed («Double» * 2) (\\§x -> «x:Double ⊢ a»))"),
    ("Sealed a", "(Sealed («a», «Int») fst)"),
    ("Sealed a", "(Sealed (\\§x -> «x:d ⊢ a») ($ «d»))"),
    ("Sealed a", "(Sealed (\\§x §y -> «x:d, y:e ⊢ a») (\\§f -> §f «d» «e»))"),
    ("Machine a", "(Machine (opaque «d») (\\§s -> «s:d ⊢ d») (\\§s -> «s:d ⊢ a»))"),
    ("Machine a", "(Machine «Int» (+ №) (\\§s -> «s:Int ⊢ a»))"),
    ("Stream a", "(Stream (\\§n -> if §n > 2 then Done else Yield «n:Int ⊢ a» (§n + 1)) (few «Int»))"),
    ("Stream a", "(Stream (maybe Done (\\§x -> Yield «x:d ⊢ a» Nothing)) (Just «d»))"),
    ("Church a", "(Church (\\§k -> §k «d» (\\§x -> «x:d ⊢ a»)))"),
    ("Church a", "(Church (\\§k -> §k («Int» + 1) (\\§x -> «x:Int ⊢ a»)))"),
    ("Church a", "(Church (\\§k -> §k (\\§x -> «x:d ⊢ a») ($ «d»)))"),
];

pub const FORMS: &[Form] = &[
    // Functions and join points that return a different type from each branch
    ("h", "(if opaque «Bool» then «h» else «h»)"),
    ("h", "(let §g §n | §n > 2 = §g (§n - 2) | §n > 1 = «n:Int ⊢ h» | otherwise = «h» in §g (unknown «Int»))"),
    (
        "h",
        "(let §g §n §x | §n > 2 = §g (§n - 1) §x | §n > 0 = «n:Int, x:d ⊢ h» | otherwise = «x:d ⊢ h» in §g (unknown «Int») (opaque «d»))",
    ),
    (
        "h",
        "(let { §f §n §x = if §n > 1 then «n:Int ⊢ h» else «x:d ⊢ h»; {-# NOINLINE §f #-} } in §f (unknown «Int») (opaque «d»))",
    ),
    (
        "Held",
        "(let §g §n §x | §n > 2 = §g (§n - 2) §x | §n > 1 = Held (§n + 1) | otherwise = Held §x in §g (unknown «Int») (opaque «d»))",
    ),
    (
        "Sealed a",
        "(let §g §n §x | §n > 2 = §g (§n - 2) §x | §n > 1 = Sealed (fromIntegral §n / 2) «Fun Double a» | otherwise = Sealed §x «Fun d a» in §g (unknown «Int») (opaque «d»))",
    ),
    // Loops whose state changes its type as they turn
    ("a", "(let §g §n !§x = if §n <= 0 then «x:h ⊢ a» else §g (§n - 1) «n:Int, x:h ⊢ h» in §g (unknown «Int») «h»)"),
    ("h", "(foldl' (\\§r §x -> «x:b, r:h ⊢ h») «h» (take 4 «List b»))"),
    (
        "Int",
        "(let { §g :: Data x => Int -> x -> Int; §g §n !§x | §n <= 0 = weigh §x | odd §n = §g (§n - 1) (weigh §x + 1) | otherwise = §g (§n - 1) «d» } in §g (unknown «Int») «e»)",
    ),
    // Keeping them for later
    ("a", "(let §x = «h» in «x:h ⊢ a»)"),
    ("a", "(case «List h» of { §x : §y : _ -> «x:h, y:h ⊢ a»; _ -> «a» })"),
    ("h", "(runST (do { §r <- newSTRef «h»; when «Bool» (writeSTRef §r $! «h»); readSTRef §r }))"),
    ("h", "(case «Wrap h» of Wrap §x -> §x)"),
    // Hiding the same value anew
    ("Some", "(case «Held» of Held §x -> Some §x)"),
    ("Held", "(case «Some» of Some §x -> if «Bool» then Held §x else Held (weigh §x))"),
    ("Held", "(case «Tagged» of { Tagged §n §x -> if even §n then Held §x else Held §n; Both _ §x -> Held §x })"),
    ("Tagged", "(case «Held» of Held §x -> Tagged «Int» §x)"),
    ("Packed a", "(case «Sealed b» of Sealed §x §f -> Packed §x («Fun b a» . §f))"),
    ("Packed a", "(case «Church a» of Church §k -> §k Packed)"),
    ("Sealed a", "(case «Machine a» of Machine §s §f §g -> Sealed (§f §s) §g)"),
    ("Sealed a", "(case «Church a» of Church §k -> §k Sealed)"),
    ("Machine a", "(case «Machine a» of Machine §s §f §g -> Machine (§f §s) §f §g)"),
    ("Church a", "(case «Sealed a» of Sealed §x §f -> Church (\\§k -> §k §x §f))"),
    ("Church a", "(Church (\\§k -> if «Bool» then §k («Int» + 1) «Fun Int a» else §k «d» «Fun d a»))"),
    ("Stream a", "(appendStream «Stream a» «Stream a»)"),
    // Using them
    ("a", "(case «Held» of Held §x -> let §n = weigh §x in «n:Int ⊢ a»)"),
    ("a", "(case «Some» of Some §x -> §x `seq` «a»)"),
    ("a", "(case «Dyn» of Dyn §x -> maybe «a» «Fun d a» (cast §x))"),
    (
        "a",
        "(case «Dyn» of Dyn §x | Just (§n :: Int) <- cast §x -> «n:Int ⊢ a» | Just (§y :: ‹d›) <- cast §x -> «y:d ⊢ a» | otherwise -> «a»)",
    ),
    ("a", "(case «Packed a» of Packed §x §f -> §f §x)"),
    ("a", "(case «Sealed a» of Sealed §x §f -> §f §x)"),
    ("a", "(runMachine (few «Int») «Machine a»)"),
    ("a", "(case «Church a» of Church §k -> §k (\\ !§x §f -> §f §x))"),
    ("List a", "(take 8 (streamed «Stream a»))"),
    (
        "a",
        "(let { §k :: forall h. h -> (h -> ‹b›) -> ‹a›; §k !§x §f = let §r = §f §x in «r:b ⊢ a» } in if «Bool» then §k («Int» + 1) «Fun Int b» else §k «d» «Fun d b»)",
    ),
];

pub const ACTIONS: &[Form] = &[
    (
        "IO a",
        "(newIORef «h» >>= \\§r -> («IO h» >>= writeIORef §r) `orElse` return () >> readIORef §r >>= \\§x -> «x:h ⊢ IO a»)",
    ),
    ("IO a", "((«IO Held» >>= throwIO . Thrown) `catch` \\(Thrown §x) -> «x:Held ⊢ IO a»)"),
    ("IO a", "(evaluate «Held» >>= \\(Held §x) -> evaluate (weigh §x) >>= \\§n -> «n:Int ⊢ IO a»)"),
    ("IO h", "(evaluate «Bool» >>= \\§c -> if §c then evaluate «h» else «IO h»)"),
];
