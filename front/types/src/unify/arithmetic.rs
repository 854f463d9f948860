//! The families of `GHC.TypeLits`, which have no equations: the checker works them out, in both directions.

use super::unifier::Unifier;
use crate::ty::{FamilyCall, Ty};
use naira_core::{BigInt, Symbol};
use naira_resolve::known::Known;
use naira_resolve::tree::{ConName, TypeCon};
use std::cmp::Ordering;

/// A power with more bits than this is left unreduced.
const MOST_BITS: u64 = 1 << 20;

/// The number that a `TypeCon::Natural` holds.
pub fn natural_value(digits: Symbol) -> BigInt {
    digits.parse().expect("a natural is held as its digits")
}

fn natural(number: BigInt) -> Ty<'static> {
    Ty::constructor(TypeCon::Natural(number.to_string().into()))
}

fn symbol(text: &str) -> Ty<'static> {
    Ty::constructor(TypeCon::Symbol(text.into()))
}

fn promoted(constructor: Known) -> Ty<'static> {
    Ty::constructor(TypeCon::Promoted(ConName::Named(constructor.global())))
}

fn truth(holds: bool) -> Ty<'static> {
    promoted(if holds { Known::True } else { Known::False })
}

fn ordering(ordering: Ordering) -> Ty<'static> {
    promoted(match ordering {
        Ordering::Less => Known::OrderedBefore,
        Ordering::Equal => Known::OrderedAlike,
        Ordering::Greater => Known::OrderedAfter,
    })
}

/// The family's name, if it is one of these.
fn operation(call: &FamilyCall<'_>) -> Option<&'static str> {
    (call.family.module == Known::Nat.global().module).then(|| call.family.name.as_str())
}

fn on_naturals(operation: &str, a: BigInt, b: BigInt) -> Option<Ty<'static>> {
    Some(match operation {
        "+" => natural(a + b),
        "*" => natural(a * b),
        "-" if a >= b => natural(a - b),
        "^" => {
            let exponent = u32::try_from(b).ok().filter(|&it| u64::from(it) * a.bits() <= MOST_BITS)?;
            natural(a.pow(exponent))
        }
        "Div" if b != BigInt::ZERO => natural(a / b),
        "Mod" if b != BigInt::ZERO => natural(a % b),
        "<=?" => truth(a <= b),
        "CmpNat" => ordering(a.cmp(&b)),
        _ => return None,
    })
}

impl<'a> Unifier<'a> {
    fn as_natural(&self, ty: Ty<'a>) -> Option<BigInt> {
        if let Ty::Con(&TypeCon::Natural(digits)) = self.view(ty) { Some(natural_value(digits)) } else { None }
    }

    pub fn as_symbol(&self, ty: Ty<'a>) -> Option<&'static str> {
        if let Ty::Con(TypeCon::Symbol(text)) = self.view(ty) { Some(text.as_str()) } else { None }
    }

    pub(super) fn calculate(&self, call: &FamilyCall<'a>) -> Option<Ty<'a>> {
        match (operation(call)?, call.arguments) {
            ("Log2", &[n]) => Some(natural(self.as_natural(n)?.bits().checked_sub(1)?.into())),
            ("AppendSymbol", &[a, b]) => match (self.as_symbol(a), self.as_symbol(b)) {
                (Some(a), Some(b)) => Some(symbol(&format!("{a}{b}"))),
                (Some(""), _) => Some(b),
                (_, Some("")) => Some(a),
                _ => None,
            },
            ("CmpSymbol", &[a, b]) => match (self.as_symbol(a), self.as_symbol(b)) {
                (Some(a), Some(b)) => Some(ordering(a.cmp(b))),
                _ => self.same(a, b).then(|| ordering(Ordering::Equal)),
            },
            (operation, &[a, b]) => match (self.as_natural(a), self.as_natural(b)) {
                (Some(a), Some(b)) => on_naturals(operation, a, b),
                _ => self.by_identity(operation, a, b),
            },
            _ => None,
        }
    }

    /// Laws such as `n + 0 = n`, which need only one operand.
    fn by_identity(&self, operation: &str, a: Ty<'a>, b: Ty<'a>) -> Option<Ty<'a>> {
        let small = |ty| self.as_natural(ty).and_then(|number| u8::try_from(number).ok());
        Some(match (operation, small(a), small(b)) {
            ("+" | "-", _, Some(0)) | ("*" | "^" | "Div", _, Some(1)) | ("*", Some(0), _) | ("^", Some(1), _) => a,
            ("+", Some(0), _) | ("*", Some(1), _) | ("*", _, Some(0)) => b,
            ("^", _, Some(0)) => natural(1.into()),
            ("Mod", _, Some(1)) => natural(0.into()),
            ("<=?", Some(0), _) => truth(true),
            ("<=?", ..) if self.same(a, b) => truth(true),
            ("CmpNat", ..) if self.same(a, b) => ordering(Ordering::Equal),
            _ => return None,
        })
    }

    /// An equation that follows if the stuck call equals `result`: `n + 2 ~ 5` gives `n ~ 3`.
    pub fn invert(&self, call: &FamilyCall<'a>, result: Ty<'a>) -> Option<(Ty<'a>, Ty<'a>)> {
        let (operation, &[a, b]) = (operation(call)?, call.arguments) else { return None };
        if let Ty::Family(&FamilyCall { family, arguments: &[c, d] }) = self.view(result)
            && family == call.family
        {
            let cancels = |x, y| match operation {
                "+" | "AppendSymbol" => self.same(x, y),
                "*" => self.same(x, y) && self.as_natural(x).is_some(),
                _ => false,
            };
            return cancels(a, c).then_some((b, d)).or_else(|| cancels(b, d).then_some((a, c)));
        }
        match operation {
            "+" | "*" => {
                let whole = self.as_natural(result)?;
                let (unknown, known) =
                    self.as_natural(a).map(|it| (b, it)).or_else(|| Some((a, self.as_natural(b)?)))?;
                let part = match operation {
                    "+" if whole >= known => whole - known,
                    "*" if known != BigInt::ZERO && &whole % &known == BigInt::ZERO => whole / known,
                    _ => return None,
                };
                Some((unknown, natural(part)))
            }
            "-" => Some((a, natural(self.as_natural(result)? + self.as_natural(b)?))),
            "^" => {
                let (base, whole) = (self.as_natural(a).filter(|base| base.bits() > 1)?, self.as_natural(result)?);
                let mut power = BigInt::from(1);
                let mut exponent = 0_u64;
                while power < whole {
                    power *= &base;
                    exponent += 1;
                }
                (power == whole).then(|| (b, natural(exponent.into())))
            }
            "AppendSymbol" => match (self.as_symbol(a), self.as_symbol(b), self.as_symbol(result)?) {
                (Some(prefix), _, whole) => Some((b, symbol(whole.strip_prefix(prefix)?))),
                (_, Some(suffix), whole) => Some((a, symbol(whole.strip_suffix(suffix)?))),
                _ => None,
            },
            "CmpNat" | "CmpSymbol" => self.same(result, ordering(Ordering::Equal)).then_some((a, b)),
            _ => None,
        }
    }
}
