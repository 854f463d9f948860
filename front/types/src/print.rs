//! Types as Haskell writes them.

use crate::ty::{Predicate, Ty, Variable};
use crate::unify::Unifier;
use naira_resolve::known::{Known, UNBOXED};
use naira_resolve::tree::{ConName, TypeCon};

/// Parts beyond this many are shown as `...`, since a type can be exponentially larger than its program.
const MOST_PARTS: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Top,
    LeftOfArrow,
    Operand,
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
    /// Whether families are reduced, and given equalities applied.
    reducing: bool,
    /// The stem of the names of nameless unknowns.
    unknown: &'static str,
}

pub fn constructor_name(con: TypeCon) -> String {
    let commas = |size: u32| format!("({})", ",".repeat(size.saturating_sub(1) as usize));
    match con {
        TypeCon::Named(name) if name == Known::Type.global() => "*".to_owned(),
        TypeCon::Named(name) => name.name.to_string(),
        TypeCon::Function => "->".to_owned(),
        TypeCon::List => "[]".to_owned(),
        TypeCon::Tuple(size) => commas(size),
        TypeCon::Promoted(ConName::Named(name)) => format!("'{}", name.name),
        TypeCon::Promoted(ConName::Nil) => "'[]".to_owned(),
        TypeCon::Promoted(ConName::Cons) => "':".to_owned(),
        TypeCon::Promoted(ConName::Tuple(size)) => format!("'{}", commas(size)),
        TypeCon::Natural(digits) => digits.to_string(),
        TypeCon::Symbol(text) => format!("{:?}", text.as_str()),
    }
}

fn is_operator(name: &str) -> bool {
    name.trim_start_matches('\'').starts_with(|first: char| !first.is_alphanumeric() && !"_([\"".contains(first))
}

fn parenthesised(needed: bool, text: String) -> String {
    if needed { format!("({text})") } else { text }
}

impl<'u, 'a> Printer<'u, 'a> {
    pub fn new(types: &'u Unifier<'a>) -> Self {
        Printer { types, names: Vec::new(), parts_left: 0, reducing: false, unknown: "t" }
    }

    pub fn for_kinds(types: &'u Unifier<'a>) -> Self {
        Printer { unknown: "k", ..Printer::new(types) }
    }

    pub fn ty(&mut self, ty: Ty<'a>) -> String {
        self.parts_left = MOST_PARTS;
        self.at(ty, Position::Top)
    }

    /// The type with its families reduced, and with what the given equalities say of its variables.
    pub fn reduced(&mut self, ty: Ty<'a>) -> String {
        self.reducing = true;
        let text = self.ty(ty);
        self.reducing = false;
        text
    }

    /// The type as the argument of another.
    pub fn argument(&mut self, ty: Ty<'a>) -> String {
        self.parts_left = MOST_PARTS;
        self.at(ty, Position::Argument)
    }

    pub fn predicate(&mut self, predicate: Predicate<'a>) -> String {
        self.ty(self.types.constraint(predicate))
    }

