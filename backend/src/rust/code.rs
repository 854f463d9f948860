//! Rust statements as a tree, so that the emitter can choose the nesting, and fill gaps, after it has written them.

/// Deeper blocks are indented no further, so that the text stays linear in the size of the program.
const MAX_INDENT: usize = 24;

#[derive(Default)]
pub struct Code {
    parts: Vec<Part>,
    lines: usize,
}

enum Part {
    Line(String),
    /// A heading and a body in braces.
    Block(String, Code),
    Spliced(Code),
    /// An index into the gaps that `render` is given.
    Gap(usize),
}

impl Code {
    pub fn lines(&self) -> usize {
        self.lines
    }

    pub fn line(&mut self, text: impl Into<String>) {
        self.lines += 1;
        self.parts.push(Part::Line(text.into()));
    }

    pub fn block(&mut self, heading: impl Into<String>, body: Code) {
        self.lines += body.lines + 2;
        self.parts.push(Part::Block(heading.into(), body));
    }

    /// A block that LLVM is to keep out of the way, in its layout and in its use of registers.
    pub fn rare_block(&mut self, heading: impl Into<String>, body: Code) {
        let mut marked = Code::default();
        marked.line("rarely();");
        marked.splice(body);
        self.block(heading, marked);
    }

    pub fn splice(&mut self, code: Code) {
        self.lines += code.lines;
        self.parts.push(Part::Spliced(code));
    }

    pub fn gap(&mut self, index: usize) {
        self.parts.push(Part::Gap(index));
    }

    /// A choice between two branches that both end in a jump. The longer one needs no block, so a chain of tests
    /// does not nest.
    pub fn either(&mut self, test: Test, matched: Code, otherwise: Code) {
        let (test, nested, flat) = if matched.lines <= otherwise.lines {
            (test, matched, otherwise)
        } else {
            (test.negated(), otherwise, matched)
        };
        self.block(format!("if {} {} {}", test.left, if test.equal { "==" } else { "!=" }, test.right), nested);
        self.splice(flat);
    }

    pub fn render(&self, depth: usize, gaps: &[Code], out: &mut String) {
        let indent = |out: &mut String| out.extend(std::iter::repeat_n("    ", depth.min(MAX_INDENT)));
        for part in &self.parts {
            match part {
                Part::Line(text) => {
                    indent(out);
                    out.extend([text, "\n"]);
                }
                Part::Block(heading, body) => {
                    indent(out);
                    out.extend([heading, " {\n"]);
                    body.render(depth + 1, gaps, out);
                    indent(out);
                    out.push_str("}\n");
                }
                Part::Spliced(code) => code.render(depth, gaps, out),
                Part::Gap(index) => gaps[*index].render(depth, gaps, out),
            }
        }
    }
}

/// A comparison of two Rust expressions.
pub struct Test {
    left: String,
    right: String,
    equal: bool,
}

impl Test {
    pub fn equal(left: impl ToString, right: impl ToString) -> Test {
        Test { left: left.to_string(), right: right.to_string(), equal: true }
    }

    fn negated(self) -> Test {
        Test { equal: !self.equal, ..self }
    }
}
