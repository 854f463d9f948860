//! What a declaration means in its place: `type F a = t` is a synonym at the top level, a default in a class and an
//! equation in an instance.

use super::data::{DataBody, WrittenData};
use super::types::split_context;
use super::{Builder, Built, parse_error};
use crate::ast::*;
use crate::extension::Extension;
use crate::pragma;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

/// The word after `data`, `newtype` or `type`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flavour {
    Plain,
    Family,
    Instance,
    Role,
}

/// What follows the `=` of a `type` declaration.
pub struct TypeBody {
    pub ty: Type,
    pub injectivity: Option<(Span, Vec<Dependency>)>,
}

/// Any declaration that starts with `type`.
pub struct WrittenType {
    keyword: Span,
    head: Type,
    kind: Option<Type>,
    body: Option<TypeBody>,
    equations: Option<Vec<Equation>>,
}

/// A declaration whose place is not known yet.
pub enum Member {
    Value(Declaration),
    Data(Flavour, Box<WrittenData>),
    Type(Flavour, Box<WrittenType>),
    DefaultSignature(Span, Vec<Name>, Type),
}

impl Member {
    fn misplaced(&self, place: &str) -> Diagnostic {
        let span = match self {
            Member::Data(_, data) => data.keyword,
            Member::Type(_, written) => written.keyword,
            Member::DefaultSignature(keyword, ..) => *keyword,
            Member::Value(_) => unreachable!("a value can be declared anywhere"),
        };
        parse_error(&format!("this declaration cannot stand {place}"), span, "")
    }
}

