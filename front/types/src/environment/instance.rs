//! The program's instances, indexed by class and type constructor.

use super::{Environment, EvidenceSlot};
use crate::report::Printer;
use crate::traverse::{Fit, Matcher};
use crate::ty::{Arena, Predicate, Ty, Variable};
use crate::unify::Unifier;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::tree::{Data, Inherited, Instance, Module, Origin, TypeCon, TypeDeclaration, TypeDefinition};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub enum InstanceSource<'t> {
    Methods(&'t Instance),
    /// Newtype deriving, with the instance of the representation.
    Newtype(Predicate<'static>),
}

pub struct InstanceEntry<'t> {
    pub name: Symbol,
    pub module: &'t Module,
    pub span: Span,
    pub source: InstanceSource<'t>,
    pub variables: &'static [&'static Variable],
    pub head: Predicate<'static>,
    pub context: &'static [Predicate<'static>],
    /// What a derived instance needs, from which its context is inferred.
    pub needs: &'static [Predicate<'static>],
    pub evidence: EvidenceSlot,
}

impl InstanceEntry<'_> {
    pub fn origin(&self) -> Origin {
        match self.source {
            InstanceSource::Methods(instance) => instance.origin,
            InstanceSource::Newtype(_) if self.needs.is_empty() => Origin::Written,
            InstanceSource::Newtype(_) => Origin::Derived,
        }
    }

    /// Whether every use of this instance could be a use of the other.
    pub fn specialises<'a>(&self, other: &InstanceEntry<'_>, types: &Unifier<'a>) -> bool {
        types.fit_all(other.head.arguments, self.head.arguments, &mut Matcher::new(other.variables)) == Fit::Yes
    }
}

/// The instances of one class, as indices into `Environment::instances`.
#[derive(Default)]
pub struct InstanceIndex {
    all: Vec<usize>,
    /// By the constructor at the head of the last argument; under `None` where that is a variable.
    by_head: FxHashMap<Option<TypeCon>, Vec<usize>>,
}

impl InstanceIndex {
    pub fn all(&self) -> &[usize] {
        &self.all
    }

    /// Those that may match a predicate.
    fn candidates<'a>(&self, predicate: Predicate<'a>, types: &Unifier<'a>) -> impl Iterator<Item = usize> {
        let under = |key| self.by_head.get(&key).map_or(&[][..], Vec::as_slice);
        let (specific, general) = match predicate.arguments.last().map(|&last| types.head(last)) {
            Some(Ty::Con(&con)) => (under(Some(con)), under(None)),
            Some(Ty::Meta(_)) => (self.all(), &[][..]),
            _ => (under(None), &[][..]),
        };
        specific.iter().chain(general).copied()
    }

    fn insert(&mut self, index: usize, head: Predicate<'static>, types: &Unifier<'static>) {
        self.all.push(index);
        self.by_head.entry(types.last_constructor(head)).or_default().push(index);
    }

    pub fn remove(&mut self, index: usize) {
        for list in self.by_head.values_mut().chain([&mut self.all]) {
            list.retain(|&other| other != index);
        }
    }
}

impl<'t> Environment<'t> {
    pub(super) fn add_instances(&mut self, module: &'t Module, errors: &mut Vec<Diagnostic>) {
        for instance in &module.instances {
            let entry = self.instance_with_methods(module, instance);
            errors.extend(self.add_instance(entry).err());
        }
        for declaration in module.declarations() {
            let TypeDefinition::Data(data) = &declaration.definition else { continue };
            for inherited in &data.newtype_deriving {
                let entry = self.newtype_instance(module, declaration, data, inherited);
                errors.extend(entry.and_then(|entry| self.add_instance(entry)).err());
            }
        }
    }

