//! Datalog, by logos.

use logos::Logos;
use peers::{Line, Out};

/// An alias, because logos ties every lifetime that it sees to the source.
type Text = &'static str;

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t]+")]
enum Token {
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
    #[regex(br"('[^'\n]*')+")]
    String,
    #[regex(br"#([^|\n][^\n]*)?", allow_greedy = true)]
    LineComment,
    #[regex(br"#\|([^|]|\|+[^|#])*\|+#")]
    BlockComment,
}

fn main() {
    let (_, source) = peers::input();
    let (mut out, mut line) = (Out::default(), Line::first("\",", b")"));
    let mut total = 1;
    let mut lexer = Token::lexer(&source);
    while let Some(token) = lexer.next() {
        let text = lexer.slice();
        match token {
            Ok(Token::Newline) => {
                line.next(0);
                continue;
            }
            Ok(Token::Fixed(opening)) => out.put(opening.as_bytes()),
            Ok(Token::Id) => out.put(b"(ID,\"").put(text),
            Ok(Token::String) => out.put(b"(STRING,\"").put(text),
            Ok(_) => out.put(b"(COMMENT,\"").put(text),
            Err(()) => out.put(b"(UNDEFINED,\"").put(text),
        };
        out.put(&line.text).end_line();
        if let Ok(Token::BlockComment) = token {
            line.pass(text, 0);
        }
        total += 1;
    }
    out.put(b"(EOF,\"").put(&line.text).put(b"\nTotal Tokens = ").number(total).put(b"\n").flush();
}
