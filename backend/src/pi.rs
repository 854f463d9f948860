//! The π-calculus IR: a program is a set of replicated receivers, and an expression is a process that sends its
//! value on a result channel. Sends are asynchronous, so only a receive has a continuation.
//!
//! Processes are kept in a standard form, in which each restriction stands beside the one agent that receives on
//! the new name. Nothing here is a call, a return, a jump or a loop: `analysis::channels` decides that from how
//! each channel is used.

mod fold;
mod print;
mod split;
mod translate;
mod traverse;

pub use naira_core::lifted::{Atom, FunctionId as ServiceId, Site, SiteId, Static, StaticId, Var};
pub use translate::translate;

use naira_core::Symbol;
use naira_core::constructor::{Con, Rep};
use naira_core::primitive::Primitive;
use naira_core::span::Position;

/// The most arguments in one request to an unknown function.
pub const MAX_ARITY: usize = 127;

/// A channel that is never stored, and so never outlives its service. Numbers are dense in each service.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Channel(pub u32);

impl Channel {
    /// `o`: the channel on which the service was asked to answer.
    pub const RESULT: Channel = Channel(0);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Process {
    /// `0`.
    Stop,
    /// `c!(values)`.
    Send(Channel, Vec<Atom>),
    /// `server!(arguments, reply)`: a send that passes a channel on, for the answer.
    Request { server: Server, arguments: Vec<Atom>, reply: Channel },
    /// `new c. (sender | c?(parameters). body)`.
    Restrict { sender: Box<Process>, receiver: Box<Receiver> },
    /// `new x y. (cell(x) | cell(y) | rest)`, where the cells may name one another.
    Store { cells: Vec<(Var, Cell)>, rest: Box<Process> },
    /// `x!_ | rest`: asks a suspension for a value that nobody waits for.
    Spawn { site: SiteId, suspension: Atom, rest: Box<Process> },
    /// `new t. (t!() | t?(). new x. (bind(x, call) | x!_ | t'!x) | rest)`: any PE may take the token `t`, and so start
    /// the process. Every path through `rest` that answers comes to the offer's `Claim`.
    Offer { offer: Offer, rest: Box<Process> },
    /// `t?(). kept + t'?(suspension). taken`: races the other PEs for the offer's token.
    Claim { offer: Offer, kept: Box<Process>, suspension: Var, taken: Box<Process> },
    /// `[subject = K(fields)] P + ...`. Without a default, one of the arms matches.
    Match { subject: Atom, arms: Vec<Arm>, default: Option<Box<Process>> },
    /// `[subject = n] P + ...`, on an unboxed `Int`.
    Switch { subject: Atom, arms: Vec<(i64, Process)>, default: Box<Process> },
}

/// The subject of a `Request`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Server {
    Service(ServiceId),
    /// A function that is known only at run time. It may still be a suspension.
    Function(Atom),
    /// A reference, which answers with its weak head normal form. It takes no arguments.
    Reference(Atom),
    Primitive(Primitive),
}

/// `c?(parameters). body`, or `*c?(parameters). body` if it is replicated. Only then may the body send on `c`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Receiver {
    pub channel: Channel,
    pub replicated: bool,
    pub parameters: Vec<Var>,
    pub body: Process,
}

/// The agent that serves a name `x` which may be stored or sent, and so lives in the heap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    /// `store(x, K(fields)) = *x?r. r!K(fields)`.
    Data(Con, Vec<Atom>),
    /// `*x?(more, r). f!(captured, more, r)`.
    Close(ServiceId, Vec<Atom>),
    /// `bind(x, f!(arguments)) = x?r. new n. (f!(arguments, n) | n?v. (r!v | store(x, v)))`. If it is not `shared`, it
    /// is asked at most once, and is just `x?r. f!(arguments, r)`.
    Bind { service: ServiceId, arguments: Vec<Atom>, shared: bool },
    /// A `bind` of one field of `of`.
    Select { con: Con, field: u32, of: Atom },
}

/// The call that an annotation offers to other PEs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Offer {
    /// Names the token. It comes from the same supply as channels.
    pub token: Channel,
    pub site: SiteId,
    pub service: ServiceId,
    pub arguments: Vec<Atom>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arm {
    pub con: Con,
    pub fields: Vec<Option<Var>>,
    pub body: Process,
}

/// `*f?(parameters, o). body`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Service {
    pub name: Symbol,
    pub position: Option<Position>,
    pub parameters: Vec<Var>,
    /// What `o` carries.
    pub results: Vec<Rep>,
    /// How many channels the body names, `o` included.
    pub channels: u32,
    pub body: Process,
}

/// The parallel composition of every service and static cell with `main!(world, _)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Program {
    pub services: Vec<Service>,
    pub statics: Vec<Static>,
    pub sites: Vec<Site>,
    pub main: Atom,
    /// Makes the exceptions that the runtime raises itself.
    pub runtime_exception: Atom,
}

impl Program {
    pub fn service(&self, id: ServiceId) -> &Service {
        &self.services[id.0 as usize]
    }
}
