//! Each mark that has changed between two moments: from what, to what, and why.

use std::collections::HashMap;
use std::path::Path;

use lexgrade_run::visible;

use super::class::Class;
use super::concerns::names;
use super::row::Row;
use crate::records::Mark;

/// `out` is the folder of results, as the TA names it.
pub fn changes(before: &[Row], after: &Class, out: &Path) -> Vec<String> {
    let mut before: HashMap<_, _> = before.iter().map(|row| (&row.student.key, row)).collect();
    let (mut lines, mut unmoved) = (Vec::new(), Vec::new());
    for new in &after.rows {
        let nothing = Row::new(new.student);
        let old = before.remove(&new.student.key).unwrap_or(&nothing);
        // A first marking changes nothing.
        if old.shown.is_none() && old.typed.is_none() && new.typed.is_none() {
            continue;
        }
        let [from, to] = [old, new].map(|row| words(row.mark()));
        if old.mark() != new.mark() {
            let mut line = format!("{}: {from} -> {to}, {}", new.title, reason(old, new));
            if let Some(shown) = old.shown.filter(|shown| !new.shows(shown)) {
                line += &format!(
                    ". The earlier report is {}",
                    visible::path(&out.join(shown.report_file()))
                );
            }
            lines.push(line);
        } else if new.typed.is_some() && old.earned_mark() != new.earned_mark() {
            let [was, is] = [old, new].map(|row| words(row.earned_mark()));
            lines.push(format!(
                "{} keeps the {to} that was typed. The marking's own: {was} -> {is}",
                new.title
            ));
        }
        let is_marked_anew = new.markings.len() > old.markings.len();
        if is_marked_anew && new.passed_over().is_some_and(|it| it.marking.assessment.ran()) {
            unmoved.push(new);
        }
    }
    if !unmoved.is_empty() {
        lines.push(format!(
            "An earlier attempt was marked, and the later one stands, for {}",
            names(&unmoved)
        ));
    }
    let mut removed: Vec<_> = before.values().filter(|row| row.shown.is_some()).collect();
    removed.sort_by_key(|row| row.name);
    lines.extend(removed.iter().map(|row| format!("{}: the row was removed", row.title)));
    lines
}

fn reason(old: &Row, new: &Row) -> &'static str {
    let options = |row: &Row| row.shown.and_then(|shown| shown.marking.options.clone());
    if new.typed.is_some() {
        "as typed in marks.csv"
    } else if old.typed.is_some() {
        "as the typed mark was taken back"
    } else if old.shown.is_some() && old.attempt_since == 0 {
        "in place of an earlier release's marking"
    } else if old.attempt_since != new.attempt_since {
        "for a later attempt"
    } else if options(old) != options(new) {
        "for the same attempt with other options"
    } else {
        "for the same attempt, marked again"
    }
}

fn words(mark: Option<Mark>) -> String {
    mark.map_or("no mark".into(), |mark| mark.to_string())
}
