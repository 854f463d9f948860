//! Derived `Show` and `Read`.

use super::Deriver;
use crate::known::Known;
use crate::tree::*;
use naira_syntax::{ast, is_operator};

const APPLICATION: usize = 10;
const ARGUMENT: usize = APPLICATION + 1;

/// How a constructor was declared, which is how it is written.
enum Notation {
    Bare,
    Prefix,
    Infix(usize),
    Record(Vec<Global>),
}

/// The lexemes of a name in prefix position.
fn prefix_form(name: Global) -> Vec<&'static str> {
    let name = name.spelling().as_str();
    if is_operator(name) { vec!["(", name, ")"] } else { vec![name] }
}

fn infix_form(name: Global) -> Vec<&'static str> {
    let name = name.name.as_str();
    if is_operator(name) { vec![name] } else { vec!["`", name, "`"] }
}

impl Deriver<'_> {
    fn notation(&self, constructor: &Constructor) -> Notation {
        let labels: Vec<Global> = constructor.fields.iter().filter_map(|field| field.label).collect();
        match self.world.shape(constructor.name).map(|shape| shape.notation) {
            Some(ast::Notation::Infix) => Notation::Infix(self.world.value(constructor.name).fixity.precedence.into()),
            _ if constructor.fields.is_empty() => Notation::Bare,
            _ if labels.is_empty() => Notation::Prefix,
            _ => Notation::Record(labels),
        }
    }

    pub(super) fn showing(&mut self) -> Function {
        let mut clauses: Vec<Clause> = self.constructors.iter().map(|each| self.show_constructor(each)).collect();
        if clauses.is_empty() {
            clauses.push(self.absurd(1));
        }
        self.method(Known::ShowsPrec, clauses)
    }

    fn show_constructor(&mut self, constructor: &Constructor) -> Clause {
        let at = self.at;
        let context = self.supply.fresh("d");
        let (pattern, fields) = self.open(constructor, "a");
        let name = at.string(&prefix_form(constructor.name).concat());
        let shown = |precedence, field| at.call(Known::ShowsPrec, [at.number(precedence), at.local(field)]);
        let body = match self.notation(constructor) {
            Notation::Bare => at.call(Known::ShowString, [name]),
            Notation::Prefix => {
                let fields = at.list(fields.iter().map(|&field| shown(ARGUMENT, field)));
                at.call(Known::ShowsPrefix, [name, fields, at.local(context)])
            }
            Notation::Infix(precedence) => {
                let operator = at.string(&infix_form(constructor.name).concat());
                let [left, right] = [fields[0], fields[1]].map(|field| shown(precedence + 1, field));
                at.call(Known::ShowsInfix, [at.number(precedence), operator, left, right, at.local(context)])
            }
            Notation::Record(labels) => {
                let entry = |(label, field)| at.tuple([at.string(&prefix_form(label).concat()), shown(0, field)]);
                let entries = at.list(labels.into_iter().zip(fields).map(entry));
                at.call(Known::ShowsRecord, [name, entries, at.local(context)])
            }
        };
        at.clause([at.binder(context), pattern], body)
    }

    pub(super) fn reading(&mut self) -> Function {
        let at = self.at;
        let parsers = at.list(self.constructors.iter().map(|constructor| self.read_constructor(constructor)));
        self.define(Known::ReadsPrec, at.call(Known::ReadsConstructors, [parsers]))
    }

    /// The constructor's precedence, paired with its parser.
    fn read_constructor(&self, constructor: &Constructor) -> Expr {
        let at = self.at;
        let tokens = |mut parser, tokens: &[&str]| {
            for token in tokens {
                parser = at.call(Known::ReadsToken, [at.string(token), parser]);
            }
            parser
        };
        let field = |parser, precedence| at.call(Known::ReadsField, [at.number(precedence), parser]);
        let start = at.call(Known::ReadsStart, [at.construct(constructor.name, [])]);
        let name = prefix_form(constructor.name);
        let (precedence, parser) = match self.notation(constructor) {
            Notation::Bare => (ARGUMENT, tokens(start, &name)),
            Notation::Prefix => {
                let mut parser = tokens(start, &name);
                for _ in &constructor.fields {
                    parser = field(parser, ARGUMENT);
                }
                (APPLICATION, parser)
            }
            Notation::Infix(precedence) => {
                let left = field(start, precedence + 1);
                (precedence, field(tokens(left, &infix_form(constructor.name)), precedence + 1))
            }
            Notation::Record(labels) => {
                let mut entries = tokens(start, &name);
                for (index, label) in labels.into_iter().enumerate() {
                    let opened = tokens(entries, &[if index == 0 { "{" } else { "," }]);
                    entries = field(tokens(tokens(opened, &prefix_form(label)), &["="]), 0);
                }
                (ARGUMENT, tokens(entries, &["}"]))
            }
        };
        at.tuple([at.number(precedence), parser])
    }
}
