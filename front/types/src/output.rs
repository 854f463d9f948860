//! A checked program's definitions, in the form that the desugarer asks for them.

use crate::evidence::Evidence;
use naira_core::constructor::Con;
use naira_core::expr::{self, Dict, Local};
use naira_core::primitive::foreign::CType;
use naira_core::span::Span;
use naira_resolve::tree::{Data, Foreign, Function, Global, Module, PatternBinding};
use std::sync::Arc;

/// A piece of source with what inference found out about it.
#[derive(Clone, Debug)]
pub struct Typed<'t, T> {
    pub module: &'t Module,
    pub source: &'t T,
    pub evidence: Arc<Evidence<'t>>,
}

/// What a top-level variable is.
#[derive(Debug)]
pub enum Definition<'t> {
    Function(Typed<'t, Function>),
    /// One of the pattern's variables.
    Pattern(Typed<'t, PatternBinding>),
    /// An index into its class's methods.
    Method(u32),
    /// A field selector. It first takes the dictionaries of a polymorphic field, and applies the field to them.
    Selector {
        data: &'t Data,
        dictionaries: usize,
    },
    /// It takes no dictionaries, whatever its signature says: they are dropped from its uses.
    Foreign(&'t Foreign),
}

/// A class's default for a method: `Overload([dictionary], function)`.
#[derive(Debug)]
pub struct DefaultMethod<'t> {
    /// The instance that the method is for.
    pub dictionary: Local,
    pub function: Typed<'t, Function>,
}

/// What a `Dict::Instance` names.
#[derive(Clone, Debug)]
pub struct InstanceDefinition<'t> {
    /// The instance's head; absent for one without source: such as that of `Typeable`, or of a cyclic proof.
    pub span: Option<Span>,
    pub context: Vec<Local>,
    pub superclasses: Vec<Dict>,
    /// Every method of the class, in its order.
    pub methods: Vec<(Global, MethodBody<'t>)>,
}

impl InstanceDefinition<'_> {
    /// One without source or methods.
    pub(crate) fn generated(context: Vec<Local>, superclasses: Vec<Dict>) -> Self {
        InstanceDefinition { span: None, context, superclasses, methods: Vec::new() }
    }
}

/// An instance's version of a method. The instance's context is in scope in it.
#[derive(Clone, Debug)]
pub enum MethodBody<'t> {
    Written(Typed<'t, Function>),
    /// The class's default, applied to this instance. If that has a signature, the method takes `parameters` for its
    /// own context, and gives `arguments` for the default's.
    Default {
        parameters: Vec<Local>,
        arguments: Vec<Dict>,
    },
    /// Left out, with no default.
    Missing,
    /// The same method of this dictionary: deriving by `newtype` or `via`, or a cyclic proof.
    Inherited(Dict),
    /// The function applied to the literals: an instance that the compiler supplies.
    Call(Global, Vec<expr::Literal>),
}

/// How a constructor is held at run time.
#[derive(Clone, Copy, Debug)]
pub enum Representation {
    /// Its fields begin with the dictionaries of its context.
    Data(Con),
    /// Building and matching do nothing.
    Newtype,
}

/// The type of a foreign import, in the terms of C.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CFunction {
    pub arguments: Vec<CType>,
    /// `None` for `()`.
    pub result: Option<CType>,
    pub is_action: bool,
}

impl CFunction {
    pub fn constant(ty: CType) -> CFunction {
        CFunction { arguments: Vec::new(), result: Some(ty), is_action: false }
    }
}
