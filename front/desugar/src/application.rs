//! Variables, constructors and their applications. The annotations and `error` are acted on here, where they are used.

use crate::literal::string;
use crate::translator::{Translator, apply, lambda};
use naira_core::expr::{Dict, Expr, Literal};
use naira_core::primitive::Primitive;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{self, ConName, ExprKind, ForeignTarget, Global, Name};
use naira_types::output::Representation;

pub fn is_known(expr: &tree::Expr, known: Known) -> bool {
    matches!(expr.kind, ExprKind::Var(Name::Global(name)) if name == known.global())
}

/// Whether the function does nothing at run time, as `coerce` and the constructor of a newtype do.
fn is_coercion(function: &Expr) -> bool {
    match function {
        Expr::Primitive(primitive) => *primitive == Primitive::Coerce,
        Expr::Lambda(parameters, body) => matches!(parameters[..], [only] if **body == Expr::Local(only)),
        _ => false,
    }
}

impl<'t> Translator<'_, 't> {
    /// The expression applied to the arguments, apart from any dictionaries that it abstracts over itself.
    pub fn application(&mut self, head: &'t tree::Expr, mut outer: Vec<Expr>) -> Expr {
        let dictionaries = self.evidence.arguments(head);
        let (function, inner) = match &head.kind {
            ExprKind::Var(Name::Local(local)) => {
                let function = self.local(self.alias(*local));
                return apply(self.instantiate(function, dictionaries), outer);
            }
            ExprKind::Var(Name::Global(name)) => return self.global_call(*name, head.span, dictionaries, outer),
            ExprKind::Con(name) => {
                match (self.evidence.stateful_tuple(head), self.context.checked.representation(*name)) {
                    (Some(levity), Representation::Data(con)) => return apply(self.stateful_tuple(con, levity), outer),
                    _ => return self.construction(*name, dictionaries, outer),
                }
            }
            ExprKind::Apply(dollar, operands) if operands.len() >= 2 && is_known(dollar, Known::Dollar) => {
                (&operands[0], &operands[1..])
            }
            ExprKind::Apply(negate, operands)
                if is_known(negate, Known::Negate)
                    && let Some(literal) = self.negated(&operands[0]) =>
            {
                return Expr::Literal(literal);
            }
            ExprKind::Apply(function, arguments) => (&**function, arguments.as_slice()),
            ExprKind::TypeApply(function, _) => (&**function, [].as_slice()),
            _ => return apply(self.expression(head), outer),
        };
        self.with_values(inner, &mut |it, mut arguments| {
            arguments.append(&mut outer);
            it.applied(function, arguments)
        })
    }

    pub fn applied(&mut self, function: &'t tree::Expr, arguments: Vec<Expr>) -> Expr {
        if self.evidence.parameters(function).is_empty() {
            self.application(function, arguments)
        } else {
            apply(self.expression(function), arguments)
        }
    }

    pub fn construction(&mut self, name: ConName, dictionaries: &[Dict], arguments: Vec<Expr>) -> Expr {
        match self.context.checked.representation(name) {
            Representation::Data(con) => apply(self.instantiate(Expr::Con(con), dictionaries), arguments),
            Representation::Newtype => self.saturated(arguments, |[field]| field),
        }
    }

    fn global_call(&mut self, name: Global, span: Span, dictionaries: &[Dict], arguments: Vec<Expr>) -> Expr {
        let is = |known: Known| name == known.global();
        let position = || (self.context.locate)(span);
        let function = if let Some(foreign) = self.context.foreigns.get(&name)
            && !matches!(foreign.target, ForeignTarget::C { .. })
        {
            self.foreign(foreign)
        } else if arguments.first().is_some_and(is_coercion) && self.maps_a_list(name, dictionaries) {
            return apply(Expr::Primitive(Primitive::Coerce), arguments.into_iter().skip(1).collect());
        } else if let (true, [Expr::Literal(Literal::String(text))]) = (is(Known::AddressLiteral), &arguments[..]) {
            return self.address_literal(text, span);
        } else if is(Known::Process) {
            let site = position();
            return self.saturated(arguments, |[inner]| Expr::Process(site, Box::new(inner)));
        } else if is(Known::Value) {
            return self.saturated(arguments, |[inner]| Expr::Value(Box::new(inner)));
        } else if is(Known::Par) {
            let site = position();
            return self.saturated(arguments, |[first, second]| Expr::Par(site, Box::new(first), Box::new(second)));
        } else if let Some(module) = self.module.filter(|module| !module.library)
            && (is(Known::Error) || is(Known::Undefined))
        {
            let caller = string(&format!("{} in main:{}", position(), module.name));
            self.call(if is(Known::Error) { Known::ErrorAt } else { Known::UndefinedAt }, vec![caller])
        } else if let Some((own, rest)) = dictionaries.split_first()
            && self.context.checked.method_index(name).is_some()
        {
            let method = self.method(name, own);
            self.instantiate(method, rest)
        } else {
            let global = self.global(name);
            self.instantiate(global, dictionaries)
        };
        apply(function, arguments)
    }

    fn maps_a_list(&self, function: Global, dictionaries: &[Dict]) -> bool {
        match dictionaries {
            [] => function == Known::Map.global(),
            [functor] => {
                [Known::Fmap, Known::InfixFmap].map(Known::global).contains(&function)
                    && self.context.checked.is_for_lists(functor)
            }
            _ => false,
        }
    }

    /// A form that takes exactly `N` operands, as a function applied to any number of arguments.
    fn saturated<const N: usize>(&mut self, arguments: Vec<Expr>, form: impl FnOnce([Expr; N]) -> Expr) -> Expr {
        if arguments.len() < N {
            let parameters: [_; N] = std::array::from_fn(|_| self.fresh("x"));
            return apply(lambda(parameters.to_vec(), form(parameters.map(Expr::Local))), arguments);
        }
        let mut arguments = arguments.into_iter();
        let operands = std::array::from_fn(|_| arguments.next().expect("there are enough"));
        apply(form(operands), arguments.collect())
    }
}
