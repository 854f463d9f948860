//! The `Typeable` instances of type constructors. They have no declaration, so each one's name holds all that it says.

use crate::report::constructor_name;
use naira_core::Symbol;
use naira_resolve::tree::TypeCon;

pub fn instance_name(con: TypeCon) -> Symbol {
    let module = if let TypeCon::Named(name) = con { name.module.as_str() } else { "" };
    format!("Typeable({module} {})", constructor_name(con)).into()
}

/// The constructor's module, which is empty for a built-in one, and its name.
pub fn constructor(instance: Symbol) -> Option<(&'static str, &'static str)> {
    instance.as_str().strip_prefix("Typeable(")?.strip_suffix(')')?.split_once(' ')
}
