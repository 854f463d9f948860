//! Pattern bindings and lazy patterns.
//!
//! A pattern that is matched lazily becomes one suspension for the whole match, and for each variable a selection
//! `case whole of (a, b) -> a`. The collector can do such a selection itself, so one variable does not keep the
//! others alive.
//!
//! ```haskell
//! (a, Just b) = e   -- becomes
//! whole = case e of (a, Just b) -> (a, b)
//! a = case whole of (a, _) -> a
//! b = case whole of (_, b) -> b
//! ```

use crate::expression::annotation_outermost;
use crate::failure::Failure;
use crate::translator::{Translator, apply, overload, symbol};
use naira_core::Symbol;
use naira_core::constructor::Con;
use naira_core::expr::{self, Dict, Expr, Local};
use naira_core::span::Span;
use naira_resolve::tree::{Name, Pattern, PatternBinding, PatternKind};
use naira_types::output::Representation;

/// A selection names every field, so the variables of a wider pattern go in nested tuples, to keep the code linear.
const MAX_FLAT: usize = 32;

/// What a binding defines.
#[derive(Clone, Copy)]
pub enum Target {
    /// A variable of the pattern, or a local helper.
    Variable(Name),
    TopLevelHelper(Symbol),
}

/// Names a binding that the source does not have, given its role.
type Helper<'h, 'c, 't> = &'h mut dyn FnMut(&mut Translator<'c, 't>, &str) -> Target;

/// The binding whose evaluation does the match, and all the bindings, each of which needs only earlier ones.
type Selections = (Target, Vec<(Target, Expr)>);

impl Target {
    pub fn expr(self) -> Expr {
        match self {
            Target::Variable(Name::Local(local)) => Expr::Local(local),
            _ => Expr::Global(self.symbol()),
        }
    }

    pub fn local(self) -> Local {
        let Target::Variable(Name::Local(local)) = self else { unreachable!("a local binding binds only locals") };
        local
    }

    pub fn symbol(self) -> Symbol {
        match self {
            Target::Variable(Name::Global(global)) => symbol(global),
            Target::TopLevelHelper(name) => name,
            Target::Variable(Name::Local(_)) => unreachable!("a top-level pattern binds only top-level variables"),
        }
    }
}

pub fn local_helper(translator: &mut Translator, role: &str) -> Target {
    Target::Variable(Name::Local(translator.fresh(role)))
}

/// The pattern without what makes no difference once it is matched lazily.
pub fn bare(pattern: &Pattern) -> &Pattern {
    match &pattern.kind {
        PatternKind::Bang(inner) | PatternKind::Annotated(inner, ..) => bare(inner),
        _ => pattern,
    }
}

fn collect_variables(pattern: &Pattern, variables: &mut Vec<Name>) {
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Literal(_) => {}
        PatternKind::Var(name) => variables.push(*name),
        PatternKind::As(name, inner) => {
            variables.push(*name);
            collect_variables(inner, variables);
        }
        PatternKind::Con(_, parts) | PatternKind::List(parts) => {
            for part in parts {
                collect_variables(part, variables);
            }
        }
        PatternKind::Lazy(inner)
        | PatternKind::Bang(inner)
        | PatternKind::View(_, inner)
        | PatternKind::Annotated(inner, ..)
        | PatternKind::Reordered(inner, _) => {
            collect_variables(inner, variables);
        }
    }
}

/// The number of components in each part of a tuple that may be too large to be flat.
fn part_size(components: usize) -> usize {
    components.div_ceil(MAX_FLAT).max(1)
}

/// One component is itself.
fn nested_tuple(components: &[Expr]) -> Expr {
    if let [only] = components {
        return only.clone();
    }
    let parts: Vec<Expr> = components.chunks(part_size(components.len())).map(nested_tuple).collect();
    apply(Expr::Con(Con::tuple(parts.len())), parts)
}

impl<'c, 't> Translator<'c, 't> {
    pub fn pattern_rhs(&mut self, source: &'t PatternBinding) -> Expr {
        annotation_outermost(
            self.or_fail(Failure::Guards(source.span, &source.pattern), |it, fail| it.rhs(&source.rhs, fail)),
        )
    }

    pub fn pattern_binding(&mut self, source: &'t PatternBinding, helper: Helper<'_, 'c, 't>) -> Selections {
        let mut value = self.pattern_rhs(source);
        if self.rhs_levity(&source.rhs).is_stateful() {
            value = self.run_here(value);
        }
        let evidence = self.evidence;
        let parameters = evidence.binding_parameters(source);
        let passed: Vec<Dict> = parameters.iter().copied().map(Dict::Local).collect();
        let (whole, bindings) = self.selections(&source.pattern, source.span, value, &passed, helper);
        let overloaded = |(target, body): (Target, Expr)| {
            let (taken, given) =
                if let Target::Variable(name) = target { evidence.signature(name) } else { Default::default() };
            (target, overload(taken, self.instantiate(overload(parameters, body), given)))
        };
        (whole, bindings.into_iter().map(overloaded).collect())
    }

