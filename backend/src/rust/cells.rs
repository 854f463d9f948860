//! Cells in the heap, and offers, which are cells kept in the frame until another PE wants them.

use super::body::Body;
use super::code::{Code, Test};
use super::frame::{Frame, slot};
use super::layout::{EVALUATED, Header, Layout, read, typed};
use super::names::{comment, variable};
use crate::analysis::reach::Entry;
use crate::pi::{Atom, Cell, Offer, Process, Var};
use naira_core::constructor::Rep;

/// Objects beyond this many words are written through a new pointer, so that `Words` stays small.
const MAX_OFFSET: usize = 64;

/// A cell, ready to be written.
struct Object {
    header: String,
    layout: Layout,
    /// What a reference adds to its address.
    tag: usize,
}

impl<'a> Body<'a> {
    fn object(&mut self, cell: &Cell) -> Object {
        let needs = &mut self.output.needs;
        let (header, layout) = match (cell, Entry::of_cell(cell)) {
            (_, Some(entry)) => {
                let header =
                    format!("{} + {} as V;", needs.header(self.context.header(entry)), self.context.entry(entry));
                (header, self.context.captures(entry))
            }
            (Cell::Select { con, field, .. }, _) => {
                let index = Layout::of(&con.fields).words[*field as usize].map_or(0, |word| word - 1);
                (format!("{};", needs.header(Header::Selector { index })), Layout::of(&[Rep::Lazy]))
            }
            (Cell::Data(con, _), _) => {
                (format!("{}; // {}", needs.header(Header::data(*con)), comment(&con.name)), Layout::of(&con.fields))
            }
            (Cell::Close(..) | Cell::Bind { .. }, None) => unreachable!("a cell that names a service has an entry"),
        };
        Object { header, layout, tag: if matches!(cell, Cell::Data(..) | Cell::Close(..)) { EVALUATED } else { 0 } }
    }

    /// One bump of the heap pointer serves all the cells. Their atoms must be loaded.
    pub fn store(&mut self, cells: &[(Var, Cell)], frame: &mut Frame, code: &mut Code) {
        let objects: Vec<Object> = cells.iter().map(|(_, cell)| self.object(cell)).collect();
        let words: usize = objects.iter().map(|object| object.layout.size()).sum();
        code.line(format!("let hp = allocate(pe, {words}) as At;"));
        let mut offset = 0;
        for (&(var, _), object) in cells.iter().zip(&objects) {
            code.line(format!("let mut {} = hp as V + {};", variable(var), 8 * offset + object.tag));
            frame.define(var);
            offset += object.layout.size();
        }
        offset = 0;
        for ((_, cell), object) in cells.iter().zip(&objects) {
            if offset > MAX_OFFSET {
                code.line(format!("let hp = (hp as V + {}) as At;", 8 * std::mem::take(&mut offset)));
            }
            code.line(format!("{} = {}", self.output.word("hp", offset), object.header));
            for (word, atom) in object.layout.arrange(cell.atoms()) {
                code.line(format!("{} = {};", self.output.word("hp", offset + word), self.context.word(atom)));
            }
            offset += object.layout.size();
        }
    }

    /// Pushes a latent record. The offer's arguments must be loaded.
    pub fn offer(&mut self, offer: &Offer, frame: &mut Frame, code: &mut Code) {
        let entry = Entry::of_offer(offer);
        let layout = self.context.captures(entry);
        frame.retain(self.liveness.after_offer(offer));
        let first = frame.pin(layout.size());
        self.output.top(frame.size());
        self.output.needs.latents.insert((offer.site, entry));
        self.records.insert(offer.token, first);
        code.line(format!("{} = &raw const {} as V + LATENT;", slot(first), self.context.latent(offer.site, entry)));
        for (word, atom) in layout.arrange(&offer.arguments) {
            code.line(format!("{} = {};", slot(first + word), self.context.word(atom)));
        }
        code.line(format!("count_latent(pe, {});", offer.site.0));
    }

    pub fn claim(
        &mut self,
        offer: &Offer,
        kept: &'a Process,
        suspension: Var,
        taken: &'a Process,
        mut frame: Frame,
        code: &mut Code,
    ) {
        let (first, layout) = (self.records[&offer.token], self.context.captures(Entry::of_offer(offer)));
        frame.unpin(first, layout.size());

        let (mut kept_frame, mut kept_code) = (frame.clone(), Code::default());
        for (word, atom) in layout.arrange(&offer.arguments) {
            match atom {
                Atom::Var(var) if !var.rep.is_reference() => {
                    kept_code.line(format!("{} = {};", variable(var), typed(var, &slot(first + word))));
                }
                Atom::Var(var) => kept_frame.recover(var, first + word),
                _ => {}
            }
        }
        self.process(kept, kept_frame, &mut kept_code);

        let mut taken_code = Code::default();
        taken_code.line("rarely();");
        taken_code.line(read(suspension, &slot(first)));
        frame.define(suspension);
        self.process(taken, frame, &mut taken_code);
        code.either(Test::equal(format!("{} & 7", slot(first)), "LATENT"), kept_code, taken_code);
    }
}
