//! Full laziness, or let-floating outwards: work that does not depend on the parameters of a function or a loop is done
//! once, outside it.
//!
//! ```text
//! \x -> k <- row `mod` 2; r <- nfib k; r + x
//!     ==>
//! let t = guarded (k <- row `mod` 2; nfib k) in \x -> r <- eval t; r + x
//! ```
//!
//! The hoisted thunk is still first evaluated where the work was, so no work is added. It gets its own copy of the cheap
//! steps that lead up to the work. It may rely on the tests that were passed on the way, so it is `Term::Guarded`.
//!
//! Nothing leaves a process, and nothing that starts one moves: either would change which PE does the work.

mod pin;
mod run_once;

pub use pin::pin_invariants;

use crate::program::{MAIN, Program};
use crate::term::{Atom, GlobalId, Pattern, Step, Supply, Term, Var, VarSet, atoms, number_box, sequence};
use crate::work::{are_generators, is_costly_among};
use naira_core::constructor::{Con, ConInfo, MAX_FIELDS, Rep};
use naira_core::primitive::{Effect, Primitive};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// The largest step that is copied into a hoisted thunk.
const MAX_COPIED: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// During fusion. Only pinned thunks move, and a lambda that a function returns is about to be merged with it.
    Pinned,
    BeforeWorkers,
    WithWorkers,
}

/// Where a variable is, and where it could be. A depth counts the functions and loops around a place.
#[derive(Clone, Copy)]
struct Place {
    home: usize,
    /// The least depth at which its value could be computed.
    level: usize,
    /// An index into `Hoister::copyable`, if the level is less than the home.
    step: Option<usize>,
}

struct Hoister<'a> {
    this: GlobalId,
    stage: Stage,
    arities: &'a [usize],
    supply: &'a mut Supply,
    spawned: VarSet,
    /// The local functions so far whose lists are cheaper to make again than to keep.
    generators: VarSet,
    places: FxHashMap<u32, Place>,
    /// The invariant steps that stay where they are, in order, each with its free variables.
    copyable: Vec<(Step, Vec<Var>)>,
    /// For each depth, the bindings that will stand in front of the function or loop that is one deeper.
    hoisted: Vec<Vec<(Var, Term)>>,
    /// The depth of the innermost process.
    floor: usize,
    /// How much more code may be copied.
    budget: usize,
}

/// Whether every way out of the term is a jump to one of the labels. Those that it binds itself are added.
fn only_jumps_to(term: &Term, labels: &mut VarSet) -> bool {
    term.walk(&mut |term| {
        if let Term::Join(point, _) = term {
            labels.insert(point.label.id);
        }
    });
    !term.any_leaf(&mut |leaf| match leaf {
        Term::Jump(label, _) => !labels.contains(&label.id),
        _ => !matches!(leaf, Term::Unreachable),
    })
}

/// The constructor that holds these results in a thunk, unless they are one value already.
fn box_for(results: &[Var]) -> Option<Con> {
    match results {
        [only] if only.rep == Rep::Value => None,
        [only] if !only.rep.is_reference() => number_box(only.rep),
        _ => {
            let fields: Vec<Rep> = results.iter().map(|var| var.rep).collect();
            Some(Con::new(ConInfo { name: "Results".into(), tag: 0, family: vec![fields.len() as u32], fields }))
        }
    }
}

