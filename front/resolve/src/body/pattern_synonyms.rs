//! Pattern synonyms. Each becomes a matcher, a data type for the matcher's result, and perhaps a builder.
//!
//! ```haskell
//! pattern Pair x y = [x, y]          -- becomes
//! data Match a b = Failed | Pair a b
//! matcher [x, y] = Pair x y          -- the pattern `Pair p q` is `(matcher -> Pair p q)`
//! matcher _ = Failed
//! builder x y = [x, y]               -- the expression `Pair` is `builder`
//! ```
//!
//! The result's constructor holds the types and constraints that a match provides, so the type checker needs nothing
//! new. The matcher is inlined, so that constructor is never built. The builder is a variable of the synonym's name.

use super::Resolver;
use super::locals::Owner;
use super::patterns::Binders;
use crate::block::{Block, arity_mismatch};
use crate::build::{At, plain};
use crate::known::Known;
use crate::mistake::{repeated, without_definition};
use crate::names::SynonymInfo;
use crate::phrase::counted;
use crate::tree::*;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, Direction, PatternSynonym, TopDeclaration};
use rustc_hash::FxHashMap;

/// One of the top-level functions that a synonym stands for.
#[derive(Clone, Copy)]
pub enum Part {
    Matcher,
    Builder,
    Selector(usize),
}

/// `forall universals. required => forall existentials. provided => arguments -> subject`
struct Signature {
    universals: Vec<TypeBinder>,
    required: Context,
    existentials: Vec<TypeBinder>,
    provided: Context,
    arguments: Vec<Type>,
    subject: Type,
    /// Whether it starts with a written `forall`, whose variables the definition may use.
    scopes: bool,
}

fn matcher_name(synonym: Global) -> Global {
    Global { name: format!("pattern {}", synonym.name).into(), ..synonym }
}

/// Takes a `forall`, then a context, off the front of a type. Either may be absent.
fn quantifier(mut ty: &ast::Type) -> (Option<&[ast::TypeBinder]>, &[ast::Type], &ast::Type) {
    let mut binders = None;
    if let ast::TypeKind::Forall(written, rest) = &ty.kind {
        binders = Some(written.as_slice());
        ty = rest;
    }
    match &ty.kind {
        ast::TypeKind::Qualified(context, rest) => (binders, context, rest),
        _ => (binders, &[], ty),
    }
}

/// The expression that builds what a pattern matches, or else the part of the pattern that stands in the way.
fn invert<'p>(pattern: &'p ast::Pattern, parameters: &[ast::Name]) -> Result<ast::Expr, &'p ast::Pattern> {
    use ast::{ExprKind as Built, InfixItem, PatternKind as Matched};
    let span = pattern.span;
    let all =
        |parts: &'p [ast::Pattern]| parts.iter().map(|part| invert(part, parameters)).collect::<Result<Vec<_>, _>>();
    let kind = match &pattern.kind {
        Matched::Var(name) if parameters.iter().any(|parameter| parameter.text == name.text) => Built::Var(*name),
        Matched::Literal(literal) => Built::Literal(literal.clone()),
        Matched::Con(name, fields) if fields.is_empty() => Built::Con(*name),
        Matched::Con(name, fields) => Built::Apply(Box::new(ast::Expr { span, kind: Built::Con(*name) }), all(fields)?),
        Matched::Infix(first, rest) if rest[0].0.is_constructor() => {
            let mut items = vec![InfixItem::Operand(invert(first, parameters)?)];
            for (operator, operand) in rest {
                items.extend([InfixItem::Operator(*operator), InfixItem::Operand(invert(operand, parameters)?)]);
            }
            Built::Infix(items)
        }
        Matched::Record(name, record) => {
            let mut fields = Vec::new();
            for (label, value) in &record.fields {
                fields.push((*label, value.as_ref().map(|value| invert(value, parameters)).transpose()?));
            }
            Built::Record(*name, Box::new(ast::Fields { fields, wildcard: record.wildcard }))
        }
        Matched::Tuple(parts) => Built::Tuple(all(parts)?),
        Matched::List(parts) => Built::List(all(parts)?),
        Matched::Unboxed(unboxed) => Built::Unboxed(Box::new(match **unboxed {
            ast::Unboxed::Literal(unlifted, ref literal) => ast::Unboxed::Literal(unlifted, literal.clone()),
            ast::Unboxed::Tuple(ref parts) => ast::Unboxed::Tuple(all(parts)?),
            ast::Unboxed::Sum { index, arity, ref value } => {
                ast::Unboxed::Sum { index, arity, value: invert(value, parameters)? }
            }
        })),
        Matched::Parenthesised(inner) | Matched::Bang(inner) | Matched::Annotated(inner, _) => {
            Built::Parenthesised(Box::new(invert(inner, parameters)?))
        }
        _ => return Err(pattern),
    };
    Ok(ast::Expr { span, kind })
}