impl Builder<'_> {
    pub fn data_member(
        &self,
        keyword: Span,
        is_newtype: bool,
        flavour: Flavour,
        (head, kind): (Type, Option<Type>),
        body: DataBody,
        deriving: Vec<(Strategy, Type)>,
    ) -> Member {
        Member::Data(flavour, Box::new(WrittenData { keyword, is_newtype, head, kind, body, deriving }))
    }

    pub fn type_member(
        &self,
        keyword: Span,
        flavour: Flavour,
        (head, kind): (Type, Option<Type>),
        body: Option<TypeBody>,
        equations: Option<Vec<Equation>>,
    ) -> Member {
        Member::Type(flavour, Box::new(WrittenType { keyword, head, kind, body, equations }))
    }

    pub fn default_signature(&self, keyword: Span, names: Vec<Name>, ty: Type) -> Built<Member> {
        self.require(Extension::DefaultSignatures, keyword, "a default signature")?;
        Ok(Member::DefaultSignature(keyword, names, ty))
    }

    pub fn top_level(&self, member: Member) -> Built<TopDeclaration> {
        Ok(match member {
            Member::Value(declaration) => TopDeclaration::Value(declaration),
            Member::Data(Flavour::Plain, data) => TopDeclaration::Data(self.data(*data)?),
            Member::Data(Flavour::Family, data) => TopDeclaration::Family(self.data_family(*data)?),
            Member::Data(Flavour::Instance, data) => TopDeclaration::DataInstance(self.data_instance(*data)?),
            Member::Type(Flavour::Plain, written) => match *written {
                WrittenType { head, kind: Some(kind), body: None, equations: None, .. } => match head.kind {
                    TypeKind::Con(name) => TopDeclaration::KindSignature(self.binder(name)?, kind),
                    _ => return Err(parse_error("invalid kind signature", head.span, "expected only the type's name")),
                },
                written => {
                    let (head, body) = definition(written)?;
                    TopDeclaration::Synonym(self.head(head)?, body)
                }
            },
            Member::Type(Flavour::Family, written) => TopDeclaration::Family(self.type_family(*written)?),
            Member::Type(Flavour::Instance, written) => TopDeclaration::Equation(self.type_instance(*written)?),
            Member::Type(Flavour::Role, written) => self.roles(*written)?,
            other => return Err(other.misplaced("at the top level")),
        })
    }

    pub fn class(
        &self,
        head: Type,
        dependencies: Option<(Span, Vec<Dependency>)>,
        members: Vec<Member>,
    ) -> Built<TopDeclaration> {
        if let Some((span, _)) = dependencies {
            self.require(Extension::FunctionalDependencies, span, "a functional dependency")?;
        }
        let (context, head) = split_context(head);
        let mut class = Class {
            context,
            head: self.head(head)?,
            dependencies: dependencies.unwrap_or_default().1,
            body: Vec::new(),
            families: Vec::new(),
            equations: Vec::new(),
            default_signatures: Vec::new(),
        };
        for member in members {
            match member {
                Member::Value(declaration) => class.body.push(declaration),
                Member::Data(Flavour::Plain | Flavour::Family, data) => class.families.push(self.data_family(*data)?),
                Member::Type(Flavour::Plain | Flavour::Instance, written)
                    if written.body.as_ref().is_some_and(|body| body.injectivity.is_none()) =>
                {
                    class.equations.push(self.type_instance(*written)?);
                }
                Member::Type(Flavour::Plain | Flavour::Family, written) if written.equations.is_none() => {
                    class.families.push(self.type_family(*written)?);
                }
                Member::DefaultSignature(_, names, ty) => {
                    class.default_signatures.extend(names.into_iter().map(|name| (name, ty.clone())));
                }
                other => return Err(other.misplaced("in a class")),
            }
        }
        Ok(TopDeclaration::Class(class))
    }

    /// An instance without its body, whose keyword and head start at these offsets.
    pub fn instance(&self, keyword: u32, head: u32, ty: Type) -> Instance {
        let overlap = pragma::overlap(&self.source.slice(keyword, head)["instance".len()..]);
        let (variables, ty) = match ty.kind {
            TypeKind::Forall(variables, rest) => (Some(variables), *rest),
            _ => (None, ty),
        };
        let (context, head) = split_context(ty);
        Instance {
            variables,
            context,
            head,
            overlap,
            body: Vec::new(),
            equations: Vec::new(),
            data_instances: Vec::new(),
        }
    }

    pub fn instance_body(&self, mut instance: Instance, members: Vec<Member>) -> Built<Instance> {
        for member in members {
            match member {
                Member::Value(declaration) => instance.body.push(declaration),
                Member::Data(Flavour::Plain | Flavour::Instance, data) => {
                    instance.data_instances.push(self.data_instance(*data)?);
                }
                Member::Type(Flavour::Plain | Flavour::Instance, written) => {
                    instance.equations.push(self.type_instance(*written)?);
                }
                other => return Err(other.misplaced("in an instance")),
            }
        }
        Ok(instance)
    }

    /// The left side binds all the variables, so a `forall` before it adds nothing.
    pub fn equation(&self, left: Type, right: Type) -> Equation {
        match left.kind {
            TypeKind::Forall(_, left) => Equation { left: *left, right },
            _ => Equation { left, right },
        }
    }

    fn type_instance(&self, written: WrittenType) -> Built<Equation> {
        self.require(Extension::TypeFamilies, written.keyword, "an instance of a type family")?;
        let (left, right) = definition(written)?;
        Ok(self.equation(left, right))
    }

    fn type_family(&self, written: WrittenType) -> Built<Family> {
        self.require(Extension::TypeFamilies, written.keyword, "a type family")?;
        let WrittenType { head, mut kind, body, equations, .. } = written;
        let mut injective = Vec::new();
        if let Some(TypeBody { ty, injectivity }) = body {
            self.require(Extension::TypeFamilyDependencies, ty.span, "a name for a family's result")?;
            let result = self.type_binder(ty)?;
            kind = result.kind.or(kind);
            let (span, dependencies) = injectivity.unwrap_or_default();
            for (from, to) in dependencies {
                if !matches!(from.as_slice(), [only] if only.text == result.name.text) {
                    let label = format!("expected `{} -> ...`", result.name);
                    return Err(Diagnostic::new("an injectivity annotation starts with the result", span, label));
                }
                injective.extend(to);
            }
        }
        Ok(Family { is_data: false, head: self.head(head)?, kind, injective, equations })
    }

    fn roles(&self, written: WrittenType) -> Built<TopDeclaration> {
        self.require(Extension::RoleAnnotations, written.keyword, "a role annotation")?;
        let is_bare = written.kind.is_none() && written.body.is_none() && written.equations.is_none();
        let (subject, words) = match written.head.kind {
            TypeKind::Apply(subject, words) => (*subject, words),
            _ => (written.head, Vec::new()),
        };
        let (TypeKind::Con(name), true) = (subject.kind, is_bare) else {
            return Err(parse_error("malformed role annotation", subject.span, "expected a type's name, then roles"));
        };
        let mut roles = Vec::new();
        for word in words {
            roles.push(match word.kind {
                TypeKind::Wildcard => None,
                TypeKind::Var(role) if role.text == "nominal" => Some(TypeRole::Nominal),
                TypeKind::Var(role) if role.text == "representational" => Some(TypeRole::Representational),
                TypeKind::Var(role) if role.text == "phantom" => Some(TypeRole::Phantom),
                _ => {
                    let label = "expected `nominal`, `representational`, `phantom` or `_`";
                    return Err(Diagnostic::new("unknown role", word.span, label));
                }
            });
        }
        Ok(TopDeclaration::Roles(self.binder(name)?, roles))
    }
}

/// The two sides of `type left = right`.
fn definition(written: WrittenType) -> Built<(Type, Type)> {
    match written {
        WrittenType { head, kind: None, body: Some(TypeBody { ty, injectivity: None }), equations: None, .. } => {
            Ok((head, ty))
        }
        WrittenType { head, .. } => Err(parse_error(
            "malformed `type` declaration",
            head.span,
            "expected `=` and a type after this, and no more",
        )),
    }
}
