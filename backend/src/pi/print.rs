//! Processes as text, for `--emit=pi`.
//!
//! A restriction and a receive both reach as far as their indentation does, which saves the brackets.

use super::{Atom, Cell, Channel, Offer, Process, Program, Receiver, Server, ServiceId, SiteId, Static, Var};
use naira_core::constructor::Con;
use std::fmt::{self, Display, Formatter};

/// Deeper processes are indented no further, so that the text stays linear in the size of the program.
const MAX_INDENT: usize = 40;

impl Display for Channel {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if *self == Channel::RESULT { out.write_str("o") } else { write!(out, "c{}", self.0) }
    }
}

impl Display for Program {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { program: self, out };
        for (index, service) in self.services.iter().enumerate() {
            if let Some(position) = service.position {
                printer.line(0, format_args!("-- {position}"))?;
            }
            let name = printer.name(ServiceId(index as u32));
            printer.line(0, format_args!("*{name}?{}.", tuple(&service.parameters, &["o"])))?;
            printer.process(1, &service.body)?;
            printer.line(0, "")?;
        }
        for (index, object) in self.statics.iter().enumerate() {
            printer.line(0, printer.static_cell(&format!("${index}"), object))?;
        }
        printer.line(0, format_args!("{}!(world, _)", self.main))
    }
}

fn tuple(items: &[impl Display], more: &[&str]) -> String {
    let items = items.iter().map(ToString::to_string).chain(more.iter().map(ToString::to_string));
    format!("({})", items.collect::<Vec<_>>().join(", "))
}

fn data(con: Con, fields: &[impl Display]) -> String {
    if fields.is_empty() { con.name.to_string() } else { format!("{}{}", con.name, tuple(fields, &[])) }
}

struct Printer<'a, 'out> {
    program: &'a Program,
    out: &'a mut Formatter<'out>,
}

impl Printer<'_, '_> {
    fn line(&mut self, depth: usize, text: impl Display) -> fmt::Result {
        writeln!(self.out, "{:width$}{text}", "", width = 2 * depth.min(MAX_INDENT))
    }

    fn name(&self, id: ServiceId) -> String {
        format!("{}@{}", self.program.service(id).name, id.0)
    }

    fn site(&self, site: SiteId) -> String {
        format!("{{- {} -}}", self.program.sites[site.0 as usize].position)
    }

    fn bind(&self, name: &str, service: ServiceId, arguments: &[Atom]) -> String {
        format!("bind({name}, {}!{})", self.name(service), tuple(arguments, &[]))
    }

    fn close(&self, name: &str, service: ServiceId, captured: &[Atom]) -> String {
        format!("(*{name}?(..., r). {}!{})", self.name(service), tuple(captured, &["...", "r"]))
    }

    fn static_cell(&self, name: &str, object: &Static) -> String {
        match object {
            Static::Con(con, fields) => format!("store({name}, {})", data(*con, fields)),
            Static::Function(service) => self.close(name, *service, &[]),
            Static::Integer(number) => format!("store({name}, {number})"),
            Static::Text(points) => {
                let decode = |&point| char::from_u32(point).unwrap_or(char::REPLACEMENT_CHARACTER);
                format!("store({name}, {:?})", points.iter().map(decode).collect::<String>())
            }
            Static::Constant { function, arguments, .. } => self.bind(name, *function, arguments),
        }
    }

    fn cell(&self, var: Var, cell: &Cell) -> String {
        let name = &var.to_string();
        match cell {
            Cell::Data(con, fields) => format!("store({name}, {})", data(*con, fields)),
            Cell::Close(service, captured) => self.close(name, *service, captured),
            Cell::Bind { service, arguments, shared: true } => self.bind(name, *service, arguments),
            Cell::Bind { service, arguments, shared: false } => {
                format!("({name}?r. {}!{})", self.name(*service), tuple(arguments, &["r"]))
            }
            Cell::Select { con, field, of } => format!("bind({name}, {}.{field}!({of}))", con.name),
        }
    }

