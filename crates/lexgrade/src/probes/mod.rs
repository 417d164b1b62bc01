//! The inputs that a lexer is tried on.

mod construct;
pub mod features;
pub mod marker;
pub mod probe;
pub mod random;

use std::collections::{BTreeMap, HashSet};

use crate::syllabus::common::{NAME, has_mark};
use crate::syllabus::rule::{Leeway, RuleId};
use crate::syllabus::rulebook::Rulebook;
use probe::Probe;

/// Few enough that a lexer which takes quadratic time still gets through a file in a moment.
const PACK_SIZE: usize = 3000;

/// Probes that share a file.
pub struct Pack {
    pub members: Vec<usize>,
    /// Whether each must get a verdict. Where the course allows a lexer to lose its way, those
    /// that come after that point go without.
    pub is_binding: bool,
}

/// Every probe, and how each is run. All else refers to a probe by its index in `all`.
#[derive(Default)]
pub struct Probes {
    pub all: Vec<Probe>,
    /// Those that stand beside a rule, and so cover the course in few runs, come first.
    pub listed: usize,
    pub packs: Vec<Pack>,
    /// Those that need the end of input, or after which nothing counts.
    pub alone: Vec<usize>,
    pub large: Vec<usize>,
}

/// What decides which pack a probe goes in.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Sort {
    Binding,
    Ruled(RuleId),
    /// A lexer may stop at the first of these, but one that goes on shows how it treats them all.
    Errors,
}

impl Probes {
    pub fn new(book: &Rulebook, seed: u64, random_programs: usize) -> Self {
        let mut builder =
            Builder { book, probes: Self::default(), seen: HashSet::new(), sorts: BTreeMap::new() };
        for text in construct::listed(book) {
            builder.add(text, true);
        }
        builder.probes.listed = builder.probes.all.len();
        for text in construct::next_bytes(book) {
            builder.add(text, false);
        }
        let all_counts = |text: &[u8]| !(book.stops_at_error() && book.has_errors(text));
        let is_fit =
            |text: &[u8]| is_clear(book, text) && can_share(book, text) && all_counts(text);
        let random = random::programs(book, seed, random_programs, is_fit);
        let others = construct::combinations(book).into_iter().chain(random);
        for text in others.filter(|text| all_counts(text)) {
            builder.add(text, false);
        }
        builder.finish(construct::large(book, seed))
    }
}

struct Builder<'a> {
    book: &'a Rulebook,
    probes: Probes,
    seen: HashSet<Vec<u8>>,
    sorts: BTreeMap<Sort, Vec<usize>>,
}

impl Builder<'_> {
    fn add(&mut self, text: Vec<u8>, may_go_alone: bool) {
        let is_last = self.book.stops_at_error() && self.book.has_errors(&text);
        let goes_alone = !can_share(self.book, &text) || is_last && may_go_alone;
        if goes_alone && !may_go_alone || !self.seen.insert(text.clone()) {
            return;
        }
        let (index, probe) = (self.probes.all.len(), Probe::new(self.book, text));
        let is_wide =
            |leeway| matches!(leeway, Leeway::Anything | Leeway::AnyError | Leeway::AnyButSilence);
        let sort = match probe.rulings.iter().find(|ruling| is_wide(ruling.1)) {
            Some((_, Leeway::Anything)) if is_last && !goes_alone => return,
            _ if is_last => Sort::Errors,
            Some(&(ruling, _)) => Sort::Ruled(ruling),
            None => Sort::Binding,
        };
        match goes_alone {
            true => self.probes.alone.push(index),
            false => self.sorts.entry(sort).or_default().push(index),
        }
        self.probes.all.push(probe);
    }

    fn finish(mut self, large: Vec<Vec<u8>>) -> Probes {
        for (sort, members) in self.sorts {
            let size = members.len().div_ceil(members.len().div_ceil(PACK_SIZE));
            let is_binding = sort == Sort::Binding;
            let packs =
                members.chunks(size).map(|chunk| Pack { members: chunk.into(), is_binding });
            self.probes.packs.extend(packs);
        }
        for text in large {
            self.probes.large.push(self.probes.all.len());
            self.probes.all.push(Probe::new(self.book, text));
        }
        self.probes
    }
}

/// Whether no ruling of ours touches `text`, or even the spelling of its listing.
pub fn is_clear(book: &Rulebook, text: &[u8]) -> bool {
    book.rulings(&book.pieces(text)).is_empty()
}

/// Whether `text` is scanned the same in the middle of a file, and leaves the rest of it alone.
pub fn can_share(book: &Rulebook, text: &[u8]) -> bool {
    let followed = [text, NAME.as_bytes()].concat();
    text.ends_with(b"\n")
        && !has_mark(text)
        && !book.material.stock.has_directive(text)
        && (book.material.tokens)(&followed).any(|token| token.span.start == text.len())
}
