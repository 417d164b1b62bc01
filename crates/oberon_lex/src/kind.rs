//! The kinds of token, each with the course's name for it and, if it has just one, its spelling.

/// A piece of the source with its [`Kind`] and [`Place`](lexcore::Place).
pub type Token<'a> = lexcore::Token<'a, Kind>;

lexcore::kinds! {
    /// What an Oberon token is. The value of an identifier or literal is its lexeme, repaired if it
    /// has errors.
    pub enum Kind {
        Array("T_ARRAY", "ARRAY"),
        Begin("T_BEGIN", "BEGIN"),
        By("T_BY", "BY"),
        Case("T_CASE", "CASE"),
        Const("T_CONST", "CONST"),
        Div("T_DIV", "DIV"),
        Do("T_DO", "DO"),
        Else("T_ELSE", "ELSE"),
        Elsif("T_ELSIF", "ELSIF"),
        End("T_END", "END"),
        Exit("T_EXIT", "EXIT"),
        For("T_FOR", "FOR"),
        If("T_IF", "IF"),
        Import("T_IMPORT", "IMPORT"),
        In("T_IN", "IN"),
        Is("T_IS", "IS"),
        Loop("T_LOOP", "LOOP"),
        Mod("T_MOD", "MOD"),
        Module("T_MODULE", "MODULE"),
        Nil("T_NIL", "NIL"),
        Of("T_OF", "OF"),
        Or("T_OR", "OR"),
        Pointer("T_POINTER", "POINTER"),
        Procedure("T_PROCEDURE", "PROCEDURE"),
        Record("T_RECORD", "RECORD"),
        Repeat("T_REPEAT", "REPEAT"),
        Return("T_RETURN", "RETURN"),
        Then("T_THEN", "THEN"),
        To("T_TO", "TO"),
        Type("T_TYPE", "TYPE"),
        Until("T_UNTIL", "UNTIL"),
        Var("T_VAR", "VAR"),
        While("T_WHILE", "WHILE"),
        With("T_WITH", "WITH"),

        Boolean("T_BOOLEAN", "BOOLEAN"),
        Char("T_CHAR", "CHAR"),
        False("T_FALSE", "FALSE"),
        Integer("T_INTEGER", "INTEGER"),
        New("T_NEW", "NEW"),
        Real("T_REAL", "REAL"),
        True("T_TRUE", "TRUE"),

        Ampersand("T_AMPERSAND", "&"),
        Arrow("T_ARROW", "^"),
        Assign("T_ASSIGN", ":="),
        Bar("T_BAR", "|"),
        Colon("T_COLON", ":"),
        Comma("T_COMMA", ","),
        DotDot("T_DOTDOT", ".."),
        Dot("T_DOT", "."),
        Equ("T_EQU", "="),
        Gt("T_GT", ">"),
        Gte("T_GTE", ">="),
        LBrace("T_LBRACE", "{"),
        LBracket("T_LBRACKET", "["),
        LParen("T_LPAREN", "("),
        Lt("T_LT", "<"),
        Lte("T_LTE", "<="),
        Minus("T_MINUS", "-"),
        Neq("T_NEQ", "#"),
        Plus("T_PLUS", "+"),
        RBrace("T_RBRACE", "}"),
        RBracket("T_RBRACKET", "]"),
        RParen("T_RPAREN", ")"),
        Semi("T_SEMI", ";"),
        Tilde("T_TILDE", "~"),
        Slash("T_SLASH", "/"),
        Star("T_STAR", "*"),

        /// `x`, `route66`, `While`, `FFH`
        Id("T_ID"),
        /// `7`, `007`, `0FFH`, and `0FF`, which lacks its `H`.
        IntLiteral("T_INT_LITERAL"),
        /// `2.`, `2.5`, `2.5E-3`, `2.D10`
        RealLiteral("T_REAL_LITERAL"),
        /// `"text"`, `'text'`, and `"open`, cut off by the end of the line or input.
        StrLiteral("T_STR_LITERAL"),
        /// `41X`, `0FFX`
        CharLiteral("T_CHAR_LITERAL"),
        /// The end of input.
        Eof("T_EOF"),

        /// One character that begins no token. The course has an error for it, and no token.
        UnknownCharacter("ERROR"),
        /// `(* open`, with the rest of the input. The course has an error for it, and no token.
        UnterminatedComment("ERROR"),
    }
}

#[cfg(feature = "cli")]
impl Kind {
    pub(crate) fn is_only_an_error(self) -> bool {
        matches!(self, Self::UnknownCharacter | Self::UnterminatedComment)
    }
}
