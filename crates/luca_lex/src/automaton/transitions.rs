//! The automaton's second table: the next state, for each state and class.
//!
//! It is written as a list of arrows, and spread into a full array at compile time. Of two arrows
//! that apply, the first wins. Where none does, or the input ends, the automaton stops.

use super::classes::Class::{self, *};
use super::classes::{BINARY_DIGIT, CLASS_COUNT, DIGIT, ESCAPE, HEX_DIGIT, LETTER, OCTAL_DIGIT};
use super::states::STATE_COUNT;
use super::states::State::{self, *};

pub type Transitions = [[State; CLASS_COUNT]; STATE_COUNT];

pub static PLAIN: Transitions = spread(&[LUCA]);
pub static HONORS: Transitions = spread(&[EXTENSIONS, LUCA]);

type Arrow = (State, &'static [Class], State);

/// Every class.
const ANY_OTHER: &[Class] = &[];

#[rustfmt::skip]
const LUCA: &[Arrow] = &[
    // From              on                  to
    (Start,              LETTER,             Word),
    (Start,              DIGIT,              Integer),
    (Start,              &[Period],          AfterPeriod),
    (Start,              &[Minus],           AfterMinus),
    (Start,              &[LParen],          AfterLParen),
    (Start,              &[BeforeEquals],    SymbolBeforeEquals),
    (Start,              &[Plus, Star, RParen, Equals, OtherSymbol], Symbol),
    (Start,              &[DoubleQuote],     InString),
    (Start,              &[SingleQuote],     OpenChar),
    (Start,              ANY_OTHER,          Illegal),

    // Keywords, identifiers and symbols
    (Word,               LETTER,             Word),
    (Word,               DIGIT,              Word),
    (SymbolBeforeEquals, &[Equals],          Symbol),

    // Integer and real literals
    (Integer,            DIGIT,              Integer),
    (Integer,            &[Period],          Fraction),
    (AfterPeriod,        DIGIT,              Fraction),
    (Fraction,           DIGIT,              Fraction),
    (Fraction,           &[LetterE],         ExponentMark),
    (ExponentMark,       &[Plus, Minus],     ExponentSign),
    (ExponentMark,       DIGIT,              Exponent),
    (ExponentMark,       &[LineEnd],         Stop),
    (ExponentMark,       ANY_OTHER,          BadExponent),
    (ExponentSign,       DIGIT,              Exponent),
    (ExponentSign,       &[LineEnd],         Stop),
    (ExponentSign,       ANY_OTHER,          BadExponent),
    (Exponent,           DIGIT,              Exponent),

    // Strings
    (InString,           &[DoubleQuote],     ClosedString),
    (InString,           &[LineEnd],         Stop),
    (InString,           &[Control],         FaultInString),
    (InString,           ANY_OTHER,          InString),

    // Character literals
    (OpenChar,           &[SingleQuote],     EmptyChar),
    (OpenChar,           &[LineEnd],         Stop),
    (OpenChar,           &[Control],         FaultInChar),
    (OpenChar,           ANY_OTHER,          FullChar),
    (FullChar,           &[SingleQuote],     ClosedChar),

    // Line comments
    (AfterMinus,         &[Minus],           InLineComment),
    (InLineComment,      &[LineEnd],         Stop),
    (InLineComment,      &[Control],         FaultInLineComment),
    (InLineComment,      ANY_OTHER,          InLineComment),

    // Structured comments
    (AfterLParen,        &[Star],            OpenedComment),
    (InComment,          &[Star],            StarInComment),
    (InComment,          &[Control],         FaultInComment),
    (InComment,          ANY_OTHER,          InComment),
    (StarInComment,      &[RParen],          ClosedComment),
    (StarInComment,      &[Star],            StarInComment),
    (StarInComment,      &[Control],         FaultInComment),
    (StarInComment,      ANY_OTHER,          InComment),
];

#[rustfmt::skip]
const EXTENSIONS: &[Arrow] = &[
    // C.1: nested comments
    (InComment,          &[LParen],          LParenInComment),
    (StarInComment,      &[LParen],          LParenInComment),
    (LParenInComment,    &[Star],            OpenedComment),
    (LParenInComment,    &[LParen],          LParenInComment),
    (LParenInComment,    &[Control],         FaultInComment),
    (LParenInComment,    ANY_OTHER,          InComment),

    // C.2: escapes in strings
    (InString,           &[Backslash],       BackslashInString),
    (BackslashInString,  ESCAPE,             InString),
    (BackslashInString,  &[LineEnd],         Stop),
    (BackslashInString,  ANY_OTHER,          FaultInString),

    // C.3: hexadecimal, octal and binary integers
    (Start,              &[Zero],            LoneZero),
    (LoneZero,           DIGIT,              Integer),
    (LoneZero,           &[Period],          Fraction),
    (LoneZero,           &[LetterX],         HexMark),
    (LoneZero,           &[LetterO],         OctalMark),
    (LoneZero,           &[LetterB],         BinaryMark),
    (HexMark,            HEX_DIGIT,          Hex),
    (Hex,                HEX_DIGIT,          Hex),
    (OctalMark,          OCTAL_DIGIT,        Octal),
    (Octal,              OCTAL_DIGIT,        Octal),
    (BinaryMark,         BINARY_DIGIT,       Binary),
    (Binary,             BINARY_DIGIT,       Binary),
];

/// Fills in the arrows from the last to the first, so that an earlier one overwrites a later.
const fn spread(mut lists: &[&[Arrow]]) -> Transitions {
    let mut table = [[Stop; CLASS_COUNT]; STATE_COUNT];
    while let [earlier_lists @ .., list] = lists {
        let mut arrows = *list;
        while let [earlier @ .., (from, on, to)] = arrows {
            fill(&mut table[*from as usize], on, *to);
            arrows = earlier;
        }
        lists = earlier_lists;
    }
    table
}

const fn fill(row: &mut [State; CLASS_COUNT], mut classes: &[Class], to: State) {
    if classes.is_empty() {
        *row = [to; CLASS_COUNT];
    }
    while let [class, rest @ ..] = classes {
        row[*class as usize] = to;
        classes = rest;
    }
}
