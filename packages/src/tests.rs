//! The syntax of `.cabal` files. Whole projects are tested through the `naira` command.

use crate::condition::Flags;
use crate::description::{Component, Description, Kind};
use crate::error::Result;
use crate::scanner::Scanner;
use crate::version::{self, Version};

fn library(body: &str) -> Result<Component> {
    let description = Description::parse("a.cabal", format!("name: a\nversion: 1\n{body}").as_bytes())?;
    let flags: Flags = description.flags.iter().map(|flag| (flag.name.clone(), flag.default)).collect();
    description.component(description.stanza(Kind::Library, "a").unwrap(), &flags)
}

#[test]
fn ranges_hold_what_cabal_says() {
    let versions = ["1", "1.0", "1.2", "1.2.0", "1.2.9", "1.3", "2"];
    for (range, expected) in [
        ("^>= 1.2", "1.2 1.2.0 1.2.9"),
        ("^>=1", "1 1.0"),
        ("==1.2.*", "1.2 1.2.0 1.2.9"),
        ("== 1.2", "1.2"),
        (">1.2 && <=1.3 || <1.0", "1 1.2.0 1.2.9 1.3"),
        (">1.2 && (<=1.2.0 || >=2)", "1.2.0 2"),
        ("^>= { 1.0, 1.3 }", "1.0 1.3"),
        ("-none", ""),
    ] {
        let parsed = version::optional_range(&mut Scanner::new("", 1, range)).unwrap();
        let held: Vec<_> = versions.into_iter().filter(|it| parsed.contains(&Version::parse(it).unwrap())).collect();
        assert_eq!(held.join(" "), expected, "{range}");
    }
}

#[test]
fn files_are_read_as_people_write_them() {
    let text = "\u{feff}Name:\ta\r\nVERSION : 1.0\r\nDescription:\r\n  if { this\r\n  .\r\nLibrary -- the one\r\n\
                \tExposed-Modules: A, B\r\n-- C\r\n\t\tD\r\n\tBuild-Depends:\r\n\t  , base\r\n\t  , b:{c, d}>=2\r\n";
    let description = Description::parse("a.cabal", text.as_bytes()).unwrap();
    let library = description.component(&description.stanzas[0], &Flags::new()).unwrap();
    assert_eq!(library.modules(), ["A", "B", "D"]);
    let needed: Vec<_> =
        library.dependencies.iter().map(|it| format!("{}:{} {}", it.package, it.library, it.range)).collect();
    assert_eq!(needed, ["base:base *", "b:c >=2", "b:d >=2"]);
}

#[test]
fn conditionals_take_the_branches_of_ghc_on_linux() {
    let indented = "flag Fast\n  default: False\ncommon c\n  other-modules: C\ncommon d\n  import: c\n\
                    library\n  import: c, d\n  if flag(fast) || os(windows)\n    other-modules: No\n  \
                    elif impl(ghc >= 9) && !impl(ghc >= 9.2) && !impl(ghcjs)\n    other-modules: Yes\n  \
                    else\n    other-modules: No\n  other-modules: Last";
    let braced = "library {\nother-modules: {\nC\n}\nif false { other-modules: No } else {\n  other-modules: Yes\n  }\n\
                  if os(linux)\n{ other-modules: Last }\n}";
    for text in [indented, braced] {
        assert_eq!(library(text).unwrap().modules(), ["C", "Yes", "Last"]);
    }
}

#[test]
fn quotes_keep_an_option_together() {
    let options = library("library\n  cpp-options: -DA=1,2 \"-DB=\\\"x y\\\"\"").unwrap().options("cpp-options");
    assert_eq!(options, ["-DA=1,2", "-DB=\"x y\""]);
}

#[test]
fn a_mistake_has_its_line() {
    let deep = format!("library\n  if {}true", "(".repeat(5000));
    for (body, message) in [
        ("library\n  build-depends: base,\n  -- b\n    b >= x", "6: expected a version such as `1.2.3`, but found `x`"),
        ("library\n  build-depends: base\n    b", "5: expected `,`, but found `b`"),
        ("library\n  build-depends base", "4: `build-depends` is not a section"),
        ("library\n  if flag(absent)", "4: no `flag` section declares `absent`"),
        ("library\n  else", "4: this `else` follows no `if`"),
        ("common c\n  import: c\nlibrary\n  import: c", "4: no earlier `common` stanza is named `c`"),
        ("library {\n", "3: this `{` is never closed"),
        ("library\n}", "4: this `}` closes nothing"),
        ("library\nlibrary", "4: there is another library named `a`"),
        ("library\n  buildable: maybe", "4: `buildable` must be `True` or `False`"),
        ("executable ../a", "3: `../a` is not a name"),
        (&deep, "4: the parentheses are nested too deeply"),
    ] {
        let error = library(body).err().expect(body).message;
        assert!(error.starts_with(&format!("a.cabal:{message}")), "{error}");
    }
}
