//! What inference found out about the nodes of a definition: where dictionaries are bound and passed.
//!
//! # Where dictionaries go
//!
//! Every `forall` and context to the right of an arrow is moved to the front of its type. So a variable or
//! constructor takes all its dictionaries at once, before any ordinary argument, and an expression `e` means
//! `Overload(parameters(e), Instantiate(e, arguments(e)))`, where an empty list means nothing.
//!
//! A method's first argument is the dictionary to select it from. Each function of an inferred group has the
//! group's parameters, and its uses within the group pass them on. So has each variable of a pattern binding, unless
//! a signature gives it others.

use naira_core::Symbol;
use naira_core::expr::{Dict, Local};
use naira_resolve::tree::{Expr, Function, Global, Group, Name, Pattern, PatternBinding};
use rustc_hash::{FxHashMap, FxHashSet};
use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};

/// The least id of a dictionary's `Local`. The ids below it are left to the source and the desugarer.
pub const FIRST_DICTIONARY_ID: u32 = 1 << 30;

/// Holds a definition's evidence, once its body is checked.
pub(crate) type EvidenceSlot = OnceLock<Arc<Evidence<'static>>>;

/// The types whose literals need no dictionary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberType {
    Int,
    Integer,
    Double,
    Float,
}

/// When a value is computed. See the desugarer's notes "unlifted values" and "state tokens".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Levity {
    /// When it is demanded.
    Lifted,
    /// At once.
    Unlifted,
    /// `State# s`. Like the two below, it is computed by an action.
    State,
    /// `(# State# s, a #)`
    StatePair,
    /// Any other unboxed tuple that holds a state.
    StateTuple,
}

impl Levity {
    pub fn is_stateful(self) -> bool {
        matches!(self, Levity::State | Levity::StatePair | Levity::StateTuple)
    }
}

/// How a numeric literal gets its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Number {
    Known(NumberType),
    Overloaded {
        /// `Num` for an integer literal, `Fractional` for a fractional one.
        conversion: Dict,
        /// `Eq`, in a pattern.
        equality: Option<Dict>,
    },
}

/// A node of the resolved tree, by its address. The tree is borrowed, so it can neither move nor change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Expr(usize),
    Pattern(usize),
    Function(usize),
    Binding(usize),
    Group(usize),
    /// A variable of a pattern binding that has a signature.
    Signed(Name),
    /// An instance, by its name.
    Instance(Symbol),
    /// A class's default for this method.
    Default(Global),
    /// An instance's use of a default that has a signature.
    DefaultUse(Symbol, Global),
}

impl From<&Expr> for Node {
    fn from(expr: &Expr) -> Node {
        Node::Expr(std::ptr::from_ref(expr).addr())
    }
}

impl From<&Pattern> for Node {
    fn from(pattern: &Pattern) -> Node {
        Node::Pattern(std::ptr::from_ref(pattern).addr())
    }
}

impl From<&Function> for Node {
    fn from(function: &Function) -> Node {
        Node::Function(std::ptr::from_ref(function).addr())
    }
}

impl From<&PatternBinding> for Node {
    fn from(binding: &PatternBinding) -> Node {
        Node::Binding(std::ptr::from_ref(binding).addr())
    }
}

impl From<&Group> for Node {
    fn from(group: &Group) -> Node {
        Node::Group(std::ptr::from_ref(group).addr())
    }
}

/// Facts about the nodes of a tree. Ask with references into the tree that was checked, never into a copy of it.
#[derive(Debug, Default)]
pub struct Evidence<'t> {
    pub(crate) arguments: FxHashMap<Node, Vec<Dict>>,
    pub(crate) parameters: FxHashMap<Node, Vec<Local>>,
    pub(crate) numbers: FxHashMap<Node, Number>,
    pub(crate) monads: FxHashMap<Node, Dict>,
    pub(crate) refining: FxHashSet<Node>,
    /// Only those that are not `Lifted`.
    pub(crate) levities: FxHashMap<Node, Levity>,
    pub(crate) stateful_tuples: FxHashMap<Node, Levity>,
    pub(crate) tree: PhantomData<&'t Expr>,
}

