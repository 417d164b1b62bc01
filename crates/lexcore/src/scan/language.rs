//! What a language has to supply, and the iterator that runs it.

use std::fmt;
use std::ops::Range;

use super::byte_set::ByteSet;
use super::cursor::Cursor;
use super::place::{Layout, Place};
use super::token::{Token, TokenKind};

/// The lexical rules of one language. A lexer keeps no state from one token to the next.
pub trait Language: Copy + Send {
    type Kind: TokenKind;

    const LAYOUT: Layout;
    /// What is skipped between tokens. It must have space and tab, and may have control bytes.
    const WHITE_SPACE: ByteSet;
    /// The empty token that ends every input, if the language has one.
    const EOF: Option<Self::Kind>;

    /// Consumes one token, or one thing that makes no token, such as a comment. `first` is the
    /// byte under the cursor, and is not white space.
    fn scan(self, first: u8, cursor: &mut Cursor) -> Option<Self::Kind>;

    /// Whether optional extensions are on. Each token remembers it.
    fn is_extended(self) -> bool {
        false
    }

    /// A warning for a file that is not plain text, but in a format of the language's own tools.
    /// `head` is the start of the file.
    fn format_warning(_head: &[u8]) -> Option<&'static str> {
        None
    }

    /// The token that is `window[range]`. The window begins at `window_offset` in the input.
    #[inline(always)]
    fn token(
        self,
        kind: Self::Kind,
        place: Place,
        window: &[u8],
        window_offset: u64,
        range: Range<usize>,
    ) -> Token<'_, Self::Kind> {
        let (extended, layout) = (self.is_extended(), Self::LAYOUT);
        let Range { start, end } = range;
        Token { kind, extended, layout, place, window, window_offset, start, end }
    }
}

/// The tokens of a whole input that is in memory.
#[derive(Clone)]
pub struct Tokens<'a, L: Language> {
    language: L,
    source: &'a [u8],
    cursor: Cursor<'a>,
    eof: Option<L::Kind>,
}

impl<'a, L: Language> Tokens<'a, L> {
    pub fn new(language: L, source: &'a [u8]) -> Self {
        const { L::WHITE_SPACE.check_as_white_space() };
        let cursor = Cursor::new(L::LAYOUT, source, 0, Place::START);
        Self { language, source, cursor, eof: L::EOF }
    }

    pub fn place(&self) -> Place {
        self.cursor.place()
    }

    pub fn remainder(&self) -> &'a [u8] {
        &self.source[self.cursor.offset()..]
    }
}

impl<'a, L: Language> Iterator for Tokens<'a, L> {
    type Item = Token<'a, L::Kind>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let first = self.cursor.begin_token(&L::WHITE_SPACE);
            let (start, place) = (self.cursor.offset(), self.cursor.place());
            let kind = match first {
                Some(first) => {
                    let kind = self.language.scan(first, &mut self.cursor);
                    self.cursor.check_that_it_moved();
                    kind
                }
                None => Some(self.eof.take()?),
            };
            if let Some(kind) = kind {
                return Some(self.language.token(
                    kind,
                    place,
                    self.source,
                    0,
                    start..self.cursor.offset(),
                ));
            }
        }
    }
}

/// Each language's `Lexer` prints this for `{:?}`. The source is left out, since it may be long.
impl<L: Language> fmt::Debug for Tokens<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (offset, len) = (self.cursor.offset(), self.source.len());
        write!(f, "at {}, after {offset} of {len} bytes", self.cursor.place())
    }
}
