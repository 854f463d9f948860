//! Primitives whose results are known at compile time.

use super::{Continuation, Fact, Flow, Key, Simplifier};
use crate::term::{Atom, Term, Var, is_immediate, is_number_box};
use naira_core::constructor::Rep;
use naira_core::lifted::Static;
use naira_core::primitive::{Effect, Primitive, Shape};
use num_traits::Signed;
use std::ops::ControlFlow::Continue;

/// Every whole number below this is exact as a `Double`.
const EXACT: u64 = 1 << 53;
const EXACT_FLOAT: u64 = 1 << 24;

fn truth(holds: bool) -> Atom {
    Atom::Int(i64::from(holds))
}

fn double(number: f64) -> Atom {
    Atom::Double(number.to_bits())
}

fn integer(number: Option<i64>) -> Option<Atom> {
    number.filter(|&number| is_immediate(number)).map(Atom::Integer)
}

fn on_ints(primitive: Primitive, a: i64, b: i64) -> Option<Atom> {
    use Primitive::*;
    Some(match primitive {
        IntAdd => Atom::Int(a.wrapping_add(b)),
        IntSub => Atom::Int(a.wrapping_sub(b)),
        IntMul => Atom::Int(a.wrapping_mul(b)),
        IntQuot => Atom::Int(a.checked_div(b)?),
        IntRem => Atom::Int(a.checked_rem(b)?),
        IntDiv if b > 0 => Atom::Int(a.div_euclid(b)),
        IntMod if b > 0 => Atom::Int(a.rem_euclid(b)),
        WordQuot => Atom::Int((a as u64).checked_div(b as u64)? as i64),
        IntAnd => Atom::Int(a & b),
        IntOr => Atom::Int(a | b),
        IntXor => Atom::Int(a ^ b),
        IntShiftLeft => Atom::Int(a.wrapping_shl(b as u32)),
        IntShiftRight => Atom::Int(a.wrapping_shr(b as u32)),
        WordShiftRight => Atom::Int((a as u64).wrapping_shr(b as u32) as i64),
        IntEq => truth(a == b),
        IntNe => truth(a != b),
        IntLt => truth(a < b),
        IntLe => truth(a <= b),
        WordLt => truth((a as u64) < b as u64),
        _ => return None,
    })
}

fn on_doubles(primitive: Primitive, a: f64, b: f64) -> Option<Atom> {
    use Primitive::*;
    // The bits of a NaN are the machine's to choose.
    let number = |result: f64| (!result.is_nan()).then(|| double(result));
    // A `Double` has more than twice a `Float`'s precision, so rounding twice gives the same result as rounding once.
    let single = |result: f64| number(f64::from(result as f32));
    match primitive {
        FloatAdd => single(a + b),
        FloatSub => single(a - b),
        FloatMul => single(a * b),
        FloatDivide => single(a / b),
        DoubleAdd => number(a + b),
        DoubleSub => number(a - b),
        DoubleMul => number(a * b),
        DoubleDivide => number(a / b),
        DoubleEq => Some(truth(a == b)),
        DoubleLt => Some(truth(a < b)),
        DoubleLe => Some(truth(a <= b)),
        _ => None,
    }
}

fn on_integers(primitive: Primitive, a: i64, b: i64) -> Option<Atom> {
    use Primitive::*;
    match primitive {
        IntegerAdd => integer(a.checked_add(b)),
        IntegerSub => integer(a.checked_sub(b)),
        IntegerMul => integer(a.checked_mul(b)),
        RatioToDouble if a.unsigned_abs() < EXACT && b > 0 && b.unsigned_abs() < EXACT => {
            Some(double(a as f64 / b as f64))
        }
        RatioToFloat if a.unsigned_abs() < EXACT_FLOAT && b > 0 && b.unsigned_abs() < EXACT_FLOAT => {
            Some(double(f64::from(a as f32 / b as f32)))
        }
        _ => on_ints(int_comparison(primitive)?, a, b),
    }
}

fn int_comparison(primitive: Primitive) -> Option<Primitive> {
    match primitive {
        Primitive::IntegerEq => Some(Primitive::IntEq),
        Primitive::IntegerLt => Some(Primitive::IntLt),
        Primitive::IntegerLe => Some(Primitive::IntLe),
        _ => None,
    }
}

