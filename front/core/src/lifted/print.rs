//! Lifted Core as text, for `--emit=core`.
//!
//! A variable is `name_id`, a function is `name@id` and a static is `$id`. An unboxed literal ends in `#`.

use super::{Atom, Block, FunctionId, Latent, Object, Program, Statement, Static, Tail, Var};
use crate::constructor::Con;
use std::fmt::{self, Display, Formatter};

/// Deeper blocks are indented no further, so that the text stays linear in the size of the program.
const MAX_INDENT: usize = 40;

impl Display for Var {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}_{}", self.name, self.id)
    }
}

impl Display for Atom {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Atom::Var(var) => var.fmt(out),
            Atom::Static(id) => write!(out, "${}", id.0),
            Atom::Int(number) => write!(out, "{number}#"),
            Atom::Double(bits) => write!(out, "{:?}#", f64::from_bits(bits)),
            Atom::Immediate(number) => write!(out, "{number}"),
            Atom::World => out.write_str("world"),
        }
    }
}

impl Display for Program {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { program: self, out };
        for (index, function) in self.functions.iter().enumerate() {
            if let Some(position) = function.position {
                printer.line(0, format_args!("-- {position}"))?;
            }
            let name = printer.name(FunctionId(index as u32));
            let results = list(function.results.iter().map(|rep| format!("{rep:?}")));
            printer.line(0, format_args!("{name}({}) -> ({results}) =", binders(&function.parameters)))?;
            printer.block(1, &function.body)?;
            printer.line(0, "")?;
        }
        for (index, object) in self.statics.iter().enumerate() {
            printer.line(0, format_args!("${index} = {}", printer.static_object(object)))?;
        }
        printer.line(0, format_args!("main = {}", self.main))?;
        printer.line(0, format_args!("runtime_exception = {}", self.runtime_exception))
    }
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn binders(vars: &[Var]) -> String {
    list(vars.iter().map(|var| format!("{var}: {:?}", var.rep)))
}

fn construction(con: Con, fields: &[impl Display]) -> String {
    if fields.is_empty() { con.name.to_string() } else { format!("{}({})", con.name, list(fields)) }
}

struct Printer<'a, 'out> {
    program: &'a Program,
    out: &'a mut Formatter<'out>,
}

impl Printer<'_, '_> {
    fn line(&mut self, depth: usize, text: impl Display) -> fmt::Result {
        writeln!(self.out, "{:width$}{text}", "", width = 2 * depth.min(MAX_INDENT))
    }

    /// Tolerates a dangling index, because a program that fails the lint is printed too.
    fn name(&self, id: FunctionId) -> String {
        let name = self.program.functions.get(id.0 as usize).map_or("?", |function| function.name.as_str());
        format!("{name}@{}", id.0)
    }

    fn call(&self, function: FunctionId, arguments: &[Atom]) -> String {
        format!("{}({})", self.name(function), list(arguments))
    }

    fn site(&self, site: super::SiteId) -> String {
        self.program.sites.get(site.0 as usize).map_or_else(|| "?".into(), |site| site.position.to_string())
    }

    fn static_object(&self, object: &Static) -> String {
        match object {
            Static::Con(con, fields) => construction(*con, fields),
            Static::Function(function) => format!("close {}", self.call(*function, &[])),
            Static::Integer(number) => format!("integer {number}"),
            Static::Text(points) => {
                let decode = |&point| char::from_u32(point).unwrap_or(char::REPLACEMENT_CHARACTER);
                format!("text {:?}", points.iter().map(decode).collect::<String>())
            }
            Static::Constant { function, arguments, evaluations } => {
                let scope = match evaluations {
                    super::Evaluations::EachPe => "",
                    super::Evaluations::OnePe => " once per job",
                    super::Evaluations::Once => " with effects",
                };
                format!("constant{scope} {}", self.call(*function, arguments))
            }
        }
    }

    fn object(&self, object: &Object) -> String {
        match object {
            Object::Con(con, fields) => construction(*con, fields),
            Object::Close(function, arguments) => format!("close {}", self.call(*function, arguments)),
            Object::Suspend { function, arguments, updatable } => {
                format!("suspend{} {}", if *updatable { "" } else { " once" }, self.call(*function, arguments))
            }
            Object::Select { con, field, of } => format!("select {}.{field} {of}", con.name),
        }
    }

