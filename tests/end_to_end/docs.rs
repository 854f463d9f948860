//! Runs the commands and examples in the README and docs/. tests/README.md says how blocks are marked.

use crate::process::Run;
use crate::sandbox::{Sandbox, checkout, listing};
use crate::{mpi_trial, trial};
use libtest_mimic::Trial;
use std::fs;

/// A fenced block: the words of its info string, and its lines.
struct Block<'a> {
    info: Vec<&'a str>,
    lines: Vec<&'a str>,
}

pub fn trials() -> Vec<Trial> {
    let pages = ["", "docs"].into_iter().flat_map(|directory| listing(&checkout(directory)));
    let mut trials = Vec::new();
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let (name, text) =
            (format!("docs/{}", page.file_name().unwrap().display()), fs::read_to_string(&page).unwrap());
        let commands: Vec<_> = text.lines().filter(|line| line.starts_with("$ ")).collect();
        let needs_mpi = commands.iter().any(|line| ["mpi", "--ranks"].iter().any(|word| line.contains(word)));
        let test = move || {
            for target in links(&text) {
                assert!(page.with_file_name(target).exists(), "the link to {target} leads nowhere");
            }
            follow(&text);
        };
        trials.push(if needs_mpi { mpi_trial(name, test) } else { trial(name, test) });
    }
    trials
}

/// The files that a page links to.
fn links(page: &str) -> impl Iterator<Item = &str> {
    let prose = page.split('`').step_by(2);
    let targets = prose.flat_map(|text| text.split("](").skip(1)).filter_map(|rest| rest.split([')', '#']).next());
    targets.filter(|target| !target.is_empty() && !target.contains("://"))
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let (mut lines, mut blocks) = (page.lines(), Vec::new());
    while let Some(info) = lines.find_map(|line| line.strip_prefix("```")) {
        let lines = lines.by_ref().take_while(|line| *line != "```").collect();
        blocks.push(Block { info: info.split_whitespace().collect(), lines });
    }
    blocks
}

fn follow(page: &str) {
    let cleans = page.lines().any(|line| line.starts_with("$ naira clean"));
    let sandbox = if cleans { Sandbox::with_own_cache(page.contains("--mpi")) } else { Sandbox::new() };
    sandbox.command("cp").arg("-R").arg(checkout("benchmarks")).arg(".").run().succeeds();
    for Block { info, lines } in blocks(page) {
        match info[..] {
            ["haskell", file, ref rest @ ..] => {
                sandbox.write(file, lines.join("\n") + "\n");
                sandbox.naira(["check", file]).run().exits_with(i32::from(rest == ["fails"]));
            }
            ["console", ref rest @ ..] => {
                for step in lines.chunk_by(|_, next| !next.starts_with("$ ")) {
                    let command = step[0].strip_prefix("$ ").expect("a console block starts with a command");
                    perform(&sandbox, command, if rest == ["figures"] { &[] } else { &step[1..] });
                }
            }
            _ => {}
        }
    }
}

fn perform(sandbox: &Sandbox, command: &str, shown: &[&str]) {
    let fails = command.ends_with("# fails");
    let outcome = sandbox.shell(&format!("exec 2>&1; {command}")).run();
    let outcome = outcome.require(|got| got.status.success() != fails, "should end as the page says");
    let squeeze = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let output = squeeze(&outcome.stdout);
    let mut rest = output.as_str();
    let mut pieces = shown.iter().flat_map(|line| line.split("...")).map(squeeze);
    let missing = pieces.find(|piece| rest.split_once(piece).map(|(_, after)| rest = after).is_none());
    outcome.require(|_| missing.is_none(), &format!("should go on to print {missing:?}"));
}
