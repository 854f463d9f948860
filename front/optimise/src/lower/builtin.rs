//! Constructors and primitives as ordinary functions on boxed values.

use crate::term::{Atom, Step, Supply, Term, Var, atoms, number_box, sequence};
use naira_core::constructor::{Con, Rep};
use naira_core::primitive::{Primitive, Shape};

/// The Haskell value that a field or result stands for.
pub fn boxed(atom: Atom) -> Term {
    number_box(atom.rep()).map_or(Term::of(atom), |con| Term::con(con, vec![atom]))
}

/// Lazy parameters, and the steps that bring them to the given representations.
fn unboxing(reps: impl Iterator<Item = Rep>, supply: &mut Supply) -> (Vec<Var>, Vec<Step>, Vec<Atom>) {
    let (mut parameters, mut steps, mut operands) = (Vec::new(), Vec::new(), Vec::new());
    for rep in reps {
        let mut var = supply.fresh(Rep::Lazy);
        parameters.push(var);
        if rep != Rep::Lazy {
            let lazy = std::mem::replace(&mut var, supply.fresh(Rep::Value));
            steps.push(Step::Bind(vec![var], Term::Eval(lazy.atom())));
        }
        if let Some(con) = number_box(rep) {
            let value = std::mem::replace(&mut var, supply.fresh(rep));
            steps.push(Step::Unpack(value.atom(), con, vec![var]));
        }
        operands.push(var.atom());
    }
    (parameters, steps, operands)
}

pub fn constructor(con: Con, supply: &mut Supply) -> Term {
    let (parameters, steps, fields) = unboxing(con.fields.iter().copied(), supply);
    Term::lam(parameters, sequence(steps, Term::con(con, fields)))
}

pub fn primitive(primitive: Primitive, supply: &mut Supply) -> Term {
    let (mut parameters, mut steps, operands) = unboxing(primitive.operands(), supply);
    if primitive.is_action() {
        parameters.push(supply.fresh(Rep::World));
    }
    let (lazy, value) = (supply.fresh(Rep::Lazy), supply.fresh(Rep::Value));
    let force_first = || Step::Bind(vec![value], Term::Eval(operands[0]));
    let run_first = || Step::Bind(vec![lazy], Term::App(operands[0], vec![Atom::World]));
    let body = match primitive {
        Primitive::Coerce | Primitive::OneShot => Term::Eval(operands[0]),
        Primitive::Guarded => Term::Guarded(Box::new(Term::Eval(operands[0]))),
        Primitive::Seq => force_first().before(Term::Eval(operands[1])),
        Primitive::Pseq => sequence([force_first(), Step::Fence], Term::Eval(operands[1])),
        Primitive::ReturnIo => Term::Return(operands),
        Primitive::BindIo => run_first().before(Term::App(operands[1], vec![lazy.atom(), Atom::World])),
        Primitive::RunIo => run_first().before(Term::Eval(lazy.atom())),
        Primitive::Evaluate => sequence([Step::Fence, force_first(), Step::Fence], Term::of(value.atom())),
        _ => {
            let results: Vec<Var> = primitive.results().into_iter().map(|rep| supply.fresh(rep)).collect();
            steps.push(Step::Bind(results.clone(), Term::Prim(primitive, operands)));
            let result = match primitive.signature().result {
                Shape::Never => Term::Unreachable,
                Shape::Unit => Term::of(Atom::UNIT),
                Shape::Bool => Term::Prim(Primitive::FromTag, atoms(&results)),
                Shape::Lazy if primitive.is_action() => Term::Return(atoms(&results)),
                _ => boxed(results[0].atom()),
            };
            sequence(steps, result)
        }
    };
    Term::lam(parameters, body)
}
