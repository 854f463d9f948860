//! Eta expansion, or arity raising: a function that does little before it returns another takes that one's parameters too.
//!
//! ```text
//! f = \n -> match n | 0 -> (\s -> s) | _ -> (\s -> f (n - 1) (s + n))
//!     ==>
//! f = \n s -> match n | 0 -> s | _ -> f (n - 1) (s + n)
//! ```
//!
//! This is what turns monadic code, and left folds written with `foldr`, into loops. Costly work moves under the new
//! parameters only if they are marked `once` or are a `World`, since an action is seldom run twice.

use crate::order::Group;
use crate::program::{Definition, Program};
use crate::term::{Atom, GlobalId, Name, Term, Var, VarSet, atoms};
use naira_core::constructor::Rep;
use naira_core::primitive::{Effect, Primitive};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// Each recursive group is visited at least twice, so only those this near the top are solved.
const MAX_NESTING: u32 = 6;
const MAX_ROUNDS: usize = 5;

/// The parameters that a term could take. `None` fits any: the term fails, or is still being solved.
type Arity = Option<Vec<Var>>;

#[derive(Clone)]
struct Cost {
    arity: Arity,
    cheap: bool,
}

impl Cost {
    const NEVER: Cost = Cost { arity: None, cheap: true };

    fn plain(cheap: bool) -> Cost {
        Cost { arity: Some(Vec::new()), cheap }
    }

    /// With something else done first.
    fn after(mut self, cheap: bool) -> Cost {
        if !cheap {
            self.cheap = false;
            if let Some(parameters) = &mut self.arity {
                parameters.truncate(parameters.iter().take_while(|parameter| parameter.is_once()).count());
            }
        }
        self
    }

    fn or(self, other: Cost) -> Cost {
        let cheap = self.cheap && other.cheap;
        let (Some(a), Some(b)) = (&self.arity, &other.arity) else {
            let costly_failure = [&self, &other].iter().any(|cost| cost.arity.is_none() && !cost.cheap);
            return Cost { arity: self.arity.or(other.arity), cheap }.after(!costly_failure);
        };
        let (short, mut long) = if a.len() <= b.len() { (a.len(), b.clone()) } else { (b.len(), a.clone()) };
        let shared = if cheap { short.max(1).min(long.len()) } else { short };
        long.truncate(shared + long[shared..].iter().take_while(|parameter| parameter.is_once()).count());
        Cost { arity: Some(long), cheap }
    }
}

struct Analysis<'a> {
    globals: &'a [Arity],
    group: FxHashMap<GlobalId, Arity>,
    locals: FxHashMap<u32, Arity>,
    /// The parameters to add to each lambda, by its first, and to each cheap suspension, by its variable.
    additions: FxHashMap<u32, Vec<Var>>,
    nesting: u32,
}

impl Analysis<'_> {
    fn arity(&self, atom: Atom) -> Arity {
        match atom.name() {
            Some(Name::Global(id)) => self.group.get(&id).unwrap_or(&self.globals[id.0 as usize]).clone(),
            Some(Name::Local(id)) => self.locals.get(&id).cloned().unwrap_or(Some(Vec::new())),
            None => Some(Vec::new()),
        }
    }

    fn assume(&mut self, name: Name, arity: Arity) -> bool {
        let length = arity.as_ref().map(Vec::len);
        let previous = match name {
            Name::Global(id) => self.group.insert(id, arity),
            Name::Local(id) => self.locals.insert(id, arity),
        };
        previous.map(|previous| previous.map(|parameters| parameters.len())) != Some(length)
    }

    /// Finds the arities of a recursive group, from the greatest down. Says whether all its members are cheap.
    fn solve(&mut self, members: &[(Name, &Term)], mut visit: impl FnMut(&mut Self, usize) -> Cost) -> bool {
        self.nesting += 1;
        let rounds = if self.nesting > MAX_NESTING { 0 } else { MAX_ROUNDS };
        let mut cheap = true;
        for round in 0..=rounds {
            if round == 0 || round == rounds {
                for (name, bound) in members {
                    self.assume(*name, (round == rounds).then(|| bound.parameters().to_vec()));
                }
            }
            let costs: Vec<Cost> = (0..members.len()).map(|member| visit(self, member)).collect();
            cheap = costs.iter().all(|cost| cost.cheap);
            let changes =
                members.iter().zip(costs).map(|((name, _), cost)| self.assume(*name, cost.arity.or(Some(Vec::new()))));
            if changes.filter(|changed| *changed).count() == 0 {
                break;
            }
        }
        self.nesting -= 1;
        cheap
    }

    fn visit(&mut self, term: &Term) -> Cost {
        match term {
            Term::Lam(parameters, body) => {
                let inner = self.visit(body).arity.unwrap_or_default();
                let added =
                    if parameters.iter().any(|parameter| parameter.rep == Rep::World) { Vec::new() } else { inner };
                let arity = Some([&parameters[..], &added].concat());
                self.additions.insert(parameters[0].id, added);
                Cost { arity, cheap: true }
            }
            Term::Eval(atom) => Cost { arity: self.arity(*atom), cheap: true },
            Term::Return(results) if results.len() == 1 => Cost { arity: self.arity(results[0]), cheap: true },
            Term::App(function, arguments) => match self.arity(*function) {
                None => Cost::NEVER,
                Some(mut all) if all.len() > arguments.len() => {
                    Cost { arity: Some(all.split_off(arguments.len())), cheap: true }
                }
                Some(_) => Cost::plain(false),
            },
            Term::Prim(primitive, _) => {
                use Primitive::*;
                let is_short = matches!(primitive, IntQuot | IntRem | IntDiv | IntMod | UnpackText);
                Cost::plain(is_short || primitive.signature().effect == Effect::Total)
            }
            Term::Let(var, bound, body) => {
                let cost = self.visit(bound);
                if !bound.is_value() {
                    self.additions.insert(var.id, cost.arity.clone().filter(|_| cost.cheap).unwrap_or_default());
                }
                self.locals.insert(var.id, cost.arity);
                self.visit(body).after(cost.cheap)
            }
            Term::Rec(group, body) => {
                let members: Vec<_> = group.iter().map(|(var, bound)| (Name::Local(var.id), bound)).collect();
                let cheap = self.solve(&members, |analysis, member| analysis.visit(&group[member].1));
                self.visit(body).after(cheap)
            }
            Term::Bind(_, bound, body) => {
                let cheap = self.visit(bound).cheap;
                let rest = self.visit(body);
                if rest.arity.is_none() && body.is_dead_end() { Cost::NEVER } else { rest.after(cheap) }
            }
            Term::Match(_, arms) => arms.iter().fold(Cost::NEVER, |all, arm| all.or(self.visit(&arm.body))),
            Term::Join(point, scope) => {
                let (body, scope) = (self.visit(&point.body), self.visit(scope));
                body.after(scope.cheap && !point.loops).or(scope)
            }
            Term::Spawn(_, _, body) => self.visit(body).after(false),
            Term::Fence(body) => self.visit(body),
            Term::Guarded(body) => {
                let cost = self.visit(body);
                Cost { arity: cost.arity.map(|_| Vec::new()), ..cost }
            }
            Term::Jump(..) | Term::Unreachable => Cost::NEVER,
            Term::Return(_) | Term::Con(..) | Term::Literal(_) => Cost::plain(true),
            Term::Latent(_) => Cost::plain(false),
        }
    }
}

