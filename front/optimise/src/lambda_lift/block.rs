//! The control flow of one function.

use super::builder::Builder;
use super::closure::{Meaning, Scope};
use crate::term::{Arm, Atom, Pattern, Term};
use naira_core::constructor::{INT_BOX, Rep};
use naira_core::lifted::{self, Block, Label, Statement, Tail};
use naira_core::primitive::Primitive;

fn only(tail: Tail) -> Block {
    Block { statements: Vec::new(), tail }
}

impl Scope<'_, '_> {
    pub fn atom(&mut self, atom: Atom, builder: &mut Builder) -> lifted::Atom {
        let var = match atom {
            Atom::Var(var) if var.rep != Rep::World => var,
            Atom::Global(id, _) => return self.output.global(id),
            _ => return super::literal(atom).unwrap_or(lifted::Atom::World),
        };
        match self.meanings.get(&var.id).copied() {
            None => builder.get(var),
            Some(Meaning::Constant(atom)) => atom,
            Some(Meaning::Alias(atom)) => self.atom(atom, builder),
            Some(Meaning::Boxed(raw)) => {
                let call = Tail::Primitive(Primitive::BoxInt, vec![self.atom(raw, builder)]);
                let boxed = builder.fresh(var.name, Rep::Value);
                // Allocations that stand together share a heap check.
                let run = builder
                    .statements
                    .iter()
                    .rev()
                    .take(16)
                    .take_while(|s| matches!(s, Statement::Allocate(_)))
                    .count();
                builder.statements.insert(builder.statements.len() - run, Statement::Bind(vec![boxed], only(call)));
                lifted::Atom::Var(boxed)
            }
        }
    }

    pub fn atoms(&mut self, atoms: &[Atom], builder: &mut Builder) -> Vec<lifted::Atom> {
        atoms.iter().map(|&atom| self.atom(atom, builder)).collect()
    }

    pub fn block(&mut self, mut term: &Term, builder: &mut Builder) -> Block {
        let (outer, evaluated) = (std::mem::take(&mut builder.statements), builder.evaluated.len());
        while let Some(rest) = self.statement(term, builder) {
            term = rest;
        }
        let tail = self.tail(term, builder);
        builder.evaluated.truncate(evaluated);
        Block { statements: std::mem::replace(&mut builder.statements, outer), tail }
    }

