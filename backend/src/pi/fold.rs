//! Function merging: folds services that look alike into one, because rustc's time goes by the function.
//!
//! ```text
//! *f?(x, o). %add!(x, 1, o) | *g?(x, o). %add!(x, 2, o) | f!(a, c)
//!     ==>
//! *f?(x, k, o). %add!(x, k, o) | f!(a, 1, c)
//! ```
//!
//! Services that differ only in their names always fold. Those that differ in a few literals too, as the entries of a
//! table do, fold if there are many of them or each runs only once: the literals become parameters.

use super::{Atom, Process, Program, Service, ServiceId, Static, Var};
use naira_core::constructor::{MAX_FIELDS, Rep};
use naira_core::partition::{Hashed, group};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// With fewer services than this, a literal that LLVM can see is worth more than the time that folding saves.
const MANY: usize = 24;
const MAX_NEW_PARAMETERS: usize = 8;
/// Folding services may make their callers alike.
const ROUNDS: u32 = 3;
/// Stands in a skeleton for the service's own id.
const ITSELF: ServiceId = ServiceId(u32::MAX);

/// The service that replaces another, and the arguments that it needs in front.
type Replacements = FxHashMap<ServiceId, (ServiceId, Vec<Atom>)>;

pub fn fold(program: &mut Program) {
    let mut live: Vec<ServiceId> = (0..program.services.len() as u32).map(ServiceId).collect();
    for _ in 0..ROUNDS {
        let replacements = Folder::new(program).replacements(&live);
        if replacements.is_empty() {
            break;
        }
        live.retain(|id| replacements.get(id).is_none_or(|(kept, _)| kept == id));
        replace(program, &replacements);
    }
    compact(program, &live);
}

fn replace(program: &mut Program, replacements: &Replacements) {
    let update = |id: &mut ServiceId, arguments: &mut Vec<Atom>| {
        if let Some((kept, first)) = replacements.get(id) {
            *id = *kept;
            arguments.splice(..0, first.iter().copied());
        }
    };
    program.services.par_iter_mut().for_each(|service| {
        service.body.walk_mut(&mut |process| {
            for (id, given) in process.services_mut() {
                update(id, given);
            }
        });
    });
    for object in &mut program.statics {
        match object {
            Static::Function(function) => update(function, &mut Vec::new()),
            Static::Constant { function, arguments, .. } => update(function, arguments),
            _ => {}
        }
    }
}

/// Drops the services that were folded into others, and renumbers the rest.
fn compact(program: &mut Program, live: &[ServiceId]) {
    let numbers: Replacements = live.iter().zip(0..).map(|(&id, index)| (id, (ServiceId(index), vec![]))).collect();
    let mut ids = (0..).map(ServiceId);
    program.services.retain(|_| ids.next().is_some_and(|id| numbers.contains_key(&id)));
    replace(program, &numbers);
}

fn is_literal(atom: Atom) -> bool {
    !matches!(atom, Atom::Var(_) | Atom::World)
}

fn first_free_id(service: &mut Service) -> u32 {
    let mut first = service.parameters.iter().map(|var| var.id + 1).max().unwrap_or(0);
    service
        .body
        .walk_mut(&mut |process| first = process.binders_mut().iter().map(|var| var.id + 1).fold(first, u32::max));
    first
}

/// A service, and the literals that its skeleton leaves out.
struct Member {
    id: ServiceId,
    literals: Vec<Atom>,
    /// Whether it can take more parameters, and at little cost: it has no loop and no static closure.
    flexible: bool,
}

struct Folder<'a> {
    program: &'a mut Program,
    static_functions: FxHashSet<ServiceId>,
    constants: FxHashSet<ServiceId>,
}

impl<'a> Folder<'a> {
    fn new(program: &'a mut Program) -> Self {
        let (mut static_functions, mut constants) = (FxHashSet::default(), FxHashSet::default());
        for object in &program.statics {
            match *object {
                Static::Function(function) => static_functions.insert(function),
                Static::Constant { function, .. } => constants.insert(function),
                _ => false,
            };
        }
        Folder { program, static_functions, constants }
    }

