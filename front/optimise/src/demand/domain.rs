//! How a term uses its variables.

use naira_core::constructor::Con;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What becomes of a value as a whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Escape {
    #[default]
    None,
    /// It is returned, or goes into an error, so that building it again would cost little.
    Once,
    Stored,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Demand {
    pub used: bool,
    /// It is evaluated before any effect, or else the term fails.
    pub strict: bool,
    /// It is strict only because the term fails.
    pub vacuous: bool,
    /// It is strict, but a call or a loop may come first. To evaluate it before that could change the space that the
    /// program takes: the rest of a `span`, say, holds all of the front until that has been consumed.
    pub late: bool,
    /// It may be entered more than once.
    pub many: bool,
    pub escape: Escape,
    /// If it is taken apart and its type has one constructor. These already allow for `escape`.
    pub fields: Option<(Con, Arc<[Demand]>)>,
}

impl Demand {
    pub const ABSENT: Demand = Demand {
        used: false,
        strict: false,
        vacuous: false,
        late: false,
        many: false,
        escape: Escape::None,
        fields: None,
    };
    /// On a variable that a failing term does not mention.
    pub const BOTTOM: Demand = Demand { strict: true, vacuous: true, ..Demand::ABSENT };
    pub const STORED: Demand = Demand { used: true, many: true, escape: Escape::Stored, ..Demand::ABSENT };
    pub const RETURNED: Demand = Demand { used: true, many: true, escape: Escape::Once, ..Demand::ABSENT };
    pub const EVALUATED: Demand = Demand { used: true, strict: true, ..Demand::ABSENT };

    pub fn is_needed(&self) -> bool {
        self.strict && !self.vacuous
    }

    pub fn is_prompt(&self) -> bool {
        self.is_needed() && !self.late
    }

    pub fn field(&self, index: usize) -> Demand {
        match &self.fields {
            Some((_, fields)) => fields[index].clone(),
            None => {
                let used = self.escape != Escape::None;
                Demand {
                    used,
                    many: used,
                    strict: self.vacuous,
                    vacuous: self.vacuous,
                    escape: self.escape,
                    ..Demand::ABSENT
                }
            }
        }
    }

    fn combine(&self, other: &Demand, join: fn(&Demand, &Demand) -> Demand) -> Demand {
        let fields = match (&self.fields, &other.fields) {
            (Some((a, _)), Some((b, _))) if a != b => return Demand::STORED,
            (Some((con, _)), _) | (_, Some((con, _))) => {
                Some((*con, (0..con.fields.len()).map(|index| join(&self.field(index), &other.field(index))).collect()))
            }
            (None, None) => None,
        };
        let (used, many) = (self.used || other.used, self.many || other.many);
        Demand { used, many, escape: self.escape.max(other.escape), fields, ..Demand::ABSENT }
    }

    /// One or the other happens.
    pub fn or(&self, other: &Demand) -> Demand {
        let (strict, vacuous) = (self.strict && other.strict, self.vacuous && other.vacuous);
        Demand { strict, vacuous, late: strict && (self.late || other.late), ..self.combine(other, Demand::or) }
    }

    /// Both happen.
    pub fn and(&self, other: &Demand) -> Demand {
        let both = self.combine(other, Demand::and);
        let (strict, vacuous) = (self.strict || other.strict, self.vacuous || other.vacuous);
        let late = (self.late || other.late) && !self.is_prompt() && !other.is_prompt();
        Demand { strict, vacuous, late, many: both.many || self.used && other.used, ..both }
    }

    fn change(&mut self, change: &impl Fn(&mut Demand)) {
        change(self);
        if let Some((_, fields)) = &mut self.fields {
            for field in Arc::make_mut(fields).iter_mut() {
                field.change(change);
            }
        }
    }

    pub fn make_lazy(&mut self) {
        if self.strict {
            self.change(&|demand| (demand.strict, demand.vacuous, demand.late) = (false, false, false));
        }
    }

    /// Forgets fields below this depth, so that a recursive type has finitely many demands.
    pub fn limit(&mut self, depth: usize) {
        match &mut self.fields {
            Some(_) if depth == 0 => {
                self.fields = None;
                self.escape = Escape::Stored;
            }
            Some((_, fields)) => {
                for field in Arc::make_mut(fields).iter_mut() {
                    field.limit(depth - 1);
                }
            }
            None => {}
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    pub vars: FxHashMap<u32, Demand>,
    /// It never returns, and does nothing that can be seen first.
    pub fails: bool,
    /// It may do something that can be seen, so what follows it may never run.
    pub acts: bool,
}

impl Usage {
    pub fn failure() -> Usage {
        Usage { fails: true, ..Usage::default() }
    }

    fn unmentioned(&self) -> Demand {
        if self.fails { Demand::BOTTOM } else { Demand::ABSENT }
    }

    pub fn of(&self, var: u32) -> Demand {
        self.vars.get(&var).cloned().unwrap_or_else(|| self.unmentioned())
    }

    pub fn remove(&mut self, var: u32) -> Demand {
        self.vars.remove(&var).unwrap_or_else(|| self.unmentioned())
    }

    pub fn add(&mut self, var: u32, demand: &Demand) {
        let mut both = self.of(var).and(demand);
        if self.fails {
            both.change(&|demand| demand.escape = demand.escape.min(Escape::Once));
        }
        self.vars.insert(var, both);
    }

    pub fn lazy(mut self) -> Usage {
        for demand in self.vars.values_mut() {
            demand.make_lazy();
        }
        Usage { vars: self.vars, fails: false, acts: false }
    }

    /// Forgets how the variables are taken apart, which depends on their types.
    pub fn without_types(mut self) -> Usage {
        for demand in self.vars.values_mut() {
            demand.limit(0);
        }
        self
    }

    /// With a call or a turn of a loop in front.
    pub fn later(mut self) -> Usage {
        for demand in self.vars.values_mut() {
            demand.change(&|demand| demand.late = demand.strict);
        }
        self
    }

    /// Of a function that may be called any number of times.
    pub fn repeated(self) -> Usage {
        let mut usage = self.lazy();
        for demand in usage.vars.values_mut() {
            demand.many = true;
        }
        usage
    }

    /// This, and then the other.
    pub fn then(self, mut other: Usage) -> Usage {
        if self.acts {
            other = Usage { acts: true, ..other.lazy() };
        } else if self.fails && !other.fails {
            for demand in other.vars.values_mut() {
                *demand = demand.and(&Demand::BOTTOM);
            }
            other.fails = true;
        }
        for (&var, demand) in self.vars.iter() {
            other.add(var, demand);
        }
        other
    }

    pub fn or(mut self, mut other: Usage) -> Usage {
        if self.vars.len() < other.vars.len() {
            std::mem::swap(&mut self, &mut other);
        }
        if !other.fails {
            for (_, demand) in self.vars.iter_mut().filter(|(var, _)| !other.vars.contains_key(var)) {
                demand.make_lazy();
            }
        }
        for (var, demand) in other.vars {
            self.vars.insert(var, self.of(var).or(&demand));
        }
        Usage { vars: self.vars, fails: self.fails && other.fails, acts: self.acts || other.acts }
    }
}

/// What a saturated call does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub parameters: Vec<Demand>,
    pub free: Usage,
}

impl Signature {
    /// Where the search for a recursive function's signature starts.
    pub fn bottom(arity: usize) -> Signature {
        Signature { parameters: vec![Demand::BOTTOM; arity], free: Usage::failure() }
    }

    pub fn or(&self, other: Signature) -> Signature {
        let parameters = self.parameters.iter().zip(&other.parameters).map(|(a, b)| a.or(b)).collect();
        Signature { parameters, free: self.free.clone().or(other.free) }
    }
}
