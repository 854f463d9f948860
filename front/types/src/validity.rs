//! Checks that the equations of families, and data instances, leave every type with one meaning.

use crate::environment::Environment;
use crate::print::Printer;
use crate::theory::{Axiom, Theory};
use crate::ty::{Arena, FamilyCall, Ty};
use crate::unify::{Fit, Matcher, Unifier};
use bumpalo::Bump;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{ConName, Data, Global, Module, Origin, TypeDeclaration, TypeDefinition};

/// The classes for which the solver never looks at an instance.
const BUILT_IN: [Known; 4] =
    [Known::Equality, Known::HeterogeneousEquality, Known::Coercible, Known::ImplicitParameter];

/// Only what the user's modules declare is looked at.
pub fn check(environment: &Environment<'_>, modules: &[Module]) -> Vec<Diagnostic> {
    let bump = Bump::new();
    let theory = &environment.theory;
    let mut validator = Validator { types: Unifier::without_reduction(theory, Arena(&bump)), errors: Vec::new() };
    for (name, family) in theory.families.iter() {
        for (index, axiom) in family.axioms.iter().enumerate().filter(|(_, axiom)| !axiom.trusted) {
            validator.check_patterns(axiom.arguments, axiom.span, "the left of an equation");
            if let Ty::Forall(_) = axiom.result {
                let title = format!("the type family `{}` cannot give a polymorphic type", name.name);
                let error = Diagnostic::new(title, axiom.span, "this result has a `forall` or a context");
                validator.errors.push(error.hint("wrap it in a `newtype`"));
            }
            if !family.closed {
                validator.check_overlap(name, axiom, &family.axioms[..index]);
            }
            validator.check_injectivity(name, axiom, &family.axioms[..=index]);
        }
    }
    let mut annotated = false;
    for module in modules.iter().filter(|module| !module.library) {
        for instance in environment.instances_of(module).iter().filter(|it| it.origin == Origin::Written) {
            validator.check_patterns(instance.head.arguments, instance.span, "the head of an instance");
            if BUILT_IN.iter().any(|class| class.global() == instance.head.class) {
                let title = format!("`{}` cannot be given instances", instance.head.class.name);
                validator.errors.push(Diagnostic::new(title, instance.span, "the compiler decides where it holds"));
            }
        }
        for declaration in module.declarations() {
            annotated |= !declaration.roles.is_empty();
            if let TypeDefinition::Data(data) = &declaration.definition {
                validator.check_results(data);
                validator.check_data_instance(declaration, data);
            }
        }
    }
    if annotated {
        validator.errors.extend(environment.roles().errors.iter().cloned());
    }
    validator.errors
}

struct Validator<'a> {
    types: Unifier<'a>,
    errors: Vec<Diagnostic>,
}

/// A `data instance`, as an equation that gives a type of its own.
fn as_axiom(declaration: &TypeDeclaration, theory: &Theory<'_>) -> Option<Axiom> {
    let TypeDefinition::Data(data) = &declaration.definition else { return None };
    let (variables, head) = theory.converter().data_head(declaration, data);
    let arguments = Arena::permanent().slice(head.written_spine().1);
    let result = theory.declarations.named_type(declaration.name);
    Some(Axiom { span: data.instance_of.as_ref()?.span, variables, arguments, result, trusted: false })
}

