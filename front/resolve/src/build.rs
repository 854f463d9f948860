//! Shorthand for the trees that the resolver writes itself. Every node gets the span of the source that caused it.

use crate::known::Known;
use crate::tree::*;
use naira_core::Symbol;
use naira_core::span::Span;

/// Hands out the ids of one module's locals and type variables.
#[derive(Debug, Default)]
pub struct Supply {
    pub next_id: u32,
}

impl Supply {
    pub fn fresh(&mut self, name: impl Into<Symbol>) -> Local {
        self.next_id += 1;
        Local { id: self.next_id - 1, name: name.into() }
    }

    pub fn several(&mut self, name: &str, count: usize) -> Vec<Local> {
        let name = Symbol::from(name);
        (0..count).map(|_| self.fresh(name)).collect()
    }
}

/// Builds nodes at one span.
#[derive(Clone, Copy, Debug)]
pub struct At(pub Span);

impl At {
    pub fn expr(self, kind: ExprKind) -> Expr {
        Expr { span: self.0, kind }
    }

    pub fn local(self, local: Local) -> Expr {
        self.expr(ExprKind::Var(Name::Local(local)))
    }

    pub fn locals(self, locals: &[Local]) -> Vec<Expr> {
        locals.iter().map(|&local| self.local(local)).collect()
    }

    pub fn global(self, global: Global) -> Expr {
        self.expr(ExprKind::Var(Name::Global(global)))
    }

    /// The function itself if there are no arguments.
    pub fn apply(self, function: Expr, arguments: impl Into<Vec<Expr>>) -> Expr {
        let arguments = arguments.into();
        if arguments.is_empty() { function } else { self.expr(ExprKind::Apply(Box::new(function), arguments)) }
    }

    pub fn call(self, function: Known, arguments: impl Into<Vec<Expr>>) -> Expr {
        self.apply(self.global(function.global()), arguments)
    }

    pub fn construct(self, constructor: Global, fields: impl Into<Vec<Expr>>) -> Expr {
        self.apply(self.expr(ExprKind::Con(ConName::Named(constructor))), fields)
    }

    pub fn number(self, number: usize) -> Expr {
        self.expr(ExprKind::Literal(Literal::Integer(number.into())))
    }

    pub fn string(self, text: &str) -> Expr {
        self.expr(ExprKind::Literal(Literal::String(text.chars().map(u32::from).collect())))
    }

    pub fn tuple(self, items: impl Into<Vec<Expr>>) -> Expr {
        self.expr(ExprKind::Tuple(items.into()))
    }

    pub fn unit(self) -> Expr {
        self.expr(ExprKind::Con(ConName::Tuple(0)))
    }

    /// The last expression itself if there are no statements.
    pub fn do_block(self, statements: Vec<Statement>, last: Expr) -> Expr {
        if statements.is_empty() { last } else { self.expr(ExprKind::Do(statements, Box::new(last))) }
    }

    /// `\patterns -> body`
    pub fn abstraction(self, patterns: impl Into<Vec<Pattern>>, body: Expr) -> Expr {
        self.expr(ExprKind::Lambda(Matching::Lambda, vec![self.clause(patterns, body)]))
    }

    pub fn list(self, items: impl IntoIterator<Item = Expr>) -> Expr {
        self.expr(ExprKind::List(items.into_iter().collect()))
    }

    /// The body itself if there are no parameters.
    pub fn lambda(self, parameters: &[Local], body: Expr) -> Expr {
        if parameters.is_empty() {
            return body;
        }
        self.abstraction(self.binders(parameters), body)
    }

    pub fn case(self, subject: Expr, pattern: Pattern, body: Expr) -> Expr {
        self.expr(ExprKind::Case(Matching::Case, Box::new(subject), vec![self.clause([pattern], body)]))
    }

    pub fn clause(self, patterns: impl Into<Vec<Pattern>>, body: Expr) -> Clause {
        Clause { span: self.0, patterns: patterns.into(), rhs: plain(body) }
    }

