//! Cuts the workspace's manifests and lock file down to what the runtime needs.

use std::collections::BTreeSet;
use toml::{Table, Value, toml};

/// A crate's manifest without the tables that only its tests use.
pub fn without_development(mut manifest: Table) -> Table {
    for key in ["dev-dependencies", "test", "bench", "example"] {
        manifest.remove(key);
    }
    manifest
}

/// A root manifest for `members`, which still inherit what the real one gives them.
pub fn workspace(root: &Table, members: &[&str]) -> Table {
    let mut workspace = root["workspace"].as_table().expect("the root is a workspace").clone();
    workspace.remove("default-members");
    workspace.insert("members".into(), members.to_vec().into());
    // Emitted code has no landing pads, and the runtime's hot paths span its modules.
    let mut manifest = toml! {
        [profile.release]
        opt-level = 3
        codegen-units = 1
        panic = "abort"
    };
    manifest.insert("workspace".into(), workspace.into());
    manifest
}

/// The lock file with only the registry packages that `manifests` depend on, directly or not.
/// Cargo adds the entries of the workspace's own crates.
pub fn lock_file(mut lock: Table, manifests: &[Table]) -> Table {
    let packages = lock["package"].as_array().expect("a lock file lists packages");
    let mut wanted: Vec<&str> = manifests.iter().flat_map(dependencies).collect();
    let mut kept = BTreeSet::new();
    while let Some(name) = wanted.pop() {
        for (index, package) in packages.iter().enumerate() {
            if package["name"].as_str() == Some(name) && package.get("source").is_some() && kept.insert(index) {
                // Where a name has several versions, an entry is "NAME VERSION".
                let entries = package.get("dependencies").and_then(Value::as_array).into_iter().flatten();
                wanted.extend(entries.filter_map(|entry| entry.as_str()?.split(' ').next()));
            }
        }
    }
    let kept: Vec<Value> = kept.into_iter().map(|index| packages[index].clone()).collect();
    lock.insert("package".into(), kept.into());
    lock
}

/// The packages that a manifest depends on, for any target.
fn dependencies(manifest: &Table) -> Vec<&str> {
    let targets = manifest.get("target").and_then(Value::as_table).into_iter().flat_map(Table::values);
    let mut names = Vec::new();
    for section in targets.filter_map(Value::as_table).chain([manifest]) {
        for kind in ["dependencies", "build-dependencies"] {
            for (name, details) in section.get(kind).and_then(Value::as_table).into_iter().flatten() {
                names.push(details.get("package").and_then(Value::as_str).unwrap_or(name));
            }
        }
    }
    names
}