    /// The bindings for `~pattern`, in an order in which each needs only earlier ones.
    pub fn lazy_pattern(&mut self, pattern: &'t Pattern, subject: Local) -> Vec<(Local, Expr)> {
        let value = self.local(subject);
        let (_, selections) = self.selections(pattern, self.enclosing, value, &[], &mut local_helper);
        let mut localise = |target| match target {
            // Within a top-level pattern, the variables have no local names of their own.
            Target::Variable(name @ Name::Global(_)) => {
                let local = self.fresh(name.text());
                self.aliases.insert(name, local);
                local
            }
            _ => target.local(),
        };
        selections.into_iter().map(|(target, body)| (localise(target), body)).collect()
    }

    /// `passed` are the dictionaries that each of the bindings will take, and so must pass to the others.
    fn selections(
        &mut self,
        pattern: &'t Pattern,
        span: Span,
        mut value: Expr,
        passed: &[Dict],
        helper: Helper<'_, 'c, 't>,
    ) -> Selections {
        let direct = self.direct(pattern);
        if let Some(&PatternKind::Var(name)) = direct {
            return (Target::Variable(name), vec![(Target::Variable(name), value)]);
        }
        let whole = helper(self, "whole");
        if let Some((con, fields)) = direct.and_then(|kind| self.flat_product(kind)) {
            let mut bindings = vec![(whole, value)];
            for (index, name) in fields.into_iter().enumerate() {
                let Some(name) = name else { continue };
                let product = self.instantiate(whole.expr(), passed);
                bindings.push((Target::Variable(name), self.select(product, con, index)));
            }
            return (whole, bindings);
        }
        let mut bindings = Vec::new();
        if matches!(value, Expr::Process(..) | Expr::Value(_)) {
            let annotated = helper(self, "source");
            bindings.push((annotated, std::mem::replace(&mut value, self.instantiate(annotated.expr(), passed))));
        }
        let mut variables = Vec::new();
        collect_variables(pattern, &mut variables);
        // Forcing the match of a strict binding must not force its only variable.
        let padding = usize::from(variables.len() == 1 && pattern.is_strict());
        let matched = self.or_fail(Failure::Pattern(span, bare(pattern)), |it, fail| {
            it.with_subject(value, |it, subject| {
                it.match_one(subject, pattern, fail, &mut |it| {
                    let mut components: Vec<Expr> = variables.iter().map(|&name| it.take_variable(name)).collect();
                    components.resize(variables.len() + padding, Expr::Con(Con::tuple(0)));
                    nested_tuple(&components)
                })
            })
        });
        bindings.push((whole, matched));
        for (index, &name) in variables.iter().enumerate() {
            let tuple = self.instantiate(whole.expr(), passed);
            bindings.push((Target::Variable(name), self.component(tuple, variables.len() + padding, index)));
        }
        (whole, bindings)
    }

    /// What a variable was just matched against. From now on it means its own binding.
    fn take_variable(&mut self, name: Name) -> Expr {
        match self.aliases.remove(&name) {
            Some(alias) => self.local(alias),
            None => Target::Variable(name).expr(),
        }
    }

    /// The bare pattern, unless its subject must first be applied to dictionaries.
    fn direct(&self, pattern: &'t Pattern) -> Option<&'t PatternKind> {
        match &pattern.kind {
            _ if !self.evidence.pattern_arguments(pattern).is_empty() => None,
            _ if self.evidence.pattern_levity(pattern).is_stateful() => None,
            PatternKind::Bang(inner) | PatternKind::Annotated(inner, ..) => self.direct(inner),
            kind => Some(kind),
        }
    }

    /// The constructor and field names of a pattern that cannot fail and tests nothing but its constructor.
    fn flat_product(&self, kind: &PatternKind) -> Option<(Con, Vec<Option<Name>>)> {
        let PatternKind::Con(name, fields) = kind else { return None };
        let Representation::Data(con) = self.context.checked.representation(*name) else { return None };
        let field = |field: &Pattern| match field.kind {
            PatternKind::Var(name) => Some(Some(name)),
            PatternKind::Wildcard => Some(None),
            _ => None,
        };
        let names = fields.iter().map(field).collect::<Option<Vec<_>>>()?;
        (con.family.len() == 1 && con.fields.len() == names.len()).then_some((con, names))
    }

    fn select(&mut self, subject: Expr, con: Con, index: usize) -> Expr {
        let fields: Vec<Local> = con.fields.iter().map(|_| self.fresh("x")).collect();
        let field = Expr::Local(fields[index]);
        Expr::Case(Box::new(subject), vec![(expr::Pattern::Con(con, fields), field)])
    }

    /// Selects from what `nested_tuple` makes of that many components.
    fn component(&mut self, tuple: Expr, components: usize, index: usize) -> Expr {
        if components == 1 {
            return tuple;
        }
        let size = part_size(components);
        let part = self.select(tuple, Con::tuple(components.div_ceil(size)), index / size);
        self.component(part, size.min(components - index / size * size), index % size)
    }
}
