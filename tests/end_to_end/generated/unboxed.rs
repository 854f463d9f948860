//! Forms with unlifted values, and with actions written as functions of the state. See `forms` for the notation.

use super::forms::Form;

pub const FORMS: &[Form] = &[
    // Numbers
    ("Int", "(case («Int», «Int») of (I# §x, I# §y) -> I# (§x *# №# -# uncheckedIShiftRA# §y 1#))"),
    ("Int", "(case «Int» of I# §x -> case addIntC# §x №# of { (# §y, 0# #) -> I# §y; _ -> «Int» })"),
    ("Double", "(case «Double» of D# §x -> D# (§x /## 3.0## +## int2Double# (unbox «Int»)))"),
    ("Bool", "(isTrue# (unbox «Int» <# unbox «Int»))"),
    ("a", "(let { §y = unbox «Int»; §x = I# §y } in «x:Int ⊢ a»)"),
    (
        "a",
        "(let { §g 0# §x = §x; §g §i §x = let §n = I# §i in §g (§i -# 1#) «n:Int, x:a ⊢ a» } in §g (unbox (few «Int»)) «a»)",
    ),
    // Tuples and sums
    ("a", "(case (# «b», unbox «Int» #) of (# §x, §i #) -> let §n = I# §i in «x:b, n:Int ⊢ a»)"),
    (
        "a",
        "(let §g §n = if §n > 1 then §g (§n - 1) else (# «n:Int ⊢ b», «d» #) in case §g (unknown «Int») of (# §x, §y #) -> «x:b, y:d ⊢ a»)",
    ),
    (
        "a",
        "(let { §f :: Int -> (# Int# | ‹b› #); §f §n = if §n > 1 then (# unbox «n:Int ⊢ Int» | #) else (# | «b» #) } in case §f (unknown «Int») of { (# §i | #) -> let §n = I# §i in «n:Int ⊢ a»; (# | §x #) -> «x:b ⊢ a» })",
    ),
    // State
    (
        "a",
        "(runST (ST (\\§s -> case newArray# 2# «a» §s of (# §t, §m #) -> readArray# §m (unbox («Int» `mod` 2)) (writeArray# §m 1# «a» §t))))",
    ),
    (
        "a",
        "(runRW# (\\§s -> case newMutVar# «a» §s of (# §t, §r #) -> let { §g 0# §u = case readMutVar# §r §u of { (# _, §x #) -> §x }; §g §i §u = case readMutVar# §r §u of { (# §w, §x #) -> §g (§i -# 1#) (writeMutVar# §r «x:a ⊢ a» §w) } } in §g (unbox (few «Int»)) §t))",
    ),
    (
        "Pair Int Int",
        "(runRW# (\\§s -> case newByteArray# 8# §s of (# §t, §m #) -> case readIntArray# §m 0# (writeIntArray# §m 0# (unbox «Int») §t) of (# §u, §x #) -> case readIntArray# §m 0# (writeInt8Array# §m 0# №# §u) of (# _, §y #) -> (I# §x, I# §y)))",
    ),
];

pub const ACTIONS: &[Form] = &[
    ("IO a", "(IO (\\§s -> case unIO «IO b» §s of (# §t, §x #) -> unIO «x:b ⊢ IO a» §t))"),
    ("IO d", "(IO (\\§s -> let !(# §t, _ #) = unIO «IO b» §s in seq# «d» §t))"),
    ("IO a", "(IO (catch# (unIO «IO a») (\\_ -> unIO «IO a»)))"),
];
