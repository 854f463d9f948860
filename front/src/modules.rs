//! Finds and parses the modules that a program needs, and puts them in dependency order.
//!
//! Imports are followed in waves. The files of a wave are parsed in parallel, but get their ids in the order of the
//! imports, so that nothing depends on timing.

use crate::loader::{Loader, Source};
use crate::sources::SourceMap;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::FileId;
use naira_resolve::{Dependency, Dialect, Role, Unit, dependencies, did_you_mean, is_internal};
use naira_syntax::{Environment, Extensions, ast};
use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};

/// A module that has been found, but not parsed.
struct Found {
    /// As in [`Unit::name`].
    unit: Symbol,
    /// As its header must give it.
    name: Symbol,
    role: Role,
    source: Source,
}

/// What parsing the user's files depends on. The libraries are parsed with no options.
#[derive(Clone, Copy)]
pub struct Parser<'a> {
    pub loader: &'a dyn Loader,
    pub extensions: Extensions,
    pub macros: &'a [String],
}

impl<'a> Parser<'a> {
    pub fn plain(loader: &'a dyn Loader) -> Self {
        Parser { loader, extensions: Extensions::default(), macros: &[] }
    }

    /// Parses a file whose text is in the source map.
    pub fn parse(self, path: &str, file: FileId, sources: &SourceMap) -> Result<ast::Module, Vec<Diagnostic>> {
        let options = naira_syntax::Options { literate: path.ends_with(".lhs"), extensions: self.extensions };
        let include = |name: &str| self.loader.included_file(path, name);
        naira_syntax::parse_in(
            sources.text(file),
            file,
            options,
            Environment { macros: self.macros, include: &include },
        )
    }
}

/// The modules of one program, as they are gathered.
pub struct Modules<'a> {
    parser: Parser<'a>,
    sources: &'a mut SourceMap,
    dialect: Dialect,
    libraries: HashSet<Symbol>,
    /// The unit for each name that has been looked for, by whether only libraries were searched.
    located: HashMap<(bool, Symbol), Option<Symbol>>,
    units: Vec<Unit>,
    wave: Vec<Found>,
    mistakes: Vec<Diagnostic>,
}

/// The name in the module's header, which is `Main` if it has none.
pub fn name_of(syntax: &ast::Module) -> Symbol {
    syntax.name.map_or("Main".into(), |name| name.text)
}

impl<'a> Modules<'a> {
    pub fn new(parser: Parser<'a>, sources: &'a mut SourceMap, dialect: Dialect) -> Self {
        Modules {
            parser,
            sources,
            dialect,
            libraries: parser.loader.library_names().iter().map(|name| name.as_str().into()).collect(),
            located: HashMap::new(),
            units: Vec::new(),
            wave: Vec::new(),
            mistakes: Vec::new(),
        }
    }

    /// The module and all that it needs, each after its imports.
    pub fn of_program(mut self, file: FileId, syntax: ast::Module, role: Role) -> Result<Vec<Unit>, Vec<Diagnostic>> {
        let name = name_of(&syntax);
        let unit = self.unit_name(name, role);
        self.located.insert((role == Role::Library, name), Some(unit));
        self.link(unit, role, file, syntax);
        self.finish()
    }

    /// Every library, each after its imports.
    pub fn of_libraries(mut self) -> Result<Vec<Unit>, Vec<Diagnostic>> {
        for name in self.parser.loader.library_names() {
            self.library(name.as_str().into());
        }
        self.finish()
    }

    fn finish(mut self) -> Result<Vec<Unit>, Vec<Diagnostic>> {
        while !self.wave.is_empty() {
            self.parse_wave();
        }
        if self.mistakes.is_empty() { in_order(self.units) } else { Err(self.mistakes) }
    }

    fn parse_wave(&mut self) {
        let wave = std::mem::take(&mut self.wave);
        let texts: Vec<String> = wave.par_iter().map(|found| naira_syntax::decode(&found.source.bytes)).collect();
        let files: Vec<FileId> =
            wave.iter().zip(texts).map(|(found, text)| self.sources.add(&found.source.path, text)).collect();
        let parse = |(found, &file): (&Found, &FileId)| {
            let parser = if found.role == Role::Library { Parser::plain(self.parser.loader) } else { self.parser };
            parser.parse(&found.source.path, file, self.sources)
        };
        let parsed: Vec<_> = wave.par_iter().zip(&files).with_max_len(1).map(parse).collect();
        for ((found, file), syntax) in wave.into_iter().zip(files).zip(parsed) {
            match syntax {
                Ok(syntax) if name_of(&syntax) == found.name => self.link(found.unit, found.role, file, syntax),
                Ok(syntax) => self.mistakes.push(misnamed(&syntax, file, found.name)),
                Err(mistakes) => self.mistakes.extend(mistakes),
            }
        }
    }

