//! The lexical rules of Floyd.

use lexcore::toolkit::{ByteSet, Columns, Cursor, Language, Layout, LineEnds};

use crate::kind::{Kind, SPELLINGS};

const WORD: ByteSet = ByteSet::new(b"a-zA-Z0-9_");
const DIGIT: ByteSet = ByteSet::new(b"0-9");
const OCTAL_DIGIT: ByteSet = ByteSet::new(b"0-7");
/// Printable ASCII without the double quote and the backslash.
const PLAIN_IN_STRING: ByteSet = ByteSet::new(b" -!#-[]-~");

#[derive(Clone, Copy)]
pub struct Floyd;

impl Language for Floyd {
    type Kind = Kind;

    const LAYOUT: Layout = Layout { line_ends: LineEnds::Lf, columns: Columns::Characters };
    const WHITE_SPACE: ByteSet = ByteSet::new(b" \t");
    const EOF: Option<Kind> = None;

    #[inline(always)]
    fn scan(self, first: u8, cursor: &mut Cursor) -> Option<Kind> {
        match first {
            b'a'..=b'z' | b'A'..=b'Z' => Some(keyword_or_identifier(cursor)),
            b'_' => continuation_or_identifier(cursor),
            b'\n' | b'\r' if eat_newline(cursor) => Some(Kind::Newline),
            b'0'..=b'9' => Some(integer(cursor)),
            b'-' if cursor.sees_at(1, &DIGIT) => Some(integer(cursor)),
            b'"' => Some(string(cursor)),
            b'~' => comment(cursor),
            _ => Some(operator_or_unrecognized(first, cursor)),
        }
    }
}

#[inline(always)]
fn keyword_or_identifier(cursor: &mut Cursor) -> Kind {
    cursor.eat_while(&WORD);
    SPELLINGS.kind_or(cursor, Kind::Identifier)
}

#[inline(always)]
fn continuation_or_identifier(cursor: &mut Cursor) -> Option<Kind> {
    cursor.advance(1);
    if eat_newline(cursor) { None } else { Some(keyword_or_identifier(cursor)) }
}

#[inline(always)]
fn eat_newline(cursor: &mut Cursor) -> bool {
    if cursor.sees(b"\r\n") {
        cursor.bump();
    }
    let found = cursor.sees(b"\n");
    if found {
        cursor.bump();
    }
    found
}

/// The first byte is a digit, or a minus before one.
#[inline(always)]
fn integer(cursor: &mut Cursor) -> Kind {
    cursor.advance(1);
    cursor.eat_while(&DIGIT);
    Kind::IntLit
}

#[inline(always)]
fn string(cursor: &mut Cursor) -> Kind {
    cursor.advance(1);
    let mut kind = Kind::StringLit;
    loop {
        eat_legal_in_string(cursor);
        match cursor.peek() {
            None | Some(b'\n') => return Kind::UnterminatedString,
            Some(b'\r') if cursor.sees(b"\r\n") => return Kind::UnterminatedString,
            Some(b'"') => break,
            Some(_) => kind = Kind::IllegalString,
        }
        cursor.bump();
    }
    cursor.advance(1);
    kind
}

/// Consumes plain characters and escapes, up to the end of the string or a fault in it.
#[inline(always)]
pub fn eat_legal_in_string(cursor: &mut Cursor) {
    loop {
        cursor.eat_while(&PLAIN_IN_STRING);
        if !cursor.sees(b"\\") {
            return;
        }
        match cursor.peek_at(1) {
            Some(b't' | b'n' | b'f' | b'r' | b'"' | b'\\') => cursor.advance(2),
            _ if (1..=3).all(|ahead| cursor.sees_at(ahead, &OCTAL_DIGIT)) => cursor.advance(4),
            _ => return,
        }
    }
}

#[inline(always)]
fn comment(cursor: &mut Cursor) -> Option<Kind> {
    cursor.eat_until_newline();
    None
}

#[inline(always)]
fn operator_or_unrecognized(first: u8, cursor: &mut Cursor) -> Kind {
    if let Some(operator) = SPELLINGS.eat_operator(first, cursor) {
        return operator;
    }
    cursor.bump();
    Kind::UnrecognizedChar
}
