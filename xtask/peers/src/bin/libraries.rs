//! `libraries PROGRAM ours|logos FILE` takes the kind, text and place of each token, as a parser
//! would. It prints a digest of them, and how many nanoseconds that took once the file was read.

// Each program has its own copy of the rules, so that logos is inlined as it is for its users.
// What the rules give a listing to print is not read here.
#[allow(dead_code)]
#[path = "../../rules"]
mod rules {
    pub mod datalog_scan;
    pub mod floyd_lex;
    pub mod luca_lex;
    pub mod oberon_lex;
    pub mod spike1;
}

use std::hint::black_box;
use std::mem::discriminant;
use std::time::Instant;

use lexcore::toolkit::TokenKind;
use logos::Logos;

#[derive(Debug, Default)]
struct Digest {
    tokens: u64,
    sum: u64,
}

impl Digest {
    #[inline(always)]
    fn add<K>(&mut self, kind: &K, text: &[u8], line: u64, column: u64) {
        black_box(discriminant(kind));
        self.tokens += 1;
        self.sum += line + column + text.len() as u64 + text.first().map_or(0, |&byte| byte.into());
    }
}

#[inline(always)]
fn by_ours<'a, K: TokenKind>(lexer: impl Iterator<Item = lexcore::Token<'a, K>>) -> Digest {
    let mut digest = Digest::default();
    for token in lexer {
        digest.add(&token.kind(), token.text(), token.place().line, token.place().column);
    }
    digest
}

/// What a match of logos is. It knows nothing of lines, so they are counted around it.
enum Match {
    Token,
    TokenOfLines,
    /// The same, and its last line may have characters of several bytes.
    TokenOfAnyText,
    /// Oberon's `1..`.
    IntAndDotDot,
    SkippedLines,
    /// A line end, and the indent after it.
    SkippedNewline,
    NewlineToken,
}

#[inline(always)]
fn by_logos<'a, T>(source: &'a [u8], has_eof: bool, classify: impl Fn(&T) -> Match) -> Digest
where
    T: Logos<'a, Source = [u8], Extras = ()>,
{
    let (mut digest, mut line, mut line_start) = (Digest::default(), 1, 0);
    let mut lexer = T::lexer(source);
    while let Some(token) = lexer.next() {
        let Ok(token) = token else { continue };
        let (start, text) = (lexer.span().start, lexer.slice());
        let found = classify(&token);
        let column = (start - line_start + 1) as u64;
        match found {
            Match::Token | Match::TokenOfLines | Match::TokenOfAnyText => {
                digest.add(&token, text, line, column)
            }
            Match::IntAndDotDot => {
                let (digits, periods) = text.split_at(text.len() - 2);
                digest.add(&token, digits, line, column);
                digest.add(&token, periods, line, column + digits.len() as u64);
            }
            Match::NewlineToken => digest.add(&token, b"\n", line, column),
            Match::SkippedLines | Match::SkippedNewline => {}
        }
        match found {
            Match::Token | Match::IntAndDotDot => {}
            Match::TokenOfAnyText => {
                for (at, &byte) in text.iter().enumerate() {
                    match byte {
                        b'\n' => (line, line_start) = (line + 1, start + at + 1),
                        // A later byte of a UTF-8 character takes no column.
                        0x80..0xC0 => line_start += 1,
                        _ => {}
                    }
                }
            }
            Match::SkippedNewline | Match::NewlineToken => {
                (line, line_start) = (line + 1, start + 1)
            }
            Match::TokenOfLines | Match::SkippedLines => {
                for at in memchr::memchr_iter(b'\n', text) {
                    (line, line_start) = (line + 1, start + at + 1);
                }
            }
        }
    }
    if has_eof {
        digest.add(&(), b"", line, (source.len() - line_start + 1) as u64);
    }
    digest
}

fn contestant(program: &str, name: &str) -> fn(&[u8]) -> Digest {
    match (program, name) {
        ("spike1", "ours") => |source| by_ours(spike1::Lexer::new(source)),
        ("floyd_lex", "ours") => |source| by_ours(floyd_lex::Lexer::new(source)),
        ("datalog_scan", "ours") => |source| by_ours(datalog_scan::Lexer::new(source)),
        ("luca_lex", "ours") => |source| by_ours(luca_lex::Lexer::new(source)),
        ("oberon_lex", "ours") => |source| by_ours(oberon_lex::Lexer::new(source)),
        ("spike1", "logos") => |source| {
            use rules::spike1::Token;
            by_logos(source, true, |token| match token {
                Token::Newline => Match::SkippedNewline,
                _ => Match::Token,
            })
        },
        ("floyd_lex", "logos") => |source| {
            use rules::floyd_lex::Token;
            by_logos(source, false, |token| match token {
                Token::Newline => Match::NewlineToken,
                Token::Continuation => Match::SkippedLines,
                _ => Match::Token,
            })
        },
        ("datalog_scan", "logos") => |source| {
            use rules::datalog_scan::Token;
            by_logos(source, true, |token| match token {
                Token::Newline => Match::SkippedNewline,
                Token::BlockComment => Match::TokenOfLines,
                Token::RareString => Match::TokenOfAnyText,
                _ => Match::Token,
            })
        },
        ("luca_lex", "logos") => |source| {
            use rules::luca_lex::Token;
            by_logos(source, true, |token| match token {
                Token::Newline => Match::SkippedNewline,
                Token::Comment => Match::SkippedLines,
                _ => Match::Token,
            })
        },
        ("oberon_lex", "logos") => |source| {
            use rules::oberon_lex::Token;
            by_logos(source, true, |token| match token {
                Token::IntAndDotDot => Match::IntAndDotDot,
                Token::Newline => Match::SkippedNewline,
                Token::Comment => Match::SkippedLines,
                _ => Match::Token,
            })
        },
        _ => panic!("there is no {name} for {program}"),
    }
}

fn main() {
    let args: Vec<_> = std::env::args().skip(1).collect();
    let [program, name, file] = &args[..] else {
        panic!("the arguments are PROGRAM ours|logos FILE")
    };
    let source = std::fs::read(file).expect("the file can be read");
    let began = Instant::now();
    let Digest { tokens, sum } = black_box(contestant(program, name))(&source);
    println!("{tokens} {sum} {}", began.elapsed().as_nanos());
}
