//! Derived `Functor`, `Foldable` and `Traversable`.

use super::{Deriver, Refusal};
use crate::known::Known;
use crate::tree::*;

/// Where the values of a type hold elements.
enum Shape {
    Without,
    Element,
    /// In the last argument of a type that is itself an instance of the class.
    Within(Box<Shape>),
    Tuple(Vec<Shape>),
    Function(Box<Shape>, Box<Shape>),
}

impl Shape {
    fn is_never_empty(&self) -> bool {
        match self {
            Shape::Element => true,
            Shape::Tuple(shapes) => shapes.iter().any(Shape::is_never_empty),
            Shape::Without | Shape::Within(_) | Shape::Function(..) => false,
        }
    }
}

/// What is known about the place of a type within a field.
#[derive(Clone, Copy)]
struct Place {
    element: TypeVar,
    /// Left of an odd number of arrows.
    consumed: bool,
    /// Under a `forall`, whose variables an instance's context cannot mention.
    quantified: bool,
}

impl Deriver<'_> {
    pub(super) fn container(&mut self, element: TypeVar) -> Result<Vec<Function>, Refusal> {
        let mut shapes = Vec::new();
        for constructor in self.constructors {
            let element = match &constructor.result {
                None => element,
                Some(result) => result.spine().1.last().and_then(Type::variable).ok_or_else(|| {
                    format!("the constructor `{}` refines the type of the elements", constructor.name.name)
                })?,
            };
            let place = Place { element, consumed: false, quantified: !constructor.existentials.is_empty() };
            let fields = constructor.fields.iter().map(|field| self.shape(&self.types.expand(&field.ty), place));
            shapes.push(fields.collect::<Result<Vec<_>, _>>().map_err(|place| {
                format!("the constructor `{}` has `{}` {place}", constructor.name.name, element.name)
            })?);
        }
        // A `foldMap` or `null` by way of `foldr` would group the elements otherwise, and force more.
        let methods: &[(Known, &[&str])] = match self.class {
            Known::Functor => &[(Known::Fmap, &["f"])],
            Known::Foldable => &[(Known::FoldableFoldr, &["f", "z"]), (Known::FoldMap, &["f"]), (Known::Null, &[])],
            _ => &[(Known::Traverse, &["f"])],
        };
        Ok(methods.iter().map(|&(method, earlier)| self.container_method(method, earlier, &shapes)).collect())
    }

    /// `earlier` names the parameters before the container, and `shapes` are those of each constructor's fields.
    fn container_method(&mut self, method: Known, earlier: &[&str], shapes: &[Vec<Shape>]) -> Function {
        let at = self.at;
        let mut clauses = Vec::new();
        for (constructor, shapes) in self.constructors.iter().zip(shapes) {
            let given: Vec<Local> = earlier.iter().map(|&name| self.supply.fresh(name)).collect();
            let (pattern, fields) = self.open(constructor, "a");
            let rebuild = |fields: Vec<Expr>| at.construct(constructor.name, fields);
            let body = match method {
                Known::Fmap => rebuild(self.map_all(given[0], shapes, &fields)),
                Known::FoldableFoldr => self.fold_all(given[0], shapes, &fields, at.local(given[1])),
                Known::FoldMap => self.summarise_all(given[0], shapes, &fields),
                Known::Null => self.all_empty(shapes, &fields),
                _ => self.traverse_all(given[0], shapes, &fields, &rebuild),
            };
            clauses.push(at.clause([at.binders(&given), vec![pattern]].concat(), body));
        }
        if clauses.is_empty() {
            clauses.push(self.absurd(earlier.len()));
        }
        self.method(method, clauses)
    }

    /// Notes the instances that the shape relies on. The error says where the element is out of reach.
    fn shape(&mut self, ty: &Type, place: Place) -> Result<Shape, &'static str> {
        if !ty.mentions(place.element) {
            return Ok(Shape::Without);
        }
        let (head, arguments) = ty.spine();
        match (&head.kind, arguments) {
            (TypeKind::Var(_), []) if place.consumed => Err("as the argument of a function"),
            (TypeKind::Var(_), []) => Ok(Shape::Element),
            (TypeKind::Forall(_, _, body), []) => self.shape(body, Place { quantified: true, ..place }),
            (TypeKind::Con(TypeCon::Function), _) if self.class != Known::Functor => Err("in a function type"),
            (TypeKind::Con(TypeCon::Function), [argument, result]) => {
                let argument = self.shape(argument, Place { consumed: !place.consumed, ..place })?;
                Ok(Shape::Function(Box::new(argument), Box::new(self.shape(result, place)?)))
            }
            (&TypeKind::Con(TypeCon::Tuple(size)), items) if size as usize == items.len() => {
                Ok(Shape::Tuple(items.iter().map(|item| self.shape(item, place)).collect::<Result<_, _>>()?))
            }
            (_, [earlier @ .., last]) if !earlier.iter().chain([head]).any(|each| each.mentions(place.element)) => {
                if !place.quantified {
                    self.needed.push(self.at.type_apply(head.clone(), earlier.to_vec()));
                }
                Ok(Shape::Within(Box::new(self.shape(last, place)?)))
            }
            _ => Err("elsewhere than as the last argument of a type"),
        }
    }

    /// The function to hand to an inner container's method: `f` itself, or a lambda with the given body.
    fn inner(&mut self, f: Local, shape: &Shape, arity: usize, body: impl FnOnce(&mut Self, &[Local]) -> Expr) -> Expr {
        if let Shape::Element = shape {
            return self.at.local(f);
        }
        let parameters = self.supply.several("x", arity);
        let body = body(self, &parameters);
        self.at.lambda(&parameters, body)
    }

    fn open_tuple(&mut self, tuple: Expr, size: usize, body: impl FnOnce(&mut Self, &[Local]) -> Expr) -> Expr {
        let (at, items) = (self.at, self.supply.several("t", size));
        at.case(tuple, at.tuple_pattern(at.binders(&items)), body(self, &items))
    }

    fn map_all(&mut self, f: Local, shapes: &[Shape], values: &[Local]) -> Vec<Expr> {
        shapes.iter().zip(values).map(|(shape, &value)| self.map(f, shape, self.at.local(value))).collect()
    }

    fn map(&mut self, f: Local, shape: &Shape, value: Expr) -> Expr {
        let at = self.at;
        match shape {
            Shape::Without => value,
            Shape::Element => at.apply(at.local(f), [value]),
            Shape::Within(shape) => {
                at.call(Known::Fmap, [self.inner(f, shape, 1, |this, x| this.map(f, shape, at.local(x[0]))), value])
            }
            Shape::Tuple(shapes) => {
                self.open_tuple(value, shapes.len(), |this, items| at.tuple(this.map_all(f, shapes, items)))
            }
            Shape::Function(argument, result) => {
                let parameter = self.supply.fresh("x");
                let called = at.apply(value, [self.map(f, argument, at.local(parameter))]);
                at.lambda(&[parameter], self.map(f, result, called))
            }
        }
    }

    fn fold_all(&mut self, f: Local, shapes: &[Shape], values: &[Local], end: Expr) -> Expr {
        shapes.iter().zip(values).rfold(end, |rest, (shape, &value)| self.fold(f, shape, value, rest))
    }

    fn fold(&mut self, f: Local, shape: &Shape, value: Local, rest: Expr) -> Expr {
        let at = self.at;
        match shape {
            Shape::Without | Shape::Function(..) => rest,
            Shape::Element => at.apply(at.local(f), [at.local(value), rest]),
            Shape::Within(shape) => {
                let step = self.inner(f, shape, 2, |this, x| this.fold(f, shape, x[0], at.local(x[1])));
                at.call(Known::FoldableFoldr, [step, rest, at.local(value)])
            }
            Shape::Tuple(shapes) => {
                self.open_tuple(at.local(value), shapes.len(), |this, items| this.fold_all(f, shapes, items, rest))
            }
        }
    }

    fn summarise_all(&mut self, f: Local, shapes: &[Shape], values: &[Local]) -> Expr {
        let at = self.at;
        let parts: Vec<Expr> =
            shapes.iter().zip(values).filter_map(|(shape, &value)| self.summarise(f, shape, value)).collect();
        let joined = parts.into_iter().rev().reduce(|later, first| at.call(Known::Mappend, [first, later]));
        joined.unwrap_or_else(|| at.call(Known::Mempty, []))
    }

    /// The value's part in a `foldMap`, if it has one.
    fn summarise(&mut self, f: Local, shape: &Shape, value: Local) -> Option<Expr> {
        let at = self.at;
        Some(match shape {
            Shape::Without | Shape::Function(..) => return None,
            Shape::Element => at.apply(at.local(f), [at.local(value)]),
            Shape::Within(shape) => {
                let each = self.inner(f, shape, 1, |this, x| this.summarise_all(f, std::slice::from_ref(shape), x));
                at.call(Known::FoldMap, [each, at.local(value)])
            }
            Shape::Tuple(shapes) => {
                self.open_tuple(at.local(value), shapes.len(), |this, items| this.summarise_all(f, shapes, items))
            }
        })
    }

    fn all_empty(&mut self, shapes: &[Shape], values: &[Local]) -> Expr {
        let at = self.at;
        if shapes.iter().any(Shape::is_never_empty) {
            return at.construct(Known::False.global(), []);
        }
        let tests: Vec<Expr> =
            shapes.iter().zip(values).filter_map(|(shape, &value)| self.empty(shape, value)).collect();
        let joined = tests.into_iter().rev().reduce(|later, first| at.call(Known::And, [first, later]));
        joined.unwrap_or_else(|| at.construct(Known::True.global(), []))
    }

    /// Whether the value has no element, if that takes a test.
    fn empty(&mut self, shape: &Shape, value: Local) -> Option<Expr> {
        let at = self.at;
        Some(match shape {
            Shape::Without | Shape::Function(..) | Shape::Element => return None,
            Shape::Within(shape) if shape.is_never_empty() => at.call(Known::Null, [at.local(value)]),
            Shape::Within(shape) => {
                let each = [self.supply.fresh("x")];
                let test = at.lambda(&each, self.all_empty(std::slice::from_ref(shape), &each));
                at.call(Known::All, [test, at.local(value)])
            }
            Shape::Tuple(shapes) => {
                self.open_tuple(at.local(value), shapes.len(), |this, items| this.all_empty(shapes, items))
            }
        })
    }

    /// `fmap (\b1 b3 -> rebuild b1 a2 b3) (visit a1) <*> visit a3`
    fn traverse_all(
        &mut self,
        f: Local,
        shapes: &[Shape],
        values: &[Local],
        rebuild: &dyn Fn(Vec<Expr>) -> Expr,
    ) -> Expr {
        let at = self.at;
        let (mut fields, mut results, mut actions) = (values.to_vec(), Vec::new(), Vec::new());
        for (shape, field) in shapes.iter().zip(&mut fields).filter(|(shape, _)| !matches!(shape, Shape::Without)) {
            actions.push(self.traverse(f, shape, *field));
            *field = self.supply.fresh("b");
            results.push(*field);
        }
        let rebuilt = at.lambda(&results, rebuild(at.locals(&fields)));
        let mut actions = actions.into_iter();
        match actions.next() {
            None => at.call(Known::Pure, [rebuilt]),
            Some(first) => actions
                .fold(at.call(Known::Fmap, [rebuilt, first]), |earlier, next| at.call(Known::Ap, [earlier, next])),
        }
    }

    fn traverse(&mut self, f: Local, shape: &Shape, value: Local) -> Expr {
        let at = self.at;
        match shape {
            Shape::Without | Shape::Function(..) => at.call(Known::Pure, [at.local(value)]),
            Shape::Element => at.apply(at.local(f), [at.local(value)]),
            Shape::Within(shape) => {
                let visit = self.inner(f, shape, 1, |this, x| this.traverse(f, shape, x[0]));
                at.call(Known::Traverse, [visit, at.local(value)])
            }
            Shape::Tuple(shapes) => self.open_tuple(at.local(value), shapes.len(), |this, items| {
                this.traverse_all(f, shapes, items, &|items| at.tuple(items))
            }),
        }
    }
}
