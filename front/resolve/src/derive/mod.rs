//! Deriving: writes the instances that `deriving` clauses ask for.
//!
//! ```haskell
//! data P a = P Int [a] deriving Eq   -- gains
//! instance (Eq Int, Eq [a]) => Eq (P a) where P a1 a2 == P b1 b2 = a1 == b1 && a2 == b2
//! ```
//!
//! The methods lean on library helpers, which keeps them small. Their contexts are left as the fields need them, for
//! the type checker to simplify.

mod associated;
mod comparison;
mod container;
mod data;
mod enumeration;
mod fields;
mod generic;
mod synonyms;
mod text;

pub use associated::AssociatedDefaults;
pub use fields::FieldAccess;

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

const STOCK: [Known; 13] = [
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
    Known::Generic,
    Known::Generic1,
    Known::Data,
];

/// The class as one that the compiler can derive by itself.
pub fn stock_class(class: Global) -> Option<Known> {
    STOCK.into_iter().find(|known| known.global() == class)
}

/// What one module asks for.
#[derive(Debug, Default)]
pub struct Requests {
    pub stock: Vec<Request>,
    pub defaults: Vec<AssociatedDefaults>,
    pub fields: Vec<FieldAccess>,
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
    /// The type that the constructors build.
    own_type: Type,
    class: Known,
    /// The types that the methods need the class for.
    needed: Vec<Type>,
}

/// What one module gains.
#[derive(Default)]
struct Derived {
    instances: Vec<Instance>,
    equations: Vec<Equation>,
    supply: Supply,
    mistakes: Vec<Mistake>,
}

/// Adds to each module the instances that it asks for, and returns its mistakes.
pub fn add_instances(modules: &mut [Module], requests: Vec<Requests>, world: &World) -> Vec<Vec<Mistake>> {
    let types = Types::of(modules);
    let derived: Vec<Derived> = modules
        .par_iter()
        .zip(requests)
        .map(|(module, requests)| derive_all(module, requests, &types, world))
        .collect();
    let mut mistakes = Vec::new();
    for (module, derived) in modules.iter_mut().zip(derived) {
        module.instances.extend(derived.instances);
        module.equations.extend(derived.equations);
        module.next_id = derived.supply.next_id;
        mistakes.push(derived.mistakes);
    }
    mistakes
}

fn derive_all(module: &Module, requests: Requests, types: &Types, world: &World) -> Derived {
    let subject = |instance: &Instance| Some((instance.head.class, instance.head.arguments.first()?.head_name()?));
    let written: FxHashSet<(Global, Global)> = module.instances.iter().filter_map(subject).collect();
    let mut derived = Derived { supply: Supply { next_id: module.next_id }, ..Derived::default() };
    for defaults in requests.defaults {
        derived.equations.extend(defaults.equation(types, &mut derived.supply));
    }
    for access in requests.fields {
        derived.instances.extend(access.instance(types, &mut derived.supply));
    }
    for Request { data, class, span, wanted } in requests.stock {
        let optional = matches!(wanted, Wanted::Structural);
        if optional && written.contains(&(class.global(), data)) {
            continue;
        }
        let mut declaration = types.get(data);
        if let Wanted::Standalone(instance) = &wanted {
            declaration = types.declaration_of(&instance.head.arguments[0]).unwrap_or(declaration);
        }
        let TypeDefinition::Data(Data { constructors, is_newtype, instance_of, .. }) = &declaration.definition else {
            derived
                .mistakes
                .push(refusal(class.global(), data, span, "no `data` or `newtype` declares this type").into());
            continue;
        };
        let (at, supply, is_newtype) = (At(span), &mut derived.supply, *is_newtype);
        let plain = || at.type_con(TypeCon::Named(declaration.name), at.type_variables(&declaration.parameters));
        let own_type = instance_of.clone().unwrap_or_else(plain);
        let needed = Vec::new();
        let deriver =
            Deriver { at, supply, world, types, declaration, constructors, is_newtype, own_type, class, needed };
        match deriver.instance(wanted) {
            Ok((instance, equation)) => {
                derived.instances.push(instance);
                derived.equations.extend(equation);
            }
            // A type often derives `Generic` only for `NFData`, which does not need it here.
            Err(_) if optional || class == Known::Generic => {}
            Err(reason) => derived.mistakes.push(refusal(class.global(), data, span, reason).into()),
        }
    }
    derived
}

