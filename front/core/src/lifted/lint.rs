//! Checks every rule that the types of lifted Core state but cannot enforce.

use super::{Arm, Atom, Block, Function, FunctionId, Label, Latent, Object, Program, SiteId, Statement, Static};
use super::{Tail, Var};
use crate::constructor::{Con, INT_BOX, MAX_FIELDS, Rep};
use crate::primitive::{Access, Shape};
use std::collections::{HashMap, HashSet};

type Checked<T = ()> = Result<T, String>;

macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(format!($($message)*));
        }
    };
}

/// Checks scopes, representations, arities, results and labels. An error is a fault in the optimiser.
pub fn lint(program: &Program) -> Result<(), String> {
    for (index, function) in program.functions.iter().enumerate() {
        Lint::new(program).function(function).map_err(|fault| format!("in {}@{index}: {fault}", function.name))?;
    }
    let top = Lint::new(program);
    for (index, object) in program.statics.iter().enumerate() {
        top.static_object(object).map_err(|fault| format!("in ${index}: {fault}"))?;
    }
    top.arguments("the program's entries", &[program.main, program.runtime_exception], &[Rep::Lazy; 2])
}

fn fits(rep: Rep, place: Rep) -> bool {
    rep == place || (rep == Rep::Value && place == Rep::Lazy)
}

fn results_fit(what: &str, results: &[Rep], places: &[Rep]) -> Checked {
    let fit = results.len() == places.len() && results.iter().zip(places).all(|(&rep, &place)| fits(rep, place));
    require!(fit, "{what} gives {results:?} where {places:?} is expected");
    Ok(())
}

fn reps(vars: &[Var]) -> Vec<Rep> {
    vars.iter().map(|var| var.rep).collect()
}

/// The state of the check of one function.
struct Lint<'a> {
    program: &'a Program,
    /// Every variable bound so far, and whether it is in scope.
    vars: HashMap<u32, (Var, bool)>,
    /// The variables in scope, oldest first.
    scope: Vec<u32>,
    seen_labels: HashSet<Label>,
    /// The parameters of the join points that may be jumped to.
    labels: HashMap<Label, Vec<Rep>>,
}

impl<'a> Lint<'a> {
    fn new(program: &'a Program) -> Self {
        Lint { program, vars: HashMap::new(), scope: Vec::new(), seen_labels: HashSet::new(), labels: HashMap::new() }
    }

    fn function(&mut self, function: &Function) -> Checked {
        require!(!function.results.contains(&Rep::World), "a result is World");
        self.block_with(&function.parameters, &function.body, &function.results)
    }

    fn bind(&mut self, vars: &[Var]) -> Checked {
        for &var in vars {
            require!(self.vars.insert(var.id, (var, true)).is_none(), "the id of {var} is bound twice");
            self.scope.push(var.id);
        }
        Ok(())
    }

    fn atom(&self, atom: Atom) -> Checked<Rep> {
        match atom {
            Atom::Var(var) => match self.vars.get(&var.id) {
                Some((bound, true)) if bound.rep == var.rep => Ok(var.rep),
                Some((bound, true)) => Err(format!("{var} is bound as {:?} but used as {:?}", bound.rep, var.rep)),
                _ => Err(format!("{var} is not in scope")),
            },
            Atom::Static(id) => match self.program.statics.get(id.0 as usize) {
                Some(Static::Constant { .. }) => Ok(Rep::Lazy),
                Some(_) => Ok(Rep::Value),
                None => Err(format!("there is no static {atom}")),
            },
            Atom::Int(_) => Ok(Rep::Int),
            Atom::Double(_) => Ok(Rep::Double),
            Atom::Immediate(number) if number << 1 >> 1 == number => Ok(Rep::Value),
            Atom::Immediate(number) => Err(format!("{number} is too large for an immediate")),
            Atom::World => Ok(Rep::World),
        }
    }

    fn arguments(&self, what: &str, atoms: &[Atom], places: &[Rep]) -> Checked {
        require!(atoms.len() == places.len(), "{what} takes {} atoms but has {}", places.len(), atoms.len());
        for (&atom, &place) in atoms.iter().zip(places) {
            let rep = self.atom(atom)?;
            require!(fits(rep, place), "{what} has {atom}, which is {rep:?}, where {place:?} is expected");
        }
        Ok(())
    }

