//! Local functions and suspensions become functions of their free variables.
//!
//! A known call passes those variables along. A closure is built only for a function that is used as a value.

use super::Output;
use super::builder::Builder;
use super::free::FreeVariables;
use crate::term::{Atom, GlobalId, Supply, Term, Var, VarSet, atoms, selection};
use naira_core::Symbol;
use naira_core::constructor::{Con, ConInfo, INT_BOX, MAX_FIELDS, Rep};
use naira_core::lifted::{self, Evaluations, Function, FunctionId, Object, Statement, Static};
use naira_core::primitive::Primitive;
use rustc_hash::FxHashMap;

/// A function that is called from closures or suspensions gets one record for more free variables than this, since
/// each of them would otherwise hold them all.
const MAX_SHARED_CAPTURES: usize = 4;
const MAX_CAPTURES: usize = 12;

/// What a variable stands for, if it is not one in lifted Core.
#[derive(Clone, Copy)]
pub enum Meaning {
    Constant(lifted::Atom),
    Alias(Atom),
    /// An `Int`, boxed wherever the box is needed.
    Boxed(Atom),
}

#[derive(Clone)]
pub struct Known {
    pub id: FunctionId,
    pub arity: usize,
    pub captures: Vec<Var>,
}

/// How a function receives its free variables: some directly, and the rest in records.
#[derive(Default)]
struct Environment {
    captures: Vec<Var>,
    records: Vec<(Var, Con, Vec<Var>)>,
}

/// The variables of one definition.
pub struct Scope<'a, 'p> {
    pub output: &'a mut Output<'p>,
    pub meanings: FxHashMap<u32, Meaning>,
    id: GlobalId,
    supply: Supply,
    known: FxHashMap<u32, Known>,
    free: FreeVariables,
    called: VarSet,
    used_as_value: VarSet,
}

impl<'a, 'p> Scope<'a, 'p> {
    pub fn new(output: &'a mut Output<'p>, id: GlobalId) -> Self {
        let definition = &output.source[id];
        let (mut called, mut used_as_value) = (VarSet::default(), VarSet::default());
        let mut arities: FxHashMap<u32, usize> = FxHashMap::default();
        definition.body.walk(&mut |term| {
            match term {
                Term::Let(var, bound, _) => _ = arities.insert(var.id, bound.parameters().len()),
                Term::Rec(group, _) => {
                    arities.extend(group.iter().map(|(var, bound)| (var.id, bound.parameters().len())))
                }
                _ => {}
            }
            term.uses(|atom, arguments| {
                if let Some((var, &arity)) = atom.var().and_then(|var| Some((var, arities.get(&var.id)?))) {
                    if arguments >= arity.max(1) { &mut called } else { &mut used_as_value }.insert(var.id);
                }
            });
        });
        let (meanings, known, free) = Default::default();
        Scope { supply: definition.supply.clone(), output, meanings, id, known, free, called, used_as_value }
    }

    /// Lifts the definition, and gives its static object if it has one.
    pub fn definition(mut self, evaluations: Evaluations) -> Option<Static> {
        let source = self.output.source;
        let mut builder = Builder::default();
        Some(match &source[self.id].body {
            Term::Return(_) => return None,
            Term::Literal(literal) => (**literal).clone(),
            Term::Con(con, fields) => Static::Con(*con, self.atoms(fields, &mut builder)),
            Term::Lam(parameters, body) => {
                let id = self.output.global_functions[self.id.0 as usize]?;
                self.function(id, None, &Environment::default(), parameters, body, &builder);
                return None;
            }
            body => {
                let (function, arguments) = self.suspension(None, body, &mut builder, &mut Vec::new());
                Static::Constant { function, arguments, evaluations }
            }
        })
    }

    /// The function that a call with this many arguments is sure to enter.
    pub fn callee(&self, function: Atom, arguments: usize) -> Option<Known> {
        let known = match function {
            Atom::Global(id, _) => {
                let arity = self.output.source[id].body.parameters().len();
                Known { id: self.output.global_functions[id.0 as usize]?, arity, captures: Vec::new() }
            }
            _ => self.known.get(&function.var()?.id)?.clone(),
        };
        (known.arity <= arguments).then_some(known)
    }

