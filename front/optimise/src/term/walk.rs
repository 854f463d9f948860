//! Traversals of terms.

use super::{Atom, Pattern, Step, Supply, Term, Var};
use rustc_hash::{FxHashMap, FxHashSet};

pub type VarSet = FxHashSet<u32>;

/// Writes a traversal once for shared and mutable borrows.
macro_rules! children {
    ($term:expr, $visit:ident, $($mutable:tt)?) => {
        match $term {
            Term::Lam(_, body) => $visit(body, false),
            Term::Let(_, bound, body) | Term::Bind(_, bound, body) => {
                $visit(bound, false);
                $visit(body, true);
            }
            Term::Rec(group, body) => {
                for (_, bound) in group {
                    $visit(bound, false);
                }
                $visit(body, true);
            }
            Term::Match(_, arms) => {
                for arm in arms {
                    $visit(&$($mutable)? arm.body, true);
                }
            }
            Term::Join(point, scope) => {
                $visit(&$($mutable)? point.body, true);
                $visit(scope, true);
            }
            Term::Spawn(_, _, body) | Term::Fence(body) | Term::Guarded(body) => $visit(body, true),
            Term::Latent(latent) => {
                $visit(&$($mutable)? latent.process, false);
                $visit(&$($mutable)? latent.meanwhile, false);
                $visit(&$($mutable)? latent.kept, true);
                $visit(&$($mutable)? latent.taken, true);
            }
            _ => {}
        }
    };
}

macro_rules! operands {
    ($term:expr, $visit:ident) => {
        match $term {
            Term::Eval(atom) | Term::Match(atom, _) | Term::Spawn(_, atom, _) => $visit(atom),
            Term::App(function, atoms) => {
                $visit(function);
                for atom in atoms {
                    $visit(atom);
                }
            }
            Term::Return(atoms) | Term::Con(_, atoms) | Term::Prim(_, atoms) | Term::Jump(_, atoms) => {
                for atom in atoms {
                    $visit(atom);
                }
            }
            _ => {}
        }
    };
}

macro_rules! binders {
    ($term:expr, $visit:ident, $($mutable:tt)?) => {
        match $term {
            Term::Lam(vars, _) | Term::Bind(vars, ..) => {
                for var in vars {
                    $visit(var);
                }
            }
            Term::Let(var, ..) => $visit(var),
            Term::Rec(group, _) => {
                for (var, _) in group {
                    $visit(var);
                }
            }
            Term::Match(_, arms) => {
                for arm in arms {
                    if let Pattern::Con(_, vars) = &$($mutable)? arm.pattern {
                        for var in vars {
                            $visit(var);
                        }
                    }
                }
            }
            Term::Join(point, _) => {
                $visit(&$($mutable)? point.label);
                for var in &$($mutable)? point.parameters {
                    $visit(var);
                }
            }
            Term::Latent(latent) => {
                $visit(&$($mutable)? latent.suspension);
                for var in &$($mutable)? latent.results {
                    $visit(var);
                }
            }
            _ => {}
        }
    };
}

impl Term {
    /// Visits each direct subterm, and says whether it is in tail position.
    pub fn children<'a>(&'a self, mut visit: impl FnMut(&'a Term, bool)) {
        children!(self, visit,)
    }

    pub fn children_mut(&mut self, mut visit: impl FnMut(&mut Term, bool)) {
        children!(self, visit, mut)
    }

    /// Visits this node's own atoms.
    pub fn operands(&self, mut visit: impl FnMut(&Atom)) {
        operands!(self, visit)
    }

    pub fn operands_mut(&mut self, mut visit: impl FnMut(&mut Atom)) {
        operands!(self, visit)
    }

    /// Visits this node's own atoms, each with the number of arguments that it is applied to.
    pub fn uses(&self, mut visit: impl FnMut(Atom, usize)) {
        let mut arguments = if let Term::App(_, arguments) = self { arguments.len() } else { 0 };
        self.operands(|&atom| visit(atom, std::mem::take(&mut arguments)));
    }

    /// Visits the variables that this node binds.
    pub fn binders(&self, mut visit: impl FnMut(&Var)) {
        binders!(self, visit,)
    }

    pub fn binders_mut(&mut self, mut visit: impl FnMut(&mut Var)) {
        binders!(self, visit, mut)
    }

    /// What follows, if the term starts with one step of straight-line code.
    pub fn only_continuation(&self) -> Option<&Term> {
        let (mut count, mut found) = (0, None);
        self.children(|child, tail| {
            if tail {
                count += 1;
                found = Some(child);
            }
        });
        found.filter(|_| count == 1)
    }

