//! A file means the same however it was saved.

use crate::{parse, parse_as, shape};
use naira_syntax::decode;

const CLEAN: &str = "-- café\nmain = do\n  a \"é\"\n  b\n";

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{FEFF}{CLEAN}");
    let forms = [
        marked.clone().into_bytes(),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.chars().map(|c| c as u8).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked.replace('\n', "\r\n"), u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
    ];
    for bytes in forms {
        assert_eq!(decode(&bytes), CLEAN, "{bytes:?}");
    }
}

#[test]
fn scripts_and_odd_white_space_make_no_difference() {
    let expected = shape(&parse(CLEAN).unwrap());
    for text in [
        format!("#!/usr/bin/env naira\n{CLEAN}"),
        CLEAN.trim_end().to_owned(),
        CLEAN.replace(' ', "\u{A0}"),
        format!("{CLEAN}\u{C}\n--"),
    ] {
        assert_eq!(shape(&parse(&text).unwrap()), expected, "{text}");
    }
}

#[test]
fn both_literate_styles_keep_only_the_code() {
    let expected = shape(&parse(CLEAN).unwrap());
    let bird = "# Café\n\n> main = do\n>   a \"é\"\n\nIt's {- prose.\n\n>   b";
    let latex = "Prose \"\n\\begin{code}\nmain = do\n  a \"é\"\n\\end{code}\nMore.\n\\begin{code}\n  b\n\\end{code}\n";
    for text in [bird, latex] {
        assert_eq!(shape(&parse_as(text, true).unwrap()), expected, "{text}");
    }
}

#[test]
fn a_mistake_in_a_literate_file_is_where_the_file_has_it() {
    let text = "Café.\n\n> x = )\n";
    assert_eq!(parse_as(text, true).unwrap_err()[0].labels[0].span.start as usize, text.find(')').unwrap());
}
