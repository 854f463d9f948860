//! Class and instance declarations, and `deriving`.

use super::Resolver;
use super::block::{Block, Written};
use crate::derive::{self, Request, Wanted, stock_class};
use crate::known::Known;
use crate::mistake::redefined;
use crate::names::TypeSort;
use crate::phrase::did_you_mean;
use crate::tree::*;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, Declaration, Strategy};
use rustc_hash::FxHashMap;

/// How a `deriving` is carried out.
enum Derivation {
    Stock(Known),
    Newtype,
}

impl Resolver<'_> {
    /// The class's parameters are in scope.
    pub(super) fn class(&mut self, class: &ast::Class, parameters: &[TypeBinder]) -> Class {
        let superclasses = self.context(&class.context);
        let mut indices =
            |names: &[ast::Name]| names.iter().filter_map(|&name| self.parameter(name, parameters)).collect();
        let dependencies = class
            .dependencies
            .iter()
            .map(|(from, to)| FunctionalDependency { from: indices(from), to: indices(to) })
            .collect();
        let mut methods = Vec::new();
        for declaration in &class.body {
            let Declaration::Signature(names, ty) = declaration else { continue };
            for &name in names {
                methods.push(Method {
                    name: self.own(name),
                    span: name.span,
                    signature: self.signature(ty),
                    default: None,
                });
            }
        }

        // The types that a default method mentions play no part in inferring the class's kind.
        let mentioned = self.types.mentioned.len();
        self.types.truncate(0);
        let rest = class.body.iter().filter(|declaration| !matches!(declaration, Declaration::Signature(..)));
        let block = Block::collect(rest, &mut self.mistakes);
        for default in self.methods(self.own(class.head.name), parameters, &block) {
            if let Some(method) = methods.iter_mut().find(|method| Name::Global(method.name) == default.name) {
                method.default = Some(default);
            }
        }
        self.types.mentioned.truncate(mentioned);
        Class { superclasses, dependencies, methods }
    }

    pub(super) fn instance(&mut self, source: &ast::Instance) -> Option<Instance> {
        let head = |this: &mut Self| (this.context(&source.context), this.constraint(&source.head));
        let (variables, (context, head)) = self.scoped(|this| match &source.variables {
            Some(binders) => (this.type_binders(binders), head(this)),
            None => this.with_implicit(head),
        });
        let head = head?;
        let block = Block::collect(&source.body, &mut self.mistakes);
        for (name, _) in block.fixities.values() {
            self.refuse("an instance cannot declare a fixity", name.span, "this belongs with the class");
        }
        let methods = self.methods(head.class, &variables, &block);
        self.check_signatures(&block, methods.iter().map(|method| method.name.text()).collect());
        Some(Instance { variables, context, head, origin: Origin::Written, methods })
    }

    /// One class of a `deriving` clause. It is returned if the instance is to be that of a newtype's representation.
    pub(super) fn deriving(&mut self, data: Global, strategy: Strategy, source: &ast::Type) -> Option<Constraint> {
        let constraint = self.constraint(source)?;
        match self.derivation(data, strategy, &constraint)? {
            Derivation::Newtype => Some(constraint),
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
                        data.newtype_deriving.push(instance.head);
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

    /// There is none after a mistake, or for `Typeable`, which every type has.
    fn derivation(&mut self, data: Global, strategy: Strategy, constraint: &Constraint) -> Option<Derivation> {
        let stock = stock_class(constraint.class).filter(|_| constraint.arguments.is_empty());
        let is_newtype = self.world.ty(data).sort == TypeSort::Newtype;
        let reason = match (strategy, stock) {
            _ if constraint.class == Known::Typeable.global() => return None,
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

    fn parameter(&mut self, name: ast::Name, parameters: &[TypeBinder]) -> Option<usize> {
        let index = parameters.iter().position(|parameter| parameter.var.name == name.text);
        if index.is_none() {
            self.refuse(format!("unknown type variable `{name}`"), name.span, "not a parameter of the class");
        }
        index
    }

    /// The definitions in the body of a class or instance, whose head binds `variables`.
    fn methods(&mut self, class: Global, variables: &[TypeBinder], block: &Block) -> Vec<Function> {
        let mut seen: FxHashMap<Symbol, _> = FxHashMap::default();
        let mut methods = Vec::new();
        for binding in &block.bindings {
            let clauses = match binding {
                Written::Function(clauses) => clauses,
                Written::Pattern(_, pattern, _) => {
                    self.refuse(
                        "a method cannot be defined by a pattern",
                        pattern.span,
                        "expected the name of a method",
                    );
                    continue;
                }
            };
            let name = clauses[0].name;
            if let Some(first) = seen.insert(name.text, name.span) {
                self.mistakes.push(redefined(name, first));
            }
            self.check_method(class, name);
            let signature = self.scoped(|this| {
                this.types.bring(variables);
                this.signature_in(block, name)
            });
            methods.push(self.scoped(|this| {
                this.extend_over_body(variables);
                this.function(Name::Global(Global { name: name.text, ..class }), clauses, signature, block)
            }));
        }
        methods
    }

    fn check_method(&mut self, class: Global, name: ast::Name) {
        let members = &self.world.ty(class).members;
        if !members.contains(&name.text) {
            let title = format!("`{name}` is not a method of the class `{}`", class.name);
            let hint = did_you_mean(&name.text, members.iter().map(|member| member.as_str()))
                .unwrap_or("define a helper at the top level, or in a `where`".into());
            self.report(Diagnostic::new(title, name.span, "unknown method").hint(hint));
        }
    }
}
