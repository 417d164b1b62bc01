//! Luca, by logos.

use logos::Logos;
use peers::{Line, Out};

/// An alias, because logos ties every lifetime that it sees to the source.
type Text = &'static str;

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t]+")]
#[logos(skip(br"--[^\n]*", allow_greedy = true))]
enum Token {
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
    #[regex(br#""[^"\n]*""#)]
    String,
    #[regex(br"'[^'\n]'")]
    Char,
}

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
            Err(()) => bare(&mut out, b"ERROR_ILLEGAL_CHARACTER", &line),
        }
    }
    bare(&mut out, b"EOF", &line);
    out.put(b"</block>\n").flush();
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
