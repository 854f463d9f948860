//! Modules, names and fixity.
