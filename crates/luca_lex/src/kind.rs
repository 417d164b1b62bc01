//! The kinds of token, each with the course's name for it and, if it has just one, its spelling.

/// A piece of the source with its [`Kind`] and [`Place`](lexcore::Place).
pub type Token<'a> = lexcore::Token<'a, Kind>;

lexcore::kinds! {
    /// What a Luca token is.
    pub enum Kind {
        Plus("PLUS", "+"),
        Minus("MINUS", "-"),
        Star("STAR", "*"),
        Slash("SLASH", "/"),
        Percent("PERCENT", "%"),
        ColonEq("COLONEQ", ":="),
        Bang("BANG", "!"),
        Colon("COLON", ":"),
        Comma("COMMA", ","),
        LBrack("LBRACK", "["),
        RBrack("RBRACK", "]"),
        LParen("LPAREN", "("),
        RParen("RPAREN", ")"),
        Period("PERIOD", "."),
        Semicolon("SEMICOLON", ";"),
        Caret("CARET", "^"),
        AtChar("ATCHAR", "@"),
        Backquote("BACKQUOTE", "`"),
        Eq("EQ", "="),
        Ge("GE", ">="),
        Gt("GT", ">"),
        Lt("LT", "<"),
        Le("LE", "<="),
        Ne("NE", "#"),

        And("AND", "AND"),
        Array("ARRAY", "ARRAY"),
        Begin("BEGIN", "BEGIN"),
        By("BY", "BY"),
        Class("CLASS", "CLASS"),
        Const("CONST", "CONST"),
        Do("DO", "DO"),
        Else("ELSE", "ELSE"),
        End("END", "END"),
        EndDo("ENDDO", "ENDDO"),
        EndFor("ENDFOR", "ENDFOR"),
        EndIf("ENDIF", "ENDIF"),
        EndLoop("ENDLOOP", "ENDLOOP"),
        Enum("ENUM", "ENUM"),
        Exit("EXIT", "EXIT"),
        Extends("EXTENDS", "EXTENDS"),
        Float("FLOAT", "FLOAT"),
        For("FOR", "FOR"),
        If("IF", "IF"),
        In("IN", "IN"),
        Isa("ISA", "ISA"),
        Loop("LOOP", "LOOP"),
        Method("METHOD", "METHOD"),
        Narrow("NARROW", "NARROW"),
        New("NEW", "NEW"),
        Not("NOT", "NOT"),
        Of("OF", "OF"),
        Or("OR", "OR"),
        Procedure("PROCEDURE", "PROCEDURE"),
        Program("PROGRAM", "PROGRAM"),
        Read("READ", "READ"),
        Record("RECORD", "RECORD"),
        Ref("REF", "REF"),
        Repeat("REPEAT", "REPEAT"),
        Then("THEN", "THEN"),
        To("TO", "TO"),
        Trunc("TRUNC", "TRUNC"),
        Type("TYPE", "TYPE"),
        Until("UNTIL", "UNTIL"),
        Var("VAR", "VAR"),
        While("WHILE", "WHILE"),
        Write("WRITE", "WRITE"),
        WriteLn("WRITELN", "WRITELN"),

        /// `x`, `route66`, `While`
        Ident("IDENT"),
        /// `7`, `007`; with honors also `0x1F`, `0o17`, `0b101`, whose values are in decimal.
        IntLit("INTLIT"),
        /// `2.`, `.25`, `2.5E-3`, `2.e3`
        RealLit("REALLIT"),
        /// `""`, `"text"`. The value has no quotes.
        StringLit("STRINGLIT"),
        /// `'x'`, `'é'`. The value has no quotes.
        CharLit("CHARLIT"),
        /// The end of input.
        Eof("EOF"),

        /// `"open`, to the end of the line.
        ErrorUnterminatedString("ERROR_UNTERMINATED_STRING"),
        /// `2.E`, `2.E+;`: an exponent with no digit, and the character in its place.
        ErrorRealLit("ERROR_REALLIT"),
        /// One character that begins no token, or a whole literal or comment that holds a control
        /// character or, with honors, an unknown escape.
        ErrorIllegalCharacter("ERROR_ILLEGAL_CHARACTER"),
        /// `(* open`, with the rest of the input.
        ErrorUnterminatedComment("ERROR_UNTERMINATED_COMMENT"),
        /// `'x` with no closing quote, or `'` at the end of a line.
        ErrorUnterminatedChar("ERROR_UNTERMINATED_CHAR"),
        /// `''`
        ErrorEmptyChar("ERROR_EMPTY_CHAR"),
    }
}
