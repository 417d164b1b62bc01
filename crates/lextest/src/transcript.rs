//! A run, written as the text of a snapshot.

use bstr::ByteSlice;

use crate::program::Run;

/// The exit status, then standard output, then standard error with `2> ` before each line.
pub fn transcript(run: &Run) -> String {
    let ending = match run.status.code() {
        Some(code) => format!("exited with status {code}"),
        None => run.status.to_string(),
    };
    format!("{ending}\n{}{}", exact("", &run.stdout), exact("2> ", &run.stderr))
}

/// insta trims spaces and turns CRLF into LF, so such bytes are made visible: `¶` is an LF, and
/// any other byte that could be missed is shown in hex, as in `‹0D›`.
fn exact(prefix: &str, bytes: &[u8]) -> String {
    let hex = |bytes: &[u8]| bytes.iter().map(|byte| format!("‹{byte:02X}›")).collect::<String>();
    let line = |line: &[u8]| {
        let characters = line.char_indices().map(|(start, end, character)| match character {
            '\n' => "¶".into(),
            '¶' | '‹' | '\u{FEFF}' | char::REPLACEMENT_CHARACTER => hex(&line[start..end]),
            _ if character.is_control() || character.is_whitespace() && character != ' ' => {
                hex(&line[start..end])
            }
            _ => character.to_string(),
        });
        let end = if line.ends_with(b"\n") { "" } else { "‹no LF›" };
        format!("{prefix}{}{end}\n", characters.collect::<String>())
    };
    bytes.lines_with_terminator().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_snapshot_shows_every_byte() {
        assert_eq!(exact("", b"a \r\n\t\xFF\xC2\xB6 "), "a ‹0D›¶\n‹09›‹FF›‹C2›‹B6› ‹no LF›\n");
    }
}
