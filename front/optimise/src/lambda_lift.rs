//! Lambda lifting: from terms to lifted Core, in which every function and thunk is top-level code.
//!
//! ```text
//! f = \n -> let g = \x -> x + n in g 1    ==>    g = \n x -> x + n; f = \n -> g n 1
//! ```

mod block;
mod builder;
mod closure;
mod free;
mod merge;
mod results;

use crate::order;
use crate::program::{Definition, MAIN, Program, RUNTIME_EXCEPTION};
use crate::term::{Atom, GlobalId, Term};
use closure::Scope;
use naira_core::constructor::Rep;
use naira_core::lifted::{self, Block, Evaluations, Function, FunctionId, Site, SiteId, Static, StaticId, Tail};
use naira_core::primitive::Primitive;
use naira_core::span::Position;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// The program so far.
struct Output<'a> {
    source: &'a Program,
    functions: Vec<Function>,
    /// How many variables each function has.
    variables: Vec<u32>,
    /// The functions that suspensions call, whose result must be a `Value`.
    suspended: Vec<FunctionId>,
    statics: Vec<Static>,
    /// What each static holds, known before it is written.
    static_reps: Vec<Rep>,
    /// For each definition that is neither a function nor another name for an atom.
    global_statics: Vec<Option<StaticId>>,
    interned: FxHashMap<Static, StaticId>,
    global_functions: Vec<Option<FunctionId>>,
    /// Functions that make one call of their parameters, by what they call and the parameters' representations.
    callers: FxHashMap<(Option<Primitive>, Vec<Rep>), FunctionId>,
    sites: Vec<Position>,
}

fn literal(atom: Atom) -> Option<lifted::Atom> {
    Some(match atom {
        Atom::Int(number) => lifted::Atom::Int(number),
        Atom::Double(bits) => lifted::Atom::Double(bits),
        Atom::Boxed(number) | Atom::Integer(number) => lifted::Atom::Immediate(number),
        Atom::Tag(tag) => lifted::Atom::Immediate(i64::from(tag)),
        Atom::World => lifted::Atom::World,
        Atom::Var(_) | Atom::Global(..) => return None,
    })
}

impl<'a> Output<'a> {
    /// With a place for every definition.
    fn new(source: &'a Program) -> Self {
        let (functions, variables, suspended, statics, static_reps, global_statics) = Default::default();
        let (interned, global_functions, callers, sites) = Default::default();
        let mut output = Output {
            source,
            functions,
            variables,
            suspended,
            statics,
            static_reps,
            global_statics,
            interned,
            global_functions,
            callers,
            sites,
        };
        for Definition { body, .. } in source.ids().map(|id| &source[id]) {
            let function = matches!(body, Term::Lam(..)).then(|| output.reserve());
            let object = (function.is_none() && !matches!(body, Term::Return(_))).then(|| {
                output.statics.push(Static::Text(Vec::new()));
                output.static_reps.push(if body.is_value() { Rep::Value } else { Rep::Lazy });
                StaticId(output.statics.len() as u32 - 1)
            });
            output.global_functions.push(function);
            output.global_statics.push(object);
        }
        output
    }

    /// A number for a function that is yet to be written.
    fn reserve(&mut self) -> FunctionId {
        let body = Block { statements: Vec::new(), tail: Tail::Unreachable };
        self.functions.push(Function {
            name: "".into(),
            position: None,
            parameters: Vec::new(),
            results: Vec::new(),
            body,
        });
        self.variables.push(0);
        FunctionId(self.functions.len() as u32 - 1)
    }

    fn intern(&mut self, object: Static) -> lifted::Atom {
        lifted::Atom::Static(*self.interned.entry(object).or_insert_with_key(|object| {
            self.statics.push(object.clone());
            self.static_reps.push(if matches!(object, Static::Constant { .. }) { Rep::Lazy } else { Rep::Value });
            StaticId(self.statics.len() as u32 - 1)
        }))
    }

    fn site(&mut self, position: Position) -> SiteId {
        let index = self.sites.iter().position(|site| *site == position).unwrap_or_else(|| {
            self.sites.push(position);
            self.sites.len() - 1
        });
        SiteId(index as u32)
    }

