//! Bytes written so that a person can see every one of them.

use std::path::Path;

use lexcore::toolkit::harmless;

/// More of one byte than anybody would count is written as a count.
const LONG_RUN: usize = 30;
/// More than anybody would read of a line, or paste of a command.
const LONGEST: usize = 400;

pub fn path(path: &Path) -> String {
    harmless(path.as_os_str().as_encoded_bytes())
}

/// The first few of `names`, as "a, b, c, d, e and 7 more".
pub fn list(names: impl IntoIterator<Item = String>) -> String {
    const MOST: usize = 5;
    let mut names = names.into_iter();
    let first = names.by_ref().take(MOST).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => first,
        more => format!("{first} and {more} more"),
    }
}

/// An entry of a listing, or its absence. Anything but printable ASCII is spelled out, as are
/// spaces at the end. The final LF is taken for granted, and it is a missing one that shows.
pub fn line(line: Option<&[u8]>) -> String {
    let Some(line) = line else { return "(no more output)".into() };
    let (text, end) = line.strip_suffix(b"\n").map_or((line, " (no newline)"), |text| (text, ""));
    let spaces = text.iter().rev().take_while(|&&byte| byte == b' ').count().min(LONG_RUN);
    let show_run = |run: &[u8]| match spelled(run[0]) {
        byte if run.len() <= LONG_RUN => byte.repeat(run.len()),
        _ if run[0] == b' ' => format!("<{} spaces>", run.len()),
        byte => format!("<{} times {}>", run.len(), byte.trim_matches(['<', '>'])),
    };
    let shown: String = text[..text.len() - spaces].chunk_by(|a, b| a == b).map(show_run).collect();
    match shown + &"<SPACE>".repeat(spaces) {
        shown if shown.is_empty() => "(an empty line)".into(),
        shown if shown.len() > LONGEST => format!("{} (and so on)", &shown[..LONGEST]),
        shown => shown + end,
    }
}

fn spelled(byte: u8) -> String {
    match byte {
        b' '..=b'~' => char::from(byte).into(),
        b'\t' => "<TAB>".into(),
        b'\n' => "<LF>".into(),
        b'\r' => "<CR>".into(),
        _ => format!("<0x{byte:02X}>"),
    }
}

/// A command for the user's own shell that gives them `bytes`, if one is short enough to paste.
pub fn command_to_paste(bytes: &[u8]) -> Option<String> {
    Some(if cfg!(windows) { powershell(bytes) } else { printf(bytes) })
        .filter(|it| it.len() <= LONGEST)
}

/// The same, or else their count.
pub fn short_command(bytes: &[u8]) -> String {
    command_to_paste(bytes).unwrap_or_else(|| format!("({} bytes, too many to show)", bytes.len()))
}

/// A POSIX shell command that prints exactly `bytes`.
pub fn printf(bytes: &[u8]) -> String {
    let command = |part| match part {
        Part::Text(text) => printf_text(text),
        Part::Run(byte, count) if byte.is_ascii_alphanumeric() => {
            format!("printf %0{count}d 0 | tr 0 {}", char::from(byte))
        }
        Part::Run(byte, count) => format!(r"printf %0{count}d 0 | tr 0 '\{byte:03o}'"),
    };
    match &parts(bytes).into_iter().map(command).collect::<Vec<_>>()[..] {
        [] => printf_text(b""),
        [only] => only.clone(),
        commands => format!("{{ {}; }}", commands.join("; ")),
    }
}