impl<'t> Evidence<'t> {
    /// The dictionaries that a `Var`, `Con`, `Record` or `Annotated` is applied to. Those of a `Record` go to its
    /// constructor.
    pub fn arguments(&self, expr: &'t Expr) -> &[Dict] {
        self.arguments_of(expr.into())
    }

    /// The dictionaries that an expression abstracts over. Any expression may have some.
    pub fn parameters(&self, expr: &'t Expr) -> &[Local] {
        self.parameters_of(expr.into())
    }

    /// The dictionaries that a function takes before its patterns.
    pub fn function_parameters(&self, function: &'t Function) -> &[Local] {
        self.parameters_of(function.into())
    }

    /// The dictionaries that a pattern binding takes, both for its pattern and for its right-hand side.
    pub fn binding_parameters(&self, binding: &'t PatternBinding) -> &[Local] {
        self.parameters_of(binding.into())
    }

    /// For a variable of a pattern binding: the dictionaries that its signature takes, and those that it then gives
    /// to the binding. Without a signature both are empty.
    pub fn signature(&self, variable: Name) -> (&[Local], &[Dict]) {
        (self.parameters_of(Node::Signed(variable)), self.arguments_of(Node::Signed(variable)))
    }

    /// The dictionaries that an overloaded value is applied to before the pattern looks inside it.
    pub fn pattern_arguments(&self, pattern: &'t Pattern) -> &[Dict] {
        self.arguments_of(pattern.into())
    }

    /// The dictionaries that a constructor pattern binds: the constructor's first fields.
    pub fn pattern_dictionaries(&self, pattern: &'t Pattern) -> &[Local] {
        self.parameters_of(pattern.into())
    }

    /// The dictionaries that a group of implicit parameters binds, one for each.
    pub fn implicit_dictionaries(&self, group: &'t Group) -> &[Local] {
        self.parameters_of(group.into())
    }

    /// Whether a constructor pattern gives an equality of types to the patterns after it, and to its right-hand side.
    pub fn pattern_refines(&self, pattern: &'t Pattern) -> bool {
        self.refining.contains(&pattern.into())
    }

    /// Whether a local function's context gives an equality of types to its body.
    pub fn function_refines(&self, function: &'t Function) -> bool {
        self.refining.contains(&function.into())
    }

    /// The same, for the dictionaries that an expression abstracts over.
    pub fn refines(&self, expr: &'t Expr) -> bool {
        self.refining.contains(&expr.into())
    }

    /// For any expression but the function of an application.
    pub fn levity(&self, expr: &'t Expr) -> Levity {
        self.levities.get(&expr.into()).copied().unwrap_or(Levity::Lifted)
    }

    pub fn pattern_levity(&self, pattern: &'t Pattern) -> Levity {
        self.levities.get(&pattern.into()).copied().unwrap_or(Levity::Lifted)
    }

    /// For the constructor of an unboxed tuple that holds a state: the levity of what it builds.
    pub fn stateful_tuple(&self, constructor: &'t Expr) -> Option<Levity> {
        self.stateful_tuples.get(&constructor.into()).copied()
    }

    /// For an integer or fractional literal.
    pub fn number(&self, literal: &'t Expr) -> &Number {
        &self.numbers[&literal.into()]
    }

    /// For an integer or fractional literal pattern.
    pub fn pattern_number(&self, literal: &'t Pattern) -> &Number {
        &self.numbers[&literal.into()]
    }

    /// `Monad`, for a `Do` that has a statement other than `let` before its last.
    pub fn monad(&self, block: &'t Expr) -> &Dict {
        &self.monads[&block.into()]
    }

    /// `MonadFail`, for the pattern of a `do` block's `Bind` that can fail.
    pub fn monad_fail(&self, pattern: &'t Pattern) -> &Dict {
        &self.monads[&pattern.into()]
    }

    pub(crate) fn arguments_of(&self, node: Node) -> &[Dict] {
        self.arguments.get(&node).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn parameters_of(&self, node: Node) -> &[Local] {
        self.parameters.get(&node).map_or(&[], Vec::as_slice)
    }
}
