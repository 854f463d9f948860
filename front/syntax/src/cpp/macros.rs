//! Macros: their definition and expansion.

use crate::character::{at, is_identifier, is_space, skip};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The most bytes that expansions may produce in one module.
const MAX_EXPANSION: usize = 4 << 20;
const MAX_NESTING: usize = 200;
const TOO_FAR: &str = "this macro expands too far";

/// What GHC 9.0.2 defines on 64-bit Linux, so that conditional code takes the branches that it takes there.
const PREDEFINED: [&str; 7] = [
    "__NAIRA__ 1",
    "__GLASGOW_HASKELL__ 900",
    "__GLASGOW_HASKELL_PATCHLEVEL1__ 2",
    "linux_HOST_OS 1",
    "x86_64_HOST_ARCH 1",
    "WORD_SIZE_IN_BITS 64",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) ((a)*10000+(b)*100+(c) <= 90002)",
];

/// The packages whose interfaces the libraries follow, each with its version as `a * 10000 + b * 100 + c`.
const PACKAGES: [(&str, u32); 19] = [
    ("array", 504),
    ("base", 41501),
    ("bytestring", 1012),
    ("containers", 604),
    ("deepseq", 10405),
    ("directory", 10306),
    ("filepath", 10402),
    ("hashable", 10305),
    ("mtl", 20202),
    ("parallel", 30202),
    ("parsec", 30114),
    ("pretty", 10103),
    ("random", 10201),
    ("split", 203),
    ("splitmix", 100),
    ("text", 10205),
    ("time", 10903),
    ("transformers", 506),
    ("unordered_containers", 217),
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
    /// What `__FILE__` and `__LINE__` stand for.
    path: String,
    line: usize,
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

/// The text with each word replaced by what `replacement` gives for it, if anything.
fn replace_words(text: &str, replacement: impl Fn(&str) -> Option<String>) -> String {
    let (mut result, mut start) = (String::new(), 0);
    while start < text.len() {
        let end = skip(text, start, is_word).max(start + at(text, start).len_utf8());
        result += replacement(&text[start..end]).as_deref().unwrap_or(&text[start..end]);
        start = end;
    }
    result
}

/// An argument as it stands inside a string: its quotes are escaped, and so is a backslash just before one.
fn quoted(argument: &str) -> String {
    argument.replace("\\\"", "\\\\\"").replace('"', "\\\"")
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

    pub fn move_to(&mut self, path: &str, line: usize) {
        path.clone_into(&mut self.path);
        self.line = line;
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
        let Some(definition) = found.cloned() else {
            return Ok(match name {
                "__FILE__" => (end, Some(format!("{:?}", self.path))),
                "__LINE__" => (end, Some(self.line.to_string())),
                _ => (end, None),
            });
        };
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
        let argument = |word: &str| parameters.iter().position(|name| name == word).map(|index| &*arguments[index]);
        let pieces: Vec<&str> = pieces(body).collect();
        let mut result = String::new();
        for (index, &piece) in pieces.iter().enumerate() {
            let is_joined = pieces.get(index + 1) == Some(&"/**/") || index > 0 && pieces[index - 1] == "/**/";
            match argument(piece) {
                Some(text) if is_joined => result += text.trim(),
                Some(text) => result += &self.expand(text.trim())?,
                None if piece == "/**/" => {}
                None if piece.starts_with('"') => result += &replace_words(piece, |word| argument(word).map(quoted)),
                // `x'` and `'x'` hold the word `x` too. An argument that would make nonsense of them is left out.
                None if piece.contains('\'') => {
                    let longest = if piece.starts_with('\'') { 1 } else { usize::MAX };
                    let fits =
                        |text: &&str| text.chars().all(is_identifier) && (1..=longest).contains(&text.chars().count());
                    result +=
                        &replace_words(piece, |word| argument(word).map(str::trim).filter(fits).map(str::to_owned));
                }
                None => result += piece,
            }
            if result.len() > MAX_EXPANSION {
                return Err(TOO_FAR.to_owned());
            }
        }
        Ok(result)
    }

    pub fn expand(&mut self, text: &str) -> Result<String, String> {
        self.produced += text.len() + 1;
        if self.produced > MAX_EXPANSION || self.nesting == MAX_NESTING {
            return Err(TOO_FAR.to_owned());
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