impl<'a> Resolver<'a> {
    /// The functions of all the module's synonyms. They become known as the top-level bindings from `first` on.
    pub(super) fn declare_synonyms(&mut self, first: usize) -> Vec<(&'a PatternSynonym, Part)> {
        let mut signed = FxHashMap::default();
        let mut synonyms = Vec::new();
        for declaration in &self.unit.syntax.declarations {
            match declaration {
                TopDeclaration::PatternSynonym(synonym) => synonyms.push(synonym),
                TopDeclaration::PatternSignature(names, _) => {
                    for &name in names {
                        if let Some(other) = signed.insert(name.text, name) {
                            self.mistakes.push(repeated(
                                format_args!("the signature of `{name}`"),
                                name.span,
                                other.span,
                            ));
                        }
                    }
                }
                _ => {}
            }
        }
        let mut parts = Vec::new();
        for &synonym in &synonyms {
            let is_signed = signed.remove(&synonym.name.text).is_some();
            let mut declare = |name: Symbol, part, signed| {
                self.top_level_owners.insert(name, Owner { depth: 0, binding: first + parts.len(), signed });
                parts.push((synonym, part));
            };
            declare(
                matcher_name(Global { module: self.unit.name, name: synonym.name.text }).name,
                Part::Matcher,
                is_signed,
            );
            if !matches!(synonym.direction, Direction::Unidirectional) {
                declare(synonym.name.text, Part::Builder, is_signed);
            }
            if synonym.notation == ast::Notation::Record {
                for (index, label) in synonym.parameters.iter().enumerate() {
                    declare(label.text, Part::Selector(index), false);
                }
            }
        }
        for name in signed.into_values() {
            self.mistakes.push(without_definition("signature", name, synonyms.iter().map(|synonym| synonym.name.text)));
        }
        parts
    }

    pub(super) fn synonym_part(&mut self, synonym: &PatternSynonym, part: Part, block: &Block) -> Function {
        let inline = block.inlines.get(&synonym.name.text).copied();
        self.scoped(|this| match part {
            Part::Matcher => Function { inline: inline.unwrap_or(Inline::Always), ..this.matcher(synonym) },
            Part::Builder => Function { inline: inline.unwrap_or_default(), ..this.builder(synonym) },
            Part::Selector(index) => this.synonym_selector(synonym, index),
        })
    }

    /// A pattern that starts with this constructor, behind its matcher if it is a synonym.
    pub(super) fn through_matcher(&mut self, constructor: ConName, pattern: Pattern) -> Pattern {
        match constructor {
            ConName::Named(name) if self.synonym_info(name).is_some() => {
                let (at, matcher) = (At(pattern.span), matcher_name(name));
                self.use_global(matcher);
                at.view(at.global(matcher), pattern)
            }
            _ => pattern,
        }
    }

