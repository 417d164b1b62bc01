//! Detects files whose listing follows the rules but would puzzle the user: a binary format that the
//! language knows of, UTF-16 or UTF-32 that was not decoded, and lines that end in lone CRs.

use crate::scan::language::Language;
use crate::scan::place::LineEnds;

/// How many bytes are examined to tell the input's format.
const SAMPLE_LEN: usize = 256;

/// Watches the decoded input go by. What it concludes does not depend on how the input was cut.
#[derive(Default)]
pub struct Watcher {
    sample: Vec<u8>,
    saw_lf: bool,
    carriage_returns: usize,
}

impl Watcher {
    pub fn watch(&mut self, bytes: &[u8]) {
        let wanted = SAMPLE_LEN - self.sample.len();
        self.sample.extend_from_slice(&bytes[..wanted.min(bytes.len())]);
        self.saw_lf = self.saw_lf || memchr::memchr(b'\n', bytes).is_some();
        if !self.saw_lf && self.carriage_returns < 2 {
            self.carriage_returns += memchr::memchr_iter(b'\r', bytes).count();
        }
    }

    /// The warning for the whole input, if any.
    pub fn warning<L: Language>(&self) -> Option<&'static str> {
        if let Some(warning) = L::format_warning(&self.sample) {
            Some(warning)
        } else if is_wide_text(&self.sample, 4) || is_wide_text(&self.sample, 2) {
            Some(
                "this looks like UTF-32, or UTF-16 with no byte-order mark, and was not decoded; \
                 save it as UTF-8",
            )
        } else if L::LAYOUT.line_ends == LineEnds::Lf && !self.saw_lf && self.carriage_returns >= 2
        {
            Some(
                "its lines end in lone carriage returns (CR), which end no line in this language; \
                 save it with LF or CRLF line ends",
            )
        } else {
            None
        }
    }
}

/// Whether most units of `width` bytes are one ASCII character padded with NULs on the same side.
fn is_wide_text(sample: &[u8], width: usize) -> bool {
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    [0, width - 1].into_iter().any(|low| {
        let padded = sample
            .chunks_exact(width)
            .filter(|unit| is_text(unit[low]) && unit.iter().filter(|&&b| b != 0).count() == 1)
            .count();
        padded >= 3 && padded * 2 > sample.len() / width
    })
}
