//! Type and data families, and their instances.

use super::Resolver;
use crate::build::At;
use crate::mistake::repeated;
use crate::names::{TypeSort, instance_name};
use crate::tree::*;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast;

impl Resolver<'_> {
    /// The parameters of the class, if it is declared in one, are in scope.
    pub(super) fn family(&mut self, source: &ast::Family, class: Option<&ast::Class>) -> TypeDeclaration {
        let name = self.own(source.head.name);
        self.declare(&source.head, source.kind.as_ref(), |this, parameters| {
            if source.is_data {
                return TypeDefinition::DataFamily;
            }
            let injective =
                source.injective.iter().filter_map(|&name| this.parameter(name, parameters, "family")).collect();
            let closed = source.equations.as_ref().map(|equations| this.closed_equations(name, equations));
            let class = class.map(|class| this.own(class.head.name));
            TypeDefinition::Family(Family { closed, injective, class, default: None })
        })
    }

    /// The families that a class declares, with its defaults for them. Its parameters are in scope.
    pub(super) fn associated_families(&mut self, class: &ast::Class) -> Vec<TypeDeclaration> {
        let mut families: Vec<_> = class.families.iter().map(|family| self.family(family, Some(class))).collect();
        for source in &class.equations {
            let Some(equation) = self.equation(source, None) else { continue };
            let declaration = families.iter_mut().find(|family| family.name == equation.family);
            let Some(TypeDeclaration { definition: TypeDefinition::Family(family), parameters, .. }) = declaration
            else {
                self.not_associated(equation.family, self.own(class.head.name), source);
                continue;
            };
            if equation.arguments.len() != parameters.len()
                || equation.arguments.iter().any(|it| it.variable().is_none())
            {
                self.refuse("malformed default", source.left.span, "it must have a variable for each parameter");
            } else if let Some(first) = family.default.replace(equation) {
                self.mistakes.push(repeated("this default", source.left.span, first.span));
            }
        }
        families
    }

    /// Adds an equation of an open family, which stands in an instance of `class` if there is one. Returns the family.
    pub(super) fn type_instance(&mut self, source: &ast::Equation, class: Option<Global>) -> Option<Global> {
        let equation = self.equation(source, class)?;
        let family = equation.family;
        if self.world.sort(family) == Some(TypeSort::ClosedFamily) {
            let title = format!("the family `{}` is closed", family.name);
            self.refuse(title, source.left.span, "all its equations are in its declaration");
        } else if let Some(class) = class
            && !(family.module == class.module && self.world.ty(class).families.contains(&family.name))
        {
            self.not_associated(family, class, source);
        }
        self.equations.push(equation);
        Some(family)
    }

    /// A declaration of the instance's own type, whose constructors build the family applied to its arguments.
    pub(super) fn data_instance(&mut self, source: &ast::DataInstance, class: Option<ast::Name>) -> TypeDeclaration {
        let class = class.and_then(|class| self.scope.lookup(Namespace::Type, class).found());
        let at = At(source.left.span);
        self.scoped(|this| {
            let (mut parameters, (left, more)) = this.with_implicit(|this| {
                (this.family_application(&source.left, class), this.type_binders(&source.data.head.parameters))
            });
            this.types.bring(&parameters);
            let left = at.type_apply(left, at.type_variables(&more));
            parameters.extend(more);
            if let Some(family) = left.head_name().filter(|&name| this.world.sort(name) != Some(TypeSort::DataFamily)) {
                this.refuse(format!("`{}` is not a data family", family.name), at.0, "it cannot have a data instance");
            }
            let name = Global { module: this.unit.name, name: instance_name(source) };
            let data = this.data(name, &source.data, &parameters, Some(left));
            at.declaration(name, parameters, TypeDefinition::Data(data))
        })
    }

    fn closed_equations(&mut self, family: Global, sources: &[ast::Equation]) -> Vec<Equation> {
        let mut equations = Vec::new();
        for source in sources {
            let Some(equation) = self.equation(source, None) else { continue };
            if equation.family != family {
                let title = format!("this equation is for `{}`", equation.family.name);
                self.refuse(title, source.left.span, &format!("expected one for `{}`", family.name));
            }
            equations.push(equation);
        }
        equations
    }

    /// An equation binds all its variables itself, even inside a class or an instance.
    fn equation(&mut self, source: &ast::Equation, class: Option<Global>) -> Option<Equation> {
        let (variables, left, result) = self.without_type_variables(|this| {
            let (variables, left) = this.with_implicit(|this| this.family_application(&source.left, class));
            this.types.bring(&variables);
            (variables, left, this.ty(&source.right))
        });
        let (head, arguments) = left.spine();
        let is_family =
            |&name: &Global| matches!(self.world.sort(name), Some(TypeSort::OpenFamily | TypeSort::ClosedFamily));
        if let Some(family) = left.head_name().filter(is_family) {
            let span = source.left.span.to(source.right.span);
            return Some(Equation { span, family, variables, arguments: arguments.to_vec(), result });
        }
        if !matches!(head.kind, TypeKind::Wildcard) {
            let title = left
                .head_name()
                .map_or("expected a type family".into(), |it| format!("`{}` is not a type family", it.name));
            self.refuse(title, head.span, "an equation starts with the family that it is for");
        }
        None
    }

    fn not_associated(&mut self, family: Global, class: Global, source: &ast::Equation) {
        let title = format!("`{}` is not an associated type of the class `{}`", family.name, class.name);
        self.report(
            Diagnostic::new(title, source.left.span, "").hint("write it at the top level, as `type instance ...`"),
        );
    }
}
