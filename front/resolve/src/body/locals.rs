//! The variables that are in scope inside a declaration.

use crate::tree::Local;
use naira_core::Symbol;
use naira_core::span::Span;
use naira_syntax::ast::{Fixity, Name};
use rustc_hash::FxHashMap;

/// The binding that defines a variable, while the block around it is being resolved.
#[derive(Clone, Copy, Debug)]
pub struct Owner {
    /// How many blocks are open around that block.
    pub depth: usize,
    pub binding: usize,
    pub signed: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Variable {
    pub local: Local,
    pub span: Span,
    pub fixity: Fixity,
    pub owner: Option<Owner>,
}

/// A stack of variables, with constant-time lookup.
#[derive(Debug, Default)]
pub struct Locals {
    /// Each with the index of the one that it shadows.
    stack: Vec<(Variable, Option<usize>)>,
    innermost: FxHashMap<Symbol, usize>,
}

impl Locals {
    pub fn height(&self) -> usize {
        self.stack.len()
    }

    pub fn get(&self, name: Symbol) -> Option<Variable> {
        self.since(0, name)
    }

    /// The variable, if it was bound above that height.
    pub fn since(&self, height: usize, name: Symbol) -> Option<Variable> {
        self.innermost.get(&name).filter(|&&index| index >= height).map(|&index| self.stack[index].0)
    }

    pub fn push(&mut self, variable: Variable) {
        let shadowed = self.innermost.insert(variable.local.name, self.stack.len());
        self.stack.push((variable, shadowed));
    }

    pub fn truncate(&mut self, height: usize) {
        for (variable, shadowed) in self.stack.drain(height..).rev() {
            match shadowed {
                Some(index) => self.innermost.insert(variable.local.name, index),
                None => self.innermost.remove(&variable.local.name),
            };
        }
    }

    /// Keeps the variables above that height in scope, but no longer counts their uses as dependencies.
    pub fn disown(&mut self, height: usize) {
        for (variable, _) in &mut self.stack[height..] {
            variable.owner = None;
        }
    }

    /// The variables that were bound above that height and are not shadowed, in order.
    pub fn names_since(&self, height: usize) -> Vec<Name> {
        let visible = (height..self.height()).filter(|&index| self.innermost[&self.stack[index].0.local.name] == index);
        visible
            .map(|index| self.stack[index].0)
            .map(|it| Name { qualifier: None, text: it.local.name, span: it.span })
            .collect()
    }

    pub fn names(&self) -> Vec<Symbol> {
        self.innermost.keys().copied().collect()
    }
}
