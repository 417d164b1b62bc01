//! Datalog's listing, by logos.

#[path = "../../rules/datalog_scan.rs"]
mod rules;

use logos::Logos;
use peers::{Line, Out};
use rules::Token;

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
            Ok(Token::String | Token::RareString) => out.put(b"(STRING,\"").put(text),
            Ok(_) => out.put(b"(COMMENT,\"").put(text),
            Err(()) => out.put(b"(UNDEFINED,\"").put(text),
        };
        out.put(&line.text).end_line();
        if let Ok(Token::BlockComment | Token::RareString) = token {
            line.pass(text, 0);
        }
        total += 1;
    }
    out.put(b"(EOF,\"").put(&line.text).put(b"\nTotal Tokens = ").number(total).put(b"\n").flush();
}
