//! SpecConstr, or call-pattern specialisation: copies a recursive function for the constructors that it passes to itself.
//!
//! ```text
//! go = \p -> match p | (a, b) -> ... go (a + 1, b)
//!     ==>
//! go = \p -> match p | (a, b) -> ... turn (a + 1) b    where turn = \a b -> ... turn (a + 1) b
//! ```
//!
//! A lazy `Int` that one turn has evaluated is passed unboxed too, so the arithmetic of later turns needs no thunks. The
//! copies are local to the function's body, so its other callers do not change.

use crate::plan::Plan;
use crate::program::Program;
use crate::term::{Atom, JoinPoint, Name, Pattern, Supply, Term, Var, VarSet, sequence};
use naira_core::constructor::{Con, INT_BOX, Rep};
use rustc_hash::FxHashMap;

/// The most code that the copies of one function add.
const BUDGET: usize = 600;
const MAX_COPIES: usize = 3;
const MAX_DEPTH: usize = 3;
const MAX_PARAMETERS: usize = 10;

/// The arguments of a call or jump to the function.
fn call_of(function: Name, term: &Term) -> Option<&[Atom]> {
    match term {
        Term::App(callee, arguments) if callee.name() == Some(function) => Some(arguments),
        Term::Jump(label, arguments) if Name::Local(label.id) == function => Some(arguments),
        _ => None,
    }
}

/// What a function's body does with its variables. The value of a variable counts as the variable.
#[derive(Default)]
struct Uses {
    sources: FxHashMap<u32, u32>,
    opened: FxHashMap<u32, Vec<(Con, Vec<Var>)>>,
    /// Those that are needed whole, other than as a result or as the same parameter again.
    stored: VarSet,
    mentions: FxHashMap<u32, usize>,
}

impl Uses {
    fn new(function: Name, parameters: &[Var], body: &Term) -> Uses {
        let mut uses = Uses::default();
        body.walk(&mut |term| match term {
            Term::Bind(vars, bound, _) => {
                if let ([value], Term::Eval(Atom::Var(source))) = (&vars[..], &**bound) {
                    uses.sources.insert(value.id, uses.source(*source));
                }
            }
            Term::Match(Atom::Var(subject), arms) => {
                let opened = uses.opened.entry(uses.source(*subject)).or_default();
                for arm in arms {
                    if let Pattern::Con(con, fields) = &arm.pattern {
                        opened.push((*con, fields.clone()));
                    }
                }
            }
            Term::Eval(_) | Term::Return(_) => {}
            _ => match call_of(function, term) {
                Some(arguments) => {
                    for (&atom, own) in arguments.iter().zip(parameters) {
                        uses.store(atom, Some(own));
                    }
                }
                None => term.operands(|&atom| uses.store(atom, None)),
            },
        });
        uses.count(body);
        uses
    }

    fn source(&self, var: Var) -> u32 {
        self.sources.get(&var.id).copied().unwrap_or(var.id)
    }

    fn store(&mut self, atom: Atom, unless: Option<&Var>) {
        let source = atom.var().map(|var| self.source(var));
        self.stored.extend(source.filter(|&source| unless.is_none_or(|own| own.id != source)));
    }

    fn count(&mut self, term: &Term) {
        self.mentions.extend(term.mention_counts());
    }
}

/// Follows what is known of variables through a body, and redirects its calls to copies.
struct Specialiser<'a> {
    function: Name,
    parameters: &'a [Var],
    uses: Uses,
    supply: &'a mut Supply,
    /// The cells that nothing else needs, and the `Int`s that are open.
    known: FxHashMap<u32, (Con, Vec<Atom>)>,
    aliases: FxHashMap<u32, Atom>,
    copies: Vec<(Vec<Plan>, Var)>,
    most_copies: usize,
}