    fn callee(&self, id: FunctionId) -> Checked<&'a Function> {
        self.program.functions.get(id.0 as usize).ok_or_else(|| format!("there is no function @{}", id.0))
    }

    fn site(&self, site: SiteId) -> Checked {
        require!((site.0 as usize) < self.program.sites.len(), "there is no site {}", site.0);
        Ok(())
    }

    fn construction(&self, con: Con, fields: &[Atom]) -> Checked {
        require!(!fields.is_empty(), "{} has no fields, so it must be an immediate", con.name);
        require!(fields.len() <= MAX_FIELDS, "{} has too many fields", con.name);
        self.arguments(&con.name, fields, &con.fields)
    }

    fn closure(&self, function: FunctionId, captured: &[Atom]) -> Checked {
        let Function { name, parameters, results, .. } = self.callee(function)?;
        require!(captured.len() < parameters.len(), "a closure of {name} leaves no parameter");
        let places = reps(parameters);
        let (given, remaining) = places.split_at(captured.len());
        require!(given.len().max(remaining.len()) <= MAX_FIELDS, "a closure of {name} is too large");
        let boxed = remaining.iter().all(|rep| matches!(rep, Rep::Lazy | Rep::World));
        require!(boxed, "a closure of {name} leaves the parameters {remaining:?}");
        require!(matches!(results[..], [Rep::Lazy | Rep::Value]), "a closure of {name} gives {results:?}");
        self.arguments(name, captured, given)
    }

    fn suspension(&self, function: FunctionId, arguments: &[Atom]) -> Checked {
        let Function { name, parameters, results, .. } = self.callee(function)?;
        require!(arguments.len() <= MAX_FIELDS, "a suspension of {name} is too large");
        require!(results == &[Rep::Value], "a suspension of {name} gives {results:?}");
        self.arguments(name, arguments, &reps(parameters))
    }

    fn static_object(&self, object: &Static) -> Checked {
        match object {
            Static::Con(con, fields) => self.construction(*con, fields),
            Static::Function(function) => self.closure(*function, &[]),
            Static::Integer(number) => {
                let small = i64::try_from(number).is_ok_and(|number| number << 1 >> 1 == number);
                require!(!small, "the Integer {number} must be an immediate");
                Ok(())
            }
            Static::Text(_) => Ok(()),
            Static::Constant { function, arguments, .. } => self.suspension(*function, arguments),
        }
    }

    fn object(&self, object: &Object) -> Checked<Rep> {
        match object {
            Object::Con(con, fields) => {
                require!(*con != *INT_BOX, "an Int is boxed without box_int");
                self.construction(*con, fields).map(|()| Rep::Value)
            }
            Object::Close(function, captured) => self.closure(*function, captured).map(|()| Rep::Value),
            Object::Suspend { function, arguments, .. } => self.suspension(*function, arguments).map(|()| Rep::Lazy),
            Object::Select { con, field, of } => {
                let reference = con.fields.get(*field as usize).is_some_and(|rep| rep.is_reference());
                require!(reference && con.family.len() == 1, "field {field} of {} cannot be selected", con.name);
                self.arguments("a selection", &[*of], &[Rep::Lazy]).map(|()| Rep::Lazy)
            }
        }
    }

    /// Runs a check, and then forgets the variables that it bound.
    fn scoped(&mut self, check: impl FnOnce(&mut Self) -> Checked) -> Checked {
        let outer = self.scope.len();
        check(self)?;
        for id in self.scope.drain(outer..) {
            self.vars.entry(id).and_modify(|(_, visible)| *visible = false);
        }
        Ok(())
    }

    fn block_with(&mut self, vars: &[Var], block: &Block, results: &[Rep]) -> Checked {
        self.scoped(|lint| {
            lint.bind(vars)?;
            block.statements.iter().try_for_each(|statement| lint.statement(statement))?;
            lint.tail(&block.tail, results)
        })
    }

    /// Checks a block that may not jump out, and binds its results.
    fn sealed_block(&mut self, block: &Block, results: &[Var]) -> Checked {
        let labels = std::mem::take(&mut self.labels);
        self.block_with(&[], block, &reps(results))?;
        self.labels = labels;
        self.bind(results)
    }

    fn statement(&mut self, statement: &Statement) -> Checked {
        match statement {
            Statement::Bind(vars, block) => {
                let names = || vars.iter().map(Var::to_string).collect::<Vec<_>>().join(", ");
                self.sealed_block(block, vars).map_err(|fault| match fault.ends_with(')') {
                    true => fault,
                    false => format!("{fault} (in the binding of [{}])", names()),
                })
            }
            Statement::Allocate(objects) => {
                objects.iter().try_for_each(|(var, _)| self.bind(&[*var]))?;
                let check = |(var, object): &(Var, Object)| {
                    results_fit(&format!("the object {var}"), &[self.object(object)?], &[var.rep])
                };
                objects.iter().try_for_each(check)
            }
            Statement::Spawn(site, atom) => {
                self.site(*site)?;
                self.arguments("spawn", &[*atom], &[Rep::Lazy])
            }
        }
    }

    fn tail(&mut self, tail: &Tail, results: &[Rep]) -> Checked {
        match tail {
            Tail::Return(atoms) => self.arguments("return", atoms, results),
            Tail::Eval(atom) => {
                self.arguments("eval", &[*atom], &[Rep::Lazy])?;
                results_fit(&format!("eval {atom}"), &[Rep::Value], results)
            }
            Tail::Call(function, arguments) => {
                let callee = self.callee(*function)?;
                self.arguments(&callee.name, arguments, &reps(&callee.parameters))?;
                results_fit(&callee.name, &callee.results, results)
            }
            Tail::Apply(function, arguments) => self.apply(*function, arguments, results),
            Tail::Primitive(primitive, arguments) => {
                let signature = primitive.signature();
                require!(signature.access != Access::Expanded, "{} was not expanded", signature.name);
                self.arguments(signature.name, arguments, &primitive.operands().collect::<Vec<_>>())?;
                match signature.result {
                    Shape::Never => Ok(()),
                    _ => results_fit(signature.name, &primitive.results(), results),
                }
            }
            Tail::Match { subject, arms, default } => {
                self.arguments("match", &[*subject], &[Rep::Value])?;
                require!(!arms.is_empty() || default.is_some(), "the match on {subject} has no arms");
                let mut tags = HashSet::new();
                for arm in arms {
                    require!(tags.insert(arm.con.tag), "the match on {subject} has two arms for {}", arm.con.name);
                    require!(arm.con.family == arms[0].con.family, "the match on {subject} mixes types");
                    self.arm(arm, results)?;
                }
                default.iter().try_for_each(|block| self.block_with(&[], block, results))
            }
            Tail::Switch { subject, arms, default } => {
                self.arguments("switch", &[*subject], &[Rep::Int])?;
                let mut numbers = HashSet::new();
                for (number, block) in arms {
                    require!(numbers.insert(number), "the switch on {subject} has two arms for {number}");
                    self.block_with(&[], block, results)?;
                }
                self.block_with(&[], default, results)
            }
            Tail::Join { label, parameters, loops, body, scope } => {
                require!(self.seen_labels.insert(*label), "j{} is bound twice", label.0);
                self.labels.insert(*label, reps(parameters));
                self.block_with(&[], scope, results)?;
                if !loops {
                    self.labels.remove(label);
                }
                self.block_with(parameters, body, results)?;
                self.labels.remove(label);
                Ok(())
            }
            Tail::Jump(label, arguments) => {
                let places = self.labels.get(label).ok_or_else(|| format!("j{} is not in scope", label.0))?;
                self.arguments(&format!("j{}", label.0), arguments, places)
            }
            Tail::Latent(latent) => self.latent(latent, results),
            Tail::Unreachable => Ok(()),
        }
    }

    fn apply(&self, function: Atom, arguments: &[Atom], results: &[Rep]) -> Checked {
        let what = format!("apply {function}");
        self.arguments(&what, &[function], &[Rep::Lazy])?;
        require!((1..=MAX_FIELDS).contains(&arguments.len()), "{what} has {} arguments", arguments.len());
        let mut result = Rep::Value;
        for &atom in arguments {
            let rep = self.atom(atom)?;
            require!(rep.is_reference() || rep == Rep::World, "{what} has the unboxed argument {atom}");
            result = if rep == Rep::World { Rep::Lazy } else { Rep::Value };
        }
        results_fit(&what, &[result], results)
    }

    fn arm(&mut self, Arm { con, fields, body }: &Arm, results: &[Rep]) -> Checked {
        require!(*con != *INT_BOX, "an Int is opened without unbox_int");
        require!(fields.len() == con.fields.len(), "the arm for {} has {} fields", con.name, fields.len());
        for (var, &rep) in fields.iter().zip(&con.fields).filter_map(|(var, rep)| Some(((*var)?, rep))) {
            require!(var.rep == rep, "{var} is {:?}, but its field of {} is {rep:?}", var.rep, con.name);
        }
        self.block_with(&fields.iter().flatten().copied().collect::<Vec<_>>(), body, results)
    }

    fn latent(&mut self, latent: &Latent, results: &[Rep]) -> Checked {
        self.site(latent.site)?;
        self.suspension(latent.function, &latent.arguments)?;
        require!(latent.suspension.rep == Rep::Lazy, "the suspension {} is not Lazy", latent.suspension);
        self.sealed_block(&latent.meanwhile, &latent.results)?;
        self.block_with(&[], &latent.kept, results)?;
        self.block_with(&[latent.suspension], &latent.taken, results)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const X: Label = Label(0);

    fn var(id: u32, rep: Rep) -> Var {
        Var { id, name: "x".into(), rep }
    }

    fn block(tail: Tail) -> Block {
        Block { statements: vec![], tail }
    }

    /// Lints `f(x_0: Lazy) -> (Value)` with this body.
    fn lint_body(body: Block) -> Checked {
        let parameters = vec![var(0, Rep::Lazy)];
        let function = Function { name: "f".into(), position: None, parameters, results: vec![Rep::Value], body };
        let entry = Atom::Immediate(0);
        lint(&Program {
            functions: vec![function],
            statics: vec![],
            sites: vec![],
            main: entry,
            runtime_exception: entry,
        })
    }

    fn join(loops: bool, body: Block, scope: Block) -> Block {
        block(Tail::Join { label: X, parameters: vec![], loops, body: body.into(), scope: scope.into() })
    }

    #[test]
    fn accepts_a_loop() {
        assert_eq!(lint_body(join(true, block(Tail::Jump(X, vec![])), block(Tail::Jump(X, vec![])))), Ok(()));
    }

    #[test]
    fn names_each_fault() {
        let jump = || block(Tail::Jump(X, vec![]));
        let bind = |vars, inner| Block { statements: vec![Statement::Bind(vars, inner)], tail: Tail::Unreachable };
        let argument = Atom::Var(var(0, Rep::Lazy));
        let faults = [
            (block(Tail::Eval(Atom::Var(var(1, Rep::Lazy)))), "x_1 is not in scope"),
            (block(Tail::Eval(Atom::Var(var(0, Rep::Value)))), "x_0 is bound as Lazy but used as Value"),
            (block(Tail::Return(vec![argument])), "return has x_0, which is Lazy, where Value is expected"),
            (block(Tail::Call(FunctionId(0), vec![])), "f takes 1 atoms but has 0"),
            (block(Tail::Apply(argument, vec![Atom::World])), "apply x_0 gives [Lazy] where [Value] is expected"),
            (join(false, jump(), jump()), "j0 is not in scope"),
            (join(true, jump(), bind(vec![], jump())), "j0 is not in scope"),
            (bind(vec![var(0, Rep::Value)], block(Tail::Eval(argument))), "the id of x_0 is bound twice"),
        ];
        for (body, expected) in faults {
            let fault = lint_body(body).unwrap_err();
            assert!(fault.contains(expected), "{fault}");
        }
    }
}
