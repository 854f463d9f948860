//! Declarations of types and classes, in dependency order.

use super::Resolver;
use crate::groups::{components, distribute};
use crate::names::TypeSort;
use crate::tree::*;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, TopDeclaration};
use rustc_hash::{FxHashMap, FxHashSet};

impl Resolver<'_> {
    pub(super) fn type_groups(&mut self) -> Vec<Vec<TypeDeclaration>> {
        let (mut declarations, mut mentions) = (Vec::new(), Vec::new());
        for source in &self.unit.syntax.declarations {
            if let Some(declaration) = self.type_declaration(source) {
                declarations.push(declaration);
                mentions.push(std::mem::take(&mut self.types.mentioned));
            }
        }
        let index: FxHashMap<Global, usize> =
            declarations.iter().enumerate().map(|(at, each)| (each.name, at)).collect();
        let uses: Vec<(usize, usize)> = mentions
            .iter()
            .enumerate()
            .flat_map(|(user, names)| names.iter().filter_map(|name| index.get(name)).map(move |&used| (user, used)))
            .collect();
        self.check_cycles(&declarations, &uses);
        let groups = components(declarations.len(), uses);
        distribute(declarations, &groups)
    }

    /// No synonym may stand for itself, and no class may be its own superclass.
    fn check_cycles(&mut self, declarations: &[TypeDeclaration], uses: &[(usize, usize)]) {
        let unfolds = |&(user, used): &(usize, usize)| match (&declarations[user].definition, &declarations[used]) {
            (TypeDefinition::Synonym(_), used) => matches!(used.definition, TypeDefinition::Synonym(_)),
            (
                TypeDefinition::Class(Class { superclasses: context, .. }) | TypeDefinition::Constraints(context),
                used,
            ) => context.iter().any(|each| each.class == used.name),
            (TypeDefinition::Data(_), _) => false,
        };
        let edges: Vec<(usize, usize)> = uses.iter().copied().filter(unfolds).collect();
        let loops: FxHashSet<usize> = edges.iter().filter(|(user, used)| user == used).map(|&(user, _)| user).collect();
        for members in components(declarations.len(), edges) {
            if members.len() == 1 && !loops.contains(&members[0]) {
                continue;
            }
            let TypeDeclaration { name: Global { name, .. }, span, definition, .. } = &declarations[members[0]];
            let declared = |title: String| Diagnostic::new(title, *span, "declared here");
            let mut diagnostic = match definition {
                TypeDefinition::Class(_) => declared(format!("the class `{name}` is its own superclass")),
                _ => declared(format!("the type synonym `{name}` is defined in terms of itself"))
                    .hint("a recursive type needs `data` or `newtype`"),
            };
            for &next in &members[1..] {
                diagnostic = diagnostic.label(declarations[next].span, "by way of this");
            }
            self.report(diagnostic);
        }
    }

    fn type_declaration(&mut self, source: &TopDeclaration) -> Option<TypeDeclaration> {
        Some(match source {
            TopDeclaration::Data(data) => {
                self.declare(&data.head, |this, parameters| TypeDefinition::Data(this.data(data, parameters)))
            }
            TopDeclaration::Synonym(head, body) if self.world.ty(self.own(head.name)).sort == TypeSort::Constraints => {
                self.declare(head, |this, _| TypeDefinition::Constraints(this.context(std::slice::from_ref(body))))
            }
            TopDeclaration::Synonym(head, body) => self.declare(head, |this, _| TypeDefinition::Synonym(this.ty(body))),
            TopDeclaration::Class(class) => {
                self.declare(&class.head, |this, parameters| TypeDefinition::Class(this.class(class, parameters)))
            }
            _ => return None,
        })
    }

    fn declare(
        &mut self,
        head: &ast::Head,
        define: impl FnOnce(&mut Self, &[TypeBinder]) -> TypeDefinition,
    ) -> TypeDeclaration {
        self.scoped(|this| {
            let parameters = this.type_binders(&head.parameters);
            let definition = define(this, &parameters);
            TypeDeclaration { name: this.own(head.name), span: head.name.span, parameters, definition }
        })
    }

    fn data(&mut self, data: &ast::Data, parameters: &[TypeBinder]) -> Data {
        let name = self.own(data.head.name);
        let constructors: Vec<_> =
            data.constructors.iter().map(|each| self.data_constructor(each, parameters)).collect();
        if data.is_newtype && !(constructors[0].existentials.is_empty() && constructors[0].context.is_empty()) {
            let diagnostic = Diagnostic::new("a newtype cannot have a `forall` or a context", constructors[0].span, "");
            self.report(diagnostic.hint("use `data` instead of `newtype`"));
        }
        let derived = data.deriving.iter().filter_map(|(strategy, class)| self.deriving(name, *strategy, class));
        Data { is_newtype: data.is_newtype, constructors, newtype_deriving: derived.collect() }
    }

    fn data_constructor(&mut self, source: &ast::Constructor, parameters: &[TypeBinder]) -> Constructor {
        let contents = |this: &mut Self| {
            (this.context(&source.context), source.fields.iter().map(|field| this.field(field)).collect())
        };
        let (existentials, (context, fields)) = match &source.result {
            Some(names) => self.with_renamed(parameters, names, contents),
            None => self.scoped(|this| (this.type_binders(&source.existentials), contents(this))),
        };
        Constructor { name: self.own(source.name), span: source.name.span, existentials, context, fields }
    }

    fn field(&mut self, field: &ast::Field) -> Field {
        Field { label: field.label.map(|label| self.own(label)), strict: field.strict, ty: self.ty(&field.ty) }
    }
}
