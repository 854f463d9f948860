//! Derived `Enum`, `Bounded` and `Ix`.

use super::{Deriver, Refusal};
use crate::known::Known;
use crate::tree::*;

const NEITHER: &str = "it must have just one constructor, or only constructors without fields";

impl<'a> Deriver<'a> {
    pub(super) fn enumeration(&mut self) -> Result<Vec<Function>, Refusal> {
        if !self.is_enumeration() {
            return Err("it must have at least one constructor, and none with fields".into());
        }
        let at = self.at;
        let name = || at.string(&self.declaration.name.name);
        let last = || at.number(self.constructors.len() - 1);
        Ok(vec![
            self.define(Known::FromEnum, at.call(Known::TagOf, [])),
            self.define(Known::ToEnum, at.call(Known::DerivedToEnum, [name(), last()])),
            self.define(Known::Succ, at.call(Known::DerivedSucc, [name(), last()])),
            self.define(Known::Pred, at.call(Known::DerivedPred, [name(), last()])),
            self.define(Known::EnumFrom, at.call(Known::DerivedEnumFrom, [last()])),
            self.define(Known::EnumFromThen, at.call(Known::DerivedEnumFromThen, [last()])),
        ])
    }

    pub(super) fn bounds(&mut self) -> Result<Vec<Function>, Refusal> {
        let count = self.constructors.len();
        if count != 1 && !self.is_enumeration() {
            return Err(NEITHER.into());
        }
        let at = self.at;
        let bound = |method, constructor: &Constructor| {
            self.define(method, at.construct(constructor.name, vec![at.call(method, []); constructor.fields.len()]))
        };
        Ok(vec![bound(Known::MinBound, &self.constructors[0]), bound(Known::MaxBound, &self.constructors[count - 1])])
    }

    pub(super) fn indexing(&mut self) -> Result<Vec<Function>, Refusal> {
        let at = self.at;
        match self.constructors {
            _ if self.is_enumeration() => Ok(vec![
                self.define(Known::Range, at.call(Known::DerivedRange, [])),
                self.define(Known::Index, at.call(Known::DerivedIndex, [at.string(&self.declaration.name.name)])),
                self.define(Known::InRange, at.call(Known::DerivedInRange, [])),
            ]),
            [product] => {
                Ok(vec![self.range(product), self.locate(Known::Index, product), self.locate(Known::InRange, product)])
            }
            _ => Err(NEITHER.into()),
        }
    }

    fn is_enumeration(&self) -> bool {
        !self.constructors.is_empty() && self.constructors.iter().all(|constructor| constructor.fields.is_empty())
    }

    /// `range (C l1 l2, C u1 u2) = [C i1 i2 | i1 <- range (l1, u1), i2 <- range (l2, u2)]`
    fn range(&mut self, product: &'a Constructor) -> Function {
        let at = self.at;
        let ((lower, lowers), (upper, uppers)) = (self.open(product, "l"), self.open(product, "u"));
        let indices = self.supply.several("i", lowers.len());
        let generators = indices.iter().enumerate().map(|(field, &index)| Statement::Bind {
            pattern: at.binder(index),
            can_fail: false,
            source: at.call(Known::Range, [at.tuple(at.locals(&[lowers[field], uppers[field]]))]),
        });
        let element = Box::new(at.construct(product.name, at.locals(&indices)));
        let body = at.expr(ExprKind::Comprehension(element, generators.collect()));
        self.method(Known::Range, vec![at.clause([at.tuple_pattern([lower, upper])], body)])
    }

    /// `index` or `inRange`, by that of the fields as nested pairs.
    fn locate(&mut self, method: Known, product: &'a Constructor) -> Function {
        let at = self.at;
        let [(lower, lowers), (upper, uppers), (index, indices)] = ["l", "u", "i"].map(|name| self.open(product, name));
        let pairs = |fields: &[Local]| {
            let nested = at.locals(fields).into_iter().reduce(|earlier, next| at.tuple([earlier, next]));
            nested.expect("a constructor without fields makes an enumeration")
        };
        let body = at.call(method, [at.tuple([pairs(&lowers), pairs(&uppers)]), pairs(&indices)]);
        self.method(method, vec![at.clause([at.tuple_pattern([lower, upper]), index], body)])
    }
}