    /// Visits every node, parents first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        self.children(|child, _| child.walk(visit));
    }

    /// Visits every node, children first, so that what replaces a node is not visited.
    pub fn rewrite(&mut self, visit: &mut impl FnMut(&mut Term)) {
        self.children_mut(|child, _| child.rewrite(visit));
        visit(self);
    }

    /// Visits the atoms of every node.
    pub fn each_atom(&self, mut visit: impl FnMut(Atom)) {
        self.walk(&mut |term| term.operands(|atom| visit(*atom)));
    }

    pub fn replace_atoms(&mut self, mut replacement: impl FnMut(Atom) -> Option<Atom>) {
        self.rewrite(&mut |term| term.operands_mut(|atom| *atom = replacement(*atom).unwrap_or(*atom)));
    }

    /// Whether any node passes the test.
    pub fn any(&self, test: &mut impl FnMut(&Term) -> bool) -> bool {
        let mut found = test(self);
        self.children(|child, _| found = found || child.any(test));
        found
    }

    /// Whether any of this node's own atoms passes the test.
    pub fn has_operand(&self, mut test: impl FnMut(Atom) -> bool) -> bool {
        let mut found = false;
        self.operands(|atom| found = found || test(*atom));
        found
    }

    pub fn mentions(&self, vars: &VarSet) -> bool {
        self.any(&mut |term| term.has_operand(|atom| atom.var().is_some_and(|var| vars.contains(&var.id))))
    }

    /// How many times it mentions each variable.
    pub fn mention_counts(&self) -> FxHashMap<u32, usize> {
        let mut counts = FxHashMap::default();
        self.each_atom(|atom| {
            if let Atom::Var(var) = atom {
                *counts.entry(var.id).or_default() += 1;
            }
        });
        counts
    }

    /// The variables whose suspensions it starts as processes.
    pub fn spawned_vars(&self) -> VarSet {
        let mut spawned = VarSet::default();
        self.walk(&mut |term| {
            if let Term::Spawn(_, Atom::Var(var), _) = term {
                spawned.insert(var.id);
            }
        });
        spawned
    }

    /// In order of first use. Labels are not among them.
    pub fn free_vars(&self) -> Vec<Var> {
        let mut seen = VarSet::default();
        let mut free = Vec::new();
        self.walk(&mut |term| {
            term.operands(|atom| free.extend(atom.var().filter(|var| seen.insert(var.id))));
            term.binders(|var| {
                seen.insert(var.id);
            });
        });
        free
    }

    /// Gives every variable that the term binds a new number.
    pub fn freshen(&mut self, supply: &mut Supply) {
        self.rename(supply, &mut FxHashMap::default());
    }

    pub fn fresh_copy(&self, supply: &mut Supply) -> Term {
        let mut copy = self.clone();
        copy.freshen(supply);
        copy
    }

    fn rename(&mut self, supply: &mut Supply, renamed: &mut FxHashMap<u32, u32>) {
        let update = |var: &mut Var| var.id = renamed.get(&var.id).copied().unwrap_or(var.id);
        self.operands_mut(|atom| {
            if let Atom::Var(var) = atom {
                update(var);
            }
        });
        if let Term::Jump(label, _) = self {
            update(label);
        }
        self.binders_mut(|var| {
            let old = std::mem::replace(var, supply.like(*var));
            renamed.insert(old.id, var.id);
        });
        self.children_mut(|child, _| child.rename(supply, renamed));
    }
}

impl Step {
    /// Visits the atoms of the step and of the terms in it.
    pub fn each_atom(&self, mut visit: impl FnMut(Atom)) {
        match self {
            Step::Let(_, bound) | Step::Bind(_, bound) => bound.each_atom(visit),
            Step::Rec(group) => {
                for (_, bound) in group.iter() {
                    bound.each_atom(&mut visit);
                }
            }
            Step::Joins(points) => {
                for point in points.iter() {
                    point.body.each_atom(&mut visit);
                }
            }
            Step::Unpack(atom, ..) | Step::Spawn(_, atom) => visit(*atom),
            Step::Fence | Step::Guarded => {}
        }
    }

    pub fn mentions(&self, vars: &VarSet) -> bool {
        let mut found = false;
        self.each_atom(|atom| found |= atom.var().is_some_and(|var| vars.contains(&var.id)));
        found
    }
}
