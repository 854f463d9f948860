//! The state of one function while it is being written.

use crate::term::Var;
use naira_core::constructor::Rep;
use naira_core::lifted::{self, Statement};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// The variables of a function, and the statements of the block that is being written.
#[derive(Default)]
pub struct Builder {
    vars: FxHashMap<u32, lifted::Var>,
    pub next: u32,
    pub used: RefCell<Vec<bool>>,
    pub statements: Vec<Statement>,
    /// The values of the variables that have been evaluated on the way here.
    pub evaluated: Vec<(u32, lifted::Var)>,
}

impl Builder {
    pub fn fresh(&mut self, name: naira_core::Symbol, rep: Rep) -> lifted::Var {
        self.next += 1;
        self.used.get_mut().push(false);
        lifted::Var { id: self.next - 1, name, rep }
    }

    pub fn bind(&mut self, var: Var) -> lifted::Var {
        let lifted = self.fresh(var.name, var.rep);
        self.vars.insert(var.id, lifted);
        lifted
    }

    pub fn bind_all(&mut self, vars: &[Var]) -> Vec<lifted::Var> {
        vars.iter().map(|var| self.bind(*var)).collect()
    }

    pub fn var(&self, var: Var) -> lifted::Var {
        let lifted = *self.vars.get(&var.id).unwrap_or_else(|| panic!("{}_{} is not in scope", var.name, var.id));
        self.used.borrow_mut()[lifted.id as usize] = true;
        lifted
    }

    pub fn get(&self, var: Var) -> lifted::Atom {
        lifted::Atom::Var(self.var(var))
    }

    /// The variable's value, if a recent step has found it.
    pub fn latest(&self, var: Var) -> lifted::Atom {
        let value = self.evaluated.iter().rev().take(32).find(|(source, _)| *source == var.id);
        value.map_or_else(|| self.get(var), |(_, value)| lifted::Atom::Var(*value))
    }

    pub fn push(&mut self, statement: Statement) {
        self.statements.push(statement);
    }
}
