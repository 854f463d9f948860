//! Writes the instances that `deriving` clauses ask for.
//!
//! The methods lean on library helpers, which keeps them small. Their contexts are left as the fields need them, for
//! the type checker to simplify.

mod comparison;
mod container;
mod enumeration;
mod synonyms;
mod text;

use crate::build::{At, Supply};
use crate::known::Known;
use crate::mistake::Mistake;
use crate::names::World;
use crate::tree::*;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use synonyms::Types;

const STOCK: [Known; 10] = [
    Known::Eq,
    Known::Ord,
    Known::Enum,
    Known::Bounded,
    Known::Ix,
    Known::Show,
    Known::Read,
    Known::Functor,
    Known::Foldable,
    Known::Traversable,
];

/// The class as one that the compiler can derive by itself.
pub fn stock_class(class: Global) -> Option<Known> {
    STOCK.into_iter().find(|known| known.global() == class)
}

/// One class for one type.
#[derive(Debug)]
pub struct Request {
    pub data: Global,
    pub class: Known,
    pub span: Span,
    pub wanted: Wanted,
}

#[derive(Debug)]
pub enum Wanted {
    /// By a `deriving` clause.
    Inferred,
    /// By the classic dialect, where it is possible and the user has written no instance.
    Structural,
    /// By a declaration that lacks only the methods.
    Standalone(Box<Instance>),
}

/// Why a class cannot be derived, as the label of the diagnostic.
type Refusal = String;

pub fn refusal(class: Global, data: Global, span: Span, reason: impl Into<String>) -> Diagnostic {
    Diagnostic::new(format!("cannot derive `{}` for `{}`", class.name, data.name), span, reason)
        .hint("write the instance by hand")
}

struct Deriver<'a> {
    at: At,
    supply: &'a mut Supply,
    world: &'a World,
    types: &'a Types<'a>,
    declaration: &'a TypeDeclaration,
    constructors: &'a [Constructor],
    is_newtype: bool,
    class: Known,
    /// The types that the methods need the class for.
    needed: Vec<Type>,
}

/// Adds to each module the instances that it asks for, and returns its mistakes.
pub fn add_instances(modules: &mut [Module], requests: Vec<Vec<Request>>, world: &World) -> Vec<Vec<Mistake>> {
    let types = Types::of(modules);
    let derived: Vec<_> = modules
        .par_iter()
        .zip(requests)
        .map(|(module, requests)| derive_all(module, requests, &types, world))
        .collect();
    let add = |(module, (instances, supply, mistakes)): (&mut Module, (Vec<Instance>, Supply, _))| {
        module.instances.extend(instances);
        module.next_id = supply.next_id;
        mistakes
    };
    modules.iter_mut().zip(derived).map(add).collect()
}

fn derive_all(
    module: &Module,
    requests: Vec<Request>,
    types: &Types,
    world: &World,
) -> (Vec<Instance>, Supply, Vec<Mistake>) {
    let subject = |instance: &Instance| Some((instance.head.class, instance.head.arguments.first()?.head_name()?));
    let written: FxHashSet<(Global, Global)> = module.instances.iter().filter_map(subject).collect();
    let (mut instances, mut supply, mut mistakes) = (Vec::new(), Supply { next_id: module.next_id }, Vec::new());
    for Request { data, class, span, wanted } in requests {
        let declaration = types.get(data);
        let TypeDefinition::Data(Data { constructors, is_newtype, .. }) = &declaration.definition else { continue };
        let optional = matches!(wanted, Wanted::Structural);
        if optional && written.contains(&(class.global(), data)) {
            continue;
        }
        let (at, supply, is_newtype) = (At(span), &mut supply, *is_newtype);
        let deriver =
            Deriver { at, supply, world, types, declaration, constructors, is_newtype, class, needed: Vec::new() };
        match deriver.instance(wanted) {
            Ok(instance) => instances.push(instance),
            Err(_) if optional => {}
            Err(reason) => mistakes.push(refusal(class.global(), data, span, reason).into()),
        }
    }
    (instances, supply, mistakes)
}

impl Deriver<'_> {
    fn instance(mut self, wanted: Wanted) -> Result<Instance, Refusal> {
        let mut variables = self.declaration.parameters.clone();
        let methods = if matches!(self.class, Known::Functor | Known::Foldable | Known::Traversable) {
            let element = variables.pop().ok_or("the type has no parameter for the elements")?;
            self.container(element.var)?
        } else {
            if !matches!(wanted, Wanted::Standalone(_)) {
                self.need_every_field()?;
            }
            match self.class {
                Known::Eq => self.equality(),
                Known::Ord => self.ordering(),
                Known::Enum => self.enumeration()?,
                Known::Bounded => self.bounds()?,
                Known::Ix => self.indexing()?,
                Known::Show => vec![self.showing()],
                _ => vec![self.reading()],
            }
        };
        let origin = match wanted {
            Wanted::Inferred => Origin::Derived,
            Wanted::Structural => Origin::Structural,
            Wanted::Standalone(instance) => return Ok(Instance { methods, ..*instance }),
        };
        let (at, class) = (self.at, self.class.global());
        let constraint = |ty| Constraint { span: at.0, class, arguments: vec![ty] };
        let arguments: Vec<Type> = variables.iter().map(|binder| at.ty(TypeKind::Var(binder.var))).collect();
        let head = constraint(at.type_con(TypeCon::Named(self.declaration.name), arguments));
        Ok(Instance { variables, context: self.needed.into_iter().map(constraint).collect(), head, origin, methods })
    }

    fn need_every_field(&mut self) -> Result<(), Refusal> {
        let mut seen = FxHashSet::default();
        for constructor in self.constructors {
            let name = constructor.name.name;
            if !constructor.existentials.is_empty() || !constructor.context.is_empty() {
                return Err(format!("the constructor `{name}` has a `forall` or a context"));
            }
            for field in &constructor.fields {
                match field.ty.kind {
                    TypeKind::Forall(..) => return Err(format!("the constructor `{name}` has a polymorphic field")),
                    TypeKind::Con(simple) if !seen.insert(simple) => {}
                    _ => self.needed.push(field.ty.clone()),
                }
            }
        }
        Ok(())
    }

    fn method(&self, name: Known, clauses: Vec<Clause>) -> Function {
        self.at.function(Name::Global(name.global()), clauses)
    }

    /// A method with no parameters.
    fn define(&self, name: Known, body: Expr) -> Function {
        self.method(name, vec![self.at.clause([], body)])
    }

    /// A pattern for the constructor, and the fresh variables that it binds.
    fn open(&mut self, constructor: &Constructor, prefix: &str) -> (Pattern, Vec<Local>) {
        let fields = self.supply.several(prefix, constructor.fields.len());
        (self.at.destructure(constructor.name, &fields), fields)
    }

    /// The clause of a method of a type with no constructors, which can only force its last argument.
    fn absurd(&mut self, earlier_parameters: usize) -> Clause {
        let (at, subject) = (self.at, self.supply.fresh("x"));
        let mut patterns = vec![at.wildcard(); earlier_parameters];
        patterns.push(at.binder(subject));
        at.clause(patterns, at.expr(ExprKind::Case(Matching::Case, Box::new(at.local(subject)), Vec::new())))
    }
}
