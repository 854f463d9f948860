//! Groups of local bindings.

use crate::failure::Failure;
use crate::selection::{Target, bare, local_helper};
use crate::translator::{Rest, Translator, force, plain_binding};
use naira_core::expr::Expr;
use naira_resolve::tree::{Binding, Group};

impl<'c, 't> Translator<'c, 't> {
    pub fn groups(&mut self, groups: &'t [Group], rest: Rest<'_, 'c, 't>) -> Expr {
        let Some((group, later)) = groups.split_first() else { return rest(self) };
        let (mut bindings, mut forced) = (Vec::new(), Vec::new());
        for binding in group.parts.iter().flatten() {
            match binding {
                Binding::Function(function) => {
                    bindings.push(self.function(Target::Variable(function.name).local(), function))
                }
                Binding::Pattern(source) if source.pattern.is_strict() && !group.recursive => {
                    let value = self.pattern_rhs(source);
                    return self.or_fail(Failure::Pattern(source.span, bare(&source.pattern)), |it, fail| {
                        it.with_subject(value, |it, subject| {
                            it.match_one(subject, &source.pattern, fail, &mut |it| it.groups(later, rest))
                        })
                    });
                }
                Binding::Pattern(source) => {
                    let (whole, selections) = self.pattern_binding(source, &mut local_helper);
                    bindings.extend(selections.into_iter().map(|(target, body)| plain_binding(target.local(), body)));
                    forced.extend(source.pattern.is_strict().then_some(whole));
                }
            }
        }
        let body = forced.into_iter().rfold(self.groups(later, rest), |body, whole| force(whole.expr(), body));
        if group.recursive {
            Expr::LetRec(bindings, Box::new(body))
        } else {
            bindings.into_iter().rfold(body, |body, binding| Expr::Let(Box::new(binding), Box::new(body)))
        }
    }
}
