//! Puts one definition's expression into A-normal form.

use super::dictionary::{DictionaryId, Evidence, constant_prefix, constants};
use super::{Item, Lowering, builtin};
use crate::annotation::Annotation;
use crate::term::{Arm, Atom, GlobalId, Pattern, Step, Supply, Term, Var, is_immediate, sequence};
use naira_core::constructor::{CONS, DOUBLE_BOX, INT_BOX, Rep};
use naira_core::expr::{self, Binding, Expr, Literal, Local};
use naira_core::lifted::Static;
use naira_core::primitive::Primitive;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

/// As `MAX_COPIES`, for a local binding, whose copies all swell one function.
const MAX_LOCAL_COPIES: usize = 16;

/// What a Core variable stands for.
#[derive(Clone)]
pub enum Entry {
    Atom(Atom),
    Evidence(Evidence),
    /// An overloaded local binding, by its index in `Scope::templates`.
    Template(usize),
}

struct Template<'a> {
    binding: &'a Binding<Local>,
    copies: Vec<(Vec<DictionaryId>, Var)>,
}

pub struct Scope<'a, 'l> {
    pub lowering: &'l mut Lowering<'a>,
    pub supply: Supply,
    id: GlobalId,
    entries: FxHashMap<u32, Entry>,
    templates: Vec<Template<'a>>,
    failure: Option<String>,
    /// How many selections of a superclass are being worked out, one for the sake of another.
    pub selections: u32,
}

impl<'a, 'l> Scope<'a, 'l> {
    pub fn new(lowering: &'l mut Lowering<'a>, id: GlobalId) -> Self {
        let (supply, entries) = Default::default();
        Scope { lowering, supply, id, entries, templates: Vec::new(), failure: None, selections: 0 }
    }

    pub fn finish(self, body: Term) -> Result<(), String> {
        let definition = &mut self.lowering.program[self.id];
        definition.body = body;
        definition.supply = self.supply;
        self.failure.map_or(Ok(()), |message| Err(format!("in {}: {message}", definition.name)))
    }

    /// Records that the Core is malformed, and gives an atom to go on with.
    pub fn fail(&mut self, message: String) -> Atom {
        self.failure.get_or_insert(message);
        Atom::UNIT
    }

    pub fn lookup(&mut self, local: Local) -> Entry {
        let entry = self.entries.get(&local.id).cloned();
        entry.unwrap_or_else(|| Entry::Atom(self.fail(format!("{} is not in scope", local.name))))
    }

    pub fn within<T>(
        &mut self,
        entries: impl IntoIterator<Item = (Local, Entry)>,
        run: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let hidden: Vec<_> =
            entries.into_iter().map(|(local, entry)| (local.id, self.entries.insert(local.id, entry))).collect();
        let result = run(self);
        for (id, entry) in hidden.into_iter().rev() {
            match entry {
                Some(entry) => self.entries.insert(id, entry),
                None => self.entries.remove(&id),
            };
        }
        result
    }

    /// An atom for the term, bound lazily if need be.
    pub fn name(&mut self, term: Term, steps: &mut Vec<Step>) -> Atom {
        match term {
            Term::Eval(atom) => atom,
            Term::Return(atoms) => atoms[0],
            _ => {
                let var = self.supply.fresh(Rep::Lazy);
                steps.push(Step::Let(var, term));
                var.atom()
            }
        }
    }

    /// The expression, applied to dictionaries.
    pub fn term(&mut self, expr: &'a Expr, evidence: Vec<Evidence>) -> Term {
        let term = match expr {
            Expr::Global(name) => return self.item(Item::Binding(*name), evidence),
            Expr::Overload(locals, body) => return self.overloaded(locals, body, evidence),
            Expr::Instantiate(function, dicts) => {
                let mut all: Vec<_> = dicts.iter().map(|dict| self.evidence(dict)).collect();
                all.extend(evidence);
                return self.term(function, all);
            }
            Expr::Method(dict, index) => {
                let dictionary = self.evidence(dict);
                return self.method(dictionary, *index, evidence);
            }
            Expr::Apply(function, arguments)
                if **function == Expr::Primitive(Primitive::Guarded) && arguments.len() == 1 =>
            {
                return Term::Guarded(Box::new(self.term(&arguments[0], evidence)));
            }
            Expr::Let(binding, body) => return self.bindings(std::slice::from_ref(binding), false, body, evidence),
            Expr::LetRec(bindings, body) => return self.bindings(bindings, true, body, evidence),
            Expr::Local(local) => match self.lookup(*local) {
                Entry::Atom(atom) => Term::of(atom),
                Entry::Template(index) => return self.copy(index, evidence),
                Entry::Evidence(_) => Term::of(self.fail(format!("{} is a dictionary", local.name))),
            },
            Expr::Literal(literal) => self.literal(literal),
            Expr::Primitive(primitive) => Term::of(self.lowering.atom(Item::Primitive(*primitive))),
            Expr::Con(con) if con.fields.is_empty() => Term::con(*con, Vec::new()),
            Expr::Con(con) => Term::of(self.lowering.atom(Item::Con(*con))),
            Expr::List(elements) => self.list(elements),
            Expr::Apply(function, arguments) => self.apply(function, arguments),
            Expr::Lambda(locals, body) => {
                let vars: Vec<Var> = locals.iter().map(|local| self.supply.named(local.name, Rep::Lazy)).collect();
                let entries = locals.iter().zip(&vars).map(|(local, var)| (*local, Entry::Atom(var.atom())));
                let body = self.within(entries, |scope| scope.term(body, Vec::new()));
                Term::lam(vars, body)
            }
            Expr::Case(subject, alternatives) => self.case(subject, alternatives),
            // Where nothing else goes on, a process is its own expression.
            Expr::Process(_, inner) => self.term(inner, Vec::new()),
            Expr::Value(inner) => {
                let value = self.supply.fresh(Rep::Value);
                let inner = self.term(inner, Vec::new());
                Term::bind(vec![value], inner, Term::Prim(Primitive::Normalise, vec![value.atom()]))
            }
            Expr::Par(site, first, second) => {
                let mut steps = Vec::new();
                let first = self.term(first, Vec::new());
                let first = self.name(first, &mut steps);
                steps.push(Step::Spawn(*site, first));
                sequence(steps, self.term(second, Vec::new()))
            }
        };
        self.pass(term, evidence)
    }

