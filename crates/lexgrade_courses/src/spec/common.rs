//! The rules that several courses have. A course may restate one, or make it a ruling.

use bstr::ByteSlice;

use super::lexeme::{BLANK, Lexeme};
use super::rule::Leeway::*;
use super::rule::Topic::*;
use super::rule::{Rule, rule};

/// An identifier that resembles no keyword, digit or escape of any of the languages.
pub const NAME: &str = "q";
/// A character that begins no token in any of the languages.
pub const ILLEGAL: &str = "$";

/// What every course has, after its own rules.
pub const EVERYWHERE: &[Rule] = &[
    KEYWORD,
    NEAR_KEYWORD,
    LONG_NAME,
    IDENTIFIER,
    LONGEST_OPERATOR,
    OPERATOR,
    WHITE_SPACE,
    LINE,
    LAYOUT,
    NOTHING_ELSE,
    NEWLINE,
    LAST_NEWLINE,
    STREAM,
    FIRST_BYTE,
    LAST_TOKEN,
    EMPTY,
    CLOSING,
    LARGE,
    FINISH,
    STATUS,
    SPEED,
    BOM,
    #[cfg(windows)]
    TEXT_MODE,
];

const PROMISE: &str = "the handout, which sets no bound on the input";

pub const KEYWORD: Rule =
    rule("keyword.each", Keywords, "Each word on the handout's list is a keyword of its own.")
        .when(|lexeme| lexeme.is_word() && lexeme.is_spelled());
pub const NEAR_KEYWORD: Rule = rule(
    "keyword.exact",
    Keywords,
    "Only a whole word on the handout's list, in exactly its case, is a keyword.",
)
.when(resembles_keyword);
pub const LONG_NAME: Rule =
    rule("name.long", Identifiers, "An identifier is kept whole, however long it is.")
        .when(|lexeme| lexeme.is_word() && lexeme.text.len() > 15);
pub const IDENTIFIER: Rule = rule(
    "name.characters",
    Identifiers,
    "An identifier is a letter and all the letters and digits after it, and nothing more.",
)
.when(|lexeme| lexeme.is_word());
pub const LONGEST_OPERATOR: Rule = rule(
    "operator.longest",
    Operators,
    "A symbol of two characters is one token of its own, and the next token begins right after it.",
)
.when(|lexeme| lexeme.text.len() == 2 && lexeme.is_spelled());
pub const OPERATOR: Rule = rule(
    "operator.each",
    Operators,
    "Each symbol on the handout's list is a token of its own, and takes nothing else with it.",
)
.when(|lexeme| lexeme.is_spelled());
pub const WHITE_SPACE: Rule =
    rule("space.skipped", Format, "Spaces, tabs and newlines separate tokens, and make none.")
        .when(|lexeme| lexeme.is(BLANK))
        .probes(&[b"", b" ", b"\t", b"q\tq", b"q  q", b" \t q \t ", b"\n\n\nq", b"q \n \n q"]);

pub const LINE: Rule = rule(
    "place.line",
    Places,
    "A token is listed on the line where it begins, and lines count from 1.",
);
pub const COLUMN: Rule = rule(
    "place.column",
    Places,
    "A token's column is that of its first character, and each line's columns count from 1.",
);
pub const END_PLACE: Rule =
    rule("end.place", EndOfInput, "The EOF token stands just past the input's last character.");
pub const NEAR_LINE: Rule =
    rule("place.near", Places, "Our line numbers are exact, though one off is allowed.")
        .allows(Wording);

pub const LAYOUT: Rule = rule(
    "format.line",
    Format,
    "Each entry of the listing is laid out as the course's are, to the last space and quote.",
);
pub const INDENT: Rule =
    rule("format.indent", Format, "Entries are indented as in the course's tests.")
        .from("the course's expected listings")
        .allows(Wording);
pub const NOTHING_ELSE: Rule =
    rule("format.nothing-else", Format, "Standard output holds the listing and nothing else.");
pub const BLANK_FIRST_LINE: Rule =
    rule("format.blank-line", Format, "The listing does not begin with a blank line.")
        .ruling(Wording);
pub const NEWLINE: Rule =
    rule("format.newline", Format, "The lines of the listing end in LF, with no CR before it.");
