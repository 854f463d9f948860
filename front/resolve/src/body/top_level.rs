//! The top level of a module: its declarations of every sort, and its entry point.

use super::Resolver;
use crate::block::Block;
use crate::build::{At, lone};
use crate::derive::{Request, Wanted};
use crate::known::Known;
use crate::mistake::repeated;
use crate::names::Lookup;
use crate::tree::*;
use crate::unit::{Dialect, Role};
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, TopDeclaration};
use rustc_hash::FxHashSet;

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
            extensions: unit.syntax.extensions,
            optimisations: unit.syntax.optimisations,
            visible_constructors: FxHashSet::default(),
            imports: unit.imports.iter().map(|&(_, source)| source).filter(|&source| seen.insert(source)).collect(),
            types: self.type_groups(),
            instances: Vec::new(),
            equations: Vec::new(),
            foreigns: Vec::new(),
            bindings: self.top_level_bindings(block),
            defaults: None,
            monomorphism_restriction: unit.syntax.extensions.has(Extension::MonomorphismRestriction),
            entry: None,
            next_id: 0,
        };
        if !module.library {
            module.visible_constructors = self.scope.visible_constructors(self.world);
        }
        let mut default_span = None;
        for declaration in &unit.syntax.declarations {
            match declaration {
                TopDeclaration::Instance(instance) => module.instances.extend(self.instance(instance)),
                TopDeclaration::Deriving(strategy, instance) => {
                    module.instances.extend(self.standalone_deriving(strategy, instance));
                }
                TopDeclaration::Equation(equation) => _ = self.type_instance(equation, None),
                TopDeclaration::Foreign(foreign) => module.foreigns.extend(self.foreign(foreign)),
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
        module.types.extend(self.generated_types.drain(..).map(|declaration| vec![declaration]));
        module.equations = std::mem::take(&mut self.equations);
        module.next_id = self.supply.next_id;
        module
    }

    /// Numbers default to `Int`, and every type has `Eq` and `Ord`.
    fn classic_rules(&mut self, module: &mut Module) {
        let at = At(self.unit.syntax.header_span(self.unit.file));
        let number = |known: Known| at.type_con(TypeCon::Named(known.global()), []);
        module.defaults.get_or_insert_with(|| vec![number(Known::Int), number(Known::Double)]);
        let asked: FxHashSet<(Global, Known)> =
            self.requests.stock.iter().map(|request| (request.data, request.class)).collect();
        for &TypeDeclaration { name: data, span, ref definition, .. } in module.declarations() {
            let TypeDefinition::Data(Data { newtype_deriving, .. }) = definition else { continue };
            for class in [Known::Eq, Known::Ord] {
                let inherited = newtype_deriving.iter().any(|other| other.class.class == class.global());
                if !asked.contains(&(data, class)) && !inherited {
                    self.requests.stock.push(Request { data, class, span, wanted: Wanted::Structural });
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
}
