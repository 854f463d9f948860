//! The code behind foreign imports: for each, a Rust function that converts its arguments and calls C. An import
//! with the convention `capi` goes through a C function too, so that the C compiler sees its header.
//!
//! `foreign import ccall unsafe "abs" magnitude :: CInt -> CInt` becomes
//!
//! ```text
//! pub unsafe fn c_abs_…(a0: i64) -> i64 {
//!     extern "C" { #[link_name = "abs"] fn target(_: i32) -> i32; }
//!     (target(a0 as i32)) as i64
//! }
//! ```

use crate::analysis::reach::Reached;
use crate::pi::{Process, Program, Server};
use naira_core::primitive::foreign::{CType, Call, Foreign, Target};
use naira_core::primitive::{Primitive, Shape};
use naira_core::span::Position;
use std::collections::{BTreeMap, BTreeSet};

/// The foreign imports that a program reaches.
#[derive(Default)]
pub struct Imports {
    by_name: BTreeMap<&'static str, &'static Foreign>,
    /// Whether the program reads or writes at addresses of its own.
    uses_addresses: bool,
    /// Whether the program reads `errno`, which must then be saved before the runtime can change it.
    reads_errno: bool,
}

impl Imports {
    pub fn of(program: &Program) -> Imports {
        Imports::among(program, &Reached::of(program))
    }

    pub(crate) fn among(program: &Program, reached: &Reached) -> Imports {
        let mut imports = Imports::default();
        for &id in &reached.services {
            program.service(id).body.walk(&mut |process| match process {
                Process::Request { server: Server::Primitive(Primitive::Foreign(foreign)), .. } => {
                    imports.by_name.insert(foreign.signature.name, foreign);
                }
                Process::Request { server: Server::Primitive(primitive), .. } => {
                    imports.reads_errno |= primitive.signature().name == "errno_get";
                    imports.uses_addresses |= primitive.signature().name.starts_with("memory_");
                }
                _ => {}
            });
        }
        imports
    }

    /// What `main` must do before it starts the program.
    pub(crate) fn preparation(&self) -> &'static str {
        if self.uses_addresses || !self.by_name.is_empty() { "        prim::prepare_for_c();\n" } else { "" }
    }

    /// Each name that C must define, with the place of an import of it.
    pub fn names(&self) -> BTreeMap<&'static str, Position> {
        let named = |foreign: &&Foreign| Some((foreign.call.target.name()?.as_str(), foreign.position));
        self.by_name.values().filter_map(named).collect()
    }

    /// The C source that the program must be linked with, if any. Its lines are marked with their imports' places.
    pub fn c_source(&self) -> Option<String> {
        let (mut headers, mut includes, mut functions) = (BTreeSet::new(), String::new(), String::new());
        for foreign in self.by_name.values() {
            let (Target::Source { header, name } | Target::Value { header, name }) = &foreign.call.target else {
                continue;
            };
            let place = format!("#line {} {:?}\n", foreign.position.line, foreign.position.file.as_str());
            if let Some(header) = header.filter(|&header| headers.insert(header)) {
                includes += &format!("{place}#include \"{header}\"\n");
            }
            functions += &place;
            functions += &c_function(foreign, name);
        }
        (!functions.is_empty()).then(|| format!("#include <stdint.h>\n{includes}{functions}"))
    }

    /// What brings the runtime into scope. Its module `prim` gains a function for each import.
    pub(crate) fn rust_module(&self) -> String {
        if self.by_name.is_empty() {
            return "use naira_runtime::{abi::*, prim};\n".to_owned();
        }
        let functions: String = self.by_name.values().map(|foreign| self.rust_function(foreign)).collect();
        let abi = "use naira_runtime::abi::*;\n";
        format!("{abi}\nmod prim {{\n    use super::*;\n    pub use naira_runtime::prim::*;\n{functions}}}\n")
    }

    fn rust_function(&self, foreign: &Foreign) -> String {
        let Foreign { call, signature, position } = foreign;
        let mut parameters = Vec::new();
        if call.is_safe {
            parameters.push("pe: *mut Pe, sp: Sp, dispatch: V".to_owned());
        }
        let mut arguments = Vec::new();
        for (index, ty) in call.arguments.iter().enumerate() {
            parameters.push(format!("a{index}: {}", held_type(ty.shape())));
            arguments.push(to_c(&format!("a{index}"), *ty));
        }
        let (declaration, invocation) = invocation(foreign, &arguments);
        let mut body = from_c(&invocation, call.result);
        if call.is_action && !matches!(call.target, Target::CallbackArgument | Target::CallbackResult) {
            body = format!("{{ prim::touch_stack(); {body} }}");
            if call.is_safe {
                let history = "static HISTORY: prim::History = prim::History::new();";
                body = format!("{{ {history} prim::safe_call(pe, sp, dispatch, &HISTORY, move || {body}) }}");
            }
            if self.reads_errno {
                body = format!("prim::keeping_errno(|| {body})");
            }
        }
        format!(
            "\n    // {position}\n    #[inline(always)]\n    pub unsafe fn {}({}) -> {} {{\n        {declaration}\n        {body}\n    }}\n",
            signature.name,
            parameters.join(", "),
            held_type(signature.result),
        )
    }
}

