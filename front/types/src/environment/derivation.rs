//! Makes the entries of instances: written ones, and those that `deriving` takes from another instance or from the
//! class's defaults.

use super::class::ClassEntry;
use super::instance::{InstanceEntry, InstanceSource};
use crate::annotation::Annotations;
use crate::convert::Converter;
use crate::evidence::EvidenceSlot;
use crate::print::{Printer, constructor_name};
use crate::theory::{Axiom, Theory};
use crate::ty::{Arena, FamilyCall, Predicate, Ty, Variable};
use crate::unify::Unifier;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::tree::{
    Data, Extension, Global, Inheritance, Inherited, Instance, Module, Origin, Overlap, TypeDeclaration,
};

/// Makes the instances of one module.
pub struct InstanceMaker<'m, 't> {
    pub theory: &'m Theory<'t>,
    pub module: &'t Module,
}

impl<'t> InstanceMaker<'_, 't> {
    pub fn declared(&self, instance: &'t Instance) -> Result<InstanceEntry<'t>, Diagnostic> {
        let mut converter = self.theory.converter();
        let variables = converter.bind(&instance.variables);
        let head = converter.predicate(&instance.head);
        let mut written = converter.context(&instance.context);
        if instance.origin == Origin::Written {
            let mut annotations = Annotations::default();
            annotations.add_binders(&instance.variables);
            annotations.add_all(&instance.context);
            annotations.add_all(&instance.head.arguments);
            converter.heed(&annotations);
            written = Arena::permanent().joined(written, &converter.kind_context(&instance.variables));
        }
        let span = instance.head.span;
        let source = match &instance.inherits {
            Some(from) => self.inheritance(from, head, variables, span, &mut converter)?,
            None => InstanceSource::Methods(&instance.methods),
        };
        let mut entry = InstanceEntry { origin: instance.origin, ..self.entry(head, variables, span, source) };
        entry.incoherent |= instance.overlap == Overlap::Incoherent;
        if instance.origin == Origin::Written {
            entry.context = written;
        } else {
            entry.needs = written;
        }
        Ok(entry)
    }

    /// The class may be over a type constructor, as `Monad` is. Then the type's last parameters are dropped.
    pub fn of_clause(
        &self,
        declaration: &TypeDeclaration,
        data: &Data,
        Inherited { variables: free, class, from }: &Inherited,
    ) -> Result<InstanceEntry<'t>, Diagnostic> {
        let arena = Arena::permanent();
        let types = Unifier::new(self.theory, arena);
        let mut converter = self.theory.converter();
        let (parameters, whole) = converter.data_head(declaration, data);
        let variables = arena.joined(parameters, converter.bind(free));
        let (constructor, arguments) = whole.written_spine();
        let class_kind = self.theory.kinds.declared[&class.class].scheme().body;
        let dropped = types.parameters(class_kind).last().map_or(0, |&kind| types.parameters(kind).len());
        let kept = arguments.len().checked_sub(dropped);
        let Some(kept) = kept.filter(|&kept| types.eta_reduce(whole, &arguments[kept..]).is_some()) else {
            return Err(not_a_constructor(class.class, &types, whole, class.span));
        };
        let leading = converter.predicate(class).arguments;
        let subject = arena.apply(constructor, &arguments[..kept]);
        let head = Predicate { class: class.class, arguments: arena.joined(leading, &[subject]) };
        let source = self.inheritance(from, head, variables, class.span, &mut converter)?;
        Ok(self.entry(head, variables, class.span, source))
    }

    fn inheritance(
        &self,
        inheritance: &Inheritance,
        head: Predicate<'static>,
        variables: &[&'static Variable],
        span: Span,
        converter: &mut Converter<'_, 'static>,
    ) -> Result<InstanceSource<'t>, Diagnostic> {
        let arena = Arena::permanent();
        let types = Unifier::new(self.theory, arena);
        let Some((&subject, leading)) = head.arguments.split_last() else { return Ok(InstanceSource::Methods(&[])) };
        let (model, coerced) = match inheritance {
            Inheritance::Defaults => return Ok(InstanceSource::Methods(&[])),
            Inheritance::Via(ty) => (converter.ty(ty), true),
            Inheritance::Newtype => {
                let Some((_, wrapped)) = types.unwrap_newtype(subject) else {
                    return Err(not_a_constructor(head.class, &types, subject, span));
                };
                // Only these extensions let a method's type depend on which of the two types it is given.
                let coerced = [Extension::TypeFamilies, Extension::RoleAnnotations];
                (types.persist(wrapped, variables), coerced.into_iter().any(|it| self.module.extensions.has(it)))
            }
        };
        let from = Predicate { class: head.class, arguments: arena.joined(leading, &[model]) };
        Ok(InstanceSource::Inherited { from, coerced })
    }

    /// That of a derived instance whose context is not inferred yet.
    fn entry(
        &self,
        head: Predicate<'static>,
        variables: &'static [&'static Variable],
        span: Span,
        source: InstanceSource<'t>,
    ) -> InstanceEntry<'t> {
        let argument = |ty: &Ty<'static>| match ty.written_spine().0 {
            Ty::Con(&con) => constructor_name(con),
            _ => "_".to_owned(),
        };
        let arguments: Vec<String> = head.arguments.iter().map(argument).collect();
        InstanceEntry {
            name: format!("{}.{}({})", self.module.name, head.class.name, arguments.join(",")).into(),
            module: self.module,
            span,
            source,
            origin: Origin::Derived,
            incoherent: self.module.extensions.has(Extension::IncoherentInstances),
            variables,
            head,
            context: &[],
            needs: &[],
            evidence: EvidenceSlot::new(),
        }
    }
}

/// An instance that inherits its methods inherits its associated types too: `type F (N a) = F [a]`.
pub fn inherited_axioms(entry: &InstanceEntry<'_>, class: &ClassEntry<'_>) -> Vec<(Global, Axiom)> {
    let InstanceSource::Inherited { from, .. } = entry.source else { return Vec::new() };
    let arena = Arena::permanent();
    let mut axioms = Vec::new();
    for family in &class.families {
        let mut variables = entry.variables.to_vec();
        let mut own = Vec::new();
        let mut inherited = Vec::new();
        for parameter in &family.parameters {
            match class.declaration.parameters.iter().position(|other| other.var.id == parameter.var.id) {
                Some(index) => {
                    own.push(entry.head.arguments[index]);
                    inherited.push(from.arguments[index]);
                }
                None => {
                    let variable = arena.alloc(Variable::inferred(parameter.var.name));
                    variables.push(variable);
                    own.push(Ty::Var(variable));
                    inherited.push(Ty::Var(variable));
                }
            }
        }
        if own.iter().zip(&inherited).all(|(&a, &b)| a.is_identical(b)) {
            continue;
        }
        let axiom = Axiom {
            span: entry.span,
            variables: arena.slice(variables),
            arguments: arena.slice(own),
            result: Ty::Family(arena.alloc(FamilyCall { family: family.name, arguments: arena.slice(inherited) })),
            trusted: entry.module.library,
        };
        axioms.push((family.name, axiom));
    }
    axioms
}

fn not_a_constructor<'a>(class: Global, types: &Unifier<'a>, subject: Ty<'a>, span: Span) -> Diagnostic {
    let title = format!("cannot derive `{}` for `{}`", class.name, Printer::new(types).ty(types.head(subject)));
    Diagnostic::new(title, span, "this class is for type constructors").hint(
        "the wrapped type must end with the newtype's last parameter and use it nowhere else, as in \
         `newtype App a = App (State Int a)`",
    )
}
