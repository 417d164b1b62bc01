//! The lexical rules of Oberon: where each token ends. `lexeme.rs` has the limits and repairs.

use lexcore::toolkit::{ByteSet, Columns, Cursor, Language, Layout, LineEnds};

use crate::kind::{Kind, SPELLINGS};

const LETTER_OR_DIGIT: ByteSet = ByteSet::new(b"a-zA-Z0-9");
const DIGIT: ByteSet = ByteSet::new(b"0-9");
const HEX_DIGIT: ByteSet = ByteSet::new(b"0-9A-F");
const EXPONENT_LETTER: ByteSet = ByteSet::new(b"ED");
const SIGN: ByteSet = ByteSet::new(b"+-");
const QUOTE_OR_LINE_END: ByteSet = ByteSet::new(b"\"'\r\n");
const LPAREN_OR_STAR: ByteSet = ByteSet::new(b"(*");

#[derive(Clone, Copy)]
pub struct Oberon;

impl Language for Oberon {
    type Kind = Kind;

    const LAYOUT: Layout = Layout { line_ends: LineEnds::LfOrCr, columns: Columns::Characters };
    const WHITE_SPACE: ByteSet = ByteSet::new(b" \t\n\x0B\x0C\r");
    const EOF: Option<Kind> = Some(Kind::Eof);

    #[inline(always)]
    fn scan(self, first: u8, cursor: &mut Cursor) -> Option<Kind> {
        match first {
            b'a'..=b'z' | b'A'..=b'Z' => Some(keyword_or_id(cursor)),
            b'0'..=b'9' => Some(number(cursor)),
            b'"' | b'\'' => Some(string(first, cursor)),
            b'(' if cursor.eat(b"(*") => comment(cursor),
            _ => Some(punctuation_or_unknown_character(first, cursor)),
        }
    }

    fn format_warning(head: &[u8]) -> Option<&'static str> {
        // The format's tag, in either byte order. A table of fonts follows it, and then the text.
        matches!(head, [0xF0, 0x01, ..] | [0x01, 0xF0, ..]).then_some(
            "this is in the Oberon System's binary text format, so its font table was scanned as \
             source; save it as plain text, as EditTools.StoreAscii does",
        )
    }
}

#[inline(always)]
fn keyword_or_id(cursor: &mut Cursor) -> Kind {
    cursor.eat_while(&LETTER_OR_DIGIT);
    SPELLINGS.kind_or(cursor, Kind::Id)
}

#[inline(always)]
fn number(cursor: &mut Cursor) -> Kind {
    cursor.eat_while(&DIGIT);
    // In `1..10` the periods are a range, and the 1 is an integer.
    if !cursor.sees(b"..") && cursor.eat(b".") {
        cursor.eat_while(&DIGIT);
        exponent(cursor);
        return Kind::RealLiteral;
    }
    cursor.eat_while(&HEX_DIGIT);
    if cursor.eat(b"X") {
        return Kind::CharLiteral;
    }
    cursor.eat(b"H");
    Kind::IntLiteral
}

/// With no digit there is no exponent, and the letter begins the next token.
#[inline(always)]
fn exponent(cursor: &mut Cursor) {
    if cursor.sees_at(0, &EXPONENT_LETTER) {
        let before_digits = if cursor.sees_at(1, &SIGN) { 2 } else { 1 };
        if cursor.sees_at(before_digits, &DIGIT) {
            cursor.advance(before_digits);
            cursor.eat_while(&DIGIT);
        }
    }
}

/// It ends with the quote that it began with, or before the end of the line.
#[inline(always)]
fn string(quote: u8, cursor: &mut Cursor) -> Kind {
    cursor.advance(1);
    while let Some(found @ (b'"' | b'\'')) = cursor.eat_until(&QUOTE_OR_LINE_END) {
        cursor.advance(1);
        if found == quote {
            break;
        }
    }
    Kind::StrLiteral
}

/// The opening `(*` has been consumed.
#[inline(always)]
fn comment(cursor: &mut Cursor) -> Option<Kind> {
    let mut depth = 1u64;
    while depth > 0 {
        if cursor.eat_until(&LPAREN_OR_STAR).is_none() {
            return Some(Kind::UnterminatedComment);
        } else if cursor.eat(b"*)") {
            depth -= 1;
        } else if cursor.eat(b"(*") {
            depth += 1;
        } else {
            cursor.advance(1);
        }
    }
    None
}

#[inline(always)]
fn punctuation_or_unknown_character(first: u8, cursor: &mut Cursor) -> Kind {
    if let Some(punctuation) = SPELLINGS.eat_operator(first, cursor) {
        return punctuation;
    }
    cursor.bump();
    Kind::UnknownCharacter
}
