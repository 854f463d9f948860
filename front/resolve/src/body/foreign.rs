//! Foreign declarations.

use super::Resolver;
use crate::tree::*;
use crate::unit::Role;
use naira_syntax::ast::{self, Convention};

impl Resolver<'_> {
    pub(super) fn foreign(&mut self, foreign: &ast::Foreign) -> Option<Foreign> {
        let span = foreign.name.span;
        let target = match (foreign.convention, foreign.entity) {
            _ if self.unit.role != Role::Library || foreign.export => None,
            (Convention::Primitive, Some(row)) => Some(ForeignTarget::Primitive(row.text)),
            (Convention::Link, Some(binding)) => Some(ForeignTarget::Link(binding.text)),
            _ => None,
        };
        if target.is_none() {
            self.refuse("the foreign function interface is not supported", span, "");
        }
        Some(Foreign { name: self.own(foreign.name), span, target: target?, signature: self.signature(&foreign.ty) })
    }
}
