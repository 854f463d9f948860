//! Top-level definitions: variables, field selectors and methods.

use crate::literal::string;
use crate::selection::Target;
use crate::translator::{Context, Need, Translator, apply, lambda, overload, plain_binding, symbol};
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::expr::{Binding, Dict, Expr, Inline, Instance, Local, Pattern};
use naira_resolve::known::Known;
use naira_resolve::tree::{ConName, Data, Global, Name, PatternBinding};
use naira_types::evidence::Evidence;
use naira_types::output::{Definition, InstanceDefinition, MethodBody, Representation, Typed};

/// Core, with what it mentions.
pub type Translated<T> = Result<(T, Vec<Need>), Vec<Diagnostic>>;

impl Translator<'_, '_> {
    fn finish<T>(self, core: T) -> Translated<T> {
        if self.mistakes.is_empty() { Ok((core, self.needs)) } else { Err(self.mistakes) }
    }
}

fn from_source<'t, S, T>(
    context: &Context<'_, 't>,
    typed: &Typed<'t, S>,
    translate: impl FnOnce(&mut Translator<'_, 't>, &'t S) -> T,
) -> Translated<T> {
    let mut translator = Translator::new(context, &typed.evidence, Some(typed.module));
    let core = translate(&mut translator, typed.source);
    translator.finish(core)
}

fn generated<'t, T>(context: &Context<'_, 't>, generate: impl FnOnce(&mut Translator<'_, 't>) -> T) -> Translated<T> {
    let evidence = Evidence::default();
    let mut translator = Translator::new(context, &evidence, None);
    let core = generate(&mut translator);
    translator.finish(core)
}

fn inlined(name: Symbol, body: Expr) -> Binding<Symbol> {
    Binding { inline: Inline::Always, ..plain_binding(name, body) }
}

pub fn value(context: &Context, name: Global) -> Translated<Vec<Binding<Symbol>>> {
    let single = |body| vec![inlined(symbol(name), body)];
    match context.checked.definition(name)? {
        Definition::Function(typed) => {
            from_source(context, &typed, |it, source| vec![it.function(symbol(name), source)])
        }
        Definition::Pattern(typed) => from_source(context, &typed, |it, source| it.top_level_pattern(name, source)),
        Definition::Selector { data, dictionaries } => {
            generated(context, |it| single(it.selector(name, data, dictionaries)))
        }
        Definition::Foreign(foreign) => generated(context, |it| single(it.foreign(foreign))),
        Definition::Method(_) => generated(context, |it| {
            let dictionary = it.fresh("dictionary");
            single(overload(&[dictionary], it.method(name, &Dict::Local(dictionary))))
        }),
    }
}

fn default_symbol(method: Global) -> Symbol {
    format!("{}.default:{}", method.module, method.name).as_str().into()
}

pub fn default_method(context: &Context, method: Global) -> Translated<Binding<Symbol>> {
    let default = context.checked.default_method(method)?;
    from_source(context, &default.function, |it, source| {
        let binding = it.function(default_symbol(method), source);
        Binding { body: overload(&[default.dictionary], binding.body), ..binding }
    })
}

pub fn superclasses(context: &Context, source: &InstanceDefinition) -> Translated<Vec<Dict>> {
    generated(context, |it| source.superclasses.iter().map(|superclass| it.dictionary(superclass)).collect())
}

pub fn instance_method<'t>(
    context: &Context<'_, 't>,
    instance: &Instance,
    source: &InstanceDefinition<'t>,
    index: usize,
) -> Translated<Binding<Symbol>> {
    let name = instance.methods[index].name;
    let (method, body) = &source.methods[index];
    match body {
        MethodBody::Written(typed) => from_source(context, typed, |it, function| it.function(name, function)),
        MethodBody::Default { parameters, arguments } => generated(context, |it| {
            it.needs.push(Need::Default(*method));
            let itself = Dict::Instance(instance.name, instance.context.iter().copied().map(Dict::Local).collect());
            let default = it.instantiate(Expr::Global(default_symbol(*method)), &[&[itself], &arguments[..]].concat());
            inlined(name, overload(parameters, default))
        }),
        MethodBody::Missing => generated(context, |it| {
            let what = format!("No instance nor default method for class operation {}", method.name);
            plain_binding(name, it.raise(Known::NoMethodError, source.span.unwrap_or_default(), &what))
        }),
        MethodBody::Inherited(dictionary) => generated(context, |it| inlined(name, it.method(*method, dictionary))),
        MethodBody::Call(function, literals) => generated(context, |it| {
            plain_binding(name, apply(it.global(*function), literals.iter().cloned().map(Expr::Literal).collect()))
        }),
    }
}

impl<'t> Translator<'_, 't> {
    /// The pattern's first variable brings the bindings of them all.
    fn top_level_pattern(&mut self, name: Global, source: &'t PatternBinding) -> Vec<Binding<Symbol>> {
        if let Some(&(Name::Global(first), _)) =
            source.variables.first().filter(|(first, _)| *first != Name::Global(name))
        {
            self.needs.push(Need::Value(first));
            return Vec::new();
        }
        let position = Some((self.context.locate)(source.span));
        let helper = &mut |_: &mut Self, role: &str| Target::TopLevelHelper(format!("{name}:{role}").as_str().into());
        let (_, bindings) = self.pattern_binding(source, helper);
        let optimisations = self.optimisations();
        let global = |(target, body): (Target, Expr)| Binding {
            position,
            optimisations,
            ..plain_binding(target.symbol(), body)
        };
        bindings.into_iter().map(global).collect()
    }

    fn selector(&mut self, label: Global, data: &Data, dictionaries: usize) -> Expr {
        let dictionaries: Vec<Local> = (0..dictionaries).map(|_| self.fresh("dictionary")).collect();
        let evidence: Vec<Dict> = dictionaries.iter().copied().map(Dict::Local).collect();
        let record = self.fresh("record");
        let mut alternatives = Vec::new();
        for constructor in &data.constructors {
            let Some(index) = constructor.fields.iter().position(|field| field.label == Some(label)) else { continue };
            let Representation::Data(con) = self.context.checked.representation(ConName::Named(constructor.name))
            else {
                return overload(&dictionaries, lambda(vec![record], self.instantiate(Expr::Local(record), &evidence)));
            };
            let fields: Vec<Local> = con.fields.iter().map(|_| self.fresh(label.name)).collect();
            let field = Expr::Local(fields[fields.len() - constructor.fields.len() + index]);
            alternatives.push((Pattern::Con(con, fields), self.instantiate(field, &evidence)));
        }
        if alternatives.len() < data.constructors.len() {
            let message = string(&format!("No match in record selector {}", label.spelling()));
            alternatives.push((Pattern::Any, self.call(Known::RecordSelectorError, vec![message])));
        }
        overload(&dictionaries, lambda(vec![record], Expr::Case(Box::new(Expr::Local(record)), alternatives)))
    }
}