fn printf_text(bytes: &[u8]) -> String {
    // Double quotes spare the eye an escape for each single one, but protect less.
    let is_plain = !bytes.iter().any(|byte| br#""$`\!"#.contains(byte));
    let quote = if is_plain && bytes.contains(&b'\'') { '"' } else { '\'' };
    let escaped = bytes.iter().map(|&byte| match byte {
        b'\n' => r"\n".into(),
        b'\r' => r"\r".into(),
        b'\t' => r"\t".into(),
        b'\\' => r"\\".into(),
        b'%' => "%%".into(),
        // It would end the shell's quotes.
        b'\'' if quote == '\'' => r"\047".into(),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!(r"\{byte:03o}"),
    });
    let end_of_options = if bytes.starts_with(b"-") { "-- " } else { "" };
    format!("printf {end_of_options}{quote}{}{quote}", escaped.collect::<String>())
}

/// A PowerShell command that writes exactly `bytes` to `input.txt`. It cannot pipe them unchanged.
fn powershell(bytes: &[u8]) -> String {
    let escaped = |byte: &u8| match byte {
        b'\n' => "`n".into(),
        b'\r' => "`r".into(),
        b'\t' => "`t".into(),
        b'"' | b'$' | b'`' => format!("`{}", char::from(*byte)),
        b' '..=b'~' => char::from(*byte).to_string(),
        _ => format!("$([char]{byte})"),
    };
    let term = |part| match part {
        Part::Text(text) => format!("\"{}\"", text.iter().map(escaped).collect::<String>()),
        Part::Run(byte, count) => format!("\"{}\" * {count}", escaped(&byte)),
    };
    let text = parts(bytes).into_iter().map(term).collect::<Vec<_>>().join(" + ");
    match bytes {
        [] => "Set-Content input.txt -NoNewline \"\"".into(),
        _ if bytes.is_ascii() => format!("Set-Content input.txt -NoNewline ({text})"),
        _ => format!("[IO.File]::WriteAllBytes(\"$pwd\\input.txt\", [byte[]][char[]]({text}))"),
    }
}

enum Part<'a> {
    Text(&'a [u8]),
    Run(u8, usize),
}

fn parts(bytes: &[u8]) -> Vec<Part<'_>> {
    let (mut parts, mut start, mut end) = (Vec::new(), 0, 0);
    for run in bytes.chunk_by(|a, b| a == b) {
        if run.len() > LONG_RUN {
            parts.extend((start < end).then(|| Part::Text(&bytes[start..end])));
            parts.push(Part::Run(run[0], run.len()));
            start = end + run.len();
        }
        end += run.len();
    }
    parts.extend((start < end).then(|| Part::Text(&bytes[start..])));
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn invisible_differences_show() {
        assert_eq!(line(Some(b"a b\n")), "a b");
        assert_eq!(line(Some(b"a\t\x0C\xFF\r\n")), "a<TAB><0x0C><0xFF><CR>");
        assert_eq!(line(Some(b"'a\nb'\n")), "'a<LF>b'");
        assert_eq!(line(Some(b"a ")), "a<SPACE> (no newline)");
        assert_eq!(line(Some(b"\n")), "(an empty line)");
        assert_eq!(line(Some(&[b'7'; 60])), "<60 times 7> (no newline)");
        assert_eq!(line(None), "(no more output)");
    }

    #[test]
    #[cfg(unix)]
    fn a_shell_gives_every_byte_back() {
        let all: Vec<u8> = (*b"--\x001").into_iter().chain(0..=255).chain([b'q'; 99]).collect();
        let runs = [&[b'\n'; 99][..], b"-", &[b'\''; 40], &[0xFF; 40]].concat();
        for bytes in [&all[..], &runs, b"", b"'it''s'\t100%\xFF\n"] {
            let output = std::process::Command::new("sh").args(["-c", &printf(bytes)]).output();
            assert_eq!(output.unwrap().stdout, bytes);
        }
    }

    #[test]
    fn a_leading_dash_is_shown_as_itself() {
        assert_eq!(printf(b"--\n"), r"printf -- '--\n'");
    }

    #[test]
    fn powershell_is_given_its_own_escapes() {
        assert_eq!(
            powershell(&[&b"\"$\x07"[..], &[b'q'; 41], b"\n"].concat()),
            r#"Set-Content input.txt -NoNewline ("`"`$$([char]7)" + "q" * 41 + "`n")"#
        );
        assert_eq!(
            powershell(b"\xFF"),
            r#"[IO.File]::WriteAllBytes("$pwd\input.txt", [byte[]][char[]]("$([char]255)"))"#
        );
    }
}
