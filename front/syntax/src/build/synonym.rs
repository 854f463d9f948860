//! Pattern synonyms, whose left-hand sides are read as patterns.

use super::{Builder, Built, parse_error};
use crate::ast::*;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

/// The constructor that a pattern applies, in prefix or infix form, and its arguments.
fn applied_constructor(pattern: Pattern) -> Option<(Name, Notation, Vec<Pattern>)> {
    match pattern.kind {
        PatternKind::Con(name, arguments) if name.is_constructor() => Some((name, Notation::Prefix, arguments)),
        PatternKind::Infix(left, mut rest) if rest.len() == 1 && rest[0].0.is_constructor() => {
            let (name, right) = rest.remove(0);
            Some((name, Notation::Infix, vec![*left, right]))
        }
        _ => None,
    }
}

fn malformed_head(span: Span) -> Diagnostic {
    parse_error("malformed pattern synonym", span, "expected a name with a capital letter, then variables")
}

impl Builder<'_> {
    pub fn pattern_signature(&self, first: Pattern, mut names: Vec<Name>, ty: Type) -> Built<TopDeclaration> {
        match first.kind {
            PatternKind::Con(name, arguments) if arguments.is_empty() => names.insert(0, name),
            _ => return Err(parse_error("invalid signature", first.span, "expected the name of a pattern synonym")),
        }
        Ok(TopDeclaration::PatternSignature(names, ty))
    }

    /// `builder` is what follows `where`, and is absent for a synonym that is defined with `=`.
    pub fn pattern_synonym(
        &self,
        left: Pattern,
        pattern: Pattern,
        builder: Option<Vec<Declaration>>,
    ) -> Built<TopDeclaration> {
        let (name, notation, parameters) = self.synonym_head(left)?;
        let direction = match builder {
            None => Direction::Implicit,
            Some(declarations) if declarations.is_empty() => Direction::Unidirectional,
            Some(declarations) => {
                let clauses = declarations.into_iter().map(|declaration| builder_clause(name, declaration));
                Direction::Explicit(clauses.collect::<Built<_>>()?)
            }
        };
        let name = self.binder(name)?;
        Ok(TopDeclaration::PatternSynonym(PatternSynonym { name, notation, parameters, pattern, direction }))
    }

    fn synonym_head(&self, left: Pattern) -> Built<(Name, Notation, Vec<Name>)> {
        let span = left.span;
        let mut parameters = Vec::new();
        if let PatternKind::Record(name, record) = &left.kind {
            for (label, value) in &record.fields {
                if value.is_some() || record.wildcard.is_some() {
                    return Err(malformed_head(span));
                }
                parameters.push(self.binder(*label)?);
            }
            return Ok((*name, Notation::Record, parameters));
        }
        let (name, notation, arguments) = applied_constructor(left).ok_or_else(|| malformed_head(span))?;
        for argument in arguments {
            let PatternKind::Var(parameter) = argument.kind else { return Err(malformed_head(argument.span)) };
            parameters.push(self.binder(parameter)?);
        }
        Ok((name, notation, parameters))
    }
}

/// `P a b = e` has been read as a pattern binding.
fn builder_clause(synonym: Name, declaration: Declaration) -> Built<Clause> {
    let mut at = synonym.span;
    match declaration {
        Declaration::Pattern(span, left, rhs) => {
            at = left.span;
            if let Some((name, _, patterns)) = applied_constructor(left)
                && name.text == synonym.text
            {
                return Ok(Clause { span, name, patterns, rhs });
            }
        }
        Declaration::Clause(clause) => at = clause.name.span,
        _ => {}
    }
    let title = format!("only `{synonym}` itself can be defined after this `where`");
    Err(Diagnostic::new(title, at, "").hint("these clauses say what the synonym means in an expression"))
}
