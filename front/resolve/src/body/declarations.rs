//! The top level of a module: its types in dependency order, its other declarations, and its entry point.

use super::Resolver;
use super::block::Block;
use crate::build::{At, lone};
use crate::derive::{Request, Wanted};
use crate::groups::{components, distribute};
use crate::known::Known;
use crate::mistake::repeated;
use crate::names::{Lookup, Namespace};
use crate::tree::*;
use crate::unit::{Dialect, Role};
use naira_core::diagnostic::Diagnostic;
use naira_syntax::Extension;
use naira_syntax::ast::{self, Convention, TopDeclaration};
use rustc_hash::{FxHashMap, FxHashSet};

/// No name in a program can be spelled so.
const ENTRY: &str = "main#";

impl Resolver<'_> {
    pub(super) fn module(&mut self, block: &Block) -> Module {
        let unit = self.unit;
        let mut seen = FxHashSet::default();
        let mut module = Module {
            name: unit.name,
            library: unit.role == Role::Library,
            classic: self.dialect == Dialect::Classic && unit.role != Role::Library,
            imports: unit.imports.iter().map(|&(_, source)| source).filter(|&source| seen.insert(source)).collect(),
            types: self.type_groups(),
            instances: Vec::new(),
            foreigns: Vec::new(),
            bindings: self.top_level_bindings(block),
            defaults: None,
            monomorphism_restriction: unit.syntax.extensions.has(Extension::MonomorphismRestriction),
            entry: None,
            next_id: 0,
        };
        let mut default_span = None;
        for declaration in &unit.syntax.declarations {
            match declaration {
                TopDeclaration::Instance(instance) => module.instances.extend(self.instance(instance)),
                TopDeclaration::Deriving(strategy, instance) => {
                    self.standalone_deriving(*strategy, instance, &mut module.types)
                }
                TopDeclaration::Foreign(foreign) => module.foreigns.push(self.foreign(foreign)),
                TopDeclaration::Default(span, types) => {
                    if let Some(first) = default_span.replace(*span) {
                        self.mistakes.push(repeated("the `default` declaration", *span, first));
                    }
                    module.defaults = Some(self.tys(types));
                }
                _ => {}
            }
        }
        if module.classic {
            self.classic_rules(&mut module);
        }
        if unit.role == Role::Main
            && let Some(entry) = self.entry()
        {
            module.entry = Some(Global { module: unit.name, name: ENTRY.into() });
            module.bindings.push(lone(entry));
        }
        module.next_id = self.supply.next_id;
        module
    }

    /// Numbers default to `Int`, and every type has `Eq` and `Ord`.
    fn classic_rules(&mut self, module: &mut Module) {
        let at = At(self.unit.syntax.header_span(self.unit.file));
        let number = |known: Known| at.type_con(TypeCon::Named(known.global()), []);
        module.defaults.get_or_insert_with(|| vec![number(Known::Int), number(Known::Double)]);
        let asked: FxHashSet<(Global, Known)> =
            self.requests.iter().map(|request| (request.data, request.class)).collect();
        for &TypeDeclaration { name: data, span, ref definition, .. } in module.declarations() {
            let TypeDefinition::Data(Data { newtype_deriving, .. }) = definition else { continue };
            for class in [Known::Eq, Known::Ord] {
                if !asked.contains(&(data, class)) && newtype_deriving.iter().all(|other| other.class != class.global())
                {
                    self.requests.push(Request { data, class, span, wanted: Wanted::Structural });
                }
            }
        }
    }

    fn entry(&mut self) -> Option<Function> {
        let name =
            ast::Name { qualifier: None, text: "main".into(), span: self.unit.syntax.header_span(self.unit.file) };
        if self.scope.lookup(Namespace::Value, name) == Lookup::Unknown {
            let diagnostic = Diagnostic::new("the program has no `main`", name.span, "this module does not define it");
            self.report(diagnostic.hint("a program starts at `main`, as in `main = putStrLn \"hello\"`"));
            return None;
        }
        let main = self.global(Namespace::Value, name, "variable")?;
        let at = At(self.world.value(main).span);
        let action = match self.dialect {
            Dialect::Standard => at.global(main),
            Dialect::Classic => at.call(Known::RunDialogue, [at.global(main)]),
        };
        let name = Name::Global(Global { module: self.unit.name, name: ENTRY.into() });
        let signature = at.type_con(TypeCon::Named(Known::IO.global()), [at.type_con(TypeCon::Tuple(0), [])]);
        Some(Function {
            signature: Some(signature),
            ..at.function(name, vec![at.clause([], at.call(Known::RunMain, [action]))])
        })
    }

    fn foreign(&mut self, foreign: &ast::Foreign) -> Foreign {
        let span = foreign.name.span;
        if self.unit.role != Role::Library {
            self.refuse("foreign imports are not supported", span, "only the built-in libraries have them");
        }
        let target = match foreign.convention {
            Convention::Primitive => ForeignTarget::Primitive(foreign.target),
            Convention::Link => ForeignTarget::Link(foreign.target),
        };
        Foreign { name: self.own(foreign.name), span, target, signature: self.signature(&foreign.ty) }
    }

    fn type_groups(&mut self) -> Vec<Vec<TypeDeclaration>> {
        let (mut declarations, mut mentions) = (Vec::new(), Vec::new());
        for source in &self.unit.syntax.declarations {
            if let Some(declaration) = self.type_declaration(source) {
                declarations.push(declaration);
                mentions.push(std::mem::take(&mut self.types.mentioned));
            }
        }
        let index: FxHashMap<Global, usize> =
            declarations.iter().enumerate().map(|(at, each)| (each.name, at)).collect();
        let uses: Vec<(usize, usize)> = mentions
            .iter()
            .enumerate()
            .flat_map(|(user, names)| names.iter().filter_map(|name| index.get(name)).map(move |&used| (user, used)))
            .collect();
        self.check_cycles(&declarations, &uses);
        let groups = components(declarations.len(), uses);
        distribute(declarations, &groups)
    }

    /// No synonym may stand for itself, and no class may be its own superclass.
    fn check_cycles(&mut self, declarations: &[TypeDeclaration], uses: &[(usize, usize)]) {
        let unfolds = |&(user, used): &(usize, usize)| match (&declarations[user].definition, &declarations[used]) {
            (TypeDefinition::Synonym(_), used) => matches!(used.definition, TypeDefinition::Synonym(_)),
            (TypeDefinition::Class(class), used) => class.superclasses.iter().any(|each| each.class == used.name),
            (TypeDefinition::Data(_), _) => false,
        };
        let edges: Vec<(usize, usize)> = uses.iter().copied().filter(unfolds).collect();
        let loops: FxHashSet<usize> = edges.iter().filter(|(user, used)| user == used).map(|&(user, _)| user).collect();
        for members in components(declarations.len(), edges) {
            if members.len() == 1 && !loops.contains(&members[0]) {
                continue;
            }
            let TypeDeclaration { name: Global { name, .. }, span, definition, .. } = &declarations[members[0]];
            let first = match definition {
                TypeDefinition::Class(_) => {
                    Diagnostic::new(format!("the class `{name}` is its own superclass"), *span, "declared here")
                }
                _ => Diagnostic::new(
                    format!("the type synonym `{name}` is defined in terms of itself"),
                    *span,
                    "declared here",
                )
                .hint("a recursive type needs `data` or `newtype`"),
            };
            self.report(
                members[1..]
                    .iter()
                    .fold(first, |so_far, &next| so_far.label(declarations[next].span, "by way of this")),
            );
        }
    }

    fn type_declaration(&mut self, source: &TopDeclaration) -> Option<TypeDeclaration> {
        Some(match source {
            TopDeclaration::Data(data) => self.declare(&data.head, |this, _| TypeDefinition::Data(this.data(data))),
            TopDeclaration::Synonym(head, body) => self.declare(head, |this, _| TypeDefinition::Synonym(this.ty(body))),
            TopDeclaration::Class(class) => {
                self.declare(&class.head, |this, parameters| TypeDefinition::Class(this.class(class, parameters)))
            }
            _ => return None,
        })
    }

    fn declare(
        &mut self,
        head: &ast::Head,
        define: impl FnOnce(&mut Self, &[TypeBinder]) -> TypeDefinition,
    ) -> TypeDeclaration {
        self.scoped(|this| {
            let parameters = this.type_binders(&head.parameters);
            let definition = define(this, &parameters);
            TypeDeclaration { name: this.own(head.name), span: head.name.span, parameters, definition }
        })
    }

    fn data(&mut self, data: &ast::Data) -> Data {
        let name = self.own(data.head.name);
        Data {
            is_newtype: data.is_newtype,
            constructors: data
                .constructors
                .iter()
                .map(|each| self.scoped(|this| this.data_constructor(each)))
                .collect(),
            newtype_deriving: data
                .deriving
                .iter()
                .filter_map(|(strategy, class)| self.deriving(name, *strategy, class))
                .collect(),
        }
    }

    fn data_constructor(&mut self, source: &ast::Constructor) -> Constructor {
        let existentials = self.type_binders(&source.existentials);
        let context = self.context(&source.context);
        let field = |field: &ast::Field| Field {
            label: field.label.map(|label| self.own(label)),
            strict: field.strict,
            ty: self.ty(&field.ty),
        };
        let fields = source.fields.iter().map(field).collect();
        Constructor { name: self.own(source.name), span: source.name.span, existentials, context, fields }
    }
}