impl Hoister<'_> {
    fn depth(&self) -> usize {
        self.hoisted.len()
    }

    fn is_costly(&self, term: &Term) -> bool {
        is_costly_among(term, self.arities, &self.generators)
    }

    /// The least depth at which a term that has not been visited could stand.
    fn level(&self, term: &Term) -> usize {
        let mut level = self.floor;
        term.any(&mut |term| {
            term.operands(|atom| {
                let place = atom.var().and_then(|var| self.places.get(&var.id));
                level = level.max(place.map_or(0, |place| place.level));
            });
            if matches!(term, Term::Spawn(..)) {
                level = self.depth();
            }
            level >= self.depth()
        });
        level.min(self.depth())
    }

    /// As `level`, for a term that runs where it stands.
    fn strict_level(&self, term: &Term) -> usize {
        let level = self.level(term);
        // What is evaluated on this PE need not be so on the one that runs the thunk.
        let is_local = |term: &Term| matches!(term, Term::Prim(Primitive::IsReady | Primitive::ReadyValue, _));
        if level < self.depth() && (term.has_effect(Effect::State) || is_local(term)) { self.depth() } else { level }
    }

    fn fix(&mut self, vars: &[Var], home: usize) {
        self.places.extend(vars.iter().map(|var| (var.id, Place { home, level: home, step: None })));
    }

    /// Records a step that stays, and that a hoisted thunk may copy if it is invariant.
    fn keep(&mut self, step: &Step, level: usize) {
        let home = self.depth();
        let copy = (level < home).then(|| step.clone().before(Term::Unreachable));
        let Some(copy) = copy.filter(|copy| copy.fits(MAX_COPIED)) else { return self.fix(&step.binders(), home) };
        let place = Place { home, level, step: Some(self.copyable.len()) };
        self.places.extend(step.binders().iter().map(|var| (var.id, place)));
        self.copyable.push((step.clone(), copy.free_vars()));
    }

    /// Copies of the steps that the term needs in order to stand at this level, if the budget allows.
    fn lead_up(&mut self, term: &Term, level: usize) -> Option<Vec<Step>> {
        let mut wanted = term.free_vars();
        let mut indices = BTreeSet::new();
        while let Some(var) = wanted.pop() {
            if let Some(place) = self.places.get(&var.id).filter(|place| place.home > level) {
                let index = place.step?;
                if indices.insert(index) {
                    wanted.extend(&self.copyable[index].1);
                }
            }
        }
        let steps: Vec<Step> = indices.into_iter().map(|index| self.copyable[index].0.clone()).collect();
        self.budget -= sequence(steps.clone(), Term::Unreachable).size_within(self.budget)?;
        Some(steps)
    }

    /// The right-hand side in a form that can stand at this level.
    fn detach(&mut self, bound: &Term, level: usize) -> Option<Term> {
        let steps = self.lead_up(bound, level)?;
        let mut detached = match bound.clone() {
            Term::Lam(parameters, body) => Term::lam(parameters, sequence(steps, *body)),
            value if value.is_value() => steps.is_empty().then_some(value)?,
            thunk => Term::Guarded(Box::new(sequence(steps, thunk))),
        };
        detached.freshen(self.supply);
        Some(detached)
    }

    /// Moves a group of bindings to a level, and says whether it could.
    fn hoist(&mut self, group: &[(Var, Term)], level: usize) -> bool {
        let detach = |(var, bound): &(Var, Term)| Some((Var { pinned: false, ..*var }, self.detach(bound, level)?));
        let Some(mut group) = group.iter().map(detach).collect::<Option<Vec<_>>>() else { return false };
        let deeper = self.hoisted.split_off(level);
        self.group(&mut group);
        self.hoisted.extend(deeper);
        self.hoisted[level].extend(group);
        true
    }

    /// Hoists a term with these results as a thunk, and gives the steps that fetch them.
    fn hoist_strict(&mut self, results: &[Var], bound: &Term, level: usize) -> Option<Vec<Step>> {
        let has_results = (1..=MAX_FIELDS).contains(&results.len()) && results.iter().all(|var| var.rep != Rep::World);
        if level >= self.depth() || self.stage == Stage::Pinned || !has_results || !self.is_costly(bound) {
            return None;
        }
        let shared = self.supply.fresh(Rep::Lazy);
        let fetch = Term::Eval(shared.atom());
        let (thunk, steps) = match box_for(results) {
            None => (bound.clone(), vec![Step::Bind(results.to_vec(), fetch)]),
            Some(con) => {
                let value = self.supply.fresh(Rep::Value);
                let thunk = Term::bind(results.to_vec(), bound.clone(), Term::Con(con, atoms(results)));
                (thunk, vec![Step::Bind(vec![value], fetch), Step::Unpack(value.atom(), con, results.to_vec())])
            }
        };
        self.hoist(&[(shared, thunk)], level).then_some(steps)
    }

    /// Visits the body of a function or a loop, and gives the bindings that must stand in front of it.
    fn repeated(&mut self, parameters: &[Var], body: &mut Term) -> Vec<(Var, Term)> {
        self.hoisted.push(Vec::new());
        self.fix(parameters, self.depth());
        self.visit(body);
        self.hoisted.pop().unwrap_or_default()
    }

    /// Visits a right-hand side, and gives the bindings that must stand in front of it.
    fn bound(&mut self, var: Var, bound: &mut Term) -> Vec<(Var, Term)> {
        if let Term::Lam(parameters, body) = bound
            && !parameters.iter().all(Var::is_once)
        {
            return self.repeated(parameters, body);
        }
        let outer_floor = self.floor;
        if self.spawned.contains(&var.id) {
            self.floor = self.depth();
        }
        self.visit(bound);
        self.floor = outer_floor;
        Vec::new()
    }

    /// Visits bindings that may mention one another, and adds to them what leaves their functions.
    fn group(&mut self, group: &mut Vec<(Var, Term)>) {
        let vars: Vec<Var> = group.iter().map(|(var, _)| *var).collect();
        self.fix(&vars, self.depth());
        let mut arrivals = Vec::new();
        for (var, bound) in group.iter_mut() {
            arrivals.extend(self.bound(*var, bound));
        }
        group.extend(arrivals);
    }

    fn lazy(&mut self, mut var: Var, mut bound: Term, steps: &mut Vec<Step>) {
        let level = if self.spawned.contains(&var.id) { self.depth() } else { self.level(&bound) };
        let may_move = std::mem::take(&mut var.pinned) || self.stage != Stage::Pinned;
        if level < self.depth() && may_move && !bound.is_value() && self.is_costly(&bound) {
            let group = [(var, bound)];
            if self.hoist(&group, level) {
                return;
            }
            [(_, bound)] = group;
        }
        let arrivals = self.bound(var, &mut bound);
        steps.extend((!arrivals.is_empty()).then_some(Step::Rec(arrivals)));
        let step = Step::Let(var, bound);
        self.keep(&step, level);
        steps.push(step);
    }

    fn recursive(&mut self, mut group: Vec<(Var, Term)>, steps: &mut Vec<Step>) {
        let mut level = self.floor;
        for (var, bound) in &mut group {
            var.pinned = false;
            level = level.max(if self.spawned.contains(&var.id) { self.depth() } else { self.level(bound) });
        }
        if are_generators(&group, self.arities, &self.generators) {
            self.generators.extend(group.iter().map(|(var, _)| var.id));
        }
        let has_thunk = group.iter().any(|(_, bound)| !bound.is_value());
        if level < self.depth() && has_thunk && self.hoist(&group, level) {
            return;
        }
        self.group(&mut group);
        let step = Step::Rec(group);
        self.keep(&step, level);
        steps.push(step);
    }

    fn step(&mut self, mut step: Step, steps: &mut Vec<Step>) {
        let level = match &mut step {
            Step::Let(var, bound) => return self.lazy(*var, bound.take(), steps),
            Step::Rec(group) => return self.recursive(std::mem::take(group), steps),
            Step::Bind(results, bound) => {
                let level = self.strict_level(bound);
                if let Some(fetches) = self.hoist_strict(results, bound, level) {
                    for fetch in fetches {
                        self.step(fetch, steps);
                    }
                    return;
                }
                self.visit(bound);
                level
            }
            Step::Unpack(subject, ..) => self.level(&Term::of(*subject)),
            _ => self.depth(),
        };
        self.keep(&step, level);
        steps.push(step);
    }

    /// Writes invariant code that ends by jumping to a join point as a step, with the join point as what follows.
    fn straighten(&self, term: &mut Term) {
        let Term::Join(point, scope) = term else { return };
        if point.loops
            || point.parameters.is_empty()
            || self.strict_level(scope) >= self.depth()
            || !only_jumps_to(scope, &mut VarSet::from_iter([point.label.id]))
        {
            return;
        }
        scope.rewrite(&mut |term| match term {
            Term::Jump(label, arguments) if *label == point.label => *term = Term::Return(std::mem::take(arguments)),
            _ => {}
        });
        *term = Term::bind(std::mem::take(&mut point.parameters), scope.take(), point.body.take());
    }

    fn visit(&mut self, term: &mut Term) {
        let mut steps = Vec::new();
        loop {
            self.straighten(term);
            let Some(step) = term.pop_step() else { break };
            self.step(step, &mut steps);
        }
        let mut arrivals = Vec::new();
        match term {
            Term::Lam(parameters, body) if self.stage == Stage::Pinned || parameters.iter().all(Var::is_once) => {
                self.fix(parameters, self.depth());
                self.visit(body);
            }
            Term::Lam(parameters, body) => arrivals = self.repeated(parameters, body),
            Term::Join(point, scope) => {
                self.visit(scope);
                if point.loops {
                    arrivals = self.repeated(&point.parameters, &mut point.body);
                } else {
                    self.fix(&point.parameters, self.depth());
                    self.visit(&mut point.body);
                }
            }
            Term::Match(subject, arms) => {
                let level = self.level(&Term::of(*subject));
                for arm in arms {
                    if let Pattern::Con(con, fields) = &arm.pattern {
                        self.keep(&Step::Unpack(*subject, *con, fields.clone()), level);
                    }
                    if arm.body.is_dead_end() { unpin(&mut arm.body) } else { self.visit(&mut arm.body) }
                }
            }
            // What a worker returns in tail position is not known here.
            Term::App(Atom::Global(callee, _), _) if *callee != self.this && self.stage == Stage::BeforeWorkers => {
                let result = self.supply.fresh(Rep::Value);
                if let Some(fetches) = self.hoist_strict(&[result], term, self.strict_level(term)) {
                    steps.extend(fetches);
                    *term = Term::of(result.atom());
                }
            }
            _ => {}
        }
        steps.extend((!arrivals.is_empty()).then_some(Step::Rec(arrivals)));
        *term = sequence(steps, term.take());
    }
}

