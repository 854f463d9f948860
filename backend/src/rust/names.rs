//! Rust's names for the program's things. A Haskell name is only ever decoration: a number makes each name unique,
//! and the letters before it are ASCII whatever the source holds.

use super::Context;
use crate::analysis::reach::{Entry, EntryKind};
use crate::pi::{Atom, ServiceId, SiteId, Var};
use naira_core::constructor::Rep;

const MAX_LETTERS: usize = 60;

/// Variables from this id up hold the answers that are on their way to a channel.
const FIRST_ANSWER: u32 = 1 << 31;

fn operator(symbol: char) -> Option<&'static str> {
    const NAMES: [(char, &str); 16] = [
        ('+', "plus"),
        ('-', "minus"),
        ('*', "star"),
        ('/', "slash"),
        ('<', "lt"),
        ('>', "gt"),
        ('=', "eq"),
        ('&', "and"),
        ('|', "bar"),
        ('!', "bang"),
        ('^', "caret"),
        ('%', "percent"),
        ('\\', "backslash"),
        ('?', "query"),
        (':', "colon"),
        ('\'', "prime"),
    ];
    NAMES.iter().find(|(known, _)| *known == symbol).map(|(_, name)| *name)
}

fn identifier(name: &str) -> String {
    let mut text = String::new();
    for symbol in name.chars().take(MAX_LETTERS) {
        if symbol.is_ascii_alphanumeric() {
            text.push(symbol);
        } else {
            text.extend(["_", operator(symbol).unwrap_or("")]);
        }
    }
    let text = text.split('_').filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if text.starts_with(|first: char| first.is_ascii_alphabetic()) { text } else { format!("v{text}") }
}

/// Text that is safe inside a line comment.
pub fn comment(text: &str) -> String {
    let plain = |symbol: char| symbol == ' ' || symbol.is_ascii_graphic() || symbol.is_alphanumeric();
    text.chars()
        .map(|symbol| if plain(symbol) { symbol.to_string() } else { symbol.escape_default().to_string() })
        .collect()
}

/// In lower case, so that it is never taken for a constant.
pub fn variable(var: Var) -> String {
    match var.id.checked_sub(FIRST_ANSWER) {
        Some(0) => "answer".into(),
        Some(index) => format!("answer{index}"),
        None => {
            let mut text = identifier(&var.name);
            text[..1].make_ascii_lowercase();
            format!("{text}_{}", var.id)
        }
    }
}

pub fn answers(reps: impl IntoIterator<Item = Rep>) -> Vec<Var> {
    let name = "answer".into();
    reps.into_iter().zip(FIRST_ANSWER..).map(|(rep, id)| Var { id, name, rep }).collect()
}

pub fn rust_type(rep: Rep) -> &'static str {
    match rep {
        Rep::Lazy | Rep::Value | Rep::World => "V",
        Rep::Int => "i64",
        Rep::Double => "f64",
    }
}

/// One item as itself, and any other number as a tuple.
pub fn tuple(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    if let [item] = &items[..] { item.clone() } else { format!("({})", items.join(", ")) }
}

pub fn immediate(number: i64) -> u64 {
    (number << 1 | 1) as u64
}

impl Context<'_> {
    /// The Rust function that holds the service, with the rest of its group.
    pub fn function(&self, id: ServiceId) -> String {
        self.service(self.calls.group(id)[0])
    }

    fn service(&self, id: ServiceId) -> String {
        format!("{}_f{}", identifier(&self.program.service(id).name), id.0)
    }

    pub fn entry(&self, Entry { service, kind, captured }: Entry) -> String {
        let service = self.service(service);
        match kind {
            EntryKind::Function => format!("{service}_closure{captured}"),
            EntryKind::Shared => format!("{service}_shared"),
            EntryKind::Once => format!("{service}_once"),
            EntryKind::Constant => format!("{service}_constant"),
        }
    }

    pub fn latent(&self, site: SiteId, entry: Entry) -> String {
        format!("LATENT_{}_F{}", site.0, entry.service.0)
    }

    /// An expression of the atom's own Rust type.
    pub fn atom(&self, atom: Atom) -> String {
        match atom {
            Atom::World | Atom::Var(Var { rep: Rep::World, .. }) => "WORLD".into(),
            Atom::Var(var) => variable(var),
            Atom::Static(id) => self.statics.reference(id),
            Atom::Int(number) if number < 0 => format!("({number}i64)"),
            Atom::Int(number) => format!("{number}i64"),
            Atom::Immediate(number) if number < 0 => format!("{:#x}usize", immediate(number)),
            Atom::Immediate(number) => format!("{}usize", immediate(number)),
            Atom::Double(bits) => match f64::from_bits(bits) {
                number if !number.is_finite() => format!("f64::from_bits({bits:#x})"),
                number if number.is_sign_negative() => format!("({number:?}f64)"),
                number => format!("{number:?}f64"),
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_gives_an_ascii_identifier() {
        assert_eq!(identifier("Data.List.foldl'"), "Data_List_foldl_prime");
        assert_eq!(identifier("Main.<+>"), "Main_lt_plus_gt");
        assert_eq!(identifier("λ"), "v");
        assert_eq!(identifier("1\"}\n"), "v1");
    }

    #[test]
    fn a_comment_cannot_end_early() {
        assert_eq!(comment("é\n\r\u{202e}x"), "é\\n\\r\\u{202e}x");
    }
}
