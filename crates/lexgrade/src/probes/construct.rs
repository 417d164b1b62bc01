//! Probes that cover a language by construction.

use bstr::ByteSlice;

use crate::grammar::Writer;
use crate::syllabus::common::NAME;
use crate::syllabus::rulebook::Rulebook;

const LONGEST_RUN: usize = 20;
/// Every string of a course's delimiters is tried, up to the length at which there are this many.
const MOST_DELIMITER_STRINGS: usize = 25_000;
/// More than 16 bits count.
const MANY: usize = 66_000;

/// Words that a student may know from another language, and take for keywords.
const KINDRED: &str = "abstract and array assert auto begin bool boolean break byte case catch char \
    class const continue def default div do done double downto elif else elseif elsif end endif \
    endwhile enum eof exit export extends extern fact false fi final float for foreach from \
    function goto id if import in include inherits input int integer is let long loop main me mod \
    module namespace new nil not null of or output print private proc procedure program public \
    query read real record repeat return rule scheme self set short signed sizeof static string \
    struct super switch then this throw to true try type typedef union unsigned until var void \
    volatile while with write writeln xor";

fn line(parts: &[&[u8]]) -> Vec<u8> {
    let mut line = parts.concat();
    line.push(b'\n');
    line
}

/// Each rule's own probes, each keyword and operator, and each way for the input to end.
pub fn listed(book: &Rulebook) -> Vec<Vec<u8>> {
    let stock = book.material.stock;
    let lines = book.rules.iter().flat_map(|rule| rule.probes.iter().copied());
    let lines = lines.chain(book.spellings.iter().map(|spelling| spelling.as_bytes()));
    let endings = stock.states.iter().map(|state| state.0).chain(stock.endings.iter().copied());
    // A token that ends just where a buffer does.
    let padded = [1024, 4096].map(|width| format!("{:>width$}", NAME.repeat(2)).into_bytes());
    lines.map(|text| line(&[text])).chain(endings.map(Vec::from)).chain(padded).collect()
}

/// From each state, each next byte: at the end of a line, and with more of the token after it.
pub fn next_bytes(book: &Rulebook) -> Vec<Vec<u8>> {
    let mut probes = Vec::new();
    for (state, onward) in book.material.stock.states {
        for byte in 0..=u8::MAX {
            let (state, onward) = (state.as_bytes(), onward.as_bytes());
            probes.extend([line(&[state, &[byte], onward]), line(&[state, &[byte]])]);
        }
    }
    probes
}

pub fn combinations(book: &Rulebook) -> Vec<Vec<u8>> {
    [near_keywords(book), runs(book), pairs(book), delimiter_strings(book)].concat()
}

fn near_keywords(book: &Rulebook) -> Vec<Vec<u8>> {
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

fn runs(book: &Rulebook) -> Vec<Vec<u8>> {
    let stock = book.material.stock;
    let mut probes = Vec::new();
    for run in stock.runs {
        for count in (1..=LONGEST_RUN).chain(run.lengths.iter().copied()) {
            let text = [run.open, &run.filler.repeat(count), run.close].concat();
            // The code that skips the rest of a long token has its own lookahead to put back.
            probes.extend([line(&[text.as_bytes()]), line(&[text.as_bytes(), b","])]);
        }
    }
    let operators = book.spellings.iter().filter(|word| !word.starts_with(char::is_alphabetic));
    let delimiters = stock.delimiters.as_bytes().chunks(1);
    for unit in delimiters.chain(operators.map(|operator| operator.as_bytes())) {
        let witness = stock.line_witness.as_bytes();
        probes.extend((2..=LONGEST_RUN).map(|count| line(&[&unit.repeat(count), b" ", witness])));
    }
    probes
}

/// Each kind of token after each other, since state leaks from one to the next.
fn pairs(book: &Rulebook) -> Vec<Vec<u8>> {
    let tokens = || book.material.stock.samples.iter().chain(&book.spellings);
    let mut probes = Vec::new();
    for (left, right) in tokens().flat_map(|left| tokens().map(move |right| (left, right))) {
        let gaps = [&b""[..], b" "];
        probes.extend(gaps.map(|gap| line(&[left.as_bytes(), gap, right.as_bytes()])));
    }
    probes
}

fn delimiter_strings(book: &Rulebook) -> Vec<Vec<u8>> {
    let delimiters = book.material.stock.delimiters.as_bytes();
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

/// Many lines, a wide line, a line of many tokens, and a long program.
pub fn large(book: &Rulebook, seed: u64) -> Vec<Vec<u8>> {
    let witness = book.material.stock.line_witness.as_bytes();
    let names = (0..MANY / 8).map(|at| NAME.repeat(1 + at * at % 13)).collect::<Vec<_>>().join(" ");
    let program = Writer::new(book.material.grammar, seed).write(MANY);
    vec![
        line(&[&b"\n".repeatn(MANY), witness]),
        line(&[&b" ".repeatn(MANY), witness]),
        line(&[names.as_bytes()]),
        program.into_bytes(),
    ]
}
