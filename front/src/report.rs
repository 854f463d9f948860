//! The mistakes that one run found, and their rendering for a terminal.

use crate::sources::{SourceMap, TAB_STOP};
use codespan_reporting::diagnostic as shown;
use codespan_reporting::term::{self, termcolor::Buffer};
use naira_core::diagnostic::Diagnostic;
use naira_core::span::FileId;

/// Each excerpt shows whole lines, so thousands of mistakes in one long line would take minutes to print.
const MOST_SHOWN: usize = 100;

/// Why a program does not compile.
#[derive(Debug)]
pub struct Report {
    /// In a fixed order: imported modules first, then by position. One about an option has no label.
    pub diagnostics: Vec<Diagnostic>,
    /// Gives each label's file, line and column.
    pub sources: SourceMap,
}

impl Report {
    /// The diagnostics with their source excerpts, with ANSI colours if asked.
    pub fn render(&self, colour: bool) -> String {
        let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
        let config = term::Config { tab_width: TAB_STOP, ..term::Config::default() };
        for diagnostic in self.diagnostics.iter().take(MOST_SHOWN) {
            term::emit_to_write_style(&mut buffer, &config, &self.sources, &presentable(diagnostic))
                .expect("every span lies in a file of the source map");
        }
        let mut text = String::from_utf8_lossy(buffer.as_slice()).into_owned();
        if self.diagnostics.len() > MOST_SHOWN {
            text += &format!("only the first {MOST_SHOWN} of {} errors are shown\n", self.diagnostics.len());
        }
        text
    }
}

fn presentable(diagnostic: &Diagnostic) -> shown::Diagnostic<FileId> {
    let labels = diagnostic.labels.iter().enumerate().map(|(index, label)| {
        let style = if index == 0 { shown::LabelStyle::Primary } else { shown::LabelStyle::Secondary };
        let range = label.span.start as usize..label.span.end as usize;
        shown::Label::new(style, label.span.file, range).with_message(&label.message)
    });
    shown::Diagnostic::error()
        .with_message(&diagnostic.title)
        .with_labels_iter(labels)
        .with_notes_iter(diagnostic.hints.iter().map(|hint| format!("hint: {hint}")))
}
