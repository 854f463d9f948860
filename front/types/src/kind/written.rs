//! Checks the kind of a type or constraint.

use crate::convert::Converter;
use crate::print::{Printer, constructor_name};
use crate::theory::{Theory, VariableKey};
use crate::ty::{Arena, CONSTRAINT, TYPE, Ty};
use crate::unify::Unifier;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::counted;
use naira_resolve::known::Known;
use naira_resolve::tree::{Global, Type, TypeBinder, TypeCon, TypeDefinition, TypeKind};
use rustc_hash::FxHashMap;

pub(super) type Checked<T = ()> = Result<T, Diagnostic>;

/// Infers the kinds of the type variables of one declaration or definition.
pub struct KindChecker<'a> {
    pub(super) types: Unifier<'a>,
    /// The kinds of the declarations being inferred.
    pub(super) group: FxHashMap<Global, Ty<'a>>,
    /// The kind of each type variable.
    pub(super) variables: FxHashMap<u32, Ty<'a>>,
    /// What a variable stands for where it is used as a kind.
    kind_variables: FxHashMap<u32, Ty<'a>>,
    /// Every binder so far, with its kind.
    pub(super) bound: Vec<(VariableKey, Ty<'a>)>,
    /// The kinds of tuples and `forall`s that may be either `*` or `Constraint`.
    undecided: Vec<Ty<'a>>,
}

/// Whether a synonym or family may lack arguments: only as the argument of a synonym, which may supply them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Saturation {
    Required,
    Optional,
}

impl<'a> KindChecker<'a> {
    pub fn new(theory: &'a Theory<'a>, arena: Arena<'a>) -> Self {
        KindChecker {
            types: Unifier::new(theory, arena),
            group: FxHashMap::default(),
            variables: FxHashMap::default(),
            kind_variables: FxHashMap::default(),
            bound: Vec::new(),
            undecided: Vec::new(),
        }
    }

    /// Checks a type that values can have.
    pub fn value_type(&mut self, ty: &Type) -> Checked {
        self.check(ty, *TYPE)
    }

    /// Checks a type of any kind.
    pub fn any_type(&mut self, ty: &Type) -> Checked {
        let kind = self.types.fresh();
        self.check(ty, kind)
    }

    pub(super) fn context(&mut self, constraints: &[Type]) -> Checked {
        for constraint in constraints {
            self.check(constraint, *CONSTRAINT)?;
        }
        Ok(())
    }

