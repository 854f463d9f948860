//! An `Integer` as a sign and limbs, and back.

use crate::abi::{
    Pe, V, bytes, bytes_tag, immediate, immediate_value, is_immediate, length, new_bytes, set_bytes_tag, shrink_bytes,
};
use dashu_int::{IBig, Sign, UBig};
use std::slice;

/// A view of an `Integer` of either size. It is good until the next collection.
pub struct Number {
    pub negative: bool,
    /// The magnitude, if `start` is null.
    small: u64,
    start: *const u64,
    length: usize,
}

impl Number {
    #[inline(always)]
    pub unsafe fn of(v: V) -> Number {
        if is_immediate(v) {
            let number = immediate_value(v);
            let length = usize::from(number != 0);
            Number { negative: number < 0, small: number.unsigned_abs(), start: std::ptr::null(), length }
        } else {
            Number { negative: bytes_tag(v) != 0, small: 0, start: bytes(v).cast(), length: length(v) / 8 }
        }
    }

    /// The magnitude, with no leading zero.
    #[inline(always)]
    pub fn limbs(&self) -> &[u64] {
        let start = if self.start.is_null() { &raw const self.small } else { self.start };
        // SAFETY: `of` took the length from the same place.
        unsafe { slice::from_raw_parts(start, self.length) }
    }

    #[inline]
    pub fn bit_length(&self) -> usize {
        self.limbs().last().map_or(0, |top| self.length * 64 - top.leading_zeros() as usize)
    }

    #[inline]
    pub fn trailing_zeros(&self) -> usize {
        let lowest = self.limbs().iter().enumerate().find(|&(_, &limb)| limb != 0);
        lowest.map_or(0, |(index, limb)| index * 64 + limb.trailing_zeros() as usize)
    }

    /// The exponent, if the magnitude is a power of two.
    #[inline(always)]
    pub fn as_power_of_two(&self) -> Option<usize> {
        let (top, lower) = self.limbs().split_last()?;
        (top.is_power_of_two() && lower.iter().all(|&limb| limb == 0)).then(|| self.bit_length() - 1)
    }

    pub fn magnitude(&self) -> UBig {
        UBig::from_words(self.limbs())
    }

    pub fn signed(&self) -> IBig {
        IBig::from_parts(if self.negative { Sign::Negative } else { Sign::Positive }, self.magnitude())
    }
}

/// An `Integer` under construction, in the heap.
pub struct Draft(V);

impl Draft {
    /// Room for so many limbs, which must all be written or cut off.
    #[inline(always)]
    pub unsafe fn new(pe: *mut Pe, limbs: usize) -> Draft {
        Draft(new_bytes(pe, 0, limbs.saturating_mul(8)))
    }

    #[inline(always)]
    pub fn limbs(&mut self) -> &mut [u64] {
        // SAFETY: nothing else refers to the object yet.
        unsafe { slice::from_raw_parts_mut(bytes(self.0).cast(), length(self.0) / 8) }
    }

    #[inline(always)]
    pub fn finish(mut self, negative: bool) -> V {
        let limbs = trimmed(self.limbs());
        if let Some(small) = as_immediate(negative, limbs) {
            return small;
        }
        let length = limbs.len() * 8;
        // SAFETY: it is a byte object of at least that length.
        unsafe {
            shrink_bytes(self.0, length);
            set_bytes_tag(self.0, negative.into());
        }
        self.0
    }
}

#[inline(always)]
pub fn trimmed(mut limbs: &[u64]) -> &[u64] {
    while let [lower @ .., 0] = limbs {
        limbs = lower;
    }
    limbs
}

#[inline(always)]
fn as_immediate(negative: bool, limbs: &[u64]) -> Option<V> {
    match *limbs {
        [] => Some(immediate(0)),
        [limb] if limb < (1 << 62) + u64::from(negative) => {
            Some(immediate(if negative { -(limb as i64) } else { limb as i64 }))
        }
        _ => None,
    }
}

/// The limbs may have leading zeros.
#[inline]
pub unsafe fn from_limbs(pe: *mut Pe, negative: bool, limbs: &[u64]) -> V {
    as_immediate(negative, trimmed(limbs)).unwrap_or_else(|| {
        let mut draft = Draft::new(pe, limbs.len());
        draft.limbs().copy_from_slice(limbs);
        draft.finish(negative)
    })
}

#[inline(always)]
pub unsafe fn from_double_limb(pe: *mut Pe, negative: bool, magnitude: u128) -> V {
    from_limbs(pe, negative, &[magnitude as u64, (magnitude >> 64) as u64])
}

pub unsafe fn from_signed(pe: *mut Pe, number: &IBig) -> V {
    let (sign, limbs) = number.as_sign_words();
    from_limbs(pe, sign == Sign::Negative, limbs)
}
