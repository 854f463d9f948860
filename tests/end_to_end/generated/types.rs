//! The types of generated expressions, and patterns over them.

use fastrand::Rng;
use std::collections::BTreeMap;
use std::fmt;

/// A constructor with its arguments, or a variable of a form. `a` and `b` stand for any type; `d` and `e` for data,
/// which holds no function, and so can be shown, compared and forced.
#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub name: &'static str,
    pub arguments: Vec<Type>,
}

/// What a form's variables stand for.
pub type Bindings = BTreeMap<&'static str, Type>;

fn arity(name: &str) -> usize {
    match name {
        "Fun" | "Pair" | "Either" => 2,
        "List" | "Maybe" | "Tree" | "Wrap" | "IO" | "Counter" => 1,
        _ => 0,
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
            Type::new(name, (0..arity(name)).map(|_| next(words)).collect())
        }
        next(&mut text.split_whitespace())
    }

    pub fn random(rng: &mut Rng, depth: u32, functions: bool) -> Type {
        let simple = ["Int", "Int", "Int", "Int", "Bool", "Integer", "Double", "Record"];
        let compound = ["List", "List", "List", "Pair", "Pair", "Maybe", "Either", "Tree", "Wrap", "Fun", "Fun"];
        let names = if depth == 0 || rng.bool() { &simple[..] } else { &compound[..if functions { 11 } else { 9 }] };
        let name = names[rng.usize(..names.len())];
        Type::new(name, (0..arity(name)).map(|_| Type::random(rng, depth - 1, functions)).collect())
    }

    fn is_data(&self) -> bool {
        !matches!(self.name, "Fun" | "IO" | "Counter") && self.arguments.iter().all(Type::is_data)
    }

    pub fn is_variable(&self) -> bool {
        self.name.len() == 1
    }

    /// Whether this pattern can stand for `wanted`, extending the bindings so that it does.
    pub fn matches(&self, wanted: &Type, bindings: &mut Bindings) -> bool {
        if self.is_variable() {
            return (self.name < "d" || wanted.is_data())
                && bindings.entry(self.name).or_insert(wanted.clone()) == wanted;
        }
        self.name == wanted.name && self.arguments.iter().zip(&wanted.arguments).all(|(a, b)| a.matches(b, bindings))
    }

    /// Replaces the variables, choosing types for those that are still free.
    pub fn instantiate(&self, bindings: &mut Bindings, rng: &mut Rng) -> Type {
        if self.is_variable() {
            return bindings.entry(self.name).or_insert_with(|| Type::random(rng, 2, self.name < "d")).clone();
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
