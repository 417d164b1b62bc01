//! The automaton's states, and what it has found when it stops in each.

use crate::kind::Kind;

/// The comment beside a state is an example of what has been read on the way there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum State {
    Start,
    Word,               // BEGIN  x1
    Symbol,             // ;  :=
    SymbolBeforeEquals, // :  <  >
    AfterMinus,         // -
    AfterLParen,        // (
    AfterPeriod,        // .
    Illegal,            // $

    Integer,            // 42
    Fraction,           // 4.  4.2  .2
    ExponentMark,       // 4.2E
    ExponentSign,       // 4.2E-
    Exponent,           // 4.2E-7
    BadExponent,        // 4.2E-x

    InString,           // "ab
    FaultInString,      // "ab and a control character
    ClosedString,       // "ab"

    OpenChar,           // '
    FullChar,           // 'a
    FaultInChar,        // ' and a control character
    ClosedChar,         // 'a'
    EmptyChar,          // ''

    InLineComment,      // -- ab
    FaultInLineComment, // -- ab and a control character

    OpenedComment,      // (*
    InComment,          // (* ab
    StarInComment,      // (* ab *
    FaultInComment,     // (* ab and a control character
    ClosedComment,      // (* ab *)

    // Only the honors extensions lead to these.
    LParenInComment,    // (* ab (
    BackslashInString,  // "ab\
    LoneZero,           // 0
    HexMark,            // 0x
    Hex,                // 0x1F
    OctalMark,          // 0o
    Octal,              // 0o17
    BinaryMark,         // 0b
    Binary,             // 0b10

    /// No state, but the table's way to say that the next character is not taken.
    Stop,
}

pub const STATE_COUNT: usize = State::Stop as usize;

/// What stopping in a state means. The last three are what a finite automaton cannot do alone, or
/// only with every state twice: count, and remember a fault.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// A keyword or symbol, known by its spelling; or else an identifier.
    Spelled,
    Token(Kind),
    Error(Kind),
    Skip,
    /// `0x` with no digit: the `0` is a token, and the letter begins the next.
    ZeroAlone,
    /// Note the fault, and go on in the given state.
    Fault(State),
    OpenComment,
    CloseComment,
}

impl State {
    /// The automaton's table of accepting states.
    #[inline(always)]
    pub fn outcome(self) -> Outcome {
        use Outcome::*;
        use State::*;
        match self {
            Word | Symbol | SymbolBeforeEquals | AfterMinus | AfterLParen | AfterPeriod => Spelled,

            Integer | LoneZero | Hex | Octal | Binary => Token(Kind::IntLit),
            HexMark | OctalMark | BinaryMark => ZeroAlone,
            Fraction | Exponent => Token(Kind::RealLit),
            ExponentMark | ExponentSign | BadExponent => Error(Kind::ErrorRealLit),

            ClosedString => Token(Kind::StringLit),
            InString | BackslashInString => Error(Kind::ErrorUnterminatedString),
            FaultInString => Fault(InString),

            ClosedChar => Token(Kind::CharLit),
            OpenChar | FullChar => Error(Kind::ErrorUnterminatedChar),
            EmptyChar => Error(Kind::ErrorEmptyChar),
            FaultInChar => Fault(FullChar),

            InLineComment => Skip,
            FaultInLineComment => Fault(InLineComment),

            OpenedComment => OpenComment,
            ClosedComment => CloseComment,
            InComment | StarInComment | LParenInComment => Error(Kind::ErrorUnterminatedComment),
            FaultInComment => Fault(InComment),

            Start | Illegal | Stop => Error(Kind::ErrorIllegalCharacter),
        }
    }
}
