//! Types as Haskell writes them.

use crate::ty::{Binder, Predicate, Ty, Variable};
use crate::unify::Unifier;
use naira_resolve::tree::TypeCon;

/// Parts beyond this many are shown as `...`, since a type can be exponentially larger than its program.
const MOST_PARTS: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Top,
    LeftOfArrow,
    Argument,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Identity {
    Meta(u32),
    Variable(*const Variable),
}

/// Prints the types of one message. Distinct variables get distinct names, and an unknown's name ends in a digit.
pub struct Printer<'u, 'a> {
    types: &'u Unifier<'a>,
    names: Vec<(Identity, String)>,
    parts_left: usize,
}

pub fn constructor_name(con: TypeCon) -> String {
    match con {
        TypeCon::Named(name) => name.name.to_string(),
        TypeCon::Function => "->".to_owned(),
        TypeCon::List => "[]".to_owned(),
        TypeCon::Promoted(_) | TypeCon::Natural(_) | TypeCon::Symbol(_) => unreachable!("the kind checker refuses it"),
        TypeCon::Tuple(size) => format!("({})", ",".repeat(size.saturating_sub(1) as usize)),
    }
}

fn parenthesised(needed: bool, text: String) -> String {
    if needed { format!("({text})") } else { text }
}

impl<'u, 'a> Printer<'u, 'a> {
    pub fn new(types: &'u Unifier<'a>) -> Self {
        Printer { types, names: Vec::new(), parts_left: 0 }
    }

    pub fn ty(&mut self, ty: Ty<'a>) -> String {
        self.parts_left = MOST_PARTS;
        self.at(ty, Position::Top)
    }

    pub fn predicate(&mut self, predicate: Predicate<'a>) -> String {
        self.parts_left = MOST_PARTS;
        self.applied(predicate.class.name.to_string(), predicate.arguments, Position::Top)
    }

    fn at(&mut self, ty: Ty<'a>, position: Position) -> String {
        let Some(left) = self.parts_left.checked_sub(1) else { return "...".to_owned() };
        self.parts_left = left;
        let (mut head, mut arguments) = (self.types.follow(ty), Vec::new());
        while let Ty::App(&(function, argument)) = head {
            arguments.insert(0, argument);
            head = self.types.follow(function);
        }
        let name = match (head, arguments.as_slice()) {
            (Ty::Con(TypeCon::Function), &[argument, result]) => {
                let argument = self.at(argument, Position::LeftOfArrow);
                let text = format!("{argument} -> {}", self.at(result, Position::Top));
                return parenthesised(position > Position::Top, text);
            }
            (Ty::Con(TypeCon::List), &[element]) => return format!("[{}]", self.at(element, Position::Top)),
            (Ty::Con(&TypeCon::Tuple(size)), elements) if elements.len() == size as usize => {
                let elements: Vec<String> = elements.iter().map(|&it| self.at(it, Position::Top)).collect();
                return format!("({})", elements.join(", "));
            }
            (Ty::Forall(_), _) => return parenthesised(position > Position::Top, self.polymorphic(head)),
            (Ty::Con(TypeCon::Function), _) => "(->)".to_owned(),
            (Ty::Con(&con), _) => constructor_name(con),
            (Ty::Var(variable), _) => self.variable(variable),
            (Ty::Meta(meta), _) => {
                let name = self.types.name_of(meta).map_or("t", |name| name.as_str());
                self.name(Identity::Meta(meta), name, true)
            }
            (Ty::Alias(alias), _) => {
                arguments.splice(0..0, alias.arguments.iter().copied());
                alias.name.to_string()
            }
            (Ty::App(_), _) => unreachable!("the head of an application is not one"),
        };
        self.applied(name, &arguments, position)
    }

    fn applied(&mut self, mut text: String, arguments: &[Ty<'a>], position: Position) -> String {
        for &argument in arguments {
            text = format!("{text} {}", self.at(argument, Position::Argument));
        }
        parenthesised(!arguments.is_empty() && position == Position::Argument, text)
    }

    fn polymorphic(&mut self, ty: Ty<'a>) -> String {
        let scheme = ty.scheme();
        let variables: Vec<String> = scheme.variables.iter().map(|variable| self.variable(variable)).collect();
        let predicate = |it: &Predicate<'a>| self.applied(it.class.name.to_string(), it.arguments, Position::Top);
        let context: Vec<String> = scheme.context.iter().map(predicate).collect();
        let binders = if variables.is_empty() { String::new() } else { format!("forall {}. ", variables.join(" ")) };
        let context = match context.len() {
            0 => String::new(),
            count => format!("{} => ", parenthesised(count > 1, context.join(", "))),
        };
        format!("{binders}{context}{}", self.at(scheme.body, Position::Top))
    }

    fn variable(&mut self, variable: &Variable) -> String {
        let invented = matches!(variable.origin, Binder::Inferred);
        self.name(Identity::Variable(variable), &variable.name, invented)
    }

    fn name(&mut self, identity: Identity, stem: &str, numbered: bool) -> String {
        if let Some((_, name)) = self.names.iter().find(|(other, _)| *other == identity) {
            return name.clone();
        }
        let spelling =
            |number: usize| if number == 0 && !numbered { stem.to_owned() } else { format!("{stem}{number}") };
        let free = |name: &String| self.names.iter().all(|(_, taken)| taken != name);
        let name = (0..).map(spelling).find(free).expect("names are not all taken");
        self.names.push((identity, name.clone()));
        name
    }
}
