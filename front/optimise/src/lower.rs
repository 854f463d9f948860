//! Lowering and specialisation: from Core to terms in A-normal form, starting at `main`, so that only what it reaches is
//! translated.
//!
//! ```text
//! square = \{Num a} x -> (*) {Num a} x x; ... square {Num Int} (f y)
//!     ==>
//! square_Int = \x -> mul_Int x x; ... let t = f y in square_Int t
//! ```
//!
//! Dictionaries are computed here: a binding is translated once for each list of constant dictionaries that it is
//! given. See `evidence` for those that remain.

mod builtin;
mod dictionary;
mod evidence;
mod expression;

use crate::annotation::{Annotation, Marks};
use crate::program::{Definition, ListFunctions, Program};
use crate::term::{Atom, GlobalId, Supply, Term};
use dictionary::{Dictionaries, DictionaryId};
use expression::Scope;
use naira_core::Symbol;
use naira_core::constructor::{CONS, Con, Rep};
use naira_core::expr::{self, Binding, Inline, Instance};
use naira_core::lifted::Static;
use naira_core::primitive::Primitive;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

const LIST_MODULE: &str = "Naira.Internal.Base";

/// Polymorphic recursion can ask for copies without end. Past this many, dictionaries are passed at run time.
const MAX_COPIES: usize = 400;

/// Something that can become a definition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Item {
    Binding(Symbol),
    /// Of an instance.
    Method(Symbol, u32),
    /// An instance as a value.
    Dictionary(Symbol),
    Con(Con),
    Primitive(Primitive),
    Literal(Static),
}

struct Lowering<'a> {
    bindings: FxHashMap<Symbol, &'a Binding<Symbol>>,
    instances: FxHashMap<Symbol, &'a Instance>,
    dictionaries: Dictionaries,
    requested: FxHashMap<(Item, Vec<DictionaryId>), GlobalId>,
    copies: FxHashMap<Item, usize>,
    queue: VecDeque<(GlobalId, Item, Vec<DictionaryId>)>,
    program: Program,
    marks: Marks,
}

/// Fails if the program names something that it does not define.
pub fn lower(source: &expr::Program) -> Result<(Program, Marks), String> {
    let mut lowering = Lowering {
        bindings: source.bindings.iter().map(|binding| (binding.name, binding)).collect(),
        instances: source.instances.iter().map(|instance| (instance.name, instance)).collect(),
        dictionaries: Dictionaries::default(),
        requested: FxHashMap::default(),
        copies: FxHashMap::default(),
        queue: VecDeque::new(),
        program: Program::default(),
        marks: Marks::default(),
    };
    let roots = [("main", &source.main, Rep::World), ("runtimeException", &source.runtime_exception, Rep::Lazy)];
    let ids = roots.map(|(name, ..)| lowering.program.add(Definition { name: name.into(), ..Definition::default() }));
    for (id, (_, expr, rep)) in ids.into_iter().zip(roots) {
        let mut scope = Scope::new(&mut lowering, id);
        let (function, parameter) = (scope.supply.fresh(Rep::Lazy), scope.supply.fresh(rep));
        let call = Term::App(function.atom(), crate::term::atoms(&[parameter]));
        let body = Term::lam(vec![parameter], Term::lazy(function, scope.term(expr, Vec::new()), call));
        scope.finish(body)?;
    }
    let mut list_function = |name: &str| {
        let name = Symbol::from(format!("{LIST_MODULE}.{name}").as_str());
        lowering.bindings.contains_key(&name).then(|| lowering.request(Item::Binding(name), Vec::new()))
    };
    let (build, foldr, append) = (list_function("build"), list_function("foldr"), list_function("append"));
    let cons = Some(lowering.request(Item::Con(*CONS), Vec::new()));
    lowering.program.lists = ListFunctions { build, foldr, append, cons };
    while let Some((id, item, dictionaries)) = lowering.queue.pop_front() {
        lowering.define(id, item, &dictionaries)?;
    }
    Ok((lowering.program, lowering.marks))
}

impl<'a> Lowering<'a> {
    fn request(&mut self, item: Item, dictionaries: Vec<DictionaryId>) -> GlobalId {
        let key = (item, dictionaries);
        if let Some(&id) = self.requested.get(&key) {
            return id;
        }
        let id = self.program.add(Definition::default());
        *self.copies.entry(key.0.clone()).or_default() += 1;
        self.queue.push_back((id, key.0.clone(), key.1.clone()));
        self.requested.insert(key, id);
        id
    }

    /// Whether the item may be copied for these dictionaries. Only a large one is ever refused.
    fn may_specialise(&self, item: &Item, dictionaries: &[DictionaryId]) -> bool {
        self.copies.get(item).is_none_or(|&copies| copies < MAX_COPIES)
            || dictionaries.iter().all(|&id| self.dictionaries.is_small(id))
    }

    fn atom(&mut self, item: Item) -> Atom {
        let rep = if matches!(item, Item::Literal(_)) { Rep::Value } else { Rep::Lazy };
        Atom::Global(self.request(item, Vec::new()), rep)
    }

    fn instance(&self, name: Symbol) -> Result<&'a Instance, String> {
        self.instances.get(&name).copied().ok_or_else(|| format!("no instance is named {name}"))
    }

    fn define(&mut self, id: GlobalId, item: Item, dictionaries: &[DictionaryId]) -> Result<(), String> {
        let builtin = |name: &str, body: &dyn Fn(&mut Supply) -> Term| {
            let mut supply = Supply::default();
            let body = body(&mut supply);
            Definition { name: name.into(), inline: Inline::Always, body, supply, ..Definition::default() }
        };
        self.program[id] = match item {
            Item::Con(con) => builtin(&con.name, &|supply| builtin::constructor(con, supply)),
            Item::Primitive(row) => builtin(row.signature().name, &|supply| builtin::primitive(row, supply)),
            Item::Literal(literal) => builtin("literal", &|_| Term::Literal(Box::new(literal.clone()))),
            Item::Binding(name) => {
                let binding = self.bindings.get(&name).ok_or_else(|| format!("nothing is named {name}"))?;
                return self.define_binding(id, binding, &[], dictionaries);
            }
            Item::Method(name, index) => {
                let instance = self.instance(name)?;
                return self.define_binding(id, &instance.methods[index as usize], &instance.context, dictionaries);
            }
            Item::Dictionary(name) => {
                let instance = self.instance(name)?;
                self.program[id].name = name;
                let mut scope = Scope::new(self, id);
                let body = scope.dictionary_function(instance, dictionaries);
                return scope.finish(body);
            }
        };
        Ok(())
    }

    fn define_binding(
        &mut self,
        id: GlobalId,
        binding: &'a Binding<Symbol>,
        context: &[expr::Local],
        dictionaries: &[DictionaryId],
    ) -> Result<(), String> {
        let Binding { name, position, inline, body, .. } = binding;
        let annotation = Annotation::on_binding(body);
        self.marks.globals.extend(annotation.map(|annotation| (id, annotation)));
        let (name, position, inline, annotated) = (*name, *position, *inline, annotation.is_some());
        self.program[id] = Definition {
            name,
            position,
            inline,
            annotated,
            optimisations: binding.optimisations,
            ..Definition::default()
        };
        let mut scope = Scope::new(self, id);
        let mut body = scope.overloaded(context, body, dictionary::constants(dictionaries));
        // A `NOINLINE` constant stays one thunk, whatever it comes down to.
        if inline == Inline::Never && body.parameters().is_empty() {
            body = Term::Guarded(Box::new(body));
        }
        scope.finish(body)
    }
}
