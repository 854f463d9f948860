//! The worker/wrapper split: a function becomes a worker on unboxed values, and a wrapper that the simplifier inlines.
//!
//! ```text
//! f = \x -> match eval x | I# n -> I# (n + 1)
//!     ==>
//! f = \x -> match eval x | I# n -> I# (worker n)    where worker = \n -> n + 1
//! ```
//!
//! `demand` and `cpr` say what can be unboxed. The pass also evaluates at once a binding that is sure to be needed, and
//! evaluates before a loop what every turn would.

use crate::cpr::{self, Flow, Flows, place_of};
use crate::demand::{self, Demand, Escape, Findings};
use crate::plan::Plan;
use crate::program::{Definition, Program};
use crate::term::{Atom, GlobalId, Step, Supply, Term, Var, atoms, is_number_box, selection, sequence};
use naira_core::constructor::Rep;
use naira_core::expr::Inline;

/// Turns the function into its wrapper and gives the worker, if there is anything to gain.
fn split(function: &mut Term, flow: &Flow, worker: Atom, supply: &mut Supply) -> Option<Term> {
    let Term::Lam(parameters, body) = function else { return None };
    let (mut plans, result_plans) = (flow.parameter_plans(), flow.result_plans());
    if plans.iter().all(|plan| plan.width() == 0) {
        // Without a parameter it would be a constant.
        plans[0] = Plan::Keep;
    }
    if plans.iter().chain(&result_plans).all(|plan| *plan == Plan::Keep) {
        return None;
    }
    let results = |supply: &mut Supply| flow.results.iter().map(|shape| supply.fresh(shape.rep)).collect::<Vec<_>>();
    let unboxes = result_plans.iter().any(|plan| *plan != Plan::Keep);

    let (entry, worker_parameters) = Plan::repack_all(&plans, parameters, supply);
    let mut inner = body.take();
    if unboxes {
        let results = results(supply);
        let (steps, pieces) = Plan::unpack_all(&result_plans, &atoms(&results), supply);
        inner = Term::bind(results, inner, sequence(steps, Term::Return(pieces)));
    }

    *parameters = supply.all_like(parameters);
    let (steps, arguments) = Plan::unpack_all(&plans, &atoms(parameters), supply);
    let mut call = Term::App(worker, arguments);
    if unboxes {
        let results = results(supply);
        let (steps, pieces) = Plan::repack_all(&result_plans, &results, supply);
        call = Term::bind(pieces, call, sequence(steps, Term::Return(atoms(&results))));
    }
    **body = sequence(steps, call);
    Some(Term::lam(worker_parameters, sequence(entry, inner)))
}

fn worker_pragma(inline: Inline) -> Inline {
    if inline == Inline::Never { Inline::Never } else { Inline::Auto }
}

struct Splitter<'a> {
    id: GlobalId,
    findings: &'a Findings,
    flows: &'a Flows,
    supply: &'a mut Supply,
}

impl Splitter<'_> {
    fn local(&mut self, var: &mut Var, bound: &mut Term) -> Option<(Var, Term)> {
        let flow = self.flows.get((self.id, Some(var.id)))?;
        let name = Var { inline: worker_pragma(var.inline), ..self.supply.named(var.name, Rep::Value) };
        let worker = split(bound, flow, name.atom(), self.supply)?;
        var.inline = Inline::Always;
        Some((name, worker))
    }

    /// Evaluates and opens the variables that a loop takes from outside. The simplifier then finds them ready.
    fn invariants(&mut self, function: Var, opens_records: bool) -> Vec<Step> {
        fn readable(demand: &Demand, opens_records: bool) -> Demand {
            let opened = demand.fields.as_ref().filter(|(con, _)| opens_records || is_number_box(*con));
            let fields =
                opened.map(|(con, all)| (*con, all.iter().map(|field| readable(field, opens_records)).collect()));
            Demand { escape: Escape::None, fields, ..demand.clone() }
        }
        let mut steps = Vec::new();
        for (var, demand) in self.findings.invariants.get(&function.id).into_iter().flatten() {
            let plan = Plan::new(var.rep, &readable(demand, opens_records), false);
            plan.unpack(var.atom(), self.supply, &mut steps, &mut Vec::new());
        }
        steps
    }

    fn rewrite(&mut self, term: &mut Term) {
        let mut before = Vec::new();
        match term {
            Term::Let(var, bound, _) if bound.is_value() => {
                before.extend(self.local(var, bound).map(|(v, t)| Step::Let(v, t)))
            }
            Term::Let(var, bound, _) => {
                // See "Selections stay put".
                let test = if selection(bound).is_some() { Demand::is_prompt } else { Demand::is_needed };
                let is_needed = self.findings.demands.get(&var.id).is_some_and(test);
                if is_needed && !self.findings.spawned.contains(&var.id) {
                    let value = self.supply.named(var.name, Rep::Value);
                    before.push(Step::Bind(vec![value], std::mem::replace(bound, Term::of(value.atom()))));
                }
            }
            Term::Rec(group, _) => {
                before.extend(group.iter().flat_map(|(var, _)| self.invariants(*var, false)));
                let workers: Vec<_> = group.iter_mut().filter_map(|(var, bound)| self.local(var, bound)).collect();
                group.extend(workers);
            }
            Term::Join(point, _) => {
                before = self.invariants(point.label, true);
                let plans = self.flows[(self.id, Some(point.label.id))].parameter_plans();
                let (entry, parameters) = Plan::repack_all(&plans, &point.parameters, self.supply);
                point.parameters = parameters;
                point.body = sequence(entry, point.body.take());
            }
            Term::Jump(label, arguments) => {
                let plans = self.flows[(self.id, Some(label.id))].parameter_plans();
                (before, *arguments) = Plan::unpack_all(&plans, arguments, self.supply);
            }
            Term::Bind(vars, bound, body) => {
                let Term::App(function, arguments) = &**bound else { return };
                let Some(flow) = place_of(self.id, *function).and_then(|place| self.flows.get(place)) else { return };
                let shapes = flow.results_of_call(arguments.len());
                for (var, _) in
                    vars.iter_mut().zip(shapes).filter(|(var, shape)| (var.rep, shape.rep) == (Rep::Lazy, Rep::Value))
                {
                    let lazy = std::mem::replace(var, self.supply.named(var.name, Rep::Value));
                    **body = Term::lazy(lazy, Term::of(var.atom()), body.take());
                }
            }
            _ => {}
        }
        *term = sequence(before, term.take());
    }
}

pub fn split_all(program: &mut Program) {
    let findings = demand::analyse(program);
    let flows = cpr::analyse(program, &findings);
    program.each(|id, definition| {
        let mut splitter =
            Splitter { id, findings: &findings[id.0 as usize], flows: &flows, supply: &mut definition.supply };
        definition.body.rewrite(&mut |term| splitter.rewrite(term));
    });
    for id in program.ids() {
        let Some(flow) = flows.get((id, None)) else { continue };
        let worker = Atom::Global(GlobalId(program.len() as u32), Rep::Value);
        let Definition { name, position, inline, optimisations, body, supply, .. } = &mut program[id];
        if let Some(body) = split(body, flow, worker, supply) {
            let (name, position, optimisations, supply) = (*name, *position, *optimisations, supply.clone());
            let inline = worker_pragma(std::mem::replace(inline, Inline::Always));
            program.add(Definition { name, position, inline, annotated: false, optimisations, body, supply });
        }
    }
}
