//! Escapes any bytes for use inside a JSON string.
//!
//! `serde_json` would not replace this file: it takes only valid UTF-8, and does not escape U+0085,
//! U+2028 or U+2029. When measured, it also added 5 s of CPU to a `make` of 23 s. The tests parse
//! our output with it.

use crate::scan::byte_set::{BLOCK, Block, ByteSet, unusual_in};
use crate::scan::token::Token;

const QUOTE_OR_BACKSLASH: ByteSet = ByteSet::new(b"\"\\");

/// A quick test that the token's text needs no escape. It says no to any text of over 16 bytes.
#[inline(always)]
pub fn is_plain<K>(token: Token<K>) -> bool {
    let block = token.window.get(token.start..token.start + BLOCK).and_then(<[u8]>::first_chunk);
    block.is_some_and(|&block| token.end - token.start <= plain_len(block))
}

/// Hands `print` the escaped text, a piece at a time. What is not UTF-8 becomes U+FFFD.
pub fn escape(mut text: &[u8], print: &mut dyn FnMut(&[u8])) {
    loop {
        let plain;
        (plain, text) = text.split_at(plain_run(text));
        print(plain);
        let (character, len) = bstr::decode_utf8(text);
        match character {
            None if text.is_empty() => return,
            None => print("\u{FFFD}".as_bytes()),
            Some('"') => print(br#"\""#),
            Some('\\') => print(br"\\"),
            Some('\x08') => print(br"\b"),
            Some('\t') => print(br"\t"),
            Some('\n') => print(br"\n"),
            Some('\x0C') => print(br"\f"),
            Some('\r') => print(br"\r"),
            // JSON allows the last three raw, but many readers take them for line ends.
            Some(c @ (..' ' | '\u{85}' | '\u{2028}' | '\u{2029}')) => print(&by_number(c)),
            Some(_) => print(&text[..len]),
        }
        text = &text[len..];
    }
}

fn by_number(character: char) -> [u8; 6] {
    let hex = |shift: u32| b"0123456789abcdef"[(u32::from(character) >> shift & 0xF) as usize];
    [b'\\', b'u', hex(12), hex(8), hex(4), hex(0)]
}

/// How many bytes at the start of `text` are printable ASCII that needs no escape.
fn plain_run(text: &[u8]) -> usize {
    let (blocks, tail) = text.as_chunks::<BLOCK>();
    for (index, &block) in blocks.iter().enumerate() {
        if plain_len(block) < BLOCK {
            return index * BLOCK + plain_len(block);
        }
    }
    let mut last = [0; BLOCK];
    last[..tail.len()].copy_from_slice(tail);
    blocks.len() * BLOCK + plain_len(last)
}

#[inline(always)]
fn plain_len(block: Block) -> usize {
    (QUOTE_OR_BACKSLASH.members_in(block) | unusual_in(block) | 1 << BLOCK).trailing_zeros()
        as usize
}
