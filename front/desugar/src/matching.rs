//! Pattern-match compilation, by a backtracking automaton: nested patterns become flat `Case`s.
//!
//! ```haskell
//! f (Just 0) = a; f _ = b   -- becomes
//! f x = let next = b in case x of { Just y -> case y of { 0 -> a; _ -> next }; _ -> next }
//! ```
//!
//! The rows are matched a column at a time, from the left. Neighbouring rows that test the column in the same way
//! form a run, which takes one `Case`; a run that fails falls through to the next. So no right-hand side is ever
//! copied, the code is linear in the size of the patterns, and values are forced in the order that Haskell demands.

use crate::literal::wrapped;
use crate::translator::{Rest, Translator, force, if_else, let_all, let_in, refined};
use naira_core::constructor::{CONS, Con, NIL};
use naira_core::expr::{self, Expr, Local};
use naira_resolve::tree::{self, Clause, Literal, Name, Pattern, PatternKind};
use naira_types::evidence::{Levity, Number, NumberType};
use naira_types::output::Representation;
use std::collections::BTreeMap;

/// What a row asks of one subject.
#[derive(Clone, Copy)]
enum Cell<'t> {
    Any,
    Pattern(&'t Pattern),
    /// A pattern whose overloaded subject has been given its dictionaries.
    Instantiated(&'t Pattern),
    /// What is left of a list pattern.
    Elements(&'t [Pattern]),
    Char(u32),
    /// A dictionary that an existential constructor holds.
    Dictionary(Local),
}

struct Row<'t> {
    /// The leftmost is last.
    cells: Vec<Cell<'t>>,
    /// The lazy patterns passed so far, with their subjects.
    lazy: Vec<(&'t Pattern, Local)>,
    index: usize,
    /// Whether the constructor that it has just been tested for gives an equality of types.
    refines: bool,
}

/// The outermost test of a cell.
enum Test<'t> {
    None,
    Force,
    Con(Con, Vec<Cell<'t>>),
    /// The same, but the cells with these indices come first. It makes a run by itself.
    Reordered(Con, Vec<Cell<'t>>, Vec<usize>),
    Int(i64),
    /// A comparison with a string or a number.
    Equal(&'t Pattern, &'t Literal),
    /// The cell is matched against something made from the subject. It makes a run by itself.
    View(View<'t>, Cell<'t>),
}

#[derive(Clone, Copy)]
enum View<'t> {
    /// The subject applied to this pattern's dictionaries.
    Instance(&'t Pattern),
    Function(&'t tree::Expr),
    /// The subject itself, evaluated even if the view inside the bang would not need it.
    Forced,
}

type Run<'t> = Vec<(Test<'t>, Row<'t>)>;

/// Translates the right-hand side of the row with this index, given where to go if its guards fail.
type Bodies<'b, 'c, 't> = &'b mut dyn FnMut(&mut Translator<'c, 't>, usize, Local) -> Expr;

impl Test<'_> {
    fn constructor(&self) -> Option<Con> {
        if let Test::Con(con, _) | Test::Reordered(con, ..) = *self { Some(con) } else { None }
    }

    /// What stands for each field of the constructor, in the order of matching.
    fn in_order<T: Copy>(&self, fields: &[T]) -> Vec<T> {
        let first: &[usize] = if let Test::Reordered(_, _, first) = self { first } else { &[] };
        let rest = (0..fields.len()).filter(|index| !first.contains(index));
        first.iter().copied().chain(rest).map(|index| fields[index]).collect()
    }

    /// Whether a row with the other test may join the run that this one starts.
    fn admits(&self, other: &Test) -> bool {
        match (self, other) {
            (Test::None, Test::None) | (Test::Force, Test::None | Test::Force) => true,
            (Test::Con(..), Test::Con(..)) | (Test::Int(_), Test::Int(_)) => true,
            (Test::Con(con, _), Test::None | Test::Force) => con.family.len() == 1,
            (Test::Equal(_, first), Test::Equal(_, second)) => first == second,
            _ => false,
        }
    }
}

impl<'c, 't> Translator<'c, 't> {
    pub fn clauses(&mut self, subjects: &[Local], clauses: &'t [Clause], fail: Local) -> Expr {
        if let ([], &[subject]) = (clauses, subjects) {
            return force(self.local(subject), self.local(fail));
        }
        let row = |(index, clause): (usize, &'t Clause)| Row {
            cells: clause.patterns.iter().rev().map(Cell::Pattern).collect(),
            lazy: Vec::new(),
            index,
            refines: false,
        };
        let subjects: Vec<Local> = subjects.iter().rev().copied().collect();
        let rows = clauses.iter().enumerate().map(row).collect();
        self.rows(&subjects, rows, fail, &mut |it, index, fail| it.rhs(&clauses[index].rhs, fail))
    }

    pub fn match_one(&mut self, subject: Local, pattern: &'t Pattern, fail: Local, rest: Rest<'_, 'c, 't>) -> Expr {
        let row = Row { cells: vec![Cell::Pattern(pattern)], lazy: Vec::new(), index: 0, refines: false };
        self.rows(&[subject], vec![row], fail, &mut |it, _, _| rest(it))
    }

    /// Gives `matcher` a variable for the value, unless all that it does with it is one `Case` at the start.
    pub fn with_subject(&mut self, value: Expr, matcher: impl FnOnce(&mut Self, Local) -> Expr) -> Expr {
        let subject = self.fresh("subject");
        match matcher(self, subject) {
            Expr::Case(first, alternatives) if *first == Expr::Local(subject) && self.uses(subject) == 1 => {
                Expr::Case(Box::new(value), alternatives)
            }
            body => let_in(subject, value, body),
        }
    }

    /// The leftmost subject is last.
    fn rows(&mut self, subjects: &[Local], rows: Vec<Row<'t>>, fail: Local, bodies: Bodies<'_, 'c, 't>) -> Expr {
        let Some((&subject, others)) = subjects.split_last() else {
            return self.first_success(rows.into_iter(), fail, |it, row, fail| {
                let bindings = it.lazy_bindings(&row.lazy);
                let_all(bindings, bodies(it, row.index, fail))
            });
        };
        let mut runs: Vec<Run> = Vec::new();
        for mut row in rows {
            let cell = row.cells.pop().expect("a row has a cell for each subject");
            let test = self.test(cell, subject, &mut row);
            match runs.last_mut() {
                Some(run) if run[0].0.admits(&test) => run.push((test, row)),
                _ => runs.push(vec![(test, row)]),
            }
        }
        self.first_success(runs.into_iter(), fail, |it, run, fail| it.run(subject, others, run, fail, bodies))
    }

    fn lazy_bindings(&mut self, lazy: &[(&'t Pattern, Local)]) -> Vec<(Local, Expr)> {
        lazy.iter().flat_map(|&(pattern, subject)| self.lazy_pattern(pattern, subject)).collect()
    }

    fn run(&mut self, subject: Local, others: &[Local], run: Run<'t>, fail: Local, bodies: Bodies<'_, 'c, 't>) -> Expr {
        let rows = |run: Run<'t>| run.into_iter().map(|(_, row)| row).collect::<Vec<_>>();
        match run[0].0 {
            Test::None => self.rows(others, rows(run), fail, bodies),
            Test::Force => force(self.local(subject), self.rows(others, rows(run), fail, bodies)),
            Test::Equal(pattern, literal) => {
                let subject = self.local(subject);
                let equal = self.literal_test(subject, pattern, literal);
                if_else(equal, self.rows(others, rows(run), fail, bodies), self.local(fail))
            }
            Test::View(view, cell) => {
                let mut rows = rows(run);
                // A view function may use the variables of a lazy pattern to its left.
                let lazy = self.lazy_bindings(&std::mem::take(&mut rows[0].lazy));
                let (whole, evidence) = (self.local(subject), self.evidence);
                let value = match view {
                    View::Instance(pattern) => self.instantiate(whole, evidence.pattern_arguments(pattern)),
                    View::Function(function) => self.applied(function, vec![whole]),
                    View::Forced => whole,
                };
                rows[0].cells.push(cell);
                let rest = |it: &mut Self, viewed| it.rows(&[others, &[viewed]].concat(), rows, fail, bodies);
                let body = match view {
                    View::Forced => force(value, rest(self, subject)),
                    _ => self.with_subject(value, rest),
                };
                let_all(lazy, body)
            }
            Test::Con(..) | Test::Reordered(..) | Test::Int(_) => {
                let family = run[0].0.constructor().map_or(usize::MAX, |con| con.family.len());
                let mut branches: BTreeMap<i64, Run> = BTreeMap::new();
                for (test, row) in run {
                    let key = match test {
                        Test::Con(con, _) | Test::Reordered(con, ..) => i64::from(con.tag),
                        Test::Int(number) => number,
                        _ => 0,
                    };
                    branches.entry(key).or_default().push((test, row));
                }
                let mut alternatives: Vec<_> =
                    branches.into_iter().map(|(key, branch)| self.branch(key, others, branch, fail, bodies)).collect();
                if alternatives.len() < family {
                    alternatives.push((expr::Pattern::Any, self.local(fail)));
                }
                Expr::Case(Box::new(self.local(subject)), alternatives)
            }
        }
    }

    /// The alternative for the rows that expect one constructor or number.
    fn branch(
        &mut self,
        key: i64,
        others: &[Local],
        branch: Run<'t>,
        fail: Local,
        bodies: Bodies<'_, 'c, 't>,
    ) -> (expr::Pattern, Expr) {
        let mut subjects = others.to_vec();
        let pattern = match &branch[0].0 {
            test @ (Test::Con(con, cells) | Test::Reordered(con, cells, _)) => {
                let field = |cell: &Cell| {
                    if let Cell::Pattern(pattern) = cell { self.fresh_for(pattern) } else { self.fresh("x") }
                };
                let fields: Vec<Local> = cells.iter().map(field).collect();
                subjects.extend(test.in_order(&fields).into_iter().rev());
                expr::Pattern::Con(*con, fields)
            }
            _ => expr::Pattern::Int(key),
        };
        let refines = branch.iter().any(|(_, row)| row.refines);
        let widened = |(test, mut row): (Test<'t>, Row<'t>)| {
            row.refines = false;
            if let Test::Con(_, cells) | Test::Reordered(_, cells, _) = &test {
                row.cells.extend(test.in_order(cells).into_iter().rev());
            }
            row.cells.resize(subjects.len(), Cell::Any);
            row
        };
        let body = self.rows(&subjects, branch.into_iter().map(widened).collect(), fail, bodies);
        (pattern, refined(refines, body))
    }

    /// Binds the cell's outermost variables to the subject, and finds its first test.
    fn test(&mut self, cell: Cell<'t>, subject: Local, row: &mut Row<'t>) -> Test<'t> {
        let pattern = match cell {
            Cell::Any => return Test::None,
            Cell::Char(code) => return Test::Int(i64::from(code)),
            Cell::Elements([]) => return Test::Con(*NIL, Vec::new()),
            Cell::Elements([first, rest @ ..]) => {
                return Test::Con(*CONS, vec![Cell::Pattern(first), Cell::Elements(rest)]);
            }
            Cell::Dictionary(dictionary) => {
                self.aliases.insert(Name::Local(dictionary), subject);
                return Test::None;
            }
            Cell::Pattern(pattern) if !self.evidence.pattern_arguments(pattern).is_empty() => {
                return Test::View(View::Instance(pattern), Cell::Instantiated(pattern));
            }
            Cell::Pattern(pattern) | Cell::Instantiated(pattern) => pattern,
        };
        let levity = self.evidence.pattern_levity(pattern);
        let anything = if levity == Levity::Unlifted { Test::Force } else { Test::None };
        let inner = match &pattern.kind {
            // See the note "state tokens".
            _ if levity == Levity::State => Cell::Any,
            PatternKind::Bang(inner) if levity == Levity::StatePair => Cell::Pattern(inner),
            PatternKind::Con(_, fields) if levity == Levity::StatePair => Cell::Pattern(&fields[1]),
            PatternKind::Wildcard => return anything,
            PatternKind::Var(name) => {
                self.aliases.insert(*name, subject);
                return anything;
            }
            PatternKind::As(name, inner) => {
                self.aliases.insert(*name, subject);
                Cell::Pattern(inner)
            }
            PatternKind::Annotated(inner, ..) => Cell::Pattern(inner),
            PatternKind::Lazy(inner) => {
                row.lazy.push((inner, subject));
                Cell::Any
            }
            PatternKind::Bang(inner) => {
                let test = self.test(Cell::Pattern(inner), subject, row);
                return match test {
                    Test::None => Test::Force,
                    Test::View(..) => Test::View(View::Forced, Cell::Pattern(inner)),
                    test => test,
                };
            }
            PatternKind::Reordered(inner, first) => {
                let PatternKind::Con(_, fields) = &inner.kind else { unreachable!("only a record is reordered") };
                let Test::Con(con, cells) = self.test(Cell::Pattern(inner), subject, row) else {
                    unreachable!("a newtype has one field")
                };
                let dictionaries = cells.len() - fields.len();
                let first = (0..dictionaries).chain(first.iter().map(|index| dictionaries + index)).collect();
                return Test::Reordered(con, cells, first);
            }
            PatternKind::View(function, inner) => return Test::View(View::Function(function), Cell::Pattern(inner)),
            PatternKind::List(elements) => Cell::Elements(elements),
            PatternKind::Con(name, fields) => match self.context.checked.representation(*name) {
                Representation::Newtype => Cell::Pattern(&fields[0]),
                Representation::Data(con) => {
                    row.refines = self.evidence.pattern_refines(pattern);
                    let dictionaries =
                        self.evidence.pattern_dictionaries(pattern).iter().copied().map(Cell::Dictionary);
                    return Test::Con(con, dictionaries.chain(fields.iter().map(Cell::Pattern)).collect());
                }
            },
            PatternKind::Literal(literal) => return self.literal_cell(pattern, literal),
        };
        self.test(inner, subject, row)
    }

    fn literal_cell(&self, pattern: &'t Pattern, literal: &'t Literal) -> Test<'t> {
        match literal {
            Literal::Char(code) => Test::Int(i64::from(*code)),
            Literal::String(codes) if codes.is_empty() => Test::Con(*NIL, Vec::new()),
            Literal::String(codes) if codes.len() == 1 => {
                Test::Con(*CONS, vec![Cell::Char(codes[0]), Cell::Elements(&[])])
            }
            Literal::Integer(number) if *self.evidence.pattern_number(pattern) == Number::Known(NumberType::Int) => {
                Test::Int(wrapped(number))
            }
            _ => Test::Equal(pattern, literal),
        }
    }
}
