//! Bytes written so that a person can see every one of them.

use std::path::Path;

use lexcore::toolkit::harmless;

pub fn path(path: &Path) -> String {
    harmless(path.as_os_str().as_encoded_bytes())
}

/// A line of a listing, or its absence. Anything but printable ASCII is escaped, as are spaces at
/// the end. The final LF is taken for granted, and it is a missing one that shows.
pub fn line(line: Option<&[u8]>) -> String {
    let Some(line) = line else { return "(no more output)".into() };
    let (text, end) = line.strip_suffix(b"\n").map_or((line, " (no newline)"), |text| (text, ""));
    let spaces = text.iter().rev().take_while(|&&byte| byte == b' ').count();
    let shown = text[..text.len() - spaces].iter().map(|&byte| match byte {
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
    let escaped = bytes.iter().enumerate().map(|(at, &byte)| match byte {
        b'\n' => r"\n".into(),
        b'\r' => r"\r".into(),
        b'\t' => r"\t".into(),
        b'\\' => r"\\".into(),
        b'%' => "%%".into(),
        // The one would end the shell's quotes, and the other would begin an option.
        b'\'' => r"\047".into(),
        b'-' if at == 0 => r"\055".into(),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!(r"\{byte:03o}"),
    });
    format!("printf '{}'", escaped.collect::<String>())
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
        assert_eq!(line(None), "(no more output)");
    }

    #[test]
    fn a_shell_gives_every_byte_back() {
        let bytes: Vec<u8> = (*b"--\x001").into_iter().chain(0..=255).collect();
        let output = std::process::Command::new("sh").args(["-c", &printf(&bytes)]).output();
        assert_eq!(output.unwrap().stdout, bytes);
    }
}
