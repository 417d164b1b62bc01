//! `--tester` puts its `INCLUDE` filter before the printer. That must not change when a token prints.

use std::io::{self, Read};
use std::time::Duration;

use lexcore::toolkit::{Console, Input, Settings, run};

/// Gives one byte for each read, and then fails.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0.read_exact(&mut room[..1]).map(|()| 1)
    }
}

impl Input for Trickle<'_> {
    fn is_ready(&mut self, _: Duration) -> Option<bool> {
        Some(false)
    }
}

#[test]
fn an_error_is_reported_as_soon_as_its_line_is_whole() {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let stdin = &mut Trickle(b"a $ and the rest\n");
    let console = Console { stdin, stdout: &mut stdout, stderr: &mut stderr };
    let args = vec!["--tester".into(), "--check".into()];
    assert_eq!(run::<oberon_lex::Command>(args, console, Settings::default()), 2);
    assert!(lextest::text(&stderr).contains("a $ and the rest\n"));
}
