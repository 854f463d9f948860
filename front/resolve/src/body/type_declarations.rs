//! Declarations of types and classes, in dependency order.

use super::Resolver;
use crate::build::At;
use crate::groups::{components, distribute};
use crate::mistake::{repeated, without_definition};
use crate::names::{TypeSort, data_instances};
use crate::phrase::counted;
use crate::tree::*;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, TopDeclaration};
use rustc_hash::{FxHashMap, FxHashSet};

impl Resolver<'_> {
    pub(super) fn type_groups(&mut self) -> Vec<Vec<TypeDeclaration>> {
        let (mut declarations, mut mentions) = (Vec::new(), Vec::new());
        for source in &self.unit.syntax.declarations {
            let group = self.type_declarations(source);
            // A class and its families are inferred together.
            self.types.mentioned.extend(group.iter().map(|declaration| declaration.name).filter(|_| group.len() > 1));
            let mentioned = std::mem::take(&mut self.types.mentioned);
            mentions.extend(group.iter().map(|_| mentioned.clone()));
            declarations.extend(group);
        }
        for (instance, class) in data_instances(&self.unit.syntax) {
            declarations.push(self.data_instance(instance, class));
            mentions.push(std::mem::take(&mut self.types.mentioned));
        }
        let index: FxHashMap<Global, usize> =
            declarations.iter().enumerate().map(|(at, each)| (each.name, at)).collect();
        for source in &self.unit.syntax.declarations {
            let (name, noun) = match *source {
                TopDeclaration::KindSignature(name, _) => (name, "kind signature"),
                TopDeclaration::Roles(name, _) => (name, "role annotation"),
                _ => continue,
            };
            let Some(&at) = index.get(&self.own(name)) else {
                self.mistakes.push(without_definition(noun, name, index.keys().map(|defined| defined.name)));
                continue;
            };
            self.annotate(&mut declarations[at], source);
            mentions[at].append(&mut self.types.mentioned);
        }
        let uses: Vec<(usize, usize)> = mentions
            .iter()
            .enumerate()
            .flat_map(|(user, names)| names.iter().filter_map(|name| index.get(name)).map(move |&used| (user, used)))
            .collect();
        self.check_cycles(&declarations, &uses);
        let groups = components(declarations.len(), uses);
        distribute(declarations, &groups)
    }

    /// Adds a standalone kind signature or a role annotation to its declaration.
    fn annotate(&mut self, declaration: &mut TypeDeclaration, source: &TopDeclaration) {
        match source {
            TopDeclaration::KindSignature(name, kind) => {
                if let Some(first) = declaration.signature.replace(self.kind_signature(kind)) {
                    self.mistakes.push(repeated(format_args!("the kind of `{name}`"), kind.span, first.span));
                }
            }
            TopDeclaration::Roles(name, _)
                if !matches!(declaration.definition, TypeDefinition::Data(_) | TypeDefinition::Class(_)) =>
            {
                self.refuse(format!("`{name}` cannot have roles"), name.span, "it is a synonym or a family");
            }
            TopDeclaration::Roles(name, roles) if roles.len() != declaration.parameters.len() => {
                let title = format!("`{name}` has {}", counted(declaration.parameters.len(), "parameter"));
                self.refuse(title, name.span, &format!("this gives it {}", counted(roles.len(), "role")));
            }
            TopDeclaration::Roles(_, roles) => declaration.roles = roles.clone(),
            _ => {}
        }
    }

    /// No synonym may stand for itself, and no class may be its own superclass.
    fn check_cycles(&mut self, declarations: &[TypeDeclaration], uses: &[(usize, usize)]) {
        let unfolds = |&(user, used): &(usize, usize)| match (&declarations[user].definition, &declarations[used]) {
            (TypeDefinition::Synonym(_) | TypeDefinition::Constraints(_), used)
                if matches!(used.definition, TypeDefinition::Synonym(_) | TypeDefinition::Constraints(_)) =>
            {
                true
            }
            (TypeDefinition::Class(_), _) if self.has(Extension::UndecidableSuperClasses) => false,
            (
                TypeDefinition::Class(Class { superclasses: context, .. }) | TypeDefinition::Constraints(context),
                used,
            ) => context.iter().any(|each| each.head_name() == Some(used.name)),
            _ => false,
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

    /// What a declaration defines. Only a class can define several things.
    fn type_declarations(&mut self, source: &TopDeclaration) -> Vec<TypeDeclaration> {
        let mut families = Vec::new();
        let declaration = match source {
            TopDeclaration::Data(data) => self.declare(&data.head, data.kind.as_ref(), |this, parameters| {
                TypeDefinition::Data(this.data(this.own(data.head.name), data, parameters, None))
            }),
            TopDeclaration::Synonym(head, body) if self.world.ty(self.own(head.name)).sort == TypeSort::Constraints => {
                self.declare(head, None, |this, _| {
                    TypeDefinition::Constraints(this.context(std::slice::from_ref(body)))
                })
            }
            TopDeclaration::Synonym(head, body) => {
                self.declare(head, None, |this, _| TypeDefinition::Synonym(this.ty(body)))
            }
            TopDeclaration::Family(family) => self.family(family, None),
            TopDeclaration::Class(class) => self.declare(&class.head, None, |this, parameters| {
                families = this.associated_families(class);
                TypeDefinition::Class(this.class(class, parameters))
            }),
            _ => return Vec::new(),
        };
        families.insert(0, declaration);
        families
    }

    /// `define` runs with the parameters in scope. One that is in scope already, from a class, stays the same variable.
    pub(super) fn declare(
        &mut self,
        head: &ast::Head,
        result_kind: Option<&ast::Type>,
        define: impl FnOnce(&mut Self, &[TypeBinder]) -> TypeDefinition,
    ) -> TypeDeclaration {
        self.scoped(|this| {
            let (kind_variables, (parameters, result_kind)) =
                this.with_implicit(|this| (this.parameters(&head.parameters), result_kind.map(|kind| this.kind(kind))));
            this.types.bring(&kind_variables);
            this.types.bring(&parameters);
            let definition = define(this, &parameters);
            let plain = At(head.name.span).declaration(this.own(head.name), parameters, definition);
            TypeDeclaration { kind_variables, result_kind, ..plain }
        })
    }

    pub(super) fn data(
        &mut self,
        name: Global,
        data: &ast::Data,
        parameters: &[TypeBinder],
        instance_of: Option<Type>,
    ) -> Data {
        let at = At(data.head.name.span);
        let own_type =
            instance_of.clone().unwrap_or_else(|| at.type_con(TypeCon::Named(name), at.type_variables(parameters)));
        let constructors: Vec<_> =
            data.constructors.iter().map(|each| self.data_constructor(each, &own_type, parameters)).collect();
        if let [only] = constructors.as_slice()
            && data.is_newtype
        {
            let is_plain = if only.result.is_some() { instance_of.is_some() } else { only.existentials.is_empty() };
            if !is_plain || !only.context.is_empty() {
                let title = match only.result {
                    Some(_) => "a newtype cannot refine its parameters",
                    None => "a newtype cannot have a `forall` or a context",
                };
                self.report(Diagnostic::new(title, only.span, "").hint("use `data` instead of `newtype`"));
            }
        }
        let mut newtype_deriving = Vec::new();
        for (strategy, class) in &data.deriving {
            newtype_deriving.extend(self.deriving(name, (parameters, &own_type), strategy, class));
        }
        Data { is_newtype: data.is_newtype, constructors, newtype_deriving, instance_of }
    }

    fn data_constructor(
        &mut self,
        source: &ast::Constructor,
        own_type: &Type,
        parameters: &[TypeBinder],
    ) -> Constructor {
        let contents = |this: &mut Self| Constructor {
            name: this.own(source.name),
            span: source.name.span,
            existentials: this.type_binders(&source.existentials),
            context: this.context(&source.context),
            fields: source.fields.iter().map(|field| this.field(this.own(source.name), field)).collect(),
            result: source.result.as_ref().map(|result| this.ty(result)),
        };
        if source.result.is_none() {
            return self.scoped(contents);
        }
        let (mut variables, mut constructor) = self.without_type_variables(|this| this.with_implicit(contents));
        variables.append(&mut constructor.existentials);
        constructor.existentials = variables;
        if let Some(result) = &constructor.result
            && result.head_name() != own_type.head_name()
            && !matches!(result.spine().0.kind, TypeKind::Wildcard)
        {
            let label = own_type.head_name().map(|own| format!("expected `{}` with all its parameters", own.name));
            self.refuse("a constructor must return its own type", result.span, &label.unwrap_or_default());
        }
        without_needless_result(constructor, own_type, parameters)
    }

    fn field(&mut self, constructor: Global, field: &ast::Field) -> Field {
        Field {
            label: field.label.map(|label| self.world.field(constructor, label.text)),
            strict: field.strict,
            ty: self.value_type(&field.ty),
        }
    }
}

/// If a GADT constructor's result is its type under other names for the parameters, restates it in the type's own.
///
/// ```haskell
/// data T a where C :: x -> b -> T b   -- becomes
/// data T a = forall x. C x a
/// ```
fn without_needless_result(mut constructor: Constructor, own_type: &Type, parameters: &[TypeBinder]) -> Constructor {
    let mut renaming = Vec::new();
    let is_renaming = constructor.result.as_ref().is_some_and(|result| own_type.matches(result, &mut renaming));
    let written: FxHashSet<TypeVar> = renaming.iter().filter_map(|(_, ty)| ty.variable()).collect();
    if !is_renaming || written.len() != parameters.len() {
        return constructor;
    }
    // A variable in the kind of a parameter is no more hidden than the parameter. It is left to inference, unless a
    // field or a constraint needs it.
    let of_parameters = constructor.existentials.iter().filter(|binder| written.contains(&binder.var));
    let kinds: Vec<&Kind> = of_parameters.filter_map(|binder| binder.kind.as_ref()).collect();
    let mut kind_variables: Vec<TypeVar> = constructor.existentials.iter().map(|binder| binder.var).collect();
    kind_variables.retain(|var| !written.contains(var) && kinds.iter().any(|kind| kind.mentions(*var)));
    let mut contents = constructor.context.iter().chain(constructor.fields.iter().map(|field| &field.ty));
    if contents.any(|ty| kind_variables.iter().any(|&var| ty.mentions(var))) {
        return constructor;
    }
    let unknown = At(constructor.span).ty(TypeKind::Wildcard);
    let rename = |var: TypeVar| {
        if kind_variables.contains(&var) {
            return Some(unknown.clone());
        }
        let (parameter, ty) = renaming.iter().find(|(_, ty)| ty.variable() == Some(var))?;
        Some(At(ty.span).ty(TypeKind::Var(TypeVar { name: var.name, ..*parameter })))
    };
    constructor.existentials.retain(|binder| !written.contains(&binder.var) && !kind_variables.contains(&binder.var));
    let kinds = constructor.existentials.iter_mut().filter_map(|binder| binder.kind.as_mut());
    let fields = constructor.fields.iter_mut().map(|field| &mut field.ty);
    for ty in kinds.chain(&mut constructor.context).chain(fields) {
        *ty = ty.substitute(&rename);
    }
    Constructor { result: None, ..constructor }
}
