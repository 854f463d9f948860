//! The instances of `Typeable` for type constructors and literals. A library has the one for applications.

use super::builtin::string;
use super::proof::Proof;
use super::scope::enclosing;
use super::solver::{Doubt, Solver, Step};
use crate::constraint::Wanted;
use crate::print::{Printer, constructor_name};
use crate::ty::{Predicate, TYPE, Ty};
use naira_resolve::known::Known;
use naira_resolve::tree::{ConName, TypeCon};

/// The module that declares a type constructor, which is empty for one that is built in.
fn home(con: TypeCon) -> &'static str {
    match con {
        TypeCon::Named(name) | TypeCon::Promoted(ConName::Named(name)) => name.module.as_str(),
        _ => "",
    }
}

impl<'a> Solver<'a> {
    /// Gives nothing where the declared instances are to be tried.
    pub(super) fn typeable(
        &mut self,
        wanted: &Wanted<'a>,
        predicate: Predicate<'a>,
        ty: Ty<'a>,
        doubt: Doubt,
    ) -> Option<Step<'a>> {
        let (Ty::Con(&con), arguments) = self.types.spine(ty) else { return self.typeable_literal(wanted, ty) };
        let kinds = self.shown_kinds(con, ty);
        if kinds.is_empty() && !arguments.is_empty() {
            return None;
        }
        if doubt == Doubt::Wait && self.types.has_unknown(ty) {
            return Some(Step::Waiting);
        }
        let texts = [home(con), &constructor_name(con), &kinds];
        let literals = texts.map(string).to_vec();
        let mut proof =
            self.single_method(predicate.class, texts.join(" ").trim_end(), Known::ConstructorRep.global(), literals);
        let mut subgoals = Vec::new();
        for &argument in arguments {
            let application = self.environment.instances_of_class(self.module, predicate.class).next()?;
            let needed = self.types.arena.app(self.types.head(wanted.constraint), argument);
            let function = self.proofs.add(proof);
            let (goals, proofs) = self.subgoals(wanted, &[needed]);
            subgoals.extend(goals);
            proof = Proof::Instance(application.name, function..proofs.end);
        }
        self.proofs.set(wanted.proof, proof);
        Some(Step::Reduced(subgoals))
    }

    /// What `show` puts after a constructor that works at any kind: the ` *` of `Proxy * Int`.
    fn shown_kinds(&self, con: TypeCon, ty: Ty<'a>) -> String {
        let mut text = String::new();
        if matches!(con, TypeCon::Named(name) if !self.environment.theory.kinds.polymorphic.contains(&name)) {
            return text;
        }
        for kind in self.types.kind_arguments(ty) {
            text = format!("{text} {}", Printer::new(&self.types).argument(kind.unwrap_or(*TYPE)));
        }
        text
    }

    /// A given `KnownNat n` or `KnownSymbol n` proves `Typeable n`, by way of a library's instance.
    fn typeable_literal(&mut self, wanted: &Wanted<'a>, ty: Ty<'a>) -> Option<Step<'a>> {
        let is_given = |class: Known| {
            let mut givens = enclosing(self.facts).flat_map(|facts| facts.classes);
            givens.any(|(given, _)| given.class == class.global() && self.types.same(given.arguments[0], ty))
        };
        let wrappers = [(Known::KnownNat, Known::NatLiteral), (Known::KnownSymbol, Known::SymbolLiteral)];
        let (_, wrapper) = wrappers.into_iter().find(|&(class, _)| is_given(class))?;
        let arena = self.types.arena;
        let needed = arena.app(self.types.head(wanted.constraint), arena.app(Ty::known(wrapper), ty));
        let (subgoals, proofs) = self.subgoals(wanted, &[needed]);
        self.proofs.set(wanted.proof, Proof::Same(proofs.start));
        Some(Step::Reduced(subgoals))
    }
}
