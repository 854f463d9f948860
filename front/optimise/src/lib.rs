//! Core to optimised, lambda-lifted Core. The optimiser sees the whole program, libraries included.
#![forbid(unsafe_code)]

mod annotation;
mod cheap_eagerness;
mod cpr;
mod cse;
mod demand;
mod eta_expansion;
mod float_in;
mod full_laziness;
mod lambda_lift;
mod lazy_task_creation;
mod lint;
mod localise;
mod loop_carried;
mod lower;
mod occurrence;
mod order;
mod over_application;
mod partial_inlining;
mod plan;
mod program;
mod simplify;
mod spec_constr;
mod static_argument;
mod strip_mining;
mod term;
mod work;
mod worker_wrapper;

use full_laziness::{Stage, hoist_invariants};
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
const ETA_EXPAND: Pass = ("eta expansion", eta_expansion::expand_all);
const FLOAT_IN: Pass = ("float in", float_in::float_in);
const LOCALISE: Pass = ("localise", |program| localise::localise(program, 0));
const WORKER_WRAPPER: Pass = ("worker/wrapper", worker_wrapper::split_all);
const STATIC_ARGUMENTS: Pass = ("static argument transformation", static_argument::isolate);
const CSE: Pass = ("CSE", cse::eliminate);

/// Eta expansion comes before work leaves a lambda that a function returns, and before there are workers. The
/// worker/wrapper split is repeated, since each round sees one level further into products.
const PASSES: &[Pass] = &[
    FLOAT_IN,
    ("pin invariants", full_laziness::pin_invariants),
    FUSE,
    ("localise", |program| localise::localise(program, 3)),
    ETA_EXPAND,
    STATIC_ARGUMENTS,
    ("full laziness", |program| hoist_invariants(program, Stage::Pinned)),
    FUSE,
    LOCALISE,
    ETA_EXPAND,
    FUSE,
    STATIC_ARGUMENTS,
    SIMPLIFY,
    ("forget lists", |program| program.lists = ListFunctions::default()),
    ETA_EXPAND,
    SIMPLIFY,
    ETA_EXPAND,
    ("copy for over-applications", over_application::copy_functions),
    SIMPLIFY,
    CSE,
    ("full laziness", |program| hoist_invariants(program, Stage::BeforeWorkers)),
    LOCALISE,
    FLOAT_IN,
    SIMPLIFY,
    WORKER_WRAPPER,
    SIMPLIFY,
    CSE,
    ("full laziness", |program| hoist_invariants(program, Stage::WithWorkers)),
    LOCALISE,
    FLOAT_IN,
    SIMPLIFY,
    WORKER_WRAPPER,
    SIMPLIFY,
    ("SpecConstr", spec_constr::specialise_all),
    SIMPLIFY,
    WORKER_WRAPPER,
    SIMPLIFY,
    FLOAT_IN,
    ("lazy task creation", lazy_task_creation::schedule),
    ("partial inlining", partial_inlining::test_before_calls),
    ("loop-carried values", loop_carried::carry_values),
    ("simplify last", |program| simplify(program, Phase::Last)),
    FLOAT_IN,
    ("cheap eagerness", cheap_eagerness::test_operands),
    ("mark single entries", demand::mark_single_entries),
    ("strip mining", strip_mining::mine_loops),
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
    let lifted = lambda_lift::lift(&program);
    naira_core::discard(program);
    if options.lint
        && let Err(message) = lifted::lint(&lifted)
    {
        panic!("malformed lifted Core: {message}");
    }
    lifted
}
