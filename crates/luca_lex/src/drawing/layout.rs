//! Where each state is drawn. `Start` is a bar down the middle, with three groups on each side.

use crate::automaton::State::{self, *};

/// A title, and states that no arrow connects with those of another group. Each has a column,
/// counted outward from `Start`, and a distance from the top of its group.
pub type Group = (&'static str, &'static [(State, i32, i32)]);

/// The groups on the left and on the right. A state that the table cannot reach is left out.
pub fn sides(honors: bool) -> [[Group; 3]; 2] {
    if honors {
        [[WORDS, LINE_COMMENTS, NESTED_COMMENTS], [NUMBERS, CHARACTERS, ESCAPED_STRINGS]]
    } else {
        [[WORDS, LINE_COMMENTS, COMMENTS], [NUMBERS, CHARACTERS, STRINGS]]
    }
}

/// Other arrows meet these from above, so their arrows to themselves go underneath.
pub const LOOPS_BELOW: [State; 5] = [Binary, Octal, Hex, LParenInComment, StarInComment];

#[rustfmt::skip]
const WORDS: Group = ("Words and symbols", &[
                        (Word, 1, 68),
                                                       (Symbol, 2, 112),
                        (SymbolBeforeEquals, 1, 156),
    (Illegal, 0, 200),
]);

#[rustfmt::skip]
const LINE_COMMENTS: Group = ("Line comments", &[
    (AfterMinus, 0, 68), (InLineComment, 1, 68), (FaultInLineComment, 2, 68),
]);

#[rustfmt::skip]
const COMMENTS: Group = ("Comments", &[
    (AfterLParen, 0, 68),    (OpenedComment, 1, 68),  (InComment, 2, 68),
    (ClosedComment, 0, 204), (StarInComment, 1, 204), (FaultInComment, 2, 204),
]);

#[rustfmt::skip]
const NESTED_COMMENTS: Group = ("Nested comments", &[
    (AfterLParen, 0, 50),
    (OpenedComment, 0, 142),   (InComment, 1, 142),      (ClosedComment, 2, 142),
                               (FaultInComment, 1, 322),
    (LParenInComment, 0, 374),                           (StarInComment, 2, 374),
]);

#[rustfmt::skip]
const NUMBERS: Group = ("Numbers", &[
    (AfterPeriod, 0, 68), (Fraction, 1, 68),      (Exponent, 2, 68),
    (Integer, 0, 160),    (ExponentMark, 1, 160), (ExponentSign, 2, 160),
    (LoneZero, 0, 252),                           (BadExponent, 2, 252),
    (BinaryMark, 0, 352), (OctalMark, 1, 352),    (HexMark, 2, 352),
    (Binary, 0, 444),     (Octal, 1, 444),        (Hex, 2, 444),
]);

#[rustfmt::skip]
const CHARACTERS: Group = ("Characters", &[
    (OpenChar, 0, 50),   (FullChar, 1, 50),     (ClosedChar, 2, 50),
    (EmptyChar, 0, 142), (FaultInChar, 1, 142),
]);

#[rustfmt::skip]
const STRINGS: Group = ("Strings", &[
    (InString, 1, 68),       (ClosedString, 2, 68),
    (FaultInString, 1, 160),
]);

#[rustfmt::skip]
const ESCAPED_STRINGS: Group = ("Strings", &[
                             (ClosedString, 1, 36),
    (InString, 0, 104),                             (BackslashInString, 2, 104),
    (FaultInString, 0, 196),
]);