    /// Binds the dictionary parameters that there is evidence for. The others become a function's.
    pub fn overloaded(&mut self, locals: &[Local], body: &'a Expr, mut evidence: Vec<Evidence>) -> Term {
        let given = evidence.len().min(locals.len());
        let rest = evidence.split_off(given);
        let vars: Vec<Var> = locals[given..].iter().map(|local| self.supply.named(local.name, Rep::Lazy)).collect();
        let entries = evidence.into_iter().map(Entry::Evidence).chain(vars.iter().map(|var| Entry::Atom(var.atom())));
        let body = self.within(locals.iter().copied().zip(entries), |scope| scope.term(body, rest));
        Term::lam(vars, body)
    }

    fn literal(&mut self, literal: &Literal) -> Term {
        match literal {
            Literal::Int(number) => Term::con(*INT_BOX, vec![Atom::Int(*number)]),
            Literal::Double(number) => Term::con(*DOUBLE_BOX, vec![Atom::Double(number.to_bits())]),
            Literal::Integer(number) => Term::of(match number.to_i64() {
                Some(small) if is_immediate(small) => Atom::Integer(small),
                _ => self.lowering.atom(Item::Literal(Static::Integer(number.clone()))),
            }),
            Literal::String(text) => match text[..] {
                [] => Term::of(Atom::NIL),
                [only] => Term::Con(*CONS, vec![Atom::Boxed(i64::from(only)), Atom::NIL]),
                _ => {
                    let text = self.lowering.atom(Item::Literal(Static::Text(text.clone())));
                    Term::Prim(Primitive::UnpackText, vec![text, Atom::NIL])
                }
            },
        }
    }

    /// Names the arguments, starts the processes among them, and only then awaits those marked `value`.
    fn arguments(&mut self, arguments: &'a [Expr], steps: &mut Vec<Step>) -> Vec<Atom> {
        let name = |argument| {
            let term = self.term(argument, Vec::new());
            self.name(term, steps)
        };
        let atoms: Vec<Atom> = arguments.iter().map(name).collect();
        let mut annotated: Vec<_> =
            arguments.iter().zip(&atoms).filter_map(|(expr, atom)| Some((Annotation::on(expr)?, *atom))).collect();
        annotated.sort_by_key(|(annotation, _)| matches!(annotation, Annotation::Value));
        steps.extend(annotated.into_iter().map(|(annotation, atom)| annotation.effect(atom, &mut self.supply)));
        atoms
    }

    fn list(&mut self, elements: &'a [Expr]) -> Term {
        let mut steps = Vec::new();
        let mut list = Term::of(Atom::NIL);
        for element in self.arguments(elements, &mut steps).into_iter().rev() {
            list = Term::Con(*CONS, vec![element, self.name(list, &mut steps)]);
        }
        sequence(steps, list)
    }

