//! The parts of a process, for passes that treat most forms alike.

use super::{Atom, Cell, Channel, Process, Server, ServiceId, Var};

/// Defines a method twice, once for each kind of borrow.
macro_rules! parts {
    ($shared:ident, $unique:ident) => {
        parts!(@ $shared, iter,);
        parts!(@ $unique, iter_mut, mut);
    };
    (@ $name:ident, $iter:ident, $($mut:tt)?) => {
        /// The processes directly inside this one, in reading order.
        pub fn $name(& $($mut)? self) -> Vec<& $($mut)? Process> {
            match self {
                Process::Stop | Process::Send(..) | Process::Request { .. } => vec![],
                Process::Restrict { sender, receiver } => vec![sender, & $($mut)? receiver.body],
                Process::Store { rest, .. } | Process::Spawn { rest, .. } | Process::Offer { rest, .. } => vec![rest],
                Process::Claim { kept, taken, .. } => vec![kept, taken],
                Process::Match { arms, default, .. } => {
                    let default = default.$iter().map(|body| & $($mut)? **body);
                    arms.$iter().map(|arm| & $($mut)? arm.body).chain(default).collect()
                }
                Process::Switch { arms, default, .. } => {
                    arms.$iter().map(|(_, body)| body).chain([& $($mut)? **default]).collect()
                }
            }
        }
    };
}

impl Cell {
    /// The values that the cell holds.
    pub fn atoms(&self) -> &[Atom] {
        match self {
            Cell::Data(_, atoms) | Cell::Close(_, atoms) | Cell::Bind { arguments: atoms, .. } => atoms,
            Cell::Select { of, .. } => std::slice::from_ref(of),
        }
    }

    fn atoms_mut(&mut self) -> &mut [Atom] {
        match self {
            Cell::Data(_, atoms) | Cell::Close(_, atoms) | Cell::Bind { arguments: atoms, .. } => atoms,
            Cell::Select { of, .. } => std::slice::from_mut(of),
        }
    }
}

/// All but the walks look only at the process itself, and not at those inside it.
impl Process {
    parts!(children, children_mut);

    /// Visits this process and every process inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Process)) {
        let mut pending = vec![self];
        while let Some(process) = pending.pop() {
            visit(process);
            pending.extend(process.children().into_iter().rev());
        }
    }

    pub(super) fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Process)) {
        visit(self);
        for child in self.children_mut() {
            child.walk_mut(visit);
        }
    }

    /// The values that it reads. A claim reads none: its offer has.
    pub fn atoms(&self) -> Vec<Atom> {
        match self {
            Process::Stop | Process::Restrict { .. } | Process::Claim { .. } => vec![],
            Process::Request { server: Server::Function(atom) | Server::Reference(atom), arguments, .. } => {
                std::iter::once(atom).chain(arguments).copied().collect()
            }
            Process::Send(_, atoms) | Process::Request { arguments: atoms, .. } => atoms.clone(),
            Process::Store { cells, .. } => cells.iter().flat_map(|(_, cell)| cell.atoms()).copied().collect(),
            Process::Offer { offer, .. } => offer.arguments.clone(),
            Process::Spawn { suspension: atom, .. }
            | Process::Match { subject: atom, .. }
            | Process::Switch { subject: atom, .. } => vec![*atom],
        }
    }

    /// Every value that it names.
    pub(super) fn atoms_mut(&mut self) -> Vec<&mut Atom> {
        match self {
            Process::Stop | Process::Restrict { .. } => vec![],
            Process::Request { server: Server::Function(atom) | Server::Reference(atom), arguments, .. } => {
                std::iter::once(atom).chain(arguments).collect()
            }
            Process::Send(_, atoms) | Process::Request { arguments: atoms, .. } => atoms.iter_mut().collect(),
            Process::Store { cells, .. } => cells.iter_mut().flat_map(|(_, cell)| cell.atoms_mut()).collect(),
            Process::Offer { offer, .. } | Process::Claim { offer, .. } => offer.arguments.iter_mut().collect(),
            Process::Spawn { suspension: atom, .. }
            | Process::Match { subject: atom, .. }
            | Process::Switch { subject: atom, .. } => vec![atom],
        }
    }

    /// The variables that it binds.
    pub(super) fn binders_mut(&mut self) -> Vec<&mut Var> {
        match self {
            Process::Restrict { receiver, .. } => receiver.parameters.iter_mut().collect(),
            Process::Store { cells, .. } => cells.iter_mut().map(|(var, _)| var).collect(),
            Process::Claim { suspension, .. } => vec![suspension],
            Process::Match { arms, .. } => arms.iter_mut().flat_map(|arm| arm.fields.iter_mut().flatten()).collect(),
            _ => vec![],
        }
    }

    /// The channel or token that it binds or uses.
    pub(super) fn channel_mut(&mut self) -> Option<&mut Channel> {
        match self {
            Process::Send(channel, _) | Process::Request { reply: channel, .. } => Some(channel),
            Process::Restrict { receiver, .. } => Some(&mut receiver.channel),
            Process::Offer { offer, .. } | Process::Claim { offer, .. } => Some(&mut offer.token),
            _ => None,
        }
    }

    /// Each service that it names, with the first arguments that it gives it.
    pub(super) fn services_mut(&mut self) -> Vec<(&mut ServiceId, &mut Vec<Atom>)> {
        match self {
            Process::Request { server: Server::Service(service), arguments, .. } => vec![(service, arguments)],
            Process::Offer { offer, .. } | Process::Claim { offer, .. } => {
                vec![(&mut offer.service, &mut offer.arguments)]
            }
            Process::Store { cells, .. } => {
                let named = cells.iter_mut().filter_map(|(_, cell)| match cell {
                    Cell::Close(service, arguments) | Cell::Bind { service, arguments, .. } => {
                        Some((service, arguments))
                    }
                    Cell::Data(..) | Cell::Select { .. } => None,
                });
                named.collect()
            }
            _ => vec![],
        }
    }
}
