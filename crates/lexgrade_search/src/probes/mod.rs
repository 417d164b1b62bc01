//! The inputs that a lexer is tried on, and which of them share a file.

pub mod built;
pub mod marker;
pub mod own;
pub mod random;
pub mod sample_programs;

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use lexgrade_courses::probe::Probe;
use lexgrade_courses::spec::{Leeway, RuleId, Rulebook};
use marker::can_share;

/// Few enough that a lexer which takes quadratic time still gets through a file in a moment.
const PACK_SIZE: usize = 8000;

/// Probes that share a file.
pub struct Pack {
    pub members: Vec<usize>,
    pub sort: Sort,
}

/// What decides which pack a probe goes in. Those that are likely to derail a lexer are kept
/// apart, so that the rest get their results in one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    Clean,
    WithErrors,
    /// A ruling lets a lexer differ in these, so it may skip some and leave them with no result.
    Ruled(RuleId),
    /// The course lets a lexer stop at its first error. One that goes on shows how it treats them all.
    PastTheEnd,
}

impl Sort {
    /// Whether a right lexer lists the whole pack rightly.
    pub fn is_binding(self) -> bool {
        matches!(self, Self::Clean | Self::WithErrors)
    }
}

/// How some probes are run.
#[derive(Default)]
pub struct Batch {
    /// Those that need the end of input, or after which nothing counts.
    pub alone: Vec<usize>,
    pub packs: Vec<Pack>,
}

/// Every probe. All else refers to a probe by its index in `all`.
pub struct Probes {
    pub all: Vec<Probe>,
    /// The programs that the mark rests on. Each is run alone.
    pub programs: Range<usize>,
    /// The rules' own probes lie between the programs and this index.
    pub first_built: usize,
    /// Each rule's own probes.
    pub of_rule: HashMap<RuleId, Vec<usize>>,
    pub own: Batch,
    pub built: Batch,
}

impl Probes {
    pub fn new(book: &Rulebook, programs: Vec<Vec<u8>>, seed: u64, random_count: usize) -> Self {
        let all: Vec<_> = programs.into_iter().map(|text| Probe::new(book, text)).collect();
        let programs = 0..all.len();
        let mut list = List { book, all, indices: HashMap::new() };

        let first_own = list.all.len();
        let mut of_rule = HashMap::new();
        for rule in &book.rules {
            let texts = own::probes_of(book, rule).into_iter();
            of_rule.insert(rule.id, texts.map(|text| list.add(text)).collect());
        }
        let own = list.batch(first_own, |probe| {
            own::BASELINES.contains(&&*probe.text) || book.stops_at_error() && probe.errors > 0
        });

        let first_built = list.all.len();
        let all_counts = |text: &[u8]| !(book.stops_at_error() && book.has_errors(text));
        let is_packable = |text: &[u8]| can_share(book, text) && all_counts(text);
        let is_fit = |text: &[u8]| is_clear(book, text) && is_packable(text);
        let random = random::programs(book, seed, random_count, is_fit);
        let others = built::combinations(book).into_iter().chain(random);
        let texts = built::next_bytes(book).into_iter().chain(others.filter(|it| is_packable(it)));
        for text in texts.chain(built::buffer_ends()) {
            list.add(text);
        }
        let built = list.batch(first_built, |_| false);
        Self { all: list.all, programs, first_built, of_rule, own, built }
    }
}

/// Probes with no text twice.
struct List<'a> {
    book: &'a Rulebook,
    all: Vec<Probe>,
    indices: HashMap<Vec<u8>, usize>,
}

impl List<'_> {
    fn add(&mut self, text: Vec<u8>) -> usize {
        *self.indices.entry(text).or_insert_with_key(|text| {
            self.all.push(Probe::new(self.book, text.clone()));
            self.all.len() - 1
        })
    }

    /// Arranges the probes from the index `first` on.
    fn batch(&self, first: usize, goes_alone: impl Fn(&Probe) -> bool) -> Batch {
        let (mut batch, mut sorts) = (Batch::default(), BTreeMap::<Sort, Vec<usize>>::new());
        for (index, probe) in self.all.iter().enumerate().skip(first) {
            if goes_alone(probe) || !can_share(self.book, &probe.text) {
                batch.alone.push(index);
            } else if let Some(sort) = self.sort(probe) {
                sorts.entry(sort).or_default().push(index);
            }
        }
        for (sort, members) in sorts {
            let size = members.len().div_ceil(members.len().div_ceil(PACK_SIZE));
            batch.packs.extend(members.chunks(size).map(|it| Pack { members: it.into(), sort }));
        }
        batch
    }

    /// `None` for a probe that is not worth running, since not even a crash on it would count.
    fn sort(&self, probe: &Probe) -> Option<Sort> {
        if self.book.stops_at_error() && probe.errors > 0 {
            return probe.ruling(Leeway::Anything).is_none().then_some(Sort::PastTheEnd);
        }
        let plain = if probe.errors > 0 { Sort::WithErrors } else { Sort::Clean };
        Some(probe.wide_ruling().map_or(plain, Sort::Ruled))
    }
}

/// Whether no ruling of ours touches `text`, or even the spelling of its listing.
pub fn is_clear(book: &Rulebook, text: &[u8]) -> bool {
    book.rulings(&book.lexemes(text)).is_empty()
}
