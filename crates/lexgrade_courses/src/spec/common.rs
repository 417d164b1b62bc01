//! The rules that several courses have. A course may restate one, or make it a ruling.

use bstr::ByteSlice;

use super::lexeme::{BLANK, Lexeme};
use super::rule::Leeway::*;
use super::rule::Topic::*;
use super::rule::{Reach, Rule, rule};

/// An identifier that resembles no keyword, digit or escape of any of the languages.
pub const NAME: &str = "q";
/// A character that begins no token in any of the languages.
pub const ILLEGAL: &str = "$";

pub const UTF8_BOM: &[u8] = b"\xEF\xBB\xBF";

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

pub const KEYWORD: Rule = rule(
    "keyword.each",
    Keywords,
    "Each keyword in the handout is printed as that keyword, not as an identifier.",
)
.when(|lexeme| lexeme.is_word() && lexeme.is_spelled());
pub const NEAR_KEYWORD: Rule = rule(
    "keyword.exact",
    Keywords,
    "A word is a keyword only if it is spelled exactly as in the handout, with the same capitals.",
)
.when(resembles_keyword);
pub const LONG_NAME: Rule =
    rule("name.long", Identifiers, "A long identifier is printed in full, as one token.")
        .when(|lexeme| lexeme.is_word() && lexeme.text.len() > 15);
pub const IDENTIFIER: Rule = rule(
    "name.characters",
    Identifiers,
    "An identifier starts with a letter, goes on with letters and digits, and ends at any other character.",
)
.when(|lexeme| lexeme.is_word());
pub const LONGEST_OPERATOR: Rule = rule(
    "operator.longest",
    Operators,
    "An operator of two characters is one token, and the next token starts right after it.",
)
.when(|lexeme| lexeme.text.len() == 2 && lexeme.is_spelled());
pub const OPERATOR: Rule = rule(
    "operator.each",
    Operators,
    "Each operator or punctuation mark in the handout is one token, of the kind that the handout names.",
)
.when(|lexeme| lexeme.is_spelled());
pub const WHITE_SPACE: Rule = rule(
    "space.skipped",
    Format,
    "Spaces, tabs and newlines separate tokens. Nothing is printed for them.",
)
.when(|lexeme| lexeme.is(BLANK))
.probes(&[b"", b" ", b"\t", b"q\tq", b"q  q", b" \t q \t ", b"\n\n\nq", b"q \n \n q"]);

pub const LINE: Rule = rule(
    "place.line",
    Places,
    "A token's line number is that of the line where it starts. The first line is 1.",
);
pub const COLUMN: Rule = rule(
    "place.column",
    Places,
    "A token's column is that of its first character. The first column of each line is 1.",
);
pub const END_PLACE: Rule = rule(
    "end.place",
    EndOfInput,
    "The position of the EOF token is just after the last character of the input.",
);
pub const NEAR_LINE: Rule = rule(
    "place.near",
    Places,
    "We print exact line numbers. The handout allows them to be off by one.",
)
.allows(Wording);

pub const LAYOUT: Rule = rule(
    "format.line",
    Format,
    "Each line of output has the course's exact format, with the same spaces, quotes and punctuation.",
);
pub const INDENT: Rule = rule(
    "format.indent",
    Format,
    "We indent each token as the course's tests do. Any indentation is accepted.",
)
.from("the course's expected listings")
.allows(Wording);
pub const NOTHING_ELSE: Rule = rule(
    "format.nothing-else",
    Format,
    "Nothing but the course's output is printed: no banner, debug message or extra line.",
);
pub const BLANK_FIRST_LINE: Rule = rule(
    "format.blank-line",
    Format,
    "Our output does not start with a blank line. One blank line there is accepted.",
)
.ruling(Wording);
pub const NEWLINE: Rule =
    rule("format.newline", Format, "Each line of output ends in LF (\\n), not in CRLF (\\r\\n).");
pub const LAST_NEWLINE: Rule =
    rule("format.last-newline", Format, "The last line of output also ends in a newline.");
