//! An input as our lexer sees it, cut into lexemes: its tokens, and what is skipped between them.

use std::ops::Range;

use bstr::ByteSlice;
use lexcore::toolkit::{TokenKind, Vocabulary};
use lexcore::{LexError, Place, Token};

/// The kind of a lexeme that is one byte of white space, or a CRLF.
pub const BLANK: &str = "(blank)";
/// The kind of any other lexeme that makes no token, such as a comment.
pub const SKIPPED: &str = "(skipped)";

/// A token of any language.
#[derive(Clone, Debug)]
pub struct AnyToken<'a> {
    /// The course's name for its kind.
    pub kind: &'static str,
    pub text: &'a [u8],
    pub span: Range<usize>,
    pub place: Place,
    pub errors: Vec<LexError>,
}

impl<'a> AnyToken<'a> {
    pub fn of<K: TokenKind>(token: Token<'a, K>) -> Self {
        Self {
            kind: token.name(),
            text: token.text(),
            span: token.span().start as usize..token.span().end as usize,
            place: token.place(),
            errors: token.errors(),
        }
    }
}

/// The keywords and operators.
pub fn spellings<K>(vocabulary: &Vocabulary<K>) -> Vec<&'static str> {
    vocabulary.iter().map(|entry| entry.2).filter(|spelling| !spelling.is_empty()).collect()
}

/// What a rule is asked about.
#[derive(Clone, Copy)]
pub struct Lexeme<'a> {
    pub kind: &'static str,
    pub text: &'a [u8],
    /// How many lexical errors it has.
    pub errors: usize,
    /// The input on either side of it.
    pub before: &'a [u8],
    pub after: &'a [u8],
    /// The kind of the last token before it, or nothing.
    pub previous: &'static str,
    pub spellings: &'a [&'static str],
}

impl Lexeme<'_> {
    pub fn is(&self, kind: &str) -> bool {
        self.kind == kind
    }

    pub fn is_token(&self) -> bool {
        !self.is(BLANK) && !self.is(SKIPPED)
    }

    /// Whether it is a space or a newline, which probes use only to separate tokens.
    pub fn is_filler(&self) -> bool {
        matches!(self.text, b" " | b"\n")
    }

    pub fn skips(&self, opener: &str) -> bool {
        self.is(SKIPPED) && self.opens(opener)
    }

    pub fn opens(&self, opener: &str) -> bool {
        self.text.starts_with_str(opener)
    }

    pub fn holds(&self, part: impl AsRef<[u8]>) -> bool {
        self.text.contains_str(part)
    }

    /// Whether it holds a control character other than tab, LF and CR.
    pub fn holds_control(&self) -> bool {
        self.text.iter().any(|byte| byte.is_ascii_control() && !b"\t\n\r".contains(byte))
    }

    /// Whether it holds a CR that is not the first half of a CRLF.
    pub fn has_lone_cr(&self) -> bool {
        self.text.find_iter("\r").any(|at| self.text.get(at + 1) != Some(&b'\n'))
    }

    pub fn is_word(&self) -> bool {
        self.is_token() && matches!(self.text, [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..])
    }

    pub fn is_spelled(&self) -> bool {
        self.spellings.iter().any(|spelling| spelling.as_bytes() == self.text)
    }

    pub fn keywords(&self) -> impl Iterator<Item = &[u8]> {
        let spellings = self.spellings.iter().map(|spelling| spelling.as_bytes());
        spellings.filter(|spelling| spelling[0].is_ascii_alphabetic())
    }
}

/// The length of the line that `text` begins with, without its LF or CRLF.
pub fn line_len(text: &[u8]) -> usize {
    text.lines().next().map_or(0, <[u8]>::len)
}

/// The length of the closed `(* *)` comment that `text` begins with.
pub fn comment_len(text: &[u8], nests: bool) -> usize {
    let (mut len, mut depth) = (2, 1);
    while depth > 0 && len < text.len() {
        (len, depth) = match text[len..] {
            [b'*', b')', ..] => (len + 2, depth - 1),
            [b'(', b'*', ..] if nests => (len + 2, depth + 1),
            _ => (len + 1, depth),
        };
    }
    len
}