impl<'a> Validator<'a> {
    fn check_patterns(&mut self, patterns: &[Ty<'a>], span: Span, place: &str) {
        if let Some(call) = patterns.iter().find_map(|&ty| self.types.find_call(ty, &|_| true)) {
            let title = format!("the type family `{}` cannot be matched on", call.family.name);
            let hint = format!("use a variable here, and say what it equals: `t ~ {}`", self.show(Ty::Family(call)));
            self.errors.push(Diagnostic::new(title, span, format!("it is in {place}")).hint(hint));
        }
    }

    fn check_overlap(&mut self, family: Global, axiom: &Axiom, earlier: &[Axiom]) {
        let by_kind = self.types.theory.kinds.by_result_kind.contains(&family);
        let is_apart = |rival| by_kind && self.types.differ_in_result_kind(rival, axiom);
        let Some(rival) = earlier.iter().find(|rival| self.may_overlap(rival, axiom) && !is_apart(rival)) else {
            return;
        };
        let mut error =
            Diagnostic::new(format!("two instances of `{}` conflict", family.name), axiom.span, "one is here");
        if rival.trusted {
            error = error.hint("the other is in the libraries");
        } else {
            error = error.label(rival.span, "and the other is here");
        }
        self.errors.push(error.hint("where two instances apply to the same types, they must give the same result"));
    }

    fn may_overlap(&self, one: &Axiom, other: &Axiom) -> bool {
        // Most pairs differ in a constructor, which matching sees without making any unknown.
        self.types.fit_all(one.arguments, other.arguments, &mut Matcher::for_apartness(one.variables)) != Fit::No
            && !self.types.are_compatible(one, other)
    }

    /// Equations with the same result must agree in the arguments that the result is said to determine.
    fn check_injectivity(&mut self, name: Global, axiom: &Axiom, so_far: &[Axiom]) {
        let (theory, arena) = (self.types.theory, self.types.arena);
        let Some(family) = theory.families.get(name).filter(|family| !family.injective.is_empty()) else { return };
        for other in so_far {
            let mut types = Unifier::without_reduction(theory, arena);
            let (arguments, result) = types.instantiate_axiom(axiom);
            let (other_arguments, other_result) = types.instantiate_axiom(other);
            if types.unify(result, other_result).is_err()
                || !types.deferred.is_empty()
                || family.injective.iter().all(|&index| types.same(arguments[index], other_arguments[index]))
            {
                continue;
            }
            let calls = [other_arguments, arguments]
                .map(|it| Ty::Family(arena.alloc(FamilyCall { family: name, arguments: it })));
            // In a closed family, an earlier equation may take these arguments away.
            let [first, second] = calls.map(|call| types.persist_generalised(call).scheme().body);
            if family.closed && !Unifier::new(theory, arena).same(first, second) {
                continue;
            }
            let mut printer = Printer::new(&types);
            let label = format!("`{}` and `{}` are the same type", printer.ty(calls[0]), printer.ty(calls[1]));
            self.errors.push(Diagnostic::new(
                format!("`{}` is not injective, as it says", name.name),
                axiom.span,
                label,
            ));
            return;
        }
    }

    fn check_data_instance(&mut self, declaration: &TypeDeclaration, data: &Data) {
        let theory = self.types.theory;
        let Some(family) = data.instance_of.as_ref().and_then(|head| head.head_name()) else { return };
        let Some(axiom) = as_axiom(declaration, theory) else { return };
        self.check_patterns(axiom.arguments, axiom.span, "the head of an instance");
        let earlier = theory.declarations.data_of(family).iter().take_while(|other| other.name != declaration.name);
        let earlier: Vec<Axiom> = earlier.filter_map(|other| as_axiom(other, theory)).collect();
        if let Some(rival) = earlier.iter().find(|rival| self.may_overlap(rival, &axiom)) {
            let error =
                Diagnostic::new(format!("two instances of `{}` overlap", family.name), axiom.span, "one is here");
            self.errors.push(error.label(rival.span, "and the other is here"));
        }
    }

    /// A GADT constructor must build the type that it is declared in.
    fn check_results(&mut self, data: &Data) {
        for constructor in &data.constructors {
            let Some(written) = &constructor.result else { continue };
            let declared = self.types.theory.constructor_type(ConName::Named(constructor.name));
            let Some(Ty::Forall(head)) = declared.refines else { continue };
            let result = self.types.split_constructor(declared.ty.scheme().body, constructor.fields.len()).1;
            let (wanted, patterns) = self.types.spine(head.body);
            let (found, arguments) = self.types.spine(result);
            let fit = self.types.fit_all(patterns, arguments, &mut Matcher::new(head.variables));
            if !wanted.is_identical(found) || fit != Fit::Yes {
                let title = format!("`{}` builds the wrong type", constructor.name.name);
                let label = format!("expected a type of the form `{}`", self.show(head.body));
                self.errors.push(Diagnostic::new(title, written.span, label));
            }
        }
    }

    fn show(&self, ty: Ty<'a>) -> String {
        Printer::new(&self.types).ty(ty)
    }
}
