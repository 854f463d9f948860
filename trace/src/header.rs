//! What a trace says of its job before any event.

use crate::field::Field;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Header {
    /// The program's name, then its arguments.
    pub command: Vec<String>,
    /// Whether the job ran on the simulator, whose times are estimates.
    pub simulated: bool,
    /// The rank of each PE.
    pub ranks: Vec<u32>,
    pub sites: Vec<Site>,
}

/// Where an annotation is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Site {
    pub file: String,
    pub line: u32,
    pub column: u32,
    /// The source line.
    pub text: String,
}

impl Field for Header {
    fn put(self, out: &mut Vec<u8>) {
        self.command.put(out);
        self.simulated.put(out);
        self.ranks.put(out);
        self.sites.put(out);
    }

    fn get(input: &mut impl Iterator<Item = u8>) -> Option<Header> {
        let (command, simulated) = (Field::get(input)?, Field::get(input)?);
        Some(Header { command, simulated, ranks: Field::get(input)?, sites: Field::get(input)? })
    }
}

impl Field for Site {
    fn put(self, out: &mut Vec<u8>) {
        self.file.put(out);
        self.line.put(out);
        self.column.put(out);
        self.text.put(out);
    }

    fn get(input: &mut impl Iterator<Item = u8>) -> Option<Site> {
        let (file, line, column) = (Field::get(input)?, Field::get(input)?, Field::get(input)?);
        Some(Site { file, line, column, text: Field::get(input)? })
    }
}

impl Field for String {
    fn put(self, out: &mut Vec<u8>) {
        (self.len() as u64).put(out);
        out.extend(self.bytes());
    }

    fn get(input: &mut impl Iterator<Item = u8>) -> Option<String> {
        let bytes: Option<Vec<u8>> = (0..u64::get(input)?).map(|_| input.next()).collect();
        String::from_utf8(bytes?).ok()
    }
}

impl<T: Field> Field for Vec<T> {
    fn put(self, out: &mut Vec<u8>) {
        (self.len() as u64).put(out);
        self.into_iter().for_each(|item| item.put(out));
    }

    fn get(input: &mut impl Iterator<Item = u8>) -> Option<Vec<T>> {
        (0..u64::get(input)?).map(|_| T::get(input)).collect()
    }
}
