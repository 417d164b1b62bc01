//! Names and prose.

use std::ops::Range;

use fastrand::Rng;

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "add", "all", "area", "base", "best", "block", "buffer", "cache", "cell", "child", "code",
    "color", "column", "count", "current", "data", "depth", "edge", "entry", "error", "field",
    "first", "flag", "found", "frame", "graph", "head", "height", "index", "input", "item", "key",
    "label", "last", "left", "length", "level", "limit", "line", "link", "list", "low", "map",
    "mark", "max", "min", "name", "next", "node", "number", "offset", "old", "order", "output",
    "pair", "parent", "path", "point", "position", "queue", "range", "rank", "rate", "result",
    "right", "root", "row", "scale", "score", "size", "slot", "stack", "start", "state", "step",
    "sum", "symbol", "table", "tail", "target", "temp", "text", "total", "tree", "value", "width",
];
const SMALL_WORDS: &[&str] = &["a", "and", "each", "for", "if", "in", "is", "of", "the", "to"];

pub fn name(rng: &mut Rng, underscores: bool) -> String {
    match rng.u8(..20) {
        0..4 => rng.lowercase().to_string(),
        4..12 => pick(rng, WORDS).to_string(),
        12 => format!("{}{}", pick(rng, WORDS), rng.u8(..10)),
        13 => capitalized(rng),
        14 => format!("{}{}{}", pick(rng, WORDS), capitalized(rng), capitalized(rng)),
        15 | 16 if underscores => format!("{}_{}", pick(rng, WORDS), pick(rng, WORDS)),
        _ => format!("{}{}", pick(rng, WORDS), capitalized(rng)),
    }
}

pub fn comment(rng: &mut Rng, words: Range<usize>) -> String {
    let words = (0..rng.usize(words)).map(|_| {
        let list = if rng.bool() { WORDS } else { SMALL_WORDS };
        pick(rng, list)
    });
    words.collect::<Vec<_>>().join(" ")
}

/// `text` with each of our words replaced by another of the same length, as `rowLeft` by `keyName`.
/// A word that begins or ends like one of the `keywords`, as `order` does, is a test of its own and
/// is left alone.
pub fn reworded(text: &[u8], keywords: &[&str], rng: &mut Rng) -> Vec<u8> {
    let is_plain =
        |word: &&str| !keywords.iter().any(|it| word.starts_with(it) || word.ends_with(it));
    let plain: Vec<_> = WORDS.iter().copied().filter(is_plain).collect();
    let mut new = Vec::new();
    for word in text.chunk_by(|a, b| a.is_ascii_alphabetic() && b.is_ascii_lowercase()) {
        let start = new.len();
        new.extend(word);
        if plain.iter().any(|ours| word.eq_ignore_ascii_case(ours.as_bytes())) {
            let others: Vec<_> =
                plain.iter().copied().filter(|it| it.len() == word.len()).collect();
            new[start..].copy_from_slice(pick(rng, &others).as_bytes());
            if word[0].is_ascii_uppercase() {
                new[start].make_ascii_uppercase();
            }
        }
    }
    new
}

fn capitalized(rng: &mut Rng) -> String {
    let (first, rest) = pick(rng, WORDS).split_at(1);
    first.to_uppercase() + rest
}

fn pick(rng: &mut Rng, list: &[&'static str]) -> &'static str {
    list[rng.usize(..list.len())]
}
