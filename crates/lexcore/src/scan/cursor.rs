//! The few methods that every lexer is written with: peek, eat, bump and so on.
//!
//! ```text
//!   bytes:  . . . . w h i l e   ( x
//!                   ^     ^         ^
//!                 start   at       the end of the slice
//! ```
//!
//! The slice may be only a part of the input. If a lexer looks past its end, the cursor notes that
//! it *ran out*, and the driver scans that token again once more input has arrived. So a lexer can
//! treat the end of its slice as the end of the input.
//!
//! Every function that takes a cursor, here and in each `lexer.rs`, is `#[inline(always)]`, so that
//! the cursor stays in registers. One real call would force it into memory for the whole loop.
//! Without the attribute, the programs run 14 to 26% more instructions.

use std::hint::select_unpredictable;

use super::byte_set::{BLOCK, Block, ByteSet, unusual_in};
use super::character::{character_len, count_characters, ends_character, is_cut_character};
use super::place::{Columns, Layout, LineEnds, Locator, Place};

const BLANK: ByteSet = ByteSet::new(b" \t");
const CR_OR_LF: ByteSet = ByteSet::new(b"\r\n");

/// A position in a slice of the input, and the token that is being scanned there.
#[derive(Clone)]
pub struct Cursor<'a> {
    bytes: &'a [u8],
    start: usize,
    at: usize,
    locator: Locator,
    ran_out: bool,
}

impl<'a> Cursor<'a> {
    /// A cursor on `bytes[at]`, which is at `place`.
    #[inline(always)]
    pub fn new(layout: Layout, bytes: &'a [u8], at: usize, place: Place) -> Self {
        Self { bytes, start: at, at, locator: Locator::new(layout, place, at), ran_out: false }
    }

    /// A cursor for going over a token's text again, to find what is wrong with it.
    pub fn on(text: &'a [u8]) -> Self {
        let layout = Layout { line_ends: LineEnds::Lf, columns: Columns::Bytes };
        Self::new(layout, text, 0, Place::START)
    }

