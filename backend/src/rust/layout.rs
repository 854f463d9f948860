//! Where each value lies in an object, and the header that says so.

use super::Context;
use super::names::variable;
use crate::analysis::reach::{Entry, EntryKind};
use crate::pi::{Atom, Var};
use naira_core::constructor::{Con, Rep};

/// What the address of an evaluated object has added to it.
pub const EVALUATED: usize = 2;

/// How many words of each sort a payload has, in the order in which it holds them.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    lazy: usize,
    evaluated: usize,
    raw: usize,
}

pub struct Layout {
    pub shape: Shape,
    /// The word of the object, after the header's 0, that holds each value. A `World` has none.
    pub words: Vec<Option<usize>>,
}

impl Layout {
    pub fn of(reps: &[Rep]) -> Layout {
        let count = |wanted: &[Rep]| reps.iter().filter(|rep| wanted.contains(rep)).count();
        let shape =
            Shape { lazy: count(&[Rep::Lazy]), evaluated: count(&[Rep::Value]), raw: count(&[Rep::Int, Rep::Double]) };
        let mut last = [0, shape.lazy, shape.lazy + shape.evaluated];
        let place = |rep: &Rep| {
            let sort = match rep {
                Rep::Lazy => 0,
                Rep::Value => 1,
                Rep::Int | Rep::Double => 2,
                Rep::World => return None,
            };
            last[sort] += 1;
            Some(last[sort])
        };
        Layout { shape, words: reps.iter().map(place).collect() }
    }

    /// The words of the whole object.
    pub fn size(&self) -> usize {
        1 + self.shape.lazy + self.shape.evaluated + self.shape.raw
    }

    /// Each of the values that takes a word, with that word, in the order of the words.
    pub fn arrange<T: Copy>(&self, values: &[T]) -> Vec<(usize, T)> {
        let mut placed: Vec<_> =
            self.words.iter().zip(values).filter_map(|(word, value)| Some(((*word)?, *value))).collect();
        placed.sort_by_key(|(word, _)| *word);
        placed
    }
}

/// A header, without its code address. The runtime's own functions compute its bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Header {
    Data { tag: u32, shape: Shape },
    Function { arity: usize, shape: Shape },
    Suspension { shared: bool, shape: Shape },
    Selector { index: usize },
}

impl Header {
    pub fn data(con: Con) -> Header {
        Header::Data { tag: con.tag, shape: Layout::of(&con.fields).shape }
    }

    pub fn name(self) -> String {
        let shaped = |prefix: String, Shape { lazy, evaluated, raw }| format!("{prefix}_{lazy}_{evaluated}_{raw}");
        match self {
            Header::Data { tag, shape } => shaped(format!("DATA{tag}"), shape),
            Header::Function { arity, shape } => shaped(format!("FUNCTION{arity}"), shape),
            Header::Suspension { shared, shape } => shaped(if shared { "SHARED" } else { "ONCE" }.into(), shape),
            Header::Selector { index } => format!("SELECTOR{index}"),
        }
    }

    pub fn definition(self) -> String {
        let shaped =
            |start: String, Shape { lazy, evaluated, raw }| format!("header::{start}, {lazy}, {evaluated}, {raw})");
        match self {
            Header::Data { tag, shape } => shaped(format!("constructor({tag}"), shape),
            Header::Function { arity, shape } => shaped(format!("function({arity}"), shape),
            Header::Suspension { shared, shape } => shaped(format!("suspension({shared}"), shape),
            Header::Selector { index } => format!("header::selector({index})"),
        }
    }
}

pub fn reps(vars: &[Var]) -> Vec<Rep> {
    vars.iter().map(|var| var.rep).collect()
}

/// A word as the variable's own Rust type.
pub fn typed(var: Var, word: &str) -> String {
    match var.rep {
        Rep::Int => format!("{word} as i64"),
        Rep::Double => format!("f64::from_bits({word} as u64)"),
        _ => word.into(),
    }
}

/// A `let` that reads the variable out of a word.
pub fn read(var: Var, word: &str) -> String {
    format!("let mut {} = {};", variable(var), typed(var, word))
}

impl Context<'_> {
    /// The layout of the objects that have this entry.
    pub fn captures(&self, entry: Entry) -> Layout {
        let parameters = &self.program.service(entry.service).parameters[..entry.captured];
        let mut layout = Layout::of(&reps(parameters));
        // A suspension needs a word for its value.
        if entry.kind != EntryKind::Function && layout.size() == 1 {
            layout.shape.raw = 1;
        }
        layout
    }

    pub fn header(&self, entry: Entry) -> Header {
        let shape = self.captures(entry).shape;
        match entry.kind {
            EntryKind::Function => Header::Function { arity: entry.arity(self.program), shape },
            kind => Header::Suspension { shared: kind != EntryKind::Once, shape },
        }
    }

    /// The atom as an expression of type `V`.
    pub fn word(&self, atom: Atom) -> String {
        match atom {
            Atom::Int(number) => format!("{number:#x}"),
            Atom::Double(bits) => format!("{bits:#x}"),
            Atom::Var(var) if var.rep == Rep::Int => format!("{} as V", variable(var)),
            Atom::Var(var) if var.rep == Rep::Double => format!("{}.to_bits() as V", variable(var)),
            _ => self.atom(atom),
        }
    }
}
