//! Cabal projects whose packages are all their own.

use crate::named_trials;
use crate::process::{Outcome, Run};
use crate::sandbox::{Sandbox, checkout};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    named_trials!("projects":
        a_project_builds_and_runs_from_any_of_its_folders,
        a_failing_suite_shows_its_output,
        a_file_is_checked_in_its_component,
        a_module_belongs_to_its_package,
        a_faulty_project_is_explained,
        a_new_project_runs_in_parallel,
    )
}

fn with_shop() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.shell(r#"cp -R "$0"/. ."#).arg(checkout("tests/programs/shop")).run().succeeds();
    sandbox
}

/// Runs a command while a file has a text replaced.
fn with_edit(sandbox: &Sandbox, file: &str, old: &str, new: &str, command: &str) -> Outcome {
    let original = sandbox.read(file);
    assert!(original.contains(old), "{file} lacks {old}");
    sandbox.write(file, original.replacen(old, new, 1));
    let outcome = sandbox.shell(command).run();
    sandbox.write(file, original);
    outcome
}

fn a_project_builds_and_runs_from_any_of_its_folders() {
    let sandbox = with_shop();
    let receipt = |arguments| format!("Welcome\n1.2.3 235 Secret \"2.1.4\" Secret 20 True till{arguments}\n");
    for (command, arguments) in [
        ("naira run", ""),
        ("naira run -- till -v", " till -v"),
        ("naira run till -- a.hs", " a.hs"),
        ("naira run +RTS -N2", ""),
        ("naira build && naira run till b && rm till", " b"),
        ("cd shop/src/Shop && naira build shop:exe:till -o ../../../till && cd / && $OLDPWD/../../../till c", " c"),
    ] {
        sandbox.shell(command).run().succeeds().prints(&receipt(arguments));
    }
    sandbox.naira(["run", "-v"]).run().says("is up to date");
    with_edit(&sandbox, "tax/tax.cabal", "-DWHOLE=100", "", "naira run").refuses("share.c").says("WHOLE");
    sandbox.write("cabal.project.freeze", "constraints: any.base ==4.15.1.0,\n  tax -high");
    sandbox.write("shop/include/discount.h", "#define DISCOUNT 0\n");
    sandbox.naira(["run"]).run().succeeds().prints(&receipt("").replace("235", "220").replace("t 20", "t 10"));
}

fn a_failing_suite_shows_its_output() {
    let sandbox = with_shop();
    let report = "PASS sums\nthe bill is 235\nWelcome\nFAIL wrong: exit status: 1\n1 of 2 test suites passed\n";
    sandbox.naira(["test"]).run().exits_with(1).prints(report);
    sandbox.naira(["test", "sums"]).run().succeeds().prints("PASS sums\n1 of 1 test suites passed\n");
}

fn a_file_is_checked_in_its_component() {
    let sandbox = with_shop();
    for command in
        ["naira check shop/src/Shop/Bill.hs", "cd shop/src/Shop && naira check Bill.hs", "cd tax && naira build"]
    {
        sandbox.shell(command).run().succeeds();
    }
    for command in ["naira check", "naira check prices", "naira check shop/app/Main.hs"] {
        with_edit(&sandbox, "shop/prices/Prices.hs", "50", "'c'", command).refuses("shop/prices/Prices.hs:6:");
    }
    // Each package has its own extensions, and a file that no component lists has none.
    with_edit(&sandbox, "tax/src/Tax.hs", "amount = ", "= \\case amount -> ", "naira check till").refuses("LambdaCase");
    sandbox.write("shop/src/Script.hs", "main = print (map (\\case n -> n) [1])");
    sandbox.naira(["check", "shop/src/Script.hs"]).run().refuses("LambdaCase");
}

fn a_module_belongs_to_its_package() {
    let sandbox = with_shop();
    let importing = |module: &str| {
        with_edit(&sandbox, "shop/app/Main.hs", "import Shop.Bill", &format!("import {module}"), "naira check till")
    };
    importing("Internal").refuses("hidden module of `shop`");
    importing("Tax").refuses("add that to the `build-depends` of `till`");

    let exposing = "Shop.Bill\n  exposed-modules: Internal\n  other-modules:";
    let cabal = sandbox.read("shop/shop.cabal").replace("Shop.Bill\n  other-modules:      Internal", exposing);
    sandbox.write("shop/shop.cabal", cabal.replace("build-depends:   shop", "build-depends: shop, tax"));
    sandbox.write("tax/tax.cabal", sandbox.read("tax/tax.cabal").replace("other-modules", "exposed-modules"));
    importing("Internal").refuses("both `shop` and `tax` have one");
    importing("Shop.Bill\nimport \"tax\" Internal (percent)").succeeds();
}

fn a_faulty_project_is_explained() {
    let sandbox = with_shop();
    let with_tax = |old, new| with_edit(&sandbox, "tax/tax.cabal", old, new, "naira check till");
    with_tax("   base", " base >= four").refuses("tax/tax.cabal:15: expected a version");
    with_tax(" Internal", " Absent").refuses("tax/tax.cabal:14: there is no file for the module Absent in `tax/src/`");
    with_tax("   base", " base, shop").refuses("in a cycle: shop -> tax -> shop");
    with_tax("2.1.4", "3.0").refuses("depends on tax >=2.1, <2.2").says("the project has tax 3.0");
    with_tax("   base", " absent").refuses("no repository has a package named `absent`");
    with_tax("   base", " base < 4.10")
        .succeeds()
        .says("warning: tax asks for base <4.10, but gets the built-in base 4.15");
    with_tax("-std=c99", "-fplugin=./a.so").succeeds().says("`-fplugin=./a.so`, which is left out");
    with_tax("Simple", "Custom").refuses("cannot build tax-2.1.4: it needs its own Setup.hs");
    with_tax("   base", " template-haskell").refuses("Template Haskell").says("the executable till -> shop -> tax");
    sandbox.write("tax/src/Grammar.y", "");
    with_tax(" Internal", " Grammar").refuses("needs the tool happy");
    with_edit(&sandbox, "cabal.project", "*/", "shop lost", "naira build")
        .refuses("cabal.project:1: there is no `.cabal`");
    sandbox.naira(["run", "tile"]).run().refuses("no target `tile`").says("shop:exe:till");
    sandbox.naira(["run", "prices"]).run().refuses("no executable");
    Sandbox::new().naira(["run"]).run().refuses("naira new");
}

fn a_new_project_runs_in_parallel() {
    let sandbox = Sandbox::new();
    sandbox.naira(["new", "my-chains"]).run().succeeds();
    sandbox.naira(["new", "my-chains"]).run().refuses("exists");
    sandbox.naira(["new", "my_chains"]).run().refuses("cannot be the name");
    let inside = |command: &str| sandbox.shell(&format!("cd my-chains && {command}")).run().succeeds();
    inside("naira check --offline my-chains-test");
    inside("naira sim --offline --pes 4 --json rows.json -- 80000")
        .prints("Up to 80000, the longest chain starts at 77031: 350 steps\n");
    let rows: serde_json::Value = serde_json::from_str(&sandbox.read("my-chains/rows.json")).unwrap();
    assert!(rows[0]["speedup"].as_f64().unwrap() > 3.0, "{rows}");
}
