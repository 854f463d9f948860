//! Patterns, and the left-hand sides of functions.
//!
//! Until it is checked, a pattern may be a left-hand side: a `Con` or an `Infix` whose name is a variable.

use super::{Builder, Built, check_tuple_size, parse_error};
use crate::ast::{Literal, Name, Pattern, PatternKind};
use crate::extension::Extension;
use naira_core::BigInt;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

/// What stands before the `=` of a binding.
pub enum LeftSide {
    /// With at least one pattern.
    Function(Name, Vec<Pattern>),
    Pattern(Pattern),
}

fn chain(first: Pattern, rest: Vec<(Name, Pattern)>) -> Pattern {
    match rest.last() {
        Some((_, last)) => Pattern { span: first.span.to(last.span), kind: PatternKind::Infix(Box::new(first), rest) },
        None => first,
    }
}

pub fn left_side(pattern: Pattern) -> LeftSide {
    match pattern.kind {
        PatternKind::Con(name, arguments) if !name.is_constructor() => LeftSide::Function(name, arguments),
        PatternKind::Infix(first, mut before)
            if let Some(index) = before.iter().position(|(operator, _)| !operator.is_constructor()) =>
        {
            let after = before.split_off(index + 1);
            let (name, second) = before.remove(index);
            LeftSide::Function(name, vec![chain(*first, before), chain(second, after)])
        }
        kind => LeftSide::Pattern(Pattern { kind, ..pattern }),
    }
}

/// A function's name with its first patterns, in any number of parentheses.
fn function_head(pattern: Pattern) -> Option<(Name, Vec<Pattern>)> {
    match left_side(pattern) {
        LeftSide::Function(name, arguments) => Some((name, arguments)),
        LeftSide::Pattern(Pattern { kind: PatternKind::Var(name), .. }) => Some((name, Vec::new())),
        LeftSide::Pattern(Pattern { kind: PatternKind::Parenthesised(inner), .. }) => function_head(*inner),
        LeftSide::Pattern(_) => None,
    }
}

/// The span of the `+ k`, if the operators and operands make `n + k`.
fn successor(first: &Pattern, rest: &[(Name, Pattern)]) -> Option<Span> {
    match (&first.kind, rest) {
        (PatternKind::Var(_), [(plus, Pattern { span, kind: PatternKind::Literal(Literal::Integer(k)) })]) => {
            (plus.text == "+" && plus.qualifier.is_none() && *k >= BigInt::ZERO).then(|| plus.span.to(*span))
        }
        _ => None,
    }
}

impl Builder<'_> {
    pub fn pattern(&self, start: u32, end: u32, kind: PatternKind) -> Pattern {
        Pattern { span: self.span(start, end), kind }
    }

    pub fn infix_pattern(&self, mut left: Pattern, operator: Name, right: Pattern) -> Pattern {
        let PatternKind::Infix(_, rest) = &mut left.kind else { return chain(left, vec![(operator, right)]) };
        left.span = left.span.to(right.span);
        rest.push((operator, right));
        left
    }

    pub fn apply_pattern(&self, head: Pattern, argument: Pattern) -> Built<Pattern> {
        let span = head.span.to(argument.span);
        let head_span = head.span;
        let (name, mut arguments) = match head.kind {
            PatternKind::Con(name, arguments) => (name, arguments),
            _ => function_head(head).ok_or_else(|| not_applicable(head_span))?,
        };
        arguments.push(argument);
        Ok(Pattern { span, kind: PatternKind::Con(name, arguments) })
    }

    pub fn tuple_pattern(&self, span: Span, elements: Vec<Pattern>) -> Built<PatternKind> {
        check_tuple_size(span, elements.len())?;
        Ok(match <[Pattern; 1]>::try_from(elements) {
            Ok([only]) => PatternKind::Parenthesised(Box::new(only)),
            Err(elements) => PatternKind::Tuple(elements),
        })
    }

    /// Checks that it is a real pattern throughout.
    pub fn check_pattern(&self, pattern: &Pattern) -> Built<()> {
        let mut pending = Vec::new();
        let mut next = Some(pattern);
        while let Some(pattern) = next {
            match &pattern.kind {
                PatternKind::Wildcard | PatternKind::Literal(_) => {}
                PatternKind::Var(name) => _ = self.binder(*name)?,
                PatternKind::As(name, inner) => {
                    self.binder(*name)?;
                    pending.push(&**inner);
                }
                PatternKind::Con(name, _) if !name.is_constructor() => {
                    let label = format!("`{name}` is a variable, but it has arguments here");
                    return Err(parse_error("this is not a pattern", pattern.span, label));
                }
                PatternKind::Con(_, parts) | PatternKind::Tuple(parts) | PatternKind::List(parts) => {
                    pending.extend(parts)
                }
                PatternKind::Infix(first, rest) if let Some(span) = successor(first, rest) => {
                    self.require(Extension::NPlusKPatterns, span, "an n+k pattern")?;
                    pending.push(first);
                }
                PatternKind::Infix(first, rest) => {
                    if let Some((operator, _)) = rest.iter().find(|(operator, _)| !operator.is_constructor()) {
                        let what = format!("the operator `{operator}` cannot stand in a pattern");
                        return Err(parse_error(&what, operator.span, "it is not a constructor"));
                    }
                    if let PatternKind::Con(name, _) = first.kind
                        && !name.is_constructor()
                    {
                        let mistake = parse_error("this is not a pattern", pattern.span, "");
                        return Err(mistake.hint(format!("an argument of `{name}` with an operator needs parentheses")));
                    }
                    pending.push(first);
                    pending.extend(rest.iter().map(|(_, operand)| operand));
                }
                PatternKind::Record(_, fields) => pending.extend(fields.fields.iter().flat_map(|(_, value)| value)),
                PatternKind::Unboxed(unboxed) => pending.extend(unboxed.parts()),
                PatternKind::Parenthesised(inner)
                | PatternKind::View(_, inner)
                | PatternKind::Lazy(inner)
                | PatternKind::Bang(inner)
                | PatternKind::Annotated(inner, _) => pending.push(inner),
            }
            next = pending.pop();
        }
        Ok(())
    }
}

fn not_applicable(span: Span) -> Diagnostic {
    parse_error("this pattern cannot take arguments", span, "it is neither a constructor nor a function's name")
}
