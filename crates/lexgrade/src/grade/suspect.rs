//! From one failing case to its smallest input, and the rule that it breaks.

use anyhow::Result;
use bstr::ByteSlice;

use super::compare::Difference;
use super::examiner::Examiner;
use super::shrink::shrink;
use crate::course::{AnyToken, Course};
use crate::process::Ending;
use crate::syllabus::{END_OF_INPUT, Rule, Syllabus};

/// What closes a string or a comment in any of the languages.
const CLOSERS: [&[u8]; 4] = [b"\"", b"'", b"*)", b"|#"];

pub struct Finding {
    pub rule: &'static Rule,
    pub input: Vec<u8>,
    pub difference: Difference,
}

/// A case that failed.
pub struct Suspect<'a> {
    examiner: &'a Examiner<'a>,
    syllabus: Syllabus,
    pub input: &'a [u8],
    difference: Difference,
    /// The token at which the listings part, and that token with its neighbours.
    token: &'a [u8],
    around: &'a [u8],
}

impl<'a> Suspect<'a> {
    pub fn new(examiner: &'a Examiner, input: &'a [u8], difference: Difference) -> Self {
        let syllabus = examiner.syllabus;
        let tokens = syllabus.course.tokens(syllabus.honors, input);
        let index = token_on_line(syllabus.course, &tokens, difference.line);
        let token = tokens.get(index).map_or(&b""[..], |token| token.text);
        let start = index.checked_sub(1).map_or(0, |previous| tokens[previous].span.start);
        let end = tokens.get(index + 1).map_or(input.len(), |next| next.span.end);
        // A lexer that dies may lose the output that would have shown where.
        let around =
            if difference.ending == Ending::Exited(0) { &input[start..end] } else { input };
        Self { examiner, syllabus, input, difference, token, around }
    }

    /// Equal for suspects that probably show the same fault.
    pub fn likeness(&self) -> impl Ord + use<> {
        let Self { syllabus, token, around, .. } = *self;
        let rules = match self.difference.ruling {
            Some(ruling) => [ruling; 3],
            None => [
                syllabus.rule_for(token),
                syllabus.rule_for(around),
                syllabus.place_rule_for(around),
            ],
        };
        (self.difference.aspect, self.input.ends_with(b"\n"), rules.map(|rule| rule.sentence))
    }

    pub fn diagnose(&self) -> Result<Finding> {
        let body = self.input.strip_suffix(b"\n").unwrap_or(self.input);
        let is_cut_short = body == self.input && !self.fails_as_line(body)?;
        let input = if is_cut_short {
            shrink(self.syllabus, body, |text| {
                Ok(!text.ends_with(b"\n") && self.fails(text)? && !self.fails_as_line(text)?)
            })?
        } else {
            self.as_line(&self.closed_if_possible(self.smallest_line(body)?)?)
        };

        // A lexer that answers differently each time may no longer fail on it.
        let (input, difference) = match self.examiner.examine(&input)? {
            Some(difference) if self.fails(&input)? => (input, difference),
            _ => (self.input.into(), self.difference.clone()),
        };
        let rule = match difference.ruling {
            Some(ruling) => ruling,
            None if is_cut_short => &END_OF_INPUT,
            None if difference.aspect.is_place() => self.syllabus.place_rule_for(&input),
            None => self.syllabus.rule_for(&input),
        };
        Ok(Finding { rule, input, difference })
    }

    fn smallest_line(&self, body: &[u8]) -> Result<Vec<u8>> {
        let Self { syllabus, token, around, .. } = *self;
        if !self.difference.aspect.is_place() && !token.is_empty() && self.fails_as_line(token)? {
            // The token is wrong by itself. Another kind of token could only show another fault.
            let kind = |text: &[u8]| {
                syllabus.course.tokens(syllabus.honors, text).first().map(|token| token.kind)
            };
            return shrink(syllabus, token, |text| {
                Ok(kind(text) == kind(token) && self.fails_as_line(text)?)
            });
        }
        let start = if self.fails_as_line(around)? { around } else { body };
        shrink(syllabus, start, |text| self.fails_as_line(text))
    }

    /// An open string or comment that also fails when it is closed is not about being open.
    fn closed_if_possible(&self, text: Vec<u8>) -> Result<Vec<u8>> {
        if self.syllabus.has_errors(&text) {
            for closed in CLOSERS.map(|closer| [&text, closer].concat()) {
                if !self.syllabus.has_errors(&closed) && self.fails_as_line(&closed)? {
                    return Ok(closed);
                }
            }
        }
        Ok(text)
    }

    /// Whether `input` fails as this suspect does. That keeps shrinking from drifting: into or out
    /// of a ruling, from a good input to a bad one, or between a wrong token and a wrong place.
    fn fails(&self, input: &[u8]) -> Result<bool> {
        let sentence = |ruling: Option<&Rule>| ruling.map(|ruling| ruling.sentence);
        let (ruling, excuse) =
            (sentence(self.syllabus.ruling_for(input)), sentence(self.difference.ruling));
        let gains_errors = self.syllabus.has_errors(input) && !self.syllabus.has_errors(self.input);
        if gains_errors || (ruling.is_some() && ruling != excuse) {
            return Ok(false);
        }
        Ok(self.examiner.examine(input)?.is_some_and(|found| {
            sentence(found.ruling) == excuse
                && found.aspect.is_place() == self.difference.aspect.is_place()
        }))
    }

    fn fails_as_line(&self, text: &[u8]) -> Result<bool> {
        self.fails(&self.as_line(text))
    }

    /// A space goes before the newline where the newline alone would bring in a ruling.
    fn as_line(&self, text: &[u8]) -> Vec<u8> {
        let line = [text, b"\n"].concat();
        let needs_space =
            self.difference.ruling.is_none() && self.syllabus.ruling_for(&line).is_some();
        if needs_space { [text, b" \n"].concat() } else { line }
    }
}

/// The index of the token that a line of our listing belongs to.
fn token_on_line(course: Course, tokens: &[AnyToken], line: usize) -> usize {
    let mut lines = usize::from(course == Course::Luca);
    let is_before = |token: &&AnyToken| {
        lines += match course {
            Course::Datalog => 1 + token.text.find_iter("\n").count(),
            Course::Oberon => token.errors.len() + usize::from(token.kind != "ERROR"),
            _ => 1,
        };
        lines <= line
    };
    tokens.iter().take_while(is_before).count()
}