    fn block(&mut self, depth: usize, block: &Block) -> fmt::Result {
        for statement in &block.statements {
            match statement {
                Statement::Bind(vars, block) if vars.is_empty() => self.headed(depth, "do", block)?,
                Statement::Bind(vars, block) => self.headed(depth, format_args!("{} <-", binders(vars)), block)?,
                Statement::Allocate(objects) => {
                    for (index, (var, object)) in objects.iter().enumerate() {
                        let keyword = if index == 0 { "let" } else { "and" };
                        self.line(depth, format_args!("{keyword} {var} = {}", self.object(object)))?;
                    }
                }
                Statement::Spawn(site, atom) => self.line(depth, format_args!("spawn[{}] {atom}", self.site(*site)))?,
            }
        }
        self.tail(depth, &block.tail)
    }

    /// The heading, and the block on the same line if it fits on one.
    fn headed(&mut self, depth: usize, heading: impl Display, block: &Block) -> fmt::Result {
        match self.leaf(&block.tail) {
            Some(leaf) if block.statements.is_empty() => self.line(depth, format_args!("{heading} {leaf}")),
            _ => {
                self.line(depth, heading)?;
                self.block(depth + 1, block)
            }
        }
    }

    /// The text of a tail that holds no blocks.
    fn leaf(&self, tail: &Tail) -> Option<String> {
        Some(match tail {
            Tail::Return(atoms) => format!("return ({})", list(atoms)),
            Tail::Eval(atom) => format!("eval {atom}"),
            Tail::Call(function, arguments) => self.call(*function, arguments),
            Tail::Apply(function, arguments) => format!("apply {function}({})", list(arguments)),
            Tail::Primitive(primitive, arguments) => format!("%{}({})", primitive.signature().name, list(arguments)),
            Tail::Jump(label, arguments) => format!("jump j{}({})", label.0, list(arguments)),
            Tail::Unreachable => "unreachable".into(),
            Tail::Match { .. } | Tail::Switch { .. } | Tail::Join { .. } | Tail::Latent(_) => return None,
        })
    }

    fn tail(&mut self, depth: usize, tail: &Tail) -> fmt::Result {
        match tail {
            Tail::Match { subject, arms, default } => {
                self.line(depth, format_args!("match {subject}"))?;
                for arm in arms {
                    let name = |field: &Option<Var>| field.map_or_else(|| "_".into(), |var| var.to_string());
                    let fields: Vec<String> = arm.fields.iter().map(name).collect();
                    self.headed(depth, format_args!("| {} ->", construction(arm.con, &fields)), &arm.body)?;
                }
                default.iter().try_for_each(|block| self.headed(depth, "| _ ->", block))
            }
            Tail::Switch { subject, arms, default } => {
                self.line(depth, format_args!("switch {subject}"))?;
                for (number, block) in arms {
                    self.headed(depth, format_args!("| {number}# ->"), block)?;
                }
                self.headed(depth, "| _ ->", default)
            }
            Tail::Join { label, parameters, loops, body, scope } => {
                let keyword = if *loops { "loop" } else { "join" };
                self.headed(depth, format_args!("{keyword} j{}({}) =", label.0, binders(parameters)), body)?;
                self.block(depth, scope)
            }
            Tail::Latent(latent) => self.latent(depth, latent),
            leaf => self.leaf(leaf).map_or(Ok(()), |text| self.line(depth, text)),
        }
    }

    fn latent(&mut self, depth: usize, latent: &Latent) -> fmt::Result {
        let call = self.call(latent.function, &latent.arguments);
        self.line(depth, format_args!("latent[{}] {call}", self.site(latent.site)))?;
        self.headed(depth, format_args!("| meanwhile {} <-", binders(&latent.results)), &latent.meanwhile)?;
        self.headed(depth, "| kept ->", &latent.kept)?;
        self.headed(depth, format_args!("| taken {} ->", latent.suspension), &latent.taken)
    }
}
