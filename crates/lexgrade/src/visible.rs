//! Bytes written so that a person can see every one of them.

use std::iter::repeat_n;
use std::path::Path;

use lexcore::toolkit::harmless;

/// More of one letter or digit than anybody would count is written as a count.
const LONG_RUN: usize = 50;
/// Longer than any line of any case's listing.
const LONGEST_LINE: usize = 4000;

pub fn path(path: &Path) -> String {
    harmless(path.as_os_str().as_encoded_bytes())
}

/// The beginning of what a program wrote on standard error.
pub fn first_line(text: &[u8]) -> String {
    let line = text.trim_ascii().split(|&byte| byte == b'\n').next().unwrap_or_default();
    harmless(&line[..line.len().min(200)])
}

/// A line of a listing, or its absence. Anything but printable ASCII is escaped, as are spaces at
/// the end. The final LF is taken for granted, and it is a missing one that shows.
pub fn line(line: Option<&[u8]>) -> String {
    let Some(line) = line else { return "(no more output)".into() };
    if line.len() > LONGEST_LINE {
        return format!(
            "{} (and so on)",
            self::line(Some(&[&line[..LONGEST_LINE - 1], b"\n"].concat()))
        );
    }
    let (text, end) = line.strip_suffix(b"\n").map_or((line, " (no newline)"), |text| (text, ""));
    let spaces = text.iter().rev().take_while(|&&byte| byte == b' ').count();
    let shown = pieces(&text[..text.len() - spaces]).map(|(byte, count)| match byte {
        _ if count > 1 => format!("<{count} times {}>", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        b'\t' => "<TAB>".into(),
        b'\r' => "<CR>".into(),
        _ => format!("<{byte:02X}>"),
    });
    match shown.collect::<String>() + &"<SPACE>".repeat(spaces) + end {
        shown if shown.is_empty() => "(an empty line)".into(),
        shown => shown,
    }
}

/// A shell command that prints exactly `bytes`.
pub fn printf(bytes: &[u8]) -> String {
    // Double quotes spare the eye an escape for each single one, but protect less.
    let is_plain = !bytes.iter().any(|byte| br#""$`\!"#.contains(byte));
    let quote = if is_plain && bytes.contains(&b'\'') { '"' } else { '\'' };
    let escaped = pieces(bytes).enumerate().map(|(at, (byte, count))| match byte {
        _ if count > 1 => "%s".into(),
        b'\n' => r"\n".into(),
        b'\r' => r"\r".into(),
        b'\t' => r"\t".into(),
        b'\\' => r"\\".into(),
        b'%' => "%%".into(),
        // The one would end the shell's quotes, and the other would begin an option.
        b'\'' if quote == '\'' => r"\047".into(),
        b'-' if at == 0 => r"\055".into(),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!(r"\{byte:03o}"),
    });
    let runs = pieces(bytes).filter(|&(_, count)| count > 1);
    let runs =
        runs.map(|(byte, count)| format!(" $(printf %0{count}d 0 | tr 0 {})", char::from(byte)));
    format!("printf {quote}{}{quote}{}", escaped.collect::<String>(), runs.collect::<String>())
}

/// Each byte with a count of 1, but a long run as one byte with its length.
fn pieces(bytes: &[u8]) -> impl Iterator<Item = (u8, usize)> {
    bytes.chunk_by(|a, b| a == b).flat_map(|run| {
        let is_long = run.len() > LONG_RUN && run[0].is_ascii_alphanumeric();
        if is_long { repeat_n((run[0], run.len()), 1) } else { repeat_n((run[0], 1), run.len()) }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn invisible_differences_show() {
        assert_eq!(line(Some(b"a b\n")), "a b");
        assert_eq!(line(Some(b"a\t\x1B\xFF\r\n")), "a<TAB><1B><FF><CR>");
        assert_eq!(line(Some(b"a ")), "a<SPACE> (no newline)");
        assert_eq!(line(Some(b"\n")), "(an empty line)");
        assert_eq!(line(Some(&[b'7'; 60])), "<60 times 7> (no newline)");
        assert_eq!(line(None), "(no more output)");
    }

    #[test]
    fn a_shell_gives_every_byte_back() {
        let all: Vec<u8> = (*b"--\x001").into_iter().chain(0..=255).chain([b'q'; 99]).collect();
        for bytes in [&all[..], b"'it''s'\t100%\xFF\n"] {
            let output = std::process::Command::new("sh").args(["-c", &printf(bytes)]).output();
            assert_eq!(output.unwrap().stdout, bytes);
        }
    }
}
