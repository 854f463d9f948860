//! Fixity resolution: turns a flat sequence of operands and operators into a tree, for expressions, patterns and types.
//!
//! ```haskell
//! a + b * c : d   -- becomes
//! (:) ((+) a ((*) b c)) d
//! ```

use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_syntax::ast::{self, Associativity, Fixity};

pub const DEFAULT: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };
pub const CONS: Fixity = Fixity { associativity: Associativity::Right, precedence: 5 };
pub const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub name: ast::Name,
    pub fixity: Fixity,
    /// Only negation is.
    pub prefix: bool,
}

impl Operator {
    pub fn infix(name: ast::Name, fixity: Fixity) -> Self {
        Operator { name, fixity, prefix: false }
    }

    /// Whether it takes the operand between itself and `other`, when it stands on that side of it.
    pub fn wins_over(self, other: Operator, side: Associativity) -> bool {
        let (own, other) = (self.fixity, other.fixity);
        own.precedence > other.precedence || (own == other && own.associativity == side)
    }

    pub fn describe(self) -> String {
        let keyword = match self.fixity.associativity {
            _ if self.prefix => return "negation has precedence 6".into(),
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        format!("`{}` is {keyword} {}", self.name, self.fixity.precedence)
    }
}

/// A tree under construction, by operator precedence parsing. It needs no recursion, however long the sequence.
pub struct Sequence<T, F> {
    operands: Vec<(T, Span)>,
    pending: Vec<(Operator, T)>,
    /// Makes a node of an operator and its operands.
    combine: F,
    outermost: Option<Operator>,
    conflict: Option<Diagnostic>,
}

/// A sequence as a tree.
pub struct Associated<T> {
    pub tree: T,
    pub outermost: Option<Operator>,
    pub conflict: Option<Diagnostic>,
}

impl<T, F: Fn(Span, T, Vec<T>) -> T> Sequence<T, F> {
    pub fn new(combine: F) -> Self {
        Sequence { operands: Vec::new(), pending: Vec::new(), combine, outermost: None, conflict: None }
    }

    /// The span includes any parentheses.
    pub fn operand(&mut self, operand: T, span: Span) {
        self.operands.push((operand, span));
    }

    pub fn operator(&mut self, operator: Operator, node: T) {
        while let Some(&(earlier, _)) = self.pending.last() {
            if operator.prefix {
                if earlier.fixity.precedence >= NEGATION.precedence {
                    self.report(earlier, operator);
                }
                break;
            }
            if operator.wins_over(earlier, Associativity::Right) {
                break;
            }
            if !earlier.wins_over(operator, Associativity::Left) {
                self.report(earlier, operator);
            }
            self.reduce();
        }
        self.pending.push((operator, node));
    }

    pub fn finish(mut self) -> Associated<T> {
        while !self.pending.is_empty() {
            self.reduce();
        }
        let (tree, _) = self.operands.pop().expect("the parser puts an operand after each operator");
        Associated { tree, outermost: self.outermost, conflict: self.conflict }
    }

    fn reduce(&mut self) {
        let Some((operator, node)) = self.pending.pop() else { return };
        let taken = self.operands.drain(self.operands.len() - if operator.prefix { 1 } else { 2 }..);
        let span = taken.as_slice().iter().fold(operator.name.span, |span, (_, operand)| span.to(*operand));
        let tree = (self.combine)(span, node, taken.map(|(operand, _)| operand).collect());
        self.operands.push((tree, span));
        self.outermost = Some(operator);
    }

    fn report(&mut self, earlier: Operator, later: Operator) {
        let title = match (earlier.name, later.name) {
            (first, _) if later.prefix => format!("a negation cannot follow `{first}` without parentheses"),
            (first, second) if first.text == second.text => format!("`{first}` cannot be chained"),
            (first, second) => format!("`{first}` and `{second}` cannot be mixed without parentheses"),
        };
        let diagnostic = Diagnostic::new(title, later.name.span, later.describe())
            .label(earlier.name.span, earlier.describe())
            .hint("add parentheses to say which applies first");
        self.conflict.get_or_insert(diagnostic);
    }
}
