//! Demand analysis, or strictness and absence analysis: which variables are sure to be evaluated, which are unused, and
//! which are only taken apart.
//!
//! ```text
//! \p x y -> match eval p | (a, _) -> a + x    gives    p: needed, first field only; x: needed; y: absent
//! ```
//!
//! # Processes
//! Evaluating something before a process starts would serialise the two. So `Spawn` hides the strictness of what
//! follows it, except in the processes themselves. What a needed process needs counts only in a recursive function,
//! where unboxing pays at every call and the arguments are the recursion's own.

mod domain;

use crate::order::Group;
use crate::program::Program;
use crate::term::{Atom, GlobalId, Name, Pattern, Term, Var, VarSet};
pub use domain::{Demand, Escape};
use domain::{Signature, Usage};
use naira_core::constructor::Rep;
use naira_core::primitive::{Effect, Shape};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// How deep a signature looks into products.
const MAX_DEPTH: usize = 3;

/// What the analysis says of one definition.
#[derive(Clone, Default)]
pub struct Findings {
    /// On each parameter and lazy binding.
    pub demands: FxHashMap<u32, Demand>,
    /// For each loop or recursive function, the demands of the whole term on the variables that it uses from outside.
    pub invariants: FxHashMap<u32, Vec<(Var, Demand)>>,
    pub spawned: VarSet,
}

struct Analysis<'a> {
    globals: &'a dyn Fn(GlobalId) -> Option<Arc<Signature>>,
    locals: &'a mut FxHashMap<u32, Arc<Signature>>,
    vars: FxHashMap<u32, Var>,
    /// The recursive functions and loops around the term.
    recursion: Vec<Name>,
    in_recursion: bool,
    /// The thunks that must not be evaluated early: see `Term::Guarded`.
    guarded: VarSet,
    findings: Findings,
}

