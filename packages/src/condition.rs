//! The conditions of `if` sections. They come out as they would under GHC 9.0.2 on Linux.

use crate::error::Result;
use crate::fields::{Field, Item, Section};
use crate::scanner::Scanner;
use crate::version::{self, Version};
use std::collections::BTreeMap;

/// The state of each flag, by its name in lower case.
pub type Flags = BTreeMap<String, bool>;

/// The fields and other sections among the items, with each conditional replaced by the branch that it takes.
pub fn choose<'items>(file: &str, items: &'items [Item], flags: &Flags) -> Result<Vec<Chosen<'items>>> {
    let mut chosen = Vec::new();
    // After an `if` or `elif`: whether one of its branches has been taken.
    let mut is_settled = None;
    for item in items {
        match item {
            Item::Section(section) if matches!(section.name.as_str(), "if" | "elif" | "else") => {
                let mut scanner = Scanner::new(file, section.line, &section.arguments);
                let earlier = if section.name == "if" { Some(false) } else { is_settled };
                let earlier =
                    earlier.ok_or_else(|| scanner.error(&format!("this `{}` follows no `if`", section.name)))?;
                let holds = section.name == "else" || disjunction(&mut scanner, flags)?;
                if !scanner.is_done() {
                    return Err(scanner.expected("the end of the condition"));
                }
                if holds && !earlier {
                    chosen.extend(choose(file, &section.items, flags)?);
                }
                is_settled = (section.name != "else").then_some(holds || earlier);
            }
            Item::Section(section) => {
                chosen.push(Chosen::Section(section));
                is_settled = None;
            }
            Item::Field(field) => {
                chosen.push(Chosen::Field(field));
                is_settled = None;
            }
        }
    }
    Ok(chosen)
}

pub enum Chosen<'items> {
    Field(&'items Field),
    Section(&'items Section),
}

fn disjunction(scanner: &mut Scanner, flags: &Flags) -> Result<bool> {
    let mut any = false;
    loop {
        let mut all = test(scanner, flags)?;
        while scanner.eat("&&") {
            all &= test(scanner, flags)?;
        }
        any |= all;
        if !scanner.eat("||") {
            return Ok(any);
        }
    }
}

fn test(scanner: &mut Scanner, flags: &Flags) -> Result<bool> {
    let mut is_negated = false;
    while scanner.eat("!") {
        is_negated = !is_negated;
    }
    if scanner.eat("(") {
        return Ok(scanner.enclosed(|scanner| disjunction(scanner, flags))? != is_negated);
    }
    let unknown = scanner.expected("`flag`, `os`, `arch`, `impl`, `true` or `false`");
    let kind = scanner.name("a condition")?.to_lowercase();
    match kind.as_str() {
        "true" | "false" => return Ok((kind == "true") != is_negated),
        "flag" | "os" | "arch" | "impl" => scanner.expect("(")?,
        _ => return Err(unknown),
    }
    let holds = scanner.enclosed(|scanner| {
        let name = scanner.name("a name")?.to_lowercase();
        Ok(match kind.as_str() {
            "flag" => {
                *flags.get(&name).ok_or_else(|| scanner.error(&format!("no `flag` section declares `{name}`")))?
            }
            "os" => name == "linux",
            "arch" => name.replace("amd64", "x86_64").replace("arm64", "aarch64") == std::env::consts::ARCH,
            // `impl(naira)` lets a package tell the two compilers apart.
            _ => {
                let versions = version::optional_range(scanner)?;
                name == "naira" || (name == "ghc" && versions.contains(&Version(vec![9, 0, 2])))
            }
        })
    })?;
    Ok(holds != is_negated)
}
