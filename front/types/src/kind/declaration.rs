//! Infers the kinds of a group of mutually recursive types and classes.
//!
//! A declaration whose head or signature gives its whole kind has that kind from the start, so that its own
//! constructors and equations may use it at several kinds. Any other has one kind within its group.

use super::written::{Checked, KindChecker};
use crate::ty::{CONSTRAINT, TYPE, Ty};
use naira_core::diagnostic::Diagnostic;
use naira_resolve::counted;
use naira_resolve::known::Known;
use naira_resolve::tree::{Data, Equation, Family, TypeDeclaration, TypeDefinition};

impl<'a> KindChecker<'a> {
    /// The kind of each declaration.
    pub(super) fn infer_group(&mut self, group: &[TypeDeclaration], errors: &mut Vec<Diagnostic>) -> Vec<Ty<'static>> {
        // A class comes before its families, which have some of its parameters.
        let mut order: Vec<&TypeDeclaration> = group.iter().collect();
        order.sort_by_key(|declaration| !matches!(declaration.definition, TypeDefinition::Class(_)));
        let mut results = Vec::with_capacity(group.len());
        for &declaration in &order {
            results.push(self.assume(declaration));
        }
        for (declaration, result) in order.into_iter().zip(results) {
            errors.extend(result.and_then(|result| self.definition(declaration, result)).err());
        }
        self.settle_tuples();
        let mut kinds = Vec::with_capacity(group.len());
        for declaration in group {
            let kind = self.group.get(&declaration.name).copied().unwrap_or_else(|| self.types.fresh());
            kinds.push(self.types.persist_generalised(kind));
        }
        kinds
    }

    /// Gives the declaration a kind for its own group to use, and returns the kind's result.
    fn assume(&mut self, declaration: &TypeDeclaration) -> Checked<Ty<'a>> {
        let is_open = matches!(
            declaration.definition,
            TypeDefinition::DataFamily | TypeDefinition::Family(Family { closed: None, .. })
        );
        let defaults_to_type = is_open && declaration.signature.is_none();
        let mut shares_parameters = false;
        for binder in &declaration.parameters {
            shares_parameters |= self.variables.contains_key(&binder.var.id);
            if defaults_to_type && binder.kind.is_none() {
                self.variables.entry(binder.var.id).or_insert(*TYPE);
            }
        }
        self.bind(&declaration.kind_variables)?;
        let parameters = self.bind(&declaration.parameters)?;
        let result = match (&declaration.result_kind, &declaration.definition) {
            (Some(written), _) => {
                let kind = self.kind(written)?;
                self.instantiate(kind)
            }
            (None, TypeDefinition::Class(_) | TypeDefinition::Constraints(_)) => *CONSTRAINT,
            (None, TypeDefinition::Data(Data { instance_of: None, .. })) if declaration.signature.is_none() => *TYPE,
            _ if defaults_to_type => *TYPE,
            _ => self.types.fresh(),
        };
        let mut kind = self.types.arena.curried(&parameters, result);
        if let Some(written) = &declaration.signature {
            let signature = self.kind(written)?;
            let instance = self.instantiate(signature);
            if let Err(mut error) = self.expect(instance, kind, "it", declaration.span) {
                error.title = format!("`{}` does not have the kind that its signature gives it", declaration.name.name);
                return Err(error);
            }
            kind = signature;
        }
        if declaration.signature.is_some() || (!shares_parameters && (is_open || has_complete_head(declaration))) {
            kind = self.types.persist_generalised(kind);
        }
        self.group.insert(declaration.name, kind);
        Ok(result)
    }

    fn definition(&mut self, declaration: &TypeDeclaration, result: Ty<'a>) -> Checked {
        match &declaration.definition {
            TypeDefinition::Synonym(body) => self.check(body, result)?,
            TypeDefinition::Constraints(context) => self.context(context)?,
            TypeDefinition::Data(data) => self.data(declaration, data, result)?,
            TypeDefinition::Class(class) => {
                self.context(&class.superclasses)?;
                for method in &class.methods {
                    self.value_type(&method.signature)?;
                    if let Some(signature) = &method.default_signature {
                        self.value_type(signature)?;
                    }
                }
            }
            TypeDefinition::Family(family) => {
                for equation in family.closed.iter().flatten() {
                    self.equation(equation)?;
                }
            }
            TypeDefinition::DataFamily => {}
        }
        Ok(())
    }

    fn data(&mut self, declaration: &TypeDeclaration, data: &Data, result: Ty<'a>) -> Checked {
        if let Some(head) = &data.instance_of {
            self.check(head, result)?;
        }
        let mut last = result;
        while let Some((_, rest)) = self.types.as_function(last) {
            last = rest;
        }
        let what = format!("`{}`", declaration.name.name);
        if !self.types.view(last).is(Known::Type) {
            self.expect(*TYPE, last, &what, declaration.span)?;
        }
        for constructor in &data.constructors {
            self.bind(&constructor.existentials)?;
            self.context(&constructor.context)?;
            for field in &constructor.fields {
                self.value_type(&field.ty)?;
            }
            match &constructor.result {
                Some(written) => self.value_type(written)?,
                None => self.expect(*TYPE, result, &what, constructor.span)?,
            }
        }
        Ok(())
    }

    pub(super) fn equation(&mut self, equation: &Equation) -> Checked {
        let takes = self.types.theory.declarations.get(equation.family).map_or(0, |it| it.parameters.len());
        if takes != equation.arguments.len() {
            let title = format!("the type family `{}` takes {}", equation.family.name, counted(takes, "argument"));
            let label = format!("this equation has {}", equation.arguments.len());
            return Err(Diagnostic::new(title, equation.span, label));
        }
        self.bind(&equation.variables)?;
        let mut kind = self.declared(equation.family);
        for argument in &equation.arguments {
            let Some((parameter, result)) = self.types.split_function(kind) else { return Ok(()) };
            self.check(argument, parameter)?;
            kind = result;
        }
        self.check(&equation.result, kind)
    }
}

fn has_complete_head(declaration: &TypeDeclaration) -> bool {
    let has_result = match &declaration.definition {
        TypeDefinition::Synonym(_) | TypeDefinition::Family(_) => declaration.result_kind.is_some(),
        TypeDefinition::Data(data) => data.instance_of.is_none(),
        _ => true,
    };
    has_result && declaration.parameters.iter().all(|binder| binder.kind.is_some())
}
