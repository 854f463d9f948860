//! How a parameter or result crosses from a wrapper to its worker.

use crate::demand::{Demand, Escape};
use crate::term::{Atom, Step, Supply, Term, Var, atoms, is_number_box};
use naira_core::constructor::{Con, Rep};

/// The most words that one value is spread over.
const MAX_WIDTH: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Plan {
    Keep,
    Drop,
    /// The caller evaluates it.
    Evaluate,
    /// The caller evaluates it and passes the fields.
    Unpack(Con, Vec<Plan>),
}

pub fn is_product(con: Con) -> bool {
    con.family.len() == 1 && (1..=MAX_WIDTH).contains(&con.fields.len())
}

impl Plan {
    pub fn fields_of(con: Con) -> Plan {
        Plan::Unpack(con, vec![Plan::Keep; con.fields.len()])
    }

    /// For a place of this `Rep`. `evaluated` says that what is put there is always a value.
    pub fn new(rep: Rep, demand: &Demand, evaluated: bool) -> Plan {
        let whole = if rep == Rep::Lazy && (evaluated || demand.is_prompt()) { Plan::Evaluate } else { Plan::Keep };
        match &demand.fields {
            _ if rep == Rep::World => Plan::Keep,
            _ if !demand.used => Plan::Drop,
            _ if !(rep == Rep::Value || evaluated || demand.is_needed()) || !rep.is_reference() => Plan::Keep,
            Some((con, fields)) if is_number_box(*con) || is_product(*con) && demand.escape < Escape::Stored => {
                let plans = con.fields.iter().zip(fields.iter()).map(|(&rep, demand)| Plan::new(rep, demand, false));
                Some(Plan::Unpack(*con, plans.collect())).filter(|plan| plan.width() <= MAX_WIDTH).unwrap_or(whole)
            }
            _ => whole,
        }
    }

    pub fn width(&self) -> usize {
        match self {
            Plan::Keep | Plan::Evaluate => 1,
            Plan::Drop => 0,
            Plan::Unpack(_, fields) => fields.iter().map(Plan::width).sum(),
        }
    }

    /// How many constructors it opens.
    pub fn size(&self) -> usize {
        if let Plan::Unpack(_, fields) = self { 1 + fields.iter().map(Plan::size).sum::<usize>() } else { 0 }
    }

    /// Whether the other opens every constructor that this does.
    pub fn is_part_of(&self, other: &Plan) -> bool {
        match (self, other) {
            (Plan::Unpack(a, ours), Plan::Unpack(b, theirs)) => {
                a == b && ours.iter().zip(theirs).all(|(ours, theirs)| ours.is_part_of(theirs))
            }
            _ => *self == Plan::Keep,
        }
    }

    /// Takes the atom apart into `pieces`.
    pub fn unpack(&self, mut atom: Atom, supply: &mut Supply, steps: &mut Vec<Step>, pieces: &mut Vec<Atom>) {
        if matches!(self, Plan::Evaluate | Plan::Unpack(..)) && atom.rep() == Rep::Lazy {
            let value = supply.fresh(Rep::Value);
            steps.push(Step::Bind(vec![value], Term::Eval(atom)));
            atom = value.atom();
        }
        match self {
            Plan::Keep | Plan::Evaluate => pieces.push(atom),
            Plan::Drop => {}
            Plan::Unpack(con, plans) => {
                let fields = supply.fields(*con);
                steps.push(Step::Unpack(atom, *con, fields.clone()));
                for (plan, field) in plans.iter().zip(atoms(&fields)) {
                    plan.unpack(field, supply, steps, pieces);
                }
            }
        }
    }

    /// Makes variables for the pieces, and binds the variable from them.
    pub fn repack(&self, var: Var, supply: &mut Supply, steps: &mut Vec<Step>, pieces: &mut Vec<Var>) {
        let bound = match self {
            Plan::Keep => return pieces.push(var),
            Plan::Evaluate => {
                let value = supply.named(var.name, Rep::Value);
                pieces.push(value);
                Term::of(value.atom())
            }
            Plan::Drop => Term::of(match var.rep {
                Rep::Int => Atom::Int(0),
                Rep::Double => Atom::Double(0),
                _ => Atom::UNIT,
            }),
            Plan::Unpack(con, plans) => {
                let fields: Vec<Var> = con.fields.iter().map(|&rep| supply.named(var.name, rep)).collect();
                for (plan, &field) in plans.iter().zip(&fields) {
                    plan.repack(field, supply, steps, pieces);
                }
                Term::Con(*con, atoms(&fields))
            }
        };
        steps.push(Step::Let(var, bound));
    }

    pub fn unpack_all(plans: &[Plan], values: &[Atom], supply: &mut Supply) -> (Vec<Step>, Vec<Atom>) {
        let (mut steps, mut pieces) = (Vec::new(), Vec::new());
        for (plan, &atom) in plans.iter().zip(values) {
            plan.unpack(atom, supply, &mut steps, &mut pieces);
        }
        (steps, pieces)
    }

    pub fn repack_all(plans: &[Plan], vars: &[Var], supply: &mut Supply) -> (Vec<Step>, Vec<Var>) {
        let (mut steps, mut pieces) = (Vec::new(), Vec::new());
        for (plan, &var) in plans.iter().zip(vars) {
            plan.repack(var, supply, &mut steps, &mut pieces);
        }
        (steps, pieces)
    }
}
