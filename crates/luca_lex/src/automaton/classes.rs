//! The automaton's first table: the class of each character.
//!
//! Two characters share a class if no state tells them apart.

use Class::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Zero,
    One,
    TwoToSeven,
    EightOrNine,
    /// It begins an exponent, and is a hexadecimal digit.
    LetterE,
    LetterX,
    LetterO,
    /// It is in the prefix `0b`, and is a hexadecimal digit and an escape.
    LetterB,
    HexAndEscapeLetter,
    HexLetter,
    EscapeLetter,
    OtherLetter,
    Period,
    Plus,
    Minus,
    Star,
    LParen,
    RParen,
    /// A symbol that `=` can extend.
    BeforeEquals,
    Equals,
    OtherSymbol,
    DoubleQuote,
    SingleQuote,
    Backslash,
    QuestionMark,
    LineEnd,
    Control,
    /// Space, tab, all that is not ASCII, and what else only a literal or a comment may hold.
    Other,
}

/// Rounded up, so that a row of the table is found by a shift.
pub const CLASS_COUNT: usize = (Other as usize + 1).next_power_of_two();

pub const DIGIT: &[Class] = &[Zero, One, TwoToSeven, EightOrNine];
pub const BINARY_DIGIT: &[Class] = &[Zero, One];
pub const OCTAL_DIGIT: &[Class] = &[Zero, One, TwoToSeven];
pub const HEX_DIGIT: &[Class] =
    &[Zero, One, TwoToSeven, EightOrNine, LetterB, LetterE, HexAndEscapeLetter, HexLetter];
pub const LETTER: &[Class] =
    &[LetterE, LetterX, LetterO, LetterB, HexAndEscapeLetter, HexLetter, EscapeLetter, OtherLetter];
/// What may follow a backslash: `a b f n r t v 0 ' " \ ?`.
pub const ESCAPE: &[Class] = &[
    HexAndEscapeLetter,
    LetterB,
    EscapeLetter,
    Zero,
    SingleQuote,
    DoubleQuote,
    Backslash,
    QuestionMark,
];

/// The class of a character, by its first byte.
pub const CLASSES: &[Class; 256] = &{
    let mut classes = [Other; 256];
    let mut byte = 0;
    while byte < classes.len() {
        classes[byte] = match byte as u8 {
            b'0' => Zero,
            b'1' => One,
            b'2'..=b'7' => TwoToSeven,
            b'8' | b'9' => EightOrNine,
            b'E' | b'e' => LetterE,
            b'x' => LetterX,
            b'o' => LetterO,
            b'b' => LetterB,
            b'a' | b'f' => HexAndEscapeLetter,
            b'c' | b'd' | b'A'..=b'D' | b'F' => HexLetter,
            b'n' | b'r' | b't' | b'v' => EscapeLetter,
            letter if letter.is_ascii_alphabetic() => OtherLetter,
            b'.' => Period,
            b'+' => Plus,
            b'-' => Minus,
            b'*' => Star,
            b'(' => LParen,
            b')' => RParen,
            b':' | b'<' | b'>' => BeforeEquals,
            b'=' => Equals,
            b'/' | b'%' | b'!' | b',' | b'[' | b']' | b';' | b'^' | b'@' | b'`' | b'#' => {
                OtherSymbol
            }
            b'"' => DoubleQuote,
            b'\'' => SingleQuote,
            b'\\' => Backslash,
            b'?' => QuestionMark,
            b'\n' | b'\r' => LineEnd,
            control if control.is_ascii_control() && control != b'\t' => Control,
            _ => Other,
        };
        byte += 1;
    }
    classes
};

pub fn is_control(byte: u8) -> bool {
    CLASSES[usize::from(byte)] == Control
}