    pub fn arguments(&mut self, known: &Known, arguments: &[Atom], builder: &mut Builder) -> Vec<lifted::Atom> {
        let mut all: Vec<_> = known.captures.iter().map(|var| builder.latest(*var)).collect();
        all.extend(self.atoms(arguments, builder));
        all
    }

    /// The variables of lifted Core that the terms need from outside.
    fn needs<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Vec<Var> {
        let (mut seen, mut needs) = (VarSet::default(), Vec::new());
        for term in terms {
            for &(var, arguments) in self.free.of(term).iter() {
                let vars = match self.callee(var.atom(), arguments) {
                    Some(known) => known.captures,
                    None => self.carrier(var.atom()).into_iter().collect(),
                };
                needs.extend(vars.into_iter().filter(|var| seen.insert(var.id)));
            }
        }
        needs
    }

    /// The variable, if any, that an atom's value comes from.
    fn carrier(&self, atom: Atom) -> Option<Var> {
        match self.meanings.get(&atom.var()?.id) {
            Some(Meaning::Constant(_)) => None,
            Some(Meaning::Alias(source) | Meaning::Boxed(source)) => self.carrier(*source),
            None => atom.var(),
        }
    }

    /// Puts the variables in records if there are more than the limit.
    fn environment(&mut self, captures: Vec<Var>, limit: usize, builder: &mut Builder) -> Environment {
        if captures.len() <= limit {
            return Environment { captures, records: Vec::new() };
        }
        let record = |vars: &[Var]| {
            let fields = vars.iter().map(|var| self.output.rep(builder.get(*var))).collect();
            let con = Con::new(ConInfo { name: "Environment".into(), tag: 0, fields, family: vec![vars.len() as u32] });
            let var = self.supply.named("env".into(), Rep::Value);
            builder.bind(var);
            (var, con, vars.to_vec())
        };
        let records: Vec<_> = captures.chunks(MAX_FIELDS).map(record).collect();
        Environment { captures: records.iter().map(|(var, ..)| *var).collect(), records }
    }

    fn records(environment: &Environment, builder: &Builder) -> Vec<(lifted::Var, Object)> {
        let record = |(var, con, fields): &(Var, Con, Vec<Var>)| {
            (builder.var(*var), Object::Con(*con, fields.iter().map(|field| builder.get(*field)).collect()))
        };
        environment.records.iter().map(record).collect()
    }

    fn function(
        &mut self,
        id: FunctionId,
        name: Option<Symbol>,
        environment: &Environment,
        parameters: &[Var],
        body: &Term,
        outer: &Builder,
    ) {
        let mut builder = Builder::default();
        let capture = |builder: &mut Builder, var: &Var| {
            let lifted::Var { name, rep, .. } = outer.var(*var);
            builder.bind(Var { name, rep, ..*var })
        };
        let mut all: Vec<lifted::Var> = environment.captures.iter().map(|var| capture(&mut builder, var)).collect();
        all.extend(parameters.iter().map(|parameter| builder.bind(*parameter)));
        let fields: Vec<Vec<_>> = (environment.records.iter())
            .map(|(_, _, fields)| fields.iter().map(|field| Some(capture(&mut builder, field))).collect())
            .collect();
        let mut body = self.block(body, &mut builder);
        for ((var, con, _), fields) in environment.records.iter().zip(fields) {
            let tail = lifted::Tail::Match {
                subject: builder.get(*var),
                arms: vec![lifted::Arm { con: *con, fields, body }],
                default: None,
            };
            body = lifted::Block { statements: Vec::new(), tail };
        }
        self.output.variables[id.0 as usize] = builder.next;
        let definition = &self.output.source[self.id];
        let name = name.map_or(definition.name, |local| format!("{}.{local}", definition.name).as_str().into());
        self.output.functions[id.0 as usize] =
            Function { name, position: definition.position, parameters: all, results: Vec::new(), body };
    }

