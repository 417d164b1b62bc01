//! The rules that all five languages have.

use bstr::ByteSlice;

use super::Topic::*;
use super::scan::Scan;
use super::{Rule, rule};

/// An identifier that resembles no keyword, digit or escape of any of the languages.
pub const NAME: &str = "q";

const fn never(_: &Scan) -> bool {
    false
}

pub const FORMAT: Rule = rule(
    Format,
    never,
    "Standard output holds the course's listing, byte for byte, and nothing else.",
);
pub const STATUS: Rule =
    rule(Format, never, "A lexer ends by itself, normally, once it has printed its listing.");
pub const OUR_STATUS: Rule =
    rule(Format, never, "The exit status is 0, even if there are lexical errors.");
pub const PLACES: Rule = rule(
    Places,
    never,
    "A token's place is that of its first character, and lines and columns count from 1.",
);
pub const LAST_LINE: Rule = rule(
    EndOfInput,
    never,
    "The listing closes as the course's does, and an EOF token stands just past the last character.",
);
pub const END_OF_INPUT: Rule = rule(
    EndOfInput,
    never,
    "An input need not end in a newline: its last token still counts, and no line is added.",
);

/// These come after a language's own rules.
pub const RULES: &[Rule] = &[
    rule(
        Places,
        |scan| scan.input.contains(&b'\r'),
        "CRLF is one line end, and a lone CR starts a line only in Luca.",
    ),
    rule(Places, |scan| scan.input.contains(&b'\t'), "A tab is one column."),
    rule(
        Format,
        |scan| {
            scan.skips(|gap| gap.find_byteset("\t\r\x0B\x0C").is_some())
                || scan.input.contains(&b'\r')
        },
        "Tabs and carriage returns are no tokens, nor is any other white space of the language.",
    ),
    rule(
        Operators,
        |scan| has_spelling(scan, |text| text.len() == 2 && !text[0].is_ascii_alphabetic()),
        "The longest operator that starts here wins, and the next token begins right after it.",
    ),
    rule(
        Keywords,
        |scan| has_spelling(scan, |text| text[0].is_ascii_alphabetic()),
        "Each word on the handout's list is a keyword, with a token of its own.",
    ),
    rule(
        Keywords,
        has_near_miss,
        "Only a whole word in exactly the right case is a keyword; any other word is an identifier.",
    ),
    rule(
        Operators,
        |scan| has_spelling(scan, |_| true),
        "Each symbol on the handout's list is a token, whatever stands next to it.",
    ),
    rule(
        Identifiers,
        |scan| words(scan).any(|word| word.len() > 30),
        "An identifier is kept whole, however long, up to the limit that the handout sets, if any.",
    ),
    rule(
        Identifiers,
        |scan| words(scan).next().is_some(),
        "An identifier is the longest run of letters and digits (and, in spike1 and Floyd, \
         underscores) that does not begin with a digit.",
    ),
];

/// These come before a language's own rulings.
pub const RULINGS: &[Rule] = &[rule(
    Format,
    |scan| {
        [&b"\xEF\xBB\xBF"[..], b"\xFF\xFE", b"\xFE\xFF"]
            .iter()
            .any(|mark| scan.input.starts_with(mark))
    },
    "A leading byte-order mark is dropped, and UTF-16 is decoded.",
)];

fn has_spelling(scan: &Scan, test: impl Fn(&[u8]) -> bool) -> bool {
    let spellings = scan.syllabus.course.spellings();
    let is_spelling = |text: &[u8]| spellings.iter().any(|spelling| spelling.as_bytes() == text);
    scan.tokens.iter().any(|token| is_spelling(token.text) && test(token.text))
}

fn words<'a>(scan: &Scan<'a>) -> impl Iterator<Item = &'a [u8]> {
    let is_word = |text: &&[u8]| matches!(text, [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..]);
    scan.tokens.iter().map(|token| token.text).filter(is_word)
}

fn has_near_miss(scan: &Scan) -> bool {
    let spellings = scan.syllabus.course.spellings();
    words(scan).any(|word| {
        spellings.iter().map(|spelling| spelling.as_bytes()).any(|keyword| {
            word.eq_ignore_ascii_case(keyword)
                || word.contains_str(keyword)
                || keyword.starts_with(word)
        })
    })
}
