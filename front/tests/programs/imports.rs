//! The modules of the compiler's own crates import one way: among those that share a parent, there is no cycle.

use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const CRATES: &[&str] = &[".", "core", "syntax", "resolve", "types", "desugar", "optimise", "../backend"];

/// A path from the crate's root, as its segments.
type ItemPath = Vec<String>;

/// The text of each module of a crate.
type Modules = BTreeMap<ItemPath, String>;

fn read_modules(directory: &Path, parent: &[String], modules: &mut Modules) {
    for entry in fs::read_dir(directory).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = if stem == "mod" || stem == "lib" { parent.to_vec() } else { [parent, &[stem]].concat() };
        if path.is_dir() {
            read_modules(&path, &own, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            modules.insert(own, fs::read_to_string(path).unwrap());
        }
    }
}

/// The words and signs of the code, without its comments and its unit tests.
fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    for line in text.split("#[cfg(test)]").next().unwrap().lines() {
        let mut rest = line.split("//").next().unwrap().trim_start();
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
            let length = if rest.starts_with("::") { 2 } else { word.max(first.len_utf8()) };
            tokens.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
    }
    tokens
}

/// Reads `a::b` or `a::{b, c::d}` from the front of the tokens, and adds each path that it stands for.
fn read_tree(tokens: &mut &[&str], mut prefix: ItemPath, paths: &mut Vec<ItemPath>) {
    while let Some((&token, rest)) = tokens.split_first() {
        *tokens = rest;
        match token {
            "{" => {
                while tokens.first().is_some_and(|&next| next != "}") {
                    read_tree(tokens, prefix.clone(), paths);
                    let next = tokens.iter().position(|&next| next == "," || next == "}").unwrap_or(tokens.len());
                    *tokens = tokens[next..].strip_prefix(&[","]).unwrap_or(&tokens[next..]);
                }
                *tokens = tokens.get(1..).unwrap_or_default();
                return;
            }
            "crate" => prefix.clear(),
            "super" => drop(prefix.pop()),
            "self" => {}
            segment => prefix.push(segment.to_owned()),
        }
        match tokens.strip_prefix(&["::"]) {
            Some(rest) => *tokens = rest,
            None => break,
        }
    }
    paths.push(prefix);
}

/// The paths that a module names from `crate` or `super`, and those that it takes with `use`.
fn mentioned(module: &ItemPath, text: &str) -> Vec<ItemPath> {
    let (all, mut paths) = (tokens(text), Vec::new());
    let mut rest = all.as_slice();
    while !rest.is_empty() {
        match rest {
            ["crate" | "super", "::", ..] => read_tree(&mut rest, module.clone(), &mut paths),
            ["use", ..] => {
                rest = &rest[1..];
                read_tree(&mut rest, module.clone(), &mut paths);
            }
            _ => rest = &rest[1..],
        }
    }
    paths
}

/// Each set of sibling modules that import one another, directly or through what their parent re-exports.
fn cycles(modules: &Modules) -> Vec<Vec<String>> {
    let mentions: BTreeMap<_, _> = modules.iter().map(|(module, text)| (module, mentioned(module, text))).collect();
    let mut edges = BTreeSet::new();
    for (&module, paths) in &mentions {
        for mut path in paths {
            let shared = module.iter().zip(path).take_while(|(own, other)| own == other).count();
            if shared == module.len() || shared == path.len() {
                continue;
            }
            if !modules.contains_key(&path[..=shared]) {
                let is_source = |other: &&ItemPath| other.len() > shared + 1 && other.last() == Some(&path[shared]);
                let from_sibling = |other: &&ItemPath| other.starts_with(&module[..shared]) && is_source(other);
                path = mentions[&module[..shared].to_vec()].iter().find(from_sibling).unwrap_or(path);
            }
            if modules.contains_key(&path[..=shared]) && module[shared] != path[shared] {
                edges.insert((module[..=shared].join("::"), path[..=shared].join("::")));
            }
        }
    }
    let graph: DiGraphMap<&str, ()> = edges.iter().map(|(from, to)| (from.as_str(), to.as_str())).collect();
    let named = |members: Vec<&str>| Vec::from_iter(BTreeSet::from_iter(members.into_iter().map(str::to_owned)));
    tarjan_scc(&graph).into_iter().filter(|members| members.len() > 1).map(named).collect()
}

#[test]
fn no_modules_import_each_other() {
    let mut found = Vec::new();
    for name in CRATES {
        let mut modules = Modules::new();
        read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join(name).join("src"), &[], &mut modules);
        assert!(modules.len() > 1, "{name} has no modules");
        found.extend(cycles(&modules).into_iter().map(|cycle| format!("{name}: {}", cycle.join(", "))));
    }
    assert!(found.is_empty(), "these modules import one another:\n{}", found.join("\n"));
}

#[test]
fn a_cycle_is_found_through_a_re_export() {
    let files = [
        ("", "mod a; mod b; mod c; pub use b::{inner::Thing, Other};"),
        ("a", "use crate::{c::Leaf, Thing};"),
        ("b", "mod inner;"),
        ("b inner", "fn f() { super::super::a::g() }"),
        ("c", "// use crate::a;"),
    ];
    let modules = files.map(|(path, text)| (path.split_whitespace().map(str::to_owned).collect(), text.to_owned()));
    assert_eq!(cycles(&modules.into()), [["a", "b"]]);
}
