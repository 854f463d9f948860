//! The resolver's input: parsed modules, their implicit imports, and the dialect of the program.

use crate::known::UNBOXED;
use naira_core::Symbol;
use naira_core::span::FileId;
use naira_syntax::Extension;
use naira_syntax::ast::{self, Declaration, Entity, ExprKind, ImportList, TopDeclaration, TypeKind};

/// A parsed module, linked to those that it imports.
#[derive(Debug)]
pub struct Unit {
    /// Unique in the program. It is the module's own name, unless that is also a library's.
    pub name: Symbol,
    pub role: Role,
    pub file: FileId,
    pub syntax: ast::Module,
    /// Each of [`dependencies`], with the `name` of the unit that it leads to.
    pub imports: Vec<(Dependency, Symbol)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Library,
    User,
    /// The user's module that must have `main`.
    Main,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Standard,
    /// That of the original Naira, where `main` is a `Dialogue`.
    Classic,
}

/// Decides between different things of one name: the higher rank hides the lower, and a tie is ambiguous.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    Annotation,
    ClassicPrelude,
    Ordinary,
}

/// An import, written or implicit.
#[derive(Clone, Debug)]
pub struct Dependency {
    pub import: ast::Import,
    /// If so, it means a library even where the user has a module of that name.
    pub implicit: bool,
    pub(crate) rank: Rank,
}

/// Whether the library is one that users are not meant to import.
pub fn is_internal(module: &str) -> bool {
    module.starts_with("Naira.Internal.")
        || module == CLASSIC_PRELUDE
        || module.split('.').any(|part| part == "Internal")
}

/// The libraries that every user's module needs, if only implicitly.
pub const USUAL_IMPORTS: [&str; 2] = [PRELUDE, ANNOTATIONS];

const PRELUDE: &str = "Prelude";
const ANNOTATIONS: &str = "Naira";
const CLASSIC_PRELUDE: &str = "Naira.Classic";

/// The library that the syntax of an extension stands for, and that a module with that extension therefore needs.
const SUPPORT: &[(Extension, &str)] = &[
    (Extension::Arrows, "Control.Arrow"),
    (Extension::Arrows, "Control.Monad.Fix"),
    (Extension::MonadComprehensions, "Control.Monad.Zip"),
    (Extension::RecursiveDo, "Control.Monad.Fix"),
    (Extension::MagicHash, UNBOXED),
    (Extension::OverloadedLabels, "GHC.OverloadedLabels"),
    (Extension::OverloadedLists, "Naira.Internal.IsList"),
    (Extension::OverloadedStrings, "Data.String"),
    (Extension::UnboxedSums, UNBOXED),
    (Extension::UnboxedTuples, UNBOXED),
];

/// What the translation of an import from C needs.
const FOREIGN: &str = "Naira.Internal.Foreign";

fn calls_c(declaration: &ast::TopDeclaration) -> bool {
    let ast::TopDeclaration::Foreign(foreign) = declaration else { return false };
    matches!(foreign.convention, ast::Convention::CCall | ast::Convention::CApi)
}

/// Everything that a module imports.
pub fn dependencies(syntax: &ast::Module, file: FileId, role: Role, dialect: Dialect) -> Vec<Dependency> {
    let span = syntax.header_span(file);
    let name = |text: &str| ast::Name { qualifier: None, text: text.into(), span };
    let implicit = |module: &str, list, rank| Dependency {
        import: ast::Import { span, package: None, module: name(module), qualified: false, alias: None, list },
        implicit: true,
        rank,
    };
    let written = |import: &ast::Import| Dependency { import: import.clone(), implicit: false, rank: Rank::Ordinary };
    let is_prelude = |dependency: &Dependency| dependency.import.module.text == PRELUDE;

    let mut all: Vec<Dependency> = syntax.imports.iter().map(written).collect();
    if syntax.extensions.has(Extension::ImplicitPrelude) && !all.iter().any(is_prelude) {
        all.push(implicit(PRELUDE, ImportList::Everything, Rank::Ordinary));
    }
    for &(extension, library) in SUPPORT {
        let is_itself = role == Role::Library && syntax.name.is_some_and(|name| name.text == library);
        if syntax.extensions.has(extension) && !is_itself {
            all.push(implicit(library, ImportList::Only(Vec::new()), Rank::Annotation));
        }
    }
    if syntax.declarations.iter().any(calls_c) {
        all.push(implicit(FOREIGN, ImportList::Only(Vec::new()), Rank::Annotation));
    }
    if role == Role::Library {
        return all;
    }
    if dialect == Dialect::Classic {
        for prelude in all.iter_mut().filter(|dependency| is_prelude(dependency) && !dependency.import.qualified) {
            prelude.import.alias.get_or_insert(prelude.import.module);
            prelude.import.module.text = CLASSIC_PRELUDE.into();
            (prelude.implicit, prelude.rank) = (true, Rank::ClassicPrelude);
        }
    }
    // Literals, `do` blocks and the like need the Prelude's classes, whatever the module imports.
    let prelude = if dialect == Dialect::Classic { CLASSIC_PRELUDE } else { PRELUDE };
    all.push(implicit(prelude, ImportList::Only(Vec::new()), Rank::Annotation));
    let annotations = ["process", "value"].map(|text| Entity::Value(name(text)));
    all.push(implicit(ANNOTATIONS, ImportList::Only(annotations.into()), Rank::Annotation));
    all
}

impl Dialect {
    /// The dialect that the text of `main` shows. There is none if only its inferred type could tell.
    pub fn of(main_module: &ast::Module) -> Option<Dialect> {
        let defines_dialogue = main_module
            .declarations
            .iter()
            .any(|declaration| matches!(declaration, TopDeclaration::Synonym(head, _) if head.name.text == "Dialogue"));
        let mut dialect = None;
        for declaration in &main_module.declarations {
            match declaration {
                TopDeclaration::Value(Declaration::Signature(names, ty)) if names.iter().any(is_main) => {
                    match ty.kind {
                        TypeKind::Con(name) if name.text == "Dialogue" && defines_dialogue => {}
                        TypeKind::Con(name) if name.text == "Dialogue" => return Some(Dialect::Classic),
                        TypeKind::Function(..) if !returns_action(ty) => return Some(Dialect::Classic),
                        _ => return Some(Dialect::Standard),
                    }
                }
                TopDeclaration::Value(Declaration::Clause(clause)) if is_main(&clause.name) => {
                    dialect = match clause.rhs.alternatives[0].body.kind {
                        _ if !clause.patterns.is_empty() => Some(Dialect::Classic),
                        ExprKind::Lambda(..) | ExprKind::LambdaCase(_) => Some(Dialect::Classic),
                        ExprKind::Do(..) | ExprKind::RecursiveDo(..) => Some(Dialect::Standard),
                        _ => None,
                    };
                }
                _ => {}
            }
        }
        dialect
    }
}

fn is_main(name: &ast::Name) -> bool {
    name.text == "main"
}

/// `main :: [String] -> IO ()` is a slip in standard Haskell, and is best reported as one.
fn returns_action(ty: &ast::Type) -> bool {
    match &ty.kind {
        TypeKind::Function(_, inner) | TypeKind::Apply(inner, _) => returns_action(inner),
        TypeKind::Con(name) => name.text == "IO",
        _ => false,
    }
}
