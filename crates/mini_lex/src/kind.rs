//! The kinds of token, each with its name in the listing and, if it has just one, its spelling.

pub type Token<'a> = lexcore::Token<'a, Kind>;

lexcore::kinds! {
    /// What a Mini token is.
    pub enum Kind {
        Class("CLASS", "class"),
        Implements("IMPLEMENTS", "implements"),
        Implementation("IMPLEMENTATION", "implementation"),
        ReinterpretCast("REINTERPRET_CAST", "reinterpret_cast"),

        Greater("GREATER", ">"),
        Shift("SHIFT", ">>"),
        ShiftAssign("SHIFT_ASSIGN", ">>="),
        NotEqual("NOT_EQUAL", "!="),
        Dot("DOT", "."),
        Ellipsis("ELLIPSIS", "..."),
        Semicolon("SEMICOLON", ";"),

        /// `x`, `_tmp2`
        Identifier("IDENTIFIER"),
        /// `7`, `007`
        Number("NUMBER"),
        /// `"hello"`
        String("STRING"),

        /// `"hello`, up to the end of the line.
        UnterminatedString("UNTERMINATED_STRING"),
        /// One character that begins no token: `$`, or a `!` with no `=` after it.
        IllegalCharacter("ILLEGAL_CHARACTER"),
    }
}
