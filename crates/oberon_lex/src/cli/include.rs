//! `INCLUDE "file"`, which `--tester` follows. It stands between the lexer and any printer.

use std::collections::HashSet;
use std::io;
use std::path::PathBuf;

use bstr::ByteSlice;
use lexcore::toolkit::{
    Failure, OpenError, Origin, Output, Printer, Settings, Source, stream_on_one_thread,
};

use super::obstacle::{DEEPEST, Obstacle};
use crate::kind::{Kind, Token};
use crate::lexeme::Lexeme;
use crate::lexer::Oberon;

/// What has been learned from the directives so far.
#[derive(Default)]
pub struct Includes {
    /// The canonical paths of the files that have been opened.
    opened: HashSet<PathBuf>,
    /// Set if a directive named the file that the listing goes to.
    failure: Option<Failure>,
}

/// Scans a file from the command line, and in place each file that it includes.
pub fn scan(
    source: Source,
    includes: &mut Includes,
    printer: &mut dyn Printer<Kind>,
    out: &mut Output,
) -> Result<(), Failure> {
    if let Origin::Path(path) = &source.origin {
        includes.opened.extend(path.canonicalize());
    }
    let scanned = scan_at_depth(0, source, includes, printer, out);
    scanned.and(includes.failure.take().map_or(Ok(()), Err))
}

fn scan_at_depth(
    depth: usize,
    source: Source,
    includes: &mut Includes,
    printer: &mut dyn Printer<Kind>,
    out: &mut Output,
) -> Result<(), Failure> {
    let (origin, settings) = (source.origin.clone(), source.settings);
    let mut includer =
        Includer { printer, includes, origin, settings, depth, after_include: false };
    stream_on_one_thread(Oberon, source, &mut includer, out)
}

/// Passes on the tokens of one file, except its directives.
struct Includer<'a> {
    printer: &'a mut dyn Printer<Kind>,
    includes: &'a mut Includes,
    origin: Origin,
    settings: Settings,
    depth: usize,
    after_include: bool,
}

impl Includer<'_> {
    fn follow_directive(&mut self, operand: Token, out: &mut Output) {
        let name = Lexeme::of(operand.kind(), operand.text()).joined();
        let source = match operand.kind() {
            Kind::StrLiteral => self.open(&name),
            _ => Err(Obstacle::NoString),
        };
        match source {
            Ok(source) => {
                self.printer.operand(operand, None, out);
                let scanned =
                    scan_at_depth(self.depth + 1, source, self.includes, self.printer, out);
                if let Err(failure) = scanned {
                    out.abort(failure);
                }
                self.printer.begin(&self.origin, out);
            }
            Err(obstacle) => {
                self.printer.operand(operand, Some(&obstacle.refusal(&name, operand)), out)
            }
        }
    }

    fn open(&mut self, name: &[u8]) -> Result<Source<'static>, Obstacle> {
        let path = name.to_path().map_err(|_| io::Error::other("its name is not UTF-8"))?;
        let metadata = path.metadata()?;
        // A pipe or a device might never end, and merely opening one can block.
        if !metadata.is_file() && !metadata.is_dir() {
            return Err(io::Error::other("it is not a regular file").into());
        }
        let canonical = path.canonicalize()?;
        if self.includes.opened.contains(&canonical) {
            return Err(Obstacle::AlreadyOpened);
        }
        if self.depth == DEEPEST {
            return Err(Obstacle::TooDeep);
        }
        let source = match Source::open(path.into(), self.settings) {
            Ok(source) => source,
            Err(OpenError::Unreadable(error)) => return Err(error.into()),
            Err(OpenError::IsOutput) => {
                self.includes.failure =
                    Some(Failure::IsOutput { origin: Origin::Path(path.into()) });
                return Err(Obstacle::IsOutput);
            }
        };
        self.includes.opened.insert(canonical);
        Ok(source)
    }
}

impl Printer<Kind> for Includer<'_> {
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
