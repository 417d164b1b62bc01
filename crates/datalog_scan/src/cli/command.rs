//! The command: its name, options and listing.

use lexcore::toolkit::{About, Files, Flag, Program};

use super::listing::Listing;
use crate::lexer::Datalog;

/// The `datalog_scan` program.
pub struct Command;

impl Program for Command {
    type Language = Datalog;
    type Listing = Listing;

    const ABOUT: About = About {
        name: "datalog_scan",
        summary: r#"Lists the tokens of a Datalog program, each as (TYPE,"value",line)."#,
        files: Files::One,
        flags: &[],
        sample: "path(X,Y) :- edge(X,Y).",
    };

    fn new(_: &[Flag]) -> Self {
        Self
    }

    fn language(&self) -> Datalog {
        Datalog
    }

    fn listing(&self) -> Listing {
        Listing::new()
    }
}
