//! Two listings in, differences out. Nothing here runs a lexer. Start with `comparator.rs`.

mod align;
mod blame;
mod comparator;
mod difference;
mod ending;
mod entries;
mod expected;
mod extra_lines;
mod habits;
mod pair;
mod verdict;
mod waivers;

pub use blame::{Blame, Construct, blame, guess, lexeme_of_entry};
pub use comparator::{Comparator, Listings};
pub use difference::{DiffKind, Difference, Severity, first_differing_line};
pub use ending::{describe, is_signal_status, telling_lines, trouble};
pub use entries::Comparison;
pub use expected::Expected;
pub use habits::{Habits, key_of};
pub use verdict::{Mismatch, Verdict, likely_rule, verdict};
pub use waivers::Waivers;
