//! The C types that a foreign import's signature stands for.

use crate::output::CFunction;
use crate::print::Printer;
use crate::theory::Theory;
use crate::ty::{Arena, Ty, UNIT};
use crate::unify::Unifier;
use bumpalo::Bump;
use naira_core::diagnostic::Diagnostic;
use naira_core::primitive::foreign::CType;
use naira_core::span::Span;
use naira_resolve::tree::{CEntity, Foreign, ForeignTarget, Module, TypeCon};

/// How many newtypes are looked through, since one may be its own representation.
const NEWTYPE_DEPTH: usize = 64;

const PASSABLE: &str = "C can take and give numbers of fixed size, `Char`, `Bool`, pointers, and newtypes of those";

/// The mistakes in a module's imports from C.
pub fn check(module: &Module, theory: &Theory<'_>) -> Vec<Diagnostic> {
    let from_c = module.foreigns.iter().filter(|foreign| matches!(foreign.target, ForeignTarget::C { .. }));
    from_c.filter_map(|foreign| c_function(foreign, theory).err()).collect()
}

/// The type of what is imported. For a `wrapper`, it is that of the function that C gets.
pub fn c_function(foreign: &Foreign, theory: &Theory<'_>) -> Result<CFunction, Diagnostic> {
    let bump = Bump::new();
    let reader = Reader { types: Unifier::new(theory, Arena(&bump)), span: foreign.signature.span };
    let scheme = theory.converter().ty(&foreign.signature).scheme();
    if !scheme.context.is_empty() {
        return Err(Diagnostic::new("a foreign import cannot have a context", reader.span, "C knows no classes"));
    }
    let (parameters, result) = reader.split(scheme.body);
    let misshapen = |what: &str, form: &str| {
        Err(Diagnostic::new(
            format!("{what} has the wrong type"),
            reader.span,
            format!("it must have the form `{form}`"),
        ))
    };
    match foreign.target {
        ForeignTarget::C { entity: CEntity::Wrapper, .. } => {
            let made = reader.action_result(result).and_then(|pointer| reader.pointee(pointer));
            match (&parameters[..], made) {
                (&[function], Some(made)) if reader.agree(function, made) => reader.function(function),
                _ => misshapen("this `wrapper`", "f -> IO (FunPtr f)"),
            }
        }
        ForeignTarget::C { entity: CEntity::Dynamic, .. } => {
            let whole = reader.function(scheme.body)?;
            let called = parameters.first().and_then(|&pointer| reader.pointee(pointer));
            match called.and_then(|called| reader.function(called).ok()) {
                Some(called) if called == CFunction { arguments: whole.arguments[1..].to_vec(), ..whole } => Ok(whole),
                _ => misshapen("this `dynamic` import", "FunPtr f -> f"),
            }
        }
        ForeignTarget::C { entity: CEntity::Address(_), .. } => match reader.pointee(scheme.body) {
            Some(_) => Ok(CFunction::constant(CType::Pointer)),
            None => misshapen("this import of an address", "Ptr a` or `FunPtr a"),
        },
        ForeignTarget::C { entity: CEntity::Value { .. }, .. } if !parameters.is_empty() => {
            Err(Diagnostic::new("a `value` import cannot be a function", reader.span, ""))
        }
        _ => reader.function(scheme.body),
    }
}

/// The C type of one of the libraries' types.
fn basic(name: &str) -> Option<CType> {
    Some(match name {
        "Int" | "Int64" | "Int#" => CType::Signed(64),
        "Int32" => CType::Signed(32),
        "Int16" | "Int16#" => CType::Signed(16),
        "Int8" | "Int8#" => CType::Signed(8),
        "Word" | "Word64" | "Word#" => CType::Unsigned(64),
        "Word32" | "Char" | "Char#" => CType::Unsigned(32),
        "Word16" | "Word16#" => CType::Unsigned(16),
        "Word8" | "Word8#" => CType::Unsigned(8),
        "Float" | "Float#" => CType::Float,
        "Double" | "Double#" => CType::Double,
        "Bool" => CType::Bool,
        "Ptr" | "FunPtr" | "StablePtr" | "Addr#" => CType::Pointer,
        "ByteArray#" | "MutableByteArray#" => CType::Bytes,
        _ => return None,
    })
}