    /// The type's outermost form. A synonym keeps its name unless it hides something to reduce.
    fn outermost(&self, ty: Ty<'a>) -> Ty<'a> {
        match self.types.follow(ty) {
            Ty::Var(_) | Ty::Family(_) if self.reducing => self.types.view(ty),
            Ty::Alias(_) if self.reducing && self.types.find_call(ty, &|_| true).is_some() => self.types.view(ty),
            other => other,
        }
    }

    fn spine(&self, ty: Ty<'a>) -> (Ty<'a>, Vec<Ty<'a>>) {
        let mut head = self.outermost(ty);
        let mut arguments = Vec::new();
        while let Ty::App(&(function, argument)) = head {
            arguments.insert(0, argument);
            head = self.outermost(function);
        }
        (head, arguments)
    }

    fn at(&mut self, ty: Ty<'a>, position: Position) -> String {
        let Some(left) = self.parts_left.checked_sub(1) else { return "...".to_owned() };
        self.parts_left = left;
        let (head, mut arguments) = self.spine(ty);
        if let Ty::Con(&con) = head
            && let Some(text) = self.special(con, &arguments, position)
        {
            return text;
        }
        let name = match head {
            Ty::Forall(_) => return parenthesised(position > Position::Top, self.polymorphic(head)),
            Ty::Con(&con) => constructor_name(con),
            Ty::Var(variable) => self.variable(variable),
            Ty::Meta(meta) => {
                let name = self.types.name_of(meta).map_or(self.unknown, |name| name.as_str());
                self.name(Identity::Meta(meta), name, true)
            }
            Ty::Alias(alias) => {
                arguments.splice(0..0, alias.arguments.iter().copied());
                alias.name.to_string()
            }
            Ty::Family(call) => {
                arguments.splice(0..0, call.arguments.iter().copied());
                call.family.name.to_string()
            }
            Ty::App(_) => unreachable!("the head of an application is not one"),
        };
        self.applied(name, &arguments, position)
    }

    /// The forms that have a syntax of their own.
    fn special(&mut self, con: TypeCon, arguments: &[Ty<'a>], position: Position) -> Option<String> {
        Some(match (con, arguments) {
            (TypeCon::Named(name), []) if name == Known::Type.global() => constructor_name(con),
            (TypeCon::Function, &[argument, result]) => {
                let argument = self.at(argument, Position::LeftOfArrow);
                parenthesised(position > Position::Top, format!("{argument} -> {}", self.at(result, Position::Top)))
            }
            (TypeCon::List, &[element]) => format!("[{}]", self.at(element, Position::Top)),
            (TypeCon::Tuple(size), _) if arguments.len() == size as usize => format!("({})", self.listed(arguments)),
            (TypeCon::Named(name), _)
                if name.module == UNBOXED && name.name == format!("Tuple{}#", arguments.len()) =>
            {
                format!("(# {} #)", self.listed(arguments))
            }
            (TypeCon::Named(name), _) if name.module == UNBOXED && name.name == format!("Sum{}#", arguments.len()) => {
                let alternatives: Vec<String> = arguments.iter().map(|&it| self.at(it, Position::Top)).collect();
                format!("(# {} #)", alternatives.join(" | "))
            }
            (TypeCon::Promoted(ConName::Tuple(size)), _) if arguments.len() == size as usize => {
                format!("'({})", self.listed(arguments))
            }
            (TypeCon::Promoted(ConName::Cons), &[first, rest]) => {
                let elements = self.list_elements(first, rest)?;
                let text = self.listed(&elements);
                format!("'[{}{text}]", if text.starts_with('\'') { " " } else { "" })
            }
            (TypeCon::Named(class), &[name, ty]) if class == Known::ImplicitParameter.global() => {
                let text = format!("?{} :: {}", self.types.as_symbol(name)?, self.at(ty, Position::Top));
                parenthesised(position > Position::Top, text)
            }
            _ => return None,
        })
    }

    /// The elements of a promoted list whose end is known.
    fn list_elements(&self, first: Ty<'a>, mut rest: Ty<'a>) -> Option<Vec<Ty<'a>>> {
        let mut elements = vec![first];
        while elements.len() < MOST_PARTS {
            let (head, arguments) = self.spine(rest);
            match (head, arguments.as_slice()) {
                (Ty::Con(TypeCon::Promoted(ConName::Nil)), []) => return Some(elements),
                (Ty::Con(TypeCon::Promoted(ConName::Cons)), &[element, tail]) => {
                    elements.push(element);
                    rest = tail;
                }
                _ => break,
            }
        }
        None
    }

    fn listed(&mut self, types: &[Ty<'a>]) -> String {
        let texts: Vec<String> = types.iter().map(|&ty| self.at(ty, Position::Top)).collect();
        texts.join(", ")
    }

    fn applied(&mut self, name: String, arguments: &[Ty<'a>], position: Position) -> String {
        if let (true, &[left, right]) = (is_operator(&name), arguments) {
            let left = self.at(left, Position::Operand);
            let text = format!("{left} {name} {}", self.at(right, Position::Operand));
            return parenthesised(position >= Position::Operand, text);
        }
        let mut text = parenthesised(is_operator(&name), name);
        for &argument in arguments {
            text = format!("{text} {}", self.at(argument, Position::Argument));
        }
        parenthesised(!arguments.is_empty() && position == Position::Argument, text)
    }

    fn polymorphic(&mut self, ty: Ty<'a>) -> String {
        let scheme = ty.scheme();
        let variables: Vec<String> = scheme.variables.iter().map(|variable| self.variable(variable)).collect();
        let binders = if variables.is_empty() { String::new() } else { format!("forall {}. ", variables.join(" ")) };
        let written = scheme.context.iter().copied().filter(|&it| !self.types.head(it).is(Known::HasKind));
        let context = match written.collect::<Vec<_>>().as_slice() {
            [] => String::new(),
            &[only] => format!("{} => ", self.at(only, Position::LeftOfArrow)),
            several => format!("({}) => ", self.listed(several)),
        };
        format!("{binders}{context}{}", self.at(scheme.body, Position::Top))
    }

    fn variable(&mut self, variable: &Variable) -> String {
        self.name(Identity::Variable(variable), &variable.name, variable.written.is_none())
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
