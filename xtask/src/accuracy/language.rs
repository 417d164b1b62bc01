//! A language as data: the states of its automaton, and how its tokens are listed.

use std::io;
use std::path::Path;

pub struct Language {
    /// The first is the start state.
    pub states: &'static [State],
    /// Each label of keywords or symbols, with their spellings between spaces.
    pub spellings: &'static [(&'static str, &'static str)],
    /// Whether a character may be several bytes of UTF-8.
    pub reads_utf8: bool,
    pub lone_cr_ends_line: bool,
    pub print: fn(&Source, &mut Vec<u8>) -> io::Result<()>,
    /// Given that the two listings differ, whether the course lets a student be marked down for it.
    /// It is stated apart from the grader's rules, so that the grader does not set its own test.
    /// Where it is in doubt, it says no.
    pub counts: fn(right: &[Token], wrong: &[Token]) -> bool,
}

/// A state is named by an example of what has been read on the way there.
pub type State = (&'static str, Outcome, &'static [Arrow]);

/// The characters that it is taken on, as in `a-z_`, and the state that it leads to. Of two arrows
/// that apply, the first wins.
pub type Arrow = (&'static str, &'static str);

/// In an arrow, this stands for any character that is not ASCII.
pub const NON_ASCII: char = 'é';
/// In an arrow, this stands for CRLF, which is read as one character.
pub const CRLF: char = '↵';
pub const OTHER: &str = "\0-\x7Fé↵";
/// As the target of an arrow: there is no arrow on these characters.
pub const STOP: &str = "(stop)";

/// What has been found when the automaton stops in a state.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// No token, so the scanner goes back to the last state that had one.
    Nothing,
    Label(&'static str),
    /// A keyword or symbol if it is spelled as one, and otherwise a token with this label.
    Spelled(&'static str),
    /// A token that ended so many bytes ago, like flex's trailing context.
    Before(usize, &'static str),
    /// One comment more is open, and the scanner goes on in the given state.
    Opens(&'static str),
    /// One comment fewer is open. The scanner goes on in the given state, unless it was the last.
    Closes(&'static str),
}

/// The label of white space, and of comments that are not listed.
pub const SKIPPED: &str = "(skipped)";
pub const EOF: &str = "EOF";

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub label: &'static str,
    pub text: &'a [u8],
    /// The rest of the input.
    pub after: &'a [u8],
    pub line: usize,
    pub column: usize,
}

/// An input, ready to be listed.
pub struct Source<'a> {
    /// `None` for standard input.
    pub path: Option<&'a Path>,
    pub text: &'a [u8],
    /// Oberon's `INCLUDE` scans other texts too.
    pub scan: &'a dyn Fn(&[u8]) -> Vec<Token<'_>>,
}

impl Source<'_> {
    pub fn name(&self) -> &[u8] {
        self.path.map_or(b"<stdin>", |path| path.as_os_str().as_encoded_bytes())
    }

    /// The tokens that are not skipped, and EOF.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_>> {
        (self.scan)(self.text).into_iter().filter(|token| token.label != SKIPPED)
    }
}

impl Token<'_> {
    pub fn holds(&self, part: &[u8]) -> bool {
        self.text.windows(part.len()).any(|window| window == part)
    }
}

/// How many line ends `text` has, if LF, CRLF and CR are each one.
pub fn line_ends(text: &[u8]) -> usize {
    let crlfs = text.windows(2).filter(|pair| pair == b"\r\n").count();
    text.iter().filter(|byte| matches!(byte, b'\r' | b'\n')).count() - crlfs
}
