//! Groups of local bindings.

use crate::failure::Failure;
use crate::selection::{Target, bare, local_helper};
use crate::translator::{Rest, Translator, force, lambda, let_in, plain_binding};
use naira_core::expr::Expr;
use naira_resolve::tree::{Binding, Clause, Function, Group, Name, PatternBinding};
use naira_types::evidence::Levity;

impl<'c, 't> Translator<'c, 't> {
    fn is_strict(&self, source: &'t PatternBinding) -> bool {
        source.pattern.is_strict() || self.binds_unlifted(&source.pattern)
    }

    /// The levity of a binding's value, if it is not lifted and the binding has no parameters of any kind.
    fn unlifted_value(&self, function: &'t Function) -> Option<Levity> {
        let Clause { patterns, rhs, .. } = &function.clauses[0];
        let is_value = patterns.is_empty() && self.evidence.function_parameters(function).is_empty();
        Some(self.rhs_levity(rhs)).filter(|&levity| is_value && levity != Levity::Lifted)
    }

    /// Whether the binding is strict, and each variable is just what it is matched against.
    fn is_plain_match(&self, source: &'t PatternBinding) -> bool {
        let is_plain = |&(name, _): &(Name, _)| matches!(self.evidence.signature(name), ([], []));
        self.is_strict(source) && source.variables.iter().all(is_plain)
    }

    fn plain_match(&mut self, source: &'t PatternBinding, rest: Rest<'_, 'c, 't>) -> Expr {
        let (value, levity) = (self.pattern_rhs(source), self.rhs_levity(&source.rhs));
        let mut matched = |it: &mut Self, value: Expr| {
            it.or_fail(Failure::Pattern(source.span, bare(&source.pattern)), |it, fail| {
                it.with_subject(value, |it, subject| it.match_one(subject, &source.pattern, fail, rest))
            })
        };
        if levity == Levity::Lifted {
            return matched(self, value);
        }
        let name = self.fresh_for(&source.pattern);
        self.computed(name, levity, value, &mut |it| matched(it, Expr::Local(name)))
    }

    pub fn groups(&mut self, groups: &'t [Group], rest: Rest<'_, 'c, 't>) -> Expr {
        let Some((group, later)) = groups.split_first() else { return rest(self) };
        let (mut bindings, mut forced) = (Vec::new(), Vec::new());
        for binding in group.parts.iter().flatten() {
            match binding {
                Binding::Function(function) => {
                    let binding = self.function(Target::Variable(function.name).local(), function);
                    if let Some(levity) = self.unlifted_value(function).filter(|_| !group.recursive) {
                        return self.computed(binding.name, levity, binding.body, &mut |it| it.groups(later, rest));
                    }
                    bindings.push(binding);
                }
                Binding::Pattern(source) if !group.recursive && self.is_plain_match(source) => {
                    return self.plain_match(source, &mut |it| it.groups(later, rest));
                }
                Binding::Pattern(source) => {
                    let (whole, selections) = self.pattern_binding(source, &mut local_helper);
                    bindings.extend(selections.into_iter().map(|(target, body)| plain_binding(target.local(), body)));
                    forced.extend(self.is_strict(source).then_some(whole));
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