    /// Checks a class that is written without its last `omitted` arguments, and returns the kind that is left.
    pub(super) fn class(&mut self, class: Global, arguments: &[Type], omitted: usize, span: Span) -> Checked<Ty<'a>> {
        let mut kind = self.declared(class);
        let (takes, given) = (self.types.parameters(kind).len(), arguments.len() + omitted);
        if takes != given {
            let title = format!("the class `{}` takes {}", class.name, counted(takes, "type"));
            return Err(Diagnostic::new(title, span, format!("here it has {given}")));
        }
        for argument in arguments {
            let (parameter, result) = self.types.as_function(kind).expect("the arguments have been counted");
            self.check(argument, parameter)?;
            kind = result;
        }
        Ok(kind)
    }

    /// Brings the variables into scope, and returns their kinds. An associated family binds its class's again.
    pub(super) fn bind(&mut self, binders: &[TypeBinder]) -> Checked<Vec<Ty<'a>>> {
        let mut kinds = Vec::with_capacity(binders.len());
        for binder in binders {
            let mut kind = self.variable(binder.var.id);
            if let Some(written) = &binder.kind {
                let written = self.kind(written)?;
                if let Ty::Forall(_) = written {
                    self.variables.insert(binder.var.id, written);
                    kind = written;
                } else {
                    self.expect(written, kind, &format!("`{}`", binder.var.name), binder.span)?;
                }
            }
            self.bound.push(((binder.span, binder.var.name), kind));
            kinds.push(kind);
        }
        Ok(kinds)
    }

    /// What a written kind means.
    pub(super) fn kind(&mut self, written: &Type) -> Checked<Ty<'a>> {
        self.value_type(written)?;
        let (theory, arena) = (self.types.theory, self.types.arena);
        let mut outer = |id: Option<u32>| match id {
            Some(id) => *self.kind_variables.entry(id).or_insert_with(|| self.types.fresh()),
            None => self.types.fresh(),
        };
        Ok(Converter::new(&theory.declarations, arena, Some(&mut outer)).ty(written))
    }

    /// Takes the tuples whose kind nothing has decided for tuples of values.
    pub(super) fn settle_tuples(&mut self) {
        for kind in std::mem::take(&mut self.undecided) {
            self.types.suggest(kind, *TYPE);
        }
    }

    pub(super) fn check(&mut self, ty: &Type, expected: Ty<'a>) -> Checked {
        self.check_use(ty, expected, Saturation::Required)
    }

    fn check_use(&mut self, ty: &Type, expected: Ty<'a>, saturation: Saturation) -> Checked {
        let expected = self.instantiate(expected);
        let (head, arguments) = ty.spine();
        let mut inner = Saturation::Required;
        match &head.kind {
            TypeKind::Con(TypeCon::Function) if arguments.len() == 2 => {
                self.value_type(&arguments[0])?;
                self.value_type(&arguments[1])?;
                return self.expect_of(head, ty.span, expected, *TYPE);
            }
            TypeKind::Con(TypeCon::Tuple(size)) if arguments.len() == *size as usize => {
                return self.types_or_constraints(ty, arguments, expected);
            }
            TypeKind::Forall(binders, context, body) if arguments.is_empty() => {
                self.bind(binders)?;
                self.types_or_constraints(ty, std::slice::from_ref(body), expected)?;
                return self.context(context);
            }
            &TypeKind::Con(TypeCon::Named(name)) => match self.types.theory.declarations.get(name) {
                Some(declaration) => match declaration.definition {
                    TypeDefinition::Class(_) if self.types.view(expected).is(Known::Constraint) => {
                        return self.class(name, arguments, 0, ty.span).map(drop);
                    }
                    TypeDefinition::Data(_) | TypeDefinition::Class(_) | TypeDefinition::DataFamily => {}
                    ref definition => {
                        if arguments.len() < declaration.parameters.len() && saturation == Saturation::Required {
                            return Err(unsaturated(name, definition, declaration.parameters.len(), ty));
                        }
                        if !matches!(definition, TypeDefinition::Family(_)) {
                            inner = Saturation::Optional;
                        }
                    }
                },
                None => return Ok(()),
            },
            _ => {}
        }
        let mut kind = self.head(head)?;
        // The result comes first, so that a mistake in a promoted list is blamed on its element.
        if let TypeKind::Con(TypeCon::Promoted(_)) = head.kind
            && let Some(result) = arguments.iter().try_fold(kind, |kind, _| Some(self.types.as_function(kind)?.1))
        {
            self.types.suggest(expected, result);
        }
        for (taken, argument) in arguments.iter().enumerate() {
            let Some((parameter, result)) = self.types.split_function(kind) else {
                let title = format!("{} is given too many type arguments", describe(head));
                let label = format!("it takes {taken}, and here it has {}", arguments.len());
                return Err(Diagnostic::new(title, ty.span, label));
            };
            self.check_use(argument, parameter, inner)?;
            kind = result;
        }
        self.expect_of(head, ty.span, expected, kind)
    }

    /// The parts of a tuple, or the body of a `forall`, are all types of values or all constraints.
    fn types_or_constraints(&mut self, whole: &Type, parts: &[Type], expected: Ty<'a>) -> Checked {
        let kind = match self.types.view(expected) {
            Ty::Meta(_) => self.types.fresh(),
            known if known.is(Known::Constraint) => known,
            _ => *TYPE,
        };
        for part in parts {
            self.check(part, kind)?;
        }
        match self.types.view(kind) {
            Ty::Meta(_) => self.undecided.push(kind),
            found if found.is(Known::Constraint) || found.is(Known::Type) => {}
            found => return self.expect_of(parts[0].spine().0, parts[0].span, *TYPE, found),
        }
        self.expect_of(whole, whole.span, expected, kind)
    }

    fn head(&mut self, head: &Type) -> Checked<Ty<'a>> {
        let theory = self.types.theory;
        let kind = match &head.kind {
            TypeKind::Var(var) => self.variable(var.id),
            TypeKind::Wildcard => self.types.fresh(),
            TypeKind::Con(TypeCon::Named(name)) => self.declared(*name),
            TypeKind::Con(TypeCon::Promoted(name)) => theory.constructor_type(*name).ty,
            TypeKind::Con(TypeCon::Natural(_)) => theory.declarations.named_type(Known::Nat.global()),
            TypeKind::Con(TypeCon::Symbol(_)) => theory.declarations.named_type(Known::SymbolKind.global()),
            TypeKind::Con(TypeCon::List) => self.types.arena.function(*TYPE, *TYPE),
            TypeKind::Con(TypeCon::Function) => self.types.arena.curried(&[*TYPE; 2], *TYPE),
            TypeKind::Con(TypeCon::Tuple(size)) => self.types.arena.curried(&vec![*TYPE; *size as usize], *TYPE),
            TypeKind::Kinded(inner, written) => {
                let kind = self.kind(written)?;
                self.check(inner, kind)?;
                kind
            }
            TypeKind::Apply(..) | TypeKind::Forall(..) => {
                let kind = self.types.fresh();
                self.check(head, kind)?;
                kind
            }
        };
        Ok(self.instantiate(kind))
    }

    fn variable(&mut self, id: u32) -> Ty<'a> {
        *self.variables.entry(id).or_insert_with(|| self.types.fresh())
    }

    /// The kind of one use of a type or class.
    pub(super) fn declared(&mut self, name: Global) -> Ty<'a> {
        match self.group.get(&name).or_else(|| self.types.theory.kinds.declared.get(&name)) {
            Some(&kind) => self.instantiate(kind),
            None => self.types.fresh(),
        }
    }

    pub(super) fn instantiate(&mut self, kind: Ty<'a>) -> Ty<'a> {
        let Ty::Forall(&scheme) = kind else { return kind };
        let unknowns = self.types.fresh_for(scheme.variables);
        self.types.open(scheme, unknowns).1
    }

    fn expect_of(&mut self, head: &Type, span: Span, expected: Ty<'a>, found: Ty<'a>) -> Checked {
        if self.types.unify(expected, found).is_ok() {
            return Ok(());
        }
        let is_class = |name| {
            self.types.theory.declarations.get(name).is_some_and(|it| matches!(it.definition, TypeDefinition::Class(_)))
        };
        let what = describe(head);
        Err(match (head.head_name(), self.types.view(expected)) {
            (Some(name), kind) if kind.is(Known::Type) && is_class(name) => {
                Diagnostic::new(format!("{what} is a class, not a type"), span, "expected a type")
                    .hint(format!("a class goes in a context, before `=>`: `{} a => a -> ...`", name.name))
            }
            _ => self.mismatch(&what, span, expected, found),
        })
    }

    /// An equation between kinds that a stuck family leaves open is taken to hold.
    pub(super) fn expect(&mut self, expected: Ty<'a>, found: Ty<'a>, what: &str, span: Span) -> Checked {
        self.types.unify(expected, found).map_err(|_| self.mismatch(what, span, expected, found))
    }

    fn mismatch(&self, what: &str, span: Span, expected: Ty<'a>, found: Ty<'a>) -> Diagnostic {
        let title = match self.types.parameters(found).len().saturating_sub(self.types.parameters(expected).len()) {
            0 => format!("{what} has the wrong kind"),
            missing => format!("{what} needs {}", counted(missing, "more type argument")),
        };
        let mut printer = Printer::for_kinds(&self.types);
        let (expected, found) = (printer.ty(expected), printer.ty(found));
        Diagnostic::new(title, span, format!("expected a type of kind `{expected}`, found one of kind `{found}`"))
    }
}

fn unsaturated(name: Global, definition: &TypeDefinition, required: usize, ty: &Type) -> Diagnostic {
    let sort = if let TypeDefinition::Family(_) = definition { "type family" } else { "synonym" };
    let title = format!("the {sort} `{}` needs {}", name.name, counted(required, "type argument"));
    Diagnostic::new(title, ty.span, format!("here it has {}", ty.spine().1.len()))
        .hint(format!("unlike a `data` or `newtype`, a {sort} cannot be partly applied"))
}

fn describe(head: &Type) -> String {
    match head.kind {
        TypeKind::Var(var) => format!("`{}`", var.name),
        TypeKind::Con(TypeCon::Function | TypeCon::List | TypeCon::Tuple(_)) => "this type".to_owned(),
        TypeKind::Con(con) => format!("`{}`", constructor_name(con)),
        _ => "this type".to_owned(),
    }
}
