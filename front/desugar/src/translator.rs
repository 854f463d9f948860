//! The state of the translation of one definition, and the small steps that every part of it uses.

use crate::Locate;
use naira_core::Symbol;
use naira_core::constructor::Con;
use naira_core::diagnostic::Diagnostic;
use naira_core::expr::{Binding, Dict, Expr, Inline, Local, Optimisations, Pattern};
use naira_core::primitive::Primitive;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{self, Constructor, Foreign, Global, Module, Name, TypeDefinition};
use naira_types::Checked;
use naira_types::evidence::Evidence;
use rustc_hash::FxHashMap;

/// Something that translated code mentions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Need {
    Value(Global),
    /// A class's default for this method.
    Default(Global),
    Instance(Symbol),
    Method(Global),
}

/// What all definitions share.
pub struct Context<'c, 't> {
    pub checked: &'c Checked<'t>,
    pub locate: Locate<'c>,
    pub foreigns: FxHashMap<Global, &'t Foreign>,
    pub constructors: FxHashMap<Global, &'t Constructor>,
}

impl<'c, 't> Context<'c, 't> {
    pub fn new(modules: &'t [Module], checked: &'c Checked<'t>, locate: Locate<'c>) -> Self {
        let foreigns = modules.iter().flat_map(|module| &module.foreigns).map(|foreign| (foreign.name, foreign));
        let declarations = modules.iter().flat_map(Module::declarations);
        let constructors = declarations.flat_map(|declaration| match &declaration.definition {
            TypeDefinition::Data(data) => data.constructors.as_slice(),
            _ => &[],
        });
        let constructors = constructors.map(|constructor| (constructor.name, constructor)).collect();
        Context { checked, locate, foreigns: foreigns.collect(), constructors }
    }
}

pub struct Translator<'c, 't> {
    pub context: &'c Context<'c, 't>,
    pub evidence: &'c Evidence<'t>,
    /// Absent for code that has no source.
    pub module: Option<&'t Module>,
    /// A pattern's variables and dictionaries are not bound anew: each stands for what it was matched against.
    pub aliases: FxHashMap<Name, Local>,
    /// How often each fresh variable has been used, in the order of their ids.
    uses: Vec<u32>,
    /// The innermost construct that matches, which a lazy pattern's failure names.
    pub enclosing: Span,
    /// Whether the code being translated is the action that stands for a value with state. See the note "state tokens".
    pub in_action: bool,
    /// What an action that is run from pure code here must depend on.
    pub token: Option<Local>,
    pub needs: Vec<Need>,
    pub mistakes: Vec<Diagnostic>,
}

/// Code that is translated only once its place is known, since the patterns around it decide what its variables mean.
pub type Rest<'r, 'c, 't> = &'r mut dyn FnMut(&mut Translator<'c, 't>) -> Expr;

impl<'c, 't> Translator<'c, 't> {
    pub fn new(context: &'c Context<'c, 't>, evidence: &'c Evidence<'t>, module: Option<&'t Module>) -> Self {
        let (aliases, uses, enclosing, needs, mistakes) = Default::default();
        Translator {
            context,
            evidence,
            module,
            aliases,
            uses,
            enclosing,
            in_action: false,
            token: None,
            needs,
            mistakes,
        }
    }

    pub fn optimisations(&self) -> Optimisations {
        self.module.map(|module| module.optimisations).unwrap_or_default()
    }

    fn first_fresh_id(&self) -> u32 {
        self.module.map_or(0, |module| module.next_id)
    }

    pub fn fresh(&mut self, name: impl Into<Symbol>) -> Local {
        let id = self.first_fresh_id() + self.uses.len() as u32;
        self.uses.push(0);
        Local { id, name: name.into() }
    }

    /// A variable for what the pattern matches, named after it if it has a name.
    pub fn fresh_for(&mut self, pattern: &tree::Pattern) -> Local {
        use tree::PatternKind::*;
        match &pattern.kind {
            Var(name) | As(name, _) => self.fresh(name.text()),
            Bang(inner) | Lazy(inner) | Annotated(inner, ..) => self.fresh_for(inner),
            _ => self.fresh("x"),
        }
    }

    /// How often a fresh variable has been used so far.
    pub fn uses(&self, local: Local) -> u32 {
        self.uses[(local.id - self.first_fresh_id()) as usize]
    }

    pub fn local(&mut self, local: Local) -> Expr {
        let index = local.id.checked_sub(self.first_fresh_id());
        if let Some(uses) = index.and_then(|index| self.uses.get_mut(index as usize)) {
            *uses += 1;
        }
        Expr::Local(local)
    }

