//! Derived `Data`.
//!
//! ```haskell
//! data T = A | B Int Bool deriving Data   -- gains
//! gfoldl k z (B x y) = k (k (z B) x) y
//! gunfold k z c = case constrIndex c of { 1 -> z A; _ -> k (k (z B)) }
//! ```

use super::Deriver;
use crate::known::Known;
use crate::tree::*;

impl Deriver<'_> {
    /// With `is_inferred`, the instance's context may be made to hold `Data` for the type's parameters.
    pub(super) fn data_methods(&mut self, is_inferred: bool) -> Vec<Function> {
        let mut methods = vec![self.gfoldl(), self.constructor_of(), self.data_type_of()];
        methods.extend((!self.constructors.is_empty()).then(|| self.gunfold()));
        let cast = match self.own_type.spine().1.len() {
            1 => Some((Known::DataCast1, Known::DerivedCast1)),
            2 => Some((Known::DataCast2, Known::DerivedCast2)),
            _ => None,
        };
        if let Some((method, helper)) = cast.filter(|_| is_inferred && self.has_plain_parameters()) {
            let (at, function) = (self.at, self.supply.fresh("f"));
            methods.push(
                self.method(method, vec![at.clause([at.binder(function)], at.call(helper, [at.local(function)]))]),
            );
            self.needed.extend(self.own_type.spine().1.iter().cloned());
        }
        methods
    }

    /// Whether each of the type's arguments is the type of a field, or of a list's elements, and so has kind `Type`.
    fn has_plain_parameters(&self) -> bool {
        let mut plain = Vec::new();
        for field in self.constructors.iter().flat_map(|constructor| &constructor.fields) {
            match field.ty.spine() {
                (Type { kind: TypeKind::Con(TypeCon::List), .. }, [element]) => plain.extend(element.variable()),
                _ => plain.extend(field.ty.variable()),
            }
        }
        let is_plain =
            |argument: &Type| argument.variable().is_some_and(|var| plain.iter().any(|other| other.id == var.id));
        self.own_type.head_name() == Some(self.declaration.name) && self.own_type.spine().1.iter().all(is_plain)
    }

    fn gfoldl(&mut self) -> Function {
        let at = self.at;
        let mut clauses = Vec::new();
        for constructor in self.constructors {
            let [step, start] = [self.supply.fresh("k"), self.supply.fresh("z")];
            let (pattern, fields) = self.open(constructor, "a");
            let mut body = at.apply(at.local(start), [at.construct(constructor.name, [])]);
            for field in fields {
                body = at.apply(at.local(step), [body, at.local(field)]);
            }
            clauses.push(at.clause([at.binder(step), at.binder(start), pattern], body));
        }
        if clauses.is_empty() {
            clauses.push(self.absurd(2));
        }
        self.method(Known::Gfoldl, clauses)
    }

    fn gunfold(&mut self) -> Function {
        let at = self.at;
        let [step, start, wanted] = ["k", "z", "c"].map(|name| self.supply.fresh(name));
        let mut alternatives = Vec::new();
        for (constructor, number) in self.constructors.iter().zip(1_usize..) {
            let mut body = at.apply(at.local(start), [at.construct(constructor.name, [])]);
            for _ in &constructor.fields {
                body = at.apply(at.local(step), [body]);
            }
            let numbered = at.pattern(PatternKind::Literal(Literal::Integer(number.into())));
            alternatives
                .push(at.clause([if number == self.constructors.len() { at.wildcard() } else { numbered }], body));
        }
        let index = Box::new(at.call(Known::ConstrIndex, [at.local(wanted)]));
        let body = at.expr(ExprKind::Case(Matching::Case, index, alternatives));
        self.method(Known::Gunfold, vec![at.clause(at.binders(&[step, start, wanted]), body)])
    }

    fn constructor_of(&mut self) -> Function {
        let (at, value) = (self.at, self.supply.fresh("x"));
        let tag = if self.is_newtype { at.number(0) } else { at.call(Known::TagOf, [at.local(value)]) };
        let body = at.call(Known::DerivedConstr, [at.call(Known::DataTypeOf, [at.local(value)]), tag]);
        self.method(Known::ToConstr, vec![at.clause([at.binder(value)], body)])
    }

    fn data_type_of(&self) -> Function {
        let at = self.at;
        let describe = |constructor: &Constructor| {
            let labels =
                constructor.fields.iter().filter_map(|field| field.label).map(|label| at.string(&label.spelling()));
            at.tuple([at.string(&constructor.name.name), at.list(labels)])
        };
        let name = at.string(&self.own_type.head_name().unwrap_or(self.declaration.name).name);
        self.define(
            Known::DataTypeOf,
            at.call(Known::DerivedDataType, [name, at.list(self.constructors.iter().map(describe))]),
        )
    }
}
