//! Follows imports to the modules that a program needs, and puts them in dependency order.

use crate::files::{Files, Place};
use crate::loader::Route;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::FileId;
use naira_resolve::{Dependency, Dialect, Role, Unit, dependencies, did_you_mean, is_internal};
use naira_syntax::ast;
use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;
use std::collections::{HashMap, HashSet, VecDeque};

/// The modules of one program, as they are gathered.
pub struct Modules<'a> {
    files: Files<'a>,
    dialect: Dialect,
    libraries: HashSet<Symbol>,
    /// The module in the file that the user named, which no search need lead to.
    root: Option<(Place, Symbol)>,
    /// The module that has each name of a unit, outside the libraries.
    owners: HashMap<Symbol, (Place, Symbol)>,
    imported: VecDeque<(Place, Symbol, FileId)>,
    units: Vec<Unit>,
    mistakes: Vec<Diagnostic>,
}

/// The name in the module's header, which is `Main` if it has none.
pub fn name_of(syntax: &ast::Module) -> Symbol {
    syntax.name.map_or("Main".into(), |name| name.text)
}

fn place_of(role: Role) -> Place {
    if role == Role::Library { Place::Library } else { Place::User }
}

impl<'a> Modules<'a> {
    pub fn new(files: Files<'a>, dialect: Dialect) -> Self {
        let libraries = files.loader.library_names().iter().map(|name| name.as_str().into()).collect();
        Modules {
            files,
            dialect,
            libraries,
            root: None,
            owners: HashMap::new(),
            imported: VecDeque::new(),
            units: Vec::new(),
            mistakes: Vec::new(),
        }
    }

    /// The module and all that it needs, each after its imports.
    pub fn of_program(mut self, file: FileId, syntax: ast::Module, role: Role) -> Result<Vec<Unit>, Vec<Diagnostic>> {
        self.root = Some((place_of(role), name_of(&syntax)));
        self.link(place_of(role), role, file, syntax);
        self.finish()
    }

    /// Every library, each after its imports.
    pub fn of_libraries(mut self) -> Result<Vec<Unit>, Vec<Diagnostic>> {
        for name in self.files.loader.library_names() {
            _ = self.import(Place::Library, name.as_str().into());
        }
        self.finish()
    }

    fn finish(mut self) -> Result<Vec<Unit>, Vec<Diagnostic>> {
        while let Some((place, name, file)) = self.imported.pop_front() {
            let role = if place == Place::Library { Role::Library } else { Role::User };
            match self.files.take(file) {
                Some(Ok(syntax)) if name_of(&syntax) == name => self.link(place, role, file, syntax),
                Some(Ok(syntax)) => self.mistakes.push(misnamed(&syntax, file, name)),
                Some(Err(mistakes)) => self.mistakes.extend(mistakes),
                None => {}
            }
        }
        if self.mistakes.is_empty() { in_order(self.units) } else { Err(self.mistakes) }
    }

    fn link(&mut self, place: Place, role: Role, file: FileId, syntax: ast::Module) {
        let mut imports = Vec::new();
        for dependency in dependencies(&syntax, file, role, self.dialect) {
            match self.follow(place, &dependency) {
                Ok(unit) => imports.push((dependency, unit)),
                Err(mistake) => self.mistakes.push(mistake),
            }
        }
        let name = self.unit_name(place, name_of(&syntax));
        self.units.push(Unit { name, role, file, syntax, imports });
    }

    /// The name of the unit that an import leads to, from a module in that place.
    fn follow(&mut self, place: Place, dependency: &Dependency) -> Result<Symbol, Diagnostic> {
        let module = dependency.import.module;
        let named = dependency.import.package;
        let route =
            if dependency.implicit { Route::Usual } else { self.files.route(place, named.as_deref(), module.text) };
        let (places, name) = match route {
            Route::Usual if dependency.implicit => (vec![Place::Library], module.text),
            Route::Usual if named.is_some_and(|package| package != "this") => {
                (vec![Place::Library, place], module.text)
            }
            Route::Usual => (vec![place, Place::Library], module.text),
            Route::Package(number, name) => (vec![Place::of_package(number)], name.into()),
            Route::Library(name) => (vec![Place::Library], name.into()),
            Route::Ambiguous(first, second) => {
                let label = format!("both `{first}` and `{second}` have one");
                let hint = format!("with the extension PackageImports, write `import \"{first}\" {module}`");
                return Err(Diagnostic::new(format!("ambiguous module `{module}`"), module.span, label).hint(hint));
            }
        };
        let unreadable = |reason| Diagnostic::new(format!("cannot read the module `{module}`"), module.span, reason);
        for place in places {
            if let Some(unit) = self.import(place, name).map_err(unreadable)? {
                return Ok(unit);
            }
        }
        Err(self.unknown(place, module))
    }

    /// The name of the module's unit, if the module is in that place.
    fn import(&mut self, place: Place, name: Symbol) -> Result<Option<Symbol>, String> {
        if self.root != Some((place, name)) {
            let Some(file) = self.files.find(place, name)? else { return Ok(None) };
            self.imported.push_back((place, name, file));
        }
        Ok(Some(self.unit_name(place, name)))
    }

    /// A module may have the name of a library, or of a module in another package. Primes then tell their units apart.
    fn unit_name(&mut self, place: Place, module: Symbol) -> Symbol {
        let mut name = module;
        if place != Place::Library {
            while self.libraries.contains(&name)
                || *self.owners.entry(name).or_insert((place, module)) != (place, module)
            {
                name = format!("{name}'").into();
            }
        }
        name
    }

    fn unknown(&self, place: Place, module: ast::Name) -> Diagnostic {
        let public = || self.libraries.iter().map(|name| name.as_str()).filter(|name| !is_internal(name));
        let hierarchical = public()
            .filter(|name| name.ends_with(&format!(".{module}")))
            .min_by_key(|name| (name.starts_with("GHC."), name.len(), *name));
        let path = module.text.replace('.', "/");
        let label = format!("it is not one of Naira's libraries, and there is no file `{path}.hs`");
        let guess = match hierarchical {
            Some(name) => Some(format!("did you mean `{name}`?")),
            None => did_you_mean(&module.text, public()),
        };
        let absence = place.package().and_then(|importer| self.files.loader.absence(importer, &module.text));
        let mut mistake = Diagnostic::new(format!("unknown module `{module}`"), module.span, label);
        mistake.hints.extend(absence.into_iter().chain(guess));
        if mistake.hints.is_empty() {
            mistake = mistake.hint("modules are found beside the main file, and in each directory given with `-i`");
        }
        mistake
    }
}

fn misnamed(syntax: &ast::Module, file: FileId, expected: Symbol) -> Diagnostic {
    let label = syntax.name.map_or("it has no `module` line".into(), |name| format!("it is named `{name}`"));
    Diagnostic::new(format!("this file is imported as `{expected}`"), syntax.header_span(file), label)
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
    let first = Diagnostic::new("these imports form a cycle", span, label);
    let diagnostic = labels.fold(first, |so_far, (span, label)| so_far.label(span, label));
    Some(diagnostic.hint("move what the modules share into one that imports none of them"))
}
