//! The kinds of token, each with the course's name for it and, if it has just one, its spelling.

/// A piece of the source with its [`Kind`] and [`Place`](lexcore::Place).
pub type Token<'a> = lexcore::Token<'a, Kind>;

lexcore::kinds! {
    /// What a Datalog token is.
    pub enum Kind {
        Comma("COMMA", ","),
        Period("PERIOD", "."),
        QMark("Q_MARK", "?"),
        LeftParen("LEFT_PAREN", "("),
        RightParen("RIGHT_PAREN", ")"),
        Colon("COLON", ":"),
        ColonDash("COLON_DASH", ":-"),
        Multiply("MULTIPLY", "*"),
        Add("ADD", "+"),

        Schemes("SCHEMES", "Schemes"),
        Facts("FACTS", "Facts"),
        Rules("RULES", "Rules"),
        Queries("QUERIES", "Queries"),

        /// `x`, `route66`, `facts`
        Id("ID"),
        /// `''`, `'Oslo'`, `'o''clock'`. It may span lines.
        String("STRING"),
        /// `# to the end of the line`, or `#| over any number of lines |#`. A parser skips these.
        Comment("COMMENT"),
        /// One byte that begins no token, or `'open` or `#| open` with the rest of the input.
        Undefined("UNDEFINED"),
        /// The end of input.
        Eof("EOF"),
    }
}
