//! The Rust functions that a service needs: one for known calls, and an entry for each kind of object that names it.

use super::body::{Body, Output};
use super::carriers::{Carriers, zero};
use super::code::Code;
use super::layout::{EVALUATED, read};
use super::names::{comment, rust_type, tuple, variable};
use super::{Context, Needs};
use crate::analysis::effects::Effect;
use crate::analysis::reach::{Entry, EntryKind};
use crate::pi::{Atom, Cell, Channel, Process, Receiver, Server, Service, ServiceId, Var};
use naira_core::constructor::Rep;

/// The names of the arguments that an entry gets in registers. It finds the rest in `Pe::arguments`.
const ENTRY_ARGUMENTS: [&str; 3] = ["first", "second", "third"];

/// LLVM inlines a function of any size into its only caller, which would undo `pi::split`.
const MAX_INLINED_LINES: usize = 150;

/// Everything that the service needs. A group is emitted with its first member.
pub fn emit(context: &Context, id: ServiceId) -> (String, Needs) {
    let mut writer = Writer { context, text: String::new(), needs: Needs::default() };
    let entries: Vec<Entry> = context.reached.entries_of(id).collect();
    let (service, group) = (context.program.service(id), context.calls.group(id));
    match entries[..] {
        [entry] if group.len() == 1 && !context.calls.is_called(id) && adapter(context, entry).is_none() => {
            writer.entry(entry, service, Some(id));
        }
        _ => {
            match group {
                [_] => writer.single(id),
                [first, ..] if *first == id => writer.group(group),
                _ => {}
            }
            for entry in entries {
                let call =
                    || calling(service, service.parameters.len(), 1, request(id, &service.parameters, Channel::RESULT));
                writer.entry(entry, &adapter(context, entry).unwrap_or_else(call), None);
            }
        }
    }
    (writer.text, writer.needs)
}

fn atoms(vars: &[Var]) -> Vec<Atom> {
    vars.iter().copied().map(Atom::Var).collect()
}

fn request(id: ServiceId, arguments: &[Var], reply: Channel) -> Process {
    Process::Request { server: Server::Service(id), arguments: atoms(arguments), reply }
}

/// A service with the first parameters of another, and the given body.
fn calling(service: &Service, parameters: usize, channels: u32, body: Process) -> Service {
    let parameters = service.parameters[..parameters].to_vec();
    Service { name: service.name, position: service.position, parameters, results: vec![Rep::Lazy], channels, body }
}

/// What an entry must do, if that is more than to run its service.
fn adapter(context: &Context, entry: Entry) -> Option<Service> {
    let service = context.program.service(entry.service);
    let id = service.parameters.iter().map(|var| var.id + 1).max().unwrap_or(0);
    let result = Var { id, name: "result".into(), rep: Rep::Lazy };
    if let Some(next) = entry.successor(context.program) {
        let cells = vec![(result, Cell::Close(entry.service, atoms(&service.parameters[..next.captured])))];
        let rest = Process::Send(Channel::RESULT, atoms(&[result])).into();
        return Some(calling(service, next.captured, 1, Process::Store { cells, rest }));
    }
    // Only an action may answer an unknown caller with a suspension.
    let action = service.parameters.last().is_some_and(|var| var.rep == Rep::World);
    (service.results == [Rep::Lazy] && !action).then(|| {
        let channel = Channel(1);
        let body = Process::Request {
            server: Server::Reference(Atom::Var(result)),
            arguments: vec![],
            reply: Channel::RESULT,
        };
        let receiver = Receiver { channel, replicated: false, parameters: vec![result], body }.into();
        let sender = request(entry.service, &service.parameters, channel).into();
        calling(service, service.parameters.len(), 2, Process::Restrict { sender, receiver })
    })
}

struct Writer<'a> {
    context: &'a Context<'a>,
    text: String,
    needs: Needs,
}

fn origin(service: &Service) -> String {
    let place = service.position.map(|position| format!(", from {}:{}", position.file, position.line));
    comment(&format!("// {}{}", service.name, place.unwrap_or_default()))
}

fn result_type(service: &Service) -> String {
    tuple(service.results.iter().filter(|&&rep| rep != Rep::World).map(|&rep| rust_type(rep).into()))
}