fn unpin(term: &mut Term) {
    term.rewrite(&mut |term| term.binders_mut(|var| var.pinned = false));
}

/// Hoists invariant work, and unpins what stays. Only for a program without latent processes.
pub fn hoist_invariants(program: &mut Program, stage: Stage) {
    let arities = program.arities();
    let runs_once = run_once::runs_once(program);
    program.each(|this, definition| {
        if !definition.optimisations.full_laziness {
            return unpin(&mut definition.body);
        }
        let mut hoister = Hoister {
            this,
            stage,
            arities: &arities,
            supply: &mut definition.supply,
            spawned: definition.body.spawned_vars(),
            generators: VarSet::default(),
            places: FxHashMap::default(),
            copyable: Vec::new(),
            hoisted: Vec::new(),
            floor: 0,
            budget: MAX_COPIED + definition.body.size(),
        };
        match &mut definition.body {
            Term::Lam(_, body) if runs_once[this.0 as usize] => hoister.visit(body),
            Term::Lam(parameters, body) => {
                let constants = hoister.repeated(parameters, body);
                if !constants.is_empty() {
                    definition.body = Term::Rec(constants, Box::new(definition.body.take()));
                }
            }
            body => hoister.visit(body),
        }
    });
    for id in program.ids().filter(|&id| id != MAIN) {
        program.hoist_values(id);
    }
}
