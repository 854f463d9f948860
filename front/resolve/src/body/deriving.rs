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
    Inherited(Inheritance),
}

impl Resolver<'_> {
    /// One class of the `deriving` clause of `data`, which has these parameters and builds this type. It is returned
    /// if the instance has no methods of its own.
    pub(super) fn deriving(
        &mut self,
        data: Global,
        (parameters, own_type): (&[TypeBinder], &Type),
        strategy: &Strategy,
        source: &ast::Type,
    ) -> Option<Inherited> {
        // What the clause mentions plays no part in inferring the type's kind.
        let mentioned = self.types.mentioned.len();
        let (variables, (via, class)) = self.with_implicit(|this| (this.via(strategy), this.instance_head(source)));
        self.types.mentioned.truncate(mentioned);
        let class = class?;
        let from = match via.map(Derivation::Inherited).or_else(|| self.derivation(data, strategy, &class))? {
            Derivation::Stock(stock) => {
                self.requests.stock.push(Request { data, class: stock, span: class.span, wanted: Wanted::Inferred });
                return None;
            }
            Derivation::Inherited(from) => from,
        };
        if let Inheritance::Defaults = from {
            let mut head = class.clone();
            head.arguments.push(own_type.clone());
            self.ask_for_defaults(&[parameters, &variables].concat(), &head, Vec::new());
        }
        Some(Inherited { variables, class, from })
    }

    /// `deriving instance ...`. The instance is returned unless `derive` is to write its methods.
    pub(super) fn standalone_deriving(&mut self, strategy: &Strategy, source: &ast::Instance) -> Option<Instance> {
        let (mut variables, via) = self.with_implicit(|this| this.via(strategy));
        let (own_variables, context, head) = self.scoped(|this| {
            this.types.bring(&variables);
            this.instance_type(source)
        })?;
        variables.extend(own_variables);
        let derivation = match via {
            Some(via) => Derivation::Inherited(via),
            None => self.standalone_derivation(strategy, &head)?,
        };
        let (origin, overlap) = (Origin::Written, source.overlap);
        let instance = Instance { variables, context, head, origin, overlap, inherits: None, methods: Vec::new() };
        match derivation {
            Derivation::Stock(class) => {
                let (data, span) = (instance.head.arguments.last()?.head_name()?, instance.head.span);
                self.requests.stock.push(Request { data, class, span, wanted: Wanted::Standalone(Box::new(instance)) });
                None
            }
            Derivation::Inherited(Inheritance::Defaults) => {
                self.ask_for_defaults(&instance.variables, &instance.head, Vec::new());
                Some(instance)
            }
            Derivation::Inherited(from) => Some(Instance { inherits: Some(from), ..instance }),
        }
    }

    fn via(&mut self, strategy: &Strategy) -> Option<Inheritance> {
        let Strategy::Via(ty) = strategy else { return None };
        Some(Inheritance::Via(self.ty(ty)))
    }

    fn standalone_derivation(&mut self, strategy: &Strategy, head: &Constraint) -> Option<Derivation> {
        let mut class = head.clone();
        let subject = class.arguments.pop().and_then(|subject| subject.head_name());
        match (subject, subject.and_then(|subject| self.world.sort(subject))) {
            (Some(data), Some(TypeSort::Data | TypeSort::Newtype | TypeSort::DataFamily)) => {
                self.derivation(data, strategy, &class)
            }
            (Some(synonym), Some(TypeSort::Synonym)) if stock_class(class.class).is_some() => {
                self.derivation(synonym, strategy, &class)
            }
            _ if class.class == Known::Typeable.global() => None,
            _ if self.uses_defaults(strategy, &class) => Some(Derivation::Inherited(Inheritance::Defaults)),
            _ => {
                self.refuse("cannot derive this instance", head.span, "it must be for a `data` or `newtype`");
                None
            }
        }
    }

    fn uses_defaults(&self, strategy: &Strategy, class: &Constraint) -> bool {
        match strategy {
            Strategy::AnyClass => true,
            Strategy::Unspecified => self.has(Extension::DeriveAnyClass) && stock_class(class.class).is_none(),
            _ => false,
        }
    }

    /// There is none after a mistake, or for `Typeable`, which every type has.
    fn derivation(&mut self, data: Global, strategy: &Strategy, class: &Constraint) -> Option<Derivation> {
        let stock = stock_class(class.class).filter(|_| class.arguments.is_empty());
        let sort = self.world.ty(data).sort;
        let newtype = Some(Derivation::Inherited(Inheritance::Newtype));
        let reason = match (strategy, stock) {
            _ if class.class == Known::Typeable.global() => return None,
            _ if self.uses_defaults(strategy, class) => return Some(Derivation::Inherited(Inheritance::Defaults)),
            (Strategy::Newtype, _) | (Strategy::Unspecified, None) if sort != TypeSort::Data => return newtype,
            (Strategy::Unspecified, Some(Known::Enum)) if sort == TypeSort::Newtype => return newtype,
            (Strategy::Newtype, _) => "it is not a newtype",
            (_, Some(class)) => return Some(Derivation::Stock(class)),
            (Strategy::Stock, None) => "it is not one of the standard classes",
            (_, None) => "only a newtype can derive a class that is not one of the standard ones",
        };
        let mut diagnostic = derive::refusal(class.class, data, class.span, reason);
        if let (Strategy::Unspecified, None) = (strategy, stock) {
            diagnostic.hints.push("with the extension DeriveAnyClass, the instance takes the class's defaults".into());
        }
        self.report(diagnostic);
        None
    }
}