    /// The next byte.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        self.peek_at(0)
    }

    /// The byte that lies `ahead` bytes after the next.
    #[inline(always)]
    pub fn peek_at(&mut self, ahead: usize) -> Option<u8> {
        match self.bytes.get(self.at + ahead) {
            Some(&byte) => Some(byte),
            None => {
                rarely();
                self.ran_out = true;
                None
            }
        }
    }

    /// Whether `expected` comes next. It looks no further than the first difference.
    #[inline(always)]
    pub fn sees(&mut self, expected: &[u8]) -> bool {
        for (ahead, &byte) in expected.iter().enumerate() {
            if self.peek_at(ahead) != Some(byte) {
                return false;
            }
        }
        true
    }

    /// Whether the byte that lies `ahead` bytes after the next is in `set`.
    #[inline(always)]
    pub fn sees_at(&mut self, ahead: usize, set: &ByteSet) -> bool {
        self.peek_at(ahead).is_some_and(|byte| set.contains(byte))
    }

    /// Consumes `count` bytes that are known to be ASCII, with no line end among them.
    #[inline(always)]
    pub fn advance(&mut self, count: usize) {
        debug_assert!(self.bytes[self.at..][..count].iter().all(|&byte| is_plain(byte)));
        self.at += count;
    }

    /// Gives back the last byte consumed, which is known to be ASCII and no line end.
    #[inline(always)]
    pub fn give_back(&mut self) {
        debug_assert!(self.token_len() > 1 && is_plain(self.bytes[self.at - 1]));
        self.at -= 1;
    }

    /// Consumes any one byte, even a part of a multi-byte character.
    #[inline(always)]
    pub fn bump_byte(&mut self) {
        if self.peek().is_some_and(|byte| !byte.is_ascii()) {
            self.note_cut_character();
            self.pass_characters(1, usize::from(ends_character(self.bytes, self.at)));
        } else {
            self.bump();
        }
    }

    /// Consumes any one character.
    #[inline(always)]
    pub fn bump(&mut self) {
        match self.peek() {
            Some(b' '..=0x7F) => self.at += 1,
            Some(..b' ') => self.pass_byte(),
            Some(0x80..) => {
                rarely();
                self.note_cut_character();
                self.pass_characters(character_len(&self.bytes[self.at..]), 1);
            }
            None => {}
        }
    }

    /// Consumes `expected`, ASCII with no line end, if it comes next.
    #[inline(always)]
    pub fn eat(&mut self, expected: &[u8]) -> bool {
        let found = self.sees(expected);
        if found {
            self.advance(expected.len());
        }
        found
    }

    /// Consumes a run of bytes from `set`, which holds no line end.
    #[inline(always)]
    pub fn eat_while(&mut self, set: &ByteSet) {
        if let Some(block) = block_at(self.bytes, self.at) {
            let run = (!set.members_in(block)).trailing_zeros() as usize;
            self.advance(run);
            if run < BLOCK {
                return;
            }
        }
        rarely();
        while self.sees_at(0, set) {
            self.advance(1);
        }
    }

    /// Consumes any text up to a byte from `stops`, and returns that byte unconsumed.
    #[inline(always)]
    pub fn eat_until(&mut self, stops: &ByteSet) -> Option<u8> {
        loop {
            while let Some(block) = block_at(self.bytes, self.at) {
                let notable = stops.members_in(block) | unusual_in(block);
                if notable != 0 {
                    self.advance(notable.trailing_zeros() as usize);
                    break;
                }
                self.advance(BLOCK);
            }
            match self.peek()? {
                byte if stops.contains(byte) => return Some(byte),
                ..0x80 => self.pass_byte(),
                0x80.. => {
                    let run = non_ascii_run(&self.bytes[self.at..]);
                    self.pass_characters(run.len(), count_characters(run));
                }
            }
        }
    }

    /// Consumes any text up to an LF or a CRLF. A lone CR is part of the text.
    #[inline(always)]
    pub fn eat_until_newline(&mut self) {
        while self.eat_until(&CR_OR_LF) == Some(b'\r') && !self.sees(b"\r\n") {
            self.bump();
        }
    }

    /// How many bytes of the current token have been consumed.
    #[inline(always)]
    pub fn token_len(&self) -> usize {
        self.at - self.start
    }

    /// A lexer that consumes nothing would loop forever. A debug build says so instead.
    #[inline(always)]
    pub(crate) fn check_that_it_moved(&self) {
        debug_assert!(self.at > self.start, "the lexer consumed nothing at {}", self.place());
    }

    /// Skips `white_space` and begins a token. Returns its first byte, which is not yet consumed.
    #[inline(always)]
    pub fn begin_token(&mut self, white_space: &ByteSet) -> Option<u8> {
        let mut next = self.peek_after_space();
        loop {
            self.start = self.at;
            let byte = next?;
            if byte > b' ' || !white_space.contains(byte) {
                return Some(byte);
            }
            self.pass_byte();
            if let Some(block) = block_at(self.bytes, self.at) {
                self.at += (!BLANK.members_in(block)).trailing_zeros() as usize;
            }
            next = self.peek();
        }
    }

    /// Like [`peek`](Self::peek), but it may first skip one space. A processor cannot predict
    /// whether a space comes next, so both bytes are read and one is picked with no branch.
    #[inline(always)]
    fn peek_after_space(&mut self) -> Option<u8> {
        let next = self.peek()?;
        let Some(&after_next) = self.bytes.get(self.at + 1) else {
            rarely();
            return Some(next);
        };
        self.at += usize::from(next == b' ');
        Some(select_unpredictable(next == b' ', after_next, next))
    }

    /// The 16 bytes from the start of the current token on, with zeros past the end of the slice.
    #[inline(always)]
    pub(crate) fn token_block(&self) -> Block {
        match block_at(self.bytes, self.start) {
            Some(block) => block,
            None => *padded(&self.bytes[self.start..], &mut [0; BLOCK]),
        }
    }

    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.at
    }

    #[inline(always)]
    pub fn place(&self) -> Place {
        self.locator.place(self.at)
    }

    /// Whether the lexer has looked past the end of the slice.
    #[inline(always)]
    pub fn ran_out(&self) -> bool {
        self.ran_out
    }

    /// A slice that ends in the middle of a UTF-8 character has run out too.
    #[inline(always)]
    fn note_cut_character(&mut self) {
        if is_cut_character(&self.bytes[self.at..]) {
            self.ran_out = true;
        }
    }

    #[inline(always)]
    fn pass_byte(&mut self) {
        self.locator.pass_byte(self.bytes, self.at);
        self.at += 1;
    }

    #[inline(always)]
    fn pass_characters(&mut self, len: usize, count: usize) {
        self.locator.pass_characters(len, count);
        self.at += len;
    }
}

#[cold]
fn non_ascii_run(bytes: &[u8]) -> &[u8] {
    bytes.split(u8::is_ascii).next().unwrap_or(bytes)
}

#[inline(always)]
fn block_at(bytes: &[u8], at: usize) -> Option<Block> {
    bytes.get(at..at + BLOCK)?.first_chunk().copied()
}

#[cold]
fn padded<'a>(tail: &[u8], block: &'a mut Block) -> &'a Block {
    block[..tail.len()].copy_from_slice(tail);
    block
}

#[inline]
fn is_plain(byte: u8) -> bool {
    byte.is_ascii() && byte != b'\n' && byte != b'\r'
}

/// Tells the compiler that the branch which calls this is rare, so that it favours the others.
#[cold]
#[inline(always)]
pub fn rarely() {}
