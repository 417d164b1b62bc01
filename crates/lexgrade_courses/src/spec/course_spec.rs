//! All that the grader knows of a course.

use std::ffi::OsString;
use std::path::Path;

use bstr::ByteSlice;
use lexcore::toolkit::{Console, Runner, Settings};
use lexgrade_run::{Ending, Run};

use super::entry::Reader;
use super::lexeme::{AnyToken, Lexeme};
use super::rule::{Rule, Topic};
use crate::grammar::Grammar;

#[derive(Clone, Copy)]
pub struct CourseSpec {
    /// The name of our program for it.
    pub program: &'static str,
    pub extension: &'static str,
    /// What takes the place of an input's extension in the name of its listing.
    pub listing_extension: &'static str,
    /// The same course with its honors extensions, if it has any.
    pub honors: Option<&'static CourseSpec>,

    pub runner: Runner,
    /// The flags that make our program do the course's assignment.
    pub flags: &'static [&'static str],
    pub tokens: fn(&[u8]) -> Box<dyn Iterator<Item = AnyToken<'_>> + '_>,
    pub spellings: fn() -> Vec<&'static str>,
    /// The length of the comment or line continuation that begins this text and makes no token.
    pub skipped_len: fn(&[u8]) -> usize,

    pub reader: Reader,
    /// How many entries of the listing a token makes.
    pub entries_of: fn(&Lexeme) -> usize,
    /// What to tell someone whose lexer lists no token at all.
    pub advice: Option<&'static str>,

    /// The most specific first. The shared rules are added after them, unless they are here already.
    pub rules: &'static [&'static [Rule]],
    /// Where the handout treats a topic.
    pub section: fn(Topic) -> &'static str,

    pub seeds: ProbeSeeds,
    pub grammar: Grammar,
}

impl CourseSpec {
    /// Does all that our program would, inside this process.
    pub fn run(&self, args: impl IntoIterator<Item: Into<OsString>>, mut stdin: &[u8]) -> Run {
        let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
        let console = Console { stdin: &mut stdin, stdout: &mut stdout, stderr: &mut stderr };
        let args = args.into_iter().map(Into::into).collect();
        let status = (self.runner)(args, console, Settings::default());
        Run { stdout, stderr, ending: Ending::Exited(status.into()) }
    }

    /// Our listing of a file, in the form of the course's assignment.
    pub fn listing_of(&self, path: &Path) -> Vec<u8> {
        self.run(self.flags.iter().map(OsString::from).chain([path.into()]), b"").stdout
    }
}

/// What probes are constructed from.
#[derive(Clone, Copy)]
pub struct ProbeSeeds {
    /// Each state that a scanner can be in: a text that leads there, and one that finishes the
    /// token. It is tried with each next byte, and with the end of input.
    pub states: &'static [(&'static str, &'static str)],
    /// What follows that next byte, to show which state it led to. Together with a bare line end,
    /// they tell any two states apart. After `#||`, for one, only a `#` shows that a bar came last.
    pub suffixes: &'static [&'static str],
    /// More inputs that end with no newline.
    pub endings: &'static [&'static str],
    /// A name, a number, a string and so on. Each is tried next to each token.
    pub samples: &'static [&'static str],
    /// The characters that open, close and join tokens. Every short run of them is tried.
    pub delimiters: &'static str,
    /// What begins each sort of string and comment, the longest first.
    pub openers: &'static [&'static str],
    /// What may turn a token that lacks its end into a good one.
    pub closers: &'static [&'static str],
    /// A text that is repeated between two others: up to 20 times, and then to each of `lengths`.
    pub runs: &'static [Stretch],
    /// For very long inputs, which overflow a stack or a buffer: an opening, a text to repeat, a closing.
    pub repeats: &'static [[&'static str; 3]],
    /// A text whose entry shows what line the lexer takes itself to be on.
    pub line_witness: &'static str,
    /// Words whose effect depends on the rest of the file. A probe with one is never packed.
    pub directives: &'static [&'static str],
    /// Files, by name and content, that lie beside a probe which names them.
    pub companions: &'static [(&'static str, &'static str)],
}

impl ProbeSeeds {
    pub fn names_companion(&self, text: &[u8]) -> bool {
        self.companions.iter().any(|(name, _)| text.contains_str(name))
    }

    pub fn has_directive(&self, text: &[u8]) -> bool {
        self.directives.iter().any(|directive| text.contains_str(directive))
    }
}

#[derive(Clone, Copy)]
pub struct Stretch {
    pub open: &'static str,
    pub filler: &'static str,
    pub close: &'static str,
    pub lengths: &'static [usize],
}

/// Lengths at and beside the sizes that a fixed buffer tends to have.
pub const BUFFER_SIZES: &[usize] = &[31, 32, 33, 64, 65, 100, 128, 129, 256, 257, 1024, 1025, 5000];

pub const fn stretch(
    open: &'static str,
    filler: &'static str,
    close: &'static str,
    lengths: &'static [usize],
) -> Stretch {
    Stretch { open, filler, close, lengths }
}
