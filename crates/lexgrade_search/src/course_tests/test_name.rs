//! What a file's name says about its part in a test.

use std::path::Path;

use bstr::ByteSlice;
use lexgrade_courses::Course;

const INPUT_WORDS: [&str; 2] = ["in", "input"];
const LISTING_WORDS: [&str; 5] = ["out", "output", "answer", "ans", "expected"];
/// Notepad and browsers add it to any name.
const TXT: &[u8] = b".txt";

/// A file's name, in lower case.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Name(Vec<u8>);

impl Name {
    pub fn of(path: &Path) -> Self {
        Self(path.file_name().unwrap_or_default().as_encoded_bytes().to_ascii_lowercase())
    }

    pub fn course(&self) -> Option<Course> {
        Course::ALL.into_iter().find(|course| self.has_extension(course.extension()))
    }

    /// The names that this input's listing may have, the best first. `is_plainly_input` tells that
    /// its extension is one that only inputs have.
    pub fn listings(&self, course: Option<Course>, is_plainly_input: bool) -> Vec<Self> {
        let (stem, extension) = self.split();
        let own = course.map_or("out", Course::listing_extension);
        let mut names = [dotted(stem, own), dotted(stem, "out"), dotted(&self.0, "out")].concat();
        let bare = self.without_txt();
        if self.is_text() && bare.course().is_some() {
            names.extend([own, "out"].into_iter().flat_map(|end| dotted(bare.split().0, end)));
        }
        let extension = if is_plainly_input { TXT } else { extension };
        for (before, after) in around_words(stem, &INPUT_WORDS).chain(around_joined_word(stem)) {
            let renamed = |word: &str| Self([before, word.as_bytes(), after, extension].concat());
            names.extend(LISTING_WORDS.map(renamed));
        }
        names
    }

    /// The names that this input's file of options may have.
    pub fn args(&self) -> [Self; 2] {
        dotted(self.split().0, "args")
    }

    /// As `t.out` or `t.lexo.txt`.
    pub fn is_listing(&self) -> bool {
        let extensions = Course::ALL.map(Course::listing_extension);
        extensions.into_iter().chain(["out"]).any(|end| self.without_txt().has_extension(end))
    }

    pub fn is_args(&self) -> bool {
        self.without_txt().has_extension("args")
    }

    /// As `in10.txt`, `t.in` or `t.dl.txt`.
    pub fn looks_like_input(&self) -> bool {
        self.is_marked_by(&INPUT_WORDS) || self.without_txt().course().is_some()
    }

    /// As `out10.txt` or `t.expected`.
    pub fn looks_like_listing(&self) -> bool {
        self.is_marked_by(&LISTING_WORDS)
    }

    pub fn is_text(&self) -> bool {
        self.0.ends_with(TXT)
    }

    fn is_marked_by(&self, words: &[&str]) -> bool {
        let (stem, extension) = self.split();
        let is_plain = extension.is_empty() || extension == TXT;
        words.iter().any(|word| self.has_extension(word))
            || is_plain && around_words(stem, words).next().is_some()
    }

    pub fn has_extension(&self, wanted: &str) -> bool {
        self.split().1.get(1..).is_some_and(|found| found.eq_ignore_ascii_case(wanted.as_bytes()))
    }

    fn without_txt(&self) -> Self {
        Self(self.0.strip_suffix(TXT).unwrap_or(&self.0).into())
    }

    /// The stem, and the extension with its period.
    fn split(&self) -> (&[u8], &[u8]) {
        self.0.split_at(self.0.rfind_byte(b'.').filter(|&dot| dot > 0).unwrap_or(self.0.len()))
    }
}

fn dotted(stem: &[u8], extension: &str) -> [Name; 2] {
    [b"", TXT].map(|more| Name([stem, b".", extension.as_bytes(), more].concat()))
}

/// What stands before and after each of `words` in `stem`, the last first. Anything but a letter
/// ends a word.
fn around_words<'a>(stem: &'a [u8], words: &[&str]) -> impl Iterator<Item = (&'a [u8], &'a [u8])> {
    let runs = stem.chunk_by(|a, b| a.is_ascii_alphabetic() == b.is_ascii_alphabetic());
    let mut start = stem.len();
    runs.rev().filter_map(move |run| {
        start -= run.len();
        let is_word = words.iter().any(|word| word.as_bytes() == run);
        is_word.then(|| (&stem[..start], &stem[start + run.len()..]))
    })
}

/// The same where letters touch the word, as in `inputfoo`, `fooinput` and `infoo`. The word `in`
/// counts only at the start, since `logout` is not the listing of `login`.
fn around_joined_word(stem: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    let [short, long] = INPUT_WORDS;
    let around_long = stem.find_iter(long).map(|at| (&stem[..at], &stem[at + long.len()..]));
    around_long.chain(stem.strip_prefix(short.as_bytes()).map(|after| (&stem[..0], after)))
}
