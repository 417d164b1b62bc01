//! Compares two entries that stand for the same token: their labels, places and format.

use bstr::ByteSlice;

use super::difference::{DiffKind, Severity, other_label, other_text};
use super::entries::Comparison;
use crate::spec::common::{CLOSING, INDENT, LAYOUT, NEAR_LINE, PATH};
use crate::spec::entry::{Entry, Role, is_same};
use crate::spec::excuse::Excuse;
use crate::spec::rule::{Leeway, Rule, RuleId};

impl Comparison<'_> {
    pub(super) fn compare_pair(&mut self, our: &Entry, their: &Entry) {
        self.compare_labels(our, their);
        self.compare_places(our, their);
        if our.raw != their.raw {
            self.compare_forms(our, their);
        }
    }

    fn compare_labels(&mut self, our: &Entry, their: &Entry) {
        let (expected, actual) = (Some(our.raw), Some(their.raw));
        if our.role == Role::Frame && !is_same(our, their) {
            self.form(CLOSING.id, DiffKind::OtherText, expected, actual);
        } else if our.label != their.label {
            self.note(Severity::Label, other_label(our, their), None, expected, actual);
        } else if !is_same(our, their) {
            let excuse =
                self.excuse(|it| it.leeway == Leeway::Values && self.entry < it.entries.end);
            self.note(Severity::Label, other_text(our, their), excuse, expected, actual);
        }
    }

    fn compare_places(&mut self, our: &Entry, their: &Entry) {
        if our.role == Role::Frame && self.offsets.ignores_end {
            return;
        }
        let (expected, actual) = (Some(our.raw), Some(their.raw));
        if let Some((ours, theirs)) = our.line.zip(their.line) {
            let slack = i64::from(self.book.id_of(NEAR_LINE).is_some());
            let off_by = theirs - ours - *self.offsets.line.get_or_insert(theirs - ours);
            if off_by.abs() > slack {
                self.offsets.line = Some(theirs - ours);
                let excuse = self.excuse(|it| it.line_shift.contains(&off_by));
                return self.note(Severity::Line, DiffKind::Misplaced, excuse, expected, actual);
            } else if off_by != 0 {
                self.form(NEAR_LINE.id, DiffKind::Misplaced, expected, actual);
            }
        }
        // Where a value has lost or gained a byte, so has its column, and no more is to be said.
        let is_misspelled = (self.found.iter()).any(|found| {
            matches!(found.kind, DiffKind::OtherText | DiffKind::OtherStart) && !found.is_note
        });
        let usual = self.offsets.of_column(our);
        if !is_misspelled
            && our.column.zip(their.column).is_some_and(|(ours, theirs)| theirs - ours != usual)
        {
            let excuse = self.excuse(|it| self.entry < it.columns_end);
            self.note(Severity::Column, DiffKind::Misplaced, excuse, expected, actual);
        }
    }

    fn compare_forms(&mut self, our: &Entry, their: &Entry) {
        let path_counts = self.book.find(PATH.id).is_some_and(Rule::counts);
        let mut misprinted =
            |rule| self.form(rule, DiffKind::Misprinted, Some(our.raw), Some(their.raw));
        let indent = |entry: &Entry| entry.raw.len() - entry.raw.trim_ascii_start().len();
        if our.path != their.path {
            // A course may let the path be shortened, but each sample shows a name.
            let is_left_out = their.path.is_some_and(<[u8]>::is_empty)
                && our.path.is_some_and(|path| !path.contains_str("stdin"));
            misprinted(if is_left_out && !path_counts { LAYOUT.id } else { PATH.id });
        }
        if let Some(ruling) = their.reworded {
            misprinted(ruling);
        } else if our.reworded.is_none() && is_same(our, their) && layout(our) != layout(their) {
            misprinted(LAYOUT.id);
        }
        if indent(our) != indent(their) {
            let rule = self.book.id_of(INDENT).unwrap_or(LAYOUT.id);
            self.form(rule, DiffKind::Misprinted, Some(our.raw), Some(their.raw));
        }
    }

    /// The first rule that excuses the entry in hand. It must begin at or before that entry.
    fn excuse(&self, covers: impl Fn(&Excuse) -> bool) -> Option<RuleId> {
        let mut begun = self.probe.excuses.iter().take_while(|it| it.entries.start <= self.entry);
        begun.find(|excuse| covers(excuse)).map(|excuse| excuse.rule)
    }
}

/// What is left of an entry without the parts that are compared by themselves.
fn layout(entry: &Entry) -> Vec<u8> {
    let raw = entry.raw.trim_ascii_start();
    let raw = raw.strip_suffix(b"\n").unwrap_or(raw);
    let mut layout = raw.replacen(entry.path.unwrap_or_default(), "", 1);
    layout.retain(|byte| !matches!(byte, b'0'..=b'9' | b'-'));
    // With no path there is nothing for a colon to follow.
    layout.strip_prefix(b":").unwrap_or(&layout).into()
}
