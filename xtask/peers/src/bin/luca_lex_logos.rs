//! Luca's listing, by logos.

#[path = "../../rules/luca_lex.rs"]
mod rules;

use logos::Logos;
use peers::{Line, Out};
use rules::Token;

fn main() {
    let (_, source) = peers::input();
    let (mut out, mut line) = (Out::default(), Line::first("\" line=\"", b"\""));
    out.put(b"<block>\n");
    let mut lexer = Token::lexer(&source);
    while let Some(token) = lexer.next() {
        let text = lexer.slice();
        let content = || &text[1..text.len() - 1];
        match token {
            Ok(Token::Newline) => line.next(0),
            Ok(Token::Comment) => line.pass(text, 0),
            Ok(Token::Keyword) => bare(&mut out, text, &line),
            Ok(Token::Symbol(kind)) => bare(&mut out, kind.as_bytes(), &line),
            Ok(Token::Ident) => valued(&mut out, b"IDENT", &line, text),
            Ok(Token::Int) => valued(&mut out, b"INTLIT", &line, text),
            Ok(Token::Real) => valued(&mut out, b"REALLIT", &line, text),
            Ok(Token::String) => valued(&mut out, b"STRINGLIT", &line, content()),
            Ok(Token::Char) => valued(&mut out, b"CHARLIT", &line, content()),
            Ok(Token::NeedsEscapes(kind)) => {
                valued(&mut out, kind.as_bytes(), &line, escaped(content()).as_bytes())
            }
            Err(()) => bare(&mut out, b"ERROR_ILLEGAL_CHARACTER", &line),
        }
    }
    bare(&mut out, b"EOF", &line);
    out.put(b"</block>\n").flush();
}

#[cold]
fn escaped(value: &[u8]) -> String {
    String::from_utf8_lossy(value).replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

#[inline(always)]
fn bare(out: &mut Out, kind: &[u8], line: &Line) {
    out.put(b"   <TOKEN kind=\"").put(kind).put(&line.text).put(b"/>").end_line();
}

#[inline(always)]
fn valued(out: &mut Out, kind: &[u8], line: &Line, value: &[u8]) {
    out.put(b"   <TOKEN kind=\"").put(kind).put(&line.text);
    out.put(b" value=\"").put(value).put(b"\"/>").end_line();
}
