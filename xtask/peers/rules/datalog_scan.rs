//! Datalog, by logos.

use logos::Logos;

/// An alias, because logos ties every lifetime that it sees to the source.
type Text = &'static str;

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t]+")]
pub enum Token {
    #[regex(br"\n *")]
    Newline,
    #[token(b",", |_| "(COMMA,\",")]
    #[token(b".", |_| "(PERIOD,\".")]
    #[token(b"?", |_| "(Q_MARK,\"?")]
    #[token(b"(", |_| "(LEFT_PAREN,\"(")]
    #[token(b")", |_| "(RIGHT_PAREN,\")")]
    #[token(b":", |_| "(COLON,\":")]
    #[token(b":-", |_| "(COLON_DASH,\":-")]
    #[token(b"*", |_| "(MULTIPLY,\"*")]
    #[token(b"+", |_| "(ADD,\"+")]
    #[token(b"Schemes", |_| "(SCHEMES,\"Schemes")]
    #[token(b"Facts", |_| "(FACTS,\"Facts")]
    #[token(b"Rules", |_| "(RULES,\"Rules")]
    #[token(b"Queries", |_| "(QUERIES,\"Queries")]
    Fixed(Text),
    #[regex(b"[a-zA-Z][a-zA-Z0-9]*")]
    Id,
    #[regex(br"('[^'\n\x80-\xFF]*')+", priority = 9)]
    String,
    /// One that has several lines, or is not ASCII.
    #[regex(br"('[^']*')+")]
    RareString,
    #[regex(br"#([^|\n][^\n]*)?", allow_greedy = true)]
    LineComment,
    #[regex(br"#\|([^|]|\|+[^|#])*\|+#")]
    BlockComment,
}
