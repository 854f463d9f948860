//! `deriving` clauses and declarations: which way each instance is derived. `derive` writes the methods.

use super::Resolver;
use crate::derive::{self, Request, Wanted, stock_class};
use crate::known::Known;
use crate::names::TypeSort;
use crate::tree::*;
use naira_syntax::ast::{self, Strategy};

/// How a `deriving` is carried out.
enum Derivation {
    Stock(Known),
    Newtype,
}

impl Resolver<'_> {
    /// One class of a `deriving` clause. It is returned if the instance is to be that of a newtype's representation.
    pub(super) fn deriving(&mut self, data: Global, strategy: Strategy, source: &ast::Type) -> Option<Inherited> {
        let (variables, constraint) = self.with_implicit(|this| this.instance_head(source));
        let constraint = constraint?;
        match self.derivation(data, strategy, &constraint)? {
            Derivation::Newtype => Some(Inherited { variables, class: constraint }),
            Derivation::Stock(class) => {
                self.requests.push(Request { data, class, span: constraint.span, wanted: Wanted::Inferred });
                None
            }
        }
    }

    /// `deriving instance ...`
    pub(super) fn standalone_deriving(
        &mut self,
        strategy: Strategy,
        source: &ast::Instance,
        types: &mut [Vec<TypeDeclaration>],
    ) {
        let Some(mut instance) = self.instance(source) else { return };
        let span = instance.head.span;
        let subject = instance.head.arguments.pop();
        let data = subject.as_ref().and_then(Type::head_name);
        let Some(data) = data.filter(|&data| self.world.ty(data).sort != TypeSort::Synonym) else {
            return self.refuse("cannot derive this instance", span, "it must be for a `data` or `newtype`");
        };
        match self.derivation(data, strategy, &instance.head) {
            None => {}
            Some(Derivation::Stock(class)) => {
                instance.head.arguments.extend(subject);
                self.requests.push(Request { data, class, span, wanted: Wanted::Standalone(Box::new(instance)) });
            }
            Some(Derivation::Newtype) => {
                match types.iter_mut().flatten().find(|declaration| declaration.name == data) {
                    Some(TypeDeclaration { definition: TypeDefinition::Data(data), .. })
                        if instance.head.arguments.is_empty() =>
                    {
                        data.newtype_deriving.push(Inherited { variables: Vec::new(), class: instance.head });
                    }
                    _ => self.refuse(
                        "cannot derive this instance here",
                        span,
                        "put it in the newtype's `deriving` clause",
                    ),
                }
            }
        }
    }

    /// There is none after a mistake, or for `Typeable` and `Generic`, which every type has.
    fn derivation(&mut self, data: Global, strategy: Strategy, constraint: &Constraint) -> Option<Derivation> {
        let stock = stock_class(constraint.class).filter(|_| constraint.arguments.is_empty());
        let is_newtype = self.world.ty(data).sort == TypeSort::Newtype;
        let reason = match (strategy, stock) {
            _ if [Known::Typeable, Known::Generic].map(Known::global).contains(&constraint.class) => return None,
            (Strategy::Newtype, _) | (Strategy::Unspecified, None | Some(Known::Enum)) if is_newtype => {
                return Some(Derivation::Newtype);
            }
            (Strategy::Newtype, _) => "it is not a newtype",
            (_, Some(class)) => return Some(Derivation::Stock(class)),
            (_, None) => "only a newtype can derive a class that is not one of the standard ones",
        };
        self.report(derive::refusal(constraint.class, data, constraint.span, reason));
        None
    }
}
