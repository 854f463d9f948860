//! Groups of local bindings.

use crate::failure::Failure;
use crate::selection::{Target, bare, local_helper};
use crate::translator::{Rest, Translator, force, lambda, let_in, plain_binding};
use naira_core::expr::Expr;
use naira_resolve::tree::{Binding, Group, Name, PatternBinding};

impl<'c, 't> Translator<'c, 't> {
    /// Whether the binding is strict, and each variable is just what it is matched against.
    fn is_plain_match(&self, source: &PatternBinding) -> bool {
        let is_plain = |&(name, _): &(Name, _)| matches!(self.evidence.signature(name), ([], []));
        source.pattern.is_strict() && source.variables.iter().all(is_plain)
    }

    pub fn groups(&mut self, groups: &'t [Group], rest: Rest<'_, 'c, 't>) -> Expr {
        let Some((group, later)) = groups.split_first() else { return rest(self) };
        let (mut bindings, mut forced) = (Vec::new(), Vec::new());
        for binding in group.parts.iter().flatten() {
            match binding {
                Binding::Function(function) => {
                    bindings.push(self.function(Target::Variable(function.name).local(), function))
                }
                Binding::Pattern(source) if !group.recursive && self.is_plain_match(source) => {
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
        // A dictionary at run time is a function from a member's index to the member.
        for (binding, &dictionary) in group.implicit.iter().zip(self.evidence.implicit_dictionaries(group)) {
            let (value, index) = (self.fresh(binding.name), self.fresh("index"));
            let members = let_in(value, self.expression(&binding.value), lambda(vec![index], Expr::Local(value)));
            bindings.push(plain_binding(dictionary, members));
        }
        let mut body = self.groups(later, rest);
        for whole in forced.into_iter().rev() {
            body = force(whole.expr(), body);
        }
        if group.recursive {
            return Expr::LetRec(bindings, Box::new(body));
        }
        for binding in bindings.into_iter().rev() {
            body = Expr::Let(Box::new(binding), Box::new(body));
        }
        body
    }
}
