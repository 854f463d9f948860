//! Derived `Eq` and `Ord`: constructors by tag, then fields from left to right, only as far as needed.

use super::Deriver;
use crate::known::Known;
use crate::tree::*;

/// For a type with up to so many constructors, GHC derives `a > b` as `b < a`. That shows when a field is NaN.
const MOST_FOR_FLIPPING: usize = 6;

impl Deriver<'_> {
    pub(super) fn equality(&mut self) -> Vec<Function> {
        vec![self.fieldwise(Known::Equal, Known::And, Known::EqInt)]
    }

    pub(super) fn ordering(&mut self) -> Vec<Function> {
        // A newtype passes on every comparison, since its field may have faster ones than `compare` gives.
        let methods: &[Known] = if self.is_newtype {
            &[Known::Compare, Known::Less, Known::LessOrEqual, Known::Greater, Known::GreaterOrEqual]
        } else {
            &[Known::Compare]
        };
        let mut functions: Vec<_> =
            methods.iter().map(|&method| self.fieldwise(method, Known::ThenCompare, Known::CompareInt)).collect();
        if !self.is_newtype && self.constructors.len() <= MOST_FOR_FLIPPING {
            functions.push(self.flipped(Known::Greater, Known::Less));
            functions.push(self.flipped(Known::LessOrEqual, Known::GreaterOrEqual));
        }
        functions
    }

    /// Defines a method as another with its arguments swapped.
    fn flipped(&mut self, method: Known, other: Known) -> Function {
        let (at, [a, b]) = (self.at, [self.supply.fresh("a"), self.supply.fresh("b")]);
        self.method(method, vec![at.clause(at.binders(&[a, b]), at.call(other, [at.local(b), at.local(a)]))])
    }

    /// Applies `method` to each pair of fields and joins the results, or else applies `on_tags` to the two tags.
    fn fieldwise(&mut self, method: Known, join: Known, on_tags: Known) -> Function {
        let at = self.at;
        let mut clauses = Vec::new();
        for constructor in self.constructors {
            let ((left, lefts), (right, rights)) = (self.open(constructor, "a"), self.open(constructor, "b"));
            let results = lefts.iter().zip(&rights).map(|(&a, &b)| at.call(method, [at.local(a), at.local(b)]));
            if let Some(body) = results.rev().reduce(|later, first| at.call(join, [first, later])) {
                clauses.push(at.clause([left, right], body));
            }
        }
        if self.constructors.is_empty() {
            clauses.push(at.clause([at.wildcard(), at.wildcard()], at.call(on_tags, [at.number(0), at.number(0)])));
        } else if self.constructors.len() > 1 || clauses.is_empty() {
            let both = [self.supply.fresh("a"), self.supply.fresh("b")];
            let tags = both.map(|side| at.call(Known::TagOf, [at.local(side)]));
            clauses.push(at.clause(at.binders(&both), at.call(on_tags, tags)));
        }
        self.method(method, clauses)
    }
}
