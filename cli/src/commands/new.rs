//! `naira new`: makes a small parallel project that cabal builds too.

use crate::embedded;
use crate::failure::{Context, Failure, Result};
use crate::output;
use std::fs;
use std::path::Path;

/// Stands for the project's name, in the names and the texts of the template's files.
const PLACEHOLDER: &str = "PROJECT";

macro_rules! template {
    ($($path:literal),* $(,)?) => { [$(($path, include_str!(concat!("../../template/", $path)))),*] };
}

const TEMPLATE: [(&str, &str); 8] = template![
    "cabal.project",
    "PROJECT.cabal",
    "app/Main.hs",
    "src/Collatz.hs",
    "test/Main.hs",
    "naira/naira.cabal",
    "naira/Naira.hs",
    "naira/Naira/Internal/Parallel.hs",
];

pub fn new(folder: &Path) -> Result<()> {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    let is_word = |word: &str| word.chars().all(|c| c.is_ascii_alphanumeric()) && word.contains(char::is_alphabetic);
    if !name.split('-').all(is_word) {
        return Err(Failure::problem(format!("`{name}` cannot be the name of a package"))
            .hint("use words of letters and digits, each with a letter, and join them with hyphens"));
    }
    if ["naira", "base", "all"].contains(&&*name) {
        return Err(Failure::problem(format!("the name `{name}` is taken")));
    }
    fs::create_dir(folder).cannot("make the folder", folder)?;
    // The skeletons are ordinary Haskell, so GHC gets the very same ones.
    let skeletons = String::from_utf8_lossy(embedded::library("Naira.Skeletons").expect("it is a library"));
    for (path, text) in TEMPLATE.into_iter().chain([("naira/Naira/Skeletons.hs", &*skeletons)]) {
        let path = folder.join(path.replace(PLACEHOLDER, &name));
        let directory = path.parent().unwrap_or(folder);
        fs::create_dir_all(directory)
            .and_then(|()| fs::write(&path, text.replace(PLACEHOLDER, &name)))
            .cannot("write", &path)?;
    }
    output::print(format!("Made the project {name}. To try it: cd {} && naira run\n", folder.display()))
}
