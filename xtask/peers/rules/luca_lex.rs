//! Luca, by logos.

use logos::Logos;

/// An alias, because logos ties every lifetime that it sees to the source.
type Text = &'static str;

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t]+")]
#[logos(skip(br"--[^\n]*", allow_greedy = true))]
pub enum Token {
    #[regex(br"\n *")]
    Newline,
    #[regex(br"\(\*([^*]|\*+[^*)])*\*+\)")]
    Comment,
    #[regex(b"AND|ARRAY|BEGIN|BY|CLASS|CONST|DO|ELSE|END|ENDDO|ENDFOR|ENDIF", priority = 9)]
    #[regex(b"ENDLOOP|ENUM|EXIT|EXTENDS|FLOAT|FOR|IF|IN|ISA|LOOP|METHOD|NARROW", priority = 9)]
    #[regex(b"NEW|NOT|OF|OR|PROCEDURE|PROGRAM|READ|RECORD|REF|REPEAT|THEN|TO", priority = 9)]
    #[regex(b"TRUNC|TYPE|UNTIL|VAR|WHILE|WRITE|WRITELN", priority = 9)]
    Keyword,
    #[token(b"+", |_| "PLUS")]
    #[token(b"-", |_| "MINUS")]
    #[token(b"*", |_| "STAR")]
    #[token(b"/", |_| "SLASH")]
    #[token(b"%", |_| "PERCENT")]
    #[token(b":=", |_| "COLONEQ")]
    #[token(b"!", |_| "BANG")]
    #[token(b":", |_| "COLON")]
    #[token(b",", |_| "COMMA")]
    #[token(b"[", |_| "LBRACK")]
    #[token(b"]", |_| "RBRACK")]
    #[token(b"(", |_| "LPAREN")]
    #[token(b")", |_| "RPAREN")]
    #[token(b".", |_| "PERIOD")]
    #[token(b";", |_| "SEMICOLON")]
    #[token(b"^", |_| "CARET")]
    #[token(b"@", |_| "ATCHAR")]
    #[token(b"`", |_| "BACKQUOTE")]
    #[token(b"=", |_| "EQ")]
    #[token(b">=", |_| "GE")]
    #[token(b">", |_| "GT")]
    #[token(b"<", |_| "LT")]
    #[token(b"<=", |_| "LE")]
    #[token(b"#", |_| "NE")]
    Symbol(Text),
    #[regex(b"[a-zA-Z][a-zA-Z0-9]*")]
    Ident,
    #[regex(b"[0-9]+")]
    Int,
    #[regex(br"([0-9]*\.[0-9]+|[0-9]+\.)([Ee][-+]?[0-9]+)?")]
    Real,
    #[regex(br#""[^"\n&<]*""#, priority = 9)]
    String,
    #[regex(br#"'[^'\n&<"]'"#)]
    Char,
    #[regex(br#""[^"\n]*""#, |_| "STRINGLIT")]
    #[regex(br#"'[&<"]'"#, |_| "CHARLIT")]
    NeedsEscapes(Text),
}
