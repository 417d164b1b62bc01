//! Built probes: those that are generated to cover a whole language, and belong to no one rule.

use lexgrade_courses::probe::line;
use lexgrade_courses::spec::Rulebook;
use lexgrade_courses::spec::common::NAME;

use super::marker::can_share;

/// Past every limit on a number's digits, and past the buffers of 8 and 16 bytes.
const LONGEST_RUN: usize = 20;
/// Every string of a course's delimiters is tried, up to the length at which there are this many.
const MOST_DELIMITER_STRINGS: usize = 25_000;
/// More than 16 bits can count, and more calls than a usual stack holds.
const LONG: usize = 100_000;

/// Words that a student may know from another language, and take for keywords.
const KINDRED: &str = "abstract and array assert auto begin bool boolean break byte case catch char \
    class const continue def default div do done double downto elif else elseif elsif end endif \
    endwhile enum eof exit export extends extern fact false fi final float for foreach from \
    function goto id if import in include inherits input int integer is let long loop main me mod \
    module namespace new nil not null of or output print private proc procedure program public \
    query read real record repeat return rule scheme self set short signed sizeof static string \
    struct super switch then this throw to true try type typedef union unsigned until var void \
    volatile while with write writeln xor";

/// With the digits, the punctuation and the white space, these stand for all bytes. The letters are
/// the ends of the alphabet and those that mean something in a number or an escape. The bytes that
/// are not ASCII are the first, a lead byte of UTF-8, a letter of Latin-1, and the last.
const TYPICAL_BYTES: &[u8] = b"abefnoqrtxzADEFHXZ\0\x01\x0B\x1A\x7F\x80\xC3\xE9\xFF";

/// Each state, then each byte or a CRLF, then a suffix: two for any byte, and all for a typical one.
/// This is Chow's W-method: if a lexer has one wrong transition, some suffix shows that
/// it is in the wrong state.
pub fn next_bytes(book: &Rulebook) -> Vec<Vec<u8>> {
    let seeds = book.spec.seeds;
    let mut probes = Vec::new();
    for (state, onward) in seeds.states {
        for next in (0..=u8::MAX).map(|byte| vec![byte]).chain([b"\r\n".into()]) {
            let is_typical = next[0].is_ascii_digit()
                || next[0].is_ascii_punctuation()
                || next[0].is_ascii_whitespace()
                || TYPICAL_BYTES.contains(&next[0]);
            let others = if is_typical { seeds.suffixes } else { &[] };
            let suffixes = [onward, &""].into_iter().chain(others);
            let texts =
                suffixes.map(|suffix| [state.as_bytes(), &next, suffix.as_bytes()].concat());
            probes.extend(texts.filter_map(|text| closed(book, &text)));
        }
    }
    probes
}

/// `text` as a line that can share a pack. A string or comment that would run on is closed.
fn closed(book: &Rulebook, text: &[u8]) -> Option<Vec<u8>> {
    let closers = book.spec.seeds.closers.iter();
    // Twice, since comments may nest.
    let mut endings = closers.flat_map(|closer| [1, 2].map(|count| closer.repeat(count)));
    let with =
        |ending: String| Some(line(&[text, ending.as_bytes()])).filter(|it| can_share(book, it));
    with(String::new()).or_else(|| endings.find_map(with))
}

/// A token that ends just where a buffer does, and the input with it.
pub fn buffer_ends() -> [Vec<u8>; 2] {
    [1024, 4096].map(|width| format!("{:>width$}", NAME.repeat(2)).into_bytes())
}

pub fn combinations(book: &Rulebook) -> Vec<Vec<u8>> {
    [near_keywords(book), runs(book), pairs(book), delimiter_strings(book)].concat()
}

pub fn near_keywords(book: &Rulebook) -> Vec<Vec<u8>> {
    let keywords = book.spellings.iter().filter(|word| word.starts_with(char::is_alphabetic));
    let mut words = Vec::new();
    for keyword in keywords.clone() {
        for at in 0..keyword.len() {
            let (head, tail) = keyword.split_at(at);
            let (letter, rest) = tail.split_at(1);
            words.extend([head.into(), tail.into(), [head, rest].concat()]);
            let others = [NAME.into(), letter.to_uppercase(), letter.to_lowercase()];
            words.extend(others.map(|other| [head, &other, rest].concat()));
        }
        for extra in [NAME, "s", "1", "_"] {
            words.extend([[keyword, extra].concat(), [extra, keyword].concat()]);
        }
    }
    for word in KINDRED.split_whitespace().chain(keywords.copied()) {
        let capitalized = word[..1].to_uppercase() + &word[1..].to_lowercase();
        words.extend([word.to_lowercase(), word.to_uppercase(), capitalized]);
    }
    // The space keeps a word that ends in `_` from meaning more.
    words.iter().map(|word| line(&[word.as_bytes(), b" "])).collect()
}

