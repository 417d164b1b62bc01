//! What is wrong with a token, in words for a person.

use lexcore::LexError;
use lexcore::toolkit::{Cursor, characters, harmless};

use crate::kind::{Kind, Token};
use crate::lexer::eat_legal_in_string;

pub fn of(token: Token) -> Vec<LexError> {
    let text = token.text();
    match token.kind() {
        Kind::UnrecognizedChar => {
            vec![
                LexError::stray("illegal-character", "unrecognized character", text, 0)
                    .with_hint(hint(text)),
            ]
        }
        Kind::UnterminatedString => vec![unterminated_string(text)],
        Kind::IllegalString => vec![illegal_string(text)],
        _ => vec![],
    }
}

fn hint(character: &[u8]) -> Option<&'static str> {
    match character {
        b"<" => Some("Floyd has only >, >= and =; swap the operands, so that a < b is b > a"),
        b"!" => Some("negation is the keyword not, as in not (a = b)"),
        b"|" => Some("the logical operators are the keywords and, or and not"),
        b"'" => Some("a string stands between double quotes"),
        b"#" => Some("a comment begins with ~"),
        b"\\" => Some("a line is continued by a _ at its end"),
        _ => None,
    }
}

fn unterminated_string(text: &[u8]) -> LexError {
    let hint = if text.ends_with(b"\\\"") {
        r#"the last quote is escaped; a backslash that stands for itself is \\"#
    } else {
        "a string must close on the line where it begins"
    };
    LexError::unclosed("unterminated-string", "unterminated string", text, hint)
}

fn illegal_string(text: &[u8]) -> LexError {
    let mut cursor = Cursor::on(text);
    cursor.advance(1);
    eat_legal_in_string(&mut cursor);
    let at = cursor.token_len();
    let stray =
        || LexError::stray("illegal-character-in-literal", "a string cannot hold", text, at);
    match text[at] {
        b'\\' => bad_escape(text, at),
        b'\t' => stray().with_hint(r"write a tab as \t"),
        b'\r' => stray().with_hint(r"with no LF after it, it ends no line; write it as \r"),
        _ => {
            stray().with_hint(r"only printable ASCII fits; write other bytes in octal, as in \351")
        }
    }
}

fn bad_escape(text: &[u8], backslash: usize) -> LexError {
    let rest = &text[backslash + 1..];
    let digits = rest.iter().take(3).take_while(|byte| byte.is_ascii_digit()).count();
    let (len, hint) = match digits {
        0 => (
            characters(rest).next().map_or(0, <[u8]>::len),
            r#"the escapes are \t \n \f \r \" \\ and a backslash with three octal digits"#,
        ),
        _ => (digits, r"an octal escape has exactly three digits from 0 to 7, as in \007"),
    };
    let escape = backslash..backslash + 1 + len;
    let message = format!("illegal escape {} in a string", harmless(&text[escape.clone()]));
    LexError::new("illegal-escape", message, escape).with_hint(hint)
}
