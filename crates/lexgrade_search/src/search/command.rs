//! The rules about how a lexer is called, for the courses that have them.

use std::path::{Path, PathBuf};

use anyhow::Result;
use bstr::ByteSlice;
use lexgrade_courses::compare::{DiffKind, Difference, Severity, describe};
use lexgrade_courses::spec::Entry;
use lexgrade_courses::spec::common::{MISSING_FILE, PATH, STDIN};
use lexgrade_run::lexer::Feed;
use lexgrade_run::{Ending, Run};

use super::runner::Runner;
use crate::report::findings::{Doubt, Finding, Findings};

const INPUT: &[u8] = b" qua\n";

pub fn check(runner: &Runner, findings: &mut Findings) -> Result<()> {
    if runner.book.id_of(STDIN).is_none() {
        return Ok(());
    }
    if runner.lexer.reads_stdin() {
        findings.doubts.push((MISSING_FILE.id, Doubt::Untried));
        return Ok(());
    }
    let scratch = runner.write(INPUT)?;
    let path = &scratch.path;
    let spec = runner.book.spec;
    let first = |run: &Run| {
        let stdout = runner.comparator.habits.stdout(run);
        let entries = spec.reader.listing(&stdout, 100).entries;
        let name = entries.into_iter().find(|entry: &Entry| entry.text.contains_str("qua"));
        name.map(|entry| (entry.path.unwrap_or_default().to_vec(), entry.raw.to_vec()))
    };
    let expected = spec.run(spec.flags, INPUT).stdout;
    let expected = expected.lines_with_terminator().next().unwrap_or_default();
    let has_path_fault = findings.broken.iter().any(|finding| finding.rule == PATH.id);
    let mut fault = |rule, expected: Option<&[u8]>, actual: Option<&[u8]>, ending, help: &str| {
        let difference = Difference::new(Severity::Form, DiffKind::Misprinted);
        let difference = Difference { ending, ..difference.between(expected, actual) };
        let finding = Finding::new(rule, INPUT.into(), difference);
        findings.broken.push(Finding { help: Some(help.into()), ..finding });
    };

    // If the lexer cannot list even this input, another entry says why.
    let Some((usual_path, _)) = first(&runner.start_alone(Feed::Argument(path))?) else {
        findings.doubts.extend([STDIN.id, MISSING_FILE.id].map(|rule| (rule, Doubt::Undecided)));
        return Ok(());
    };

    let run = runner.start_alone(Feed::Argument(&path.with_file_name("absent")))?;
    if run.ending == Ending::Exited(0) || run.ending.was_stopped() {
        let ending = describe(&run).unwrap_or(run.ending.to_string());
        let help = "It was given the path of no file, in place of this input.";
        fault(MISSING_FILE.id, None, None, Some(ending), help);
    }

    if let Some(relative) = from_folder(runner.lexer.folder(), path).filter(|_| !has_path_fault) {
        let given = relative.as_os_str().as_encoded_bytes();
        // A wrapper that changes folder finds no such file, which is no fault of the lexer's.
        let run = runner.start_alone(Feed::Argument(&relative))?;
        if let Some((_, line)) = first(&run).filter(|(printed, _)| printed != given) {
            let expected = expected.replacen("<stdin>", given, 1);
            fault(PATH.id, Some(&expected), Some(&line), None, "It was given a relative path.");
        }
    }

    if !runner.lexer.can_omit_file() {
        findings.doubts.push((STDIN.id, Doubt::Untried));
        return Ok(());
    }
    let run = runner.start_alone(Feed::Stdin(path))?;
    let listed = first(&run);
    if !listed.as_ref().is_some_and(|(name, _)| name == b"<stdin>" || usual_path.is_empty()) {
        let actual = listed
            .as_ref()
            .map(|(_, line)| &line[..])
            .or(run.stdout.lines_with_terminator().next());
        let help = "This was its standard input, and it was given no argument. A wrapper script must pass on \"$@\".";
        fault(STDIN.id, Some(expected), actual, describe(&run), help);
    }
    Ok(())
}

/// A relative path from `folder` to `path`, such as `./../../tmp/case.lexi`.
fn from_folder(folder: &Path, path: &Path) -> Option<PathBuf> {
    let depth = folder.canonicalize().ok()?.components().count() - 1;
    Some(Path::new(&format!("./{}", "../".repeat(depth))).join(path.strip_prefix("/").ok()?))
}
