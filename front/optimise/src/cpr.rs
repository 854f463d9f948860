//! Constructed product result (CPR) analysis, extended to arguments. It follows values through the whole program's known
//! calls, to find parameters and results that are always evaluated, or always a constructor built on the spot.
//!
//! ```text
//! f = \n -> match n | 0 -> (0, 1) | _ -> (n, 2)    gives    the result of f is always a new pair
//! ```
//!
//! With the demands, that gives each function its plans for `worker_wrapper`. A result is unboxed only if every value that
//! reaches it is known to be that constructor, so the analysis needs no assumption about types.

use crate::demand::{self, Demand, Escape};
use crate::plan::{Plan, is_product};
use crate::program::{MAIN, Program, ROOTS};
use crate::term::{Arm, Atom, GlobalId, Pattern, Term, Var, is_number_box};
use naira_core::constructor::{Con, INT_BOX, Rep};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::ops::Index;

const MAX_PARAMETERS: usize = 12;
const MAX_RESULTS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Built {
    Nothing,
    Only(Con),
    Various,
}

/// The values that reach a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub rep: Rep,
    built: Built,
    /// Some were built elsewhere. Those may even have another type, in the field of an existential constructor.
    foreign: bool,
    /// Some come from an unknown tail call, which must stay one.
    open: bool,
}

impl Shape {
    const NONE: Shape = Shape { rep: Rep::Value, built: Built::Nothing, foreign: false, open: false };

    fn foreign(rep: Rep) -> Shape {
        Shape { rep, foreign: true, ..Shape::NONE }
    }

    fn con(con: Con) -> Shape {
        Shape { built: if is_product(con) { Built::Only(con) } else { Built::Various }, ..Shape::NONE }
    }

    fn or(self, other: Shape) -> Shape {
        let built = match (self.built, other.built) {
            (Built::Nothing, built) | (built, Built::Nothing) => built,
            (a, b) if a == b => a,
            _ => Built::Various,
        };
        let rep = if self.rep == Rep::Value { other.rep } else { self.rep };
        Shape { rep, built, foreign: self.foreign || other.foreign, open: self.open || other.open }
    }

    /// The same values, once they have been passed in their boxes. Not even their type is certain then, since the place
    /// may be polymorphic.
    fn boxed(self, rep: Rep) -> Shape {
        let built = if self.built == Built::Nothing { Built::Nothing } else { Built::Various };
        Shape { built, ..Shape::foreign(rep) }
    }
}

fn merge(all: &mut Vec<Shape>, more: &[Shape]) -> bool {
    let before = all.clone();
    all.resize(all.len().max(more.len()), Shape::NONE);
    for (shape, other) in all.iter_mut().zip(more) {
        *shape = shape.or(*other);
    }
    *all != before
}

/// A function or join point.
#[derive(Clone, Debug, Default)]
pub struct Flow {
    parameters: Vec<(Var, Demand)>,
    arguments: Vec<Shape>,
    /// Empty if it never returns.
    pub results: Vec<Shape>,
    calls: usize,
    escapes: bool,
    is_join: bool,
    fails: bool,
}

impl Flow {
    fn note_use(&mut self, arguments: usize) {
        if arguments >= self.parameters.len() { self.calls += 1 } else { self.escapes = true }
    }

    fn may_split(&self) -> bool {
        self.calls > 0 && (self.is_join || !self.fails)
    }

    pub fn parameter_plans(&self) -> Vec<Plan> {
        let plan = |((parameter, demand), shape): (&(Var, Demand), &Shape)| {
            let evaluated = !self.escapes && shape.rep == Rep::Value;
            match (Plan::new(parameter.rep, demand, evaluated), shape.built) {
                _ if !self.may_split() => Plan::Keep,
                (Plan::Keep | Plan::Evaluate, Built::Only(con))
                    if evaluated && !shape.foreign && (con == *INT_BOX || demand.escape < Escape::Stored) =>
                {
                    Plan::fields_of(con)
                }
                (plan, _) => plan,
            }
        };
        let mut plans: Vec<Plan> = self.parameters.iter().zip(&self.arguments).map(plan).collect();
        while !self.is_join && plans.iter().map(Plan::width).sum::<usize>() > MAX_PARAMETERS {
            let Some(widest) = (0..plans.len()).filter(|&i| plans[i].width() > 1).max_by_key(|&i| plans[i].width())
            else {
                break;
            };
            plans[widest] = if self.parameters[widest].0.rep == Rep::Lazy { Plan::Evaluate } else { Plan::Keep };
        }
        plans
    }

    /// The results, if a call with that many arguments gives them.
    pub fn results_of_call(&self, arguments: usize) -> &[Shape] {
        if arguments == self.parameters.len() { &self.results } else { &[] }
    }

