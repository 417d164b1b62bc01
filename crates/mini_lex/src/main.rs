//! A lexer for Mini, a language made up as an example. `docs/lexers/new-lexer.md` walks through it.

mod errors;
mod kind;
mod lexer;
mod listing;

use std::process::ExitCode;

use lexcore::toolkit::{About, Files, Flag, Program};

use lexer::Mini;
use listing::Listing;

struct Command;

impl Program for Command {
    type Language = Mini;
    type Listing = Listing;

    const ABOUT: About = About {
        name: env!("CARGO_PKG_NAME"),
        summary: "Lists the tokens of a Mini program, each as LINE:COLUMN NAME TEXT.",
        files: Files::One,
        flags: &[],
        sample: "class Stack implements List;",
    };

    fn new(_: &[Flag]) -> Self {
        Self
    }

    fn language(&self) -> Mini {
        Mini
    }

    fn listing(&self) -> Listing {
        Listing
    }
}

fn main() -> ExitCode {
    lexcore::toolkit::main::<Command>()
}
