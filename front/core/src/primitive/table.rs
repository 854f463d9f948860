//! Every primitive, one to a row.

use super::{Access, Effect, Shape, Signature};

macro_rules! primitives {
    ($($(#[$doc:meta])* $variant:ident $name:ident($($argument:ident),*) -> $result:ident, $effect:ident, $access:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Primitive { $($(#[$doc])* $variant),* }

        impl Primitive {
            pub const ALL: &[Primitive] = &[$(Primitive::$variant),*];

            pub fn signature(self) -> &'static Signature {
                match self {
                    $(Primitive::$variant => &Signature {
                        name: stringify!($name),
                        arguments: &[$(Shape::$argument),*],
                        result: Shape::$result,
                        effect: Effect::$effect,
                        access: Access::$access,
                    }),*
                }
            }
        }
    };
}

primitives! {
    /// `a -> b`, between types with one representation: `Char` and `Int`, say, or `IO a` and `ST s a`.
    Coerce coerce(Lazy) -> Lazy, Total, Expanded;
    /// `a -> b`, where the optimiser must not learn the argument's shape from the result's uses.
    Opaque opaque(Lazy) -> Lazy, Total, Plain;
    /// `a -> b -> b`.
    Seq seq(Lazy, Lazy) -> Lazy, Total, Expanded;
    /// `a -> b -> b`, in that order.
    Pseq pseq(Lazy, Lazy) -> Lazy, Total, Expanded;
    /// `(a -> b) -> a -> b`, applied to a lambda: promises that it is called at most once.
    OneShot one_shot(Lazy) -> Lazy, Total, Expanded;
    /// `a -> IO a`, and the same in `ST`.
    ReturnIo return_io(Lazy) -> Lazy, State, Expanded;
    /// `IO a -> (a -> IO b) -> IO b`, and the same in `ST`.
    BindIo bind_io(Lazy, Lazy) -> Lazy, State, Expanded;
    /// `IO a -> a`, and the same in `ST`: runs the action on the PE that demands the result.
    RunIo run_io(Lazy) -> Lazy, Partial, Expanded;
    /// `a -> IO a`.
    Evaluate evaluate(Lazy) -> Lazy, Io, Expanded;

    /// `SomeException -> a`.
    Raise raise(Lazy) -> Never, Partial, Frame;
    /// `SomeException -> IO a`.
    RaiseIo raise_io(Lazy) -> Never, Io, Frame;
    /// `IO a -> (SomeException -> IO a) -> IO a`.
    Catch catch(Lazy, Lazy) -> Lazy, Io, Frame;
    /// Evaluates to full normal form.
    Normalise normalise(Value) -> Value, Partial, Frame;
    /// Evaluates the suspension on PE 0, where IO runs.
    OnMainPe on_main_pe(Lazy) -> Value, Partial, Frame;
    /// The number of PEs in the job.
    PeCount pe_count() -> Int, Pure, Pe;

    BoxInt box_int(Int) -> Value, Total, Pe;
    UnboxInt unbox_int(Value) -> Int, Total, Plain;
    /// The tag of any constructor.
    TagOf tag_of(Value) -> Int, Total, Plain;
    /// The constructor without fields that has this tag.
    FromTag from_tag(Int) -> Value, Total, Plain;
    /// A `Static::Text` as a list, in front of the second argument.
    UnpackText unpack_text(Value, Lazy) -> Lazy, Pure, Pe;

    IntAdd int_add(Int, Int) -> Int, Total, Plain;
    IntSub int_sub(Int, Int) -> Int, Total, Plain;
    IntMul int_mul(Int, Int) -> Int, Total, Plain;
    IntNegate int_negate(Int) -> Int, Total, Plain;
    /// The four divisions need a divisor other than 0. With -1 they wrap.
    IntQuot int_quot(Int, Int) -> Int, Pure, Plain;
    IntRem int_rem(Int, Int) -> Int, Pure, Plain;
    IntDiv int_div(Int, Int) -> Int, Pure, Plain;
    IntMod int_mod(Int, Int) -> Int, Pure, Plain;
    IntEq int_eq(Int, Int) -> Bool, Total, Plain;
    IntNe int_ne(Int, Int) -> Bool, Total, Plain;
    IntLt int_lt(Int, Int) -> Bool, Total, Plain;
    IntLe int_le(Int, Int) -> Bool, Total, Plain;
    IntAnd int_and(Int, Int) -> Int, Total, Plain;
    IntOr int_or(Int, Int) -> Int, Total, Plain;
    IntXor int_xor(Int, Int) -> Int, Total, Plain;
    /// The three shifts take their count modulo 64.
    IntShiftLeft int_shift_left(Int, Int) -> Int, Total, Plain;
    IntShiftRight int_shift_right(Int, Int) -> Int, Total, Plain;
    WordShiftRight word_shift_right(Int, Int) -> Int, Total, Plain;
    WordLt word_lt(Int, Int) -> Bool, Total, Plain;
    IntToDouble int_to_double(Int) -> Double, Total, Plain;

    DoubleAdd double_add(Double, Double) -> Double, Total, Plain;
    DoubleSub double_sub(Double, Double) -> Double, Total, Plain;
    DoubleMul double_mul(Double, Double) -> Double, Total, Plain;
    DoubleDivide double_divide(Double, Double) -> Double, Total, Plain;
    DoubleNegate double_negate(Double) -> Double, Total, Plain;
    DoubleEq double_eq(Double, Double) -> Bool, Total, Plain;
    DoubleLt double_lt(Double, Double) -> Bool, Total, Plain;
    DoubleLe double_le(Double, Double) -> Bool, Total, Plain;
    /// Rounds to the nearest `Float`.
    DoubleToFloat double_to_float(Double) -> Double, Total, Plain;
    /// Truncates.
    DoubleToInt double_to_int(Double) -> Int, Total, Plain;

    IntToInteger int_to_integer(Int) -> Value, Total, Pe;
    WordToInteger word_to_integer(Int) -> Value, Total, Pe;
    /// The low 64 bits.
    IntegerToInt integer_to_int(Value) -> Int, Total, Plain;
    IntegerToDouble integer_to_double(Value) -> Double, Pure, Plain;
    /// The `Double` nearest to a numerator over a denominator.
    RatioToDouble ratio_to_double(Value, Value) -> Double, Pure, Plain;
    IntegerAdd integer_add(Value, Value) -> Value, Pure, Pe;
    IntegerSub integer_sub(Value, Value) -> Value, Pure, Pe;
    IntegerMul integer_mul(Value, Value) -> Value, Pure, Pe;
    IntegerNegate integer_negate(Value) -> Value, Pure, Pe;
    IntegerEq integer_eq(Value, Value) -> Bool, Total, Plain;
    IntegerLt integer_lt(Value, Value) -> Bool, Total, Plain;
    IntegerLe integer_le(Value, Value) -> Bool, Total, Plain;
}
