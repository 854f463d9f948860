//! Identical code folding: keeps one of each set of functions that differ only in their names.
//!
//! ```text
//! a = \n -> ... a (n - 1); b = \m -> ... b (m - 1); ... b 5    ==>    a = \n -> ... a (n - 1); ... a 5
//! ```
//!
//! Inlining leaves many copies of the same small loop, and every function costs rustc time.

use naira_core::lifted::{Atom, Block, Function, FunctionId, Label, Object, Program, Statement, Static, Tail, Var};
use naira_core::partition::{self, Hashed};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

enum Part<'a> {
    Var(&'a mut Var),
    Atom(&'a mut Atom),
    Label(&'a mut Label),
    Function(&'a mut FunctionId),
}

fn atoms(atoms: &mut [Atom], visit: &mut impl FnMut(Part)) {
    for atom in atoms.iter_mut() {
        visit(Part::Atom(atom));
    }
}

fn call(function: &mut FunctionId, arguments: &mut [Atom], visit: &mut impl FnMut(Part)) {
    visit(Part::Function(function));
    atoms(arguments, visit);
}

fn walk(block: &mut Block, visit: &mut impl FnMut(Part)) {
    for statement in &mut block.statements {
        match statement {
            Statement::Bind(vars, inner) => {
                for var in vars.iter_mut() {
                    visit(Part::Var(var));
                }
                walk(inner, visit);
            }
            Statement::Allocate(objects) => {
                for (var, object) in objects {
                    visit(Part::Var(var));
                    match object {
                        Object::Con(_, fields) => atoms(fields, visit),
                        Object::Close(function, arguments) | Object::Suspend { function, arguments, .. } => {
                            call(function, arguments, visit)
                        }
                        Object::Select { of, .. } => visit(Part::Atom(of)),
                    }
                }
            }
            Statement::Spawn(_, atom) => visit(Part::Atom(atom)),
        }
    }
    match &mut block.tail {
        Tail::Return(all) | Tail::Primitive(_, all) => atoms(all, visit),
        Tail::Eval(atom) | Tail::Switch { subject: atom, .. } => visit(Part::Atom(atom)),
        Tail::Call(function, arguments) => call(function, arguments, visit),
        Tail::Apply(function, arguments) => {
            visit(Part::Atom(function));
            atoms(arguments, visit);
        }
        Tail::Match { subject, arms, .. } => {
            visit(Part::Atom(subject));
            for var in arms.iter_mut().flat_map(|arm| arm.fields.iter_mut().flatten()) {
                visit(Part::Var(var));
            }
        }
        Tail::Join { label, parameters, .. } => {
            visit(Part::Label(label));
            for var in parameters.iter_mut() {
                visit(Part::Var(var));
            }
        }
        Tail::Jump(label, arguments) => {
            visit(Part::Label(label));
            atoms(arguments, visit);
        }
        Tail::Latent(latent) => {
            call(&mut latent.function, &mut latent.arguments, visit);
            for var in latent.results.iter_mut().chain([&mut latent.suspension]) {
                visit(Part::Var(var));
            }
            walk(&mut latent.meanwhile, visit);
        }
        Tail::Unreachable => {}
    }
    for inner in super::results::branches(&mut block.tail) {
        walk(inner, visit);
    }
}

/// The function without its names, and with the functions that it refers to listed apart.
fn skeleton(function: &Function, statics: &[Static]) -> (Hashed<Function>, Vec<FunctionId>) {
    let name = Default::default();
    let mut bare = Function { name, position: None, ..function.clone() };
    let (mut references, mut labels) = (Vec::new(), FxHashMap::default());
    for var in bare.parameters.iter_mut() {
        var.name = name;
    }
    walk(&mut bare.body, &mut |part| match part {
        Part::Var(var) | Part::Atom(Atom::Var(var)) => var.name = name,
        Part::Atom(Atom::Static(id)) => {
            if let Static::Function(function) = statics[id.0 as usize] {
                references.push(function);
                id.0 = u32::MAX;
            }
        }
        Part::Atom(_) => {}
        Part::Label(label) => {
            let next = labels.len() as u32;
            label.0 = *labels.entry(label.0).or_insert(next);
        }
        Part::Function(id) => references.push(std::mem::replace(id, FunctionId(0))),
    });
    (Hashed::new(bare), references)
}

pub fn merge(program: &mut Program) {
    let (bare, references): (Vec<_>, Vec<_>) =
        program.functions.par_iter().map(|function| skeleton(function, &program.statics)).unzip();
    // Functions are taken to be equal until something that they refer to differs, so equal recursive groups merge too.
    let mut class = partition::number(&bare);
    bare.into_par_iter().for_each(drop);
    loop {
        let key = |(own, references): (&u32, &Vec<FunctionId>)| {
            (*own, references.iter().map(|id| class[id.0 as usize]).collect::<Vec<_>>())
        };
        let finer = partition::number(class.iter().zip(&references).map(key));
        if std::mem::replace(&mut class, finer) == class {
            break;
        }
    }
    let (mut index, mut kept) = (0, 0);
    program.functions.retain(|_| {
        let is_first = class[index] == kept;
        index += 1;
        kept += u32::from(is_first);
        is_first
    });
    let redirect = |id: &mut FunctionId| id.0 = class[id.0 as usize];
    program.functions.par_iter_mut().for_each(|function| {
        walk(&mut function.body, &mut |part| {
            if let Part::Function(id) = part {
                redirect(id);
            }
        });
    });
    for object in &mut program.statics {
        if let Static::Function(function) | Static::Constant { function, .. } = object {
            redirect(function);
        }
    }
}
