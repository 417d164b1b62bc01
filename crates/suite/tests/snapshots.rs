//! Every input under `testdata/`, through the real program.

use bstr::ByteSlice;
use lexgrade::conform::find_cases;
use lexgrade::courses::Course;

use crate::support::{command, root};

#[test]
fn testdata() {
    let folder = root().join("testdata");
    let cases = find_cases(&folder).unwrap();
    for course in Course::ALL {
        insta::glob!(
            folder.join(course.program()),
            &format!("*.{}", course.extension()),
            |input| {
                let case =
                    cases.iter().find(|case| case.input.canonicalize().unwrap() == input).unwrap();
                let run = case.run(command(course)).unwrap();
                if let Some(listing) = &case.listing {
                    assert_eq!(run.stdout.as_bstr(), std::fs::read(listing).unwrap().as_bstr());
                }
                let snapshot = format!(
                    "{}\n{}{}",
                    run.ending,
                    exact("", &run.stdout),
                    exact("2> ", &run.stderr)
                );
                insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
                    insta::assert_snapshot!(course.program(), snapshot);
                });
            }
        );
    }
}

/// Text from which every byte can be recovered, whatever is trimmed from it or converted in it:
/// `¶` is an LF, and `‹0D›` any byte that could be missed or mistaken.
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

#[test]
fn a_snapshot_shows_every_byte() {
    assert_eq!(exact("", b"a \r\n\t\xFF\xC2\xB6 "), "a ‹0D›¶\n‹09›‹FF›‹C2›‹B6› ‹no LF›\n");
}
