//! The loops over limbs that all big arithmetic comes down to. Slices that go together have one length.
//!
//! On x86-64, assembly takes the limbs in blocks of four, because a compiler does not keep carries in the flags
//! across iterations. Portable code takes the rest.

use std::cmp::Ordering;

/// `sum = a + b`. Returns the carry.
#[inline]
pub fn add(sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    assert!(sum.len() == a.len() && a.len() == b.len());
    // SAFETY: the lengths agree.
    unsafe { add_raw(sum.as_mut_ptr(), a.as_ptr(), b) }
}

/// `sum += b`. Returns the carry.
#[inline]
pub fn add_to(sum: &mut [u64], b: &[u64]) -> bool {
    assert!(sum.len() == b.len());
    let sum = sum.as_mut_ptr();
    // SAFETY: the lengths agree.
    unsafe { add_raw(sum, sum, b) }
}

/// `difference = a - b`. Returns the borrow.
#[inline]
pub fn subtract(difference: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    assert!(difference.len() == a.len() && a.len() == b.len());
    // SAFETY: the lengths agree.
    unsafe { subtract_raw(difference.as_mut_ptr(), a.as_ptr(), b) }
}

/// `difference -= b`. Returns the borrow.
#[inline]
pub fn subtract_from(difference: &mut [u64], b: &[u64]) -> bool {
    assert!(difference.len() == b.len());
    let difference = difference.as_mut_ptr();
    // SAFETY: the lengths agree.
    unsafe { subtract_raw(difference, difference, b) }
}

/// Defines `out = a ± b` for as many limbs as `b` has. `out` may be `a`.
macro_rules! carry_chain {
    ($name:ident, $instruction:literal, $step:ident) => {
        #[inline]
        unsafe fn $name(out: *mut u64, a: *const u64, b: &[u64]) -> bool {
            #[allow(unused_mut)]
            let (mut done, mut carry) = (0, 0_u8);
            #[cfg(target_arch = "x86_64")]
            if b.len() >= 4 {
                done = b.len() & !3;
                std::arch::asm!(
                    "clc",
                    ".p2align 5",
                    "2:",
                    ".irp at, 0, 8, 16, 24",
                    "mov {limb}, [{a} + \\at]",
                    concat!($instruction, " {limb}, [{b} + \\at]"),
                    "mov [{out} + \\at], {limb}",
                    ".endr",
                    "lea {a}, [{a} + 32]",
                    "lea {b}, [{b} + 32]",
                    "lea {out}, [{out} + 32]",
                    "dec {blocks}",
                    "jnz 2b",
                    "setc {carry}",
                    a = inout(reg) a => _, b = inout(reg) b.as_ptr() => _, out = inout(reg) out => _,
                    blocks = inout(reg) done / 4 => _, limb = out(reg) _, carry = out(reg_byte) carry,
                    options(nostack),
                );
            }
            let mut carry = carry != 0;
            for (at, &limb) in b.iter().enumerate().skip(done) {
                (*out.add(at), carry) = (*a.add(at)).$step(limb, carry);
            }
            carry
        }
    };
}

carry_chain!(add_raw, "adc", carrying_add);
carry_chain!(subtract_raw, "sbb", borrowing_sub);

/// Adds a limb at the low end. Returns whether it carries out of the top.
#[inline]
pub fn carry_into(limbs: &mut [u64], mut carry: u64) -> bool {
    for limb in limbs {
        let overflowed;
        (*limb, overflowed) = limb.overflowing_add(carry);
        if !overflowed {
            return false;
        }
        carry = 1;
    }
    carry != 0
}

/// Subtracts a borrow at the low end. Returns whether it borrows out of the top.
#[inline]
pub fn borrow_from(limbs: &mut [u64], mut borrow: bool) -> bool {
    for limb in limbs {
        if !borrow {
            break;
        }
        (*limb, borrow) = limb.overflowing_sub(1);
    }
    borrow
}

/// Whether the processor has `mulx` and the two separate carry chains.
#[inline(always)]
pub fn has_fast_products() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2");
    #[cfg(not(target_arch = "x86_64"))]
    return false;
}

/// The `WIDTH` of a product loop that takes slices of any length, on any processor.
pub const ANY: usize = 0;