struct Reader<'a> {
    types: Unifier<'a>,
    span: Span,
}

impl<'a> Reader<'a> {
    /// The type, and each that it is a newtype of in turn.
    fn layers(&self, ty: Ty<'a>) -> impl Iterator<Item = Ty<'a>> {
        std::iter::successors(Some(ty), |&ty| Some(self.types.unwrap_newtype(ty)?.1)).take(NEWTYPE_DEPTH)
    }

    /// The name and the arguments of a type, if it is one of the basic ones that the libraries define.
    fn library_type(&self, ty: Ty<'a>) -> Option<(&'static str, &'a [Ty<'a>])> {
        let (Ty::Con(&TypeCon::Named(name)), arguments) = self.types.spine(ty) else { return None };
        let is_basic =
            name.module.starts_with("Naira.Internal.") || name.module == "Data.Int" || name.module == "Data.Word";
        is_basic.then_some((name.name.as_str(), arguments))
    }

    fn argument_of(&self, ty: Ty<'a>, names: &[&str]) -> Option<Ty<'a>> {
        let mut layers = self.layers(ty).filter_map(|layer| self.library_type(layer));
        layers.find(|(name, _)| names.contains(name))?.1.first().copied()
    }

    fn action_result(&self, ty: Ty<'a>) -> Option<Ty<'a>> {
        self.argument_of(ty, &["IO"])
    }

    fn pointee(&self, ty: Ty<'a>) -> Option<Ty<'a>> {
        self.argument_of(ty, &["Ptr", "FunPtr"])
    }

    fn split(&self, mut ty: Ty<'a>) -> (Vec<Ty<'a>>, Ty<'a>) {
        let mut parameters = Vec::new();
        while parameters.len() <= u8::MAX.into()
            && let Some((parameter, rest)) = self.layers(ty).find_map(|layer| self.types.as_function(layer))
        {
            parameters.push(parameter);
            ty = rest;
        }
        (parameters, ty)
    }

    /// A function that C cannot call is reported as that, and not as a disagreement.
    fn agree(&self, function: Ty<'a>, other: Ty<'a>) -> bool {
        self.function(function).ok().is_none_or(|function| self.function(other).ok() == Some(function))
    }

    fn function(&self, ty: Ty<'a>) -> Result<CFunction, Diagnostic> {
        let (parameters, result) = self.split(ty);
        let arguments = parameters.into_iter().map(|it| self.c_type(it, "passed to")).collect::<Result<_, _>>()?;
        let of_action = self.action_result(result);
        let result = of_action.unwrap_or(result);
        if self.layers(result).any(|layer| self.types.same(layer, UNIT)) {
            return Ok(CFunction { arguments, result: None, is_action: of_action.is_some() });
        }
        match self.c_type(result, "returned from")? {
            CType::Bytes => Err(self.unfit(result, "returned from")),
            ty => Ok(CFunction { arguments, result: Some(ty), is_action: of_action.is_some() }),
        }
    }

    fn c_type(&self, ty: Ty<'a>, verb: &str) -> Result<CType, Diagnostic> {
        self.layers(ty).find_map(|layer| basic(self.library_type(layer)?.0)).ok_or_else(|| self.unfit(ty, verb))
    }

    fn unfit(&self, ty: Ty<'a>, verb: &str) -> Diagnostic {
        let shown = Printer::new(&self.types).ty(ty);
        let hint = match shown.as_str() {
            "String" | "[Char]" => "use a `CString`, with `withCString` or `peekCString`",
            _ => PASSABLE,
        };
        Diagnostic::new(format!("`{shown}` cannot be {verb} C"), self.span, "").hint(hint)
    }
}