    /// The call that a suspension of the term makes. Records that it needs are added to `objects`.
    pub fn suspension(
        &mut self,
        name: Option<Symbol>,
        term: &Term,
        builder: &mut Builder,
        objects: &mut Vec<(lifted::Var, Object)>,
    ) -> (FunctionId, Vec<lifted::Atom>) {
        let (function, arguments) = match term {
            Term::App(function, arguments) if !arguments.contains(&Atom::World) && arguments.len() < MAX_FIELDS / 2 => {
                match self.callee(*function, arguments.len()) {
                    Some(known) if known.arity == arguments.len() => {
                        (Some(known.id), self.arguments(&known, arguments, builder))
                    }
                    Some(_) => (None, Vec::new()),
                    None => {
                        let all = self.atoms(&[&[*function], &arguments[..]].concat(), builder);
                        (Some(self.output.caller(None, &all)), all)
                    }
                }
            }
            Term::Prim(primitive, operands) if primitive.results() == [Rep::Value] => {
                let operands = self.atoms(operands, builder);
                (Some(self.output.caller(Some(*primitive), &operands)), operands)
            }
            _ => (None, Vec::new()),
        };
        let call = function.map(|function| (function, arguments)).unwrap_or_else(|| {
            let needs = self.needs([term]);
            let environment = self.environment(needs, MAX_FIELDS, builder);
            objects.extend(Self::records(&environment, builder));
            let id = self.output.reserve();
            self.function(id, name, &environment, &[], term, builder);
            (id, environment.captures.iter().map(|var| builder.get(*var)).collect())
        });
        self.output.suspended.push(call.0);
        call
    }

