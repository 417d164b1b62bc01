//! A recursive-descent parser for Datalog facts, to show how a parser gets its tokens.
//!
//! ```text
//! facts := FACTS COLON fact* (RULES anything | EOF)
//! fact  := ID LEFT_PAREN STRING (COMMA STRING)* RIGHT_PAREN PERIOD
//! ```
//!
//! Try `echo "Facts: capital('Norway','Oslo')." | cargo run --example facts`.

use std::io::Read;
use std::process::ExitCode;

use datalog_scan::{Kind, Lexer, Place, Token};

const FILE: &str = "<stdin>";

#[derive(Debug, PartialEq)]
struct Fact {
    name: String,
    arguments: Vec<String>,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    next: Token<'a>,
    /// Where the last consumed token ends.
    end_of_last: Place,
}

impl<'a> Parser<'a> {
    fn new(source: &'a [u8]) -> Self {
        let mut lexer = Lexer::new(source);
        let end_of_last = lexer.place();
        let next = skip_comments(&mut lexer).expect("there is always an EOF token");
        Self { lexer, next, end_of_last }
    }

    /// Parses as far as the facts go, and returns them with the source that follows.
    fn facts(&mut self) -> Result<(Vec<Fact>, &'a [u8]), String> {
        self.expect(Kind::Facts)?;
        self.expect(Kind::Colon)?;
        let mut facts = Vec::new();
        while !matches!(self.next.kind(), Kind::Rules | Kind::Eof) {
            facts.push(self.fact()?);
        }
        Ok((facts, self.lexer.remainder()))
    }

    fn fact(&mut self) -> Result<Fact, String> {
        let name = self.expect(Kind::Id)?.to_str_lossy().into_owned();
        self.expect(Kind::LeftParen)?;
        let mut arguments = vec![self.string()?];
        while self.next.kind() == Kind::Comma {
            self.expect(Kind::Comma)?;
            arguments.push(self.string()?);
        }
        self.expect(Kind::RightParen)?;
        self.expect(Kind::Period)?;
        Ok(Fact { name, arguments })
    }

    /// Consumes a string, and returns its content.
    fn string(&mut self) -> Result<String, String> {
        let content = self.expect(Kind::String)?.decoded().unwrap_or_default();
        Ok(String::from_utf8_lossy(&content).into_owned())
    }

    /// Consumes a token of the given kind.
    fn expect(&mut self, kind: Kind) -> Result<Token<'a>, String> {
        let token = self.next;
        if token.kind() != kind {
            return Err(self.complaint(kind));
        }
        self.end_of_last = token.end_place();
        self.next = skip_comments(&mut self.lexer).unwrap_or(token);
        Ok(token)
    }

    fn complaint(&self, expected: Kind) -> String {
        let token = self.next;
        if let Some(error) = token.errors().first() {
            return token.report(FILE, error);
        }
        let expected = match expected.spelling() {
            Some(spelling) => format!("`{spelling}`"),
            None => expected.name().into(),
        };
        match token.kind() {
            // Comments and blank lines may put EOF far below the place where something is missing.
            Kind::Eof => format!("{FILE}:{}: expected {expected}", self.end_of_last),
            kind if kind.is_keyword() => {
                token.report(FILE, format!("expected {expected}, found the keyword `{token}`"))
            }
            _ => token.report(FILE, format!("expected {expected}")),
        }
    }
}

fn skip_comments<'a>(lexer: &mut Lexer<'a>) -> Option<Token<'a>> {
    lexer.find(|token| token.kind() != Kind::Comment)
}

fn main() -> ExitCode {
    let mut source = Vec::new();
    let read = std::io::stdin().read_to_end(&mut source).map_err(|error| error.to_string());
    match read.and_then(|_| Parser::new(&source).facts()) {
        Ok((facts, rest)) => {
            for Fact { name, arguments } in facts {
                println!("{name}: {arguments:?}");
            }
            if !rest.is_empty() {
                println!("{} bytes after `Rules` were not parsed", rest.len());
            }
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parses_facts_among_comments() {
        let facts = Parser::new(b"Facts: # one\nedge('a', #| to |# 'b''s'). Rules: x").facts();
        let arguments = vec!["a".into(), "b's".into()];
        assert_eq!(facts, Ok((vec![Fact { name: "edge".into(), arguments }], &b": x"[..])));
    }

    #[test]
    fn says_where_it_stopped() {
        let error = |source: &str| Parser::new(source.as_bytes()).facts().unwrap_err();
        assert_eq!(error("Facts:\nedge('a' # end\n\n"), "<stdin>:2:9: expected `)`");
        assert!(error("Facts: edge('a").starts_with("error: unterminated string\n"));
        let report = [
            "error: expected ID, found the keyword `Queries`",
            " --> <stdin>:1:8",
            "  |",
            "1 | Facts: Queries('a').",
            "  |        ^^^^^^^",
        ];
        assert_eq!(error("Facts: Queries('a')."), report.join("\n"));
    }
}
