//! The printed forms against the library's tokens, read back by real parsers.

use bstr::ByteSlice;
use lexgrade_courses::{AnyToken, Course};
use lexgrade_run::Ending;
use serde_json::{Value, json};

use crate::mode::Mode;

pub fn check(mode: Mode, input: &[u8], tokens: &[AnyToken]) {
    let records = json_records(mode, input);
    let drops_tokens = mode.has("--errors-only") || mode.has("--tester");
    if !drops_tokens {
        json_matches(&records, tokens);
    }
    reports_match(mode, input, &records);
    if mode.course == Course::Luca && !mode.has("--no-escape") {
        xml_matches(&mode.run(&["--raw"], input).stdout, tokens);
    }
}

fn json_records(mode: Mode, input: &[u8]) -> Vec<Value> {
    let lines = mode.run(&["--raw", "--format", "json"], input).stdout;
    lines.lines().map(|line| serde_json::from_slice(line).expect("valid JSON")).collect()
}

fn json_matches(records: &[Value], tokens: &[AnyToken]) {
    assert_eq!(records.len(), tokens.len());
    for (record, token) in records.iter().zip(tokens) {
        let fields = ["kind", "text", "line", "column", "start", "end"].map(|field| &record[field]);
        let AnyToken { kind, text, span, place, errors } = token;
        let expected =
            json!([kind, text.to_str_lossy(), place.line, place.column, span.start, span.end]);
        assert_eq!(json!(fields), expected);
        assert_eq!(record["errors"].as_array().map_or(0, Vec::len), errors.len());
    }
}

fn reports_match(mode: Mode, input: &[u8], records: &[Value]) {
    let run = mode.run(&["--raw", "--check"], input);
    let has_errors = records.iter().any(|record| record.get("errors").is_some());
    assert_eq!(run.ending, Ending::Exited(has_errors.into()));
    assert_eq!((run.stdout.is_empty(), run.stderr.is_empty()), (true, !has_errors));

    let reports = String::from_utf8(run.stderr).expect("reports are UTF-8");
    // The renderer's own colours are all of this form, and an escape from the input cannot be.
    let uncolored = reports.replace("\x1B[0m", "").replace("\x1B[1m", "").replace("\x1B[9", "");
    assert!(!uncolored.contains(|c: char| c.is_control() && c != '\n'), "{reports:?}");
}

fn xml_matches(listing: &[u8], tokens: &[AnyToken]) {
    let document = roxmltree::Document::parse(listing.to_str().expect("UTF-8")).expect("XML");
    let elements: Vec<_> =
        document.root_element().children().filter(|node| node.is_element()).collect();
    assert_eq!(elements.len(), tokens.len());
    for (element, token) in elements.iter().zip(tokens) {
        assert_eq!(element.attribute("kind"), Some(token.kind));
        let value = match (token.kind, token.text) {
            ("INTLIT", [b'0', b'x' | b'o' | b'b', ..]) => continue,
            ("IDENT" | "INTLIT" | "REALLIT", text) => Some(text),
            ("STRINGLIT" | "CHARLIT", [_, content @ .., _]) => Some(content),
            _ => None,
        };
        assert_eq!(element.attribute("value"), value.map(as_xml_gives_it).as_deref());
    }
}

/// A stray byte comes back as Latin-1, and every XML parser reads a tab in a value as a space.
fn as_xml_gives_it(value: &[u8]) -> String {
    let characters = (value.utf8_chunks())
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(|&b| b.into())));
    characters.collect::<String>().replace('\t', " ").replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}
