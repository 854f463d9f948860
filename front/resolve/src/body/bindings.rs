//! Blocks of bindings: at the top level, in `let` and in `where`.

use super::locals::{Owner, Variable};
use super::pattern_synonyms::Part;
use super::patterns::Binders;
use super::types::scoped_variables;
use super::{MOST_UNKNOWN_NAMES, OpenBlock, Resolver, strict};
use crate::block::{Block, Written};
use crate::fixity;
use crate::groups::{Use, binding_groups};
use crate::mistake::{redefined, without_definition};
use crate::names::defined_variables;
use crate::tree::*;
use naira_core::Symbol;
use naira_syntax::ast;
use rustc_hash::FxHashSet;

impl Resolver<'_> {
    pub(super) fn top_level_bindings(&mut self, block: &Block) -> Vec<Group> {
        let variables = self.variables_of(block);
        for (name, owner) in self.owners(block, &variables) {
            self.top_level_owners.insert(name.text, owner);
        }
        self.refuse_implicit_bindings(block);
        let synonyms = self.declare_synonyms(variables.len());
        let groups = self.groups(block, &variables, &synonyms);
        self.top_level_owners.clear();
        groups
    }

    /// The variables stay in scope.
    pub(super) fn local_bindings(&mut self, declarations: &[ast::Declaration]) -> Vec<Group> {
        if declarations.is_empty() {
            return Vec::new();
        }
        let block = Block::collect(declarations, &mut self.mistakes);
        if !block.implicit.is_empty() {
            return vec![self.implicit_bindings(&block)];
        }
        let variables = self.variables_of(&block);
        let height = self.locals.height();
        for (name, owner) in self.owners(&block, &variables) {
            let fixity = block.fixities.get(&name.text).map_or(fixity::DEFAULT, |&(_, fixity)| fixity);
            self.bind(name, height, fixity, Some(owner));
        }
        for &(name, _) in block.fixities.values().filter(|(name, _)| self.locals.since(height, name.text).is_none()) {
            self.mistakes.push(without_definition("fixity declaration", name, []));
        }
        let groups = self.groups(&block, &variables, &[]);
        self.locals.disown(height);
        if self.is_strict() { groups.into_iter().map(strict::group).collect() } else { groups }
    }

    fn implicit_bindings(&mut self, block: &Block) -> Group {
        if !block.bindings.is_empty() || !block.signatures.is_empty() {
            let title = "implicit parameters need a `let` or `where` of their own";
            self.refuse(title, block.implicit[0].0.span, "this block has ordinary declarations too");
        }
        let mut implicit: Vec<ImplicitBinding> = Vec::new();
        for &(name, value) in &block.implicit {
            if let Some(other) = implicit.iter().find(|other| other.name == name.text) {
                self.mistakes.push(redefined(name, other.span));
            }
            implicit.push(ImplicitBinding { name: name.text, span: name.span, value: self.expr(value) });
        }
        Group { recursive: false, parts: Vec::new(), implicit }
    }

    pub(super) fn refuse_implicit_bindings(&mut self, block: &Block) {
        for (name, _) in &block.implicit {
            self.refuse(format!("`?{name}` cannot be defined here"), name.span, "only a `let` or `where` can bind it");
        }
    }

    /// Brings a variable into scope. It must differ from those that were bound above `height`.
    pub(super) fn bind(&mut self, name: ast::Name, height: usize, fixity: ast::Fixity, owner: Option<Owner>) -> Local {
        if let Some(other) = self.locals.since(height, name.text) {
            self.mistakes.push(redefined(name, other.span));
        }
        let local = self.supply.fresh(name.text);
        self.locals.push(Variable { local, span: name.span, fixity, owner });
        local
    }

    /// The variable that the innermost block, or else the top level, defines under this name.
    pub(super) fn declared(&self, name: ast::Name) -> Name {
        self.locals.get(name.text).map_or(Name::Global(self.own(name)), |variable| Name::Local(variable.local))
    }

    /// Records that the binding being resolved in the owner's block uses the owner.
    pub(super) fn depend_on(&mut self, owner: Option<Owner>) {
        if let Some(Owner { depth, binding, signed }) = owner {
            let block = &mut self.blocks[depth];
            block.uses.push(Use { user: block.current, used: binding, signed });
        }
    }

    /// The variables of each binding. A signature for any other name is reported.
    fn variables_of(&mut self, block: &Block) -> Vec<Vec<ast::Name>> {
        let variables: Vec<_> =
            block.bindings.iter().map(|each| defined_variables(each, self.scope, self.world)).collect();
        if !block.signatures.is_empty() {
            self.check_signatures(block, variables.iter().flatten().map(|name| name.text).collect());
        }
        variables
    }

    pub(super) fn check_signatures(&mut self, block: &Block, defined: FxHashSet<Symbol>) {
        let mut strays: Vec<ast::Name> = block.signatures.values().map(|&(name, _)| name).collect();
        strays.retain(|name| !defined.contains(&name.text));
        strays.sort_by_key(|name| name.span);
        for name in strays.into_iter().take(MOST_UNKNOWN_NAMES) {
            let unsigned = defined.iter().copied().filter(|other| !block.signatures.contains_key(other));
            self.mistakes.push(without_definition("signature", name, unsigned));
        }
    }

    fn owners(&self, block: &Block, variables: &[Vec<ast::Name>]) -> Vec<(ast::Name, Owner)> {
        let depth = self.blocks.len();
        let mut owners = Vec::new();
        for (binding, names) in variables.iter().enumerate() {
            for &name in names {
                let signed = block.signatures.get(&name.text).is_some_and(|(_, ty)| !self.is_partial(ty));
                owners.push((name, Owner { depth, binding, signed }));
            }
        }
        owners
    }

    fn groups(
        &mut self,
        block: &Block,
        variables: &[Vec<ast::Name>],
        synonyms: &[(&ast::PatternSynonym, Part)],
    ) -> Vec<Group> {
        let depth = self.blocks.len();
        self.blocks.push(OpenBlock::default());
        let mut bindings = Vec::with_capacity(variables.len());
        for (index, (written, variables)) in block.bindings.iter().zip(variables).enumerate() {
            self.blocks[depth].current = index;
            bindings.push(match *written {
                Written::Function(ref clauses) => {
                    let signature = self.signature_in(block, variables[0]);
                    Binding::Function(self.function(self.declared(variables[0]), clauses, signature, block))
                }
                Written::Pattern(span, pattern, rhs) => Binding::Pattern(PatternBinding {
                    span,
                    pattern: self.pattern(pattern, Binders::Declared),
                    variables: variables
                        .iter()
                        .map(|&name| (self.declared(name), self.signature_in(block, name)))
                        .collect(),
                    rhs: self.rhs(rhs),
                }),
            });
        }
        for &(synonym, part) in synonyms {
            self.blocks[depth].current = bindings.len();
            bindings.push(Binding::Function(self.synonym_part(synonym, part, block)));
        }
        let uses = self.blocks.pop().unwrap_or_default().uses;
        binding_groups(bindings, &uses)
    }

    /// A partial signature does not count.
    pub(super) fn signature_in(&mut self, block: &Block, name: ast::Name) -> Option<Type> {
        let (_, ty) = block.signatures.get(&name.text)?;
        (!self.is_partial(ty)).then(|| self.signature(ty))
    }

    pub(super) fn function(
        &mut self,
        name: Name,
        clauses: &[&ast::Clause],
        signature: Option<Type>,
        block: &Block,
    ) -> Function {
        let written = clauses[0].name;
        let source = block.signatures.get(&written.text).map(|&(_, source)| source);
        let partial_signature = source.filter(|_| signature.is_none()).map(|source| self.partial_signature(source));
        let clauses = self.scoped(|this| {
            if let (Some(signature), Some(source)) = (signature.as_ref().or(partial_signature.as_ref()), source) {
                this.extend_over_body(scoped_variables(source, signature));
            }
            clauses
                .iter()
                .map(|clause| this.clause(clause.span, &clause.patterns, |this| this.rhs(&clause.rhs)))
                .collect()
        });
        let inline = block.inlines.get(&written.text).copied().unwrap_or_default();
        Function { name, span: written.span, signature, partial_signature, inline, clauses }
    }
}
