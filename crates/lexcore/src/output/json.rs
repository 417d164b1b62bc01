//! `--format json`: one object on each line, for each token. `docs/lexers/json.md` gives the shape.

use super::buffer::Output;
use super::json_string::{escape, is_plain};
use super::label::{Label, Labels};
use super::line::Line;
use super::printer::{Printer, Refusal, operand_errors};
use super::stamp::{LineStamp, OffsetStamp};
use crate::input::source::Origin;
use crate::scan::error::LexError;
use crate::scan::token::{Token, TokenKind};

#[derive(Clone)]
pub struct Json {
    file_and_line: LineStamp<64>,
    start: OffsetStamp,
    end: OffsetStamp,
    kinds: Labels<64>,
}

impl Json {
    pub fn new<K: TokenKind>() -> Self {
        Self {
            file_and_line: file_and_line(b""),
            start: OffsetStamp::new(br#","start":"#),
            end: OffsetStamp::new(br#","end":"#),
            kinds: Labels::new(|kind: K| kind_label(kind.name())),
        }
    }

    /// Prints the fields that come before the kind.
    #[inline(always)]
    fn open<K: Copy>(&mut self, token: Token<K>, line: &mut Line) {
        self.file_and_line.print(token.place().line, line);
        line.number(token.place().column);
        self.start.print(token.span().start, line);
        self.end.print(token.span().end, line);
    }
}

impl<K: TokenKind> Printer<K> for Json {
    fn begin(&mut self, origin: &Origin, _: &mut Output) {
        self.file_and_line = file_and_line(origin.name());
    }

    #[inline(always)]
    fn token(&mut self, token: Token<K>, out: &mut Output) {
        let line = &mut Line::on(out);
        self.open(token, line);
        line.label(self.kinds.of(token.kind()));
        if is_plain(token) && !token.is_error() && token.value().is_none() {
            line.text(token);
            line.fixed(b"\"}\n");
        } else {
            line.print_rare_token(token, close_any);
        }
    }

    fn operand(&mut self, token: Token<K>, refusal: Option<&Refusal>, out: &mut Output) {
        let errors = operand_errors(token, refusal);
        if !errors.is_empty() {
            let line = &mut Line::on(out);
            self.open(token, line);
            line.label(&kind_label("ERROR"));
            close(token.erased(), None, &errors, line);
        }
    }
}

fn file_and_line(name: &[u8]) -> LineStamp<64> {
    let mut before = br#"{"file":""#.to_vec();
    escape(name, &mut |piece| before.extend_from_slice(piece));
    before.extend_from_slice(br#"","line":"#);
    LineStamp::new(&before, br#","column":"#)
}

fn kind_label(name: &str) -> Label<64> {
    let mut label = br#","kind":""#.to_vec();
    escape(name.as_bytes(), &mut |piece| label.extend_from_slice(piece));
    Label::new(&[&label[..], br#"","text":""#])
}

#[cold]
fn close_any<K: TokenKind>(token: Token<K>, line: &mut Line) {
    let errors = if token.is_error() { token.errors() } else { Vec::new() };
    close(token.erased(), token.value().as_deref(), &errors, line);
}

/// Prints the text, whose quote is open, and the fields that come after it.
fn close(token: Token<()>, value: Option<&[u8]>, errors: &[LexError], line: &mut Line) {
    end_string(token.text(), line);
    if let Some(value) = value {
        line.bytes(br#","value":""#);
        end_string(value, line);
    }
    for (index, error) in errors.iter().enumerate() {
        line.bytes(if index == 0 { br#","errors":["# } else { b"," });
        print_error(error, token.span().start, line);
    }
    line.bytes(if errors.is_empty() { b"}\n" } else { b"]}\n" });
}

fn print_error(error: &LexError, token_start: u64, line: &mut Line) {
    line.bytes(br#"{"code":""#);
    end_string(error.code().as_bytes(), line);
    line.bytes(br#","message":""#);
    end_string(error.to_string().as_bytes(), line);
    line.fixed(br#","start":"#);
    line.number(token_start + error.culprit().start as u64);
    line.fixed(br#","end":"#);
    line.number(token_start + error.culprit().end as u64);
    line.byte(b'}');
}

fn end_string(text: &[u8], line: &mut Line) {
    escape(text, &mut |piece| line.bytes(piece));
    line.byte(b'"');
}
