//! Tests of the whole path from bytes to syntax tree.

mod extensions;
mod layout;
mod limits;
mod literals;
mod mistakes;
mod preprocessor;
mod random;
mod saved_files;

use codespan_reporting::diagnostic::{self as shown, LabelStyle};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::FileId;
use naira_syntax::ast::Module;
use naira_syntax::{Environment, Included, Options};

fn parse_as(text: &str, literate: bool) -> Result<Module, Vec<Diagnostic>> {
    let include = |name: &str| {
        let bytes: &[u8] = match name {
            "table.inc" => b"#define SIZE 3\r\ntable = [1,\r\n  SIZE]\r\n",
            _ => return None,
        };
        Some(Included { file: FileId(1), path: name.to_owned(), text: naira_syntax::decode(bytes) })
    };
    let environment = Environment { path: "M.hs", macros: &["FROM_OUTSIDE=7".to_owned()], include: &include };
    naira_syntax::parse(text, FileId(0), Options { literate, ..Options::default() }, environment)
}

fn parse(text: &str) -> Result<Module, Vec<Diagnostic>> {
    parse_as(text, false)
}

/// The imports and declarations, without their positions.
fn shape(module: &Module) -> String {
    let tree = format!("{:?} {:?}", module.imports, module.declarations);
    tree.split("Span { file")
        .map(|part| if part.starts_with(':') { part.split_once('}').unwrap().1 } else { part })
        .collect()
}

#[track_caller]
fn assert_same(left: &str, right: &str) {
    let [left_shape, right_shape] =
        [left, right].map(|text| shape(&parse(text).unwrap_or_else(|mistakes| panic!("{}", render(text, &mistakes)))));
    assert_eq!(left_shape, right_shape, "\n{left}\n{right}");
}

fn render(text: &str, mistakes: &[Diagnostic]) -> String {
    let rendered = |mistake: &Diagnostic| {
        let labels = mistake.labels.iter().enumerate().map(|(index, label)| {
            let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
            shown::Label::new(style, (), label.span.start as usize..label.span.end as usize)
                .with_message(&label.message)
        });
        let shown = shown::Diagnostic::error().with_message(&mistake.title).with_labels_iter(labels);
        term::emit_into_string(
            &term::Config::default(),
            &SimpleFile::new("M.hs", text),
            &shown.with_notes(mistake.hints.clone()),
        )
        .expect("every span lies in the file")
    };
    mistakes.iter().map(rendered).collect()
}

/// Compares what a user sees for each of these wrong programs with the snapshot of that name.
fn assert_messages(name: &str, programs: &[&str]) {
    let shown: String = programs.iter().map(|text| render(text, &parse(text).map(drop).expect_err(text))).collect();
    insta::assert_snapshot!(name, shown);
}
