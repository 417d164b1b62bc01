//! spike1, by logos.

use logos::Logos;
use peers::{Line, Out};

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t]+")]
#[logos(skip(br"//[^\n]*", allow_greedy = true))]
enum Token {
    #[regex(br"\n *")]
    Newline,
    #[regex(br"[-()\[\]{}.,;:!?=<>&|^*%/+]|::|[=!<>]=|<<|>>|&&|\|\||\+\+|--")]
    #[regex(b"bool|break|case|continue|default|do|else|false|float|if", priority = 9)]
    #[regex(b"return|signed|static|struct|switch|true|unsigned|var|void|while", priority = 9)]
    Fixed,
    #[regex(b"[a-zA-Z_][a-zA-Z0-9_]*")]
    Id,
    #[regex(br"[0-9]+(\.[0-9]*)?")]
    Num,
}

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
