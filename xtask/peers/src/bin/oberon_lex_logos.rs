//! Oberon's listing, by logos.

#[path = "../../rules/oberon_lex.rs"]
mod rules;

use logos::Logos;
use peers::{Line, Out};
use rules::Token;

#[inline(always)]
fn without_zeros(mut number: &[u8]) -> &[u8] {
    while let [b'0', b'0'..=b'9' | b'A'..=b'F', ..] = number {
        number = &number[1..];
    }
    number
}

fn main() {
    let (path, source) = peers::input();
    let (mut out, mut line) = (Out::default(), Line::first(&(path + ":"), b":"));
    let mut lexer = Token::lexer(&source);
    while let Some(token) = lexer.next() {
        let (start, text) = (lexer.span().start, lexer.slice());
        match token {
            Ok(Token::Newline) => line.next(start + 1),
            Ok(Token::Comment) | Err(()) => line.pass(text, start),
            Ok(Token::IntAndDotDot) => {
                let digits = &text[..text.len() - 2];
                out.put(&line.text).number(line.column(start));
                out.put(b": T_INT_LITERAL ").put(without_zeros(digits)).end_line();
                out.put(&line.text).number(line.column(start + digits.len()));
                out.put(b": T_DOTDOT ..").end_line();
            }
            Ok(token) => {
                out.put(&line.text).number(line.column(start));
                match token {
                    Token::Keyword => out.put(b": T_").put(text).put(b" ").put(text),
                    Token::Punctuation(rest) => out.put(rest.as_bytes()),
                    Token::Int => out.put(b": T_INT_LITERAL ").put(without_zeros(text)),
                    Token::Real => out.put(b": T_REAL_LITERAL ").put(without_zeros(text)),
                    Token::Char => out.put(b": T_CHAR_LITERAL ").put(without_zeros(text)),
                    Token::String => out.put(b": T_STR_LITERAL ").put(&text[1..text.len() - 1]),
                    Token::EmptyString => out.put(b": T_STR_LITERAL"),
                    _ => out.put(b": T_ID ").put(text),
                }
                .end_line();
            }
        }
    }
    out.put(&line.text).number(line.column(source.len())).put(b": T_EOF\n").flush();
}
