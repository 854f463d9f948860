//! Expressions.

use super::{Builder, Built, check_tuple_size, parse_error};
use crate::ast::{Expr, ExprKind, Fields, InfixItem, Name, Statement};
use crate::extension::Extension;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

/// How a message names an expression that needs parentheses to be applied or to be an argument.
fn block_name(expr: &Expr) -> Option<&'static str> {
    match expr.kind {
        ExprKind::Do(..) | ExprKind::RecursiveDo(..) => Some("`do` block"),
        ExprKind::Case(..) => Some("`case` expression"),
        ExprKind::Lambda(..) | ExprKind::LambdaCase(_) => Some("lambda"),
        ExprKind::Proc(..) => Some("`proc` expression"),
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

    pub fn comprehension(&self, element: Expr, branches: Vec<Vec<Statement>>) -> Built<ExprKind> {
        if branches.len() > 1 {
            self.require(Extension::ParallelListComp, element.span, "a comprehension with a second `|`")?;
        }
        Ok(ExprKind::Comprehension(Box::new(element), branches))
    }

    /// `left -< right` and its kin, whose sign is at these offsets.
    pub fn feed(&self, left: Expr, start: u32, end: u32, right: Expr) -> Expr {
        let (span, sign) = (left.span.to(right.span), self.source.slice(start, end));
        let (arrow, input) = if sign.starts_with('-') { (left, right) } else { (right, left) };
        Expr {
            span,
            kind: ExprKind::Feed { arrow: Box::new(arrow), input: Box::new(input), higher_order: sign.len() == 3 },
        }
    }

    /// What stands between `(|` and `|)` has been read as an application.
    pub fn form(&self, inside: Expr) -> ExprKind {
        match inside.kind {
            ExprKind::Apply(operator, commands) => ExprKind::Form(operator, commands),
            _ => ExprKind::Form(Box::new(inside), Vec::new()),
        }
    }

    pub fn rec(&self, keyword: Span, statements: Vec<Statement>) -> Built<Statement> {
        if statements.is_empty() {
            return Err(Diagnostic::new("empty `rec` block", keyword, "indent its statements further"));
        }
        Ok(Statement::Rec(keyword, statements))
    }

    /// The keyword, `do` or `mdo`, is at these offsets.
    pub fn do_block(&self, start: u32, end: u32, mut statements: Vec<Statement>) -> Built<ExprKind> {
        let keyword = self.span(start, end);
        let span = match statements.pop() {
            Some(Statement::Expr(last)) if self.source.slice(start, end) == "mdo" => {
                return Ok(ExprKind::RecursiveDo(statements, Box::new(last)));
            }
            Some(Statement::Expr(last)) => return Ok(ExprKind::Do(statements, Box::new(last))),
            Some(Statement::Bind(pattern, source)) => pattern.span.to(source.span),
            Some(Statement::Let(span, _) | Statement::Rec(span, _)) => span,
            None => return Err(Diagnostic::new("empty `do` block", keyword, "indent its statements further")),
        };
        let title = "the last statement in a `do` block must be an expression";
        Err(Diagnostic::new(title, span, "nothing follows this binding").hint("end the block with `return ()`, say"))
    }
}
