//! The messages that a program writes for itself, with `TypeError`.

use super::reporter::Reporter;
use crate::ty::Ty;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{ConName, TypeCon};

/// How far into a type the search goes. A given equality can make a type infinite.
const MOST_DEPTH: u32 = 40;

impl<'a> Reporter<'_, 'a> {
    /// The error for a `TypeError` that the type reduces to, or holds. Its first line is the title.
    pub fn custom(self, ty: Ty<'a>, span: Span, label: impl FnOnce() -> String) -> Option<Diagnostic> {
        let text = self.message_text(self.find_message(ty, 0)?);
        let mut lines = text.lines();
        let mut error = Diagnostic::new(lines.next().unwrap_or_default(), span, label());
        error.hints.extend(lines.map(str::to_owned));
        Some(error)
    }

    fn find_message(self, ty: Ty<'a>, depth: u32) -> Option<Ty<'a>> {
        if depth > MOST_DEPTH {
            return None;
        }
        let among = |types: &[Ty<'a>]| types.iter().find_map(|&ty| self.find_message(ty, depth + 1));
        match self.types.view(ty) {
            Ty::Family(call) if call.family == Known::TypeError.global() => call.arguments.first().copied(),
            Ty::Family(call) => among(call.arguments),
            Ty::App(&(function, argument)) => among(&[function, argument]),
            _ => None,
        }
    }

    fn message_text(self, message: Ty<'a>) -> String {
        let (head, arguments) = self.types.spine(message);
        let Ty::Con(TypeCon::Promoted(ConName::Named(constructor))) = head else {
            return self.printer().reduced(message);
        };
        match (constructor.name.as_str(), arguments) {
            ("Text", &[text]) => self.types.as_symbol(text).map_or_else(|| self.printer().reduced(text), str::to_owned),
            ("ShowType", &[ty]) => self.printer().reduced(ty),
            (":<>:", &[left, right]) => self.message_text(left) + &self.message_text(right),
            (":$$:", &[above, below]) => self.message_text(above) + "\n" + &self.message_text(below),
            _ => self.printer().reduced(message),
        }
    }
}
