//! A recursive-descent parser for Datalog facts, to show how a parser gets its tokens.
//!
//! ```text
//! facts := FACTS COLON fact* EOF
//! fact  := ID LEFT_PAREN STRING (COMMA STRING)* RIGHT_PAREN PERIOD
//! ```
//!
//! Try `echo "Facts: capital('Norway','Oslo')." | cargo run --example facts`.

use std::io::Read;
use std::process::ExitCode;

use datalog_scan::{Kind, Lexer, Token};

#[derive(Debug, PartialEq)]
struct Fact {
    name: String,
    arguments: Vec<String>,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    next: Token<'a>,
}

impl<'a> Parser<'a> {
    fn new(source: &'a [u8]) -> Self {
        let mut lexer = Lexer::new(source);
        let next = skip_comments(&mut lexer).expect("there is always an EOF token");
        Self { lexer, next }
    }

    fn facts(&mut self) -> Result<Vec<Fact>, String> {
        self.expect(Kind::Facts)?;
        self.expect(Kind::Colon)?;
        let mut facts = Vec::new();
        while self.next.kind() != Kind::Eof {
            facts.push(self.fact()?);
        }
        Ok(facts)
    }

    fn fact(&mut self) -> Result<Fact, String> {
        let name = self.expect(Kind::Id)?;
        self.expect(Kind::LeftParen)?;
        let mut arguments = vec![self.expect(Kind::String)?];
        while self.next.kind() == Kind::Comma {
            self.expect(Kind::Comma)?;
            arguments.push(self.expect(Kind::String)?);
        }
        self.expect(Kind::RightParen)?;
        self.expect(Kind::Period)?;
        Ok(Fact { name, arguments })
    }

    /// Consumes a token of the given kind, and returns its text, or the content of a string.
    fn expect(&mut self, kind: Kind) -> Result<String, String> {
        let token = self.next;
        if let Some(error) = token.errors().first() {
            return Err(format!("{}: {error}", token.place()));
        }
        if token.kind() != kind {
            return Err(format!("{}: expected {kind:?}, found {:?}", token.place(), token.kind()));
        }
        self.next = skip_comments(&mut self.lexer).unwrap_or(token);
        Ok(String::from_utf8_lossy(&token.decoded().unwrap_or(token.text().into())).into_owned())
    }
}

fn skip_comments<'a>(lexer: &mut Lexer<'a>) -> Option<Token<'a>> {
    lexer.find(|token| token.kind() != Kind::Comment)
}

fn main() -> ExitCode {
    let mut source = Vec::new();
    let read = std::io::stdin().read_to_end(&mut source).map_err(|error| error.to_string());
    match read.and_then(|_| Parser::new(&source).facts()) {
        Ok(facts) => {
            for Fact { name, arguments } in facts {
                println!("{name}: {arguments:?}");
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
        let facts = Parser::new(b"Facts: # one\nedge('a', #| to |# 'b''s').").facts();
        let arguments = vec!["a".into(), "b's".into()];
        assert_eq!(facts, Ok(vec![Fact { name: "edge".into(), arguments }]));
    }

    #[test]
    fn says_where_it_stopped() {
        let error = |source: &str| Parser::new(source.as_bytes()).facts().unwrap_err();
        assert_eq!(error("Facts:\nedge('a'"), "2:9: expected RightParen, found Eof");
        assert_eq!(error("Facts: edge('a"), "1:13: unterminated string");
    }
}