pub fn runs(book: &Rulebook) -> Vec<Vec<u8>> {
    let seeds = book.spec.seeds;
    let mut probes = Vec::new();
    for run in seeds.runs {
        for count in (1..=LONGEST_RUN).chain(run.lengths.iter().copied()) {
            let text = [run.open, &run.filler.repeat(count), run.close].concat();
            // The code that skips the rest of a long token has its own lookahead to put back.
            probes.extend([line(&[text.as_bytes()]), line(&[text.as_bytes(), b","])]);
        }
    }
    let operators = book.spellings.iter().filter(|word| !word.starts_with(char::is_alphabetic));
    let delimiters = seeds.delimiters.as_bytes().chunks(1);
    for unit in delimiters.chain(operators.map(|operator| operator.as_bytes())) {
        let witness = seeds.line_witness.as_bytes();
        probes.extend((2..=LONGEST_RUN).map(|count| line(&[&unit.repeat(count), b" ", witness])));
    }
    probes
}

/// Each kind of token after each other, since state leaks from one to the next.
fn pairs(book: &Rulebook) -> Vec<Vec<u8>> {
    let tokens = || book.spec.seeds.samples.iter().chain(&book.spellings);
    let mut probes = Vec::new();
    for (left, right) in tokens().flat_map(|left| tokens().map(move |right| (left, right))) {
        let gaps = [&b""[..], b" "];
        probes.extend(gaps.map(|gap| line(&[left.as_bytes(), gap, right.as_bytes()])));
    }
    probes
}

fn delimiter_strings(book: &Rulebook) -> Vec<Vec<u8>> {
    let delimiters = book.spec.seeds.delimiters.as_bytes();
    let (mut probes, mut strings) = (Vec::new(), vec![Vec::new()]);
    while strings.len() * delimiters.len() <= MOST_DELIMITER_STRINGS {
        let longer = |string: &Vec<u8>| {
            delimiters.chunks(1).map(|next| [string, next].concat()).collect::<Vec<_>>()
        };
        strings = strings.iter().flat_map(longer).collect();
        probes.extend(strings.iter().map(|string| line(&[string])));
    }
    probes
}

/// Many lines, a wide line, a line of many tokens, and each of the course's own constructs.
pub fn long(book: &Rulebook) -> impl Iterator<Item = Vec<u8>> {
    let seeds = book.spec.seeds;
    let everywhere =
        [["", "\n", seeds.line_witness], ["", " ", seeds.line_witness], ["", "q ", ""]];
    let repeats = everywhere.into_iter().chain(seeds.repeats.iter().copied());
    repeats.map(|[open, text, close]| [open, &text.repeat(LONG), close, "\n"].concat().into_bytes())
}

#[cfg(test)]
mod tests {
    use lexgrade_courses::Course;
    use lexgrade_courses::probe::Probe;

    use super::*;

    /// The tokens that our lexer finishes after `state`, each with where it ends in `suffix`.
    fn behaviour(book: &Rulebook, state: &str, suffix: &[u8]) -> Vec<(&'static str, usize, usize)> {
        let text = [state.as_bytes(), suffix].concat();
        let tokens = (book.spec.tokens)(&text).filter(|token| token.span.end >= state.len());
        tokens.map(|token| (token.kind, token.span.end - state.len(), token.errors.len())).collect()
    }

    #[test]
    fn the_suffixes_tell_apart_any_two_states_that_some_short_text_does() {
        let mut missed = Vec::new();
        for book in Course::ALL.map(|course| Rulebook::new(course.spec())) {
            let seeds = book.spec.seeds;
            let mut short_texts = delimiter_strings(&book);
            short_texts.retain(|text| text.len() <= 4);
            for (right, onward) in seeds.states {
                let suffixes = [onward, &""].into_iter().chain(seeds.suffixes);
                let lines = suffixes
                    .filter_map(|suffix| closed(&book, [right, *suffix].concat().as_bytes()));
                // A difference would be only a note where a suffix brings in a ruling.
                let ruling = |text: &[u8]| Probe::new(&book, text.into()).wide_ruling();
                let counts = |line: &[u8]| [None, ruling(right.as_bytes())].contains(&ruling(line));
                let lines = lines.filter(|line| counts(line));
                let suffixes: Vec<_> = lines.map(|line| line[right.len()..].to_vec()).collect();
                for (wrong, _) in seeds.states {
                    let tells = |text: &&Vec<u8>| {
                        behaviour(&book, right, text) != behaviour(&book, wrong, text)
                    };
                    if suffixes.iter().find(tells).is_none()
                        && let Some(text) = short_texts
                            .iter()
                            .filter(tells)
                            .find(|text| counts(&[right.as_bytes(), text].concat()))
                    {
                        missed
                            .push(format!("{right:?} from {wrong:?}, by {}", text.escape_ascii()));
                    }
                }
            }
        }
        assert_eq!(missed, [""; 0]);
    }
}