    /// Writes the term's first statement, if it has one, and gives the rest.
    fn statement<'t>(&mut self, term: &'t Term, builder: &mut Builder) -> Option<&'t Term> {
        match term {
            Term::Let(var, bound, body) => {
                self.binding(*var, bound, builder);
                Some(body)
            }
            Term::Rec(group, body) => {
                self.group(&group.iter().map(|(var, bound)| (*var, bound)).collect::<Vec<_>>(), builder);
                Some(body)
            }
            Term::Bind(vars, bound, body) => {
                let block = self.block(bound, builder);
                let vars = builder.bind_all(vars);
                if let (Term::Eval(Atom::Var(source)), &[value]) = (&**bound, &vars[..]) {
                    builder.evaluated.push((source.id, value));
                }
                builder.push(Statement::Bind(vars, block));
                Some(body)
            }
            Term::Spawn(site, atom, body) => {
                let spawn = Statement::Spawn(self.output.site(*site), self.atom(*atom, builder));
                builder.push(spawn);
                Some(body)
            }
            Term::Fence(body) | Term::Guarded(body) => Some(body),
            Term::Match(subject, arms) => match arms.first()? {
                Arm { pattern: Pattern::Con(con, fields), body } if *con == *INT_BOX => {
                    let call = Tail::Primitive(Primitive::UnboxInt, vec![self.atom(*subject, builder)]);
                    let raw = builder.bind_all(fields);
                    builder.push(Statement::Bind(raw, only(call)));
                    Some(body)
                }
                Arm { pattern: Pattern::Any, body } => Some(body),
                _ => None,
            },
            _ => None,
        }
    }

    fn tail(&mut self, term: &Term, builder: &mut Builder) -> Tail {
        match term {
            Term::Return(atoms) => Tail::Return(self.atoms(atoms, builder)),
            Term::Eval(atom) => match self.atom(*atom, builder) {
                atom if self.output.rep(atom) == Rep::Lazy => Tail::Eval(atom),
                atom => Tail::Return(vec![atom]),
            },
            Term::App(function, arguments) => self.call(*function, arguments, builder),
            Term::Lam(..) | Term::Con(..) => Tail::Return(vec![self.value(term, builder)]),
            Term::Prim(Primitive::UnpackText, operands) if operands[1] == Atom::NIL => {
                Tail::Eval(self.constant(term, builder))
            }
            Term::Prim(primitive, operands) => Tail::Primitive(*primitive, self.atoms(operands, builder)),
            Term::Match(subject, arms) => self.branch(*subject, arms, builder),
            Term::Join(point, scope) => {
                let (label, parameters, loops) =
                    (Label(point.label.id), builder.bind_all(&point.parameters), point.loops);
                let (body, scope) = (self.block(&point.body, builder).into(), self.block(scope, builder).into());
                Tail::Join { label, parameters, loops, body, scope }
            }
            Term::Jump(label, arguments) => Tail::Jump(Label(label.id), self.atoms(arguments, builder)),
            Term::Latent(latent) => {
                let mut records = Vec::new();
                let (function, arguments) =
                    self.suspension(Some(latent.suspension.name), &latent.process, builder, &mut records);
                if !records.is_empty() {
                    builder.push(Statement::Allocate(records));
                }
                let (site, meanwhile) = (self.output.site(latent.site), self.block(&latent.meanwhile, builder));
                let (results, suspension) = (builder.bind_all(&latent.results), builder.bind(latent.suspension));
                let (kept, taken) = (self.block(&latent.kept, builder), self.block(&latent.taken, builder));
                Tail::Latent(Box::new(lifted::Latent {
                    site,
                    function,
                    arguments,
                    meanwhile,
                    results,
                    kept,
                    suspension,
                    taken,
                }))
            }
            _ => Tail::Unreachable,
        }
    }

    fn call(&mut self, function: Atom, arguments: &[Atom], builder: &mut Builder) -> Tail {
        let Some(known) = self.callee(function, arguments.len()) else {
            return Tail::Apply(self.atom(function, builder), self.atoms(arguments, builder));
        };
        let (first, rest) = arguments.split_at(known.arity);
        let call = Tail::Call(known.id, self.arguments(&known, first, builder));
        if rest.is_empty() {
            return call;
        }
        let result = builder.fresh("f".into(), Rep::Lazy);
        builder.push(Statement::Bind(vec![result], only(call)));
        Tail::Apply(lifted::Atom::Var(result), self.atoms(rest, builder))
    }

    fn branch(&mut self, subject: Atom, arms: &[Arm], builder: &mut Builder) -> Tail {
        let subject = self.atom(subject, builder);
        let (mut cons, mut ints, mut default) = (Vec::new(), Vec::new(), None);
        for Arm { pattern, body } in arms {
            let fields = builder.bind_all(pattern.vars());
            let body = self.block(body, builder);
            match pattern {
                Pattern::Con(con, _) => {
                    let used = builder.used.get_mut();
                    let fields = fields.into_iter().map(|field| used[field.id as usize].then_some(field)).collect();
                    cons.push(lifted::Arm { con: *con, fields, body });
                }
                Pattern::Int(number) => ints.push((*number, body)),
                Pattern::Any => default = Some(Box::new(body)),
            }
        }
        if !cons.is_empty() {
            return Tail::Match { subject, arms: cons, default };
        }
        match default.or_else(|| ints.pop().map(|(_, body)| Box::new(body))) {
            Some(default) => Tail::Switch { subject, arms: ints, default },
            None => Tail::Unreachable,
        }
    }
}