type Findings = (usize, Arity, FxHashMap<u32, Vec<Var>>);

fn analyse(program: &Program, globals: &[Arity], group: &Group) -> Vec<Findings> {
    let (assumed, locals, additions) = Default::default();
    let mut analysis = Analysis { globals, group: assumed, locals, additions, nesting: 0 };
    let body = |member: usize| &program[group.members[member]].body;
    let mut findings: Vec<Findings> = group.members.iter().map(|&index| (index, None, FxHashMap::default())).collect();
    let mut visit = |analysis: &mut Analysis, member: usize| {
        analysis.locals.clear();
        let cost = analysis.visit(body(member));
        findings[member].1 = cost.arity.clone().or(Some(Vec::new()));
        findings[member].2 = std::mem::take(&mut analysis.additions);
        cost
    };
    if group.recursive {
        let name = |member: usize| Name::Global(GlobalId(group.members[member] as u32));
        let members: Vec<_> = (0..group.members.len()).map(|member| (name(member), body(member))).collect();
        analysis.solve(&members, visit);
    } else {
        visit(&mut analysis, 0);
    }
    findings
}

/// Only for a program without workers, whose results are not all functions that can be applied.
pub fn expand_all(program: &mut Program) {
    let mut arities: Vec<Arity> = vec![None; program.len()];
    let mut additions = vec![FxHashMap::default(); arities.len()];
    for layer in program.layers() {
        let found: Vec<Findings> = layer.par_iter().flat_map_iter(|group| analyse(program, &arities, group)).collect();
        for (index, arity, added) in found {
            arities[index] = arity;
            additions[index] = added;
        }
    }
    let grows = |(_, added): &(usize, FxHashMap<u32, Vec<Var>>)| added.values().any(|added| !added.is_empty());
    let growing: Vec<_> = additions.into_iter().enumerate().filter(grows).collect();
    program.each_of(&growing, |(index, _)| *index, |(_, added), definition, _| expand(definition, added));
}

fn expand(definition: &mut Definition, additions: &FxHashMap<u32, Vec<Var>>) {
    // `seq` could tell a function from the suspension of one.
    let mut observed = VarSet::default();
    definition.body.walk(&mut |term| match term {
        Term::App(_, atoms) => observed.extend(atoms.iter().filter_map(|atom| Some(atom.var()?.id))),
        _ => term.operands(|atom| observed.extend(atom.var().map(|var| var.id))),
    });
    let supply = &mut definition.supply;
    let mut apply = |term: &mut Term, added: &[Var]| {
        let (function, added) = (supply.fresh(Rep::Lazy), supply.all_like(added));
        *term = Term::lazy(function, term.take(), Term::App(function.atom(), atoms(&added)));
        added
    };
    let added = |var: &Var| additions.get(&var.id).filter(|added| !added.is_empty());
    definition.body.rewrite(&mut |term| match term {
        Term::Lam(parameters, body) => {
            parameters.extend(added(&parameters[0]).map_or(Vec::new(), |added| apply(body, added)))
        }
        Term::Let(var, bound, _) => {
            if let Some(added) = added(var).filter(|added| added[0].is_once() || !observed.contains(&var.id)) {
                let parameters = apply(bound, added);
                **bound = Term::lam(parameters, bound.take());
            }
        }
        _ => {}
    });
}
