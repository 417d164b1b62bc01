//! The command: its name, options and listing.

use lexcore::toolkit::{About, Files, Flag, Program};

use super::listing::Listing;
use crate::lexer::Spike1;

/// The `spike1` program.
pub struct Command;

impl Program for Command {
    type Language = Spike1;
    type Listing = Listing;

    const ABOUT: About = About {
        name: "spike1",
        summary: "Lists the tokens of a spike1 program, each as PATH:LINE:BYTE:TOKEN.",
        files: Files::OneOfAnyName,
        flags: &[],
        sample: "while (n >= 2.5) n--;",
    };

    fn new(_: &[Flag]) -> Self {
        Self
    }

    fn language(&self) -> Spike1 {
        Spike1
    }

    fn listing(&self) -> Listing {
        Listing::new()
    }
}
