//! Which services, statics and entries the program can reach.

use crate::pi::{Atom, Cell, MAX_ARITY, Offer, Process, Program, Server, ServiceId, Static, StaticId};
use std::collections::BTreeSet;

/// The code that a heap object's header names: it unpacks the object and runs a service. Every object with the same
/// service, kind and number of captured values shares one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub service: ServiceId,
    pub kind: EntryKind,
    pub captured: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum EntryKind {
    Function,
    /// A suspension that is overwritten with its value.
    Shared,
    /// A suspension that is entered at most once.
    Once,
    /// A top-level suspension. Its one word is the address of the static, which holds the arguments.
    Constant,
}

impl Entry {
    pub fn of_cell(cell: &Cell) -> Option<Entry> {
        let (service, kind) = match *cell {
            Cell::Close(service, _) => (service, EntryKind::Function),
            Cell::Bind { service, shared: true, .. } => (service, EntryKind::Shared),
            Cell::Bind { service, shared: false, .. } => (service, EntryKind::Once),
            Cell::Data(..) | Cell::Select { .. } => return None,
        };
        Some(Entry { service, kind, captured: cell.atoms().len() })
    }

    pub fn of_offer(offer: &Offer) -> Entry {
        Entry { service: offer.service, kind: EntryKind::Shared, captured: offer.arguments.len() }
    }

    pub fn of_static(object: &Static) -> Option<Entry> {
        match *object {
            Static::Function(service) => Some(Entry { service, kind: EntryKind::Function, captured: 0 }),
            Static::Constant { function, ref arguments, .. } => {
                Some(Entry { service: function, kind: EntryKind::Constant, captured: arguments.len() })
            }
            Static::Con(..) | Static::Integer(_) | Static::Text(_) => None,
        }
    }

    /// How many arguments the entry takes.
    pub fn arity(self, program: &Program) -> usize {
        match self.kind {
            EntryKind::Function => (program.service(self.service).parameters.len() - self.captured).min(MAX_ARITY),
            _ => 0,
        }
    }

    /// If one call cannot bring all that the service lacks: the entry of the function object that this one answers with.
    pub fn successor(self, program: &Program) -> Option<Entry> {
        let captured = self.captured + self.arity(program);
        let partial = self.kind == EntryKind::Function && captured < program.service(self.service).parameters.len();
        partial.then_some(Entry { captured, ..self })
    }
}

#[derive(Default)]
pub struct Reached {
    pub services: BTreeSet<ServiceId>,
    pub statics: BTreeSet<StaticId>,
    pub entries: BTreeSet<Entry>,
}

enum Item {
    Service(ServiceId),
    Entry(Entry),
    Atom(Atom),
}

impl Reached {
    pub fn of(program: &Program) -> Reached {
        let mut reached = Reached::default();
        let mut pending = vec![Item::Atom(program.main), Item::Atom(program.runtime_exception)];
        while let Some(item) = pending.pop() {
            match item {
                Item::Service(id) if reached.services.insert(id) => {
                    program.service(id).body.walk(&mut |process| named_by(process, &mut pending));
                }
                Item::Entry(entry) if reached.entries.insert(entry) => {
                    pending.push(entry.successor(program).map_or(Item::Service(entry.service), Item::Entry));
                }
                Item::Atom(Atom::Static(id)) if reached.statics.insert(id) => {
                    let object = &program.statics[id.0 as usize];
                    pending.extend(Entry::of_static(object).map(Item::Entry));
                    if let Static::Con(_, atoms) | Static::Constant { arguments: atoms, .. } = object {
                        pending.extend(atoms.iter().copied().map(Item::Atom));
                    }
                }
                _ => {}
            }
        }
        reached
    }

    pub fn entries_of(&self, service: ServiceId) -> impl Iterator<Item = Entry> {
        let first = Entry { service, kind: EntryKind::Function, captured: 0 };
        self.entries.range(first..).copied().take_while(move |entry| entry.service == service)
    }
}

fn named_by(process: &Process, items: &mut Vec<Item>) {
    items.extend(process.atoms().into_iter().filter(|atom| matches!(atom, Atom::Static(_))).map(Item::Atom));
    match process {
        Process::Request { server: Server::Service(id), .. } => items.push(Item::Service(*id)),
        Process::Store { cells, .. } => {
            items.extend(cells.iter().filter_map(|(_, cell)| Entry::of_cell(cell)).map(Item::Entry));
        }
        Process::Offer { offer, .. } => items.push(Item::Entry(Entry::of_offer(offer))),
        _ => {}
    }
}
