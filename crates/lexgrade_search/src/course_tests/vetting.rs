//! Runs our own lexer on a test before any student is marked with it. A test that ours fails would
//! cost every correct lexer its point.

use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use bstr::ByteSlice;
use lexgrade_courses::compare::{Difference, Expected, likely_rule};
use lexgrade_courses::edition::Renaming;
use lexgrade_courses::spec::common::{PATH, UTF8_BOM, has_bom};
use lexgrade_courses::spec::{CourseSpec, Rulebook};
use lexgrade_run::Run;
use lexgrade_run::lexer::{Feed, Lexer};
use lexgrade_run::process::Limits;

use super::course_test::{Assignment, CourseTest};
use crate::report::Mismatch;

/// Our lexer, run inside this process.
struct Ours(&'static CourseSpec);

impl Lexer for Ours {
    fn start(&self, feed: Feed, _: Limits) -> Result<Run> {
        Ok(match feed {
            Feed::Stdin(path) => self.0.run(self.0.flags, &fs::read(path)?),
            Feed::Argument(path) => Run::printed(self.0.listing_of(path)),
        })
    }

    fn folder(&self) -> &Path {
        Path::new(".")
    }
}

/// Why nobody can be marked with this test, or `None` if it is sound.
pub fn flaw(test: &CourseTest, book: &Rulebook, assignment: Assignment) -> Result<Option<String>> {
    let input = &test.expected.input;
    if has_bom(input) && !input.starts_with(UTF8_BOM) {
        let why = "its input is in UTF-16, which no lexer has to read. Save it as UTF-8.";
        return Ok(Some(why.into()));
    }
    let run = test.run_on_copy(assignment, &Ours(book.spec), Duration::MAX)?;
    let Some(difference) = test.expected.first_difference(book, &run) else { return Ok(None) };
    let Mismatch { expected, actual, .. } =
        Mismatch::with_folder(&difference, input, book.spec, assignment.edition);
    Ok(Some(format!(
        "our own lexer fails it.\n  the test has  {}\n  ours prints   {}\n  likely cause  {}",
        expected.unwrap_or_default(),
        actual.unwrap_or_default(),
        likely_cause(&test.expected, book, assignment, &run, &difference)
    )))
}

/// What the user should know about a sound test.
pub fn caution(test: &CourseTest) -> Option<&'static str> {
    test.expected.input.starts_with(UTF8_BOM).then_some(
        "begins with a byte order mark (BOM), so its first line is not checked. Save it without one",
    )
}

fn likely_cause(
    test: &Expected,
    book: &Rulebook,
    Assignment { spec, edition, .. }: Assignment,
    our_run: &Run,
    difference: &Difference,
) -> String {
    let listing = test.listing.as_deref().unwrap_or_default();
    let passes = |book, listing: &[u8], run: &Run| {
        Expected::new(&test.input, listing).first_difference(book, run).is_none()
    };
    let trimmed: Vec<u8> =
        listing.lines().flat_map(|line| [line.trim_ascii_end(), b"\n"].concat()).collect();
    let lines = difference.actual.as_ref().zip(difference.expected.as_ref());
    let renaming = lines.and_then(|(ours, theirs)| edition.renaming_between(spec, ours, theirs));
    let honors = spec.honors.map(|spec| (Rulebook::new(spec), spec.run(spec.flags, &test.input)));
    let rule = likely_rule(book, &test.input, difference);

    if let Some(Renaming { ours, theirs }) = renaming {
        format!("the test is for another edition: add --label '{ours}={theirs}'")
    } else if passes(book, &trimmed, our_run) {
        "lines of its listing end in spaces: remove them".into()
    } else if honors.as_ref().is_some_and(|(book, run)| passes(book, listing, run)) {
        "the test uses the honors extensions: add --honors".into()
    } else if rule == PATH.id {
        "its listing should show the input's file name, with no folder".into()
    } else {
        format!("its listing is for another input, or its edition has another rule than {rule}")
    }
}
