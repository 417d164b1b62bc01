//! Judges a student's output with the comparison of `lexgrade conform`.

use lexcore::toolkit::{Origin, harmless};
use lexgrade_courses::Course;
use lexgrade_courses::compare::{Mismatch, Verdict, verdict};
use lexgrade_courses::spec::Rulebook;
use lexgrade_run::Run;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::excerpt::{Excerpt, Side, excerpts, first_unequal_lines};
use crate::own_path::own_origin;

#[wasm_bindgen(getter_with_clone)]
pub struct Comparison {
    /// The path that the output has in place of the file's name.
    pub own_path: Option<String>,
    /// The assignment's options that are not on. Without them the listing is not the course's, so
    /// nothing is tolerated.
    pub missing_flags: Vec<String>,
    /// The first difference that counts, or else the first that is tolerated.
    pub difference: Option<Difference>,
}

#[wasm_bindgen(getter_with_clone)]
#[derive(Clone)]
pub struct Difference {
    pub is_tolerated: bool,
    pub rule_id: Option<String>,
    pub rule: Option<String>,
    pub expected: Excerpt,
    pub actual: Excerpt,
}

/// `listing` runs our program on `input`, which it names as it is told.
pub fn compare(
    course: Course,
    flags: &[String],
    name: &str,
    input: &[u8],
    listing: impl FnOnce(Origin) -> Vec<u8>,
    output: Vec<u8>,
) -> Comparison {
    let is_on = |flag: &str| flags.iter().any(|given| given == flag);
    let spec = course.spec().honors.filter(|_| is_on("--honors")).unwrap_or(course.spec());
    let missing_flags: Vec<String> =
        spec.flags.iter().filter(|flag| !is_on(flag)).map(|&flag| flag.into()).collect();
    // Only Oberon has a listing that is not the course's, and its lines begin as spike1's do.
    let reader = if missing_flags.is_empty() { spec.reader } else { Course::Spike1.spec().reader };
    let own = own_origin(reader, name, &output);
    let own_path = own.as_ref().map(|origin| harmless(origin.name()));
    let expected = listing(own.unwrap_or(Origin::Path(name.into())));

    let run = Run::printed(output);
    let difference = if missing_flags.is_empty() {
        let book = Rulebook::new(spec);
        let explain = |mismatch: Mismatch, is_tolerated| Difference {
            is_tolerated,
            rule_id: Some(mismatch.rule.into()),
            rule: book.find(mismatch.rule).map(|rule| rule.sentence.into()),
            ..Difference::between((&expected, mismatch.expected), (&run.stdout, mismatch.actual))
        };
        match verdict(&book, input, &expected, &run) {
            Verdict::Same => None,
            Verdict::Tolerated(mismatch) => Some(explain(mismatch, true)),
            Verdict::Wrong(mismatch) => Some(explain(mismatch, false)),
        }
    } else {
        first_unequal_lines(&expected, &run.stdout)
            .map(|[expected, actual]| Difference::between(expected, actual))
    };
    Comparison { own_path, missing_flags, difference }
}

impl Difference {
    fn between(expected: Side, actual: Side) -> Self {
        let [expected, actual] = excerpts(expected, actual);
        Self { is_tolerated: false, rule_id: None, rule: None, expected, actual }
    }
}
