//! The types of generated expressions, and patterns over them.

use fastrand::Rng;
use std::collections::BTreeMap;
use std::fmt;

/// A constructor with its arguments, or a variable of a form. `a` and `b` stand for any type, `d` and `e` for data, and
/// `h` for a type that hides another.
#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub name: &'static str,
    pub arguments: Vec<Type>,
}

/// What a form's variables stand for.
pub type Bindings = BTreeMap<&'static str, Type>;

/// What can be done with the values of a type. Each class includes the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Any,
    /// They can be printed.
    Shown,
    /// They hold no function, and so can also be compared and forced.
    Data,
}

const SIMPLE: &[&str] = &["Int", "Int", "Int", "Int", "Bool", "Integer", "Double", "Double", "Char", "Record"];
const COMPOUND: &[&str] = &["List", "List", "List", "Pair", "Pair", "Maybe", "Either", "Tree", "Wrap", "Fun", "Fun"];
const HIDDEN: &[&str] = &[
    "Some", "Held", "Held", "Held", "Tagged", "Dyn", "Typed", "Typed", "Typed", "Packed", "Sealed", "Sealed",
    "Machine", "Stream", "Church",
];

/// The number of a constructor's arguments, and the best class that it can have.
fn describe(name: &str) -> (usize, Class) {
    match name {
        "Fun" => (2, Class::Any),
        "IO" | "Counter" | "Term" => (1, Class::Any),
        "Typed" => (0, Class::Shown),
        "Packed" | "Sealed" | "Machine" | "Stream" | "Church" => (1, Class::Shown),
        "Pair" | "Either" => (2, Class::Data),
        "List" | "Maybe" | "Tree" | "Wrap" => (1, Class::Data),
        _ => (0, Class::Data),
    }
}

impl Type {
    pub fn new(name: &'static str, arguments: Vec<Type>) -> Type {
        Type { name, arguments }
    }

    /// Reads prefix notation, such as `Fun List a Int`.
    pub fn parse(text: &'static str) -> Type {
        fn next(words: &mut impl Iterator<Item = &'static str>) -> Type {
            let name = words.next().expect("a form's type is complete");
            Type::new(name, (0..describe(name).0).map(|_| next(words)).collect())
        }
        next(&mut text.split_whitespace())
    }

    pub fn random(rng: &mut Rng, depth: u32, class: Class) -> Type {
        match rng.u32(..8) {
            0 if depth > 0 => Type::hidden(rng, class),
            1..4 if depth > 0 => Type::one_of(COMPOUND, rng, depth, class),
            _ => Type::one_of(SIMPLE, rng, 0, class),
        }
    }

    /// A type that hides another.
    pub fn hidden(rng: &mut Rng, class: Class) -> Type {
        Type::one_of(HIDDEN, rng, 1, class)
    }

    fn one_of(names: &[&'static str], rng: &mut Rng, depth: u32, class: Class) -> Type {
        let names: Vec<_> = names.iter().filter(|name| describe(name).1 >= class).collect();
        let name = rng.choice(names).expect("each list has a type of each class");
        Type::new(name, (0..describe(name).0).map(|_| Type::random(rng, depth - 1, class)).collect())
    }

    pub fn is_data(&self) -> bool {
        describe(self.name).1 == Class::Data && self.arguments.iter().all(Type::is_data)
    }

    fn is_variable(&self) -> bool {
        self.name.len() == 1
    }

    /// Whether this pattern stands for most types.
    pub fn fits_many(&self) -> bool {
        self.is_variable() && self.name != "h"
    }

    /// Whether this pattern can stand for `wanted`, extending the bindings so that it does.
    pub fn matches(&self, wanted: &Type, bindings: &mut Bindings) -> bool {
        if self.is_variable() {
            let fits = match self.name {
                "d" | "e" => wanted.is_data(),
                "h" => HIDDEN.contains(&wanted.name),
                _ => true,
            };
            return fits && bindings.entry(self.name).or_insert(wanted.clone()) == wanted;
        }
        self.name == wanted.name && self.arguments.iter().zip(&wanted.arguments).all(|(a, b)| a.matches(b, bindings))
    }

    /// Replaces the variables, choosing types for those that are still free.
    pub fn instantiate(&self, bindings: &mut Bindings, rng: &mut Rng) -> Type {
        if self.is_variable() {
            let choose = || match self.name {
                "d" | "e" => Type::random(rng, 2, Class::Data),
                "h" => Type::hidden(rng, Class::Any),
                _ => Type::random(rng, 2, Class::Any),
            };
            return bindings.entry(self.name).or_insert_with(choose).clone();
        }
        Type::new(self.name, self.arguments.iter().map(|argument| argument.instantiate(bindings, rng)).collect())
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.name, &self.arguments[..]) {
            ("Fun", [from, to]) => write!(out, "({from} -> {to})"),
            ("Pair", [first, second]) => write!(out, "({first}, {second})"),
            ("List", [element]) => write!(out, "[{element}]"),
            (name, [only]) => write!(out, "({name} {only})"),
            (name, [first, second]) => write!(out, "({name} {first} {second})"),
            (name, _) => write!(out, "{name}"),
        }
    }
}
