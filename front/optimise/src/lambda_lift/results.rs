//! Works out what each function returns, and makes every tail fit the place that its results go to.

use naira_core::constructor::Rep;
use naira_core::lifted::{Atom, Block, Function, FunctionId, Program, Statement, Static, Tail, Var};
use rayon::prelude::*;

/// `None` if control never comes back.
type Results = Option<Vec<Rep>>;

/// The blocks whose results are this tail's own.
pub fn branches(tail: &mut Tail) -> Vec<&mut Block> {
    match tail {
        Tail::Match { arms, default, .. } => {
            arms.iter_mut().map(|arm| &mut arm.body).chain(default.as_deref_mut()).collect()
        }
        Tail::Switch { arms, default, .. } => arms.iter_mut().map(|(_, body)| body).chain([&mut **default]).collect(),
        Tail::Join { body, scope, .. } => vec![body, scope],
        Tail::Latent(latent) => vec![&mut latent.kept, &mut latent.taken],
        _ => Vec::new(),
    }
}

fn each_leaf(block: &mut Block, visit: &mut impl FnMut(&mut Block)) {
    let inner = branches(&mut block.tail);
    if inner.is_empty() {
        visit(block)
    } else {
        for block in inner {
            each_leaf(block, visit);
        }
    }
}

/// What a tail without branches gives, if it is no `Call`.
fn own_results(tail: &Tail, statics: &[Static]) -> Results {
    let rep = |atom: &Atom| match atom {
        Atom::Var(var) => var.rep,
        Atom::Static(id) if matches!(statics[id.0 as usize], Static::Constant { .. }) => Rep::Lazy,
        Atom::Static(_) | Atom::Immediate(_) => Rep::Value,
        Atom::Int(_) => Rep::Int,
        Atom::Double(_) => Rep::Double,
        Atom::World => Rep::World,
    };
    match tail {
        Tail::Return(atoms) => Some(atoms.iter().map(rep).collect()),
        Tail::Apply(_, arguments) if arguments.last() == Some(&Atom::World) => Some(vec![Rep::Lazy]),
        Tail::Eval(_) | Tail::Apply(..) => Some(vec![Rep::Value]),
        Tail::Primitive(primitive, _) => Some(primitive.results()),
        _ => None,
    }
}

fn widen(all: &mut Results, more: &Results) -> bool {
    let widened = match (&*all, more) {
        (Some(all), Some(more)) if all.len() == more.len() => {
            Some(all.iter().zip(more).map(|(&a, &b)| if b == Rep::Lazy { b } else { a }).collect())
        }
        _ => all.clone().or_else(|| more.clone()),
    };
    std::mem::replace(all, widened) != *all
}

struct Fitter<'a> {
    statics: &'a [Static],
    results: &'a [Results],
    /// Past every variable of the function.
    next: u32,
}

impl Fitter<'_> {
    fn fresh(&mut self, rep: Rep) -> Var {
        self.next += 1;
        Var { id: self.next - 1, name: "r".into(), rep }
    }

    fn block(&mut self, block: &mut Block, expected: &[Rep]) {
        let reps = |vars: &[Var]| vars.iter().map(|var| var.rep).collect::<Vec<_>>();
        for statement in &mut block.statements {
            if let Statement::Bind(vars, inner) = statement {
                self.block(inner, &reps(vars));
            }
        }
        if let Tail::Latent(latent) = &mut block.tail {
            self.block(&mut latent.meanwhile, &reps(&latent.results));
        }
        for inner in branches(&mut block.tail) {
            self.block(inner, expected);
        }
        let (given, returns) = match &block.tail {
            Tail::Call(id, _) => {
                self.results[id.0 as usize].clone().map_or((vec![Rep::Value], false), |given| (given, true))
            }
            tail => (if let Some(given) = own_results(tail, self.statics) { given } else { return }, true),
        };
        let fits =
            |(given, expected): (&Rep, &Rep)| given == expected || (*given, *expected) == (Rep::Value, Rep::Lazy);
        if given.len() == expected.len() && given.iter().zip(expected).all(fits) {
            return;
        }
        let mut vars: Vec<Var> = given.iter().map(|&rep| self.fresh(rep)).collect();
        let tail = std::mem::replace(&mut block.tail, Tail::Unreachable);
        block.statements.push(Statement::Bind(vars.clone(), Block { statements: Vec::new(), tail }));
        // A term that is bound to no variables and yet has results is known not to return.
        if returns && !expected.is_empty() {
            for (var, _) in
                vars.iter_mut().zip(expected).filter(|(var, rep)| (var.rep, **rep) == (Rep::Lazy, Rep::Value))
            {
                let tail = Tail::Eval(Atom::Var(std::mem::replace(var, self.fresh(Rep::Value))));
                block.statements.push(Statement::Bind(vec![*var], Block { statements: Vec::new(), tail }));
            }
            block.tail = Tail::Return(vars.into_iter().map(Atom::Var).collect());
        }
    }
}

pub fn infer(program: &mut Program, suspended: &[FunctionId], variables: &[u32]) {
    let Program { functions, statics, .. } = program;
    let mut results: Vec<Results> = vec![None; functions.len()];
    let mut tail_callers = vec![Vec::new(); functions.len()];
    for (index, function) in functions.iter_mut().enumerate() {
        each_leaf(&mut function.body, &mut |leaf| match &leaf.tail {
            Tail::Call(callee, _) => tail_callers[callee.0 as usize].push(index),
            tail => _ = widen(&mut results[index], &own_results(tail, statics)),
        });
    }
    let mut is_fixed = vec![false; functions.len()];
    for id in suspended.iter().map(|id| id.0 as usize) {
        is_fixed[id] = true;
        results[id] = results[id].take().map(|_| vec![Rep::Value]);
    }
    let mut changed: Vec<usize> = (0..functions.len()).collect();
    while let Some(callee) = changed.pop() {
        for &caller in &tail_callers[callee] {
            let given = if is_fixed[caller] {
                results[callee].as_ref().map(|_| vec![Rep::Value])
            } else {
                results[callee].clone()
            };
            changed.extend(widen(&mut results[caller], &given).then_some(caller));
        }
    }
    functions.par_iter_mut().enumerate().for_each(|(index, Function { results: own, body, .. })| {
        *own = results[index].clone().unwrap_or(vec![Rep::Value]);
        Fitter { statics, results: &results, next: variables[index] }.block(body, own);
    });
}
