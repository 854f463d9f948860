//! Checks the invariants that `term` states.

use crate::program::Program;
use crate::term::{Atom, Pattern, Term, Var, VarSet};
use naira_core::constructor::Rep;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

type Check = Result<(), String>;

struct Lint<'a> {
    program: &'a Program,
    bound: VarSet,
    /// The variables in scope, with their parameters if they are functions.
    scope: FxHashMap<u32, (Rep, &'a [Var])>,
    /// The labels that can be jumped to.
    labels: FxHashMap<u32, &'a [Var]>,
}

fn fit(atoms: &[Atom], places: impl ExactSizeIterator<Item = Rep>, what: &str) -> Check {
    let fits = |(atom, place): (&Atom, Rep)| atom.rep() == place || place == Rep::Lazy && atom.rep() == Rep::Value;
    let sound = atoms.len() == places.len() && atoms.iter().zip(places).all(fits);
    if sound { Ok(()) } else { Err(format!("{what} is given {atoms:?}")) }
}

impl<'a> Lint<'a> {
    fn declare(&mut self, var: Var, bound: Option<&'a Term>) -> Check {
        self.scope.insert(var.id, (var.rep, bound.map_or(&[], Term::parameters)));
        if self.bound.insert(var.id) { Ok(()) } else { Err(format!("{var:?} is bound twice")) }
    }

    fn under(&mut self, vars: &[Var], term: &'a Term) -> Check {
        vars.iter().try_for_each(|&var| self.declare(var, None))?;
        self.term(term)?;
        for var in vars.iter() {
            self.scope.remove(&var.id);
        }
        Ok(())
    }

    /// A term that is not in tail position.
    fn apart(&mut self, vars: &[Var], term: &'a Term) -> Check {
        let labels = std::mem::take(&mut self.labels);
        self.under(vars, term)?;
        self.labels = labels;
        Ok(())
    }

    /// Checks an atom, and gives its parameters.
    fn atom(&self, atom: Atom) -> Result<&'a [Var], String> {
        let (rep, parameters) = match atom {
            Atom::Var(var) => *self.scope.get(&var.id).ok_or_else(|| format!("{var:?} is not in scope"))?,
            Atom::Global(id, _) => {
                let body = &self.program[id].body;
                (if body.is_value() { Rep::Value } else { Rep::Lazy }, body.parameters())
            }
            _ => (atom.rep(), &[][..]),
        };
        let sound = atom.rep() == rep || atom.rep() == Rep::Lazy && rep == Rep::Value;
        if sound { Ok(parameters) } else { Err(format!("{atom:?} was bound as {rep:?}")) }
    }

    fn term(&mut self, term: &'a Term) -> Check {
        let mut operands = Vec::new();
        term.operands(|&atom| operands.push(atom));
        for (index, &atom) in operands.iter().enumerate() {
            let parameters = self.atom(atom)?;
            let given = if index == 0 && matches!(term, Term::App(..)) { &operands[1..] } else { &[] };
            match given.get(..parameters.len()) {
                Some(given) => fit(given, parameters.iter().map(|var| var.rep), "a function")?,
                None if parameters.iter().all(|var| matches!(var.rep, Rep::Lazy | Rep::World)) => {}
                None => return Err(format!("the worker {atom:?} is not called")),
            }
        }
        match term {
            Term::Lam(parameters, body) => self.apart(parameters, body),
            Term::Con(con, fields) => fit(fields, con.fields.iter().copied(), &con.name),
            Term::Prim(row, operands) => {
                fit(operands, row.operands().collect::<Vec<_>>().into_iter(), row.signature().name)
            }
            Term::Let(var, bound, body) => {
                self.apart(&[], bound)?;
                self.declare(*var, Some(bound))?;
                self.term(body).map(|()| _ = self.scope.remove(&var.id))
            }
            Term::Rec(group, body) => {
                group.iter().try_for_each(|(var, bound)| self.declare(*var, Some(bound)))?;
                group.iter().try_for_each(|(_, bound)| self.apart(&[], bound))?;
                self.term(body)?;
                for (var, _) in group {
                    self.scope.remove(&var.id);
                }
                Ok(())
            }
            Term::Bind(vars, bound, body) => self.apart(&[], bound).and_then(|()| self.under(vars, body)),
            Term::Match(subject, arms) => arms.iter().try_for_each(|arm| {
                match arm.pattern {
                    Pattern::Con(con, _) => fit(&[*subject], [Rep::Value].into_iter(), &con.name)?,
                    Pattern::Int(_) => fit(&[*subject], [Rep::Int].into_iter(), "a switch")?,
                    Pattern::Any => {}
                }
                self.under(arm.pattern.vars(), &arm.body)
            }),
            Term::Join(point, scope) => {
                self.labels.extend(point.loops.then_some((point.label.id, &point.parameters[..])));
                self.under(&point.parameters, &point.body)?;
                self.labels.insert(point.label.id, &point.parameters);
                self.term(scope).map(|()| _ = self.labels.remove(&point.label.id))
            }
            Term::Jump(label, arguments) => {
                let parameters = self.labels.get(&label.id).ok_or_else(|| format!("{label:?} cannot be jumped to"))?;
                fit(arguments, parameters.iter().map(|var| var.rep), "a join point")
            }
            Term::Spawn(_, _, body) | Term::Fence(body) | Term::Guarded(body) => self.term(body),
            Term::Latent(latent) => {
                self.apart(&[], &latent.process)?;
                self.apart(&[], &latent.meanwhile)?;
                latent.results.iter().try_for_each(|&var| self.declare(var, None))?;
                self.term(&latent.kept)?;
                self.under(&[latent.suspension], &latent.taken)
            }
            Term::Return(_) | Term::Eval(_) | Term::App(..) | Term::Literal(_) | Term::Unreachable => Ok(()),
        }
    }
}

pub fn lint(program: &Program) -> Check {
    let fault = program.definitions().find_map_first(|definition| {
        let (bound, scope, labels) = Default::default();
        let message = Lint { program, bound, scope, labels }.term(&definition.body).err()?;
        Some(format!("in {}: {message}", definition.name))
    });
    fault.map_or(Ok(()), Err)
}