    /// The known function and its first arguments, if the lambda only supplies the rest.
    fn partial_application<'t>(&self, parameters: &[Var], body: &'t Term) -> Option<(Known, &'t [Atom])> {
        let Term::App(function, arguments) = body else { return None };
        let known = self.callee(*function, arguments.len()).filter(|known| known.arity == arguments.len())?;
        let given = arguments.strip_suffix(&atoms(parameters)[..])?;
        let is_own = |atom: &Atom| *atom == Atom::World || atom.var().is_some_and(|var| parameters.contains(&var));
        (!given.iter().any(is_own) && known.captures.len() + given.len() <= MAX_FIELDS).then_some((known, given))
    }

    /// A binding that is not recursive.
    pub fn binding(&mut self, var: Var, bound: &Term, builder: &mut Builder) {
        let meaning = match bound {
            Term::Return(atoms) => Meaning::Alias(atoms[0]),
            Term::Con(con, fields) if fields.iter().all(|&field| self.is_constant(field)) => {
                let fields = self.atoms(fields, builder);
                Meaning::Constant(self.output.intern(Static::Con(*con, fields)))
            }
            Term::Con(con, fields) if *con == *INT_BOX => Meaning::Boxed(fields[0]),
            Term::Prim(Primitive::UnpackText, operands) if operands[1] == Atom::NIL => {
                Meaning::Constant(self.constant(bound, builder))
            }
            _ if bound.is_dead_end() && self.needs([bound]).is_empty() => {
                Meaning::Constant(self.constant(bound, builder))
            }
            Term::Lam(parameters, body) if !self.called.contains(&var.id) => {
                let Some((known, given)) = self.partial_application(parameters, body) else {
                    return self.group(&[(var, bound)], builder);
                };
                let arguments = self.arguments(&known, given, builder);
                if !arguments.is_empty() {
                    let closure = builder.bind(var.with_rep(Rep::Value));
                    return builder.push(Statement::Allocate(vec![(closure, Object::Close(known.id, arguments))]));
                }
                Meaning::Constant(self.output.intern(Static::Function(known.id)))
            }
            _ => return self.group(&[(var, bound)], builder),
        };
        self.meanings.insert(var.id, meaning);
    }

    /// A closed term that is better made once than at each use: a string literal, or a failure.
    pub fn constant(&mut self, term: &Term, builder: &mut Builder) -> lifted::Atom {
        let (function, arguments) = self.suspension(None, term, builder, &mut Vec::new());
        self.output.intern(Static::Constant { function, arguments, evaluations: Evaluations::EachPe })
    }

    fn is_constant(&self, atom: Atom) -> bool {
        match atom.var().map(|var| self.meanings.get(&var.id)) {
            None | Some(Some(Meaning::Constant(_))) => true,
            Some(Some(Meaning::Alias(source))) => self.is_constant(*source),
            Some(_) => false,
        }
    }

    /// A lambda or constructor in tail position.
    pub fn value(&mut self, term: &Term, builder: &mut Builder) -> lifted::Atom {
        let var = self.supply.fresh(Rep::Value);
        self.used_as_value.insert(var.id);
        self.binding(var, term, builder);
        self.atom(var.atom(), builder)
    }

    /// Bindings that may mention one another.
    pub fn group(&mut self, members: &[(Var, &Term)], builder: &mut Builder) {
        let (functions, others): (Vec<_>, Vec<_>) =
            members.iter().copied().partition(|(_, bound)| matches!(bound, Term::Lam(..)));
        for (var, bound) in &others {
            builder.bind(var.with_rep(if matches!(bound, Term::Con(..)) { Rep::Value } else { Rep::Lazy }));
        }
        let mut objects = self.functions(&functions, builder);
        for (var, bound) in others {
            let object = match (bound, selection(bound)) {
                (Term::Con(con, fields), _) => Object::Con(*con, self.atoms(fields, builder)),
                (_, Some((of, con, field))) => Object::Select { con, field: field as u32, of: self.atom(of, builder) },
                _ => {
                    let (function, arguments) = self.suspension(Some(var.name), bound, builder, &mut objects);
                    Object::Suspend { function, arguments, updatable: !var.once }
                }
            };
            objects.push((builder.var(var), object));
        }
        if !objects.is_empty() {
            builder.push(Statement::Allocate(objects));
        }
    }

    /// The functions of a group share one environment. Gives the objects that they need.
    fn functions(&mut self, functions: &[(Var, &Term)], builder: &mut Builder) -> Vec<(lifted::Var, Object)> {
        for (var, bound) in functions {
            self.known.insert(
                var.id,
                Known { id: self.output.reserve(), arity: bound.parameters().len(), captures: Vec::new() },
            );
        }
        let mut captures = self.needs(functions.iter().map(|(_, bound)| *bound));
        let values: Vec<Var> =
            functions.iter().map(|(var, _)| *var).filter(|var| self.used_as_value.contains(&var.id)).collect();
        if captures.iter().all(|var| values.contains(var)) {
            captures.clear();
        }
        for var in &values {
            if captures.is_empty() {
                let closure = self.output.intern(Static::Function(self.known[&var.id].id));
                self.meanings.insert(var.id, Meaning::Constant(closure));
            } else {
                builder.bind(var.with_rep(Rep::Value));
            }
        }
        let is_called =
            |term: &Term| matches!(term, Term::App(Atom::Var(f), _) if functions.iter().any(|(var, _)| var == f));
        let suspends_call =
            |term: &Term| matches!(term, Term::Let(_, bound, _) if bound.any(&mut |term| is_called(term)));
        let limit = if !functions.iter().any(|(var, _)| self.called.contains(&var.id)) {
            MAX_FIELDS
        } else if captures.len() > MAX_SHARED_CAPTURES
            && functions.iter().any(|(_, bound)| bound.any(&mut |term| suspends_call(term)))
        {
            MAX_SHARED_CAPTURES
        } else {
            MAX_CAPTURES
        };
        let environment = self.environment(captures, limit, builder);
        for (var, _) in functions {
            self.known.entry(var.id).and_modify(|known| known.captures.clone_from(&environment.captures));
        }
        let mut objects = Self::records(&environment, builder);
        for (var, bound) in functions {
            let Term::Lam(parameters, body) = bound else { continue };
            let id = self.known[&var.id].id;
            self.function(id, Some(var.name), &environment, parameters, body, builder);
            if values.contains(var) && !environment.captures.is_empty() {
                let captures = environment.captures.iter().map(|var| builder.get(*var)).collect();
                objects.push((builder.var(*var), Object::Close(id, captures)));
            }
        }
        objects
    }
}
