//! spike1's listing, by logos.

#[path = "../../rules/spike1.rs"]
mod rules;

use logos::Logos;
use peers::{Line, Out};
use rules::Token;

fn main() {
    let (path, source) = peers::input();
    let (mut out, mut line) = (Out::default(), Line::first(&(path + ":"), b":"));
    let mut lexer = Token::lexer(&source);
    while let Some(token) = lexer.next() {
        let start = lexer.span().start;
        if let Ok(Token::Newline) = token {
            line.next(start + 1);
            continue;
        }
        out.put(&line.text).number(line.column(start));
        match token {
            Ok(Token::Id) => out.put(b":$id:"),
            Ok(Token::Num) => out.put(b":$num:"),
            Ok(_) => out.put(b":"),
            Err(()) => out.put(b":$illchr:"),
        };
        out.put(lexer.slice()).end_line();
    }
    out.put(&line.text).number(line.column(source.len())).put(b":$EOF\n").flush();
}
