//! Two listings of one input, compared with the tolerance that their course has.

use std::ops::Range;

use bstr::ByteSlice;

use crate::course::Course;
use crate::process::{Ending, Run};
use crate::syllabus::{OPEN_COMMENT_LINE, OUR_STATUS, Rule, Syllabus, VALUES};

/// In what way two listings differ. The closing lines are those from the EOF token on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Aspect {
    Token,
    Place,
    ClosingToken,
    ClosingPlace,
    Ending,
}

impl Aspect {
    pub fn is_place(self) -> bool {
        matches!(self, Self::Place | Self::ClosingPlace)
    }
}

#[derive(Clone, Debug)]
pub struct Difference {
    pub aspect: Aspect,
    /// The ruling that excuses it, if any.
    pub ruling: Option<&'static Rule>,
    /// Which line of the listing differs, from 0, and what ours and theirs have there.
    pub line: usize,
    pub expected: Option<Vec<u8>>,
    pub actual: Option<Vec<u8>>,
    pub ending: Ending,
    pub stderr: Vec<u8>,
}

pub struct Comparison<'a> {
    pub syllabus: Syllabus,
    /// The path of the input, as the listings print it.
    pub path: &'a [u8],
    /// Faults that are known to be everywhere, and would hide all others.
    pub overlooked: &'a [Aspect],
}

impl Comparison<'_> {
    /// The difference that matters most. A wrong token goes before a wrong place, since it is
    /// often the cause of one.
    pub fn difference(&self, expected: &[u8], run: &Run) -> Option<Difference> {
        let course = self.syllabus.course;
        let mut expected: Vec<_> = expected.lines_with_terminator().collect();
        let mut actual: Vec<_> = run.stdout.lines_with_terminator().collect();
        let mut closing = expected.len() - closing_lines(course);

        let first_error =
            expected.iter().position(|line| line.starts_with(b"   <TOKEN kind=\"ERROR_"));
        if let Some(line) = first_error {
            closing = line + 1;
        }
        if first_error.is_some() || self.overlooked.contains(&Aspect::ClosingToken) {
            expected.truncate(closing);
            actual.truncate(closing);
        }
        if let (Course::Datalog, Some(ours), Some(theirs)) =
            (course, expected.last(), actual.last_mut())
            && ours.strip_suffix(b"\n") == Some(theirs)
        {
            *theirs = ours;
        }

        let at = |line: usize, aspect, ruling| Difference {
            aspect,
            ruling,
            line,
            expected: expected.get(line).map(|line| line.to_vec()),
            actual: actual.get(line).map(|line| line.to_vec()),
            ending: run.ending,
            stderr: run.stderr.clone(),
        };
        let differences = (0..expected.len().max(actual.len())).filter_map(|line| {
            let (only_place, ruling) =
                self.lines_differ(expected.get(line).copied(), actual.get(line).copied())?;
            let aspect = match (line < closing, only_place) {
                (true, false) => Aspect::Token,
                (true, true) => Aspect::Place,
                (false, false) => Aspect::ClosingToken,
                (false, true) => Aspect::ClosingPlace,
            };
            (!self.overlooked.contains(&aspect)).then_some((ruling, only_place, line, aspect))
        });
        let worst = differences
            .min_by_key(|&(ruling, only_place, line, _)| (ruling.is_some(), only_place, line))
            .map(|(ruling, _, line, aspect)| at(line, aspect, ruling));

        let is_wrong = worst.as_ref().is_some_and(|worst| worst.ruling.is_none());
        let line = worst.as_ref().map_or(usize::MAX, |worst| worst.line);
        match run.ending {
            Ending::Exited(0) => worst,
            _ if self.overlooked.contains(&Aspect::Ending) => worst,
            // Nothing after Luca's first error token counts, not even a crash.
            _ if first_error.is_some() && !is_wrong => worst,
            Ending::Exited(_) if is_wrong => worst,
            // Only spike1's handout names a status.
            Ending::Exited(_) if course != Course::Spike1 => {
                Some(at(line, Aspect::Ending, Some(&OUR_STATUS)))
            }
            _ => Some(at(line, Aspect::Ending, None)),
        }
    }

    /// If the lines differ: whether only in their places, and the ruling that excuses it.
    fn lines_differ(
        &self,
        ours: Option<&[u8]>,
        theirs: Option<&[u8]>,
    ) -> Option<(bool, Option<&'static Rule>)> {
        let (Some(ours), Some(theirs)) = (ours, theirs) else { return Some((false, None)) };
        let [(before, place, after), (their_before, their_place, their_after)] = [ours, theirs]
            .map(|line| {
                let place = self.place_in(line).unwrap_or(0..0);
                (&line[..place.start], &line[place.clone()], &line[place.end..])
            });
        if before != their_before {
            Some((false, None))
        } else if after != their_after {
            Some((false, self.differ_in_escapes(after, their_after).then_some(&VALUES)))
        } else if self.places_agree(place, their_place) {
            None
        } else {
            Some((true, after.ends_with(b": unterminated comment\n").then_some(&OPEN_COMMENT_LINE)))
        }
    }

    /// Where a line of the listing has its line number, and its column if it has one.
    fn place_in(&self, line: &[u8]) -> Option<Range<usize>> {
        let number_end = |start: usize| {
            let digits = line.get(start..).unwrap_or_default().iter();
            start + digits.take_while(|byte| matches!(byte, b'0'..=b'9' | b'-')).count()
        };
        let after = |found: Option<usize>, marker: &str| Some(found? + marker.len());
        let start = match self.syllabus.course {
            Course::Spike1 | Course::Floyd => {
                let start = line.starts_with(self.path).then_some(self.path.len() + 1)?;
                let separator = if self.syllabus.course == Course::Floyd { b',' } else { b':' };
                let middle = number_end(start);
                return (line.get(middle) == Some(&separator))
                    .then(|| start..number_end(middle + 1));
            }
            Course::Datalog => after(line.rfind("\","), "\",")?,
            Course::Luca => after(line.find(" line=\""), " line=\"")?,
            Course::Oberon => {
                after(line.find("\", line ").filter(|_| line.starts_with(b"Error")), "\", line ")?
            }
        };
        Some(start..number_end(start))
    }

    fn places_agree(&self, ours: &[u8], theirs: &[u8]) -> bool {
        let number = |digits: &[u8]| digits.to_str().ok()?.parse::<i64>().ok();
        match (self.syllabus.course, number(ours), number(theirs)) {
            (Course::Luca, Some(ours), Some(theirs)) => ours.abs_diff(theirs) <= 1,
            _ => ours == theirs,
        }
    }

    /// Whether these are two of Luca's values, in which escapes may be all the difference.
    fn differ_in_escapes(&self, ours: &[u8], theirs: &[u8]) -> bool {
        let marks = if self.syllabus.honors { "&\\" } else { "&" };
        self.syllabus.course == Course::Luca
            && [ours, theirs].iter().all(|rest| rest.starts_with(b"\" value=\""))
            && [ours, theirs].iter().any(|rest| rest.find_byteset(marks).is_some())
    }
}

fn closing_lines(course: Course) -> usize {
    match course {
        Course::Floyd | Course::Oberon => 0,
        Course::Spike1 => 1,
        Course::Datalog | Course::Luca => 2,
    }
}
