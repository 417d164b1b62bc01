//! How a run ended: whether that was a crash, and what the lexer had to say about it.

use bstr::ByteSlice;
use lexcore::toolkit::harmless;
use lexgrade_run::{Ending, Run};

use super::difference::DiffKind;

/// What runtimes and shells print for a crash and for nothing else, whatever status a wrapper
/// script then ends with.
const SURE_SIGNS: &[&str] = &[
    "Exception in thread \"",
    "Segmentation fault",
    "(core dumped)",
    "terminate called ",
    "Unhandled exception",
    "Unhandled Exception",
    "ERROR: AddressSanitizer",
];
/// What they print for an uncaught exception, and a program may print for one that it caught.
const LIKELY_SIGNS: &[&str] =
    &["Traceback (most recent", "panicked at", "goroutine ", "Fatal error: exception", "Node.js v"];
/// A shell's status for SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGKILL and SIGSEGV.
const SIGNAL_STATUSES: &[i32] = &[132, 133, 134, 135, 136, 137, 138, 139];

/// Lines that say nothing of the cause.
const NOISE: &[&str] = &["Picked up ", "NOTE: Picked up ", "Traceback ", "OpenJDK ", "WARNING: "];
const TELLING: &[&str] =
    &["exception", "error", "fault", "panick", "terminate", "what()", "assert"];
const MOST_LINES: usize = 3;
const LONGEST_LINE: usize = 200;

/// Whether the lexer crashed, hung or flooded, on an input with this many lexical errors.
pub fn trouble(run: &Run, errors: usize) -> Option<DiffKind> {
    let shows = |signs: &[&str]| signs.iter().any(|sign| run.stderr.contains_str(sign));
    match run.ending {
        Ending::Crashed { .. } => Some(DiffKind::Crash),
        Ending::Exited(status) => {
            // Some lexers exit with their count of errors.
            let is_signal = is_signal_status(status) && errors < 128;
            (is_signal || shows(SURE_SIGNS) || status != 0 && shows(LIKELY_SIGNS))
                .then_some(DiffKind::Crash)
        }
        _ => Some(DiffKind::Endless),
    }
}

pub fn is_signal_status(status: i32) -> bool {
    SIGNAL_STATUSES.contains(&status)
}

/// How the run ended, and the telling lines of its standard error. `None` for a quiet status 0.
pub fn describe(run: &Run) -> Option<String> {
    let said = telling_lines(&run.stderr);
    let ending = match (run.ending, trouble(run, 0)) {
        (Ending::Exited(0), None) if said.is_empty() => return None,
        (ending @ Ending::Exited(_), Some(_)) => format!("crashed, and {ending}"),
        (ending, _) => ending.to_string(),
    };
    Some(if said.is_empty() { ending } else { format!("{ending}, saying: {said}") })
}

/// The lines that name an error, each with the place in the lexer's source that goes with it. If
/// none does, the last lines.
pub fn telling_lines(stderr: &[u8]) -> String {
    const MOST_READ: usize = 64 << 10;
    let ends = match stderr.len().checked_sub(2 * MOST_READ) {
        Some(skipped) => [&stderr[..MOST_READ], &stderr[MOST_READ + skipped..]],
        None => [stderr, b""],
    };
    let lines = ends.iter().flat_map(|part| part.lines()).map(<[u8]>::trim_ascii);
    let is_noise = |line: &[u8]| NOISE.iter().any(|noise| line.starts_with_str(noise));
    let lines: Vec<_> = lines.filter(|line| !line.is_empty() && !is_noise(line)).collect();

    let is_place = |line: &&[u8]| line.starts_with(b"at ") || line.starts_with(b"File \"");
    let is_own_place = |line: &&[u8]| is_place(line) && !line.starts_with(b"at java.");
    let is_telling = |line: &&[u8]| {
        let lower = line.to_ascii_lowercase();
        !is_place(line)
            && !line.starts_with(b"raise ")
            && TELLING.iter().any(|word| lower.contains_str(word))
    };
    // Python names the innermost call last, and the others first.
    let place = match stderr.contains_str("Traceback ") {
        true => lines.iter().copied().rfind(is_own_place),
        false => lines.iter().copied().find(is_own_place),
    };
    let mut telling: Vec<_> = lines.iter().copied().filter(is_telling).collect();
    if telling.is_empty() {
        telling = lines.iter().copied().filter(|line| !is_place(line)).collect();
    }
    telling.dedup();
    telling.drain(..telling.len().saturating_sub(MOST_LINES - usize::from(place.is_some())));
    let shown = telling
        .into_iter()
        .chain(place)
        .map(|line| harmless(&line[..line.len().min(LONGEST_LINE)]));
    shown.collect::<Vec<_>>().join(" | ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cause_is_picked_out_of_a_trace() {
        let python = "Traceback (most recent call last):\n  File \"lex.py\", line 9, in <module>\n    \
            main()\n  File \"lex.py\", line 4, in main\n    text[0]\nIndexError: out of range\n";
        assert_eq!(
            telling_lines(python.as_bytes()),
            "IndexError: out of range | File \"lex.py\", line 4, in main"
        );
        let java = "Picked up JAVA_TOOL_OPTIONS: -Xss1m\nException in thread \"main\" Oops\n\t\
            at java.base/Scanner.next(Scanner.java:1)\n\tat Lexer.next(Lexer.java:7)\n\tat Main.main(Main.java:2)\n";
        assert_eq!(
            telling_lines(java.as_bytes()),
            "Exception in thread \"main\" Oops | at Lexer.next(Lexer.java:7)"
        );
    }

    #[test]
    fn a_count_of_errors_is_no_signal() {
        let run = Run { stdout: vec![], stderr: vec![], ending: Ending::Exited(139) };
        assert_eq!((trouble(&run, 1), trouble(&run, 139)), (Some(DiffKind::Crash), None));
    }
}
