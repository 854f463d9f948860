//! How a known call passes its arguments, to a service alone or to a member of a group. See the note on tail calls.

use super::Context;
use super::names::rust_type;
use crate::pi::{Atom, Service, ServiceId, Var};
use naira_core::constructor::Rep;

/// The variables through which the members of a group pass their arguments: as many of each type as any member needs.
pub struct Carriers(pub Vec<(String, &'static str)>);

impl Carriers {
    /// The carrier of each parameter that is not `World`, with the parameter's index.
    pub fn assign(service: &Service) -> Vec<(usize, String)> {
        let mut counts = [0; 3];
        let carrier = |(index, var): (usize, &Var)| {
            let (sort, name) = match var.rep {
                Rep::Lazy | Rep::Value => (0, "reference"),
                Rep::Int => (1, "int"),
                Rep::Double => (2, "double"),
                Rep::World => return None,
            };
            counts[sort] += 1;
            Some((index, format!("{name}{}", counts[sort])))
        };
        service.parameters.iter().enumerate().filter_map(carrier).collect()
    }

    pub fn of(context: &Context, members: impl Iterator<Item = ServiceId>) -> Carriers {
        let mut carriers = Vec::new();
        for service in members.map(|id| context.program.service(id)) {
            let typed = |(index, name): (usize, String)| (name, rust_type(service.parameters[index].rep));
            carriers.extend(Carriers::assign(service).into_iter().map(typed));
        }
        carriers.sort();
        carriers.dedup();
        Carriers(carriers)
    }

    /// Those that are parameters of the group's function: what the members that are entered from outside need.
    pub fn incoming(context: &Context, group: &[ServiceId]) -> Carriers {
        let entered = |&id: &ServiceId| context.calls.is_called(id) || context.reached.entries_of(id).next().is_some();
        Carriers::of(context, group.iter().copied().filter(entered))
    }
}

pub fn zero(rust_type: &str) -> &'static str {
    if rust_type == "f64" { "0.0" } else { "0" }
}

impl Context<'_> {
    /// The expression that calls a service.
    pub fn call(&self, id: ServiceId, sp: &str, arguments: &[Atom]) -> String {
        let (service, group) = (self.program.service(id), self.calls.group(id));
        let assigned = Carriers::assign(service);
        let mut parts = vec!["pe".to_string(), sp.to_string()];
        if group.len() == 1 {
            parts.extend(assigned.iter().map(|&(index, _)| self.atom(arguments[index])));
        } else {
            parts.push(id.0.to_string());
            parts.extend(Carriers::incoming(self, group).0.iter().map(|(name, rust_type)| {
                let argument = assigned.iter().find(|(_, carrier)| carrier == name);
                argument.map_or_else(|| zero(rust_type).into(), |&(index, _)| self.atom(arguments[index]))
            }));
        }
        format!("{}({})", self.function(id), parts.join(", "))
    }
}
