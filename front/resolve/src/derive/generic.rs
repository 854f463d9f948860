//! Derived `Generic` and `Generic1`: a type as balanced sums of balanced products, with its names as metadata.
//!
//! ```haskell
//! data T = A | B Int Bool deriving Generic   -- gains, with the metadata left out,
//! type Rep T = D1 (C1 U1 :+: C1 (S1 (Rec0 Int) :*: S1 (Rec0 Bool)))
//! from (B x y) = M1 (R1 (M1 (M1 (K1 x) :*: M1 (K1 y))))
//! ```

use super::{Deriver, Refusal};
use crate::build::At;
use crate::known::Known;
use crate::tree::*;
use naira_syntax::ast::{Associativity, Notation};

/// With more constructors and fields than this, `from` and `to` are too large to copy into every use.
const MOST_INLINED: usize = 100;

/// How a field is represented.
enum Leaf {
    /// `Rec0 t`
    Constant(Type),
    /// `Par1`
    Parameter,
    /// `Rec1 f`
    Applied(Type),
    /// `f :.: g`
    Composed(Type, Box<Leaf>),
}

/// Joins the items in a tree whose left side is never the larger. There is none without items.
fn balanced<T>(mut items: Vec<T>, join: &impl Fn(T, T) -> T) -> Option<T> {
    if items.len() <= 1 {
        return items.pop();
    }
    let right = items.split_off(items.len() / 2);
    Some(join(balanced(items, join)?, balanced(right, join)?))
}

/// The injections that lead to an item of a balanced sum, innermost first.
fn injections(index: usize, count: usize) -> Vec<Known> {
    let half = count / 2;
    match count {
        1 => Vec::new(),
        _ if index < half => [injections(index, half), vec![Known::L1]].concat(),
        _ => [injections(index - half, count - half), vec![Known::R1]].concat(),
    }
}

fn promoted(at: At, constructor: Known, arguments: impl Into<Vec<Type>>) -> Type {
    at.type_con(TypeCon::Promoted(ConName::Named(constructor.global())), arguments)
}

fn truth(at: At, holds: bool) -> Type {
    promoted(at, if holds { Known::True } else { Known::False }, [])
}

impl Leaf {
    fn ty(&self, at: At) -> Type {
        match self {
            Leaf::Constant(ty) => at.known_type(Known::Rec0, [ty.clone()]),
            Leaf::Parameter => at.known_type(Known::Par1, []),
            Leaf::Applied(container) => at.known_type(Known::Rec1, [container.clone()]),
            Leaf::Composed(outer, inner) => at.known_type(Known::Composition, [outer.clone(), inner.ty(at)]),
        }
    }

    /// Its constructor, and that one's selector.
    fn wrapper(&self) -> (Known, Known) {
        match self {
            Leaf::Constant(_) => (Known::K1, Known::UnK1),
            Leaf::Parameter => (Known::Par1, Known::UnPar1),
            Leaf::Applied(_) => (Known::Rec1, Known::UnRec1),
            Leaf::Composed(..) => (Known::Comp1, Known::UnComp1),
        }
    }
}

