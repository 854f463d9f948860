//! A program is a list of random functions. Each is called a few times, and its results make one line of output.

use super::expression::{Callee, Generator};
use super::types::{Class, Type};
use fastrand::Rng;

/// How many functions a program tests, and so how many lines it prints.
pub const FUNCTIONS: usize = 80;

/// The first functions may be called by the others. They call none themselves, which bounds the work.
const CALLEES: usize = 16;

/// About how many forms a function's body has.
const BODY_SIZE: u32 = 9;

pub struct Program {
    functions: Vec<Function>,
}

struct Function {
    name: String,
    definition: String,
    /// An `IORef Int -> [IO [Int]]` that calls it, given the journal of effects.
    calls: String,
}

impl Program {
    pub fn generate(seed: u64) -> Program {
        let mut generator = Generator::new(Rng::with_seed(seed));
        let (mut functions, mut callees) = (Vec::new(), Vec::new());
        for number in 0..FUNCTIONS {
            if number == CALLEES {
                generator.callees = std::mem::take(&mut callees);
            }
            let name = format!("function{number:02}");
            let (signature, function) = match number % 4 {
                0 if number >= CALLEES => ordinary(name, true, &mut generator),
                1 => chooser(name, &mut generator),
                _ => ordinary(name, false, &mut generator),
            };
            functions.push(function);
            callees.push(signature);
        }
        Program { functions }
    }

    pub fn text(&self) -> String {
        let all: Vec<&Function> = self.functions.iter().collect();
        assemble(&all, &all)
    }

    /// A program that tests just one of the functions.
    pub fn excerpt(&self, index: usize) -> String {
        let tested = &self.functions[index];
        let is_needed = |it: &&Function| tested.definition.contains(&it.name) || tested.calls.contains(&it.name);
        assemble(&self.functions.iter().filter(is_needed).collect::<Vec<_>>(), &[tested])
    }
}

fn assemble(defined: &[&Function], tested: &[&Function]) -> String {
    let mut text = include_str!("support.hs").to_owned();
    for function in defined {
        text += &function.definition;
    }
    text += "main :: IO ()\nmain = do\n  hSetBuffering stdout LineBuffering\n";
    for Function { name, calls, .. } in tested {
        text += &format!("  report \"{name}\" {calls}\n");
    }
    text
}

/// A function or an action with any parameters and any body.
fn ordinary(name: String, is_action: bool, generator: &mut Generator) -> (Callee, Function) {
    let rng = &mut generator.rng;
    let parameters: Vec<_> = (0..rng.usize(..4)).map(|_| Type::random(rng, 2, Class::Any)).collect();
    let mut result = Type::random(rng, 2, Class::Shown);
    let (mut head, mut journal_type) = (name.clone(), "");
    if is_action {
        result = Type::new("IO", vec![result]);
        head += " journal";
        journal_type = "IORef Int -> ";
    }
    let (types, patterns) = spell(&parameters);
    let body = generator.within(variables(&parameters), &result, BODY_SIZE);
    let pragma = perhaps_noinline(&name, generator);
    let definition = format!("{name} :: {journal_type}{types}{result}\n{head}{patterns} = {body}\n{pragma}\n");

    let mut calls = Vec::new();
    for _ in 0..if parameters.is_empty() { 1 } else { 2 } {
        let call = format!("{head}{}", arguments(&parameters, generator).concat());
        calls.push(if is_action { format!("fmap parts ({call})") } else { format!("return (parts ({call}))") });
    }
    let calls = format!("(\\journal -> [{}])", calls.join(", "));
    (Callee { name: name.clone(), parameters, result }, Function { name, definition, calls })
}

/// A recursive function whose first argument chooses among a few small branches, each of which hides a type of its
/// own. Every branch is tried, on arguments that the optimiser knows nothing about.
fn chooser(name: String, generator: &mut Generator) -> (Callee, Function) {
    let rng = &mut generator.rng;
    let others: Vec<_> = (0..rng.usize(1..3)).map(|_| Type::random(rng, 1, Class::Data)).collect();
    let parameters = [&[Type::new("Int", Vec::new())], &others[..]].concat();
    let result = Type::hidden(rng, Class::Shown);
    let branches = rng.usize(2..4);
    let (types, patterns) = spell(&parameters);
    let again = patterns.replace("p0", "(p0 `div` 1000)");
    let mut definition = format!("{name} :: {types}{result}\n{name}{patterns}\n  | p0 > 999 = {name}{again}\n");
    for branch in (0..branches).rev() {
        let guard = if branch == 0 { "otherwise".to_owned() } else { format!("p0 `mod` {branches} == {branch}") };
        let size = u32::from(generator.rng.u32(..4) == 0);
        definition += &format!("  | {guard} = {}\n", generator.within(variables(&parameters), &result, size));
    }
    definition += &(perhaps_noinline(&name, generator) + "\n");

    let given: String = arguments(&others, generator).iter().map(|argument| format!(" (opaque{argument})")).collect();
    let calls = format!("(\\_ -> [return (parts ({name} n{given})) | n <- opaque [1 .. {branches}]])");
    (Callee { name: name.clone(), parameters, result }, Function { name, definition, calls })
}

fn variables(parameters: &[Type]) -> Vec<(String, Type)> {
    parameters.iter().enumerate().map(|(index, ty)| (format!("p{index}"), ty.clone())).collect()
}

/// The parameters as a signature has them, and as an equation has.
fn spell(parameters: &[Type]) -> (String, String) {
    variables(parameters).into_iter().map(|(name, ty)| (format!("{ty} -> "), format!(" {name}"))).unzip()
}

/// Each starts with a space.
fn arguments(parameters: &[Type], generator: &mut Generator) -> Vec<String> {
    parameters.iter().map(|ty| format!(" {}", generator.within(Vec::new(), ty, 0))).collect()
}

fn perhaps_noinline(name: &str, generator: &mut Generator) -> String {
    if generator.rng.bool() { format!("{{-# NOINLINE {name} #-}}\n") } else { String::new() }
}
