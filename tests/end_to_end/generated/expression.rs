//! Grows an expression of a given type, by filling the holes of forms with smaller expressions.

use super::forms::{ACTIONS, FORMS, Form, LEAVES};
use super::types::{Bindings, Type};
use super::{hidden, refined, unboxed};
use fastrand::Rng;

/// A top-level function.
#[derive(Clone)]
pub struct Callee {
    pub name: String,
    pub parameters: Vec<Type>,
    pub result: Type,
}

/// An expression that may be written again, for the optimiser to share.
struct Earlier {
    text: String,
    ty: Type,
    size: u32,
    /// How many variables were in scope.
    depth: usize,
}

pub struct Generator {
    pub rng: Rng,
    pub callees: Vec<Callee>,
    /// The variables in scope, innermost last.
    scope: Vec<(String, Type)>,
    /// Those that need no variable that is out of scope.
    earlier: Vec<Earlier>,
    forms_used: u32,
}

impl Generator {
    pub fn new(rng: Rng) -> Generator {
        Generator { rng, callees: Vec::new(), scope: Vec::new(), earlier: Vec::new(), forms_used: 0 }
    }

    /// An expression that may also use these variables.
    pub fn within(&mut self, variables: Vec<(String, Type)>, wanted: &Type, size: u32) -> String {
        let outer = self.scope.len();
        self.scope.extend(variables);
        let text = self.expression(wanted, size);
        self.scope.truncate(outer);
        self.earlier.retain(|earlier| earlier.depth <= outer);
        text
    }

    fn one_in(&mut self, odds: u32) -> bool {
        self.rng.u32(..odds) == 0
    }

    /// An expression of about `size` forms. It is atomic, and its type needs no inference from outside.
    fn expression(&mut self, wanted: &Type, size: u32) -> String {
        // An action may use the journal, which is in no scope.
        if wanted.name == "IO" {
            return self.filled(wanted, size);
        }
        if self.one_in(80) {
            return format!("(undefined :: {wanted})");
        }
        if let Some(text) = self.repetition(wanted, size) {
            return text;
        }
        if size == 0 {
            return self.variable(wanted).unwrap_or_else(|| self.filled(wanted, 0));
        }
        if self.scope.len() > 1 && self.one_in(6) {
            return self.invariant(wanted, size);
        }
        let text = self.call(wanted, size).unwrap_or_else(|| self.filled(wanted, size));
        if !self.scope.is_empty() {
            self.earlier.push(Earlier { text: text.clone(), ty: wanted.clone(), size, depth: self.scope.len() });
        }
        text
    }

    fn repetition(&mut self, wanted: &Type, size: u32) -> Option<String> {
        let fitting: Vec<_> = self.earlier.iter().filter(|it| it.ty == *wanted && it.size <= size + 2).collect();
        let text = self.rng.choice(fitting)?.text.clone();
        self.one_in(3).then_some(text)
    }

    /// An expression without the innermost variables, which can therefore leave the function or loop that it is in.
    fn invariant(&mut self, wanted: &Type, size: u32) -> String {
        let depth = self.rng.usize(..self.scope.len());
        let inner_variables = self.scope.split_off(depth);
        let inner_expressions: Vec<_> = self.earlier.extract_if(.., |earlier| earlier.depth > depth).collect();
        let text = self.expression(wanted, size);
        self.scope.extend(inner_variables);
        self.earlier.extend(inner_expressions);
        text
    }

    /// Most often a variable of the type. Failing that, a number or a truth value may be made from another variable.
    fn variable(&mut self, wanted: &Type) -> Option<String> {
        let same: Vec<_> = self.scope.iter().filter(|(_, ty)| ty == wanted).collect();
        if let Some((name, _)) = self.rng.choice(same)
            && self.rng.u32(..6) > 0
        {
            return Some(format!("({name} :: {wanted})"));
        }
        let conversion = match wanted.name {
            "Int" | "Integer" | "Double" => "fromIntegral",
            "Bool" => "even",
            _ => return None,
        };
        let data: Vec<_> = self.scope.iter().filter(|(_, ty)| ty.is_data()).collect();
        let (name, ty) = self.rng.choice(data)?;
        self.rng.bool().then(|| format!("({conversion} (weigh ({name} :: {ty})) :: {wanted})"))
    }