impl Specialiser<'_> {
    fn resolve(&self, atom: Atom) -> Atom {
        atom.var().and_then(|var| self.aliases.get(&var.id)).copied().unwrap_or(atom)
    }

    fn contents(&self, atom: Atom) -> Option<(Con, Vec<Atom>)> {
        match self.resolve(atom) {
            Atom::Boxed(number) => Some((*INT_BOX, vec![Atom::Int(number)])),
            atom => self.known.get(&atom.var()?.id).cloned(),
        }
    }

    /// Whether a suspension does only a little arithmetic on `Int`s that are open, and so is about to become a value.
    fn becomes_number(&self, term: &Term) -> bool {
        match term {
            Term::Con(con, _) => *con == *INT_BOX,
            Term::Match(_, arms) => matches!(&arms[..], [arm] if self.becomes_number(&arm.body)),
            Term::Bind(_, bound, rest) => {
                let is_ready = match &**bound {
                    Term::Eval(atom) => self.contents(*atom).is_some(),
                    other => other.is_speculable(),
                };
                is_ready && self.becomes_number(rest)
            }
            _ => false,
        }
    }

    /// How to pass an atom that the body knows by these variables.
    fn plan(&self, atom: Atom, places: &[Var], depth: usize) -> Plan {
        let opened = || places.iter().filter_map(|place| self.uses.opened.get(&place.id)).flatten();
        let is_stored = places.iter().any(|place| self.uses.stored.contains(&place.id));
        match self.contents(atom).filter(|_| depth < MAX_DEPTH) {
            Some((con, fields)) if opened().any(|(other, _)| *other == con) && (con == *INT_BOX || !is_stored) => {
                let field = |(index, &atom): (usize, &Atom)| {
                    let places = opened().filter(|(other, _)| *other == con).map(|(_, vars)| vars[index]);
                    self.plan(atom, &places.collect::<Vec<_>>(), depth + 1)
                };
                Plan::Unpack(con, fields.iter().enumerate().map(field).collect())
            }
            _ => Plan::Keep,
        }
    }

    /// The copy for these arguments, if one is worth having.
    fn copy_for(&mut self, arguments: &[Atom]) -> Option<(Vec<Plan>, Var)> {
        let plans = arguments.iter().zip(self.parameters).map(|(&atom, &parameter)| self.plan(atom, &[parameter], 0));
        let plans: Vec<Plan> = plans.collect();
        let is_new = self.copies.iter().all(|(other, _)| *other != plans);
        // A literal alone is most often where an inner count starts, and says nothing of the other turns.
        let gains = plans.iter().zip(arguments).any(|(plan, atom)| *plan != Plan::Keep && atom.var().is_some());
        let fits = plans.iter().map(Plan::width).sum::<usize>() <= MAX_PARAMETERS;
        if is_new && gains && fits && self.copies.len() < self.most_copies {
            self.copies.push((plans.clone(), self.supply.named("turn".into(), Rep::Value)));
        }
        let usable = self.copies.iter().filter(|(other, _)| other.iter().zip(&plans).all(|(a, b)| a.is_part_of(b)));
        usable.max_by_key(|(other, _)| other.iter().map(Plan::size).sum::<usize>()).cloned()
    }

    fn visit(&mut self, term: &mut Term) {
        if let Some(arguments) = call_of(self.function, term).filter(|all| all.len() == self.parameters.len()) {
            let Some((plans, copy)) = self.copy_for(arguments) else { return };
            let (steps, pieces) = Plan::unpack_all(&plans, arguments, self.supply);
            let is_jump = matches!(term, Term::Jump(..));
            *term = sequence(steps, if is_jump { Term::Jump(copy, pieces) } else { Term::App(copy.atom(), pieces) });
            return;
        }
        match term {
            Term::Let(var, bound, _) => {
                // A variable without a count is a parameter that a copy has put together again.
                if let Term::Con(con, fields) = &**bound
                    && (*con == *INT_BOX || self.uses.mentions.get(&var.id).is_none_or(|&count| count == 1))
                {
                    self.known.insert(var.id, (*con, fields.clone()));
                } else if self.becomes_number(bound) {
                    self.known.insert(var.id, (*INT_BOX, vec![Atom::Int(0)]));
                }
            }
            Term::Bind(vars, bound, _) => {
                if let ([value], Term::Eval(atom)) = (&vars[..], &**bound) {
                    self.aliases.insert(value.id, self.resolve(*atom));
                }
            }
            Term::Match(subject, arms) => {
                let (subject, contents) = (self.resolve(*subject), self.contents(*subject));
                for arm in arms {
                    match (&arm.pattern, &contents, subject) {
                        (Pattern::Con(con, _), Some((known, _)), _) if con != known => continue,
                        (Pattern::Con(_, vars), Some((_, fields)), _) => {
                            let fields: Vec<Atom> = fields.iter().map(|&field| self.resolve(field)).collect();
                            self.aliases.extend(vars.iter().map(|var| var.id).zip(fields));
                        }
                        (Pattern::Con(con, vars), None, Atom::Var(boxed)) if *con == *INT_BOX => {
                            self.known.insert(boxed.id, (*con, vec![vars[0].atom()]));
                            self.visit(&mut arm.body);
                            self.known.remove(&boxed.id);
                            continue;
                        }
                        _ => {}
                    }
                    self.visit(&mut arm.body);
                }
                return;
            }
            _ => {}
        }
        term.children_mut(|child, _| self.visit(child));
    }
}

