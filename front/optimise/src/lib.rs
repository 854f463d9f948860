//! Core to optimised, lambda-lifted Core. The optimiser sees the whole program, libraries included.
#![forbid(unsafe_code)]

mod annotation;
mod arity;
mod base_case;
mod call_pattern;
mod demand;
mod eager;
mod float_in;
mod float_out;
mod invariant;
mod latent;
mod lift;
mod lint;
mod localise;
mod lower;
mod occurrence;
mod order;
mod over_application;
mod plan;
mod program;
mod shape;
mod simplify;
mod split;
mod static_argument;
mod term;

use naira_core::{expr, lifted};
use program::{ListFunctions, Program};
use simplify::{Phase, simplify};

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// If not, dictionaries are still specialised and annotations placed, and nothing else is done.
    pub optimise: bool,
    /// Check the program after every pass.
    pub lint: bool,
}

type Pass = (&'static str, fn(&mut Program));

const SIMPLIFY: Pass = ("simplify", |program| simplify(program, Phase::Main));
const FUSE: Pass = ("fuse", |program| simplify(program, Phase::Fusion));
const RAISE_ARITY: Pass = ("raise arity", arity::raise);
const FLOAT_IN: Pass = ("float in", float_in::float_in);

const LOCALISE: Pass = ("localise", |program| localise::localise(program, 0));
const SPLIT: Pass = ("split", split::split_all);

/// Arity is raised before anything floats out of a function, and before there are workers. Splitting is repeated, since
/// each round sees one level further into products.
const PASSES: &[Pass] = &[
    FUSE,
    ("localise", |program| localise::localise(program, 3)),
    RAISE_ARITY,
    ("isolate static arguments", static_argument::isolate),
    FUSE,
    LOCALISE,
    RAISE_ARITY,
    FUSE,
    SIMPLIFY,
    ("forget lists", |program| program.lists = ListFunctions::default()),
    RAISE_ARITY,
    SIMPLIFY,
    RAISE_ARITY,
    ("copy for over-applications", over_application::copy_functions),
    SIMPLIFY,
    ("float out", |program| float_out::float_out(program, false)),
    LOCALISE,
    FLOAT_IN,
    SIMPLIFY,
    SPLIT,
    SIMPLIFY,
    ("float out", |program| float_out::float_out(program, true)),
    LOCALISE,
    FLOAT_IN,
    SIMPLIFY,
    SPLIT,
    SIMPLIFY,
    ("specialise call patterns", call_pattern::specialise_all),
    SIMPLIFY,
    SPLIT,
    SIMPLIFY,
    FLOAT_IN,
    ("schedule processes", latent::schedule),
    ("test base cases", base_case::test_before_calls),
    ("carry values round loops", invariant::carry_values),
    ("simplify last", |program| simplify(program, Phase::Last)),
    FLOAT_IN,
    ("test operands", eager::test_operands),
    ("mark single entries", demand::mark_single_entries),
];

/// # Panics
/// If the Core is malformed, or with `Options::lint` if a pass makes it so.
pub fn optimise(source: expr::Program, options: Options) -> lifted::Program {
    let lowered = tracing::debug_span!("specialise").in_scope(|| lower::lower(&source));
    let (mut program, marks) = lowered.unwrap_or_else(|message| panic!("malformed Core: {message}"));
    naira_core::discard(source);
    let check = |program: &Program, pass: &str| {
        if options.lint
            && let Err(message) = lint::lint(program)
        {
            panic!("malformed Core after \"{pass}\": {message}");
        }
    };
    annotation::place(&mut program, &marks);
    check(&program, "place annotations");
    for (name, pass) in if options.optimise { PASSES } else { &[] } {
        tracing::debug_span!("pass", name).in_scope(|| pass(&mut program));
        check(&program, name);
    }
    program.lists = ListFunctions::default();
    program.compact();
    let lifted = lift::lift(&program);
    naira_core::discard(program);
    if options.lint
        && let Err(message) = lifted::lint(&lifted)
    {
        panic!("malformed lifted Core: {message}");
    }
    lifted
}
