//! The lexical rules of Mini.

use lexcore::toolkit::{ByteSet, Columns, Cursor, Language, Layout, LineEnds};

use crate::kind::{Kind, SPELLINGS};

const WORD: ByteSet = ByteSet::new(b"a-zA-Z0-9_");
const DIGIT: ByteSet = ByteSet::new(b"0-9");
const QUOTE_OR_LINE_END: ByteSet = ByteSet::new(b"\"\r\n");

#[derive(Clone, Copy)]
pub struct Mini;

impl Language for Mini {
    type Kind = Kind;

    const LAYOUT: Layout = Layout { line_ends: LineEnds::Lf, columns: Columns::Characters };
    const WHITE_SPACE: ByteSet = ByteSet::new(b" \t\r\n");
    const EOF: Option<Kind> = None;

    #[inline(always)]
    fn scan(self, first: u8, cursor: &mut Cursor) -> Option<Kind> {
        match first {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Some(keyword_or_identifier(cursor)),
            b'0'..=b'9' => Some(number(cursor)),
            b'"' => Some(string(cursor)),
            b'#' => comment(cursor),
            _ => Some(operator_or_illegal_character(first, cursor)),
        }
    }
}

#[inline(always)]
fn keyword_or_identifier(cursor: &mut Cursor) -> Kind {
    cursor.eat_while(&WORD);
    SPELLINGS.kind_or(cursor, Kind::Identifier)
}

#[inline(always)]
fn number(cursor: &mut Cursor) -> Kind {
    cursor.eat_while(&DIGIT);
    Kind::Number
}

#[inline(always)]
fn string(cursor: &mut Cursor) -> Kind {
    cursor.advance(1);
    cursor.eat_until(&QUOTE_OR_LINE_END);
    if cursor.eat(b"\"") { Kind::String } else { Kind::UnterminatedString }
}

#[inline(always)]
fn comment(cursor: &mut Cursor) -> Option<Kind> {
    cursor.eat_until_newline();
    None
}

#[inline(always)]
fn operator_or_illegal_character(first: u8, cursor: &mut Cursor) -> Kind {
    if let Some(operator) = SPELLINGS.eat_operator(first, cursor) {
        return operator;
    }
    cursor.bump();
    Kind::IllegalCharacter
}
