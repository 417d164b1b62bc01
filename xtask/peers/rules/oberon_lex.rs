//! Oberon, by logos.

use logos::{Lexer, Logos};

/// An alias, because logos ties every lifetime that it sees to the source.
type Text = &'static str;

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t\r]+")]
pub enum Token {
    #[regex(br"\n *")]
    Newline,
    #[token(b"(*", comment)]
    Comment,
    #[regex(b"ARRAY|BEGIN|BY|CASE|CONST|DIV|DO|ELSE|ELSIF|END|EXIT|FOR|IF|IMPORT", priority = 9)]
    #[regex(b"IN|IS|LOOP|MOD|MODULE|NIL|OF|OR|POINTER|PROCEDURE|RECORD|REPEAT", priority = 9)]
    #[regex(b"RETURN|THEN|TO|TYPE|UNTIL|VAR|WHILE|WITH", priority = 9)]
    #[regex(b"BOOLEAN|CHAR|FALSE|INTEGER|NEW|REAL|TRUE", priority = 9)]
    Keyword,
    #[token(b"&", |_| ": T_AMPERSAND &")]
    #[token(b"^", |_| ": T_ARROW ^")]
    #[token(b":=", |_| ": T_ASSIGN :=")]
    #[token(b"|", |_| ": T_BAR |")]
    #[token(b":", |_| ": T_COLON :")]
    #[token(b",", |_| ": T_COMMA ,")]
    #[token(b"..", |_| ": T_DOTDOT ..")]
    #[token(b".", |_| ": T_DOT .")]
    #[token(b"=", |_| ": T_EQU =")]
    #[token(b">", |_| ": T_GT >")]
    #[token(b">=", |_| ": T_GTE >=")]
    #[token(b"{", |_| ": T_LBRACE {")]
    #[token(b"[", |_| ": T_LBRACKET [")]
    #[token(b"(", |_| ": T_LPAREN (")]
    #[token(b"<", |_| ": T_LT <")]
    #[token(b"<=", |_| ": T_LTE <=")]
    #[token(b"-", |_| ": T_MINUS -")]
    #[token(b"#", |_| ": T_NEQ #")]
    #[token(b"+", |_| ": T_PLUS +")]
    #[token(b"}", |_| ": T_RBRACE }")]
    #[token(b"]", |_| ": T_RBRACKET ]")]
    #[token(b")", |_| ": T_RPAREN )")]
    #[token(b";", |_| ": T_SEMI ;")]
    #[token(b"~", |_| ": T_TILDE ~")]
    #[token(b"/", |_| ": T_SLASH /")]
    #[token(b"*", |_| ": T_STAR *")]
    Punctuation(Text),
    #[regex(b"[a-zA-Z][a-zA-Z0-9]*")]
    Id,
    #[regex(b"[0-9]+|[0-9][0-9A-F]*H")]
    Int,
    /// The `1..` of `1..10`, which is two tokens. logos cannot look ahead.
    #[regex(br"[0-9]+\.\.")]
    IntAndDotDot,
    #[regex(br"[0-9]+\.[0-9]*([ED][-+]?[0-9]+)?")]
    Real,
    #[regex(b"[0-9][0-9A-F]*X")]
    Char,
    #[regex(br#""[^"\n]+"|'[^'\n]+'"#)]
    String,
    #[regex(br#"""|''"#)]
    EmptyString,
}

fn comment(lexer: &mut Lexer<Token>) -> bool {
    let mut depth = 1;
    while depth > 0 {
        let rest = lexer.remainder();
        let Some(at) = memchr::memchr2(b'(', b'*', rest) else { return false };
        let (change, len) = match rest[at..] {
            [b'(', b'*', ..] => (1, 2),
            [b'*', b')', ..] => (-1, 2),
            _ => (0, 1),
        };
        depth += change;
        lexer.bump(at + len);
    }
    true
}
