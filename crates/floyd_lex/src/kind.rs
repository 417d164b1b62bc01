//! The kinds of token, each with the course's name for it and, if it has just one, its spelling.

/// A piece of the source with its [`Kind`] and [`Place`](lexcore::Place).
pub type Token<'a> = lexcore::Token<'a, Kind>;

lexcore::kinds! {
    /// What a Floyd token is. There is none for the end of input.
    pub enum Kind {
        And("and", "and"),
        Begin("begin", "begin"),
        Boolean("boolean", "boolean"),
        Class("class", "class"),
        Else("else", "else"),
        End("end", "end"),
        False("false", "false"),
        From("from", "from"),
        If("if", "if"),
        Inherits("inherits", "inherits"),
        Int("int", "int"),
        Is("is", "is"),
        Loop("loop", "loop"),
        Me("me", "me"),
        New("new", "new"),
        Not("not", "not"),
        Null("null", "null"),
        Or("or", "or"),
        String("string", "string"),
        Then("then", "then"),
        True("true", "true"),
        While("while", "while"),

        Concat("&", "&"),
        Plus("+", "+"),
        Minus("-", "-"),
        Times("*", "*"),
        Divide("/", "/"),
        Greater(">", ">"),
        GreaterEqual(">=", ">="),
        Equal("=", "="),

        Assign(":=", ":="),
        OpenParen("(", "("),
        CloseParen(")", ")"),
        OpenBracket("[", "["),
        CloseBracket("]", "]"),
        Comma(",", ","),
        Semicolon(";", ";"),
        Colon(":", ":"),
        Period(".", "."),

        /// LF or CRLF, unless a `_` continues the line.
        Newline("cr"),
        /// `x`, `_tmp2`, `While`
        Identifier("identifier"),
        /// `7`, `007`, `-40`
        IntLit("int lit"),
        /// `""`, `"a\tb"`, `"\101"`
        StringLit("string lit"),

        /// One character that begins no token: `<`, `é`, a lone CR.
        UnrecognizedChar("Unrecognized char"),
        /// `"open` or `"open\"`, to the end of the line.
        UnterminatedString("Unterminated string"),
        /// A closed string with a bad escape or a character that is not printable ASCII: `"\z"`, `"é"`.
        IllegalString("Illegal string"),
    }
}

impl Kind {
    #[inline(always)]
    pub(crate) fn is_error(self) -> bool {
        matches!(self, Self::UnrecognizedChar | Self::UnterminatedString | Self::IllegalString)
    }
}