impl Analysis<'_> {
    fn signature(&self, atom: Atom) -> Option<Arc<Signature>> {
        match atom {
            Atom::Global(id, _) => (self.globals)(id),
            Atom::Var(var) => self.locals.get(&var.id).cloned(),
            _ => None,
        }
    }

    fn mention(&mut self, usage: &mut Usage, atom: Atom, demand: &Demand) {
        let Atom::Var(var) = atom else { return };
        self.vars.entry(var.id).or_insert(var);
        if self.guarded.contains(&var.id) {
            usage.add(var.id, &Demand::STORED);
        } else {
            usage.add(var.id, demand);
        }
        if let Some(function) = self.locals.get(&var.id) {
            *usage = function.free.clone().repeated().then(std::mem::take(usage));
        }
    }

    fn mentions(&mut self, mut usage: Usage, atoms: &[Atom], demand: &Demand) -> Usage {
        for &atom in atoms.iter() {
            self.mention(&mut usage, atom, demand);
        }
        usage
    }

    fn call(&mut self, function: Atom, signature: &Signature, arguments: &[Atom]) -> Usage {
        let mut usage = signature.free.clone();
        for (index, &argument) in arguments.iter().enumerate() {
            self.mention(&mut usage, argument, signature.parameters.get(index).unwrap_or(&Demand::STORED));
        }
        if function.name().is_some_and(|name| self.recursion.contains(&name)) { usage.later() } else { usage }
    }

    fn function(&mut self, parameters: &[Var], body: &Term) -> Signature {
        let mut free = self.visit(body);
        for demand in free.vars.values_mut() {
            demand.limit(MAX_DEPTH);
        }
        let parameter = |parameter: &Var| {
            let demand = free.remove(parameter.id);
            self.findings.demands.insert(parameter.id, demand.clone());
            demand
        };
        Signature { parameters: parameters.iter().map(parameter).collect(), free }
    }

    /// Solves recursive functions. Each starts from its last solution, which keeps nested loops cheap.
    fn solve(&mut self, functions: &[(Var, &[Var], &Term)]) {
        for (var, parameters, _) in functions {
            self.locals.entry(var.id).or_insert_with(|| Arc::new(Signature::bottom(parameters.len())));
        }
        let outer = self.recursion.len();
        self.recursion.extend(functions.iter().map(|(var, ..)| Name::Local(var.id)));
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (var, parameters, body) in functions {
                let found = self.function(parameters, body);
                let found = self.locals[&var.id].or(found);
                changed |= *self.locals[&var.id] != found;
                self.locals.insert(var.id, Arc::new(found));
            }
        }
        self.recursion.truncate(outer);
    }

    fn note_invariants(&mut self, function: Var, whole: &Usage) {
        let inside = self.locals[&function.id].free.vars.keys();
        let mut found: Vec<_> =
            inside.filter_map(|id| Some((*self.vars.get(id)?, whole.vars.get(id)?.clone()))).collect();
        found.retain(|(var, _)| !self.findings.spawned.contains(&var.id));
        found.sort_by_key(|(var, _)| var.id);
        self.findings.invariants.insert(function.id, found);
    }

    fn visit(&mut self, term: &Term) -> Usage {
        match term {
            Term::Return(atoms) => self.mentions(Usage::default(), atoms, &Demand::RETURNED),
            Term::Eval(atom) => {
                self.mentions(Usage::default(), &[*atom], &Demand { escape: Escape::Once, ..Demand::EVALUATED })
            }
            Term::App(function, arguments) => {
                let is_action = arguments.contains(&Atom::World);
                match self.signature(*function).filter(|signature| signature.parameters.len() <= arguments.len()) {
                    Some(signature) => {
                        let usage = self.call(*function, &signature, arguments);
                        Usage {
                            acts: is_action && (usage.acts || arguments.len() > signature.parameters.len()),
                            ..usage
                        }
                    }
                    None => {
                        let usage =
                            self.mentions(Usage { acts: is_action, ..Usage::default() }, arguments, &Demand::STORED);
                        self.mentions(usage, &[*function], &Demand { escape: Escape::Stored, ..Demand::EVALUATED })
                    }
                }
            }
            Term::Lam(parameters, body) => self.function(parameters, body).free.repeated(),
            Term::Con(_, fields) => self.mentions(Usage::default(), fields, &Demand::STORED),
            Term::Prim(primitive, operands) => {
                let signature = primitive.signature();
                let acts = signature.effect == Effect::Io;
                let usage = Usage { acts, fails: !acts && signature.result == Shape::Never, ..Usage::default() };
                self.mentions(usage, operands, &Demand::STORED)
            }
            Term::Literal(_) => Usage::default(),
            Term::Let(var, bound, body) => self.lazy(*var, bound, body),
            Term::Rec(group, body) => self.recursive(group, body),
            Term::Bind(vars, bound, body) => {
                let mut usage = self.visit(body);
                let results: Vec<Demand> = vars.iter().map(|var| usage.remove(var.id)).collect();
                match (&**bound, &results[..]) {
                    (Term::Eval(atom), [value]) => {
                        let demand = Demand { used: true, strict: true, many: false, ..value.clone() };
                        self.mentions(usage, &[*atom], &demand)
                    }
                    (Term::Prim(..), _) => self.visit(bound).then(usage),
                    _ => self.visit(bound).then(usage.later()),
                }
            }
            Term::Match(subject, arms) => {
                let mut all = Usage::failure();
                let mut demand = Demand { escape: Escape::Stored, ..Demand::EVALUATED };
                for arm in arms {
                    let mut usage = self.visit(&arm.body);
                    let fields = arm.pattern.vars().iter().map(|var| usage.remove(var.id)).collect();
                    if let (Pattern::Con(con, _), 1) = (&arm.pattern, arms.len())
                        && con.family.len() == 1
                    {
                        demand = Demand { fields: Some((*con, fields)), ..Demand::EVALUATED };
                    }
                    all = all.or(usage);
                }
                self.mentions(all, &[*subject], &demand)
            }
            Term::Join(point, scope) => {
                if point.loops {
                    self.solve(&[(point.label, &point.parameters, &point.body)]);
                } else {
                    let signature = self.function(&point.parameters, &point.body);
                    self.locals.insert(point.label.id, Arc::new(signature));
                }
                let usage = self.visit(scope);
                if point.loops {
                    self.note_invariants(point.label, &usage);
                }
                usage
            }
            Term::Jump(label, arguments) => self.call(label.atom(), &self.locals[&label.id].clone(), arguments),
            Term::Spawn(_, atom, body) => {
                let mut usage = self.visit(body);
                if !usage.fails {
                    let others = usage.vars.iter_mut().filter(|(var, _)| !self.findings.spawned.contains(var));
                    for (_, demand) in others {
                        demand.make_lazy();
                    }
                }
                self.mentions(usage, &[*atom], &Demand::STORED)
            }
            Term::Fence(body) => Usage { acts: true, ..self.visit(body).lazy() },
            Term::Guarded(body) => self.visit(body).without_types(),
            Term::Latent(latent) => {
                let mut rest = self.visit(&latent.kept).or(self.visit(&latent.taken));
                term.binders(|var| _ = rest.remove(var.id));
                let usage = self.visit(&latent.meanwhile).then(rest);
                let acts = usage.acts;
                Usage { acts, ..self.visit(&latent.process).repeated().then(usage.lazy()) }
            }
            Term::Unreachable => Usage::failure(),
        }
    }

    fn note_guard(&mut self, var: Var, bound: &Term) {
        if matches!(bound, Term::Guarded(_)) {
            self.guarded.insert(var.id);
        }
    }

    fn lazy(&mut self, var: Var, bound: &Term, body: &Term) -> Usage {
        if let Term::Lam(parameters, inner) = bound {
            let signature = self.function(parameters, inner);
            self.locals.insert(var.id, Arc::new(signature));
        }
        self.note_guard(var, bound);
        let mut usage = self.visit(body);
        let demand = usage.remove(var.id);
        self.findings.demands.insert(var.id, demand.clone());
        match (bound, &demand.fields) {
            (Term::Lam(..), _) => usage,
            (Term::Con(con, fields), Some((opened, _))) if con == opened => {
                for (index, &field) in fields.iter().enumerate() {
                    self.mention(&mut usage, field, &Demand { used: true, many: true, ..demand.field(index) });
                }
                usage
            }
            _ if demand.is_needed()
                && !bound.is_value()
                && (self.in_recursion || !self.findings.spawned.contains(&var.id)) =>
            {
                Usage { acts: false, ..self.visit(bound) }.then(usage)
            }
            _ => self.visit(bound).lazy().then(usage),
        }
    }

    fn recursive(&mut self, group: &[(Var, Term)], body: &Term) -> Usage {
        for (var, bound) in group {
            self.note_guard(*var, bound);
        }
        let functions: Vec<(Var, &[Var], &Term)> = (group.iter())
            .filter_map(
                |(var, bound)| if let Term::Lam(all, body) = bound { Some((*var, &all[..], &**body)) } else { None },
            )
            .collect();
        let outer = std::mem::replace(&mut self.in_recursion, true);
        self.solve(&functions);
        self.in_recursion = outer;
        let mut usage = self.visit(body);
        for (_, bound) in group.iter().filter(|(_, bound)| bound.parameters().is_empty()) {
            usage = self.visit(bound).lazy().then(usage);
        }
        for (var, _) in group.iter() {
            usage.remove(var.id);
        }
        for (var, ..) in functions.iter() {
            self.note_invariants(*var, &usage);
        }
        usage
    }
}