    /// The text of a process that holds no others.
    fn leaf(&self, process: &Process) -> Option<String> {
        match process {
            Process::Stop => Some("0".into()),
            Process::Send(channel, values) => Some(format!("{channel}!{}", tuple(values, &[]))),
            Process::Request { server, arguments, reply } => {
                let server = match server {
                    Server::Service(service) => self.name(*service),
                    Server::Function(atom) | Server::Reference(atom) => atom.to_string(),
                    Server::Primitive(primitive) => format!("%{}", primitive.signature().name),
                };
                Some(format!("{server}!{}", tuple(arguments, &[&reply.to_string()])))
            }
            _ => None,
        }
    }

    /// One branch of a choice.
    fn branch(&mut self, depth: usize, first: bool, guard: impl Display, body: &Process) -> fmt::Result {
        let sign = if first { ' ' } else { '+' };
        match self.leaf(body) {
            Some(leaf) => self.line(depth, format_args!("{sign} {guard} {leaf}")),
            None => {
                self.line(depth, format_args!("{sign} {guard}"))?;
                self.process(depth + 2, body)
            }
        }
    }

    fn restriction(&mut self, depth: usize, sender: &Process, receiver: &Receiver) -> fmt::Result {
        let Receiver { channel, replicated, parameters, body } = receiver;
        let receive = format!("{}{channel}?{}.", if *replicated { "*" } else { "" }, tuple(parameters, &[]));
        match self.leaf(sender) {
            Some(leaf) => self.line(depth, format_args!("new {channel}. {leaf} | {receive}"))?,
            None => {
                self.line(depth, format_args!("new {channel}."))?;
                self.process(depth + 1, sender)?;
                self.line(depth, format_args!("| {receive}"))?;
            }
        }
        self.process(depth, body)
    }

    fn offer(&self, Offer { token, site, service, arguments }: &Offer) -> String {
        let bind = self.bind("x", *service, arguments);
        format!("new {token}. {token}!() | ({token}?(). new x. {bind} | x!(_) | {token}'!(x)) {} |", self.site(*site))
    }

    fn process(&mut self, depth: usize, process: &Process) -> fmt::Result {
        match process {
            Process::Restrict { sender, receiver } => self.restriction(depth, sender, receiver),
            Process::Store { cells, rest } => {
                let names: Vec<String> = cells.iter().map(|(var, _)| var.to_string()).collect();
                let cells: Vec<String> = cells.iter().map(|(var, cell)| self.cell(*var, cell)).collect();
                self.line(depth, format_args!("new {}. {} |", names.join(" "), cells.join(" | ")))?;
                self.process(depth, rest)
            }
            Process::Spawn { site, suspension, rest } => {
                self.line(depth, format_args!("{suspension}!(_) {} |", self.site(*site)))?;
                self.process(depth, rest)
            }
            Process::Offer { offer, rest } => {
                self.line(depth, self.offer(offer))?;
                self.process(depth, rest)
            }
            Process::Claim { offer, kept, suspension, taken } => {
                self.branch(depth, true, format_args!("{}?().", offer.token), kept)?;
                self.branch(depth, false, format_args!("{}'?({suspension}).", offer.token), taken)
            }
            Process::Match { subject, arms, default } => {
                for (index, arm) in arms.iter().enumerate() {
                    let name = |field: &Option<Var>| field.map_or_else(|| "_".into(), |var| var.to_string());
                    let pattern = data(arm.con, &arm.fields.iter().map(name).collect::<Vec<_>>());
                    self.branch(depth, index == 0, format_args!("[{subject} = {pattern}]"), &arm.body)?;
                }
                default.iter().try_for_each(|body| self.branch(depth, arms.is_empty(), "[else]", body))
            }
            Process::Switch { subject, arms, default } => {
                for (index, (number, body)) in arms.iter().enumerate() {
                    self.branch(depth, index == 0, format_args!("[{subject} = {number}#]"), body)?;
                }
                self.branch(depth, arms.is_empty(), "[else]", default)
            }
            leaf => self.leaf(leaf).map_or(Ok(()), |text| self.line(depth, text)),
        }
    }
}
