//! Foreign declarations, and the strings that say what they import.

use super::Resolver;
use crate::tree::*;
use crate::unit::Role;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, Convention, Safety};

const FORMS: &str = r#"write "[static] [HEADER.h] [&] [NAME]", "dynamic" or "wrapper""#;

impl Resolver<'_> {
    pub(super) fn foreign(&mut self, foreign: &ast::Foreign) -> Option<Foreign> {
        let span = foreign.name.span;
        if foreign.export {
            let hint = "give C the address that a `foreign import ccall \"wrapper\"` makes";
            self.report(Diagnostic::new("`foreign export` is not supported", span, "").hint(hint));
            return None;
        }
        let signature = self.signature(&foreign.ty);
        let is_library = self.unit.role == Role::Library;
        let target = match (foreign.convention, foreign.entity) {
            (Convention::Primitive, Some(row)) if is_library => ForeignTarget::Primitive(row.text),
            (Convention::Link, Some(binding)) if is_library => ForeignTarget::Link(binding.text),
            (Convention::Primitive | Convention::Link, _) => {
                self.refuse("this calling convention is not supported", span, "use `ccall` or `capi`");
                return None;
            }
            (convention, entity) => {
                let text = entity.map_or("", |entity| entity.text.as_str());
                let Some(entity) = c_entity(text, foreign.name.text, convention == Convention::CApi) else {
                    let span = entity.map_or(span, |entity| entity.span);
                    self.report(Diagnostic::new("this names nothing in C", span, "").hint(FORMS));
                    return None;
                };
                ForeignTarget::C { entity, is_safe: foreign.safety != Safety::Unsafe }
            }
        };
        Some(Foreign { name: self.own(foreign.name), span, target, signature })
    }
}

/// `own_name` is the name in C too, if the text has none.
fn c_entity(text: &str, own_name: Symbol, reads_header: bool) -> Option<CEntity> {
    let spaced = text.replace('&', " & ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    match words[..] {
        ["dynamic"] => return Some(CEntity::Dynamic),
        ["wrapper"] => return Some(CEntity::Wrapper),
        _ => {}
    }
    let mut rest = words.strip_prefix(&["static"]).unwrap_or(&words);
    let mut header = None;
    if let &[first, ref others @ ..] = rest
        && first.ends_with(".h")
        && !first.contains(['"', '\\'])
    {
        header = Some(Symbol::from(first)).filter(|_| reads_header);
        rest = others;
    }
    let named = |name: &str| is_c_name(name).then(|| Symbol::from(name));
    Some(match *rest {
        ["&"] => CEntity::Address(named(&own_name)?),
        ["&", name] => CEntity::Address(named(name)?),
        ["value", name] if reads_header => CEntity::Value { header, name: named(name)? },
        [name] => CEntity::Function { header, name: named(name)? },
        [] => CEntity::Function { header, name: named(&own_name)? },
        _ => return None,
    })
}

fn is_c_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '.')
}