    pub fn result_plans(&self) -> Vec<Plan> {
        let mut width = self.results.len();
        let plan = |shape: &Shape| match shape.built {
            Built::Only(con)
                if self.may_split()
                    && shape.rep == Rep::Value
                    && !shape.open
                    && !shape.foreign
                    && width + con.fields.len() - 1 <= MAX_RESULTS =>
            {
                width += con.fields.len() - 1;
                Plan::fields_of(con)
            }
            _ => Plan::Keep,
        };
        self.results.iter().map(plan).collect()
    }
}

/// Names a function or join point: by its definition, and its variable unless it is the definition.
pub type Place = (GlobalId, Option<u32>);

/// The flows in one definition.
type OwnFlows = FxHashMap<Option<u32>, Flow>;

pub struct Flows(Vec<OwnFlows>);

impl Flows {
    pub fn get(&self, (id, var): Place) -> Option<&Flow> {
        self.0[id.0 as usize].get(&var)
    }

    fn get_mut(&mut self, (id, var): Place) -> Option<&mut Flow> {
        self.0[id.0 as usize].get_mut(&var)
    }
}

impl Index<Place> for Flows {
    type Output = Flow;

    fn index(&self, (id, var): Place) -> &Flow {
        &self.0[id.0 as usize][&var]
    }
}

pub fn place_of(current: GlobalId, atom: Atom) -> Option<Place> {
    match atom {
        Atom::Global(id, _) => Some((id, None)),
        Atom::Var(var) => Some((current, Some(var.id))),
        _ => None,
    }
}

/// The flows in one definition, and its uses of globals, each with its number of arguments.
fn declare(body: &Term, findings: &demand::Findings) -> (OwnFlows, Vec<(GlobalId, usize)>) {
    let demand = |var: &Var| (*var, findings.demands.get(&var.id).cloned().unwrap_or(Demand::STORED));
    let flow = |parameters: &[Var]| Flow {
        parameters: parameters.iter().map(demand).collect(),
        arguments: vec![Shape::NONE; parameters.len()],
        ..Flow::default()
    };
    let function = |var: Option<u32>, bound: &Term| match bound {
        Term::Lam(parameters, body) => Some((var, Flow { fails: body.is_dead_end(), ..flow(parameters) })),
        _ => None,
    };
    let (mut flows, mut globals) = (FxHashMap::from_iter(function(None, body)), Vec::new());
    body.walk(&mut |term| {
        match term {
            Term::Let(var, bound, _) => flows.extend(function(Some(var.id), bound)),
            Term::Rec(group, _) => flows.extend(group.iter().filter_map(|(var, bound)| function(Some(var.id), bound))),
            Term::Join(point, _) => {
                flows.insert(Some(point.label.id), Flow { is_join: true, ..flow(&point.parameters) });
            }
            Term::Jump(label, _) => _ = flows.entry(Some(label.id)).and_modify(|flow| flow.calls += 1),
            _ => {}
        }
        term.uses(|atom, arguments| match atom {
            Atom::Global(id, _) => globals.push((id, arguments)),
            Atom::Var(var) => _ = flows.entry(Some(var.id)).and_modify(|flow| flow.note_use(arguments)),
            _ => {}
        });
    });
    (flows, globals)
}

fn declare_all(program: &Program, demands: &[demand::Findings]) -> Flows {
    let (flows, uses): (_, Vec<_>) =
        program.definitions().zip(demands).map(|(definition, findings)| declare(&definition.body, findings)).unzip();
    let mut flows = Flows(flows);
    for (id, arguments) in uses.into_iter().flatten().chain(ROOTS.map(|root| (root, 0))) {
        if let Some(flow) = flows.get_mut((id, None)) {
            flow.note_use(arguments);
        }
    }
    flows
}

/// The box that these arms open, if it is a number's.
fn opened_number(arms: &[Arm]) -> Option<Con> {
    match arms {
        [Arm { pattern: Pattern::Con(con, _), .. }] if is_number_box(*con) => Some(*con),
        _ => None,
    }
}

struct Analysis<'a> {
    program: &'a Program,
    flows: Flows,
    current: GlobalId,
    vars: FxHashMap<u32, Shape>,
    users: Vec<Vec<usize>>,
    waiting: BTreeSet<usize>,
}