/// What the function must declare, and its expression for the result as C gives it.
fn invocation(foreign: &Foreign, arguments: &[String]) -> (String, String) {
    let call = &foreign.call;
    let declared = |symbol: &str, ty: &str| format!("extern \"C\" {{ #[link_name = \"{symbol}\"] fn target{ty}; }}");
    let direct = |symbol| {
        (declared(symbol, &rust_signature(&call.arguments, call.result)), format!("target({})", arguments.join(", ")))
    };
    match &call.target {
        Target::Function(symbol) => direct(symbol.as_str()),
        Target::Source { .. } | Target::Value { .. } => direct(foreign.signature.name),
        // Data is declared as a function too, since LLVM takes a name to be one or the other throughout.
        Target::Address(symbol) => (declared(symbol, "()"), "target as *const u8".to_owned()),
        Target::Dynamic => {
            let ty =
                format!("type Target = unsafe extern \"C\" fn{};", rust_signature(&call.arguments[1..], call.result));
            (ty, format!("std::mem::transmute::<*mut u8, Target>({})({})", arguments[0], arguments[1..].join(", ")))
        }
        Target::Literal(bytes) => {
            let text = format!("static TEXT: [u8; {}] = *b\"{}\\0\";", bytes.len() + 1, bytes.escape_ascii());
            (text, "TEXT.as_ptr()".to_owned())
        }
        Target::CallbackArgument => {
            let taken = match call.result {
                Some(CType::Float) => "f32::from_bits(prim::callback_floating(a0) as u32)".to_owned(),
                Some(CType::Double) => "f64::from_bits(prim::callback_floating(a0))".to_owned(),
                other => format!("prim::callback_word(a0) as {}", other.map_or("u64".to_owned(), rust_type)),
            };
            (String::new(), taken)
        }
        Target::CallbackResult => {
            let bits = if call.arguments[1].shape() == Shape::Double { ".to_bits()" } else { "" };
            (String::new(), format!("prim::callback_answer(a0, ({}){bits} as u64)", arguments[1]))
        }
    }
}

/// A function that takes both kinds of number may be `printf` or its like, and so is called as a variadic one. That
/// makes no difference to any other.
fn rust_signature(arguments: &[CType], result: Option<CType>) -> String {
    let mut parameters: Vec<String> = arguments.iter().map(|&ty| format!("_: {}", rust_type(ty))).collect();
    let floating = arguments.iter().filter(|ty| ty.shape() == Shape::Double).count();
    if floating > 0 && floating < arguments.len() {
        parameters.push("...".to_owned());
    }
    format!("({}) -> {}", parameters.join(", "), result.map_or("()".to_owned(), rust_type))
}

fn rust_type(ty: CType) -> String {
    match ty {
        CType::Signed(bits) => format!("i{bits}"),
        CType::Unsigned(bits) => format!("u{bits}"),
        CType::Float => "f32".to_owned(),
        CType::Double => "f64".to_owned(),
        CType::Bool => "i32".to_owned(),
        CType::Pointer | CType::Bytes => "*mut u8".to_owned(),
    }
}

/// The type in which emitted code holds an argument or result.
fn held_type(shape: Shape) -> &'static str {
    match shape {
        Shape::Lazy | Shape::Value => "V",
        Shape::Int | Shape::Bool => "i64",
        Shape::Double => "f64",
        Shape::Unit | Shape::Never => "()",
    }
}

fn to_c(argument: &str, ty: CType) -> String {
    match ty {
        CType::Bool => format!("prim::tag_of({argument}) as i32"),
        CType::Bytes => format!("bytes({argument})"),
        _ => format!("{argument} as {}", rust_type(ty)),
    }
}

fn from_c(result: &str, ty: Option<CType>) -> String {
    match ty {
        None => result.to_owned(),
        Some(CType::Bool) => format!("(({result}) != 0) as i64"),
        Some(ty) => format!("({result}) as {}", held_type(ty.shape())),
    }
}

fn c_type(ty: CType) -> String {
    match ty {
        CType::Signed(bits) => format!("int{bits}_t"),
        CType::Unsigned(bits) => format!("uint{bits}_t"),
        CType::Float => "float".to_owned(),
        CType::Double => "double".to_owned(),
        CType::Bool => "_Bool".to_owned(),
        CType::Pointer | CType::Bytes => "void *".to_owned(),
    }
}

/// A C function that has the primitive's name, and passes its arguments on to `name`.
fn c_function(foreign: &Foreign, name: &str) -> String {
    let Call { target, arguments, result, .. } = &foreign.call;
    // Rust passes a truth value as an `int`.
    let outer = |ty: CType| if ty == CType::Bool { "int".to_owned() } else { c_type(ty) };
    let (mut parameters, mut passed) = (Vec::new(), Vec::new());
    for (index, &ty) in arguments.iter().enumerate() {
        parameters.push(format!("{} a{index}", outer(ty)));
        passed.push(format!("a{index}"));
    }
    let parameters = if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") };
    let used =
        if let Target::Value { .. } = target { name.to_owned() } else { format!("{name}({})", passed.join(", ")) };
    let own = foreign.signature.name;
    match *result {
        Some(ty) => format!("{} {own}({parameters}) {{ return ({})({used}); }}\n", outer(ty), c_type(ty)),
        None => format!("void {own}({parameters}) {{ {used}; }}\n"),
    }
}
