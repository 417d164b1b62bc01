//! The command: its name, options and listing.

use lexcore::toolkit::{About, Files, Flag, Program, Task};

use super::listing::Listing;
use crate::lexer::Datalog;

/// The `datalog_scan` program.
pub struct Command;

impl Program for Command {
    type Language = Datalog;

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

    fn list(self, task: &mut impl Task) -> u8 {
        task.run(self, &mut Listing::new())
    }
}
