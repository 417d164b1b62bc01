//! Floyd's listing, by logos.

#[path = "../../rules/floyd_lex.rs"]
mod rules;

use logos::Logos;
use peers::{Line, Out};
use rules::Token;

fn main() {
    let (path, source) = peers::input();
    let (mut out, mut line) = (Out::default(), Line::first(&(path + ":"), b","));
    let mut lexer = Token::lexer(&source);
    while let Some(token) = lexer.next() {
        let (start, text) = (lexer.span().start, lexer.slice());
        if let Ok(Token::Continuation) = token {
            line.next(start + 2);
            continue;
        }
        out.put(&line.text).number(line.column(start));
        match token {
            Ok(Token::Newline) => {
                line.next(start + 1);
                out.put(b":cr")
            }
            Ok(Token::Keyword) => out.put(b":keyword:").put(text),
            Ok(Token::Identifier) => out.put(b":identifier:").put(text),
            Ok(Token::Int) => out.put(b":int lit:").put(text),
            Ok(Token::String) => out.put(b":string lit:").put(text),
            Ok(Token::Operator) => out.put(b":operator:'").put(text).put(b"'"),
            Ok(Token::Miscellaneous) => out.put(b":'").put(text).put(b"'"),
            _ => out.put(b":Unrecognized char: ").put(text),
        }
        .end_line();
    }
    out.flush();
}