impl Deriver<'_> {
    /// The instance, and for a generic one the equation that gives its representation.
    fn instance(mut self, wanted: Wanted) -> Result<(Instance, Option<Equation>), Refusal> {
        let at = self.at;
        let is_inferred = !matches!(wanted, Wanted::Standalone(_));
        let mut variables = self.declaration.parameters.clone();
        let mut element = None;
        if matches!(self.class, Known::Functor | Known::Foldable | Known::Traversable | Known::Generic1) {
            element = Some(self.drop_last_argument().ok_or("the type has no parameter for the elements")?);
            variables.retain(|binder| Some(binder.var) != element);
        }
        let mut equation = None;
        let methods = match (self.class, element) {
            (Known::Generic | Known::Generic1, _) => {
                self.check_plain_constructors()?;
                let (methods, result) = self.generic(element)?;
                let family = if element.is_some() { Known::Rep1 } else { Known::Rep }.global();
                let variables = [self.declaration.kind_variables.as_slice(), &variables].concat();
                equation =
                    Some(Equation { span: at.0, family, variables, arguments: vec![self.own_type.clone()], result });
                methods
            }
            (_, Some(element)) => self.container(element)?,
            (_, None) => self.plain_methods(is_inferred)?,
        };
        let origin = match wanted {
            Wanted::Inferred => Origin::Derived,
            Wanted::Structural => Origin::Structural,
            Wanted::Standalone(instance) => return Ok((Instance { methods, ..*instance }, equation)),
        };
        let head = Constraint { span: at.0, class: self.class.global(), arguments: vec![self.own_type] };
        let needed_class = if self.class == Known::Generic1 { Known::Functor } else { self.class };
        let context = self.needed.into_iter().map(|ty| at.known_type(needed_class, [ty])).collect();
        let variables = [self.declaration.kind_variables.as_slice(), &variables].concat();
        Ok((
            Instance { variables, context, head, origin, overlap: Overlap::Unspecified, inherits: None, methods },
            equation,
        ))
    }

    /// Those of a class that needs itself for every field.
    fn plain_methods(&mut self, is_inferred: bool) -> Result<Vec<Function>, Refusal> {
        if is_inferred {
            self.check_plain_constructors()?;
            self.need_every_field();
        }
        Ok(match self.class {
            Known::Eq => self.equality(),
            Known::Ord => self.ordering(),
            Known::Enum => self.enumeration()?,
            Known::Bounded => self.bounds()?,
            Known::Ix => self.indexing()?,
            Known::Show => vec![self.showing()],
            Known::Data => self.data_methods(is_inferred),
            _ => vec![self.reading()],
        })
    }

    /// Makes `T a b` into `T a`, for a class of containers, and returns `b`.
    fn drop_last_argument(&mut self) -> Option<TypeVar> {
        let (head, arguments) = self.own_type.spine();
        let (last, earlier) = arguments.split_last()?;
        let element = last.variable()?;
        self.own_type = self.at.type_apply(head.clone(), earlier.to_vec());
        Some(element)
    }

    fn check_plain_constructors(&self) -> Result<(), Refusal> {
        for constructor in self.constructors {
            let name = constructor.name.name;
            if constructor.result.is_some() {
                return Err(format!(
                    "the constructor `{name}` refines its type, so this needs `deriving instance ...`"
                ));
            }
            if !constructor.existentials.is_empty() || !constructor.context.is_empty() {
                return Err(format!("the constructor `{name}` has a `forall` or a context"));
            }
            if constructor.fields.iter().any(|field| matches!(field.ty.kind, TypeKind::Forall(..))) {
                return Err(format!("the constructor `{name}` has a polymorphic field"));
            }
        }
        Ok(())
    }

    fn need_every_field(&mut self) {
        let mut seen = FxHashSet::default();
        for field in self.constructors.iter().flat_map(|constructor| &constructor.fields) {
            if !matches!(field.ty.kind, TypeKind::Con(simple) if !seen.insert(simple)) {
                self.needed.push(field.ty.clone());
            }
        }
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
