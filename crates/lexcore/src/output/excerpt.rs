//! The line around an error's culprit (the bytes that cause it), cut down to what a terminal can show.

use std::ops::Range;

use crate::input::window::CONTEXT;
use crate::scan::character::characters;
use crate::scan::harmless::harmless;
use crate::scan::place::Layout;

/// A line of up to this many characters is shown whole.
const WHOLE_LINE: usize = 100;
/// Of a longer line, this many characters are shown on each side of the culprit, and of the
/// culprit itself.
const PART: usize = 30;
const CUT: &str = "...";

pub struct Excerpt {
    pub line: String,
    /// The bytes of `line` to underline.
    pub culprit: Range<usize>,
}

impl Excerpt {
    /// Looks at no more than [`CONTEXT`] bytes on each side of the start of `culprit`, so the
    /// result does not depend on how much of the input `window` happens to hold.
    pub fn new(window: &[u8], culprit: Range<usize>, layout: Layout) -> Self {
        let (before, onward) = window.split_at(culprit.start);
        let before = &before[before.len().saturating_sub(CONTEXT)..];
        let before = before.rsplit(|&byte| layout.ends_line(byte)).next().unwrap_or_default();
        let onward = first_line(&onward[..onward.len().min(CONTEXT)], layout);
        let (culprit, after) = onward.split_at(culprit.len().min(onward.len()));

        let [mut before, mut culprit, mut after] =
            [before, culprit, after].map(|part| characters(part).collect::<Vec<_>>());
        if before.len() + culprit.len() + after.len() > WHOLE_LINE {
            if before.len() > PART {
                before.splice(..before.len() - PART, [CUT.as_bytes()]);
            }
            if culprit.len() > PART {
                after.clear();
            }
            for part in [&mut culprit, &mut after] {
                if part.len() > PART {
                    part.splice(PART.., [CUT.as_bytes()]);
                }
            }
        }

        let [before, culprit, after] = [before, culprit, after].map(|part| show(&part));
        let start = before.len();
        Self { culprit: start..start + culprit.len(), line: before + &culprit + &after }
    }
}

fn first_line(text: &[u8], layout: Layout) -> &[u8] {
    match text.iter().position(|&byte| layout.ends_line(byte)) {
        Some(end) => text[..end].strip_suffix(b"\r").unwrap_or(&text[..end]),
        None => text,
    }
}

/// Tabs stay, for the renderer to expand.
fn show(characters: &[&[u8]]) -> String {
    characters.iter().map(|&c| if c == b"\t" { "\t".into() } else { harmless(c) }).collect()
}
