//! The lexical rules of spike1.

use lexcore::toolkit::{ByteSet, Columns, Cursor, Language, Layout, LineEnds, rarely};

use crate::kind::{Kind, LONGEST_TOKEN, SPELLINGS};

const WORD: ByteSet = ByteSet::new(b"a-zA-Z0-9_");
const DIGIT: ByteSet = ByteSet::new(b"0-9");
const NEWLINE: ByteSet = ByteSet::new(b"\n");

#[derive(Clone, Copy)]
pub struct Spike1;

impl Language for Spike1 {
    type Kind = Kind;

    const LAYOUT: Layout = Layout { line_ends: LineEnds::Lf, columns: Columns::Bytes };
    const WHITE_SPACE: ByteSet = ByteSet::new(b" \t\n\x0B\x0C\r");
    const EOF: Option<Kind> = Some(Kind::Eof);

    #[inline(always)]
    fn scan(self, first: u8, cursor: &mut Cursor) -> Option<Kind> {
        match first {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Some(keyword_or_identifier(cursor)),
            b'0'..=b'9' => Some(number(cursor)),
            b'/' if cursor.eat(b"//") => comment(cursor),
            _ => Some(literal_or_illegal_character(first, cursor)),
        }
    }
}

#[inline(always)]
fn keyword_or_identifier(cursor: &mut Cursor) -> Kind {
    cursor.eat_while(&WORD);
    within_limit(SPELLINGS.kind_or(cursor, Kind::Id), cursor)
}

/// Digits, with at most one period among or after them.
#[inline(always)]
fn number(cursor: &mut Cursor) -> Kind {
    cursor.eat_while(&DIGIT);
    if cursor.eat(b".") {
        cursor.eat_while(&DIGIT);
    }
    within_limit(Kind::Num, cursor)
}

#[inline(always)]
fn within_limit(kind: Kind, cursor: &Cursor) -> Kind {
    if cursor.token_len() > LONGEST_TOKEN {
        rarely();
        return Kind::TooLong;
    }
    kind
}

#[inline(always)]
fn comment(cursor: &mut Cursor) -> Option<Kind> {
    cursor.eat_until(&NEWLINE);
    None
}

#[inline(always)]
fn literal_or_illegal_character(first: u8, cursor: &mut Cursor) -> Kind {
    if let Some(literal) = SPELLINGS.eat_operator(first, cursor) {
        return literal;
    }
    cursor.bump_byte();
    Kind::IllChr
}
