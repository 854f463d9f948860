//! A terse way to write lifted Core.

use naira_core::constructor::{CONS, Con, NIL, Rep};
use naira_core::lifted::*;
use naira_core::primitive::Primitive;
use naira_core::span::Position;
use std::cell::Cell;

/// The variables of one function.
#[derive(Default)]
pub struct Vars(Cell<u32>);

impl Vars {
    pub fn fresh<const N: usize>(&self, rep: Rep, names: [&str; N]) -> [Var; N] {
        names.map(|name| Var { id: self.0.replace(self.0.get() + 1), name: name.into(), rep })
    }
}

pub fn atoms(vars: &[Var]) -> Vec<Atom> {
    vars.iter().copied().map(Atom::Var).collect()
}

pub fn block(statements: Vec<Statement>, tail: Tail) -> Block {
    Block { statements, tail }
}

pub fn only(tail: Tail) -> Block {
    block(vec![], tail)
}

pub fn bind(var: Var, tail: Tail) -> Statement {
    Statement::Bind(vec![var], only(tail))
}

pub fn eval(var: Var, of: Var) -> Statement {
    bind(var, Tail::Eval(Atom::Var(of)))
}

pub fn primitive(var: Var, primitive: Primitive, arguments: &[Atom]) -> Statement {
    bind(var, Tail::Primitive(primitive, arguments.to_vec()))
}

pub fn call(function: u32, arguments: &[Var]) -> Tail {
    Tail::Call(FunctionId(function), atoms(arguments))
}

pub fn answer(atom: Atom) -> Block {
    only(Tail::Return(vec![atom]))
}

pub fn if_zero(subject: Var, zero: Block, other: Block) -> Tail {
    Tail::Switch { subject: Atom::Var(subject), arms: vec![(0, zero)], default: other.into() }
}

pub fn match_list(subject: Var, nil: Block, fields: [Option<Var>; 2], cons: Block) -> Tail {
    let arm = |con: Con, fields: &[Option<Var>], body| Arm { con, fields: fields.to_vec(), body };
    Tail::Match {
        subject: Atom::Var(subject),
        arms: vec![arm(*NIL, &[], nil), arm(*CONS, &fields, cons)],
        default: None,
    }
}

pub fn position() -> Position {
    Position { file: "Main.hs".into(), line: 3, column: 1 }
}

pub fn function(name: &str, parameters: &[Var], result: Rep, body: Block) -> Function {
    Function {
        name: name.into(),
        position: Some(position()),
        parameters: parameters.to_vec(),
        results: vec![result],
        body,
    }
}

/// A program whose `main` calls the first function with the given atoms. Static 0 is `main`; `statics` follow it.
pub fn program(mut functions: Vec<Function>, arguments: &[Atom], mut statics: Vec<Static>) -> Program {
    let vars = Vars::default();
    let ([world], [result]) = (vars.fresh(Rep::World, ["world"]), vars.fresh(functions[0].results[0], ["result"]));
    let call = bind(result, Tail::Call(FunctionId(0), arguments.to_vec()));
    statics.insert(0, Static::Function(FunctionId(functions.len() as u32)));
    functions.push(function("main", &[world], Rep::Lazy, block(vec![call], Tail::Return(vec![Atom::Immediate(0)]))));
    let main = Atom::Static(StaticId(0));
    let sites = vec![naira_core::lifted::Site { position: position(), text: "a \"line\"".into() }];
    let program = Program { functions, statics, sites, main, runtime_exception: main };
    assert_eq!(lint(&program), Ok(()));
    program
}