    pub fn function(self, name: Name, clauses: Vec<Clause>) -> Function {
        Function { name, span: self.0, signature: None, partial_signature: None, inline: Inline::Auto, clauses }
    }

    pub fn pattern(self, kind: PatternKind) -> Pattern {
        Pattern { span: self.0, kind }
    }

    pub fn wildcard(self) -> Pattern {
        self.pattern(PatternKind::Wildcard)
    }

    pub fn binder(self, local: Local) -> Pattern {
        self.pattern(PatternKind::Var(Name::Local(local)))
    }

    pub fn binders(self, locals: &[Local]) -> Vec<Pattern> {
        locals.iter().map(|&local| self.binder(local)).collect()
    }

    pub fn destructure(self, constructor: Global, fields: &[Local]) -> Pattern {
        self.pattern(PatternKind::Con(ConName::Named(constructor), self.binders(fields)))
    }

    pub fn lazy(self, inner: Pattern) -> Pattern {
        self.pattern(PatternKind::Lazy(Box::new(inner)))
    }

    pub fn view(self, function: Expr, inner: Pattern) -> Pattern {
        self.pattern(PatternKind::View(Box::new(function), Box::new(inner)))
    }

    pub fn tuple_pattern(self, items: impl Into<Vec<Pattern>>) -> Pattern {
        let items = items.into();
        self.pattern(PatternKind::Con(ConName::Tuple(items.len() as u32), items))
    }

    pub fn ty(self, kind: TypeKind) -> Type {
        Type { span: self.0, kind }
    }

    pub fn type_con(self, constructor: TypeCon, arguments: impl Into<Vec<Type>>) -> Type {
        self.type_apply(self.ty(TypeKind::Con(constructor)), arguments.into())
    }

    pub fn known_type(self, name: Known, arguments: impl Into<Vec<Type>>) -> Type {
        self.type_con(TypeCon::Named(name.global()), arguments)
    }

    /// A string as a type.
    pub fn type_symbol(self, text: Symbol) -> Type {
        self.ty(TypeKind::Con(TypeCon::Symbol(text)))
    }

    pub fn type_variables(self, binders: &[TypeBinder]) -> Vec<Type> {
        binders.iter().map(|binder| self.ty(TypeKind::Var(binder.var))).collect()
    }

    /// `a -> b -> result`
    pub fn function_type(self, arguments: &[Type], mut result: Type) -> Type {
        for argument in arguments.iter().rev() {
            result = self.type_con(TypeCon::Function, [argument.clone(), result]);
        }
        result
    }

    /// The body itself if there is nothing to quantify.
    pub fn forall(self, binders: Vec<TypeBinder>, context: Context, body: Type) -> Type {
        if binders.is_empty() && context.is_empty() {
            return body;
        }
        self.ty(TypeKind::Forall(binders, context, Box::new(body)))
    }

    /// A declaration with no kinds or roles written.
    pub fn declaration(self, name: Global, parameters: Vec<TypeBinder>, definition: TypeDefinition) -> TypeDeclaration {
        TypeDeclaration {
            name,
            span: self.0,
            kind_variables: Vec::new(),
            parameters,
            result_kind: None,
            signature: None,
            roles: Vec::new(),
            definition,
        }
    }

    /// Keeps the head of an application from being an application.
    pub fn type_apply(self, head: Type, arguments: Vec<Type>) -> Type {
        match head.kind {
            _ if arguments.is_empty() => head,
            TypeKind::Apply(inner, mut earlier) => {
                earlier.extend(arguments);
                self.ty(TypeKind::Apply(inner, earlier))
            }
            _ => self.ty(TypeKind::Apply(Box::new(head), arguments)),
        }
    }
}

/// A right-hand side with no guards and no `where`.
pub fn plain(body: Expr) -> Rhs {
    Rhs { bindings: Vec::new(), alternatives: vec![Guarded { guards: Vec::new(), body }] }
}

/// A group of one binding that does not use itself.
pub fn lone(function: Function) -> Group {
    Group { recursive: false, parts: vec![vec![Binding::Function(function)]], implicit: Vec::new() }
}
