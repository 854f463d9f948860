//! Macros: their definition and expansion.

use crate::character::{at, is_identifier, is_space, skip};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The most bytes that expansions may produce in one module.
const MAX_EXPANSION: usize = 4 << 20;
const MAX_NESTING: usize = 200;

/// What GHC 9.0.2 defines on 64-bit Linux, so that conditional code takes the branches that it takes there.
const PREDEFINED: [&str; 5] = [
    "__NAIRA__ 1",
    "__GLASGOW_HASKELL__ 900",
    "linux_HOST_OS 1",
    "WORD_SIZE_IN_BITS 64",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) ((a)*10000+(b)*100+(c) <= 90002)",
];

/// The packages whose interfaces the libraries follow, each with its version as `a * 10000 + b * 100 + c`.
const PACKAGES: [(&str, u32); 7] = [
    ("array", 504),
    ("base", 41501),
    ("containers", 604),
    ("deepseq", 10405),
    ("mtl", 20202),
    ("parallel", 30202),
    ("transformers", 506),
];

struct Macro {
    parameters: Option<Vec<String>>,
    body: String,
}

#[derive(Default)]
pub struct Macros {
    table: FxHashMap<String, Rc<Macro>>,
    /// Those being expanded, which do not expand again.
    expanding: Vec<String>,
    nesting: usize,
    produced: usize,
}

pub fn is_word(c: char) -> bool {
    is_identifier(c) && c != '\''
}

/// The end of the word, literal, comment or other character at `start`.
fn piece_end(text: &str, start: usize) -> usize {
    let rest = &text[start..];
    match at(text, start) {
        c if is_word(c) => skip(text, start, is_identifier),
        '\'' if at(rest, 1).is_ascii() && at(rest, 2) == '\'' => start + 3,
        '\'' if rest.starts_with("'\\\"'") => start + 4,
        '/' if let Some(length) = rest.strip_prefix("/*").and_then(|inside| inside.find("*/")) => start + length + 4,
        '"' => {
            let mut escaped = false;
            let length = rest[1..].find(|c| {
                let ends = c == '\n' || c == '"' && !escaped;
                escaped = c == '\\' && !escaped;
                ends
            });
            length.map_or(text.len(), |length| start + 1 + length + usize::from(at(rest, 1 + length) == '"'))
        }
        c => start + c.len_utf8(),
    }
}

pub fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let piece = (start < text.len()).then(|| &text[start..piece_end(text, start)])?;
        start += piece.len();
        Some(piece)
    })
}

/// A comment in a `#define` stays until its parameters are replaced, since `a/**/b` is how words are joined.
pub fn without_comments(directive: &str) -> String {
    pieces(directive).filter(|&piece| !piece.starts_with("/*") || piece == "/**/").collect()
}

/// The arguments of a call whose `(` is at `start`, and the call's end.
fn arguments(text: &str, start: usize) -> Option<(Vec<String>, usize)> {
    let mut arguments = vec![String::new()];
    let (mut depth, mut end) = (0_usize, start + 1);
    for piece in pieces(&text[end..]) {
        end += piece.len();
        match piece {
            ")" if depth == 0 => return Some((arguments, end)),
            "," if depth == 0 => arguments.push(String::new()),
            _ => {
                depth = depth + usize::from(piece == "(") - usize::from(piece == ")");
                arguments.last_mut()?.push_str(if piece == "\n" { " " } else { piece });
            }
        }
    }
    None
}

impl Macros {
    pub fn predefined() -> Macros {
        let mut macros = Macros::default();
        let versions =
            PACKAGES.map(|(name, number)| format!("MIN_VERSION_{name}(a,b,c) ((a)*10000+(b)*100+(c) <= {number})"));
        for definition in PREDEFINED.into_iter().chain(versions.iter().map(String::as_str)) {
            macros.define(definition).expect("a predefined macro is well formed");
        }
        macros
    }

    /// Takes what follows `#define`.
    pub fn define(&mut self, definition: &str) -> Result<(), String> {
        let (name, rest) = definition.split_at(skip(definition, 0, is_word));
        let (parameters, body) = match rest.strip_prefix('(').map(|list| list.split_once(')')) {
            Some(Some((list, body))) => (Some(list.split(',').map(|name| name.trim().to_owned()).collect()), body),
            None if !name.is_empty() => (None, rest),
            _ => return Err("malformed macro definition".to_owned()),
        };
        self.table.insert(name.to_owned(), Rc::new(Macro { parameters, body: body.trim().to_owned() }));
        Ok(())
    }

    pub fn undefine(&mut self, name: &str) {
        self.table.remove(name);
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.table.contains_key(&name[..skip(name, 0, is_word)])
    }

    /// The end of the piece or macro call at `start`, and its replacement if it has one.
    pub fn piece(&mut self, text: &str, start: usize) -> Result<(usize, Option<String>), String> {
        let end = piece_end(text, start);
        let name = &text[start..end];
        if name.starts_with("/*") {
            return Ok((end, Some(String::new())));
        }
        let found = self.table.get(name).filter(|_| !self.expanding.iter().any(|outer| outer == name));
        let Some(definition) = found.cloned() else { return Ok((end, None)) };
        let (body, end) = match (&definition.parameters, skip(text, end, is_space)) {
            (None, _) => (definition.body.clone(), end),
            (Some(parameters), open) if at(text, open) == '(' => {
                let (arguments, end) = arguments(text, open).ok_or(format!("the call of `{name}` has no `)`"))?;
                if arguments.len() != parameters.len() {
                    return Err(format!("the macro `{name}` takes {} argument(s)", parameters.len()));
                }
                (self.substitute(&definition.body, parameters, &arguments)?, end)
            }
            (Some(_), _) => return Ok((end, None)),
        };
        self.expanding.push(name.to_owned());
        let expanded = self.expand(&body);
        self.expanding.pop();
        Ok((end, Some(expanded?)))
    }

    fn substitute(&mut self, body: &str, parameters: &[String], arguments: &[String]) -> Result<String, String> {
        let arguments = arguments.iter().map(|argument| self.expand(argument.trim())).collect::<Result<Vec<_>, _>>()?;
        let index = |piece: &str| parameters.iter().position(|name| name == piece);
        Ok(pieces(body).map(|piece| index(piece).map_or(piece, |index| &arguments[index])).collect())
    }

    pub fn expand(&mut self, text: &str) -> Result<String, String> {
        self.produced += text.len() + 1;
        if self.produced > MAX_EXPANSION || self.nesting == MAX_NESTING {
            return Err("this macro expands too far".to_owned());
        }
        self.nesting += 1;
        let (mut expanded, mut start) = (String::new(), 0);
        while start < text.len() {
            let (end, replacement) = self.piece(text, start)?;
            expanded.push_str(replacement.as_deref().unwrap_or(&text[start..end]));
            start = end;
        }
        self.nesting -= 1;
        Ok(expanded)
    }
}