    /// Looks for the module's imports, and puts the new ones in the next wave.
    fn link(&mut self, name: Symbol, role: Role, file: FileId, syntax: ast::Module) {
        let mut imports = Vec::new();
        for dependency in dependencies(&syntax, file, role, self.dialect) {
            let module = dependency.import.module;
            let own =
                if role == Role::Library || dependency.implicit { Ok(None) } else { self.user_module(module.text) };
            match own.map(|own| own.or_else(|| self.library(module.text))) {
                Ok(Some(unit)) => imports.push((dependency, unit)),
                Ok(None) => self.mistakes.push(self.unknown(module)),
                Err(reason) => self.mistakes.push(Diagnostic::new(
                    format!("cannot read the module `{module}`"),
                    module.span,
                    reason,
                )),
            }
        }
        self.units.push(Unit { name, role, file, syntax, imports });
    }

    fn user_module(&mut self, name: Symbol) -> Result<Option<Symbol>, String> {
        match self.located.get(&(false, name)) {
            Some(&unit) => Ok(unit),
            None => Ok(self.enqueue(name, Role::User, self.parser.loader.user_module(&name)?)),
        }
    }

    fn library(&mut self, name: Symbol) -> Option<Symbol> {
        match self.located.get(&(true, name)) {
            Some(&unit) => unit,
            None => self.enqueue(name, Role::Library, self.parser.loader.library_module(&name)),
        }
    }

    fn enqueue(&mut self, name: Symbol, role: Role, source: Option<Source>) -> Option<Symbol> {
        let found = source.map(|source| Found { unit: self.unit_name(name, role), name, role, source });
        let unit = found.as_ref().map(|found| found.unit);
        self.located.insert((role == Role::Library, name), unit);
        self.wave.extend(found);
        unit
    }

    /// A user's module may have the name of a library that other libraries need.
    fn unit_name(&self, name: Symbol, role: Role) -> Symbol {
        if role != Role::Library && self.libraries.contains(&name) { format!("{name}'").into() } else { name }
    }

    fn unknown(&self, module: ast::Name) -> Diagnostic {
        let public = || self.libraries.iter().map(|name| name.as_str()).filter(|name| !is_internal(name));
        let hierarchical =
            public().filter(|name| name.ends_with(&format!(".{module}"))).min_by_key(|name| (name.len(), *name));
        let path = module.text.replace('.', "/");
        let label = format!("it is not one of Naira's libraries, and there is no file `{path}.hs`");
        let hint = match hierarchical {
            Some(name) => format!("did you mean `{name}`?"),
            None => did_you_mean(&module.text, public())
                .unwrap_or("modules are found beside the main file, and in each directory given with `-i`".into()),
        };
        Diagnostic::new(format!("unknown module `{module}`"), module.span, label).hint(hint)
    }
}

fn misnamed(syntax: &ast::Module, file: FileId, expected: Symbol) -> Diagnostic {
    let (span, label) = match syntax.name {
        Some(name) => (name.span, format!("it is named `{name}`")),
        None => (naira_core::span::Span { file, start: 0, end: 0 }, "it has no `module` line".into()),
    };
    Diagnostic::new(format!("this file is imported as `{expected}`"), span, label)
        .hint(format!("start it with `module {expected} where`"))
}

fn in_order(units: Vec<Unit>) -> Result<Vec<Unit>, Vec<Diagnostic>> {
    let mut graph = DiGraphMap::<Symbol, ()>::new();
    for unit in &units {
        graph.add_node(unit.name);
        graph.extend(unit.imports.iter().map(|&(_, source)| (unit.name, source)));
    }
    let mut units: HashMap<Symbol, Unit> = units.into_iter().map(|unit| (unit.name, unit)).collect();
    let components = tarjan_scc(&graph);
    let cycles: Vec<Diagnostic> = components.iter().filter_map(|members| cycle(members, &units)).collect();
    if !cycles.is_empty() {
        return Err(cycles);
    }
    Ok(components.iter().flatten().filter_map(|name| units.remove(name)).collect())
}

/// The mistake, if the strongly connected modules import one another.
fn cycle(members: &[Symbol], units: &HashMap<Symbol, Unit>) -> Option<Diagnostic> {
    let imports = members.iter().flat_map(|name| units[name].imports.iter().map(move |import| (*name, import)));
    let mut inner: Vec<(Symbol, &Dependency)> =
        imports.filter(|(_, (_, source))| members.contains(source)).map(|(name, (import, _))| (name, import)).collect();
    inner.sort_by_key(|(_, dependency)| dependency.import.span);
    let mut labels = inner
        .iter()
        .map(|(name, each)| (each.import.module.span, format!("`{name}` imports `{}`", each.import.module)));
    let (span, label) = labels.next()?;
    let diagnostic = labels
        .fold(Diagnostic::new("these imports form a cycle", span, label), |so_far, (span, label)| {
            so_far.label(span, label)
        });
    Some(diagnostic.hint("move what the modules share into one that imports none of them"))
}