impl Writer<'_> {
    fn write(&mut self, service: &Service, signature: String, output: Output, body: Code) {
        let mut inner = Code::default();
        if output.uses_frame {
            inner.line("let frame = sp as At;");
        }
        inner.splice(body);
        let mut code = Code::default();
        code.line(origin(service));
        if inner.lines() > MAX_INLINED_LINES {
            code.line("#[inline(never)]");
        }
        code.block(signature, inner);
        self.text.push('\n');
        code.render(1, &output.gaps, &mut self.text);
        self.needs.add(output.needs);
    }

    fn single(&mut self, id: ServiceId) {
        let service = self.context.program.service(id);
        let (mut output, mut code) = (Output::default(), Code::default());
        Body::emit(self.context, service, Some(id), &mut output, &mut code);
        let held = service.parameters.iter().filter(|var| var.rep != Rep::World);
        let parameters: String = held.map(|&var| format!(", mut {}: {}", variable(var), rust_type(var.rep))).collect();
        let (attribute, results) = match self.context.effects.server(Server::Service(id)) {
            Effect::Diverges => ("#[cold] ", "!".into()),
            _ => ("", result_type(service)),
        };
        let name = self.context.function(id);
        self.write(
            service,
            format!("{attribute}pub unsafe fn {name}(pe: *mut Pe, sp: Sp{parameters}) -> {results}"),
            output,
            code,
        );
    }

    /// A jump to a later member breaks out to it. Any other goes round the loop.
    fn group(&mut self, members: &[ServiceId]) {
        let context = self.context;
        let (mut output, mut turn) = (Output::default(), Code::default());
        let mut dispatch = Code::default();
        for id in members[1..].iter() {
            dispatch.line(format!("{0} => break 'f{0},", id.0));
        }
        dispatch.line("_ => {}");
        turn.block("match member", dispatch);
        for (index, &id) in members.iter().enumerate() {
            if index > 0 {
                let earlier = std::mem::take(&mut turn);
                turn.block(format!("'f{}:", id.0), earlier);
            }
            let service = context.program.service(id);
            turn.line(origin(service));
            for (index, carrier) in Carriers::assign(service) {
                turn.line(format!("let mut {} = {carrier};", variable(service.parameters[index])));
            }
            Body::emit(context, service, Some(id), &mut output, &mut turn);
        }
        let incoming = Carriers::incoming(context, members).0;
        let mut code = Code::default();
        for (name, rust_type) in
            Carriers::of(context, members.iter().copied()).0.iter().filter(|it| !incoming.contains(it))
        {
            code.line(format!("let mut {name}: {rust_type} = {};", zero(rust_type)));
        }
        code.block("'group: loop", turn);
        let parameters: String =
            incoming.iter().map(|(name, rust_type)| format!(", mut {name}: {rust_type}")).collect();
        let (name, first) = (context.function(members[0]), context.program.service(members[0]));
        let signature =
            format!("pub unsafe fn {name}(pe: *mut Pe, sp: Sp, mut member: u32{parameters}) -> {}", result_type(first));
        self.write(first, signature, output, code);
    }

    /// `service` is what the entry runs once it has the parameters. It has an `id` if it is one of the program's.
    fn entry(&mut self, entry: Entry, service: &Service, id: Option<ServiceId>) {
        let context = self.context;
        let (mut output, mut code) = (Output::default(), Code::default());
        let captured = context.captures(entry).arrange(&service.parameters);
        if !captured.is_empty() {
            code.line(match entry.kind {
                EntryKind::Function => format!("let object = (this - {EVALUATED}) as At;"),
                // The arguments follow the static's header and index.
                EntryKind::Constant => "let object = (captured(this, 0) + 8) as At;".into(),
                EntryKind::Shared | EntryKind::Once => "let object = this as At;".into(),
            });
        }
        for (word, var) in captured {
            code.line(read(var, &output.word("object", word)));
        }
        let argument = |index: usize| {
            ENTRY_ARGUMENTS.get(index).map_or_else(|| format!("(*pe).arguments[{index}]"), ToString::to_string)
        };
        for (index, &var) in
            service.parameters[entry.captured..].iter().enumerate().filter(|(_, var)| var.rep != Rep::World)
        {
            code.line(format!("let mut {} = {};", variable(var), argument(index)));
        }
        Body::emit(context, service, id, &mut output, &mut code);
        let arguments: String =
            ENTRY_ARGUMENTS.iter().take(entry.arity(context.program)).map(|name| format!(", {name}: V")).collect();
        let signature = format!(
            "pub unsafe extern \"C\" fn {}(pe: *mut Pe, sp: Sp, this: V{arguments}) -> V",
            context.entry(entry)
        );
        self.write(service, signature, output, code);
    }
}
