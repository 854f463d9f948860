//! Gives an instance the defaults of its class's associated types.
//!
//! ```haskell
//! class C a where { type F a b; type F a b = [b] }
//! instance C (Maybe x)   -- gains
//! type instance F (Maybe x) b = [b]
//! ```

use super::synonyms::Types;
use crate::build::{At, Supply};
use crate::tree::*;

/// An instance that has no equation for one of its class's families.
#[derive(Debug)]
pub struct AssociatedDefaults {
    pub family: Global,
    pub variables: Vec<TypeBinder>,
    pub head: Constraint,
}

impl AssociatedDefaults {
    /// There is none if the class has no default.
    pub(super) fn equation(self, types: &Types, supply: &mut Supply) -> Option<Equation> {
        let declaration = types.get(self.family);
        let TypeDefinition::Family(Family { default: Some(default), .. }) = &declaration.definition else {
            return None;
        };
        let class_parameters = &types.get(self.head.class).parameters;
        let (at, mut variables) = (At(self.head.span), self.variables);
        let mut arguments = Vec::new();
        for parameter in &declaration.parameters {
            match class_parameters.iter().position(|shared| shared.var == parameter.var) {
                Some(index) => arguments.push(self.head.arguments.get(index)?.clone()),
                None => {
                    let var = supply.fresh(parameter.var.name);
                    variables.push(TypeBinder { var, span: at.0, kind: None });
                    arguments.push(at.ty(TypeKind::Var(var)));
                }
            }
        }
        // Any other variable of the default is a kind.
        let result = default.result.substitute(&|var| {
            let index = default.arguments.iter().position(|argument| argument.variable() == Some(var));
            Some(index.map_or(at.ty(TypeKind::Wildcard), |index| arguments[index].clone()))
        });
        Some(Equation { span: at.0, family: self.family, variables, arguments, result })
    }
}
