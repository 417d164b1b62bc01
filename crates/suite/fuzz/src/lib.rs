//! What the fuzz targets share. The variable `LEXER` names the program to try.
//!
//! Built without `cargo fuzz`, a target replays the files that it is given.

use std::sync::LazyLock;
use std::{env, fs, io};

use lexgrade_courses::Course;
use suite::Mode;

/// Panics unless all is well with an input in a mode, when it is cut into pieces of some size.
pub type Check = fn(Mode, &[u8], usize);

static MODES: LazyLock<Vec<Mode>> = LazyLock::new(|| {
    let name = env::var("LEXER").unwrap_or_default();
    let course = Course::ALL.into_iter().find(|course| course.program() == name);
    Mode::all_of(course.expect("LEXER names one of the five programs")).collect()
});

/// The first byte chooses the mode and the size of the pieces.
pub fn try_input(check: Check, data: &[u8]) {
    if let [choice, input @ ..] = data {
        let choice = usize::from(*choice);
        check(MODES[choice % MODES.len()], input, 1 + choice / 8);
    }
}

pub fn replay(check: Check) -> io::Result<()> {
    env::args_os().skip(1).try_for_each(|path| fs::read(path).map(|data| try_input(check, &data)))
}