impl Analysis<'_> {
    fn shape(&self, atom: Atom) -> Shape {
        match atom {
            Atom::Var(var) => self.vars.get(&var.id).copied().unwrap_or(Shape::foreign(var.rep)),
            Atom::Boxed(_) => Shape::con(*INT_BOX),
            Atom::Tag(_) => Shape { built: Built::Various, ..Shape::NONE },
            Atom::Global(id, Rep::Value) => match self.program[id].body {
                Term::Con(con, _) => Shape::con(con),
                _ => Shape::foreign(Rep::Value),
            },
            _ => Shape::foreign(atom.rep()),
        }
    }

    fn pass(&mut self, place: Place, arguments: &[Atom]) -> Option<&Flow> {
        let arity = self.flows.get(place)?.parameters.len();
        let shapes: Vec<Shape> = arguments.get(..arity)?.iter().map(|&atom| self.shape(atom)).collect();
        let flow = self.flows.get_mut(place)?;
        if merge(&mut flow.arguments, &shapes) {
            self.waiting.insert(place.0.0 as usize);
        }
        Some(flow)
    }

    fn body(&mut self, var: Option<u32>, body: &Term) -> Vec<Shape> {
        let flow = &self.flows[(self.current, var)];
        for (((parameter, _), arguments), plan) in
            flow.parameters.iter().zip(&flow.arguments).zip(flow.parameter_plans())
        {
            let shape = match plan {
                Plan::Unpack(con, _) => Shape::con(con),
                Plan::Evaluate => arguments.boxed(Rep::Value),
                Plan::Keep | Plan::Drop => arguments.boxed(parameter.rep),
            };
            self.vars.insert(parameter.id, shape);
        }
        self.visit(body)
    }

    fn binding(&mut self, var: Option<u32>, bound: &Term) {
        let Term::Lam(_, body) = bound else { return drop(self.visit(bound)) };
        let results = self.body(var, body);
        if self.flows.get_mut((self.current, var)).is_some_and(|flow| merge(&mut flow.results, &results)) {
            let index = self.current.0 as usize;
            self.waiting.extend(if var.is_some() { std::slice::from_ref(&index) } else { &self.users[index] });
        }
    }

    fn visit(&mut self, term: &Term) -> Vec<Shape> {
        match term {
            Term::Return(atoms) => atoms.iter().map(|&atom| self.shape(atom)).collect(),
            Term::Eval(atom) => vec![Shape { rep: Rep::Value, ..self.shape(*atom) }],
            Term::Con(con, _) => vec![Shape::con(*con)],
            Term::Prim(primitive, _) => primitive.results().into_iter().map(Shape::foreign).collect(),
            Term::App(function, arguments) => {
                match place_of(self.current, *function).and_then(|at| self.pass(at, arguments)) {
                    Some(flow) if flow.parameters.len() == arguments.len() => flow.results.clone(),
                    _ => {
                        let rep = if arguments.last() == Some(&Atom::World) { Rep::Lazy } else { Rep::Value };
                        vec![Shape { open: true, ..Shape::foreign(rep) }]
                    }
                }
            }
            Term::Lam(_, body) => {
                self.visit(body);
                vec![Shape::foreign(Rep::Value)]
            }
            Term::Let(var, bound, body) => {
                if let Term::Con(con, _) = **bound {
                    self.vars.insert(var.id, Shape::con(con));
                }
                self.binding(Some(var.id), bound);
                self.visit(body)
            }
            Term::Rec(group, body) => {
                for (var, bound) in group.iter() {
                    self.binding(Some(var.id), bound);
                }
                self.visit(body)
            }
            Term::Bind(vars, bound, body) => {
                let results = self.visit(bound);
                for (index, var) in vars.iter().enumerate() {
                    let shape = results.get(index).copied().unwrap_or(Shape::NONE);
                    let rep = if var.rep == Rep::Lazy { shape.rep } else { var.rep };
                    self.vars.insert(var.id, Shape { rep, open: false, ..shape });
                }
                self.visit(body)
            }
            Term::Join(point, scope) => {
                let mut results = self.visit(scope);
                merge(&mut results, &self.body(Some(point.label.id), &point.body));
                results
            }
            Term::Jump(label, arguments) => {
                self.pass((self.current, Some(label.id)), arguments);
                Vec::new()
            }
            Term::Literal(_) => vec![Shape::foreign(Rep::Value)],
            // A number that has been opened costs no more to return than one that is built here.
            Term::Match(Atom::Var(subject), arms) if opened_number(arms).is_some() => {
                let before = self.shape(subject.atom());
                self.vars.extend(opened_number(arms).map(|con| (subject.id, Shape::con(con))));
                let results = self.visit(&arms[0].body);
                self.vars.insert(subject.id, before);
                results
            }
            _ => {
                let mut results = Vec::new();
                term.children(|child, tail| {
                    let shapes = self.visit(child);
                    merge(&mut results, if tail { &shapes } else { &[] });
                });
                results
            }
        }
    }
}

pub fn analyse(program: &Program, demands: &[demand::Findings]) -> Flows {
    let users = crate::order::reversed(&program.graph());
    let (flows, waiting) = (declare_all(program, demands), (0..users.len()).collect());
    let mut analysis = Analysis { program, flows, current: MAIN, vars: FxHashMap::default(), users, waiting };
    // Sweeping visits a definition once for all the changes that reach it meanwhile.
    while !analysis.waiting.is_empty() {
        let sweep: Vec<usize> = analysis.waiting.iter().rev().copied().collect();
        for index in sweep {
            analysis.waiting.remove(&index);
            analysis.current = GlobalId(index as u32);
            analysis.vars.clear();
            analysis.binding(None, &program[index].body);
        }
    }
    analysis.flows
}
