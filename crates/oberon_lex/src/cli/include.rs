//! `INCLUDE "file"`, which `--tester` follows. It stands between the lexer and any printer.

use std::collections::HashSet;
use std::path::PathBuf;

use bstr::ByteSlice;
use lexcore::toolkit::{Failure, Origin, Output, Printer, Settings, Source, stream};

use crate::kind::{Kind, Token};
use crate::lexeme::Lexeme;
use crate::lexer::Oberon;

/// It bounds the recursion, and the number of open files.
const DEEPEST: usize = 200;

const ILLEGAL_DIRECTIVE: &str = "illegal include directive";
const BAD_FILE: &str = "bad include file";
const MULTIPLY_INCLUDED: &str = "multiply included file";

/// The canonical paths of the files that have been opened.
pub type Opened = HashSet<PathBuf>;

/// Scans a file from the command line, and in place each file that it includes.
pub fn scan(
    source: Source,
    opened: &mut Opened,
    printer: &mut impl Printer<Kind>,
    out: &mut Output,
) -> Result<(), Failure> {
    if let Origin::Path(path) = &source.origin {
        opened.extend(path.canonicalize());
    }
    scan_at_depth(0, source, opened, printer, out)
}

fn scan_at_depth(
    depth: usize,
    source: Source,
    opened: &mut Opened,
    printer: &mut impl Printer<Kind>,
    out: &mut Output,
) -> Result<(), Failure> {
    let (origin, settings) = (source.origin.clone(), source.settings);
    let mut includer = Includer { printer, opened, origin, settings, depth, after_include: false };
    stream(Oberon, source, &mut includer, out)
}

/// Passes on the tokens of one file, but for its directives.
struct Includer<'a, P> {
    printer: &'a mut P,
    opened: &'a mut Opened,
    origin: Origin,
    settings: Settings,
    depth: usize,
    after_include: bool,
}

impl<P: Printer<Kind>> Includer<'_, P> {
    fn follow_directive(&mut self, operand: Token, out: &mut Output) {
        let name = Lexeme::of(operand.kind(), operand.text()).joined();
        let source = match operand.kind() {
            Kind::StrLiteral => self.open(&name),
            _ => Err(ILLEGAL_DIRECTIVE),
        };
        match source {
            Ok(source) => {
                self.printer.operand(operand, None, out);
                let scanned = scan_at_depth(self.depth + 1, source, self.opened, self.printer, out);
                if let Err(failure) = scanned {
                    out.abort(failure);
                }
                self.printer.begin(&self.origin, out);
            }
            Err(complaint) => {
                let error = [complaint.as_bytes(), b" \"", &name, b"\""].concat();
                self.printer.operand(operand, Some(&error), out);
            }
        }
    }

    fn open(&mut self, name: &[u8]) -> Result<Source<'static>, &'static str> {
        // A pipe or a device might never end, and merely opening one can block.
        let path = name.to_path().ok().filter(|path| path.is_file()).ok_or(BAD_FILE)?;
        let canonical = path.canonicalize().map_err(|_| BAD_FILE)?;
        if self.opened.contains(&canonical) {
            return Err(MULTIPLY_INCLUDED);
        }
        if self.depth == DEEPEST {
            return Err(BAD_FILE);
        }
        let source = Source::open(path.into(), self.settings).map_err(|_| BAD_FILE)?;
        self.opened.insert(canonical);
        Ok(source)
    }
}

impl<P: Printer<Kind>> Printer<Kind> for Includer<'_, P> {
    fn begin(&mut self, origin: &Origin, out: &mut Output) {
        self.printer.begin(origin, out);
    }

    fn token(&mut self, token: Token, out: &mut Output) {
        let is_operand = self.after_include && !token.kind().is_only_an_error();
        if is_operand {
            self.after_include = false;
            self.follow_directive(token, out);
        }
        match token.kind() {
            Kind::Eof if self.depth > 0 => {}
            Kind::Eof => self.printer.token(token, out),
            _ if is_operand => {}
            Kind::Id if token.text() == b"INCLUDE" => self.after_include = true,
            _ => self.printer.token(token, out),
        }
    }

    fn is_ready_for(&self, token: Token) -> bool {
        self.printer.is_ready_for(token)
    }
}
