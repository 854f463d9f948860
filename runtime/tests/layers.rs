//! Holds the runtime's imports to one direction, by reading its source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Each may import only those before it.
const LAYERS: [&str; 11] =
    ["base", "values", "memory", "heap", "transport", "protocol", "graph", "pe", "job", "abi", "prim"];

/// The layers that a layer must not import although they come before it.
const HIDDEN: [(&str, &[&str]); 4] = [
    ("transport", &["values", "memory", "heap"]),
    ("protocol", &["values", "memory", "heap", "transport"]),
    ("graph", &["transport"]),
    ("prim", &["base", "values", "memory", "heap", "transport", "protocol", "graph", "pe", "job"]),
];

/// A path from the crate's root.
type Module = Vec<String>;

/// The code of every module at or below this one, without comments and tests.
fn read_modules(directory: &Path, parent: &Module, modules: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(directory).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut module = parent.clone();
        if !["mod", "lib"].contains(&name) {
            module.push(name.to_owned());
        }
        if path.is_dir() {
            read_modules(&path, &module, modules);
        } else if name != "tests" {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("\nmod tests {").next().unwrap().lines().map(|line| line.split("//").next().unwrap());
            modules.insert(module, code.collect::<Vec<_>>().join("\n"));
        }
    }
}

/// Adds the paths of the use tree at the start of `text`, and gives what follows it.
fn read_tree<'a>(mut path: Module, mut text: &'a str, paths: &mut Vec<Module>) -> &'a str {
    loop {
        if text.starts_with('{') {
            while !text.starts_with('}') {
                text = read_tree(path.clone(), text[1..].trim_start(), paths);
                text = &text[text.find([',', '}']).unwrap()..];
            }
            return &text[1..];
        }
        let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
        match name {
            "crate" => path.clear(),
            "super" => _ = path.pop(),
            _ => path.push(name.to_owned()),
        }
        let Some(rest) = rest.strip_prefix("::") else {
            paths.push(path);
            return rest;
        };
        text = rest;
    }
}

/// Every path in a module's code that starts with `crate` or `super`.
fn paths_in(module: &Module, mut code: &str) -> Vec<Module> {
    let mut paths = Vec::new();
    while let Some(start) = ["crate::", "super::"].iter().filter_map(|root| code.find(root)).min() {
        code = read_tree(module.clone(), &code[start..], &mut paths);
    }
    paths
}

/// For each module, the siblings that it or anything inside it names.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut modules);
    let mut imports: BTreeMap<Module, BTreeSet<Module>> = BTreeMap::new();
    for (module, code) in &modules {
        imports.entry(module.clone()).or_default();
        for path in paths_in(module, code) {
            let shared = module.iter().zip(&path).take_while(|(ours, theirs)| ours == theirs).count();
            if let (Some(from), Some(to)) = (module.get(..=shared), path.get(..=shared))
                && modules.contains_key(to)
            {
                imports.entry(from.to_vec()).or_default().insert(to.to_vec());
            }
        }
    }
    imports
}

#[test]
fn each_layer_imports_only_those_before_it() {
    let imports = imports();
    assert!(imports[&vec!["pe".to_owned()]].len() >= 6, "the imports were not found");
    for (module, imported) in &imports {
        let [layer] = &module[..] else { continue };
        let place = LAYERS.iter().position(|known| known == layer).unwrap_or_else(|| panic!("{layer} is no layer"));
        let hidden = HIDDEN.iter().find(|(name, _)| name == layer).map_or(&[][..], |(_, hidden)| hidden);
        for other in imported.iter().map(|other| other[0].as_str()) {
            assert!(LAYERS[..place].contains(&other) && !hidden.contains(&other), "{layer} must not import {other}");
        }
    }
}

#[test]
fn no_modules_import_each_other_in_a_cycle() {
    let mut remaining = imports();
    loop {
        let names: BTreeSet<Module> = remaining.keys().cloned().collect();
        remaining.retain(|_, imported| !imported.is_disjoint(&names));
        if remaining.len() == names.len() {
            break;
        }
    }
    let names: Vec<_> = remaining.keys().map(|module| module.join("::")).collect();
    assert!(names.is_empty(), "these are in a cycle, or import one: {names:?}");
}

#[test]
fn use_trees_are_read_whole() {
    let module = ["pe", "eval", "force"].map(String::from).to_vec();
    let paths = paths_in(&module, "use super::{jump, update::update as u,\n};\nfn f() { crate::job::get() }");
    let paths: Vec<_> = paths.iter().map(|path| path.join("::")).collect();
    assert_eq!(paths, ["pe::eval::jump", "pe::eval::update::update", "pe::eval::", "job::get"]);
}