    /// The variable that holds a variable of the source.
    pub fn alias(&self, local: Local) -> Local {
        self.aliases.get(&Name::Local(local)).copied().unwrap_or(local)
    }

    pub fn global(&mut self, name: Global) -> Expr {
        self.needs.push(Need::Value(name));
        Expr::Global(symbol(name))
    }

    pub fn call(&mut self, function: Known, arguments: Vec<Expr>) -> Expr {
        apply(self.global(function.global()), arguments)
    }

    pub fn dictionary(&mut self, dictionary: &Dict) -> Dict {
        match dictionary {
            Dict::Local(local) => Dict::Local(self.alias(*local)),
            Dict::Instance(name, context) => {
                self.needs.push(Need::Instance(*name));
                Dict::Instance(*name, context.iter().map(|inner| self.dictionary(inner)).collect())
            }
            Dict::Superclass(inner, index) => Dict::Superclass(Box::new(self.dictionary(inner)), *index),
            Dict::Apply(function, arguments) => {
                let arguments = arguments.iter().map(|inner| self.dictionary(inner)).collect();
                Dict::Apply(Box::new(self.dictionary(function)), arguments)
            }
        }
    }

    pub fn instantiate(&mut self, function: Expr, dictionaries: &[Dict]) -> Expr {
        if dictionaries.is_empty() {
            return function;
        }
        Expr::Instantiate(Box::new(function), dictionaries.iter().map(|each| self.dictionary(each)).collect())
    }

    pub fn method(&mut self, name: Global, dictionary: &Dict) -> Expr {
        self.needs.push(Need::Method(name));
        let index = self.context.checked.method_index(name).expect("the name is a method");
        Expr::Method(self.dictionary(dictionary), index)
    }

    pub fn call_method(&mut self, method: Known, dictionary: &Dict, arguments: Vec<Expr>) -> Expr {
        apply(self.method(method.global(), dictionary), arguments)
    }
}

/// The name of a top-level variable in Core.
pub fn symbol(name: Global) -> Symbol {
    [name.module.as_str(), ".", name.name.as_str()].concat().as_str().into()
}

pub fn apply(function: Expr, arguments: Vec<Expr>) -> Expr {
    if arguments.is_empty() { function } else { Expr::Apply(Box::new(function), arguments) }
}

pub fn lambda(parameters: Vec<Local>, body: Expr) -> Expr {
    if parameters.is_empty() { body } else { Expr::Lambda(parameters, Box::new(body)) }
}

pub fn overload(dictionaries: &[Local], body: Expr) -> Expr {
    if dictionaries.is_empty() { body } else { Expr::Overload(dictionaries.to_vec(), Box::new(body)) }
}

/// Marks the code that a given equality of types holds in, so that the optimiser takes nothing out of it.
pub fn refined(refines: bool, body: Expr) -> Expr {
    if refines { apply(Expr::Primitive(Primitive::Guarded), vec![body]) } else { body }
}

pub fn plain_binding<Name>(name: Name, body: Expr) -> Binding<Name> {
    Binding { name, position: None, inline: Inline::Auto, optimisations: Optimisations::default(), body }
}

pub fn let_in(name: Local, bound: Expr, body: Expr) -> Expr {
    Expr::Let(Box::new(plain_binding(name, bound)), Box::new(body))
}

/// Each binding may use the earlier ones.
pub fn let_all(bindings: Vec<(Local, Expr)>, mut body: Expr) -> Expr {
    for (name, bound) in bindings.into_iter().rev() {
        body = let_in(name, bound, body);
    }
    body
}

pub fn if_else(condition: Expr, yes: Expr, no: Expr) -> Expr {
    let branch = |truth, body| (Pattern::Con(Con::bool(truth), Vec::new()), body);
    Expr::Case(Box::new(condition), vec![branch(true, yes), branch(false, no)])
}

/// `action >>= \result -> rest` in `IO`.
pub fn bind_io(action: Expr, result: Local, rest: Expr) -> Expr {
    apply(Expr::Primitive(Primitive::BindIo), vec![action, lambda(vec![result], rest)])
}

pub fn return_io(result: Expr) -> Expr {
    apply(Expr::Primitive(Primitive::ReturnIo), vec![result])
}

pub fn force(subject: Expr, body: Expr) -> Expr {
    Expr::Case(Box::new(subject), vec![(Pattern::Any, body)])
}
