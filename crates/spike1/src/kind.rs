//! The kinds of token, each with the course's name for it and, if it has just one, its spelling.

/// The most bytes in an identifier or a number.
pub const LONGEST_TOKEN: usize = 1024;

/// A piece of the source with its [`Kind`] and [`Place`](lexcore::Place).
pub type Token<'a> = lexcore::Token<'a, Kind>;

lexcore::kinds! {
    /// What a spike1 token is: a literal, a keyword, an identifier, a number or an internal token.
    pub enum Kind {
        OpnPar("opnpar", "("),
        ClsPar("clspar", ")"),
        OpnBrk("opnbrk", "["),
        ClsBrk("clsbrk", "]"),
        OpnBrc("opnbrc", "{"),
        ClsBrc("clsbrc", "}"),
        Dot("dot", "."),
        Comma("comma", ","),
        Semi("semi", ";"),
        Colon("colon", ":"),
        ColonColon("coloncolon", "::"),
        Bang("bang", "!"),
        Quest("quest", "?"),
        Equal("equal", "="),
        EqualEqual("equalequal", "=="),
        NotEqual("notequal", "!="),
        LeftShift("leftshift", "<<"),
        RightShift("rightshift", ">>"),
        Gtr("gtr", ">"),
        Lss("lss", "<"),
        GtrEqual("gtrequal", ">="),
        LssEqual("lssequal", "<="),
        And("and", "&"),
        AndAnd("andand", "&&"),
        Or("or", "|"),
        OrOr("oror", "||"),
        Xor("xor", "^"),
        Star("star", "*"),
        Mod("mod", "%"),
        Slash("slash", "/"),
        Plus("plus", "+"),
        Minus("minus", "-"),
        PlusPlus("plusplus", "++"),
        MinusMinus("minusminus", "--"),

        Bool("bool", "bool"),
        Break("break", "break"),
        Case("case", "case"),
        Continue("continue", "continue"),
        Default("default", "default"),
        Do("do", "do"),
        Else("else", "else"),
        False("false", "false"),
        Float("float", "float"),
        If("if", "if"),
        Return("return", "return"),
        Signed("signed", "signed"),
        Static("static", "static"),
        Struct("struct", "struct"),
        Switch("switch", "switch"),
        True("true", "true"),
        Unsigned("unsigned", "unsigned"),
        Var("var", "var"),
        Void("void", "void"),
        While("while", "while"),

        /// `x`, `_tmp2`, `While`
        Id("id"),
        /// `7`, `007`, `2.`, `2.50`
        Num("num"),

        /// One byte that begins no token: `#`, `"`, or a byte of `é`.
        IllChr("illchr"),
        /// An identifier or number of more than 1024 bytes.
        TooLong("toolong"),
        /// The end of input.
        Eof("EOF"),
    }
}