    /// A constructor as an expression, which for a synonym is its builder.
    pub(super) fn through_builder(&mut self, at: At, constructor: ConName) -> Expr {
        let ConName::Named(name) = constructor else { return at.expr(ExprKind::Con(constructor)) };
        let Some(info) = self.synonym_info(name) else { return at.expr(ExprKind::Con(constructor)) };
        self.use_global(name);
        if info == SynonymInfo::Unidirectional {
            let title = format!("the pattern synonym `{}` cannot be used in an expression", name.name);
            let diagnostic = Diagnostic::new(title, at.0, "it only matches")
                .hint("define it with `=` in place of `<-`, or say in a `where` how to build it");
            self.report(diagnostic);
        }
        let unit = (info == SynonymInfo::BuilderOfUnit).then(|| at.expr(ExprKind::Con(ConName::Tuple(0))));
        at.apply(at.global(name), Vec::from_iter(unit))
    }

    pub(super) fn synonym_info(&self, constructor: Global) -> Option<SynonymInfo> {
        self.world.shape(constructor)?.synonym
    }

    /// Reads the synonym's signature, if it has one, and lets its definition use the variables of a `forall`.
    fn synonym_signature(&mut self, synonym: &PatternSynonym) -> Option<Signature> {
        let source = self.unit.syntax.pattern_signature(synonym.name.text)?;
        let (universals, required, rest) = quantifier(source);
        let (existentials, provided, mut rest) = quantifier(rest);
        let mut arguments = Vec::new();
        while arguments.len() < synonym.parameters.len()
            && let ast::TypeKind::Function(argument, result) = &rest.kind
        {
            arguments.push(argument);
            rest = result;
        }
        let (implicit, mut signature) = self.scoped(|this| {
            this.with_implicit(|this| Signature {
                universals: this.type_binders(universals.unwrap_or_default()),
                required: this.context(required),
                existentials: this.type_binders(existentials.unwrap_or_default()),
                provided: this.context(provided),
                arguments: arguments.iter().map(|argument| this.ty(argument)).collect(),
                subject: this.ty(rest),
                scopes: universals.is_some(),
            })
        });
        for binder in implicit {
            let mut outside = signature.required.iter().chain([&signature.subject]);
            let is_universal = existentials.is_some() || outside.any(|ty| ty.mentions(binder.var));
            if is_universal { &mut signature.universals } else { &mut signature.existentials }.push(binder);
        }
        if signature.scopes {
            self.extend_over_body(&signature.universals);
        }
        Some(signature)
    }

    fn matcher(&mut self, synonym: &PatternSynonym) -> Function {
        let (at, name) = (At(synonym.name.span), self.own(synonym.name));
        let signature = self.synonym_signature(synonym);
        if let Some(signature) = signature.as_ref().filter(|it| it.arguments.len() < synonym.parameters.len()) {
            let title = format!("`{}` has {}", name.name, counted(synonym.parameters.len(), "parameter"));
            let label = format!("its signature has {}", counted(signature.arguments.len(), "argument"));
            self.report(Diagnostic::new(title, at.0, "defined here").label(signature.subject.span, label));
        }
        let result = Global { name: format!("match of {}", name.name).into(), ..name };
        let failed = Global { name: format!("no {}", name.name).into(), ..name };
        self.declare_match_result(synonym, signature.as_ref(), result, failed);

        let height = self.locals.height();
        let pattern = self.pattern(&synonym.pattern, Binders::Above(height));
        let mut values = Vec::new();
        for parameter in &synonym.parameters {
            match self.locals.since(height, parameter.text) {
                Some(variable) => values.push(At(variable.span).local(variable.local)),
                None => self.refuse(format!("the pattern does not bind `{parameter}`"), parameter.span, "a parameter"),
            }
        }
        let clauses = vec![
            at.clause([pattern], at.construct(name, values)),
            at.clause([at.wildcard()], at.construct(failed, [])),
        ];
        let signature = signature.map(|Signature { universals, required, subject, .. }| {
            let result = at.type_con(TypeCon::Named(result), at.type_variables(&universals));
            at.forall(universals, required, at.function_type(&[subject], result))
        });
        Function { signature, ..at.function(Name::Global(matcher_name(name)), clauses) }
    }

