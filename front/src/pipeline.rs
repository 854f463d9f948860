//! Runs the phases in order, each in a `tracing` span.

use crate::files::{Files, Settings};
use crate::modules::{self, Modules};
use crate::{Diagnostic, Loader, Options, Report, Source, SourceMap};
use naira_core::lifted;
use naira_resolve::tree::Module;
use naira_resolve::{Dialect, Role};
use naira_syntax::Extensions;
use naira_types::Checked;
use tracing::info_span;

/// In characters. A generated program may be one long line, with an annotation in every part of it.
const LONGEST_SITE_TEXT: usize = 200;

/// Finds every mistake in a module and those that it imports. Only `Main` must have `main`.
pub fn check(main: Source, loader: &dyn Loader, options: &Options) -> Result<(), Report> {
    Job { main, loader, options, needs_main: false }.run(&|_, _, _| Ok(()))
}

/// Compiles the program whose `main` is in the given module.
pub fn compile(main: Source, loader: &dyn Loader, options: &Options) -> Result<lifted::Program, Report> {
    Job { main, loader, options, needs_main: true }.run(&|modules, checked, sources| {
        let entry = modules.last().and_then(|main| main.entry).expect("the main module has an entry");
        let locate = |span| sources.position_with_tabs(span);
        let core = info_span!("desugar").in_scope(|| naira_desugar::desugar(modules, checked, entry, &locate))?;
        let options = naira_optimise::Options { optimise: options.optimise, lint: options.lint };
        let mut program = info_span!("optimise").in_scope(|| naira_optimise::optimise(core, options));
        for site in &mut program.sites {
            site.text = sources.line(site.position).trim().chars().take(LONGEST_SITE_TEXT).collect();
        }
        Ok(program)
    })
}

/// What is done with a program once it has passed the type checker.
type Finish<'a, T> = &'a dyn for<'t> Fn(&'t [Module], &Checked<'t>, &SourceMap) -> Result<T, Vec<Diagnostic>>;

struct Job<'a> {
    main: Source,
    loader: &'a dyn Loader,
    options: &'a Options,
    needs_main: bool,
}

/// One way to understand a program.
///
/// Two things cannot be told from the text alone: whether a `main` with no signature is a `Dialogue`, and whether a
/// module without a pragma counts on scoped type variables, as in GHC2021, or on their absence, as in Haskell 2010.
/// If the usual reading fails, the other is tried. Only the mistakes of the usual one are reported.
#[derive(Clone, Copy)]
struct Reading<'a> {
    extensions: Extensions,
    /// The extensions and macros of the packages that the program depends on. They are the same in every reading.
    packages: &'a [(Extensions, Vec<String>)],
    /// That of a program whose text does not show its dialect.
    dialect: Dialect,
}

impl Job<'_> {
    fn run<T>(&self, finish: Finish<T>) -> Result<T, Report> {
        let mut diagnostics = Vec::new();
        let mut switch_on = |names: &[String], context: String| {
            let mut extensions = Extensions::default();
            for reason in names.iter().filter_map(|name| extensions.switch(name).err()) {
                diagnostics.push(Diagnostic {
                    title: format!("{context}{reason}"),
                    labels: Vec::new(),
                    hints: Vec::new(),
                });
            }
            extensions
        };
        let extensions = switch_on(&self.options.extensions, String::new());
        let mut packages = Vec::new();
        for package in self.loader.packages() {
            packages
                .push((switch_on(&package.extensions, format!("in the package `{}`, ", package.name)), package.macros));
        }
        let mut sources = SourceMap::default();
        if !diagnostics.is_empty() {
            return Err(Report { diagnostics, sources });
        }

        let mut others = Vec::new();
        let usual = Reading { extensions, packages: &packages, dialect: Dialect::Standard };
        self.attempt(usual, &mut sources, &mut others, finish).or_else(|failure| {
            let retry = |reading| self.attempt(reading, &mut SourceMap::default(), &mut Vec::new(), finish).ok();
            others.into_iter().find_map(retry).ok_or_else(|| Report { diagnostics: self.explain(failure), sources })
        })
    }

    /// `others` receives the readings that could fare differently.
    fn attempt<'r, T>(
        &self,
        reading: Reading<'r>,
        sources: &mut SourceMap,
        others: &mut Vec<Reading<'r>>,
        finish: Finish<T>,
    ) -> Result<T, Failure> {
        let parsing = info_span!("parse").entered();
        let ranks = ["__NAIRA_RANKS__".to_owned()];
        let library_macros = if self.options.across_ranks { &ranks[..] } else { &[] };
        let settings = Settings {
            extensions: reading.extensions,
            macros: &self.options.macros,
            library_macros,
            packages: reading.packages,
        };
        let mut files = Files::new(self.loader, settings, sources);
        let file = files.add_root(&self.main);
        let syntax = files.take(file).expect("the file has just been added")?;
        let role = self.role(&modules::name_of(&syntax));
        let shown = if role == Role::Main { Dialect::of(&syntax) } else { Some(Dialect::Standard) };
        let dialect = shown.unwrap_or(reading.dialect);
        let units = Modules::new(files, dialect).of_program(file, syntax, role)?;
        drop(parsing);

        others.extend(shown.is_none().then_some(Reading { dialect: Dialect::Classic, ..reading }));
        let program =
            info_span!("resolve").in_scope(|| naira_resolve::resolve(&units, dialect)).map_err(Failure::Scope)?;
        naira_core::discard(units);

        let mut unscoped = reading;
        if program.relies_on_scoped_variables && unscoped.extensions.switch("NoScopedTypeVariables").is_ok() {
            others.push(unscoped);
        }
        let options = naira_types::Options { check_libraries: self.options.check_libraries };
        let checked = info_span!("types").in_scope(|| naira_types::check(&program.modules, options));
        let checked = checked.map_err(|diagnostics| program.explain_dialect(diagnostics))?;
        let result = finish(&program.modules, &checked, sources);
        drop(checked);
        naira_core::discard(program);
        Ok(result?)
    }

    fn role(&self, name: &str) -> Role {
        if self.needs_main || name == "Main" {
            Role::Main
        } else if self.options.check_libraries && self.loader.library_module(name).is_some() {
            Role::Library
        } else {
            Role::User
        }
    }

    fn explain(&self, failure: Failure) -> Vec<Diagnostic> {
        let libraries = || {
            let mut sources = SourceMap::default();
            Modules::new(Files::new(self.loader, Settings::default(), &mut sources), Dialect::Standard)
                .of_libraries()
                .unwrap_or_default()
        };
        match failure {
            Failure::Scope(mistakes) => mistakes.explain(libraries),
            Failure::Other(diagnostics) => diagnostics,
        }
    }
}

enum Failure {
    /// Their hints need every library to be parsed, so they are left until they are sure to be shown.
    Scope(naira_resolve::Mistakes),
    Other(Vec<Diagnostic>),
}

impl From<Vec<Diagnostic>> for Failure {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        Failure::Other(diagnostics)
    }
}
