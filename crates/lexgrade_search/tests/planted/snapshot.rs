//! Each report on a planted lexer is held to a snapshot, as text and as JSON.

use std::cell::Cell;

use lexgrade_search::report::Report;
use serde_json::Value;

/// The snapshots of a test are numbered in the order of its gradings.
pub fn check(report: &Report) {
    thread_local!(static GRADINGS: Cell<usize> = const { Cell::new(0) });
    GRADINGS.set(GRADINGS.get() + 1);
    let thread = std::thread::current();
    let test = thread.name().unwrap().replace("::", "-");
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        let name = format!("{test}-{}", GRADINGS.get());
        insta::assert_snapshot!(name, format!("{report}\n{}", short_json(report)));
    });
}

/// A line for each field, and for each item of a list. The rules that passed and the programs that
/// are right are left out, and wrong programs after the third are shown by name and causes alone.
/// The sample class's snapshots have whole reports.
fn short_json(report: &Report) -> String {
    // After a hang the time limits follow the clock, and they decide whether an input is run again.
    let has_hung = report.to_string().contains("hung, and was stopped");
    let mut lines = Vec::new();
    for (field, value) in serde_json::to_value(report).unwrap().as_object().unwrap() {
        let Value::Array(items) = value else {
            lines.extend((field != "starts" || !has_hung).then(|| format!("{field}: {value}")));
            continue;
        };
        let items = items.iter().filter(|item| item["status"] != "passed" && item["right"] != true);
        let mut brief = Vec::new();
        for (number, item) in items.enumerate() {
            match field.as_str() {
                "rules" => {
                    brief.push(format!("{} {} {}", item["id"], item["status"], item["waits_on"]))
                }
                "programs" if number >= 3 => {
                    brief.push(format!("{} {}", item["name"], item["causes"]))
                }
                _ => lines.push(format!("{field}: {item}")),
            }
        }
        lines.extend((!brief.is_empty()).then(|| format!("{field}: {}", brief.join(", "))));
    }
    lines.into_iter().map(clipped).collect::<Vec<_>>().join("\n")
}

/// An input may have 100,000 lines.
fn clipped(line: String) -> String {
    match line.len() {
        ..=2000 => line,
        len => format!("{}... ({len} bytes)", line.chars().take(600).collect::<String>()),
    }
}