    /// Without a signature, each field's type is a parameter, for inference to decide.
    fn declare_match_result(
        &mut self,
        synonym: &PatternSynonym,
        signature: Option<&Signature>,
        result: Global,
        failed: Global,
    ) {
        let at = At(synonym.name.span);
        let constructor = |name| Constructor {
            name,
            span: at.0,
            existentials: Vec::new(),
            context: Vec::new(),
            fields: Vec::new(),
            result: None,
        };
        let mut matched = constructor(self.own(synonym.name));
        let (parameters, fields) = match signature {
            Some(signature) => {
                matched.existentials = signature.existentials.clone();
                matched.context = signature.provided.clone();
                (signature.universals.clone(), signature.arguments.clone())
            }
            None => {
                let variables = self.supply.several("a", synonym.parameters.len());
                let binders: Vec<_> =
                    variables.into_iter().map(|var| TypeBinder { var, span: at.0, kind: None }).collect();
                let fields = at.type_variables(&binders);
                (binders, fields)
            }
        };
        matched.fields = fields.into_iter().map(|ty| Field { label: None, strict: false, ty }).collect();
        let constructors = vec![constructor(failed), matched];
        let data = Data { is_newtype: false, constructors, newtype_deriving: Vec::new(), instance_of: None };
        self.generated_types.push(at.declaration(result, parameters, TypeDefinition::Data(data)));
    }

    fn builder(&mut self, synonym: &PatternSynonym) -> Function {
        let (at, name) = (At(synonym.name.span), self.own(synonym.name));
        let signature = self.synonym_signature(synonym).map(|signature| {
            let Signature { universals, required, existentials, provided, arguments, subject, .. } = signature;
            let body = at.function_type(&arguments, subject);
            at.forall([universals, existentials].concat(), [required, provided].concat(), body)
        });
        let mut clauses = Vec::new();
        if let Direction::Explicit(written) = &synonym.direction {
            for clause in written {
                self.mistakes.extend(arity_mismatch(&written[0], clause));
                clauses.push(self.clause(clause.span, &clause.patterns, |this| this.rhs(&clause.rhs)));
            }
        } else {
            clauses.push(self.inverse_clause(synonym));
        }
        if self.synonym_info(name) == Some(SynonymInfo::BuilderOfUnit) {
            for clause in &mut clauses {
                clause.patterns.insert(0, at.pattern(PatternKind::Con(ConName::Tuple(0), Vec::new())));
            }
        }
        if clauses[0].patterns.is_empty() {
            clauses.truncate(1);
        }
        Function { signature, ..at.function(Name::Global(name), clauses) }
    }

    fn inverse_clause(&mut self, synonym: &PatternSynonym) -> Clause {
        let at = At(synonym.name.span);
        let variable = |&name: &ast::Name| ast::Pattern { span: name.span, kind: ast::PatternKind::Var(name) };
        let parameters: Vec<ast::Pattern> = synonym.parameters.iter().map(variable).collect();
        match invert(&synonym.pattern, &synonym.parameters) {
            Ok(body) => self.clause(at.0, &parameters, |this| plain(this.expr(&body))),
            Err(part) => {
                let title = format!("the pattern of `{}` cannot be read as an expression", synonym.name);
                let diagnostic = Diagnostic::new(title, part.span, "this part has no value")
                    .hint("write `<-` in place of `=`, and add a `where` if the synonym should build values too");
                self.report(diagnostic);
                at.clause([], at.expr(ExprKind::Con(ConName::Tuple(0))))
            }
        }
    }

    fn synonym_selector(&mut self, synonym: &PatternSynonym, index: usize) -> Function {
        let label = synonym.parameters[index];
        let (at, name) = (At(label.span), self.own(synonym.name));
        let fields = self.supply.several("x", synonym.parameters.len());
        let pattern = self.through_matcher(ConName::Named(name), at.destructure(name, &fields));
        let failure = at.call(Known::RecordSelectorError, [at.string(&format!("No match in record selector {label}"))]);
        let clauses = vec![at.clause([pattern], at.local(fields[index])), at.clause([at.wildcard()], failure)];
        at.function(Name::Global(self.own(label)), clauses)
    }
}
