//! The classes whose instances the compiler supplies.

use super::proof::Proof;
use super::scope::enclosing;
use super::solver::{Doubt, Solver, Step};
use crate::constraint::Wanted;
use crate::output::{InstanceDefinition, MethodBody};
use crate::ty::{Predicate, Ty};
use crate::unify::natural_value;
use naira_core::expr::Literal;
use naira_resolve::known::Known;
use naira_resolve::tree::{Global, TypeCon, TypeDefinition};

pub(super) fn string(text: &str) -> Literal {
    Literal::String(text.chars().map(u32::from).collect())
}

impl<'a> Solver<'a> {
    /// Gives nothing where the declared instances are to be tried.
    pub(super) fn built_in(&mut self, wanted: &Wanted<'a>, predicate: Predicate<'a>, doubt: Doubt) -> Option<Step<'a>> {
        let is = |class: Known| predicate.class == class.global();
        let (name, function, literals) = match *predicate.arguments {
            [from, to] if is(Known::Coercible) => return Some(self.coercible(wanted, from, to, doubt)),
            [label, record, field] if is(Known::HasField) => return self.has_field(wanted, label, record, field),
            [ty, kind] if is(Known::HasKind) => return Some(self.has_kind(wanted, ty, kind, doubt)),
            [only] if is(Known::Typeable) => return self.typeable(wanted, predicate, only, doubt),
            [only] => match self.types.view(only) {
                Ty::Con(&TypeCon::Natural(digits)) if is(Known::KnownNat) => {
                    (digits.to_string(), Known::Reinterpret, vec![Literal::Integer(natural_value(digits))])
                }
                Ty::Con(TypeCon::Symbol(text)) if is(Known::KnownSymbol) => {
                    (format!("{:?}", text.as_str()), Known::Reinterpret, vec![string(text)])
                }
                _ => return None,
            },
            _ => return None,
        };
        let proof = self.single_method(predicate.class, &name, function.global(), literals);
        Some(self.proved(wanted, proof))
    }

    /// An instance of a class with one method, which is the function applied to the literals.
    pub(super) fn single_method(&self, class: Global, of: &str, function: Global, literals: Vec<Literal>) -> Proof {
        let name = format!("{}({of})", class.name).into();
        self.environment.generate(name, || {
            let method = self.environment.classes[&class].source.methods[0].name;
            let methods = vec![(method, MethodBody::Call(function, literals))];
            InstanceDefinition { methods, ..InstanceDefinition::generated(Vec::new(), Vec::new()) }
        });
        Proof::Instance(name, 0..0)
    }

    /// `HasField "x" r a` holds if `r` has a field `x` that is in scope, and whose selector has a plain type.
    fn has_field(&mut self, wanted: &Wanted<'a>, label: Ty<'a>, record: Ty<'a>, field: Ty<'a>) -> Option<Step<'a>> {
        let Ty::Con(&TypeCon::Named(name)) = self.types.head(record) else { return None };
        let Some(label) = self.types.as_symbol(label) else {
            return self.types.has_unknown(label).then_some(Step::Waiting);
        };
        let environment = self.environment;
        let constructors = environment.theory.declarations.data_of(name).iter().flat_map(|it| match &it.definition {
            TypeDefinition::Data(data) => data.constructors.as_slice(),
            _ => &[],
        });
        let mut selectors = constructors.flat_map(|constructor| &constructor.fields).filter_map(|field| field.label);
        let selector = selectors.find(|&selector| selector.spelling() == label && self.is_in_scope(selector))?;
        let scheme = environment.values[&selector].ty(&environment.theory)?.scheme();
        if !scheme.context.is_empty() {
            return None;
        }
        let unknowns = self.types.complete(scheme.variables, &vec![None; scheme.variables.len()], wanted.level);
        let arena = self.types.arena;
        let equality = arena.equality(arena.function(record, field), self.types.open(scheme, unknowns).1);
        let proof = self.single_method(Known::HasField.global(), &selector.to_string(), selector, Vec::new());
        self.proofs.set(wanted.proof, proof);
        Some(Step::Reduced(self.subgoals(wanted, &[equality]).0))
    }

    /// For a field, or the constructor of a newtype. A library sees them all.
    pub(super) fn is_in_scope(&self, name: Global) -> bool {
        self.module.library || self.module.visible_constructors.contains(&name)
    }

    /// The innermost binding of the name is the one that counts, whatever its type.
    pub(super) fn implicit_parameter(&mut self, wanted: &Wanted<'a>, predicate: Predicate<'a>) -> Step<'a> {
        let visible = enclosing(self.facts).take_while(|facts| facts.scope >= self.generalising);
        let binds = |given: Predicate<'a>| {
            given.class == predicate.class && self.types.same(given.arguments[0], predicate.arguments[0])
        };
        let Some(&(given, proof)) = visible.flat_map(|facts| facts.classes).find(|&&(given, _)| binds(given)) else {
            return Step::Waiting;
        };
        self.proofs.set(wanted.proof, Proof::Same(proof));
        let equality = self.types.arena.equality(predicate.arguments[1], given.arguments[1]);
        Step::Reduced(self.subgoals(wanted, &[equality]).0)
    }
}
