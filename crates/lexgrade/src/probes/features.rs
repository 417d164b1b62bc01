//! What an input has that a fault might need: a kind of token, a byte in it, a length, a neighbour.
//!
//! A fault needs one of the features of its smallest input, and can need none that an input has
//! passed with. What is left tells which other inputs fail for the same cause.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use crate::syllabus::piece::{BLANK, Piece};
use crate::syllabus::rule::{Rule, RuleId};
use crate::syllabus::rulebook::Rulebook;

/// The hash of a [`Fact`], since there are millions to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Feature(u32);

/// A piece's kind and, for an error, whether it is one character or else how it opens.
type Sort = (&'static str, Option<u8>);
/// A byte, or `None` for the edge of a piece or the end of input.
type Edged = Option<u8>;

#[derive(Hash)]
enum Fact<'a> {
    Calls(RuleId),
    IsEmpty,
    LacksNewline,
    HasError,
    Kind(&'static str),
    Sort(Sort),
    Text(&'a [u8]),
    Shape(Sort, &'a [u8]),
    Length(Sort, usize),
    /// With the class of its last byte, which tells a hex number from a decimal one.
    AtLeast(Sort, u8, usize),
    Byte(Option<Sort>, u8),
    Class(Option<Sort>, u8),
    /// By the class of the piece's first byte, which a string has in common with an unclosed one.
    Many(u8, u8, usize),
    /// The class of the byte just inside a piece's opening or closing one.
    Inner(bool, u8),
    Classes(Sort, &'a [Edged]),
    ByteAfter(Sort, Edged),
    ClassAfter(Sort, Edged),
    ClassAfterText(&'a [u8], Edged),
    ByteAfterClass(u8, Edged),
    Touches(Sort),
    KindAfter(Sort, &'static str),
    KindAfterClass(u8, &'static str),
    TokenBefore(Sort, &'static str),
    Whole(&'a [u8]),
    /// With whether a newline follows.
    Last(Sort, bool),
    LastText(&'a [u8], bool),
}

impl Feature {
    /// What every input has that calls on this rule.
    pub fn calling(rule: RuleId) -> Self {
        Self::of(Fact::Calls(rule))
    }

    /// What every input has that holds a piece of this sort.
    pub fn holding(piece: &Piece) -> Self {
        Self::of(Fact::Sort(sort(piece)))
    }

    /// Whether tokens that have nothing else in common may share it.
    pub fn is_broad(self) -> bool {
        self.0 & 1 == 1
    }

    fn of(fact: Fact) -> Self {
        let is_broad = matches!(fact, Fact::Calls(_) | Fact::HasError | Fact::LacksNewline);
        let hash = FxBuildHasher.hash_one(fact).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
        Self(hash as u32 & !1 | u32::from(is_broad))
    }
}

/// The features that an input has only in a file of its own.
pub fn when_alone(text: &[u8], pieces: &[Piece]) -> [Feature; 3] {
    let last = pieces.iter().rfind(|piece| !piece.is_filler());
    let (sort, last) = last.map_or((("", None), text), |last| (sort(last), last.text));
    let has_newline = text.ends_with(b"\n");
    [Fact::Whole(text), Fact::Last(sort, has_newline), Fact::LastText(last, has_newline)]
        .map(Feature::of)
}

pub fn anywhere(book: &Rulebook, pieces: &[Piece], rulings: &[&Rule]) -> Arc<[Feature]> {
    let mut features = rustc_hash::FxHashSet::default();
    let mut note = |fact: Fact| _ = features.insert(Feature::of(fact));
    let rules = pieces.iter().filter_map(|piece| book.rule_for(piece));
    for rule in rules.chain(book.place_rules(pieces)).chain(rulings.iter().copied()) {
        note(Fact::Calls(rule.id));
    }
    match pieces.last() {
        None => note(Fact::IsEmpty),
        Some(last) if last.after.last().or(last.text.last()) != Some(&b'\n') => {
            note(Fact::LacksNewline);
        }
        _ => {}
    }
    for (index, piece) in pieces.iter().enumerate() {
        note_inside(piece, &mut note);
        note_neighbours(piece, pieces.get(index + 1), &mut note);
    }
    features.into_iter().collect()
}

fn note_inside(piece: &Piece, note: &mut impl FnMut(Fact)) {
    let (sort, text) = (sort(piece), piece.text);
    note(Fact::Text(text));
    if piece.is_filler() {
        return;
    }
    note(Fact::Kind(piece.kind));
    note(Fact::Sort(sort));
    if piece.errors > 0 {
        note(Fact::HasError);
    }

    let mut classes: Vec<_> = text.iter().map(|&byte| class(byte)).collect();
    let edged: Vec<_> =
        [None].into_iter().chain(classes.iter().copied().map(Some)).chain([None]).collect();
    edged.windows(2).chain(edged.windows(3)).for_each(|run| note(Fact::Classes(sort, run)));
    note(Fact::Length(sort, text.len()));
    steps(text.len()).for_each(|len| note(Fact::AtLeast(sort, classes[text.len() - 1], len)));
    if let [_, inner @ .., _] = &classes[..] {
        inner.first().into_iter().for_each(|&class| note(Fact::Inner(true, class)));
        inner.last().into_iter().for_each(|&class| note(Fact::Inner(false, class)));
    }
    classes.dedup();
    note(Fact::Shape(sort, &classes));

    let mut sorted = text.to_vec();
    sorted.sort_unstable();
    for same in sorted.chunk_by(|a, b| a == b) {
        for within in [None, Some(sort)] {
            note(Fact::Byte(within, same[0]));
            note(Fact::Class(within, class(same[0])));
        }
        if !same[0].is_ascii_alphanumeric() {
            steps(same.len()).for_each(|count| note(Fact::Many(class(text[0]), same[0], count)));
        }
    }
}

fn note_neighbours(piece: &Piece, next: Option<&Piece>, note: &mut impl FnMut(Fact)) {
    let (sort, after) = (sort(piece), piece.after.first().copied());
    note(Fact::ClassAfterText(piece.text, after.map(class)));
    if piece.is_filler() {
        return;
    }
    let last = class(piece.text[piece.text.len() - 1]);
    note(Fact::ByteAfter(sort, after));
    note(Fact::ClassAfter(sort, after.map(class)));
    note(Fact::ByteAfterClass(last, after));
    note(Fact::TokenBefore(sort, piece.previous));
    if let Some(next) = next {
        if !next.is(BLANK) {
            note(Fact::Touches(sort));
        }
        note(Fact::KindAfter(sort, next.kind));
        note(Fact::KindAfterClass(last, next.kind));
    }
}

fn sort(piece: &Piece) -> Sort {
    let is_open_ended = piece.errors > 0 && piece.text.len() > 1 || !piece.is_token();
    (piece.kind, is_open_ended.then(|| class(piece.text[0])))
}

/// One byte that stands for all that a lexer is likely to treat alike.
fn class(byte: u8) -> u8 {
    match byte {
        b'a'..=b'z' => b'a',
        b'A'..=b'Z' => b'A',
        b'1'..=b'9' => b'1',
        b'\t'..=b'\r' | b' '..=b'~' => byte,
        0x80.. => 0x80,
        _ => 1,
    }
}

/// From 2 to `most`, closely at first and then in strides.
fn steps(most: usize) -> impl Iterator<Item = usize> {
    let next = |&step: &usize| Some(if step < 100 { step + 1 } else { step + step / 4 });
    std::iter::successors(Some(2), next).take_while(move |&step| step <= most)
}
