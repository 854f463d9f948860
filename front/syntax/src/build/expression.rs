//! Expressions.

use super::{Builder, Built, check_tuple_size, parse_error};
use crate::ast::{Expr, ExprKind, Fields, InfixItem, Name, Statement};
use crate::extension::Extension;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

/// How a message names an expression that needs parentheses to be applied or to be an argument.
fn block_name(expr: &Expr) -> Option<&'static str> {
    match expr.kind {
        ExprKind::Do(..) => Some("`do` block"),
        ExprKind::Case(..) => Some("`case` expression"),
        ExprKind::Lambda(..) | ExprKind::LambdaCase(_) => Some("lambda"),
        ExprKind::Let(..) => Some("`let` expression"),
        ExprKind::If(..) | ExprKind::MultiIf(_) => Some("`if` expression"),
        _ => None,
    }
}

impl Builder<'_> {
    pub fn expr(&self, start: u32, end: u32, kind: ExprKind) -> Expr {
        Expr { span: self.span(start, end), kind }
    }

    pub fn apply(&self, mut function: Expr, argument: Expr) -> Built<Expr> {
        if !self.extensions.has(Extension::BlockArguments) {
            if let Some(block) = block_name(&argument) {
                let mistake = parse_error(&format!("unexpected {block} as an argument"), argument.span, "");
                return Err(mistake.hint("put it in parentheses or after `$`, or check this line's indentation"));
            }
            if let Some(block) = block_name(&function) {
                let mistake = parse_error(&format!("the {block} has ended before this"), argument.span, "");
                return Err(mistake.hint("the lines of a block must start in the same column"));
            }
        }
        let span = function.span.to(argument.span);
        if let ExprKind::Apply(_, arguments) = &mut function.kind {
            arguments.push(argument);
            return Ok(Expr { span, ..function });
        }
        Ok(Expr { span, kind: ExprKind::Apply(Box::new(function), vec![argument]) })
    }

    pub fn negation(&self, minus: Span, operand: Expr) -> Expr {
        let span = minus.to(operand.span);
        Expr { span, kind: ExprKind::Infix(vec![InfixItem::Negate(minus), InfixItem::Operand(operand)]) }
    }

    pub fn infix(&self, left: Expr, operator: Name, minus: Option<Span>, right: Expr) -> Expr {
        let span = left.span.to(right.span);
        let mut items = if let ExprKind::Infix(items) = left.kind {
            items
        } else {
            let mut items = Vec::with_capacity(3);
            items.push(InfixItem::Operand(left));
            items
        };
        items.push(InfixItem::Operator(operator));
        items.extend(minus.map(InfixItem::Negate));
        items.push(InfixItem::Operand(right));
        Expr { span, kind: ExprKind::Infix(items) }
    }

    /// What stands in parentheses, with commas or without.
    pub fn parentheses(&self, span: Span, mut elements: Vec<Option<Expr>>) -> Built<ExprKind> {
        check_tuple_size(span, elements.len())?;
        if let [only] = elements.as_mut_slice()
            && let Some(inner) = only.take()
        {
            return Ok(ExprKind::Parenthesised(Box::new(inner)));
        }
        Ok(match elements.as_slice() {
            all if all.iter().all(Option::is_none) => ExprKind::Con(self.tuple_constructor(span, all.len() - 1)?),
            all if all.iter().all(Option::is_some) => ExprKind::Tuple(elements.into_iter().flatten().collect()),
            _ => ExprKind::TupleSection(elements),
        })
    }

    pub fn range(&self, start: Vec<Expr>, to: Option<Expr>) -> Built<ExprKind> {
        if let Some(third) = start.get(2) {
            return Err(parse_error("a range has at most two elements before `..`", third.span, "this is the third"));
        }
        let mut start = start.into_iter().map(Box::new);
        let from = start.next().expect("the grammar demands an element");
        Ok(ExprKind::Range { from, then: start.next(), to: to.map(Box::new) })
    }

    pub fn record(&self, subject: Expr, fields: Fields<Expr>) -> Built<ExprKind> {
        match (&subject.kind, fields.wildcard) {
            (&ExprKind::Con(name), _) => Ok(ExprKind::Record(name, Box::new(fields))),
            (_, Some(wildcard)) => Err(Diagnostic::new("a record update cannot use `..`", wildcard, "")),
            _ if fields.fields.is_empty() => Err(Diagnostic::new("empty record update", subject.span, "")),
            _ => Ok(ExprKind::Update(Box::new(subject), fields.fields)),
        }
    }

    pub fn do_block(&self, keyword: Span, mut statements: Vec<Statement>) -> Built<ExprKind> {
        let span = match statements.pop() {
            Some(Statement::Expr(last)) => return Ok(ExprKind::Do(statements, Box::new(last))),
            Some(Statement::Bind(pattern, source)) => pattern.span.to(source.span),
            Some(Statement::Let(span, _)) => span,
            None => return Err(Diagnostic::new("empty `do` block", keyword, "indent its statements further")),
        };
        let title = "the last statement in a `do` block must be an expression";
        Err(Diagnostic::new(title, span, "nothing follows this binding").hint("end the block with `return ()`, say"))
    }
}