    fn rep(&self, literal: Atom) -> Rep {
        match literal {
            Atom::Int(_) => Rep::Int,
            Atom::Double(_) => Rep::Double,
            Atom::Static(id) if matches!(self.program.statics[id.0 as usize], Static::Constant { .. }) => Rep::Lazy,
            _ => Rep::Value,
        }
    }

    /// The service without its names and literals.
    fn skeleton(&self, id: ServiceId) -> (Hashed<Service>, Member) {
        let name = "".into();
        let mut skeleton = Service { name, position: None, ..self.program.service(id).clone() };
        let flexible =
            !self.static_functions.contains(&id) && skeleton.parameters.len() + MAX_NEW_PARAMETERS <= MAX_FIELDS;
        let mut member = Member { id, literals: Vec::new(), flexible };
        for var in skeleton.parameters.iter_mut() {
            var.name = name;
        }
        skeleton.body.walk_mut(&mut |process| {
            member.flexible &= !matches!(process, Process::Restrict { receiver, .. } if receiver.replicated);
            for var in process.binders_mut() {
                var.name = name;
            }
            for (callee, _) in process.services_mut().into_iter().filter(|(callee, _)| **callee == id) {
                *callee = ITSELF;
                member.flexible = false;
            }
            for atom in process.atoms_mut() {
                if let Atom::Var(var) = atom {
                    var.name = name;
                } else if is_literal(*atom) {
                    member.literals.push(*atom);
                    *atom = Atom::Var(Var { id: u32::MAX, name, rep: self.rep(*atom) });
                }
            }
        });
        (Hashed::new(skeleton), member)
    }

    fn replacements(&mut self, live: &[ServiceId]) -> Replacements {
        let (skeletons, members): (Vec<_>, Vec<_>) = live.par_iter().map(|&id| self.skeleton(id)).unzip();
        let classes = group(skeletons.iter().zip(members));
        skeletons.into_par_iter().for_each(drop);
        let mut replacements = Replacements::default();
        for class in classes.into_iter().filter(|class| class.len() > 1) {
            let (flexible, mut rest): (Vec<Member>, Vec<Member>) =
                class.into_iter().partition(|member| member.flexible);
            let once = flexible.len() > 1 && flexible.iter().all(|member| self.constants.contains(&member.id));
            if !((once || flexible.len() >= MANY) && self.generalise(&flexible, &mut replacements)) {
                rest.extend(flexible);
            }
            for same in group(rest.iter().map(|member| (&member.literals, member.id))) {
                replacements.extend(same[1..].iter().map(|&id| (id, (same[0], vec![]))));
            }
        }
        replacements
    }

    /// Makes the first member stand for them all, unless too many literals differ.
    fn generalise(&mut self, members: &[Member], replacements: &mut Replacements) -> bool {
        let column = |index: usize| members.iter().map(|member| member.literals[index]).collect::<Vec<_>>();
        let columns = (0..members[0].literals.len()).map(|index| (column(index), index));
        // The places that share a parameter: those whose literals are the same in each member.
        let parameters = group(columns.filter(|(column, _)| column.iter().any(|literal| *literal != column[0])));
        if parameters.len() > MAX_NEW_PARAMETERS {
            return false;
        }
        let arguments =
            |member: &Member| parameters.iter().map(|places| member.literals[places[0]]).collect::<Vec<_>>();
        replacements.extend(members.iter().map(|member| (member.id, (members[0].id, arguments(member)))));

        let first_id = first_free_id(&mut self.program.services[members[0].id.0 as usize]);
        let variable = |(literal, id)| Var { id, name: "literal".into(), rep: self.rep(literal) };
        let vars: Vec<Var> = arguments(&members[0]).into_iter().zip(first_id..).map(variable).collect();
        let by_place: FxHashMap<usize, Var> = parameters
            .iter()
            .zip(&vars)
            .flat_map(|(places, &var)| places.iter().map(move |&place| (place, var)))
            .collect();
        let service = &mut self.program.services[members[0].id.0 as usize];
        let mut places = 0..;
        service.body.walk_mut(&mut |process| {
            for (atom, place) in process.atoms_mut().into_iter().filter(|atom| is_literal(**atom)).zip(&mut places) {
                *atom = by_place.get(&place).map_or(*atom, |&var| Atom::Var(var));
            }
        });
        service.parameters.splice(..0, vars);
        true
    }
}