fn constant(primitive: Primitive, operands: &[Atom]) -> Option<Atom> {
    use Atom::{Double, Int, Integer};
    use Primitive::*;
    match (primitive, operands) {
        (_, &[Int(a), Int(b)]) => on_ints(primitive, a, b),
        (_, &[Double(a), Double(b)]) => on_doubles(primitive, f64::from_bits(a), f64::from_bits(b)),
        (_, &[Integer(a), Integer(b)]) => on_integers(primitive, a, b),
        (IntAdd | IntSub | IntOr | IntXor | IntShiftLeft | IntShiftRight | WordShiftRight, &[same, Int(0)])
        | (IntAdd, &[Int(0), same])
        | (IntMul | IntQuot | IntDiv, &[same, Int(1)])
        | (IntMul, &[Int(1), same])
        | (IntegerAdd, &[Integer(0), same] | &[same, Integer(0)])
        | (IntegerMul, &[Integer(1), same] | &[same, Integer(1)]) => Some(same),
        (IntEq | IntLe, &[a, b]) if a == b => Some(truth(true)),
        (IntNegate, &[Int(a)]) => Some(Int(a.wrapping_neg())),
        (IntegerNegate, &[Integer(a)]) => integer(Some(-a)),
        (DoubleNegate, &[Double(a)]) => Some(double(-f64::from_bits(a))),
        (DoubleToFloat, &[Double(a)]) => Some(double(f64::from(f64::from_bits(a) as f32))),
        (IntToDouble, &[Int(a)]) => Some(double(a as f64)),
        (IntegerToDouble, &[Integer(a)]) if a.unsigned_abs() < EXACT => Some(double(a as f64)),
        (IntToFloat, &[Int(a)]) => Some(double(f64::from(a as f32))),
        (IntToInteger, &[Int(a)]) => integer(Some(a)),
        (WordToInteger, &[Int(a)]) if a >= 0 => integer(Some(a)),
        (IntegerToInt, &[Integer(a)]) => Some(Int(a)),
        (FromTag, &[Int(tag)]) => u32::try_from(tag).ok().map(Atom::Tag),
        (Normalise, &[value]) if value.name().is_none() => Some(value),
        _ => None,
    }
}

impl Simplifier<'_> {
    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        operands: Vec<Atom>,
        continuation: &mut Continuation,
    ) -> Flow {
        let mut operands = self.atoms(operands);
        if let Some(simpler) =
            constant(primitive, &operands).map(Term::of).or_else(|| self.peephole(primitive, &operands))
        {
            self.changed = true;
            return Continue(simpler);
        }
        self.append_to_text(primitive, &mut operands, continuation);
        let call = Term::Prim(primitive, operands);
        if primitive.signature().result == Shape::Never { self.dead_end(call) } else { self.finish(call, continuation) }
    }

    pub(super) fn note_primitive(&mut self, var: Var, primitive: Primitive, operands: &[Atom]) {
        // Sharing an unpacked text would keep all of it alive.
        if primitive.signature().effect <= Effect::Pure && primitive != Primitive::UnpackText {
            self.learn(var.atom(), Fact::Prim(primitive, operands.to_vec()));
            self.remember(Key::Prim(primitive, operands.to_vec()), Fact::Is(var.atom()));
        }
    }

    /// The operand, if the atom is the result of this primitive.
    fn source(&self, atom: Atom, primitive: Primitive) -> Option<Atom> {
        match (atom, self.fact(atom)) {
            (Atom::Integer(number), _) if primitive == Primitive::IntToInteger => Some(Atom::Int(number)),
            (_, Some(Fact::Prim(maker, operands))) if *maker == primitive => Some(operands[0]),
            _ => None,
        }
    }

    /// The lowest word of a big literal, in two's complement.
    fn low_bits(&self, atom: Atom) -> Option<Atom> {
        let Atom::Global(id, _) = atom else { return None };
        let Term::Literal(literal) = &self.around.program[id].body else { return None };
        let Static::Integer(number) = &**literal else { return None };
        let magnitude = number.iter_u64_digits().next()? as i64;
        Some(Atom::Int(if number.is_negative() { magnitude.wrapping_neg() } else { magnitude }))
    }

    fn peephole(&self, primitive: Primitive, operands: &[Atom]) -> Option<Term> {
        use Primitive::*;
        if let Some(Fact::Is(earlier)) = self.facts.get(&Key::Prim(primitive, operands.to_vec())) {
            return Some(Term::Return(vec![*earlier]));
        }
        let &first = operands.first()?;
        let convert = |from, directly| Some(Term::Prim(directly, vec![self.source(first, from)?]));
        match primitive {
            IntegerToInt => {
                let source = self.source(first, IntToInteger).or(self.source(first, WordToInteger));
                source.or_else(|| self.low_bits(first)).map(Term::of)
            }
            IntEq if matches!(operands[1], Atom::Int(number) if self.excluded(first).contains(&number)) => {
                Some(Term::of(truth(false)))
            }
            IntegerToDouble => convert(IntToInteger, IntToDouble).or_else(|| convert(WordToInteger, WordToDouble)),
            IntegerToFloat => convert(IntToInteger, IntToFloat),
            TagOf => self
                .constructor(first)
                .map(|(tag, _)| Atom::Int(tag.into()))
                .or(self.source(first, FromTag))
                .map(Term::of),
            Normalise => match self.fact(first)? {
                Fact::Con(con, _) if is_number_box(*con) => Some(Term::of(first)),
                Fact::Function(_) => Some(Term::of(first)),
                _ => None,
            },
            IsReady if first.rep() == Rep::Value => Some(Term::of(truth(true))),
            ReadyValue if first.rep() == Rep::Value => Some(Term::of(first)),
            _ => {
                let comparison = int_comparison(primitive)?;
                let ints = operands.iter().map(|&atom| self.source(atom, IntToInteger)).collect::<Option<_>>()?;
                Some(Term::Prim(comparison, ints))
            }
        }
    }
}
