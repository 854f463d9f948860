//! Cabal projects and packages: from a folder to the list of source folders that a component is built from.
//!
//! | module | job |
//! | --- | --- |
//! | `fields`, `scanner`, `version`, `condition` | the syntax that `.cabal` and `cabal.project` files share |
//! | `description` | a `.cabal` file, and its components for a choice of flags |
//! | `project` | the packages of a project, and its settings |
//! | `built_in` | the packages that the compiler's own libraries stand for |
//! | `archive`, `download`, `index`, `repository` | where other packages come from |
//! | `solve` | chooses versions and flags |
//! | `plan` | the units to compile, each with its folders, options and dependencies |
//!
//! It knows nothing of Haskell source, and runs no program.
#![forbid(unsafe_code)]

mod archive;
mod built_in;
mod condition;
mod description;
mod download;
mod error;
mod fields;
mod host;
mod index;
mod plan;
mod project;
mod repository;
mod scanner;
mod solve;
#[cfg(test)]
mod tests;
mod unit;
mod version;

pub use description::Kind;
pub use error::{Error, Result};
pub use host::Host;
pub use plan::plan;
pub use project::{Project, Target};
pub use repository::update;
pub use unit::Unit;
