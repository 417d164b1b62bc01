//! What each course asks of a lexer, what is only our ruling, and inputs that try both.

mod cases;
mod common;
mod datalog;
mod floyd;
mod luca;
mod oberon;
mod scan;
mod spike1;

use std::ffi::OsStr;
use std::path::Path;

use anyhow::{Result, ensure};

use crate::course::Course;
pub use common::{END_OF_INPUT, FORMAT, LAST_LINE, NAME, OUR_STATUS, PLACES, STATUS};
pub use luca::VALUES;
pub use oberon::{OPEN_COMMENT_LINE, PART};
use scan::Scan;

/// A course, as one student takes it.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Syllabus {
    /// The language, by the name of our program for it
    #[arg(value_name = "PROGRAM")]
    pub course: Course,
    /// With Luca's three extensions
    #[arg(long)]
    pub honors: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Format,
    Keywords,
    Identifiers,
    Operators,
    Numbers,
    Strings,
    Comments,
    Places,
    Errors,
    EndOfInput,
}

impl Topic {
    pub fn name(self) -> String {
        if self == Self::EndOfInput {
            "end of input".into()
        } else {
            format!("{self:?}").to_lowercase()
        }
    }
}

/// One thing that a lexer can get wrong. Its sentence identifies it.
#[derive(Debug)]
pub struct Rule {
    pub topic: Topic,
    pub sentence: &'static str,
    /// Whether an input calls on this rule.
    applies: fn(&Scan) -> bool,
}

const fn rule(topic: Topic, applies: fn(&Scan) -> bool, sentence: &'static str) -> Rule {
    Rule { topic, sentence, applies }
}

/// One language's part of this module.
struct Material {
    /// Each kind of literal and comment, each limit, each error and each ruling.
    samples: fn(honors: bool) -> Vec<String>,
    /// To be cut off after each of their bytes.
    constructs: &'static [&'static str],
    /// What the handout or the course requires, the most particular first.
    rules: &'static [Rule],
    /// Our own decisions. No difference on an input that calls on one is a fault.
    rulings: &'static [Rule],
}

impl Syllabus {
    pub fn validate(self) -> Result<()> {
        ensure!(!self.honors || self.course == Course::Luca, "only luca_lex has --honors");
        Ok(())
    }

    /// The flags that make our program do the course's assignment.
    pub fn flags(self) -> &'static [&'static str] {
        match self.course {
            Course::Oberon => &["--tester"],
            Course::Luca if self.honors => &["--honors"],
            _ => &[],
        }
    }

    /// What our program prints for a file.
    pub fn listing_of(self, path: &Path) -> Vec<u8> {
        let args = self.flags().iter().map(OsStr::new).chain([path.as_os_str()]);
        self.course.run(args, b"").stdout
    }

    /// The first of our rulings that `input` calls on.
    pub fn ruling_for(self, input: &[u8]) -> Option<&'static Rule> {
        self.first_to_apply(common::RULINGS.iter().chain(self.material().rulings), input)
    }

    /// Whether no ruling of ours touches `input`, or even the spelling of its listing.
    pub fn is_clear_of_rulings(self, input: &[u8]) -> bool {
        self.ruling_for(input)
            .or(self.first_to_apply([&VALUES, &OPEN_COMMENT_LINE], input))
            .is_none()
    }

    /// The most particular rule that `input` calls on, leaving aside those about places.
    pub fn rule_for(self, input: &[u8]) -> &'static Rule {
        let rules = self.material().rules.iter().chain(common::RULES);
        self.first_to_apply(rules.filter(|rule| rule.topic != Topic::Places), input)
            .unwrap_or(&FORMAT)
    }

    /// The most particular rule about places that `input` calls on.
    pub fn place_rule_for(self, input: &[u8]) -> &'static Rule {
        let rules = self.material().rules.iter().chain(common::RULES);
        self.first_to_apply(rules.filter(|rule| rule.topic == Topic::Places), input)
            .unwrap_or(&PLACES)
    }

    pub fn has_errors(self, input: &[u8]) -> bool {
        self.course.tokens(self.honors, input).iter().any(|token| !token.errors.is_empty())
    }

    fn first_to_apply(
        self,
        rules: impl IntoIterator<Item = &'static Rule>,
        input: &[u8],
    ) -> Option<&'static Rule> {
        let scan = Scan::new(self, input);
        rules.into_iter().find(|rule| (rule.applies)(&scan))
    }

    fn material(self) -> &'static Material {
        match self.course {
            Course::Spike1 => &spike1::MATERIAL,
            Course::Floyd => &floyd::MATERIAL,
            Course::Datalog => &datalog::MATERIAL,
            Course::Luca => &luca::MATERIAL,
            Course::Oberon => &oberon::MATERIAL,
        }
    }
}

/// The samples in a list, which has `¦` between them and `⏎` for a newline.
fn split(list: &str) -> Vec<String> {
    list.split('¦').map(|sample| sample.trim_matches([' ', '\n']).replace('⏎', "\n")).collect()
}