    /// Those that the module sees and that may match the predicate.
    pub fn visible_instances<'a>(
        &self,
        module: &Module,
        predicate: Predicate<'a>,
        types: &Unifier<'a>,
    ) -> impl Iterator<Item = &InstanceEntry<'t>> {
        let class = self.classes.get(&predicate.class);
        let candidates = class.into_iter().flat_map(move |class| class.instances.candidates(predicate, types));
        candidates.map(|index| &self.instances[index]).filter(move |instance| self.sees(module, instance))
    }

    fn instance_with_methods(&self, module: &'t Module, instance: &'t Instance) -> InstanceEntry<'t> {
        let mut converter = self.converter();
        let variables = converter.bind(&instance.variables);
        let head = converter.predicate(&instance.head);
        let written = converter.context(&instance.context);
        let (context, needs) = if instance.origin == Origin::Written { (written, &[][..]) } else { (&[][..], written) };
        let (name, span) = (self.instance_name(module, head), instance.head.span);
        let types = Unifier::new(Arena::permanent());
        let representation = instance.inherits.as_ref().and_then(|_| {
            let declaration = self.declaration(instance.head.arguments.last()?.head_name()?)?;
            let TypeDefinition::Data(data) = &declaration.definition else { return None };
            let (last, leading) = head.arguments.split_last()?;
            let mut converter = self.converter();
            let parameters = converter.bind(&declaration.parameters);
            let (kept, dropped) = parameters.split_at_checked(instance.head.arguments.last()?.spine().1.len())?;
            let reduced = eta_reduce(&types, converter.ty(&data.constructors[0].fields[0].ty), dropped)?;
            let mut matcher = Matcher::new(kept);
            let own = Arena::permanent().apply(self.named_type(declaration.name), kept.iter().map(|v| Ty::Var(v)));
            types.fit(own, *last, &mut matcher);
            let arguments: Vec<Ty<'static>> = matcher.found.into_iter().collect::<Option<_>>()?;
            let last = types.substitute(reduced, kept, &arguments);
            Some(Predicate { class: head.class, arguments: Arena::permanent().slice([leading, &[last]].concat()) })
        });
        let source = representation.map_or(InstanceSource::Methods(instance), InstanceSource::Newtype);
        InstanceEntry { name, module, span, source, variables, head, context, needs, evidence: EvidenceSlot::new() }
    }

    /// The class may be over a type constructor, as `Monad` is. Then the newtype's last parameters are dropped from
    /// both it and its representation.
    fn newtype_instance(
        &self,
        module: &'t Module,
        declaration: &TypeDeclaration,
        data: &Data,
        Inherited { variables: free, class, .. }: &Inherited,
    ) -> Result<InstanceEntry<'t>, Diagnostic> {
        let arena = Arena::permanent();
        let types = Unifier::new(arena);
        let mut converter = self.converter();
        let parameters = converter.bind(&declaration.parameters);
        let arity = self.kinds.last_parameter_arity(class.class);
        let reduced = parameters.len().checked_sub(arity).and_then(|kept| {
            let field = data.constructors.first()?.fields.first()?;
            Some((&parameters[..kept], eta_reduce(&types, converter.ty(&field.ty), &parameters[kept..])?))
        });
        let Some((variables, representation)) = reduced else {
            let title = format!("cannot derive `{}` for `{}`", class.class.name, declaration.name.name);
            return Err(Diagnostic::new(title, class.span, "this class is for type constructors").hint(
                "the wrapped type must end with the newtype's last parameter and use it nowhere else, as in \
                 `newtype App a = App (State Int a)`",
            ));
        };
        let free = converter.bind(free);
        let leading = converter.predicate(class).arguments;
        let at = |last| Predicate { class: class.class, arguments: arena.slice([leading, &[last]].concat()) };
        let head = at(arena.apply(self.named_type(declaration.name), variables.iter().map(|v| Ty::Var(v))));
        let inherited = at(representation);
        Ok(InstanceEntry {
            name: self.instance_name(module, head),
            module,
            span: class.span,
            source: InstanceSource::Newtype(inherited),
            variables: arena.slice([variables, free].concat()),
            head,
            context: &[],
            needs: arena.slice([inherited]),
            evidence: EvidenceSlot::new(),
        })
    }

    fn instance_name(&self, module: &Module, head: Predicate<'static>) -> Symbol {
        let types = Unifier::new(Arena::permanent());
        let argument = |&ty: &Ty<'static>| match types.head(ty) {
            Ty::Con(&con) => crate::report::constructor_name(con),
            _ => "_".to_owned(),
        };
        let arguments: Vec<String> = head.arguments.iter().map(argument).collect();
        let plain = format!("{}.{}({})", module.name, head.class.name, arguments.join(","));
        match Symbol::from(plain.as_str()) {
            taken if self.instance_names.contains_key(&taken) => format!("{plain}{}", self.instances.len()).into(),
            name => name,
        }
    }

    fn add_instance(&mut self, entry: InstanceEntry<'t>) -> Result<(), Diagnostic> {
        let types = Unifier::new(Arena::permanent());
        let twin = self
            .visible_instances(entry.module, entry.head, &types)
            .find(|rival| rival.specialises(&entry, &types) && entry.specialises(rival, &types));
        match twin {
            Some(_) if entry.origin() == Origin::Structural => Ok(()),
            Some(twin) => Err(duplicate(&entry, twin, &types)),
            None => {
                let index = self.instances.len();
                self.classes
                    .entry(entry.head.class)
                    .and_modify(|class| class.instances.insert(index, entry.head, &types));
                self.instance_names.insert(entry.name, index);
                self.instances.push(entry);
                Ok(())
            }
        }
    }
}

/// `f`, given `f a b` and the variables `a` and `b`, which `f` must not mention.
fn eta_reduce(types: &Unifier<'static>, mut ty: Ty<'static>, variables: &[&Variable]) -> Option<Ty<'static>> {
    for &variable in variables.iter().rev() {
        let Ty::App(&(function, last)) = types.view(ty) else { return None };
        ty = matches!(types.view(last), Ty::Var(last) if std::ptr::eq(last, variable)).then_some(function)?;
    }
    (!types.mentions(ty, variables)).then_some(ty)
}

fn duplicate(entry: &InstanceEntry<'_>, twin: &InstanceEntry<'_>, types: &Unifier<'static>) -> Diagnostic {
    let title = format!("there are two instances for `{}`", Printer::new(types).predicate(entry.head));
    match (entry.module.library, twin.module.library) {
        (false, true) => Diagnostic::new(title, entry.span, "the libraries define this instance already"),
        (true, false) => Diagnostic::new(title, twin.span, "the libraries define this instance already"),
        _ => Diagnostic::new(title, entry.span, "one is here").label(twin.span, "and the other is here"),
    }
}
