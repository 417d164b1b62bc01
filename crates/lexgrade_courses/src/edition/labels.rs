//! The labels of each course's listing, and where they stand in a line.

use std::borrow::Cow;

use bstr::ByteSlice;

use crate::courses::Course;
use crate::spec::course_spec::CourseSpec;
use crate::spec::entry::located;

pub struct Labels {
    pub names: Vec<&'static str>,
    /// A line from its label on.
    from_label: fn(&[u8]) -> Option<&[u8]>,
    /// The byte that ends a label, if the line does not end first.
    end: u8,
}

impl Labels {
    pub fn of(spec: &CourseSpec) -> Self {
        let course = Course::ALL.into_iter().find(|course| course.program() == spec.program);
        match course.expect("every spec belongs to a course") {
            // t.lexi:1:1:$id:x
            Course::Spike1 => Self {
                names: vec!["id", "num", "illchr", "toolong", "EOF"],
                from_label: |line| located(line)?.1.trim_ascii_start().strip_prefix(b"$"),
                end: b':',
            },
            // t.floyd:1,1:identifier:x
            Course::Floyd => {
                Self { names: FLOYD.into(), from_label: |line| Some(located(line)?.1), end: b':' }
            }
            // (ID,"x",1)
            Course::Datalog => Self {
                names: datalog_scan::VOCABULARY.iter().map(|&(_, name, _)| name).collect(),
                from_label: |line| line.trim_ascii_start().strip_prefix(b"("),
                end: b',',
            },
            // <TOKEN kind="IDENT" line="1" value="x"/>
            Course::Luca => Self {
                names: luca_lex::VOCABULARY.iter().map(|&(_, name, _)| name).collect(),
                from_label: |line| Some(line.split_once_str("kind")?.1.split_once_str("\"")?.1),
                end: b'"',
            },
            // lexeme: <IF                  > keyword: IF
            Course::Oberon => Self {
                names: OBERON.into(),
                from_label: |line| {
                    Some(line.trim_ascii_start().strip_prefix(b"lexeme")?.rsplit_once_str(">")?.1)
                },
                end: b':',
            },
        }
    }

    /// What precedes the label, the label, and what follows it.
    pub fn split<'a>(&self, line: &'a [u8]) -> Option<[&'a [u8]; 3]> {
        let rest = (self.from_label)(line)?.trim_ascii_start();
        let label = rest[..rest.find_byte(self.end).unwrap_or(rest.len())].trim_ascii_end();
        Some([&line[..line.len() - rest.len()], label, &rest[label.len()..]])
    }
}

const FLOYD: [&str; 9] = [
    "keyword",
    "identifier",
    "operator",
    "int lit",
    "string lit",
    "cr",
    "Unrecognized char",
    "Unterminated string",
    "Illegal string",
];

const OBERON: [&str; 8] = [
    "keyword",
    "predef id",
    "punctuation",
    "identifier",
    "integer literal",
    "real literal",
    "string literal",
    "character literal",
];

/// Each of `swaps` is a label, and what takes its place. No other byte changes.
pub fn swap<'a>(
    spec: &CourseSpec,
    input: &[u8],
    listing: &'a [u8],
    swaps: &[(&str, &str)],
) -> Cow<'a, [u8]> {
    if swaps.is_empty() {
        return listing.into();
    }
    let labels = Labels::of(spec);
    let lines: Vec<_> = listing.lines_with_terminator().collect();
    let mut swapped = Vec::with_capacity(listing.len());
    for (line, is_text) in lines.iter().zip(begins_inside_token(spec, input, &lines)) {
        let parts = labels.split(line).filter(|_| !is_text).and_then(|[before, label, after]| {
            let (_, other) = swaps.iter().find(|(name, _)| name.as_bytes() == label)?;
            Some([before, other.as_bytes(), after])
        });
        parts.unwrap_or([line, b"", b""]).iter().for_each(|part| swapped.extend_from_slice(part));
    }
    swapped.into()
}

/// For each line of a listing, whether it goes on with the text of a token of `input`. A Datalog
/// string may hold the line `(EOF,"",1)`, and only the input tells that from an entry.
fn begins_inside_token(spec: &CourseSpec, input: &[u8], lines: &[&[u8]]) -> Vec<bool> {
    let mut is_inside = vec![false; lines.len()];
    let mut next = 0;
    for token in (spec.tokens)(input) {
        let text: Vec<_> = token.text.lines().map(<[u8]>::trim_ascii_end).collect();
        let [first, later @ ..] = &text[..] else { continue };
        if later.is_empty() {
            continue;
        }
        let spells_token = |lines: &[&[u8]]| {
            lines[0].trim_ascii_end().ends_with(first)
                && lines[1..].iter().zip(later).all(|(line, text)| line.starts_with(text))
        };
        if let Some(skipped) = lines[next..].windows(text.len()).position(spells_token) {
            next += skipped + text.len();
            is_inside[next - later.len()..next].fill(true);
        }
    }
    is_inside
}
