//! Every primitive, one to a row.

use super::foreign::Foreign;
use super::{Access, Effect, Shape, Signature};

macro_rules! primitives {
    ($($(#[$doc:meta])* $variant:ident $name:ident($($argument:ident),*) -> $result:ident, $effect:ident, $access:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Primitive {
            $($(#[$doc])* $variant,)*
            /// A call of C, which has no row.
            Foreign(&'static Foreign),
        }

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
                    },)*
                    Primitive::Foreign(foreign) => &foreign.signature,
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
    /// Marks an expression in which more is known of some types than outside it, such as a branch for a GADT constructor.
    Guarded guarded(Lazy) -> Lazy, Total, Expanded;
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
    /// `a -> IO a`, where the optimiser must take the result for a new value each time that the action runs.
    Anchor anchor(Lazy) -> Lazy, Io, Plain;

    /// `SomeException -> a`.
    Raise raise(Lazy) -> Never, Partial, Frame;
    /// `SomeException -> IO a`.
    RaiseIo raise_io(Lazy) -> Never, Io, Frame;
    /// `IO a -> (SomeException -> IO a) -> IO a`.
    Catch catch(Lazy, Lazy) -> Lazy, Io, Frame;
    /// The tag of the running task's `MaskingState`.
    MaskingState masking_state() -> Int, Io, Pe;
    SetMaskingState set_masking_state(Int) -> Unit, Io, Pe;
    /// Evaluates to full normal form.
    Normalise normalise(Value) -> Value, Partial, Frame;
    /// Evaluates the suspension on PE 0, where IO runs.
    OnMainPe on_main_pe(Lazy) -> Value, Partial, Frame;
    /// The number of PEs in the job.
    PeCount pe_count() -> Int, Pure, Pe;
    /// A mark of this PE, and the evaluation of a suspension on the PE that made a mark.
    NewHome new_home() -> Value, Io, Pe;
    AtHome at_home(Value, Lazy) -> Value, Partial, Frame;
    /// The number of a new weak pointer, from its key, its value, and its finaliser or `()`.
    WeakNew weak_new(Lazy, Lazy, Lazy) -> Int, Io, Pe;
    /// `Just` a weak pointer's value, unless it is dead.
    WeakRead weak_read(Int) -> Value, Io, Pe;
    /// Makes a weak pointer dead, and gives `Just` its finaliser if that is yet to run.
    WeakKill weak_kill(Int) -> Value, Io, Pe;
    /// An object whose death closes the handle.
    HandleKeeper handle_keeper(Int) -> Value, Io, Pe;

    BoxInt box_int(Int) -> Value, Total, Pe;
    UnboxInt unbox_int(Value) -> Int, Total, Plain;
    /// The tag of any constructor.
    TagOf tag_of(Value) -> Int, Total, Plain;
    /// The constructor without fields that has this tag.
    FromTag from_tag(Int) -> Value, Total, Plain;
    /// Whether the reference is evaluated, or is a suspension that has been updated.
    IsReady is_ready(Lazy) -> Bool, Total, Plain;
    /// The value of a reference that `is_ready` has accepted.
    ReadyValue ready_value(Lazy) -> Value, Pure, Plain;
    /// A `Static::Text`, which is never empty, as a list in front of the second argument.
    UnpackText unpack_text(Value, Lazy) -> Value, Pure, Pe;
    /// A list that is not empty, and then another.
    AppendCells append_cells(Value, Lazy) -> Value, Pure, Pe;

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
    /// `IntEq`, as the first step of a loop that it ends within a few hundred turns. Such a loop needs no poll.
    EndsStrip ends_strip(Int, Int) -> Bool, Total, Plain;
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
    /// The two divisions need a divisor other than 0.
    WordQuot word_quot(Int, Int) -> Int, Pure, Plain;
    WordRem word_rem(Int, Int) -> Int, Pure, Plain;
    WordToDouble word_to_double(Int) -> Double, Total, Plain;
    IntToFloat int_to_float(Int) -> Double, Total, Plain;
    /// Of the magnitudes.
    IntGcd int_gcd(Int, Int) -> Int, Pure, Plain;
    IntPopCount int_pop_count(Int) -> Int, Total, Plain;
    IntLeadingZeros int_leading_zeros(Int) -> Int, Total, Plain;
    IntTrailingZeros int_trailing_zeros(Int) -> Int, Total, Plain;
    WordSwapBytes word_swap_bytes(Int) -> Int, Total, Plain;
    WordReverseBits word_reverse_bits(Int) -> Int, Total, Plain;
    /// The three keep that many low bits, and extend the sign.
    IntNarrow8 int_narrow8(Int) -> Int, Total, Plain;
    IntNarrow16 int_narrow16(Int) -> Int, Total, Plain;
    IntNarrow32 int_narrow32(Int) -> Int, Total, Plain;

    DoubleAdd double_add(Double, Double) -> Double, Total, Plain;
    DoubleSub double_sub(Double, Double) -> Double, Total, Plain;
    DoubleMul double_mul(Double, Double) -> Double, Total, Plain;
    DoubleDivide double_divide(Double, Double) -> Double, Total, Plain;
    DoubleNegate double_negate(Double) -> Double, Total, Plain;
    DoubleEq double_eq(Double, Double) -> Bool, Total, Plain;
    DoubleLt double_lt(Double, Double) -> Bool, Total, Plain;
    DoubleLe double_le(Double, Double) -> Bool, Total, Plain;
    FloatAdd float_add(Double, Double) -> Double, Total, Plain;
    FloatSub float_sub(Double, Double) -> Double, Total, Plain;
    FloatMul float_mul(Double, Double) -> Double, Total, Plain;
    FloatDivide float_divide(Double, Double) -> Double, Total, Plain;
    /// Rounds to the nearest `Float`.
    DoubleToFloat double_to_float(Double) -> Double, Total, Plain;
    /// Truncates.
    DoubleToInt double_to_int(Double) -> Int, Total, Plain;
    /// The three round to an `Int`; `double_round` takes a tie to the even neighbour.
    DoubleFloor double_floor(Double) -> Int, Total, Plain;
    DoubleCeiling double_ceiling(Double) -> Int, Total, Plain;
    DoubleRound double_round(Double) -> Int, Total, Plain;
    DoubleAbs double_abs(Double) -> Double, Total, Plain;
    DoubleSqrt double_sqrt(Double) -> Double, Total, Plain;
    DoubleToBits double_to_bits(Double) -> Int, Total, Plain;
    DoubleFromBits double_from_bits(Int) -> Double, Total, Plain;
    FloatToBits float_to_bits(Double) -> Int, Total, Plain;
    FloatFromBits float_from_bits(Int) -> Double, Total, Plain;
    /// The halves of `decodeFloat`.
    DoubleMantissa double_mantissa(Double) -> Int, Total, Plain;
    DoubleExponent double_exponent(Double) -> Int, Total, Plain;
    FloatMantissa float_mantissa(Double) -> Int, Total, Plain;
    FloatExponent float_exponent(Double) -> Int, Total, Plain;
    /// `encodeFloat`.
    DoubleEncode double_encode(Value, Int) -> Double, Pure, Plain;
    FloatEncode float_encode(Value, Int) -> Double, Pure, Plain;

    DoubleExp double_exp(Double) -> Double, Total, Plain;
    DoubleLog double_log(Double) -> Double, Total, Plain;
    DoubleSin double_sin(Double) -> Double, Total, Plain;
    DoubleCos double_cos(Double) -> Double, Total, Plain;
    DoubleTan double_tan(Double) -> Double, Total, Plain;
    DoubleAsin double_asin(Double) -> Double, Total, Plain;
    DoubleAcos double_acos(Double) -> Double, Total, Plain;
    DoubleAtan double_atan(Double) -> Double, Total, Plain;
    DoubleSinh double_sinh(Double) -> Double, Total, Plain;
    DoubleCosh double_cosh(Double) -> Double, Total, Plain;
    DoubleTanh double_tanh(Double) -> Double, Total, Plain;
    DoubleAsinh double_asinh(Double) -> Double, Total, Plain;
    DoubleAcosh double_acosh(Double) -> Double, Total, Plain;
    DoubleAtanh double_atanh(Double) -> Double, Total, Plain;
    DoubleLog1p double_log1p(Double) -> Double, Total, Plain;
    DoubleExpm1 double_expm1(Double) -> Double, Total, Plain;
    DoublePower double_power(Double, Double) -> Double, Total, Plain;
    FloatExp float_exp(Double) -> Double, Total, Plain;
    FloatLog float_log(Double) -> Double, Total, Plain;
    FloatSin float_sin(Double) -> Double, Total, Plain;
    FloatCos float_cos(Double) -> Double, Total, Plain;
    FloatTan float_tan(Double) -> Double, Total, Plain;
    FloatAsin float_asin(Double) -> Double, Total, Plain;
    FloatAcos float_acos(Double) -> Double, Total, Plain;
    FloatAtan float_atan(Double) -> Double, Total, Plain;
    FloatSinh float_sinh(Double) -> Double, Total, Plain;
    FloatCosh float_cosh(Double) -> Double, Total, Plain;
    FloatTanh float_tanh(Double) -> Double, Total, Plain;
    FloatAsinh float_asinh(Double) -> Double, Total, Plain;
    FloatAcosh float_acosh(Double) -> Double, Total, Plain;
    FloatAtanh float_atanh(Double) -> Double, Total, Plain;
    FloatLog1p float_log1p(Double) -> Double, Total, Plain;
    FloatExpm1 float_expm1(Double) -> Double, Total, Plain;
    FloatPower float_power(Double, Double) -> Double, Total, Plain;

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
    /// -1, 0 or 1: the sign of the difference.
    IntegerCompare integer_compare(Value, Value) -> Int, Total, Plain;
    /// -1, 0 or 1.
    IntegerSign integer_sign(Value) -> Int, Total, Plain;
    IntegerAbs integer_abs(Value) -> Value, Pure, Pe;
    /// Whether it fits in 63 bits.
    IntegerIsSmall integer_is_small(Value) -> Bool, Total, Plain;
    /// The six divisions need a divisor other than 0. The last two return a pair.
    IntegerQuot integer_quot(Value, Value) -> Value, Pure, Pe;
    IntegerRem integer_rem(Value, Value) -> Value, Pure, Pe;
    IntegerDiv integer_div(Value, Value) -> Value, Pure, Pe;
    IntegerMod integer_mod(Value, Value) -> Value, Pure, Pe;
    IntegerQuotRem integer_quot_rem(Value, Value) -> Value, Pure, Pe;
    IntegerDivMod integer_div_mod(Value, Value) -> Value, Pure, Pe;
    /// Whether the quotient is so short that it costs almost nothing without the remainder.
    IntegerQuotientIsShort integer_quotient_is_short(Value, Value) -> Bool, Total, Plain;
    IntegerGcd integer_gcd(Value, Value) -> Value, Pure, Pe;
    /// The exponent, and the counts and positions of bits below, must not be negative.
    IntegerPower integer_power(Value, Int) -> Value, Pure, Pe;
    IntegerAnd integer_and(Value, Value) -> Value, Pure, Pe;
    IntegerOr integer_or(Value, Value) -> Value, Pure, Pe;
    IntegerXor integer_xor(Value, Value) -> Value, Pure, Pe;
    IntegerShiftLeft integer_shift_left(Value, Int) -> Value, Pure, Pe;
    IntegerShiftRight integer_shift_right(Value, Int) -> Value, Pure, Pe;
    IntegerTestBit integer_test_bit(Value, Int) -> Bool, Pure, Plain;
    /// The ones in the magnitude.
    IntegerPopCount integer_pop_count(Value) -> Int, Pure, Plain;
    IntegerToFloat integer_to_float(Value) -> Double, Pure, Plain;
    RatioToFloat ratio_to_float(Value, Value) -> Double, Pure, Plain;
    /// Truncates.
    DoubleToInteger double_to_integer(Double) -> Value, Pure, Pe;
    /// The number that a string of digits denotes in a base from 2 to 36.
    DigitsToInteger digits_to_integer(Int, Lazy) -> Value, Partial, Frame;
    /// The `Double` nearest to an `Integer` times a power of ten.
    DecimalToDouble decimal_to_double(Value, Int) -> Double, Pure, Plain;
    DecimalToFloat decimal_to_float(Value, Int) -> Double, Pure, Plain;

    /// The four put the text of `show` in front of a string.
    ShowInt show_int(Int, Lazy) -> Value, Pure, Pe;
    ShowInteger show_integer(Value, Lazy) -> Value, Pure, Pe;
    ShowDouble show_double(Double, Lazy) -> Value, Pure, Pe;
    ShowFloat show_float(Double, Lazy) -> Value, Pure, Pe;
    /// `floatToDigits 10` of the magnitude: a pair of the digits and the exponent.
    DoubleDigits double_digits(Double) -> Value, Pure, Pe;
    FloatDigits float_digits(Double) -> Value, Pure, Pe;
    /// Puts a character, as a literal spells it, in front of a string. It escapes neither kind of quote.
    ShowCharacter show_character(Int, Lazy) -> Value, Pure, Pe;

    /// The tag of the character's `GeneralCategory`.
    CharCategory char_category(Int) -> Int, Total, Plain;
    CharToUpper char_to_upper(Int) -> Int, Total, Plain;
    CharToLower char_to_lower(Int) -> Int, Total, Plain;
    CharToTitle char_to_title(Int) -> Int, Total, Plain;

    /// Whether two mutable objects are one.
    SameObject same_object(Value, Value) -> Bool, Total, Plain;
    RefNew ref_new(Lazy) -> Value, State, Pe;
    RefRead ref_read(Value) -> Lazy, State, Plain;
    RefWrite ref_write(Value, Lazy) -> Unit, State, Pe;

    /// A mutable array of that many copies. No array primitive checks an index.
    ArrayNew array_new(Int, Lazy) -> Value, State, Frame;
    ArrayRead array_read(Value, Int) -> Lazy, State, Plain;
    ArrayWrite array_write(Value, Int, Lazy) -> Unit, State, Pe;
    ArrayIndex array_index(Value, Int) -> Lazy, Pure, Plain;
    /// A mutable copy.
    ArrayCopy array_copy(Value) -> Value, State, Frame;
    /// Makes the array immutable where it is, so that other PEs may have copies.
    ArrayFreeze array_freeze(Value) -> Value, State, Pe;

    /// A mutable array of unboxed elements, all zero, from their number and their width in bits.
    PackedNew packed_new(Int, Int) -> Value, State, Frame;
    /// Copies the first element, of that width in bits, over all the others.
    PackedSpread packed_spread(Value, Int) -> Unit, State, Plain;
    PackedCopy packed_copy(Value) -> Value, State, Frame;
    PackedFreeze packed_freeze(Value) -> Value, State, Pe;
    PackedReadBit packed_read_bit(Value, Int) -> Bool, State, Plain;
    PackedIndexBit packed_index_bit(Value, Int) -> Bool, Pure, Plain;
    PackedWriteBit packed_write_bit(Value, Int, Int) -> Unit, State, Plain;
    PackedReadU8 packed_read_u8(Value, Int) -> Int, State, Plain;
    PackedIndexU8 packed_index_u8(Value, Int) -> Int, Pure, Plain;
    PackedWriteU8 packed_write_u8(Value, Int, Int) -> Unit, State, Plain;
    PackedReadU16 packed_read_u16(Value, Int) -> Int, State, Plain;
    PackedIndexU16 packed_index_u16(Value, Int) -> Int, Pure, Plain;
    PackedWriteU16 packed_write_u16(Value, Int, Int) -> Unit, State, Plain;
    PackedReadU32 packed_read_u32(Value, Int) -> Int, State, Plain;
    PackedIndexU32 packed_index_u32(Value, Int) -> Int, Pure, Plain;
    PackedWriteU32 packed_write_u32(Value, Int, Int) -> Unit, State, Plain;
    PackedReadU64 packed_read_u64(Value, Int) -> Int, State, Plain;
    PackedIndexU64 packed_index_u64(Value, Int) -> Int, Pure, Plain;
    PackedWriteU64 packed_write_u64(Value, Int, Int) -> Unit, State, Plain;
    PackedReadF32 packed_read_f32(Value, Int) -> Double, State, Plain;
    PackedIndexF32 packed_index_f32(Value, Int) -> Double, Pure, Plain;
    PackedWriteF32 packed_write_f32(Value, Int, Double) -> Unit, State, Plain;
    PackedReadF64 packed_read_f64(Value, Int) -> Double, State, Plain;
    PackedIndexF64 packed_index_f64(Value, Int) -> Double, Pure, Plain;
    PackedWriteF64 packed_write_f64(Value, Int, Double) -> Unit, State, Plain;

    /// The high word of a product.
    IntMulHigh int_mul_high(Int, Int) -> Int, Total, Plain;
    WordMulHigh word_mul_high(Int, Int) -> Int, Total, Plain;
    /// The low word of the quotient of a high and a low word by a divisor.
    WordQuotWide word_quot_wide(Int, Int, Int) -> Int, Pure, Plain;
    /// 1 if the two are one reference, and otherwise 0.
    SameReference same_reference(Lazy, Lazy) -> Int, Pure, Plain;
    /// `a -> IO b -> IO b`: the first argument stays alive while the action runs.
    KeepAlive keep_alive(Lazy, Lazy) -> Lazy, Io, Frame;

    /// The elements of an array, or the bytes of a byte array. The second is for one that may shrink.
    ObjectLength object_length(Value) -> Int, Pure, Plain;
    ObjectLengthNow object_length_now(Value) -> Int, State, Plain;
    ArrayThaw array_thaw(Value) -> Value, State, Pe;
    /// Takes a source and an index, a target and an index, and a count. So does `bytes_copy`.
    ArrayCopyRange array_copy_range(Value, Int, Value, Int, Int) -> Unit, State, Pe;
    /// A mutable byte array with arbitrary contents. The `packed` primitives work on it too.
    BytesNew bytes_new(Int) -> Value, State, Frame;
    /// One that never moves. Its first byte is at a multiple of 16, or of the second number.
    BytesNewPinned bytes_new_pinned(Int) -> Value, State, Frame;
    BytesNewAligned bytes_new_aligned(Int, Int) -> Value, State, Frame;
    BytesIsPinned bytes_is_pinned(Value) -> Int, Pure, Plain;
    BytesAddress bytes_address(Value) -> Int, State, Plain;
    BytesShrink bytes_shrink(Value, Int) -> Unit, State, Plain;
    BytesCopy bytes_copy(Value, Int, Value, Int, Int) -> Unit, State, Plain;
    BytesToMemory bytes_to_memory(Value, Int, Int, Int) -> Unit, State, Plain;
    BytesFromMemory bytes_from_memory(Int, Value, Int, Int) -> Unit, State, Plain;
    /// Takes an offset, a count and a byte.
    BytesFill bytes_fill(Value, Int, Int, Int) -> Unit, State, Plain;
    BytesCompare bytes_compare(Value, Int, Value, Int, Int) -> Int, Pure, Plain;
    /// These six take an offset in bytes, which need not be aligned.
    BytesReadU16 bytes_read_u16(Value, Int) -> Int, State, Plain;
    BytesWriteU16 bytes_write_u16(Value, Int, Int) -> Unit, State, Plain;
    BytesReadU32 bytes_read_u32(Value, Int) -> Int, State, Plain;
    BytesWriteU32 bytes_write_u32(Value, Int, Int) -> Unit, State, Plain;
    BytesReadU64 bytes_read_u64(Value, Int) -> Int, State, Plain;
    BytesWriteU64 bytes_write_u64(Value, Int, Int) -> Unit, State, Plain;

    /// The `memory` primitives take an address as the machine has it, and check nothing.
    MemoryReadU8 memory_read_u8(Int) -> Int, State, Plain;
    MemoryWriteU8 memory_write_u8(Int, Int) -> Unit, State, Plain;
    MemoryReadU16 memory_read_u16(Int) -> Int, State, Plain;
    MemoryWriteU16 memory_write_u16(Int, Int) -> Unit, State, Plain;
    MemoryReadU32 memory_read_u32(Int) -> Int, State, Plain;
    MemoryWriteU32 memory_write_u32(Int, Int) -> Unit, State, Plain;
    MemoryReadU64 memory_read_u64(Int) -> Int, State, Plain;
    MemoryWriteU64 memory_write_u64(Int, Int) -> Unit, State, Plain;
    MemoryReadF32 memory_read_f32(Int) -> Double, State, Plain;
    MemoryWriteF32 memory_write_f32(Int, Double) -> Unit, State, Plain;
    MemoryReadF64 memory_read_f64(Int) -> Double, State, Plain;
    MemoryWriteF64 memory_write_f64(Int, Double) -> Unit, State, Plain;
    /// Takes a target, a source and a count.
    MemoryCopy memory_copy(Int, Int, Int) -> Unit, State, Plain;
    /// Takes a target, a byte and a count.
    MemoryFill memory_fill(Int, Int, Int) -> Unit, State, Plain;
    /// For these three, see the runtime's note "addresses across ranks".
    AddressIsHere address_is_here(Int) -> Bool, State, Pe;
    AddressAddRank address_add_rank(Int) -> Int, State, Pe;
    AddressRemoveRank address_remove_rank(Int) -> Int, State, Pe;

    ErrnoGet errno_get() -> Int, State, Plain;
    ErrnoSet errno_set(Int) -> Unit, State, Plain;
    /// From a stable pointer to the address of a C function, and back.
    CallbackNew callback_new(Int) -> Int, State, Plain;
    CallbackFree callback_free(Int) -> Int, State, Plain;
    /// Takes a C function, whether it has an environment, that, and an address. Gives a number for `finaliser_run`.
    FinaliserNew finaliser_new(Int, Int, Int, Int) -> Int, State, Plain;
    FinaliserRun finaliser_run(Int) -> Unit, Io, Plain;
    /// The two take a handle, an address and a count. A read ends early at the end of the file, and may as soon as it
    /// has as many bytes as its last argument says. It gives their number.
    HandlePutBytes handle_put_bytes(Int, Int, Int) -> Unit, Io, Frame;
    HandleGetBytes handle_get_bytes(Int, Int, Int, Int) -> Int, Io, Frame;

    /// A handle is an `Int`, and 0 to 2 are the standard ones. These primitives raise an `IOError` when they fail.
    /// This one takes a path and the tag of an `IOMode`.
    HandleOpen handle_open(Lazy, Int) -> Int, Io, Frame;
    /// Creates a file in a directory, with a new name like the template.
    HandleOpenTemporary handle_open_temporary(Lazy, Lazy) -> Int, Io, Frame;
    HandleClose handle_close(Int) -> Unit, Io, Frame;
    HandleFlush handle_flush(Int) -> Unit, Io, Frame;
    HandlePutChar handle_put_char(Int, Int) -> Unit, Io, Frame;
    HandlePutString handle_put_string(Int, Lazy) -> Unit, Io, Frame;
    HandlePutLine handle_put_line(Int, Lazy) -> Unit, Io, Frame;
    HandleGetChar handle_get_char(Int) -> Int, Io, Frame;
    HandleLookAhead handle_look_ahead(Int) -> Int, Io, Frame;
    HandleGetLine handle_get_line(Int) -> Value, Io, Frame;
    HandleAtEnd handle_at_end(Int) -> Bool, Io, Frame;
    /// Waits for input for at most that many milliseconds.
    HandleWait handle_wait(Int, Int) -> Bool, Io, Frame;
    /// Gives the handle over to `handle_get_chunk`.
    HandleSemiClose handle_semi_close(Int) -> Unit, Io, Frame;
    /// The next piece of input in front of a string; or at the end the empty string, and then it closes the handle.
    HandleGetChunk handle_get_chunk(Int, Lazy) -> Value, Io, Frame;
    /// Takes the tag of a `SeekMode` and an offset.
    HandleSeek handle_seek(Int, Int, Int) -> Unit, Io, Frame;
    /// Reads or changes the property that has this tag in the `Property` of `System.IO`.
    HandleGet handle_get(Int, Int) -> Int, Io, Frame;
    HandleSet handle_set(Int, Int, Int) -> Unit, Io, Frame;
    /// The path, or a name such as `<stdin>`.
    HandleName handle_name(Int) -> Value, Pure, Pe;

    /// The three give an `Either`, with the kind of failure and its text on the left. This one takes the tag of a
    /// `Change`, two paths and a number.
    PathChange path_change(Int, Lazy, Lazy, Int) -> Value, Io, Frame;
    /// The names that answer the `Query` with this tag.
    PathQuery path_query(Int, Lazy) -> Value, Io, Frame;
    /// A list of the mode, the size, and the seconds and nanoseconds of the last access and the last modification.
    /// Unless the number is 0, a link is followed.
    PathStatus path_status(Int, Lazy) -> Value, Io, Frame;

    /// The nanoseconds on the `Clock` with this tag.
    ClockTime clock_time(Int) -> Int, Io, Plain;
    /// Twice the seconds that the local zone is ahead at a time, plus 1 if that is summer time.
    ZoneOffset zone_offset(Int) -> Int, Io, Plain;
    ZoneName zone_name(Int) -> Value, Io, Pe;
    /// The kind of processor, such as `x86_64`.
    Architecture architecture() -> Value, Pure, Pe;

    Arguments arguments() -> Value, Io, Pe;
    ProgramName program_name() -> Value, Io, Pe;
    /// Takes the program's name and its arguments, as one list.
    SetCommandLine set_command_line(Lazy) -> Unit, Io, Frame;
    /// The environment, as a list of pairs.
    Environment environment() -> Value, Io, Pe;
    /// Sets a variable, or removes it if the text is empty.
    SetEnvironment set_environment(Lazy, Lazy) -> Unit, Io, Frame;
    /// The processor time used, in nanoseconds.
    CpuTime cpu_time() -> Int, Io, Plain;
    CollectGarbage collect_garbage() -> Unit, Io, Frame;
    /// Writes a line to standard error, from any PE.
    TraceLine trace_line(Lazy) -> Unit, Io, Frame;
    /// Flushes standard output, and writes the program's name and the message to standard error.
    ReportUncaught report_uncaught(Lazy) -> Unit, Io, Frame;
    /// Ends the job with this status, or by a signal if it is negative.
    ExitJob exit_job(Int) -> Never, Io, Frame;
}
