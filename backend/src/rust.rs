//! Processes to direct-style Rust, against `naira_runtime::abi`.

mod body;
mod carriers;
mod cells;
mod choice;
mod code;
mod frame;
mod functions;
mod layout;
mod names;
mod requests;
mod statics;

use crate::analysis::calls::Calls;
use crate::analysis::effects::Effects;
use crate::analysis::reach::{Entry, Reached};
use crate::foreign::Imports;
use crate::pi::{Program, Site, SiteId};
use layout::Header;
use rayon::prelude::*;
use statics::Statics;
use std::collections::BTreeSet;

/// rustc compiles modules in parallel. Their number depends on the program alone, so that the output does too.
const MAX_MODULES: usize = 16;
/// A smaller module is not worth the fixed cost of a codegen unit.
const MIN_MODULE_BYTES: usize = 24_000;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Whether the code charges the simulator for its work.
    pub count_work: bool,
}

/// What is known about the whole program.
struct Context<'a> {
    program: &'a Program,
    options: Options,
    reached: Reached,
    calls: Calls,
    effects: Effects,
    statics: Statics,
}

/// The shared declarations that some code refers to.
#[derive(Default)]
struct Needs {
    /// The highest field of `Words` that is named.
    last_word: usize,
    headers: BTreeSet<Header>,
    latents: BTreeSet<(SiteId, Entry)>,
}

impl Needs {
    fn add(&mut self, other: Needs) {
        self.last_word = self.last_word.max(other.last_word);
        self.headers.extend(other.headers);
        self.latents.extend(other.latents);
    }

    /// The name of the header's constant.
    fn header(&mut self, header: Header) -> String {
        self.headers.insert(header);
        header.name()
    }
}

/// The source of a Rust program, to be compiled with `rustc_flags` and linked with `naira_runtime`.
pub fn emit(program: &Program, options: Options) -> String {
    let _phase = tracing::info_span!("emit").entered();
    let reached = Reached::of(program);
    let calls = Calls::of(program, &reached);
    let effects = Effects::of(program, &calls);
    let statics = Statics::place(program, &reached);
    let context = Context { program, options, reached, calls, effects, statics };

    let services: Vec<_> = context.reached.services.iter().copied().collect();
    let emitted: Vec<(String, Needs)> = services.par_iter().map(|&id| functions::emit(&context, id)).collect();
    let mut needs = Needs::default();
    let mut texts = Vec::new();
    for (text, more) in emitted {
        needs.add(more);
        texts.push(text);
    }
    let data = statics::emit(&context, &mut needs);
    let imports = Imports::among(program, &context.reached);
    let mut source = preamble(&needs, &imports);
    add_modules(&texts, &mut source);
    source.extend(["\n", &data, "\n", &main(&context, &imports)]);
    source
}

fn preamble(needs: &Needs, imports: &Imports) -> String {
    let mut text = format!(
        "// Emitted by Naira.\n\
         #![allow(warnings)]\n\
         {}\n\
         /// A frame or an object, as numbered words.\n\
         #[repr(C)]\n\
         struct Words({});\n\
         type At = *mut Words;\n\n",
        imports.rust_module(),
        vec!["V"; needs.last_word + 1].join(", ")
    );
    text.extend(needs.headers.iter().map(|header| format!("const {}: V = {};\n", header.name(), header.definition())));
    text
}

/// Splits the functions into modules of about equal size, keeping neighbours together.
fn add_modules(texts: &[String], source: &mut String) {
    let total: usize = texts.iter().map(String::len).sum();
    let count = (total / MIN_MODULE_BYTES).clamp(1, MAX_MODULES);
    let mut parts = vec![Vec::new(); count];
    let mut written = 0;
    for text in texts.iter().filter(|text| !text.is_empty()) {
        parts[written * count / total].push(text.as_str());
        written += text.len();
    }
    source.reserve(total);
    for (index, part) in parts.into_iter().filter(|part| !part.is_empty()).enumerate() {
        source.push_str(&format!("\nuse part{index}::*;\nmod part{index} {{\n    use super::*;\n"));
        source.extend(part);
        source.push_str("}\n");
    }
}

fn main(context: &Context, imports: &Imports) -> String {
    let site = |Site { position, text }: &Site| {
        let (file, line, column) = (position.file.escape_default(), position.line, position.column);
        let text = text.escape_default();
        format!("                Site {{ file: \"{file}\", line: {line}, column: {column}, text: \"{text}\" }},\n")
    };
    format!(
        "fn main() {{\n    unsafe {{\n{}        start(Program {{\n            \
         main: {},\n            runtime_exception: {},\n            constants: {},\n            \
         sites: &[\n{}            ],\n            charges: {},\n        }})\n    }}\n}}\n",
        imports.preparation(),
        context.atom(context.program.main),
        context.atom(context.program.runtime_exception),
        context.statics.constant_count(),
        context.program.sites.iter().map(site).collect::<String>(),
        context.options.count_work,
    )
}
