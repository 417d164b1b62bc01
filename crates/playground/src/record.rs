//! Runs a program with its own printer, and notes which rows of the listing each token printed.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::Mutex;

use lexcore::toolkit::{
    Origin, Output, Printer, Program, Refusal, Source, TokenKind, operand_errors,
};
use lexcore::{LexError, Token};

#[derive(Default)]
pub struct Record {
    pub listing: Vec<u8>,
    /// What the program wrote to standard error.
    pub warnings: Vec<u8>,
    /// The rows that each token printed, counted from 0. With each is the token's offset.
    pub rows: Vec<(usize, Range<usize>)>,
    /// What `--check` would report, with the offset of each token.
    pub errors: Vec<(usize, LexError)>,
    row_count: usize,
}

pub fn record<P: Program>(mut program: P, source: Source) -> Record {
    let record = Mutex::default();
    let mut recorder = Recorder { printer: program.listing(), record: &record };
    let (mut stdout, mut warnings) = (Stdout(&record), Vec::new());
    let out = &mut Output::new(P::ABOUT.name, &mut stdout, &mut warnings);
    program.scan(source, &mut recorder, out).expect("memory can be read and written");
    Record { warnings, ..std::mem::take(&mut record.lock().unwrap()) }
}

struct Stdout<'a>(&'a Mutex<Record>);

impl Write for Stdout<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut record = self.0.lock().unwrap();
        record.row_count += bytes.iter().filter(|&&byte| byte == b'\n').count();
        record.listing.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Clone)]
struct Recorder<'a, P> {
    printer: P,
    record: &'a Mutex<Record>,
}

impl<P> Recorder<'_, P> {
    /// The rows that are still in the buffer of `out` belong to the token at `offset`.
    fn note(&self, offset: usize, errors: Vec<LexError>, out: &mut Output) {
        let first = self.record.lock().unwrap().row_count;
        out.flush().expect("memory can be written");
        let record = &mut *self.record.lock().unwrap();
        record.rows.push((offset, first..record.row_count));
        record.errors.extend(errors.into_iter().map(|error| (offset, error)));
    }
}

impl<K: TokenKind, P: Printer<K>> Printer<K> for Recorder<'_, P> {
    fn begin(&mut self, origin: &Origin, out: &mut Output) {
        self.printer.begin(origin, out);
    }

    fn token(&mut self, token: Token<K>, out: &mut Output) {
        self.printer.token(token, out);
        // Of the tokens that share a character, the first reports for all, as in `--check`.
        let (offset, whole) = (token.range().start, token.widened());
        let reports = token.is_error() && whole.range().start == offset;
        self.note(offset, if reports { whole.errors() } else { Vec::new() }, out);
    }

    fn operand(&mut self, token: Token<K>, refusal: Option<&Refusal>, out: &mut Output) {
        self.printer.operand(token, refusal, out);
        self.note(token.range().start, operand_errors(token, refusal), out);
    }

    fn end(&mut self, out: &mut Output) {
        self.printer.end(out);
    }
}
