//! The course's listing: an XML `<block>` with one `<TOKEN>` on each line.

use lexcore::toolkit::{Label, Labels, Language, Line, LineStamp, Origin, Output, Printer, rarely};

use crate::classes::is_control;
use crate::kind::{Kind, Token};
use crate::lexer::Luca;
use crate::literals;

#[derive(Clone)]
pub struct Listing {
    escapes: bool,
    openings: Labels<64>,
    line: LineStamp<16>,
    after_line: Labels<16>,
    closing: Label<8>,
}

impl Listing {
    pub fn new(escapes: bool) -> Self {
        let opening = |kind: Kind| Label::new(&["   <TOKEN kind=\"", kind.name(), "\" line=\""]);
        let after_line = |kind| Label::new(&[if has_value(kind) { "\" value=\"" } else { "" }]);
        Self {
            escapes,
            openings: Labels::new(opening),
            line: LineStamp::new(b"", b""),
            after_line: Labels::new(after_line),
            closing: Label::new(&["\"/>\n"]),
        }
    }

    #[inline(always)]
    fn print_value(&self, token: Token, line: &mut Line) {
        match literals::value(token.kind(), token.text()) {
            None => line.text(token),
            Some(value) if self.escapes => line.print_with(|out| print_escaped(&value, out)),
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
        let kind = token.kind();
        line.label(self.openings.of(kind));
        self.line.print(line_of(token), line);
        line.label(self.after_line.of(kind));
        match kind {
            Kind::IntLit | Kind::StringLit | Kind::CharLit => self.print_value(token, line),
            _ => line.text_if(has_value(kind), token),
        }
        line.label(&self.closing);
    }

    fn end(&mut self, out: &mut Output) {
        out.bytes(b"</block>\n");
    }
}

#[inline(always)]
fn has_value(kind: Kind) -> bool {
    matches!(kind, Kind::Ident | Kind::IntLit | Kind::RealLit | Kind::StringLit | Kind::CharLit)
}

/// A comment that holds a control character is listed on the line of that character.
#[inline(always)]
fn line_of(token: Token) -> u64 {
    if token.kind() != Kind::ErrorIllegalCharacter {
        return token.place().line;
    }
    rarely();
    let before = token.text().split(|&byte| is_control(byte)).next().unwrap_or_default();
    Luca::LAYOUT.place_after(token.place(), before).line
}

/// Prints `value` as the inside of a well-formed XML attribute.
fn print_escaped(value: &[u8], out: &mut Output) {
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
