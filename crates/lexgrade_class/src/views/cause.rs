//! One line that says why a student has no mark. Students who share a cause get the same line.

use crate::records::{Assessment, MarkingStatus};

pub fn cause_of(assessment: &Assessment) -> String {
    let why = &assessment.error;
    match assessment.status {
        MarkingStatus::Graded => "an earlier release gave only a score: mark them again".into(),
        MarkingStatus::ListedNothing if why.is_empty() => "listed nothing".into(),
        MarkingStatus::Undecided if why.is_empty() => {
            "the lexer ran, but its report gives no mark".into()
        }
        MarkingStatus::Undecided => without_own_parts(why.lines().next().unwrap_or_default()),
        status => format!("{}: {}", status.words(), first_error(why)),
    }
}

/// `why` is a line of ours, and then what the build or the lexer printed.
fn first_error(why: &str) -> String {
    let is_aside = |line: &str| {
        let is_warning =
            ["warning", "Warning", "note: ", "Note: "].iter().any(|it| line.contains(it));
        let is_progress =
            [": Entering directory", ": Leaving directory"].iter().any(|it| line.contains(it));
        is_warning || is_progress || line.starts_with(' ') || line.ends_with([':', ','])
    };
    let printed = || why.lines().skip(1).filter(|line| !is_aside(line));
    let is_advice = why.starts_with("cannot run");
    let error = printed().find(|line| line.contains(": ")).or(printed().last());
    without_own_parts(error.filter(|_| !is_advice).or(why.lines().next()).unwrap_or_default())
}

/// Drops the place in the source, as in `lexer.c:12:5: error: ...`, and any temporary folder.
fn without_own_parts(line: &str) -> String {
    let is_place = |text: &str| {
        !text.contains(' ') && text.ends_with(|it: char| it.is_ascii_digit()) && text.contains(':')
    };
    let line =
        line.split_once(": ").filter(|(place, _)| is_place(place)).map_or(line, |(_, rest)| rest);
    let line = line.split(" at path ").next().unwrap_or(line);
    let is_temporary = |word: &str| word.contains("lexgrade-") || word.starts_with("/tmp/");
    let short = |word| {
        if is_temporary(word) { str::rsplit(word, '/').next().unwrap_or(word) } else { word }
    };
    line.split(' ').map(short).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_error_is_found_and_its_place_dropped() {
        for (printed, error) in [
            (
                "cc a.c\na.c: In function 'main':\na.c:3:1: warning: unused\n  3 | x ? y : z\n\
                 a.c:9:5: error: unknown type name 'bool'\nmake: *** [all] Error 1",
                "error: unknown type name 'bool'",
            ),
            (
                "make[1]: Entering directory 'a'\nmake: cc: Permission denied\nmake: *** [all] Error 127",
                "make: cc: Permission denied",
            ),
            (
                "Traceback (most recent call last):\n  File \"a.py\"\nModuleNotFoundError: No module named 'ply'",
                "ModuleNotFoundError: No module named 'ply'",
            ),
            ("python3: can't open /tmp/lexgrade-x1/work/a.py", "python3: can't open a.py"),
            ("building\nno such class", "no such class"),
            ("", "It failed."),
        ] {
            assert_eq!(first_error(format!("It failed.\n{printed}").trim_end()), error);
        }
    }
}