pub const LAST_NEWLINE: Rule =
    rule("format.last-newline", Format, "The last line of the listing ends in a newline too.");
pub const PATH: Rule =
    rule("format.path", Format, "The file's path is printed exactly as it was given.");
pub const STREAM: Rule = rule(
    "error.in-listing",
    Errors,
    "Lexical errors are part of the listing, on standard output and not on standard error.",
)
.probes(&[b"$"]);
pub const RECOVERY: Rule =
    rule("error.recovery", Errors, "After an error, scanning goes on to the end of the input.")
        .from("the course's error_ tests")
        .allows(Wording)
        .probes(&[b"$ q"]);

pub const FIRST_BYTE: Rule =
    rule("input.first-byte", Format, "Scanning begins with the very first byte of the input.");
pub const LAST_TOKEN: Rule = rule(
    "end.no-newline",
    EndOfInput,
    "An input need not end in a newline: what comes last is scanned as usual, and nothing is added.",
);
pub const EMPTY: Rule =
    rule("end.empty", EndOfInput, "An empty input is a good one, with nothing in it to list.")
        .from(PROMISE);
pub const CLOSING: Rule =
    rule("end.closing", EndOfInput, "Nothing is listed for the end of the input.");
pub const LARGE: Rule =
    rule("input.large", Format, "A long line or a large file is scanned as a small one is.")
        .from(PROMISE);
pub const EVERY_BYTE: Rule =
    rule("input.byte-ff", EndOfInput, "The byte 0xFF is not the end of the input.")
        .from(PROMISE)
        .when(|lexeme| lexeme.holds(b"\xFF"));
pub const STRAY_FF: Rule =
    rule("error.byte-ff", Errors, "The byte 0xFF by itself is one illegal character.")
        .ruling(AnyButSilence)
        .when(|lexeme| lexeme.text == b"\xFF")
        .probes(&[b"q \xFF\nzed"]);

pub const FINISH: Rule = rule(
    "run.finish",
    Format,
    "A lexer ends by itself on any input, with no crash and no uncaught exception.",
)
.from(PROMISE);
pub const STATUS: Rule =
    rule("run.status", Format, "The exit status is 0 if the input has no error.").ruling(Wording);
pub const SPEED: Rule = rule(
    "run.large",
    Format,
    "A very large input is listed rightly, within the time limit and with no crash.",
)
.ruling(Wording);
pub const STDIN: Rule = rule(
    "command.stdin",
    Format,
    "Given no file, the lexer reads standard input, and calls it <stdin>.",
);
pub const MISSING_FILE: Rule =
    rule("command.missing-file", Format, "If the file cannot be opened, the exit status is not 0.");

pub const BOM: Rule =
    rule("input.mark", Format, "A leading byte order mark is dropped, and UTF-16 is decoded.")
        .ruling(Anything)
        .when(|lexeme| lexeme.before.is_empty() && begins_with_bom(lexeme))
        .probes(&[b"\xEF\xBB\xBFq"]);
#[cfg(windows)]
const TEXT_MODE: Rule =
    rule("input.text-mode", Format, "CRLF and Ctrl-Z are read as they are, not as Windows text.")
        .ruling(Anything)
        .when(|lexeme| lexeme.holds("\r") || lexeme.holds("\x1A"))
        .probes(&[b"q\r\nq"]);

/// Our programs drop a byte order mark, and our libraries do not.
pub fn has_bom(input: &[u8]) -> bool {
    [&b"\xEF\xBB\xBF"[..], b"\xFF\xFE", b"\xFE\xFF"].iter().any(|bom| input.starts_with(bom))
}

fn begins_with_bom(lexeme: &Lexeme) -> bool {
    has_bom(&lexeme.text.iter().chain(lexeme.after).take(3).copied().collect::<Vec<_>>())
}

fn resembles_keyword(lexeme: &Lexeme) -> bool {
    let word = lexeme.text;
    lexeme.is_word()
        && word.len() > 1
        && (word.iter().all(u8::is_ascii_alphabetic)
            || lexeme
                .keywords()
                .any(|keyword| word.starts_with(keyword) || word.ends_with(keyword)))
        && word.len() <= 15
        && word.find_not_byteset(NAME).is_some()
}