impl Deriver<'_> {
    /// The methods, and the type's representation. `Generic1` has the `parameter` that it abstracts over.
    pub(super) fn generic(&mut self, parameter: Option<TypeVar>) -> Result<(Vec<Function>, Type), Refusal> {
        let at = self.at;
        let (mut from, mut to, mut alternatives) = (Vec::new(), Vec::new(), Vec::new());
        for (index, constructor) in self.constructors.iter().enumerate() {
            let mut leaves = Vec::new();
            for field in &constructor.fields {
                leaves.push(self.leaf(&field.ty, parameter).ok_or_else(|| {
                    format!(
                        "the constructor `{}` has the last parameter in an argument other than the last",
                        constructor.name.name
                    )
                })?);
            }
            let path = [vec![Known::M1], injections(index, self.constructors.len()), vec![Known::M1]].concat();
            from.push(self.clause_of_from(constructor, &leaves, &path));
            to.push(self.clause_of_to(constructor, &leaves, &path));
            alternatives.push(self.constructor_representation(constructor, &leaves));
        }
        if self.constructors.is_empty() {
            let [value, representation] = [self.supply.fresh("x"), self.supply.fresh("x")];
            let absurd = |subject| at.expr(ExprKind::Case(Matching::Case, Box::new(at.local(subject)), Vec::new()));
            from.push(at.clause([at.binder(value)], at.construct(Known::M1.global(), [absurd(value)])));
            to.push(at.clause([at.destructure(Known::M1.global(), &[representation])], absurd(representation)));
        }
        let size: usize = self.constructors.iter().map(|constructor| 1 + constructor.fields.len()).sum();
        let inline = if size <= MOST_INLINED { Inline::Always } else { Inline::Auto };
        let names = if parameter.is_some() { [Known::From1, Known::To1] } else { [Known::From, Known::To] };
        let methods =
            names.into_iter().zip([from, to]).map(|(name, clauses)| Function { inline, ..self.method(name, clauses) });

        let sum = balanced(alternatives, &|left, right| at.known_type(Known::GenericSum, [left, right]));
        let name = self.own_type.head_name().unwrap_or(self.declaration.name);
        let package = if self.types.is_library(self.declaration.name.module) { "base" } else { "main" };
        let [name, module, package] =
            [name.name, self.declaration.name.module, package.into()].map(|text| at.type_symbol(text));
        let metadata = promoted(at, Known::MetaData, [name, module, package, truth(at, self.is_newtype)]);
        Ok((methods.collect(), at.known_type(Known::D1, [metadata, sum.unwrap_or(at.known_type(Known::V1, []))])))
    }

    /// There is none if the parameter is anywhere but in last arguments.
    fn leaf(&mut self, written: &Type, parameter: Option<TypeVar>) -> Option<Leaf> {
        let Some(parameter) = parameter.filter(|&parameter| written.mentions(parameter)) else {
            return Some(Leaf::Constant(written.clone()));
        };
        let ty = self.types.expand(written);
        if ty.variable().is_some() {
            return Some(Leaf::Parameter);
        }
        let (head, arguments) = ty.spine();
        let (last, earlier) = arguments.split_last()?;
        let container = self.at.type_apply(head.clone(), earlier.to_vec());
        if container.mentions(parameter) {
            return None;
        }
        Some(match self.leaf(last, Some(parameter))? {
            Leaf::Constant(_) => Leaf::Constant(ty),
            Leaf::Parameter => Leaf::Applied(container),
            inner => {
                self.needed.push(container.clone());
                Leaf::Composed(container, Box::new(inner))
            }
        })
    }

    fn wrap(&mut self, leaf: &Leaf, mut value: Expr) -> Expr {
        let at = self.at;
        if let Leaf::Composed(_, inner) = leaf {
            let element = self.supply.fresh("x");
            value = at.call(Known::Fmap, [at.lambda(&[element], self.wrap(inner, at.local(element))), value]);
        }
        at.construct(leaf.wrapper().0.global(), [value])
    }

    fn unwrap(&mut self, leaf: &Leaf, wrapped: Expr) -> Expr {
        let at = self.at;
        let value = at.call(leaf.wrapper().1, [wrapped]);
        let Leaf::Composed(_, inner) = leaf else { return value };
        let element = self.supply.fresh("x");
        at.call(Known::Fmap, [at.lambda(&[element], self.unwrap(inner, at.local(element))), value])
    }

    /// `path` is the constructors around the product, innermost first.
    fn clause_of_from(&mut self, constructor: &Constructor, leaves: &[Leaf], path: &[Known]) -> Clause {
        let at = self.at;
        let (pattern, fields) = self.open(constructor, "a");
        let mut factors = Vec::new();
        for (leaf, field) in leaves.iter().zip(fields) {
            factors.push(at.construct(Known::M1.global(), [self.wrap(leaf, at.local(field))]));
        }
        let product = balanced(factors, &|left, right| at.construct(Known::GenericProduct.global(), [left, right]));
        let mut value = product.unwrap_or(at.construct(Known::U1.global(), []));
        for step in path {
            value = at.construct(step.global(), [value]);
        }
        at.clause([pattern], value)
    }

    fn clause_of_to(&mut self, constructor: &Constructor, leaves: &[Leaf], path: &[Known]) -> Clause {
        let at = self.at;
        let matching = |name: Known, parts| at.pattern(PatternKind::Con(ConName::Named(name.global()), parts));
        let wrapped = self.supply.several("a", leaves.len());
        let factors = wrapped.iter().map(|&field| matching(Known::M1, vec![at.binder(field)])).collect();
        let product = balanced(factors, &|left, right| matching(Known::GenericProduct, vec![left, right]));
        let mut pattern = product.unwrap_or(matching(Known::U1, Vec::new()));
        for &step in path {
            pattern = matching(step, vec![pattern]);
        }
        let fields: Vec<Expr> =
            leaves.iter().zip(wrapped).map(|(leaf, field)| self.unwrap(leaf, at.local(field))).collect();
        at.clause([pattern], at.construct(constructor.name, fields))
    }

    fn constructor_representation(&self, constructor: &Constructor, leaves: &[Leaf]) -> Type {
        let at = self.at;
        let mut factors = Vec::new();
        let marks = self.world.shape(constructor.name).map_or(&[][..], |shape| &shape.marks);
        for ((field, leaf), mark) in constructor.fields.iter().zip(leaves).zip(marks) {
            let label = match field.label {
                Some(label) => promoted(at, Known::Just, [at.type_symbol(label.spelling())]),
                None => promoted(at, Known::Nothing, []),
            };
            let written = match mark {
                Some(true) => Known::SourceStrict,
                Some(false) => Known::SourceLazy,
                None => Known::NoSourceStrictness,
            };
            let decided = if field.strict { Known::DecidedStrict } else { Known::DecidedLazy };
            let [unpacked, written, decided] =
                [Known::NoSourceUnpackedness, written, decided].map(|it| promoted(at, it, []));
            let metadata = promoted(at, Known::MetaSel, [label, unpacked, written, decided]);
            factors.push(at.known_type(Known::S1, [metadata, leaf.ty(at)]));
        }
        let product = balanced(factors, &|left, right| at.known_type(Known::GenericProduct, [left, right]));
        let is_record = truth(at, constructor.fields.iter().any(|field| field.label.is_some()));
        let metadata =
            promoted(at, Known::MetaCons, [at.type_symbol(constructor.name.name), self.fixity(constructor), is_record]);
        at.known_type(Known::C1, [metadata, product.unwrap_or(at.known_type(Known::U1, []))])
    }

    fn fixity(&self, constructor: &Constructor) -> Type {
        let at = self.at;
        if self.world.shape(constructor.name).is_none_or(|shape| shape.notation != Notation::Infix) {
            return promoted(at, Known::PrefixI, []);
        }
        let fixity = self.world.value(constructor.name).fixity;
        let associativity = match fixity.associativity {
            Associativity::Left => Known::LeftAssociative,
            Associativity::Right => Known::RightAssociative,
            Associativity::None => Known::NotAssociative,
        };
        let precedence = at.type_con(TypeCon::Natural(fixity.precedence.to_string().into()), []);
        promoted(at, Known::InfixI, [promoted(at, associativity, []), precedence])
    }
}