    fn global(&mut self, id: GlobalId) -> lifted::Atom {
        let index = id.0 as usize;
        match (&self.source[id].body, self.global_functions[index], self.global_statics[index]) {
            (_, Some(function), _) => self.intern(Static::Function(function)),
            (_, _, Some(object)) => lifted::Atom::Static(object),
            (Term::Return(atoms), ..) => match atoms[0] {
                Atom::Global(other, _) => self.global(other),
                atom => literal(atom).expect("a definition has no free variables"),
            },
            _ => unreachable!("every other definition is a static"),
        }
    }

    fn rep(&self, atom: lifted::Atom) -> Rep {
        match atom {
            lifted::Atom::Var(var) => var.rep,
            lifted::Atom::Static(id) => self.static_reps[id.0 as usize],
            lifted::Atom::Int(_) => Rep::Int,
            lifted::Atom::Double(_) => Rep::Double,
            lifted::Atom::Immediate(_) => Rep::Value,
            lifted::Atom::World => Rep::World,
        }
    }

    /// The function that calls the primitive, or else applies its first parameter, as these arguments would.
    fn caller(&mut self, primitive: Option<Primitive>, arguments: &[lifted::Atom]) -> FunctionId {
        let reps: Vec<Rep> = match primitive {
            Some(primitive) => primitive.operands().collect(),
            None => vec![Rep::Lazy; arguments.len()],
        };
        if let Some(&id) = self.callers.get(&(primitive, reps.clone())) {
            return id;
        }
        let parameters: Vec<_> =
            reps.iter().zip(0..).map(|(&rep, id)| lifted::Var { id, name: "x".into(), rep }).collect();
        let mut atoms: Vec<_> = parameters.iter().copied().map(lifted::Atom::Var).collect();
        let (name, tail) = match primitive {
            Some(primitive) => (primitive.signature().name, Tail::Primitive(primitive, atoms)),
            None => ("apply", Tail::Apply(atoms.remove(0), atoms)),
        };
        let (id, body) = (self.reserve(), Block { statements: Vec::new(), tail });
        self.functions[id.0 as usize] =
            Function { name: name.into(), position: None, parameters, results: Vec::new(), body };
        self.variables[id.0 as usize] = reps.len() as u32;
        self.callers.insert((primitive, reps), id);
        id
    }
}

/// For each definition, how often it may be evaluated if it is a constant.
fn evaluations(program: &Program) -> Vec<Evaluations> {
    let sources =
        |test: &(dyn Fn(&Definition) -> bool + Sync)| program.definitions().positions(test).collect::<Vec<_>>();
    let mut users = order::reversed(&program.graph());

    // A constant can hand its users a function that has effects, so those spread through constants too.
    let is_effect = |term: &Term| matches!(term, Term::Prim(Primitive::OnMainPe | Primitive::TraceLine, _));
    let has_effects = order::reachable(&users, sources(&|definition| definition.body.any(&mut |term| is_effect(term))));

    for (index, users) in users.iter_mut().enumerate() {
        if !program[index].body.is_value() {
            users.clear();
        }
    }
    let starts_process = |definition: &Definition| {
        definition.annotated && !definition.body.is_value()
            || definition.body.any(&mut |term| matches!(term, Term::Spawn(..) | Term::Latent(_)))
    };
    let is_parallel = order::reachable(&users, sources(&starts_process));

    let evaluations = |facts| match facts {
        (true, _) => Evaluations::Once,
        (false, true) => Evaluations::OnePe,
        (false, false) => Evaluations::EachPe,
    };
    has_effects.into_iter().zip(is_parallel).map(evaluations).collect()
}

pub fn lift(program: &Program) -> lifted::Program {
    let mut output = Output::new(program);
    for (id, evaluations) in program.ids().zip(evaluations(program)) {
        let object = Scope::new(&mut output, id).definition(evaluations);
        if let Some((place, object)) = output.global_statics[id.0 as usize].zip(object) {
            output.statics[place.0 as usize] = object;
        }
    }
    let (main, runtime_exception) = (output.global(MAIN), output.global(RUNTIME_EXCEPTION));
    let Output { functions, statics, sites, suspended, variables, .. } = output;
    let sites = sites.into_iter().map(|position| Site { position, text: String::new() }).collect();
    let mut lifted = lifted::Program { functions, statics, sites, main, runtime_exception };
    results::infer(&mut lifted, &suspended, &variables);
    merge::merge(&mut lifted);
    lifted
}
