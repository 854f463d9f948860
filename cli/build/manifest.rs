//! Cuts the workspace's manifests and lock file down to what the runtime needs.

use std::collections::BTreeSet;

/// Emitted code has no landing pads, and the runtime's hot paths span its modules.
const PROFILE: &str = "[profile.release]\nopt-level = 3\ncodegen-units = 1\npanic = \"abort\"\n";

/// The tables of a TOML file, each with its heading.
fn tables(text: &str) -> Vec<String> {
    let mut tables = vec![String::new()];
    for line in text.split_inclusive('\n') {
        if line.starts_with('[') {
            tables.push(String::new());
        }
        tables.last_mut().expect("starts with one").push_str(line);
    }
    tables
}

/// A crate's manifest without the tables that only its tests use.
pub fn without_development(manifest: &str) -> String {
    let development = ["[dev-dependencies", "[[test]]", "[[bench]]", "[[example]]"];
    tables(manifest).into_iter().filter(|table| !development.iter().any(|head| table.starts_with(head))).collect()
}

/// A root manifest for `members`, which still inherit what the real one gives them.
pub fn workspace(root: &str, members: &[&str]) -> String {
    let inherited: String = tables(root).into_iter().filter(|table| table.starts_with("[workspace.")).collect();
    format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n\n{inherited}\n{PROFILE}")
}

/// The lock file's entries for the registry packages that `manifests` depend on, directly or not.
/// Cargo adds the entries of the workspace's own crates.
pub fn lock_file(lock: &str, manifests: &str) -> String {
    let tables = tables(lock);
    let mut wanted: Vec<&str> = manifests.lines().filter_map(|line| line.split([' ', '.']).next()).collect();
    let mut kept = BTreeSet::from([0]);
    while let Some(name) = wanted.pop() {
        let heading = format!("[[package]]\nname = \"{name}\"\n");
        for (index, table) in tables.iter().enumerate() {
            if table.starts_with(&heading) && table.contains("\nsource = ") && kept.insert(index) {
                wanted.extend(table.lines().filter_map(|line| line.strip_prefix(" \"")?.split([' ', '"']).next()));
            }
        }
    }
    kept.into_iter().map(|index| tables[index].as_str()).collect()
}
