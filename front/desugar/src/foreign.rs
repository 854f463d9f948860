//! Foreign imports.
//!
//! An import of C is a primitive of its own. Each address that it passes or gets goes through the libraries, which know
//! whose memory that is. `foreign import ccall unsafe "strlen" size :: CString -> Int` becomes
//!
//! ```text
//! \text -> locally (machineAddress text >>= \address -> %c_strlen address)
//! ```

use crate::translator::{Translator, apply, bind_io, lambda, return_io};
use naira_core::diagnostic::Diagnostic;
use naira_core::expr::{Expr, Local};
use naira_core::primitive::Primitive;
use naira_core::primitive::foreign::{CType, Call, Target};
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{CEntity, Foreign, ForeignTarget, Global, Type, TypeCon, TypeKind};
use naira_types::output::CFunction;

impl Translator<'_, '_> {
    pub fn foreign(&mut self, foreign: &Foreign) -> Expr {
        let (found, target) = match foreign.target {
            ForeignTarget::Primitive(row) => (Primitive::named(&row).map(|it| self.primitive(it, foreign)), row),
            ForeignTarget::Link(target) => {
                let global = |(module, name): (&str, &str)| Global { module: module.into(), name: name.into() };
                (target.rsplit_once('.').map(|parts| self.global(global(parts))), target)
            }
            ForeignTarget::C { entity, is_safe } => match self.context.checked.c_function(foreign) {
                Ok(ty) => return self.c_import(entity, is_safe, ty, foreign.span),
                Err(mistake) => return self.give_up(mistake),
            },
        };
        found.unwrap_or_else(|| self.give_up(Diagnostic::new(format!("nothing is named `{target}`"), foreign.span, "")))
    }

    fn give_up(&mut self, mistake: Diagnostic) -> Expr {
        self.mistakes.push(mistake);
        Expr::List(Vec::new())
    }

    /// An action may be declared with a last parameter of type `State#`, which the primitive does not take.
    fn primitive(&mut self, primitive: Primitive, foreign: &Foreign) -> Expr {
        let types = parameter_types(&foreign.signature);
        if types.last().and_then(|last| last.head_name()) != Some(Known::State.global()) {
            return Expr::Primitive(primitive);
        }
        let parameters: Vec<Local> = types.iter().map(|_| self.fresh("x")).collect();
        let operands = parameters[..types.len() - 1].iter().copied().map(Expr::Local).collect();
        lambda(parameters, apply(Expr::Primitive(primitive), operands))
    }

    /// `"text"#`
    pub fn address_literal(&self, codes: &[u32], span: Span) -> Expr {
        let bytes = codes.iter().map(|&code| code as u8).collect();
        self.c_primitive(Target::Literal(bytes), CFunction::constant(CType::Pointer), false, span)
    }

    fn c_primitive(&self, target: Target, ty: CFunction, is_safe: bool, span: Span) -> Expr {
        let CFunction { arguments, result, is_action } = ty;
        Expr::Primitive(Call { target, arguments, result, is_action, is_safe }.primitive((self.context.locate)(span)))
    }

    fn c_import(&mut self, entity: CEntity, is_safe: bool, ty: CFunction, span: Span) -> Expr {
        match entity {
            CEntity::Function { header: None, name } => self.c_call(Target::Function(name), ty, is_safe, span),
            CEntity::Function { header, name } => self.c_call(Target::Source { header, name }, ty, is_safe, span),
            CEntity::Value { header, name } => self.c_call(Target::Value { header, name }, ty, false, span),
            CEntity::Dynamic => self.c_call(Target::Dynamic, ty, is_safe, span),
            CEntity::Address(name) => self.c_primitive(Target::Address(name), ty, false, span),
            CEntity::Wrapper => self.wrapper(ty, span),
        }
    }

    fn c_call(&mut self, target: Target, ty: CFunction, is_safe: bool, span: Span) -> Expr {
        let has_address = ty.arguments.contains(&CType::Pointer) || ty.result == Some(CType::Pointer);
        // A pure function of numbers is like any other arithmetic: it can reach neither memory nor a callback.
        if !ty.is_action && !has_address {
            return self.c_primitive(target, ty, false, span);
        }
        let parameters: Vec<Local> = ty.arguments.iter().map(|_| self.fresh("x")).collect();
        let mut operands = if is_safe { vec![self.global(Known::RunCallback.global())] } else { Vec::new() };
        let mut addresses = Vec::new();
        for (&parameter, &argument) in parameters.iter().zip(&ty.arguments) {
            let mut operand = parameter;
            if argument == CType::Pointer {
                operand = self.fresh("address");
                addresses.push((parameter, operand));
            }
            operands.push(Expr::Local(operand));
        }
        let primitive = self.c_primitive(target, CFunction { is_action: true, ..ty.clone() }, is_safe, span);
        let mut action = self.received(apply(primitive, operands), ty.result);
        for (pointer, address) in addresses.into_iter().rev() {
            action = bind_io(self.call(Known::MachineAddress, vec![Expr::Local(pointer)]), address, action);
        }
        lambda(parameters, if ty.is_action { action } else { self.call(Known::Locally, vec![action]) })
    }

    /// An action whose result comes from C, as one whose result Haskell can use.
    fn received(&mut self, action: Expr, ty: Option<CType>) -> Expr {
        if ty != Some(CType::Pointer) {
            return action;
        }
        let address = self.fresh("address");
        bind_io(action, address, self.call(Known::FromMachine, vec![Expr::Local(address)]))
    }

    /// `\f -> newCallback (\call -> take call >>= \a -> take call >>= \b -> f a b >>= answer call)`, where `ty` is the
    /// type of `f`.
    fn wrapper(&mut self, ty: CFunction, span: Span) -> Expr {
        const CALL: CType = CType::Signed(64);
        let (function, call, result) = (self.fresh("function"), self.fresh("call"), self.fresh("result"));
        let parameters: Vec<Local> = ty.arguments.iter().map(|_| self.fresh("x")).collect();
        let mut action = apply(Expr::Local(function), parameters.iter().copied().map(Expr::Local).collect());
        if !ty.is_action {
            action = return_io(action);
        }
        if let Some(result_type) = ty.result {
            if result_type == CType::Pointer {
                let pointer = self.fresh("pointer");
                action = bind_io(action, pointer, self.call(Known::MachineAddress, vec![Expr::Local(pointer)]));
            }
            let answer = CFunction { arguments: vec![CALL, result_type], result: None, is_action: true };
            let answer = self.c_primitive(Target::CallbackResult, answer, false, span);
            action = bind_io(action, result, apply(answer, vec![Expr::Local(call), Expr::Local(result)]));
        }
        for (&parameter, &argument) in parameters.iter().zip(&ty.arguments).rev() {
            let take = CFunction { arguments: vec![CALL], result: Some(argument), is_action: true };
            let take = apply(self.c_primitive(Target::CallbackArgument, take, false, span), vec![Expr::Local(call)]);
            action = bind_io(self.received(take, Some(argument)), parameter, action);
        }
        lambda(vec![function], self.call(Known::NewCallback, vec![lambda(vec![call], action)]))
    }
}

/// The parameters that a signature shows.
fn parameter_types(mut ty: &Type) -> Vec<&Type> {
    let mut parameters = Vec::new();
    loop {
        match (&ty.spine().0.kind, ty.spine().1) {
            (TypeKind::Forall(_, _, body), _) => ty = body,
            (TypeKind::Con(TypeCon::Function), [parameter, result]) => {
                parameters.push(parameter);
                ty = result;
            }
            _ => return parameters,
        }
    }
}