/// Redirects the calls in the body, and gives the copies that they now go to.
fn specialise(
    function: Name,
    parameters: &[Var],
    body: &mut Term,
    most: usize,
    supply: &mut Supply,
) -> Vec<(Var, Term)> {
    let Some(size) = body.size_within(BUDGET).filter(|_| body.any(&mut |term| call_of(function, term).is_some()))
    else {
        return Vec::new();
    };
    let original = Term::lam(parameters.to_vec(), body.clone());
    let (uses, most_copies) = (Uses::new(function, parameters, body), most.min(BUDGET / size.max(1)));
    let (known, aliases, copies) = Default::default();
    let mut specialiser = Specialiser { function, parameters, uses, supply, known, aliases, copies, most_copies };
    specialiser.visit(body);
    let mut copies = Vec::new();
    while let Some((plans, name)) = specialiser.copies.get(copies.len()).cloned() {
        let Term::Lam(parameters, body) = original.fresh_copy(specialiser.supply) else { break };
        specialiser.uses.count(&body);
        for parameter in parameters.iter() {
            specialiser.uses.mentions.remove(&parameter.id);
        }
        let (entry, pieces) = Plan::repack_all(&plans, &parameters, specialiser.supply);
        let mut body = sequence(entry, *body);
        specialiser.visit(&mut body);
        copies.push((name, Term::lam(pieces, body)));
    }
    copies
}

fn specialise_function(name: Name, function: &mut Term, supply: &mut Supply) {
    let Term::Lam(parameters, body) = function else { return };
    let copies = specialise(name, parameters, body, MAX_COPIES, supply);
    if !copies.is_empty() {
        **body = Term::Rec(copies, Box::new(body.take()));
    }
}

/// Loops nest, and two copies could not jump to each other, so a loop has at most one.
fn specialise_loop(point: &mut JoinPoint, supply: &mut Supply) {
    if !point.loops {
        return;
    }
    let copy = specialise(Name::Local(point.label.id), &point.parameters, &mut point.body, 1, supply).pop();
    if let Some((label, Term::Lam(parameters, body))) = copy {
        let copy = JoinPoint { label, parameters, loops: true, body: *body };
        point.body = Term::Join(Box::new(copy), Box::new(point.body.take()));
    }
}

pub fn specialise_all(program: &mut Program) {
    program.each(|id, definition| {
        let supply = &mut definition.supply;
        definition.body.rewrite(&mut |term| {
            if let Term::Join(point, _) = term {
                specialise_loop(point, supply);
            }
        });
        definition.each_function(id, specialise_function);
    });
}
