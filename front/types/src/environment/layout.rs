//! How the fields of a constructor are held.

use crate::evidence::{Levity, NumberType};
use crate::output::Representation;
use crate::theory::Theory;
use crate::ty::{Arena, Ty};
use crate::unify::Unifier;
use naira_core::constructor::{Con, ConInfo, Rep};
use naira_resolve::known::Known;
use naira_resolve::tree::{ConName, Constructor, Global};

/// How many newtypes a strict field is looked through, since one may be its own representation.
const NEWTYPE_DEPTH: usize = 64;

/// Which of the types with primitive literals this is. Nothing is looked through.
pub fn number_type(ty: Ty<'_>) -> Option<NumberType> {
    let numbers = [
        (Known::Int, NumberType::Int),
        (Known::Integer, NumberType::Integer),
        (Known::Double, NumberType::Double),
        (Known::Float, NumberType::Float),
    ];
    numbers.into_iter().find(|&(name, _)| ty.is(name)).map(|(_, number)| number)
}

/// The number of the constructor's fields and dictionaries.
pub fn width(constructor: &Constructor, theory: &Theory<'_>) -> usize {
    if constructor.context.is_empty() && constructor.existentials.is_empty() {
        return constructor.fields.len();
    }
    constructor.fields.len() + theory.constructor_type(ConName::Named(constructor.name)).ty.scheme().context.len()
}

pub fn lay_out(name: Global, theory: &Theory<'_>) -> Representation {
    let (data, tag) = theory.constructors.source(name);
    if data.is_newtype {
        return Representation::Newtype;
    }
    let constructor = &data.constructors[tag];
    let types = Unifier::new(theory, Arena::permanent());
    let scheme = theory.constructor_type(ConName::Named(name)).ty.scheme();
    let field_types = types.split_constructor(scheme.body, constructor.fields.len()).0;
    let mut fields = vec![Rep::Lazy; scheme.context.len()];
    for (field, &ty) in constructor.fields.iter().zip(field_types) {
        let is_strict = field.strict || types.levity(ty) == Levity::Unlifted;
        fields.push(if is_strict { strict_rep(&types, ty) } else { Rep::Lazy });
    }
    let family = data.constructors.iter().map(|sibling| width(sibling, theory) as u32).collect();
    Representation::Data(Con::new(ConInfo { name: name.name, tag: tag as u32, fields, family }))
}

fn strict_rep<'a>(types: &Unifier<'a>, ty: Ty<'a>) -> Rep {
    let layers = std::iter::successors(Some(ty), |&ty| Some(types.unwrap_newtype(ty)?.1));
    let innermost = types.view(layers.take(NEWTYPE_DEPTH).last().unwrap_or(ty));
    match number_type(innermost) {
        Some(NumberType::Int) => Rep::Int,
        Some(NumberType::Double | NumberType::Float) => Rep::Double,
        _ if innermost.is(Known::Char) => Rep::Int,
        _ => Rep::Value,
    }
}
