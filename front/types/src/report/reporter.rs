//! What all messages share.

use crate::environment::Environment;
use crate::print::Printer;
use crate::ty::{Ty, Variable};
use crate::unify::Unifier;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

/// Words the mistakes of one place. The unifier must have that place's refinement.
#[derive(Clone, Copy)]
pub struct Reporter<'r, 'a> {
    pub environment: &'a Environment<'a>,
    pub types: &'r Unifier<'a>,
}

impl<'r, 'a> Reporter<'r, 'a> {
    pub fn printer(self) -> Printer<'r, 'a> {
        Printer::new(self.types)
    }

    /// Where a family was given up, that is the real mistake.
    pub fn runaway_family(self, span: Span) -> Option<Diagnostic> {
        let title = format!("the reduction of the type family `{}` does not end", self.types.runaway()?.name);
        let hint = "an equation's result should use the family on smaller types than its own arguments";
        Some(Diagnostic::new(title, span, "the types here need it").hint(hint))
    }
}

/// The type in backquotes, with what it reduces to if that is something else.
pub(super) fn explained<'a>(printer: &mut Printer<'_, 'a>, ty: Ty<'a>) -> String {
    let (written, reduced) = (printer.ty(ty), printer.reduced(ty));
    if written == reduced { format!("`{written}`") } else { format!("`{written}` (here `{reduced}`)") }
}

/// Points at the binder of a rigid variable, if that is in the same file as the mistake.
pub(super) fn explain_rigid(error: Diagnostic, variable: &Variable, name: &str, mistake: Span) -> Diagnostic {
    match (variable.hidden_by, variable.written) {
        (Some(span), _) => error.label(span, format!("`{name}` is a type that this constructor hides")),
        (None, Some(span)) if span.file == mistake.file => {
            error.label(span, format!("`{name}` stands for any type that a caller chooses"))
        }
        _ => error,
    }
}