    fn apply(&mut self, function: &'a Expr, arguments: &'a [Expr]) -> Term {
        // `(f a) b` is one application, whose processes all start before any value is awaited.
        let (mut head, mut lists) = (function, vec![arguments]);
        while let Expr::Apply(inner, arguments) = head {
            lists.push(arguments);
            head = inner;
        }
        let (mut steps, mut atoms) = (Vec::new(), Vec::new());
        for arguments in lists.into_iter().rev() {
            atoms.extend(self.arguments(arguments, &mut steps));
        }
        steps.sort_by_key(|step| match step {
            Step::Spawn(..) => 1,
            Step::Bind(..) => 2,
            _ => 0,
        });
        let call = match head {
            Expr::Primitive(Primitive::OneShot) if atoms.len() == 1 => {
                if let [Step::Let(_, Term::Lam(parameters, _))] = &mut steps[..] {
                    for parameter in parameters.iter_mut() {
                        parameter.once = true;
                    }
                }
                Term::of(atoms[0])
            }
            Expr::Con(con) if con.fields.len() == atoms.len() && con.fields.iter().all(|&rep| rep == Rep::Lazy) => {
                Term::con(*con, atoms)
            }
            _ => {
                let head = self.term(head, Vec::new());
                let head = self.name(head, &mut steps);
                if atoms.is_empty() { Term::of(head) } else { Term::App(head, atoms) }
            }
        };
        sequence(steps, call)
    }

    fn case(&mut self, subject: &'a Expr, alternatives: &'a [(expr::Pattern, Expr)]) -> Term {
        let value = self.supply.fresh(Rep::Value);
        let mut steps = vec![Step::Bind(vec![value], self.term(subject, Vec::new()))];
        let mut subject = value.atom();
        if let Some((expr::Pattern::Int(_), _)) = alternatives.first() {
            let raw = self.supply.fresh(Rep::Int);
            steps.push(Step::Unpack(subject, *INT_BOX, vec![raw]));
            subject = raw.atom();
        }
        let mut arms = Vec::new();
        for (pattern, body) in alternatives {
            let (mut boxes, mut entries) = (Vec::new(), Vec::new());
            let pattern = match pattern {
                expr::Pattern::Con(con, locals) => {
                    let field = |(local, &rep): (&Local, &Rep)| {
                        let field = self.supply.named(local.name, rep);
                        let boxed = builtin::boxed(field.atom());
                        entries.push((*local, Entry::Atom(self.name(boxed, &mut boxes))));
                        field
                    };
                    Pattern::Con(*con, locals.iter().zip(&con.fields).map(field).collect())
                }
                expr::Pattern::Int(number) => Pattern::Int(*number),
                expr::Pattern::Any => Pattern::Any,
            };
            let last = matches!(pattern, Pattern::Any);
            let body = self.within(entries, |scope| scope.term(body, Vec::new()));
            arms.push(Arm { pattern, body: sequence(boxes, body) });
            if last {
                break;
            }
        }
        sequence(steps, Term::Match(subject, arms))
    }

    fn declare(&mut self, binding: &Binding<Local>) -> Var {
        let var = Var { inline: binding.inline, ..self.supply.named(binding.name.name, Rep::Lazy) };
        if let Some(annotation) = Annotation::on_binding(&binding.body) {
            self.lowering.marks.locals.insert((self.id, var.id), annotation);
        }
        var
    }

    /// A use of an overloaded local binding.
    pub fn copy(&mut self, index: usize, mut evidence: Vec<Evidence>) -> Term {
        let mut known = constant_prefix(&evidence);
        let find = |template: &Template, known: &[_]| template.copies.iter().find(|c| c.0 == known).map(|c| c.1);
        let template = &self.templates[index];
        if find(template, &known).is_none() && template.copies.len() >= MAX_LOCAL_COPIES {
            known.clear();
        }
        evidence.drain(..known.len());
        let binding = template.binding;
        let var = find(template, &known).unwrap_or_else(|| {
            let var = self.declare(binding);
            self.templates[index].copies.push((known, var));
            var
        });
        self.pass(Term::Eval(var.atom()), evidence)
    }

    /// Each binding is a template, which is translated after the body, once for each copy that was asked for.
    fn bindings(
        &mut self,
        group: &'a [Binding<Local>],
        recursive: bool,
        body: &'a Expr,
        evidence: Vec<Evidence>,
    ) -> Term {
        let first = self.templates.len();
        let entries: Vec<_> = group.iter().zip(first..).map(|(b, index)| (b.name, Entry::Template(index))).collect();
        self.templates.extend(group.iter().map(|binding| Template { binding, copies: Vec::new() }));
        let body = self.within(entries.clone(), |scope| scope.term(body, evidence));
        let mut bound = Vec::new();
        self.within(if recursive { entries } else { Vec::new() }, |scope| {
            let mut done = vec![0; group.len()];
            let mut finished = usize::MAX;
            while std::mem::replace(&mut finished, bound.len()) != bound.len() {
                for (index, binding) in group.iter().enumerate() {
                    while let Some((known, var)) = scope.templates[first + index].copies.get(done[index]).cloned() {
                        done[index] += 1;
                        bound.push((var, scope.term(&binding.body, constants(&known))));
                    }
                }
            }
        });
        self.templates.truncate(first);
        if recursive {
            Term::Rec(bound, Box::new(body))
        } else {
            sequence(bound.into_iter().map(|(var, term)| Step::Let(var, term)), body)
        }
    }
}
