//! Static data. Every object that holds references is a row of one table, which rustc handles far faster than a
//! `static` for each. Strings and big numbers are statics of their own.

use super::layout::{EVALUATED, Header, Layout, reps};
use super::names::{comment, immediate};
use super::{Context, Needs};
use crate::analysis::reach::{Entry, Reached};
use crate::pi::{Atom, Program, Static, StaticId};
use naira_core::BigInt;
use naira_core::lifted::Evaluations;
use rustc_hash::FxHashMap;

/// The tags of byte objects, as the runtime's primitives read them.
const POSITIVE: u8 = 0;
const NEGATIVE: u8 = 1;
const NARROW_TEXT: u8 = 2;
const WIDE_TEXT: u8 = 3;

#[derive(Default)]
pub struct Statics {
    /// The tagged offset, in bytes, of each row of the table.
    rows: FxHashMap<StaticId, usize>,
    /// The index of each top-level suspension in a PE's table of constants.
    constants: FxHashMap<StaticId, usize>,
    words: usize,
}

impl Statics {
    pub fn place(program: &Program, reached: &Reached) -> Statics {
        let mut statics = Statics::default();
        for &id in &reached.statics {
            let (words, tag) = match &program.statics[id.0 as usize] {
                Static::Con(con, _) => (Layout::of(&con.fields).size(), EVALUATED),
                Static::Function(_) => (1, EVALUATED),
                Static::Constant { function, arguments, .. } => {
                    statics.constants.insert(id, statics.constants.len());
                    (1 + Layout::of(&reps(&program.service(*function).parameters[..arguments.len()])).size(), 0)
                }
                Static::Integer(_) | Static::Text(_) => continue,
            };
            statics.rows.insert(id, 8 * statics.words + tag);
            statics.words += words;
        }
        statics
    }

    pub fn constant(&self, id: StaticId) -> Option<usize> {
        self.constants.get(&id).copied()
    }

    pub fn constant_count(&self) -> usize {
        self.constants.len()
    }

    /// The Rust static that holds the object, and the offset that gives its reference.
    fn address(&self, id: StaticId) -> (String, usize) {
        self.rows.get(&id).map_or_else(|| (format!("BYTES{}", id.0), EVALUATED), |&offset| ("STATICS".into(), offset))
    }

    /// The object, as an expression of type `V`.
    pub fn reference(&self, id: StaticId) -> String {
        let (name, offset) = self.address(id);
        format!("(&raw const {name} as V + {offset})")
    }

    /// The atom, as a constant expression of type `Word`.
    fn word(&self, atom: Atom) -> String {
        let bits = match atom {
            Atom::Static(id) => {
                let (name, offset) = self.address(id);
                return format!("Word::at(&raw const {name} as _, {offset})");
            }
            Atom::Int(number) => number as u64,
            Atom::Double(bits) => bits,
            Atom::Immediate(number) => immediate(number),
            Atom::World | Atom::Var(_) => immediate(0),
        };
        format!("Word({bits:#x}usize as _)")
    }
}

pub fn emit(context: &Context, needs: &mut Needs) -> String {
    let (mut table, mut rest) = (String::new(), String::new());
    for &id in &context.reached.statics {
        let object = &context.program.statics[id.0 as usize];
        let (words, name) = match (object, Entry::of_static(object)) {
            (Static::Integer(number), _) => {
                rest += &integer(id, number);
                continue;
            }
            (Static::Text(points), _) => {
                rest += &text(id, points);
                continue;
            }
            (Static::Con(con, fields), _) => {
                let header = format!("Word({} as _)", needs.header(Header::data(*con)));
                let fields =
                    Layout::of(&con.fields).arrange(fields).into_iter().map(|(_, atom)| context.statics.word(atom));
                (std::iter::once(header).chain(fields).collect(), con.name)
            }
            (Static::Constant { evaluations, arguments, .. }, Some(entry)) => {
                let flags = match evaluations {
                    Evaluations::EachPe => 0b00,
                    Evaluations::OnePe => 0b01,
                    Evaluations::Once => 0b11,
                };
                let index = context.statics.constants[&id] << 2 | flags;
                let header = format!("Word::at({} as _, header::CONSTANT)", context.entry(entry));
                let arguments =
                    context.captures(entry).arrange(arguments).into_iter().map(|(_, atom)| context.statics.word(atom));
                (
                    [header, format!("Word({index}usize as _)")].into_iter().chain(arguments).collect(),
                    context.program.service(entry.service).name,
                )
            }
            (_, Some(entry)) => (vec![header_word(context, needs, entry)], context.program.service(entry.service).name),
            (_, None) => continue,
        };
        table += &format!("    {}, // {}: {}\n", words.join(", "), context.statics.rows[&id], comment(&name));
    }
    for (site, entry) in needs.latents.clone() {
        let (name, header) = (context.latent(site, entry), header_word(context, needs, entry));
        rest += &format!("static {name}: Latent = Latent {{ header: {header}, site: {} }};\n", site.0);
    }
    format!("static STATICS: [Word; {}] = [\n{table}];\n{rest}", context.statics.words)
}

fn header_word(context: &Context, needs: &mut Needs, entry: Entry) -> String {
    format!("Word::at({} as _, {})", context.entry(entry), needs.header(context.header(entry)))
}

fn bytes(id: StaticId, tag: u8, element: &str, count: usize, length: usize, contents: &str) -> String {
    format!(
        "static BYTES{}: Bytes<[{element}; {count}]> = Bytes {{ header: header::bytes({tag}), length: {length}, contents: {contents} }};\n",
        id.0
    )
}

fn integer(id: StaticId, number: &BigInt) -> String {
    let limbs = number.magnitude().to_u64_digits();
    let tag = if *number < BigInt::ZERO { NEGATIVE } else { POSITIVE };
    bytes(id, tag, "u64", limbs.len(), 8 * limbs.len(), &format!("{limbs:?}"))
}

fn text(id: StaticId, points: &[u32]) -> String {
    match points.iter().map(|&point| u8::try_from(point)).collect::<Result<Vec<u8>, _>>() {
        Ok(narrow) => {
            bytes(id, NARROW_TEXT, "u8", points.len(), points.len(), &format!("*b\"{}\"", narrow.escape_ascii()))
        }
        Err(_) => bytes(id, WIDE_TEXT, "u32", points.len(), 4 * points.len(), &format!("{points:?}")),
    }
}
