//! The course's listing: an XML `<block>` with one `<TOKEN>` on each line.

use lexcore::Place;
use lexcore::toolkit::{Label, Labels, Language, Line, LineStamp, Origin, Output, Printer};

use crate::automaton::classes::is_control;
use crate::kind::{Kind, Token};
use crate::lexer::Luca;
use crate::literals;

const BEFORE_VALUE: &[u8; 9] = b"\" value=\"";

#[derive(Clone)]
pub struct Listing {
    escapes: bool,
    names: Labels<32>,
    line: LineStamp<16>,
}

impl Listing {
    pub fn new(escapes: bool) -> Self {
        Self {
            escapes,
            names: Labels::new(|kind: Kind| Label::new(&[kind.name()])),
            line: LineStamp::new(b"\" line=\"", b""),
        }
    }

    /// Prints the kind and the line.
    #[inline(always)]
    fn open(&mut self, kind: Kind, line_number: u64, line: &mut Line) {
        line.fixed(b"   <TOKEN kind=\"");
        line.label(self.names.of(kind));
        self.line.print(line_number, line);
    }

    #[inline(always)]
    fn print_value(&self, token: Token, line: &mut Line) {
        line.fixed(BEFORE_VALUE);
        match literals::value(token.kind(), token.text()) {
            None => line.text(token),
            Some(value) if self.escapes => line.print_with(|line| print_escaped(&value, line)),
            Some(value) => line.bytes(&value),
        }
    }
}

impl Printer<Kind> for Listing {
    fn begin(&mut self, _: &Origin, out: &mut Output) {
        out.bytes(b"<block>\n");
    }

    #[inline(always)]
    fn token(&mut self, token: Token, out: &mut Output) {
        let line = &mut Line::on(out);
        match token.kind() {
            kind @ Kind::Ident => {
                self.open(kind, token.place().line, line);
                line.fixed(BEFORE_VALUE);
                line.text(token);
            }
            kind @ (Kind::IntLit | Kind::RealLit | Kind::StringLit | Kind::CharLit) => {
                self.open(kind, token.place().line, line);
                self.print_value(token, line);
            }
            kind @ Kind::ErrorIllegalCharacter => {
                self.open(kind, line_of_fault(token.place(), token.text()), line);
            }
            kind => self.open(kind, token.place().line, line),
        }
        line.fixed(b"\"/>\n");
    }

    fn end(&mut self, out: &mut Output) {
        out.bytes(b"</block>\n");
    }
}

/// A comment that holds a control character is listed on the line of that character.
#[cold]
fn line_of_fault(start: Place, text: &[u8]) -> u64 {
    let before = text.split(|&byte| is_control(byte)).next().unwrap_or_default();
    Luca::LAYOUT.place_after(start, before).line
}

/// Prints `value` as the inside of a well-formed XML attribute.
fn print_escaped(value: &[u8], out: &mut Line) {
    if value.iter().all(|byte| byte.is_ascii() && !b"&<\"".contains(byte)) {
        return out.bytes(value);
    }
    for chunk in value.utf8_chunks() {
        let text = chunk.valid();
        let mut printed = 0;
        for (at, special) in text.match_indices(['&', '<', '"', '\u{FFFE}', '\u{FFFF}']) {
            out.bytes(&text.as_bytes()[printed..at]);
            out.bytes(match special {
                "&" => b"&amp;",
                "<" => b"&lt;",
                "\"" => b"&quot;",
                _ => b"&#xFFFD;",
            });
            printed = at + special.len();
        }
        out.bytes(&text.as_bytes()[printed..]);
        for byte in chunk.invalid() {
            let hex = |digit: u8| b"0123456789ABCDEF"[usize::from(digit)];
            out.bytes(&[b'&', b'#', b'x', hex(byte >> 4), hex(byte & 0xF), b';']);
        }
    }
}
