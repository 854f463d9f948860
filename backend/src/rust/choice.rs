//! Choices between constructors and between numbers.

use super::body::Body;
use super::code::{Code, Test};
use super::frame::Frame;
use super::layout::{EVALUATED, Layout, read};
use super::names::{comment, immediate};
use crate::pi::{Arm, Atom, Process};
use naira_core::constructor::Con;

/// An expression that tells these constructors apart from each other and from the rest of their type, as cheaply as
/// the type allows, and its value for each.
fn discriminant(subject: &str, cons: &[Con]) -> (String, Vec<u64>) {
    let family = &cons[0].family;
    let tags = cons.iter().map(|con| u64::from(con.tag));
    if cons.iter().all(|con| con.fields.is_empty()) {
        (subject.into(), cons.iter().map(|con| immediate(con.tag.into())).collect())
    } else if family.iter().all(|&fields| fields > 0) {
        (format!("object_tag({subject})"), tags.collect())
    } else if cons.len() == 1 && family.iter().filter(|&&fields| fields > 0).count() == 1 {
        (format!("{subject} & 1"), vec![0])
    } else {
        (format!("prim::tag_of({subject})"), tags.collect())
    }
}

/// Runs the branch whose number the subject has, or else `otherwise`.
fn choose(subject: String, mut branches: Vec<(String, Code)>, otherwise: Code, code: &mut Code) {
    if branches.len() > 1 {
        let mut arms = Code::default();
        for (number, branch) in branches {
            arms.block(format!("{number} =>"), branch);
        }
        arms.block("_ =>", otherwise);
        code.block(format!("match {subject}"), arms);
    } else if let Some((number, branch)) = branches.pop() {
        code.either(Test::equal(subject, number), branch, otherwise);
    } else {
        code.splice(otherwise);
    }
}

impl<'a> Body<'a> {
    pub fn match_on(
        &mut self,
        subject: Atom,
        arms: &'a [Arm],
        default: Option<&'a Process>,
        frame: Frame,
        code: &mut Code,
    ) {
        let subject = self.context.atom(subject);
        let mut branches: Vec<(Con, Code)> =
            arms.iter().map(|arm| (arm.con, self.arm(&subject, arm, frame.clone()))).collect();
        let otherwise = match default {
            Some(default) => self.branch(default, frame),
            // One arm needs no test: one with fields if possible, since those cost more to tell apart.
            None => {
                let untested =
                    branches.iter().rposition(|(con, _)| !con.fields.is_empty()).unwrap_or(branches.len() - 1);
                branches.remove(untested).1
            }
        };
        let (cons, codes): (Vec<Con>, Vec<Code>) = branches.into_iter().unzip();
        if cons.is_empty() {
            return code.splice(otherwise);
        }
        let (discriminant, numbers) = discriminant(&subject, &cons);
        choose(discriminant, numbers.iter().map(u64::to_string).zip(codes).collect(), otherwise, code);
    }

    fn arm(&mut self, subject: &str, Arm { con, fields, body }: &'a Arm, mut frame: Frame) -> Code {
        let mut code = Code::default();
        code.line(format!("// {}", comment(&con.name)));
        if fields.iter().any(Option::is_some) {
            code.line(format!("let object = ({subject} - {EVALUATED}) as At;"));
        }
        for (word, var) in
            Layout::of(&con.fields).arrange(fields).into_iter().filter_map(|(word, var)| Some((word, var?)))
        {
            code.line(read(var, &self.output.word("object", word)));
            frame.define(var);
        }
        self.process(body, frame, &mut code);
        code
    }

    pub fn switch(
        &mut self,
        subject: Atom,
        arms: &'a [(i64, Process)],
        default: &'a Process,
        frame: Frame,
        code: &mut Code,
    ) {
        let branches =
            arms.iter().map(|(number, body)| (number.to_string(), self.branch(body, frame.clone()))).collect();
        choose(self.context.atom(subject), branches, self.branch(default, frame), code);
    }
}