/// Calls a function with `WIDTH` as the length of its rows if that is short, and otherwise [`ANY`]. With few limbs, the
/// overhead of a loop would be most of the work.
macro_rules! with_width {
    ($width:expr, $function:ident $arguments:tt) => {
        kernel::with_width!($width, $function $arguments, 2 3 4 5 6 7 8 9 10 11 12)
    };
    ($width:expr, $function:ident $arguments:tt, $($fixed:literal)*) => {
        match $width {
            $($fixed if kernel::has_fast_products() => $function::<$fixed> $arguments,)*
            _ => $function::<{ kernel::ANY }> $arguments,
        }
    };
}
pub(super) use with_width;

/// The assembly for so many limbs. `limb` is the low half of a product, and `carry` the high half of the one before.
#[cfg(target_arch = "x86_64")]
macro_rules! product_steps {
    ($count:literal, $combine:literal) => {
        concat!(
            ".irp at, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26\n",
            ".if \\at < ",
            $count,
            "\n",
            "mulx {high}, {limb}, [{a} + 8 * \\at]\n",
            $combine,
            "\n",
            "mov [{out} + 8 * \\at], {limb}\n",
            "mov {carry}, {high}\n",
            ".endif\n.endr",
        )
    };
}

/// Defines a loop of `out` and `a × factor` that returns the limb carried out. A `WIDTH` other than [`ANY`] must come
/// from [`with_width`].
macro_rules! product_loop {
    (
        $(#[$doc:meta])* $name:ident, $start:literal, $combine:literal, $end:literal,
        |$out:ident, $limb:ident, $factor:ident, $carry:ident| $step:expr
    ) => {
        $(#[$doc])*
        #[inline(always)]
        pub fn $name<const WIDTH: usize>(out: &mut [u64], a: &[u64], $factor: u64) -> u64 {
            assert!(out.len() == a.len() && (WIDTH == ANY || WIDTH == a.len()));
            #[allow(unused_mut)]
            let (mut done, mut $carry) = (0, 0_u64);
            // SAFETY: the processor has the instructions, and both slices have `done` limbs.
            #[cfg(target_arch = "x86_64")]
            unsafe {
                if WIDTH != ANY {
                    done = WIDTH;
                    std::arch::asm!(
                        "xor ecx, ecx", $start, product_steps!("{width}", $combine), $end,
                        width = const WIDTH, a = in(reg) a.as_ptr(), out = in(reg) out.as_mut_ptr(),
                        carry = inout(reg) $carry, high = out(reg) _, limb = out(reg) _,
                        out("rcx") _, in("rdx") $factor, options(nostack),
                    );
                } else if a.len() >= 4 && has_fast_products() {
                    done = a.len() & !3;
                    std::arch::asm!(
                        "xor {limb:e}, {limb:e}", $start,
                        ".p2align 5",
                        "2:", product_steps!(4, $combine),
                        "lea {a}, [{a} + 32]",
                        "lea {out}, [{out} + 32]",
                        "lea rcx, [rcx - 1]",
                        "jrcxz 3f",
                        "jmp 2b",
                        "3:", $end,
                        a = inout(reg) a.as_ptr() => _, out = inout(reg) out.as_mut_ptr() => _,
                        carry = inout(reg) $carry, high = out(reg) _, limb = out(reg) _,
                        inout("rcx") done / 4 => _, in("rdx") $factor, options(nostack),
                    );
                }
            }
            for ($out, &$limb) in out[done..].iter_mut().zip(&a[done..]) {
                (*$out, $carry) = $step;
            }
            $carry
        }
    };
}

product_loop! {
    /// `out = a × factor`.
    scale, "", "adc {limb}, {carry}", "adc {carry}, rcx",
    |out, limb, factor, carry| limb.carrying_mul(factor, carry)
}

product_loop! {
    /// `out += a × factor`.
    add_scaled, "", "adox {limb}, {carry}\nadcx {limb}, [{out} + 8 * \\at]", "adox {carry}, rcx\nadc {carry}, rcx",
    |out, limb, factor, carry| limb.carrying_mul_add(factor, carry, *out)
}

product_loop! {
    /// `out -= a × factor`, by adding the complement and one.
    subtract_scaled, "stc", "adox {limb}, {carry}\nnot {limb}\nadcx {limb}, [{out} + 8 * \\at]",
    "adox {carry}, rcx\ncmc\nadc {carry}, rcx",
    |out, limb, factor, carry| {
        let (low, high) = limb.carrying_mul(factor, carry);
        let (difference, borrow) = out.overflowing_sub(low);
        (difference, high + u64::from(borrow))
    }
}

/// Compares magnitudes that have one length or no leading zeros.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}