    fn call(&mut self, wanted: &Type, size: u32) -> Option<String> {
        let fitting: Vec<_> = self.callees.iter().filter(|callee| callee.result == *wanted).collect();
        let Callee { name, parameters, .. } = self.rng.choice(fitting)?.clone();
        if !self.one_in(4) {
            return None;
        }
        let share = (size - 1) / parameters.len().max(1) as u32;
        let arguments: String = parameters.iter().map(|it| format!(" {}", self.expression(it, share))).collect();
        Some(format!("({name}{arguments})"))
    }

    fn filled(&mut self, wanted: &Type, size: u32) -> String {
        // A function is most often a lambda, whose body then gets the size.
        let is_leaf = size == 0 || (wanted.name == "Fun" && !self.one_in(4));
        let form = if is_leaf {
            self.form(&[LEAVES, hidden::LEAVES, refined::LEAVES], wanted, size)
        } else if wanted.name == "IO" {
            self.form(&[ACTIONS, hidden::ACTIONS, unboxed::ACTIONS], wanted, size - 1)
        } else {
            let tables = [FORMS, hidden::LEAVES, hidden::FORMS, refined::LEAVES, refined::FORMS, unboxed::FORMS];
            self.form(&tables, wanted, size - 1)
        };
        let barrier = if size == 0 && self.one_in(3) { "opaque " } else { "" };
        format!("({barrier}{form} :: {wanted})")
    }

    /// Fills one of the forms that can have the type.
    fn form(&mut self, tables: &[&[Form]], wanted: &Type, size: u32) -> String {
        let mut candidates = Vec::new();
        for &(result, form) in tables.iter().copied().flatten() {
            let (pattern, mut bindings) = (Type::parse(result), Bindings::new());
            if pattern.matches(wanted, &mut bindings) {
                candidates.push((pattern.fits_many(), form, bindings));
            }
        }
        // Forms of any type are many, and would crowd out those of just this one.
        if self.rng.bool() && candidates.iter().any(|(general, ..)| !general) {
            candidates.retain(|(general, ..)| !general);
        }
        let (_, form, mut bindings) = self.rng.choice(candidates).expect("every type has a form");
        self.forms_used += 1;
        let prefix = format!("v{}", self.forms_used);
        self.favour_what_is_at_hand(&mut bindings);

        let mut shares = vec![0; form.matches('«').count()];
        for _ in 0..if shares.is_empty() { 0 } else { size } {
            let hole = self.rng.usize(..shares.len());
            shares[hole] += 1;
        }
        let (mut text, mut last_hole) = (String::new(), String::new());
        for (index, piece) in form.split(['«', '»']).enumerate() {
            if index % 2 == 0 {
                text += &self.fixed_text(piece, &prefix, &mut bindings).replace('″', &last_hole);
            } else {
                last_hole = self.hole(piece, &prefix, &mut bindings, shares[index / 2]);
                text += &last_hole;
            }
        }
        text
    }

    /// Half the time, a free type variable takes the type of a variable or of an earlier expression, so that it is used.
    fn favour_what_is_at_hand(&mut self, bindings: &mut Bindings) {
        let variables = self.scope.iter().map(|(_, ty)| ty);
        let at_hand: Vec<&Type> = variables.chain(self.earlier.iter().map(|earlier| &earlier.ty)).collect();
        for name in ["b", "d", "h"] {
            if let Some(ty) = self.rng.choice(&at_hand).filter(|_| self.rng.bool()) {
                Type::parse(name).matches(ty, bindings);
            }
        }
    }

    fn fixed_text(&mut self, piece: &'static str, prefix: &str, bindings: &mut Bindings) -> String {
        let mut text = String::new();
        for (index, part) in piece.split(['‹', '›']).enumerate() {
            if index % 2 == 0 {
                text += &part.replace('§', prefix).replace('№', &self.rng.u32(..9).to_string());
            } else {
                text += &Type::parse(part).instantiate(bindings, &mut self.rng).to_string();
            }
        }
        text
    }

    fn hole(&mut self, hole: &'static str, prefix: &str, bindings: &mut Bindings, size: u32) -> String {
        let (binders, result) = hole.split_once('⊢').unwrap_or(("", hole));
        let mut variables = Vec::new();
        for (name, ty) in binders.split(',').filter_map(|binder| binder.split_once(':')) {
            variables.push((format!("{prefix}{}", name.trim()), Type::parse(ty).instantiate(bindings, &mut self.rng)));
        }
        let wanted = Type::parse(result).instantiate(bindings, &mut self.rng);
        self.within(variables, &wanted, size)
    }
}
