//! The printed output, `.f06`: finding its stress tables page by page.

mod heading;
mod rows;

use std::ops::Range;

use memchr::memmem::{self, Finder};

pub use self::rows::read;
use super::listing::{Listing, Table};
use super::{Releaser, deck, text};
use crate::formats::InputFile;
use crate::{Error, Result};

/// The columns in which the bulk data echo prints a card.
const ECHO: Range<usize> = 30..110;

pub fn recognises(head: &[u8]) -> bool {
    let signs = ["E C H O", "S T R E S S E S   I N", "FATAL MESSAGE", "MYSTRAN Version"];
    text::lines(head).any(|(_, line)| {
        let printed = matches!(line.first(), Some(b' ' | b'0' | b'1')) && !line.contains(&b'$');
        let is_title =
            || line.starts_with(b"1 ") && text::contains(line, "NASTRAN") && text::contains(line, "PAGE");
        printed && (is_title() || signs.iter().any(|sign| text::contains(line, sign)))
    })
}

pub fn list(file: &InputFile) -> Result<Listing> {
    let bytes = file.bytes();
    if text::contains(file.head(), "MYSTRAN Version") {
        return Err(Error::input("it is MYSTRAN's f06, whose layout is not NASTRAN's")
            .advice("Give the op2 of the same run, with its deck"));
    }
    let (mut scanner, mut releaser) = (Scanner::new(bytes), Releaser::new(file));
    let mut start = 0;
    for end in memmem::find_iter(bytes, "\n1").map(|at| at + 1).chain([bytes.len()]) {
        scanner.page(start..end)?;
        releaser.reach(end);
        start = end;
    }
    scanner.finish(file)
}

struct Scanner<'a> {
    bytes: &'a [u8],
    listing: Listing,
    /// The cards of the unsorted and of the sorted bulk data echo.
    echoes: [Vec<u8>; 2],
    /// The run's opening pages are there, so this is no excerpt.
    opened: bool,
    ended: bool,
    fatal: Finder<'static>,
    /// Finds stresses and strains alike.
    results: Finder<'static>,
}

impl<'a> Scanner<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        let (fatal, results) = (Finder::new("FATAL"), Finder::new("S T R "));
        Self {
            bytes,
            listing: Listing::default(),
            echoes: <_>::default(),
            opened: false,
            ended: false,
            fatal,
            results,
        }
    }

    fn page(&mut self, page: Range<usize>) -> Result<()> {
        let content = &self.bytes[page.clone()];
        self.check_for_failure(&page)?;
        let mut headings = Vec::new();
        let mut at = 0;
        while let Some(found) = self.results.find(&content[at..]) {
            headings.push(page.start + text::line_start(content, at + found));
            at += found + memchr::memchr(b'\n', &content[at + found..]).unwrap_or(content.len() - at - found);
        }
        let tables = self.listing.tables.len();
        let mut header = heading::Header::default();
        let mut top = page.start;
        for (i, &start) in headings.iter().enumerate() {
            header.read(self.bytes, top..start, i == 0);
            top = start;
            let section = start..headings.get(i + 1).copied().unwrap_or(page.end);
            match heading::table(self.bytes, section, &header) {
                Some(Ok(table)) => self.add(table),
                Some(Err(passed)) => drop(self.listing.passed.insert(passed)),
                None => {}
            }
        }
        // Only pages other than those of one long table need the searches below.
        if headings.is_empty() || tables == 0 || page.end == self.bytes.len() {
            self.opened |= text::contains(content, "C O N T R O L");
            self.ended |= text::contains(content, "* END OF JOB *");
            self.take_echo(page);
        } else {
            self.ended = false;
        }
        Ok(())
    }

    fn check_for_failure(&self, page: &Range<usize>) -> Result<()> {
        if self.fatal.find(&self.bytes[page.clone()]).is_none() {
            return Ok(());
        }
        for (offset, line) in text::lines_in(self.bytes, page.clone()) {
            let message = line.strip_prefix(b"0").unwrap_or(line).trim_ascii();
            let marked = message.starts_with(b"***") || message.starts_with(b"^^^");
            if marked && (text::contains(message, "FATAL MESSAGE") || text::contains(message, "FATAL ERROR"))
            {
                let quoted = text::label(text::columns(message, 3..100));
                return Err(Error::input(format!("the run failed: {quoted}"))
                    .at_offset(self.bytes, offset)
                    .advice("Mend what the message names, and solve again"));
            }
        }
        Ok(())
    }

    /// A table that runs on from the page before is joined to it, since an element may too.
    fn add(&mut self, table: Table) {
        let key = |table: &Table| (table.subcase, table.state);
        match self.listing.tables.last_mut() {
            Some(last) if key(last) == key(&table) && last.content == table.content => {
                last.pieces.extend(table.pieces);
            }
            _ => self.listing.tables.push(table),
        }
    }

    fn take_echo(&mut self, page: Range<usize>) {
        let Some(at) = memmem::find(&self.bytes[page.clone()], b"B U L K   D A T A   E C H O") else {
            return;
        };
        let sorted = text::contains(&self.bytes[page.start..page.start + at], "S O R T E D");
        let echo = &mut self.echoes[usize::from(sorted)];
        for (_, line) in text::lines_in(self.bytes, page.start + at..page.end).skip(1) {
            let margin = text::columns(line, 1..ECHO.start);
            let card = line.get(ECHO.start..line.len().min(ECHO.end)).unwrap_or_default();
            let is_card = if sorted { margin.ends_with(b"-") } else { margin.is_empty() };
            if is_card && !card.starts_with(b".   1  ..") {
                echo.extend(card);
                echo.push(b'\n');
            }
        }
    }

    fn finish(mut self, file: &InputFile) -> Result<Listing> {
        match (self.ended, self.opened) {
            (true, _) => {}
            (false, true) => {
                return Err(Error::input("the f06 is cut off: it does not reach END OF JOB")
                    .advice("Wait until the solver has finished, or copy the file again"));
            }
            (false, false) => {
                self.listing.notes.warn("The f06 does not reach END OF JOB, so it may be cut off.")
            }
        }
        if let Some(echo) = self.echoes.iter().rfind(|echo| !echo.is_empty()) {
            // An echo may leave cards out. If it is of no use, the deck is asked for where it is needed.
            self.listing.bulk = deck::read_echo(file.path(), echo).unwrap_or_default();
        }
        Ok(self.listing)
    }
}
