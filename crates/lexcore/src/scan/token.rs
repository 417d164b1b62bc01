//! The token that every lexer yields.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use bstr::ByteSlice;

use super::character::{character_len, character_start};
use super::error::LexError;
use super::kinds::Declared;
use super::place::{Columns, Layout, Place};

/// What a language knows about its tokens once they are scanned. All of it is worked out from the
/// text on demand, so that a listing pays only for what it prints.
pub trait TokenKind: Declared + Eq + Hash + fmt::Debug {
    /// The course's name for this kind.
    fn name(self) -> &'static str {
        Self::VOCABULARY[self.index()].1
    }

    /// What the language derives from a token's text, if anything.
    fn value(_token: Token<'_, Self>) -> Option<Cow<'_, [u8]>> {
        None
    }

    /// The content of a token that has no errors, if it is a string or character literal.
    fn decoded(_token: Token<'_, Self>) -> Option<Cow<'_, [u8]>> {
        None
    }

    /// Whether anything is wrong with a token. It is asked of every one, so it must be quick.
    fn is_error(token: Token<Self>) -> bool;

    /// What is wrong with a token.
    fn errors(token: Token<Self>) -> Vec<LexError>;
}

/// A piece of the input with its kind and place. It borrows its text, and is cheap to copy.
///
/// Two tokens are equal if they have the same kind, text, place, span and meaning. What else their
/// sources hold does not matter.
#[derive(Clone, Copy)]
pub struct Token<'a, K> {
    pub(crate) kind: K,
    /// Whether the language's optional extensions were on, since they may give a text a new meaning.
    pub(crate) extended: bool,
    pub(crate) layout: Layout,
    pub(crate) place: Place,
    /// The input around the token: room for fixed-width copies, and context for reports.
    pub(crate) window: &'a [u8],
    pub(crate) window_offset: u64,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl<'a, K: Copy> Token<'a, K> {
    /// Which token this is.
    #[inline]
    pub fn kind(&self) -> K {
        self.kind
    }

    /// The token exactly as it stands in the input.
    #[inline]
    pub fn text(&self) -> &'a [u8] {
        &self.window[self.start..self.end]
    }

    /// The text, unless it is not UTF-8.
    #[inline]
    pub fn to_str(&self) -> Option<&'a str> {
        str::from_utf8(self.text()).ok()
    }

    /// The text as a string, with U+FFFD for what is not UTF-8. It is borrowed if all of it is.
    #[inline]
    pub fn to_str_lossy(&self) -> Cow<'a, str> {
        self.text().to_str_lossy()
    }

    /// The line and column at which the token begins.
    #[inline]
    pub fn place(&self) -> Place {
        self.place
    }

    /// The line and column just after the token: `1:4` for an `end` that begins at `1:1`.
    pub fn end_place(&self) -> Place {
        // Where each byte of a character is a token, only the last one completes a column.
        if self.layout.columns == Columns::Characters && self.widened().end > self.end {
            return self.place;
        }
        self.layout.place_after(self.place, self.text())
    }

    /// The byte offsets of the token in the input.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.window_offset + self.start as u64..self.window_offset + self.end as u64
    }

    /// The same offsets as [`span`](Self::span), to slice the lexer's source with.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        let span = self.span();
        span.start as usize..span.end as usize
    }

    #[doc(hidden)]
    pub fn is_extended(&self) -> bool {
        self.extended
    }

    /// Some languages make a token of each byte of a stray character. Such a token grows to the
    /// whole character, so that an error can name it.
    #[doc(hidden)]
    pub fn widened(self) -> Self {
        let [0x80..=0xFF] = self.text() else { return self };
        let start = character_start(self.window, self.start);
        Self { start, end: start + character_len(&self.window[start..]), ..self }
    }

    /// A copy to pass to a function that is rarely called and not inlined. Such a function reads
    /// its token from memory, so the compiler would store every token there, just in case.
    /// `black_box` makes it store only this copy, which makes a run up to 4% faster.
    #[doc(hidden)]
    #[inline(always)]
    pub fn copy_for_rare_call(self) -> Self {
        std::hint::black_box(self)
    }

    /// The token without its kind, for code that is compiled once for all languages.
    pub(crate) fn erased(self) -> Token<'a, ()> {
        let Self { extended, layout, place, window, window_offset, start, end, .. } = self;
        Token { kind: (), extended, layout, place, window, window_offset, start, end }
    }

    /// Whether the token reaches the end of the input, as an unclosed string may.
    #[doc(hidden)]
    pub fn met_end_of_input(&self) -> bool {
        self.end == self.window.len()
    }
}

impl<'a, K: TokenKind> Token<'a, K> {
    /// The course's name for the token's kind, as `--format json` prints it.
    pub fn name(&self) -> &'static str {
        self.kind.name()
    }

    /// What the language derives from the text, such as a string without its quotes or a repaired
    /// number. It is `None` where that is the same as the text.
    #[inline]
    pub fn value(&self) -> Option<Cow<'a, [u8]>> {
        K::value(*self).filter(|value| **value != *self.text())
    }

    /// The content of a well-formed string or character literal, with no quotes and its escapes
    /// undone. It is `None` for any other token. A character's number gives that byte, or its
    /// UTF-8 if it is over 255.
    pub fn decoded(&self) -> Option<Cow<'a, [u8]>> {
        if self.is_error() { None } else { K::decoded(*self) }
    }

    /// Whether the token has [`errors`](Self::errors). This is quick, and allocates nothing.
    #[inline]
    pub fn is_error(&self) -> bool {
        K::is_error(*self)
    }

    /// What is wrong with the token. Empty for a good one.
    pub fn errors(&self) -> Vec<LexError> {
        let mut errors = K::errors(self.widened());
        debug_assert_eq!(errors.is_empty(), !self.is_error());
        errors
            .iter_mut()
            .for_each(|error| error.culprit.end = error.culprit.end.min(self.text().len()));
        errors
    }
}

impl<K: TokenKind> fmt::Debug for Token<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {:?} at {}", self.kind, self.text().as_bstr(), self.place)
    }
}

/// The text, with U+FFFD for what is not UTF-8. That of the end of input is empty.
impl<K: TokenKind> fmt::Display for Token<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_str_lossy())
    }
}

impl<K: TokenKind> PartialEq for Token<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.place, self.span()) == (other.kind, other.place, other.span())
            && self.text() == other.text()
            && (self.extended == other.extended || self.decoded() == other.decoded())
    }
}

impl<K: TokenKind> Eq for Token<'_, K> {}

impl<K: TokenKind> Hash for Token<'_, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind, self.place, self.span(), self.text()).hash(state);
    }
}
