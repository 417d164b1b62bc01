//! The lexical rules of Datalog.

use lexcore::toolkit::{ByteSet, Columns, Cursor, Language, Layout, LineEnds};

use crate::kind::{Kind, SPELLINGS};

const LETTER_OR_DIGIT: ByteSet = ByteSet::new(b"a-zA-Z0-9");
const QUOTE: ByteSet = ByteSet::new(b"'");
const BAR: ByteSet = ByteSet::new(b"|");

#[derive(Clone, Copy)]
pub struct Datalog;

impl Language for Datalog {
    type Kind = Kind;

    const LAYOUT: Layout = Layout { line_ends: LineEnds::Lf, columns: Columns::Characters };
    const WHITE_SPACE: ByteSet = ByteSet::new(b" \t\n\x0B\x0C\r");
    const EOF: Option<Kind> = Some(Kind::Eof);

    #[inline(always)]
    fn scan(self, first: u8, cursor: &mut Cursor) -> Option<Kind> {
        Some(match first {
            b'a'..=b'z' | b'A'..=b'Z' => keyword_or_id(cursor),
            b'\'' => string(cursor),
            b'#' if cursor.eat(b"#|") => block_comment(cursor),
            b'#' => line_comment(cursor),
            _ => symbol_or_undefined(first, cursor),
        })
    }
}

#[inline(always)]
fn keyword_or_id(cursor: &mut Cursor) -> Kind {
    cursor.eat_while(&LETTER_OR_DIGIT);
    SPELLINGS.kind_or(cursor, Kind::Id)
}

/// A doubled quote is an apostrophe, and scans just as if it closed one string and opened another.
#[inline(always)]
fn string(cursor: &mut Cursor) -> Kind {
    while cursor.eat(b"'") {
        if cursor.eat_until(&QUOTE).is_none() {
            return Kind::Undefined;
        }
        cursor.advance(1);
    }
    Kind::String
}

/// The opening `#|` has been consumed.
#[inline(always)]
fn block_comment(cursor: &mut Cursor) -> Kind {
    while cursor.eat_until(&BAR).is_some() {
        cursor.advance(1);
        if cursor.eat(b"#") {
            return Kind::Comment;
        }
    }
    Kind::Undefined
}

#[inline(always)]
fn line_comment(cursor: &mut Cursor) -> Kind {
    cursor.eat_until_newline();
    Kind::Comment
}

#[inline(always)]
fn symbol_or_undefined(first: u8, cursor: &mut Cursor) -> Kind {
    if let Some(symbol) = SPELLINGS.eat_operator(first, cursor) {
        return symbol;
    }
    cursor.bump_byte();
    Kind::Undefined
}
