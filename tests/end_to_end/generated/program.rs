//! Grows a program from a seed, by filling the holes of forms with expressions of the right types.

use super::forms::{ACTIONS, FORMS, LEAVES};
use super::types::{Bindings, Type};
use fastrand::Rng;

/// Functions that results may call. They do not call one another, which bounds the work.
const FUNCTIONS: usize = 16;

/// How many lines a program prints.
pub const RESULTS: usize = 48;

struct Generator {
    rng: Rng,
    /// The variables in scope, innermost last.
    scope: Vec<(String, Type)>,
    /// The top-level functions, with their parameters' and results' types.
    functions: Vec<(String, Vec<Type>, Type)>,
    forms_used: u32,
}

pub fn generate(seed: u64) -> String {
    let mut generator =
        Generator { rng: Rng::with_seed(seed), scope: Vec::new(), functions: Vec::new(), forms_used: 0 };
    let mut text = include_str!("support.hs").to_owned();
    generator.functions = (0..FUNCTIONS).map(|number| generator.function(number, &mut text)).collect();
    for number in 0..RESULTS {
        let result = Type::random(&mut generator.rng, 2, false);
        let action = if number % 4 == 0 {
            generator.expression(&Type::new("IO", vec![result.clone()]), 14)
        } else {
            format!("return {}", generator.expression(&result, 12))
        };
        text += &format!("result{number} :: IORef Int -> IO {result}\nresult{number} journal = {action}\n\n");
    }
    let reports = (0..RESULTS).map(|number| format!("  report \"result{number}\" (fmap parts . result{number})\n"));
    text + "main :: IO ()\nmain = do\n" + &reports.collect::<String>()
}

impl Generator {
    fn function(&mut self, number: usize, text: &mut String) -> (String, Vec<Type>, Type) {
        let name = format!("function{number}");
        let parameters: Vec<_> = (0..self.rng.usize(..4)).map(|_| Type::random(&mut self.rng, 2, true)).collect();
        let result = Type::random(&mut self.rng, 1, true);
        self.scope = parameters.iter().enumerate().map(|(index, it)| (format!("p{index}"), it.clone())).collect();
        let body = self.expression(&result, 10);
        let (signature, left): (String, String) =
            self.scope.drain(..).map(|(parameter, it)| (format!("{it} -> "), format!(" {parameter}"))).unzip();
        *text += &format!("{name} :: {signature}{result}\n{name}{left} = {body}\n");
        *text += &if self.rng.bool() { format!("{{-# NOINLINE {name} #-}}\n\n") } else { "\n".to_owned() };
        (name, parameters, result)
    }

    /// An expression of about `size` forms. It is atomic, and its type needs no inference from outside.
    fn expression(&mut self, wanted: &Type, size: u32) -> String {
        let is_action = wanted.name == "IO";
        if !is_action && self.rng.u32(..70) == 0 {
            return format!("(undefined :: {wanted})");
        }
        let variables: Vec<_> = self.scope.iter().filter(|(_, it)| it == wanted).map(|(name, _)| name).collect();
        if size == 0 && !variables.is_empty() && self.rng.u32(..6) > 0 {
            return format!("({} :: {wanted})", variables[self.rng.usize(..variables.len())]);
        }
        let callable: Vec<_> = self.functions.iter().filter(|(_, _, result)| result == wanted).cloned().collect();
        if size > 0 && !callable.is_empty() && self.rng.u32(..4) == 0 {
            let (name, parameters, _) = &callable[self.rng.usize(..callable.len())];
            let share = (size - 1) / parameters.len().max(1) as u32;
            let arguments: String = parameters.iter().map(|it| format!(" {}", self.expression(it, share))).collect();
            return format!("({name}{arguments})");
        }
        // A function is most often a lambda, whose body then gets the size.
        let is_leaf = size == 0 || (wanted.name == "Fun" && self.rng.u32(..4) > 0);
        let table = if is_leaf {
            LEAVES
        } else if is_action {
            ACTIONS
        } else {
            FORMS
        };
        let filled = self.form(table, wanted, if is_leaf { size } else { size - 1 });
        let hidden = if size == 0 && self.rng.u32(..3) == 0 { "opaque " } else { "" };
        format!("({hidden}{filled} :: {wanted})")
    }

    /// Fills one of the forms that can have the type.
    fn form(&mut self, table: &[(&'static str, &'static str)], wanted: &Type, size: u32) -> String {
        let mut candidates: Vec<_> = table
            .iter()
            .filter_map(|(result, form)| {
                let (pattern, mut bindings) = (Type::parse(result), Bindings::new());
                pattern.matches(wanted, &mut bindings).then_some((pattern.is_variable(), *form, bindings))
            })
            .collect();
        // Forms of any type are many, and would crowd out those of just this one.
        if self.rng.bool() && candidates.iter().any(|(general, ..)| !general) {
            candidates.retain(|(general, ..)| !general);
        }
        let (_, form, mut bindings) = candidates.swap_remove(self.rng.usize(..candidates.len()));
        self.forms_used += 1;
        let prefix = format!("v{}", self.forms_used);
        // Half the time, free variables take the types of variables in scope, so that those get used.
        for name in ["b", "d"] {
            if !self.scope.is_empty() && self.rng.bool() {
                let (_, it) = &self.scope[self.rng.usize(..self.scope.len())];
                Type::parse(name).matches(it, &mut bindings);
            }
        }

        let mut shares = vec![0; form.matches('«').count()];
        for _ in 0..if shares.is_empty() { 0 } else { size } {
            let hole = self.rng.usize(..shares.len());
            shares[hole] += 1;
        }
        let mut text = String::new();
        for (index, piece) in form.split(['«', '»']).enumerate() {
            if index % 2 == 0 {
                text += &piece.replace('§', &prefix).replace('№', &self.rng.u32(..9).to_string());
            } else {
                text += &self.hole(piece, &prefix, &mut bindings, shares[index / 2]);
            }
        }
        text
    }

    fn hole(&mut self, hole: &'static str, prefix: &str, bindings: &mut Bindings, size: u32) -> String {
        let (binders, result) = hole.split_once('⊢').unwrap_or(("", hole));
        let outer = self.scope.len();
        for (name, it) in binders.split(',').filter_map(|binder| binder.split_once(':')) {
            let it = Type::parse(it).instantiate(bindings, &mut self.rng);
            self.scope.push((format!("{prefix}{}", name.trim()), it));
        }
        let wanted = Type::parse(result).instantiate(bindings, &mut self.rng);
        let text = self.expression(&wanted, size);
        self.scope.truncate(outer);
        text
    }
}
