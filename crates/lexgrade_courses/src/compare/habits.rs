//! What a lexer gets wrong on every input. Each habit is reported once and then set aside, so that
//! it hides nothing else.

use std::borrow::Cow;
use std::collections::HashSet;

use bstr::ByteSlice;
use lexgrade_run::Run;

use crate::spec::common::{COLUMN, END_PLACE, FINISH, FIRST_BYTE, LINE, NEWLINE, has_bom};
use crate::spec::entry::{Entry, Role};
use crate::spec::rule::RuleId;

#[derive(Clone)]
pub struct Habits {
    pub crlf: bool,
    /// Whether it crashes after every listing.
    pub crashes: bool,
    /// If so, each input is given a space to lose.
    pub drops_first_byte: bool,
    pub offsets: Offsets,
    /// Entries that are left out of both listings, each with the rule that it breaks.
    pub ignored: Vec<(EntryKey, RuleId)>,
    /// The rule that it breaks by making up entries with no text, whose labels may vary.
    pub blanks: Option<RuleId>,
}

/// How far the lexer's places are known to be from ours.
#[derive(Clone, Copy, Default)]
pub struct Offsets {
    /// `None` once the lexer has lost its way, until the next line number shows where it is.
    pub line: Option<i64>,
    pub column: i64,
    /// More for the columns of line 1.
    pub first_columns: i64,
    /// Whether the place of EOF is known to be wrong in a way of its own.
    pub ignores_end: bool,
}

/// An entry's label, and its text unless that varies, as a total does.
pub type EntryKey = (Vec<u8>, Option<Vec<u8>>);

pub fn key_of(entry: &Entry) -> EntryKey {
    (entry.label.to_vec(), (entry.role != Role::Frame).then(|| entry.text.to_vec()))
}

impl Default for Habits {
    fn default() -> Self {
        let offsets = Offsets { line: Some(0), ..Offsets::default() };
        // On Windows, CRLF is what any program prints.
        let crlf = cfg!(windows);
        let ignored = Vec::new();
        Self { crlf, crashes: false, drops_first_byte: false, offsets, ignored, blanks: None }
    }
}

impl Habits {
    /// The same, but for the habit that breaks `rule`.
    pub fn without(&self, rule: RuleId) -> Self {
        let mut habits = self.clone();
        let offsets = &mut habits.offsets;
        match rule {
            _ if rule == NEWLINE.id => habits.crlf = false,
            _ if rule == FINISH.id => habits.crashes = false,
            _ if rule == FIRST_BYTE.id => {
                (habits.drops_first_byte, offsets.first_columns) = (false, 0)
            }
            _ if rule == LINE.id => offsets.line = Some(0),
            _ if rule == COLUMN.id => offsets.column = 0,
            _ if rule == END_PLACE.id => offsets.ignores_end = false,
            _ => {
                habits.ignored.retain(|(_, broken)| *broken != rule);
                habits.blanks.take_if(|broken| *broken == rule);
            }
        }
        habits
    }

    /// `text`, after a space if the lexer drops its first byte. An empty file stays empty, and a
    /// BOM stays first.
    pub fn file(&self, text: &[u8]) -> Vec<u8> {
        let is_padded = self.drops_first_byte && !text.is_empty() && !has_bom(text);
        if is_padded { [b" ", text].concat() } else { text.into() }
    }

    pub fn stdout<'a>(&self, run: &'a Run) -> Cow<'a, [u8]> {
        if self.crlf { run.stdout.replace("\r\n", "\n").into() } else { (&run.stdout).into() }
    }

    /// Takes the entries that are always wrong out of both listings.
    pub fn set_aside(&self, ours: &mut Vec<Entry>, theirs: &mut Vec<Entry>) {
        ours.retain(|entry| !self.ignores(entry));
        theirs.retain(|entry| !self.ignores(entry));
        if self.blanks.is_some() {
            let has_no_text = |entry: &&Entry| entry.text.is_empty();
            let real: HashSet<_> = ours.iter().filter(has_no_text).map(|it| it.label).collect();
            theirs.retain(|entry| !entry.text.is_empty() || real.contains(entry.label));
        }
    }

    fn ignores(&self, entry: &Entry) -> bool {
        self.ignored.iter().any(|((label, text), _)| {
            entry.label == label && text.as_ref().is_none_or(|text| *entry.text == **text)
        })
    }
}

impl Offsets {
    pub fn of_column(&self, our: &Entry) -> i64 {
        self.column + if our.line == Some(1) { self.first_columns } else { 0 }
    }
}
