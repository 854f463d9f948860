//! Large programs are read, and those past a limit are refused.

use crate::parse;
use naira_syntax::MAX_DEPTH;

/// What goes before and after the innermost expression, at each level.
const NESTINGS: [(&str, &str); 10] = [
    ("(", ")"),
    ("[", "]"),
    ("\\x -> ", ""),
    ("let a = 1 in ", ""),
    ("if a then b else ", ""),
    ("case a of b -> ", ""),
    ("do a; ", ""),
    ("1 : ", ""),
    ("", " {a = 1}"),
    ("", " @T"),
];

fn nested((before, after): (&str, &str), depth: usize) -> String {
    format!("x = {}y{}", before.repeat(depth), after.repeat(depth))
}

#[test]
fn a_thousand_levels_are_read() {
    for nesting in NESTINGS {
        assert!(parse(&nested(nesting, 1000)).is_ok(), "{nesting:?}");
    }
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let depth = MAX_DEPTH as usize + 1;
    let types = format!("x :: {}a", "a -> ".repeat(depth));
    let binders = format!("x :: {}a", "forall a. ".repeat(depth));
    let statements = format!("x = do\n{}", "  a\n".repeat(depth + 1));
    for text in NESTINGS.map(|nesting| nested(nesting, depth)).into_iter().chain([types, binders, statements]) {
        assert_eq!(parse(&text).map(drop).unwrap_err()[0].title, "this is nested too deeply", "{}", &text[..30]);
    }
}

#[test]
fn long_lists_do_not_count_as_nesting() {
    let count = MAX_DEPTH as usize + 1;
    assert!(parse(&format!("x = [{}0]", "-1 + 2, ".repeat(count))).is_ok());
    assert_eq!(parse(&"f (a : b) | c = d + e\n".repeat(count)).unwrap().declarations.len(), count);
}
