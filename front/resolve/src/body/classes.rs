//! Class and instance declarations.

use super::Resolver;
use super::types::scoped_variables;
use crate::block::{Block, Written};
use crate::derive::AssociatedDefaults;
use crate::mistake::{redefined, repeated, without_definition};
use crate::phrase::did_you_mean;
use crate::tree::*;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, Declaration};
use rustc_hash::FxHashMap;

impl Resolver<'_> {
    /// The class's parameters are in scope.
    pub(super) fn class(&mut self, class: &ast::Class, parameters: &[TypeBinder]) -> Class {
        let superclasses = self.context(&class.context);
        let mut indices =
            |names: &[ast::Name]| names.iter().filter_map(|&name| self.parameter(name, parameters, "class")).collect();
        let dependencies = class
            .dependencies
            .iter()
            .map(|(from, to)| FunctionalDependency { from: indices(from), to: indices(to) })
            .collect();
        let mut methods = Vec::new();
        let mut own_variables = FxHashMap::default();
        for declaration in &class.body {
            let Declaration::Signature(names, ty) = declaration else { continue };
            for &name in names {
                let signature = self.signature(ty);
                own_variables.insert(name.text, scoped_variables(ty, &signature).to_vec());
                methods.push(Method {
                    name: self.own(name),
                    span: name.span,
                    signature,
                    default: None,
                    default_signature: None,
                });
            }
        }
        for (name, ty) in &class.default_signatures {
            let signature = self.signature(ty);
            own_variables.insert(name.text, scoped_variables(ty, &signature).to_vec());
            match methods.iter_mut().find(|method| method.name.name == name.text) {
                Some(Method { default_signature: Some(first), .. }) => {
                    self.mistakes.push(repeated(
                        format_args!("the default signature of `{name}`"),
                        ty.span,
                        first.span,
                    ));
                }
                Some(method) => method.default_signature = Some(signature),
                None => self.check_method(self.own(class.head.name), *name),
            }
        }

        // The types that a default method mentions play no part in inferring the class's kind.
        let mentioned = self.types.mentioned.len();
        self.types.truncate(0);
        let rest = class.body.iter().filter(|declaration| !matches!(declaration, Declaration::Signature(..)));
        let block = Block::collect(rest, &mut self.mistakes);
        for default in self.methods(self.own(class.head.name), parameters, &own_variables, &block) {
            if let Some(method) = methods.iter_mut().find(|method| Name::Global(method.name) == default.name) {
                method.default = Some(default);
            }
        }
        for (name, _) in &class.default_signatures {
            if methods.iter().any(|method| method.name.name == name.text && method.default.is_none()) {
                self.mistakes.push(without_definition("default signature", *name, []));
            }
        }
        self.types.mentioned.truncate(mentioned);
        Class { superclasses, dependencies, methods }
    }

    pub(super) fn instance(&mut self, source: &ast::Instance) -> Option<Instance> {
        let (variables, context, head) = self.scoped(|this| this.instance_type(source))?;
        let block = Block::collect(&source.body, &mut self.mistakes);
        for (name, _) in block.fixities.values() {
            self.refuse("an instance cannot declare a fixity", name.span, "this belongs with the class");
        }
        let methods = self.methods(head.class, &variables, &FxHashMap::default(), &block);
        self.check_signatures(&block, methods.iter().map(|method| method.name.text()).collect());
        let mut defined = Vec::new();
        for equation in &source.equations {
            defined.extend(self.type_instance(equation, Some(head.class)));
        }
        self.ask_for_defaults(&variables, &head, defined);
        let overlap = source.overlap;
        Some(Instance { variables, context, head, origin: Origin::Written, overlap, inherits: None, methods })
    }

    /// The variables, context and head of an instance. Those of a written `forall` stay in scope.
    pub(super) fn instance_type(&mut self, source: &ast::Instance) -> Option<(Vec<TypeBinder>, Context, Constraint)> {
        let contents = |this: &mut Self| (this.context(&source.context), this.instance_head(&source.head));
        let (variables, (context, head)) = match &source.variables {
            Some(binders) => (self.type_binders(binders), contents(self)),
            None => self.with_implicit(contents),
        };
        Some((variables, context, head?))
    }

    /// The class's defaults hold for those of its families that an instance has not `defined`.
    pub(super) fn ask_for_defaults(&mut self, variables: &[TypeBinder], head: &Constraint, defined: Vec<Global>) {
        let families = self.world.ty(head.class).families.iter().map(|&name| Global { name, ..head.class });
        for family in families.filter(|family| !defined.contains(family)) {
            self.requests.defaults.push(AssociatedDefaults {
                family,
                variables: variables.to_vec(),
                head: head.clone(),
            });
        }
    }

    /// `owner` says what the parameters are of.
    pub(super) fn parameter(&mut self, name: ast::Name, parameters: &[TypeBinder], owner: &str) -> Option<usize> {
        let index = parameters.iter().position(|parameter| parameter.var.name == name.text);
        if index.is_none() {
            self.refuse(
                format!("unknown type variable `{name}`"),
                name.span,
                &format!("not a parameter of the {owner}"),
            );
        }
        index
    }

    /// The definitions in the body of a class or instance, whose head binds `variables`. A class's signatures bind
    /// `own_variables` for its defaults.
    fn methods(
        &mut self,
        class: Global,
        variables: &[TypeBinder],
        own_variables: &FxHashMap<Symbol, Vec<TypeBinder>>,
        block: &Block,
    ) -> Vec<Function> {
        self.refuse_implicit_bindings(block);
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
                this.extend_over_body(own_variables.get(&name.text).map_or(&[], Vec::as_slice));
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