pub const PATH: Rule = rule(
    "format.path",
    Format,
    "The input file's path is printed exactly as it was given on the command line.",
);
pub const STREAM: Rule = rule(
    "error.in-listing",
    Errors,
    "Lexical errors are printed on standard output, among the tokens, not on standard error.",
)
.probes(&[b"$"]);
pub const RECOVERY: Rule = rule(
    "error.recovery",
    Errors,
    "We keep scanning after an error. Only the output up to the first error is checked.",
)
.from("the course's error_ tests")
.allows(Wording)
.probes(&[b"$ q"]);

pub const FIRST_BYTE: Rule = rule(
    "input.first-byte",
    Format,
    "Scanning starts at the first byte of the input, and does not skip it.",
);
pub const LAST_TOKEN: Rule = rule(
    "end.no-newline",
    EndOfInput,
    "If the input does not end in a newline, its last token is still printed, and no newline is added.",
);
pub const EMPTY: Rule = rule(
    "end.empty",
    EndOfInput,
    "An empty file is valid input. It has no tokens, and is not an error.",
)
.from(PROMISE);
pub const CLOSING: Rule =
    rule("end.closing", EndOfInput, "Nothing is printed for the end of the input.");
pub const LARGE: Rule =
    rule("input.large", Format, "Long lines and large files are scanned just as small ones are.")
        .from(PROMISE);
pub const EVERY_BYTE: Rule = rule(
    "input.byte-ff",
    EndOfInput,
    "The byte 0xFF does not mean the end of the input, so scanning goes on after it.",
)
.from(PROMISE)
.when(|lexeme| lexeme.holds(b"\xFF"));
pub const STRAY_FF: Rule =
    rule("error.byte-ff", Errors, "We report a stray byte 0xFF as one illegal character.")
        .ruling(AnyButSilence)
        .reaches(Reach::Line)
        .when(|lexeme| lexeme.text == b"\xFF")
        .probes(&[b"q \xFF\nzed"]);

pub const FINISH: Rule = rule(
    "run.finish",
    Format,
    "The lexer finishes on every input: it does not crash, hang or throw an uncaught exception.",
)
.from(PROMISE);
pub const STATUS: Rule =
    rule("run.status", Format, "We exit with status 0 when the input has no error.")
        .ruling(Wording);
pub const SPEED: Rule = rule(
    "run.large",
    Format,
    "We scan even a very large input correctly, within the time limit and without a crash.",
)
.ruling(Wording);
pub const STDIN: Rule = rule(
    "command.stdin",
    Format,
    "When no file is named, the lexer reads standard input, and prints its name as <stdin>.",
);
pub const MISSING_FILE: Rule = rule(
    "command.missing-file",
    Format,
    "If the input file cannot be opened, the lexer exits with a status other than 0.",
);

pub const BOM: Rule = rule(
    "input.mark",
    Format,
    "We skip a byte order mark (BOM) at the start of a file, and we decode UTF-16.",
)
.ruling(Anything)
.reaches(Reach::Line)
.reaches_rest_if(|lexeme| lexeme.text != UTF8_BOM)
.when(|lexeme| lexeme.before.is_empty() && begins_with_bom(lexeme))
.probes(&[b"\xEF\xBB\xBFq"]);
#[cfg(windows)]
const TEXT_MODE: Rule = rule(
    "input.text-mode",
    Format,
    "We read CRLF and Ctrl-Z as plain bytes, not in the text mode of Windows.",
)
.ruling(Anything)
.reaches_rest_if(|lexeme| lexeme.holds("\x1A"))
.when(|lexeme| lexeme.holds("\r") || lexeme.holds("\x1A"))
.probes(&[b"q\r\nq"]);

/// Our programs drop a byte order mark, and our libraries do not.
pub fn has_bom(input: &[u8]) -> bool {
    [UTF8_BOM, b"\xFF\xFE", b"\xFE\xFF"].iter().any(|bom| input.starts_with(bom))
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
