//! Everything that Naira itself says. It all goes to standard error, which leaves standard output to the program.

use crate::arguments::MessageFormat;
use crate::failure::Failure;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use naira_front::{Diagnostic, Report, SourceMap};
use serde_json::{Value, json};
use std::env;
use std::io::{self, IsTerminal, Write};
use std::process::Command;
use std::time::Duration;

#[derive(Clone, Copy)]
pub struct Console {
    format: MessageFormat,
    verbose: bool,
    /// Whether a person is watching, on a terminal that can redraw a line.
    interactive: bool,
    colour: bool,
}

impl Console {
    pub fn new(format: MessageFormat, verbose: bool) -> Console {
        let terminal = io::stderr().is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb");
        let interactive = terminal && format == MessageFormat::Human;
        let colour = interactive && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        Console { format, verbose, interactive, colour }
    }

    /// Prints text as it is. If standard error is closed there is nobody left to tell.
    pub fn print(&self, text: &str) {
        let _ = io::stderr().write_all(text.as_bytes());
    }

    /// Says, under `-v`, what is being done.
    pub fn detail(&self, text: impl FnOnce() -> String) {
        if self.verbose {
            self.print(&format!("naira: {}\n", text()));
        }
    }

    /// Shows, under `-v`, a command that is about to run.
    pub fn command(&self, command: &Command) {
        let words = [command.get_program()].into_iter().chain(command.get_args());
        self.detail(|| words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" "));
    }

    /// Shows a long step on a terminal, until the result is dropped.
    pub fn progress(&self, step: &str) -> ProgressBar {
        if !self.interactive || self.verbose {
            self.detail(|| step.to_owned());
            return ProgressBar::hidden();
        }
        let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}").expect("the template is valid");
        let bar = ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear);
        bar.set_message(step.to_owned());
        bar.enable_steady_tick(Duration::from_millis(120));
        bar
    }

    /// Shows a download on a terminal as a bar of bytes, and otherwise as one line.
    pub fn download(&self, what: &str, length: Option<u64>) -> ProgressBar {
        let step = format!("Fetching {what}");
        if !self.interactive && !self.verbose && self.format == MessageFormat::Human {
            self.print(&format!("{step}\n"));
        }
        let bar = self.progress(&step);
        let template =
            if length.is_some() { "{msg} {wide_bar} {bytes} of {total_bytes}" } else { "{spinner} {msg} {bytes}" };
        bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
        bar.set_length(length.unwrap_or(0));
        bar
    }

    /// Prints the mistakes in a program.
    pub fn report(&self, report: &Report) {
        match self.format {
            MessageFormat::Human => self.print(&report.render(self.colour)),
            MessageFormat::Json => {
                for diagnostic in &report.diagnostics {
                    self.json("error", &diagnostic.title, labels(diagnostic, &report.sources), &diagnostic.hints);
                }
            }
        }
    }

    pub fn failure(&self, failure: &Failure) {
        match failure {
            Failure::Problem { message, hints } => self.message("error", RED, message, hints),
            Failure::Internal { message, hints } => self.message("internal error", RED, message, hints),
            Failure::Reported(_) => {}
        }
    }

    pub fn warning(&self, message: &str) {
        self.message("warning", YELLOW, message, &[]);
    }

    fn message(&self, severity: &str, colour: &str, message: &str, hints: &[String]) {
        if self.format == MessageFormat::Json {
            return self.json(severity, message, Vec::new(), hints);
        }
        let severity = if self.colour { format!("{colour}{severity}{RESET}") } else { severity.to_owned() };
        let hints: String = hints.iter().map(|hint| format!("  = hint: {hint}\n")).collect();
        self.print(&format!("{severity}: {message}\n{hints}"));
    }

    fn json(&self, severity: &str, message: &str, labels: Vec<Value>, hints: &[String]) {
        let line = json!({ "severity": severity, "message": message, "labels": labels, "hints": hints });
        self.print(&format!("{line}\n"));
    }
}

const RED: &str = "\x1b[1;31m";
const YELLOW: &str = "\x1b[1;33m";
const RESET: &str = "\x1b[0m";

fn labels(diagnostic: &Diagnostic, sources: &SourceMap) -> Vec<Value> {
    let labels = diagnostic.labels.iter().map(|label| {
        let (start, end) = (sources.position(label.span), sources.end_position(label.span));
        json!({
            "file": start.file.as_str(),
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
            "message": label.message,
        })
    });
    labels.collect()
}
