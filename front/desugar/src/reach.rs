//! Dead code elimination: finds what `main` reaches, by translating it.
//! Each round translates, in parallel, what the last one mentioned.
//!
//! An instance's version of a method is translated once both the instance and the method have been mentioned. Any
//! other is never selected, so it stays `()`, and a dictionary that must exist at run time does not drag it in.

use crate::definition::{self, Translated};
use crate::translator::{Context, Need, plain_binding, symbol};
use naira_core::Symbol;
use naira_core::constructor::Con;
use naira_core::diagnostic::Diagnostic;
use naira_core::expr::{Binding, Expr, Instance, Program};
use naira_resolve::known::Known;
use naira_resolve::tree::Global;
use naira_types::output::InstanceDefinition;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// An index into the instances, and one into that instance's methods.
type Slot = (usize, usize);

enum Job {
    Value(Global),
    Default(Global),
    Instance(Symbol),
    Method(Slot),
}

enum Product<'t> {
    Bindings(Vec<Binding<Symbol>>),
    Instance(Instance, InstanceDefinition<'t>),
    Method(Slot, Binding<Symbol>),
}

#[derive(Default)]
struct Reach<'t> {
    bindings: Vec<Binding<Symbol>>,
    instances: Vec<Instance>,
    /// The source of each of `instances`.
    sources: Vec<InstanceDefinition<'t>>,
    seen: FxHashSet<Need>,
    /// The slots of each method that has not been mentioned yet.
    waiting: FxHashMap<Global, Vec<Slot>>,
    jobs: Vec<Job>,
}

pub fn program(context: &Context, entry: Global) -> Result<Program, Vec<Diagnostic>> {
    let mut reach = Reach::default();
    reach.need(Need::Value(entry));
    // The optimiser makes calls of the list functions itself.
    for known in [Known::RuntimeException, Known::Build, Known::Foldr, Known::Append] {
        reach.need(Need::Value(known.global()));
    }
    let mut mistakes = Vec::new();
    while !reach.jobs.is_empty() {
        let jobs = std::mem::take(&mut reach.jobs);
        let results: Vec<_> = jobs.par_iter().map(|job| reach.run(context, job)).collect();
        for result in results {
            match result {
                Ok((product, needs)) => {
                    reach.add(product);
                    for need in needs {
                        reach.need(need);
                    }
                }
                Err(more) => mistakes.extend(more),
            }
        }
    }
    if !mistakes.is_empty() {
        return Err(mistakes);
    }
    Ok(Program {
        bindings: reach.bindings,
        instances: reach.instances,
        main: Expr::Global(symbol(entry)),
        runtime_exception: Expr::Global(symbol(Known::RuntimeException.global())),
    })
}

impl<'t> Reach<'t> {
    fn need(&mut self, need: Need) {
        if !self.seen.insert(need) {
            return;
        }
        match need {
            Need::Value(name) => self.jobs.push(Job::Value(name)),
            Need::Default(name) => self.jobs.push(Job::Default(name)),
            Need::Instance(name) => self.jobs.push(Job::Instance(name)),
            Need::Method(name) => self.jobs.extend(self.waiting.remove(&name).into_iter().flatten().map(Job::Method)),
        }
    }

    fn run(&self, context: &Context<'_, 't>, job: &Job) -> Translated<Product<'t>> {
        match *job {
            Job::Value(name) => {
                definition::value(context, name).map(|(bindings, needs)| (Product::Bindings(bindings), needs))
            }
            Job::Default(name) => definition::default_method(context, name)
                .map(|(binding, needs)| (Product::Bindings(vec![binding]), needs)),
            Job::Instance(name) => {
                let source = context.checked.instance(name)?;
                let (superclasses, needs) = definition::superclasses(context, &source)?;
                let unused = |method: Global| {
                    plain_binding(format!("{name}.{}", method.name).as_str().into(), Expr::Con(Con::tuple(0)))
                };
                let methods = source.methods.iter().map(|&(method, _)| unused(method)).collect();
                let instance = Instance { name, context: source.context.clone(), superclasses, methods };
                Ok((Product::Instance(instance, source), needs))
            }
            Job::Method(slot @ (instance, method)) => {
                definition::instance_method(context, &self.instances[instance], &self.sources[instance], method)
                    .map(|(binding, needs)| (Product::Method(slot, binding), needs))
            }
        }
    }

    fn add(&mut self, product: Product<'t>) {
        match product {
            Product::Bindings(bindings) => self.bindings.extend(bindings),
            Product::Method((instance, method), binding) => self.instances[instance].methods[method] = binding,
            Product::Instance(instance, source) => {
                for (index, &(method, _)) in source.methods.iter().enumerate() {
                    let slot = (self.instances.len(), index);
                    if self.seen.contains(&Need::Method(method)) {
                        self.jobs.push(Job::Method(slot));
                    } else {
                        self.waiting.entry(method).or_default().push(slot);
                    }
                }
                self.instances.push(instance);
                self.sources.push(source);
            }
        }
    }
}
