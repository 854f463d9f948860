//! The mistakes of a whole program, and hints about the imports that would mend them.

use crate::mistake::Mistake;
use crate::names::{self, World};
use crate::phrase::alternatives;
use crate::unit::{Role, Unit, is_internal};
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast;

const MOST_MODULES: usize = 2;
/// Parts of the names of libraries that reuse common names for purposes of their own.
const SPECIALISED: [&str; 6] = ["Map", "Set", "NonEmpty", "Sequence", "Parse", "Pretty"];

/// Why a program cannot be resolved: imported modules first, then by position.
#[derive(Debug)]
pub struct Mistakes(Vec<Mistake>);

impl Mistakes {
    pub(crate) fn gather(by_module: impl IntoIterator<Item = Vec<Mistake>>) -> Self {
        let sorted = by_module.into_iter().flat_map(|mut mistakes| {
            mistakes.sort_by_key(|mistake| mistake.diagnostic.labels[0].span);
            mistakes
        });
        Mistakes(sorted.collect())
    }

    /// The diagnostics. `libraries` is called only if some name may need an import, and gives them all, in order.
    pub fn explain(mut self, libraries: impl FnOnce() -> Vec<Unit>) -> Vec<Diagnostic> {
        if self.0.iter().any(|mistake| mistake.missing.is_some()) {
            let units = libraries();
            self.suggest_imports(units.iter().filter(|unit| !is_internal(&unit.name)), &names::survey(&units).0);
        }
        self.0.into_iter().map(|mistake| mistake.diagnostic).collect()
    }

    /// Hints at the units that export a missing name. That is surer than a guess at a misspelling, so it comes first.
    pub(crate) fn suggest_imports<'a>(&mut self, units: impl Iterator<Item = &'a Unit> + Clone, world: &World) {
        for mistake in &mut self.0 {
            let Some((namespace, name)) = mistake.missing else { continue };
            let exporters = units.clone().filter(|unit| unit.file != name.span.file || unit.role == Role::Library);
            let exporters = exporters.filter_map(|unit| {
                let entity = world.exports(unit.name).get(namespace, name.text)?;
                Some((unit.syntax.name?.text.as_str(), entity.module == unit.name))
            });
            if let Some(hint) = import_hint(name, exporters.collect()) {
                mistake.diagnostic.hints.insert(0, hint);
                mistake.missing = None;
            }
        }
    }
}

/// Each module comes with whether it defines the name itself.
fn import_hint(name: ast::Name, mut modules: Vec<(&str, bool)>) -> Option<String> {
    let resembles = |module: &str| {
        let starts = |alias: &str| module.split('.').skip(1).any(|part| part.starts_with(alias));
        name.qualifier.is_some_and(|alias| module == alias || starts(&alias))
    };
    let specialised = |module: &str| SPECIALISED.iter().any(|kind| module.contains(kind));
    // GHC's own modules repeat much that has a portable home.
    if modules.iter().any(|&(module, _)| !module.starts_with("GHC.") && !specialised(module)) {
        modules.retain(|&(module, _)| !module.starts_with("GHC.") || resembles(module));
    }
    modules.sort_by_key(|&(module, defines)| {
        (!resembles(module), specialised(module), !defines || specialised(module), module.len(), module)
    });
    let (&(best, _), others) = modules.split_first()?;
    let line = match name.qualifier {
        Some(alias) if alias == best => format!("import qualified {best}"),
        Some(alias) => format!("import qualified {best} as {alias}"),
        None => format!("import {best}"),
    };
    let rival = |other: &&str| !resembles(best) && !other.starts_with(best) && specialised(other) == specialised(best);
    let rivals: Vec<&str> = others.iter().map(|&(other, _)| other).filter(rival).take(MOST_MODULES).collect();
    Some(if rivals.is_empty() {
        format!("add `{line}`")
    } else {
        format!("add `{line}`, or take it from {}", alternatives(rivals))
    })
}
