//! A rule's source is the one that its lexer's page gives, in the tables under "Fine points".

use std::collections::BTreeMap;
use std::fs;

use lexgrade_courses::Course::{self, *};
use lexgrade_courses::spec::{OUR_RULING, Rulebook};

use crate::support::root;

/// For each point, by the words in its first column, the rules that grade it. Some have none.
#[rustfmt::skip]
const POINTS: &[(Course, &str, &str)] = &[
    (Spike1, "White space", "space.other"),
    (Spike1, "Periods", "number.period"),
    (Spike1, "Other ASCII bytes", "error.character error.control"),
    (Spike1, "Non-ASCII", "error.non-ascii error.byte-ff place.non-ascii"),
    (Spike1, "Over 1024 bytes", "error.too-long"),
    (Floyd, "Keywords", "keyword.each"),
    (Floyd, "`int lit:`", "number.label"),
    (Floyd, "The end of the file", "end.closing"),
    (Floyd, "`<`", "error.character"),
    (Floyd, "`x-1`", "number.after-operand"),
    (Floyd, "`_` before a newline", "newline.after-underscore"),
    (Floyd, "`cr`", "newline.token end.no-newline"),
    (Floyd, "Lone CR", "newline.lone-cr"),
    (Floyd, "Columns", "place.width error.non-ascii error.byte-ff"),
    (Floyd, "Where a string ends", "string.unterminated string.escape"),
    (Floyd, "Two faults at once", "string.two-faults"),
    (Floyd, "Bad escapes", "string.illegal"),
    (Floyd, "`\\400` to `\\777`", "string.large-octal"),
    (Floyd, "A tab, control or non-ASCII character in a string", "string.control"),
    (Floyd, "That error's name", "string.which-error"),
    (Datalog, "White space", "space.skipped place.lone-cr"),
    (Datalog, "CR, VT and FF", "space.other"),
    (Datalog, "EOF's line", "end.place"),
    (Datalog, "The total", "end.closing"),
    (Datalog, "The last line", "format.last-newline"),
    (Datalog, "Line comment", "comment.line comment.cr"),
    (Datalog, "CR in a string or block comment", "string.lines"),
    (Datalog, "`#\\|#`", "comment.nested"),
    (Datalog, "Unterminated string or comment", "string.unterminated comment.unterminated"),
    (Datalog, "Non-ASCII in a string or comment", "string.plain"),
    (Datalog, "Non-ASCII elsewhere", "error.non-ascii error.byte-ff"),
    (Luca, "Layout", "format.indent"),
    (Luca, "Line ends", "space.cr"),
    (Luca, "EOF's line", "place.near"),
    (Luca, "Exponent", "real.exponent"),
    (Luca, "`1E5`, `1..2`", "number.digits real.period"),
    (Luca, "After an error", "error.recovery"),
    (Luca, "`ERROR_REALLIT`", "real.no-exponent"),
    (Luca, "`'ab'`", "error.which"),
    (Luca, "Unterminated string or comment", "string.unterminated comment.unterminated"),
    (Luca, "Illegal characters", "error.character"),
    (Luca, "A control character in a closed literal or a comment", "error.control-inside"),
    (Luca, "That error's form", "error.which"),
    (Luca, "Non-ASCII in a literal or comment", "input.non-ascii"),
    (Luca, "Values", "value.xml"),
    (Luca, "Comments", "comment.block"),
    (Luca, "Unbalanced comments", "place.open-comment comment.stray-close"),
    (Luca, "String escapes", "string.other-escape value.escapes"),
    (Luca, "`0x`, `0o`, `0b`", "number.radix"),
    (Luca, "Its value", "value.decimal"),
    (Luca, "Their edges", "number.radix-edge"),
    (Oberon, "Comments", "comment.block comment.nested comment.unterminated"),
    (Oberon, "An open comment's line", "place.open-comment"),
    (Oberon, "Line ends", "space.other"),
    (Oberon, "Illegal character", "error.character"),
    (Oberon, "A string that is cut off", "string.unterminated error.wording"),
    (Oberon, "An empty lexeme", ""),
    (Oberon, "Leading zeros", "number.digits"),
    (Oberon, "`00.5`", "real.below-one"),
    (Oberon, "Long mantissa", "real.limit"),
    (Oberon, "Ten digits before the period", "real.lost-period"),
    (Oberon, "`1..10`", "number.range"),
    (Oberon, "`1.E`, `1.5E+`", "real.no-exponent"),
    (Oberon, "`12E5`, `12AB.5`", "number.no-h"),
    (Oberon, "Such a literal that is also too long", "number.two-errors"),
    (Oberon, "`INCLUDE` and a string", "include.file"),
    (Oberon, "Its errors", "include.error include.once"),
    (Oberon, "`LEXEME`", "include.operand"),
    (Oberon, "An included path", ""),
    (Oberon, "The same file", ""),
    (Oberon, "The end of a file", ""),
    (Oberon, "An unreadable file on the command line", ""),
];

/// Each point of the page, and whether it is marked as our ruling.
fn points_on_page(course: Course) -> BTreeMap<String, bool> {
    let page =
        fs::read_to_string(root().join(format!("docs/lexers/{}.md", course.program()))).unwrap();
    let tables = page.split("| Point | Rule | Source |\n|---|---|---|\n").skip(1);
    let rows = tables.flat_map(|rest| rest.lines().map_while(|line| line.strip_prefix("| ")));
    rows.map(|row| (row.split(" | ").next().unwrap().into(), row.ends_with("| **R** |"))).collect()
}

#[test]
fn a_rule_is_our_ruling_just_where_the_page_says_so() {
    let mut wrong = Vec::new();
    for course in Course::ALL {
        let book = Rulebook::new(course.spec().honors.unwrap_or(course.spec()));
        for (point, is_ours) in points_on_page(course) {
            let known = POINTS.iter().find(|known| (known.0, known.1) == (course, &point));
            let Some((_, _, ids)) = known else {
                wrong.push(format!("{course:?}: {point} is not in POINTS"));
                continue;
            };
            let is_true = |id: &&str| {
                book.find(id).is_some_and(|rule| (rule.source == OUR_RULING) == is_ours)
            };
            let false_ids = ids.split_whitespace().filter(|id| !is_true(id));
            wrong.extend(false_ids.map(|id| format!("{course:?}: {point}: {id}")));
        }
    }
    assert_eq!(wrong, [""; 0]);
    let on_pages: usize = Course::ALL.map(|course| points_on_page(course).len()).iter().sum();
    assert_eq!(on_pages, POINTS.len());
}