/// The suspensions that the definition itself both makes and spawns.
fn spawned(body: &Term) -> VarSet {
    let (mut made, mut spawned) = (VarSet::default(), VarSet::default());
    body.walk(&mut |term| match term {
        Term::Let(var, ..) => _ = made.insert(var.id),
        Term::Spawn(_, Atom::Var(var), _) if made.contains(&var.id) => _ = spawned.insert(var.id),
        _ => {}
    });
    spawned
}

type Solution = (usize, Option<Arc<Signature>>, Findings);

fn analyse_group(program: &Program, done: &[Option<Arc<Signature>>], group: &Group) -> Vec<Solution> {
    let start = |&index: &usize| {
        let arity = program[index].body.parameters().len();
        (index, (arity > 0).then(|| Arc::new(Signature::bottom(arity))), Findings::default())
    };
    let mut solutions: Vec<Solution> = group.members.iter().map(start).collect();
    let mut locals = vec![FxHashMap::default(); solutions.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for member in 0..solutions.len() {
            let body = &program[group.members[member]].body;
            let globals = &|id: GlobalId| match group.members.binary_search(&(id.0 as usize)) {
                Ok(member) => solutions[member].1.clone(),
                Err(_) => done[id.0 as usize].clone(),
            };
            let findings = Findings { spawned: spawned(body), ..Findings::default() };
            let (locals, vars) = (&mut locals[member], FxHashMap::default());
            let recursion = group.members.iter().map(|&index| Name::Global(GlobalId(index as u32))).collect();
            let mut analysis = Analysis {
                globals,
                locals,
                vars,
                recursion,
                in_recursion: group.recursive,
                guarded: VarSet::default(),
                findings,
            };
            let signature = match (body, &solutions[member].1) {
                (Term::Lam(parameters, body), Some(old)) => Some(Arc::new(old.or(analysis.function(parameters, body)))),
                _ => {
                    analysis.visit(body);
                    None
                }
            };
            let findings = analysis.findings;
            changed |= group.recursive && signature != solutions[member].1;
            solutions[member] = (group.members[member], signature, findings);
        }
    }
    solutions
}

/// The findings for each definition.
pub fn analyse(program: &Program) -> Vec<Findings> {
    let mut signatures = vec![None; program.len()];
    let mut all = vec![Findings::default(); signatures.len()];
    for layer in program.layers() {
        let solved: Vec<Solution> =
            layer.par_iter().flat_map_iter(|group| analyse_group(program, &signatures, group)).collect();
        for (index, signature, findings) in solved {
            signatures[index] = signature;
            all[index] = findings;
        }
    }
    all
}

/// Marks the suspensions that are entered at most once. Any later change to the program may make that untrue.
pub fn mark_single_entries(program: &mut Program) {
    let all = analyse(program);
    program.each(|id, definition| {
        let demands = &all[id.0 as usize].demands;
        definition.body.rewrite(&mut |term| match term {
            Term::Let(var, ..) => {
                var.once = var.rep == Rep::Lazy && demands.get(&var.id).is_some_and(|demand| !demand.many)
            }
            Term::Rec(group, _) => {
                for (var, _) in group.iter_mut() {
                    var.once = false;
                }
            }
            _ => {}
        });
    });
}
