//! `--tester`: the listing of the course's test driver, `lexeme: <LEXEME> KIND`.

use lexcore::toolkit::{Label, Labels, Line, Origin, Output, Printer, Refusal, characters};

use super::error_lines::{ErrorLines, Wording};
use crate::kind::{Kind, Token};
use crate::lexeme::{Lexeme, is_its_own_lexeme};

const PADDING: &[u8] = &[b' '; 20];

#[derive(Clone)]
pub struct Tester {
    descriptions: Labels<32>,
    error_lines: ErrorLines,
}

impl Tester {
    pub fn new() -> Self {
        Self {
            descriptions: Labels::new(description),
            error_lines: ErrorLines::new(Wording::Tester),
        }
    }
}

fn description(kind: Kind) -> Label<32> {
    use Kind::*;
    let name = kind.name().trim_start_matches("T_");
    match kind {
        Id => Label::new(&["identifier"]),
        IntLiteral => Label::new(&["integer literal"]),
        RealLiteral => Label::new(&["real literal"]),
        StrLiteral => Label::new(&["string literal"]),
        CharLiteral => Label::new(&["character literal"]),
        Boolean | Char | False | Integer | New | Real | True => Label::new(&["predef id: ", name]),
        _ if kind.is_keyword() => Label::new(&["keyword: ", name]),
        _ => Label::new(&["punctuation: ", name]),
    }
}

impl Printer<Kind> for Tester {
    fn begin(&mut self, origin: &Origin, _: &mut Output) {
        self.error_lines.begin(origin);
    }

    fn token(&mut self, token: Token, out: &mut Output) {
        let line = &mut Line::on(out);
        let lexeme = if is_its_own_lexeme(token) {
            token.text().into()
        } else {
            let lexeme = Lexeme::of(token.kind(), token.text());
            self.error_lines.print_faults(token, &lexeme, line);
            if token.kind() == Kind::Eof || token.kind().is_only_an_error() {
                return;
            }
            lexeme.joined()
        };
        let width = if lexeme.is_ascii() { lexeme.len() } else { characters(&lexeme).count() };
        line.fixed(b"lexeme: <");
        line.bytes(&lexeme);
        line.bytes(PADDING.get(width..).unwrap_or_default());
        line.fixed(b"> ");
        line.label(self.descriptions.of(token.kind()));
        line.byte(b'\n');
    }

    fn operand(&mut self, token: Token, refusal: Option<&Refusal>, out: &mut Output) {
        let line = &mut Line::on(out);
        self.error_lines.print_faults(token, &Lexeme::of(token.kind(), token.text()), line);
        if let Some(refusal) = refusal {
            self.error_lines.print(token.place().line, &[&refusal.words], line);
        }
    }

    fn unreadable(&mut self, origin: &Origin, out: &mut Output) {
        self.error_lines.begin(origin);
        self.error_lines.print(
            0,
            &[b"cannot open file \"", origin.name(), b"\""],
            &mut Line::on(out),
        );
    }
}
