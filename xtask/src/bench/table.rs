//! The results, as a Markdown table that also reads well on a terminal.

use std::time::Duration;

use super::{Results, Row};

const HEADINGS: [&str; 8] = [
    "Lexer",
    "MB/s",
    "M tokens/s",
    "Peak MiB",
    "Ours is faster by",
    "Pipe / floor",
    "Pipe / wide floor",
    "Start-up",
];

pub fn render(results: &[Results]) -> String {
    let rows =
        results.iter().flat_map(|results| results.rows.iter().map(|row| cells(results, row)));
    let rows: Vec<_> = [HEADINGS.map(String::from)].into_iter().chain(rows).collect();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let line = |cell: &dyn Fn(usize, usize) -> String| {
        let cells: Vec<_> = (0..HEADINGS.len()).map(|column| cell(column, width(column))).collect();
        format!("| {} |\n", cells.join(" | "))
    };
    let mut lines: Vec<_> = (rows.iter())
        .map(|row| {
            line(&|column, width| match column {
                0 => format!("{:<width$}", row[column]),
                _ => format!("{:>width$}", row[column]),
            })
        })
        .collect();
    lines.insert(
        1,
        line(&|column, width| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" }),
    );
    lines.concat()
}

fn cells(results: &Results, row: &Row) -> [String; HEADINGS.len()] {
    let ours = &results.rows[0];
    let is_ours = row.name == ours.name;
    let program = results.course.program();
    let millions_a_second = |count: f64| count / 1e6 / row.to_null.as_secs_f64();
    [
        if is_ours { format!("**{program}**") } else { format!("{program}, {}", row.name) },
        format!("{:.0}", millions_a_second(results.bytes as f64)),
        format!("{:.1}", millions_a_second(results.tokens as f64)),
        row.peak_kib.map_or("-".into(), |kib| format!("{:.1}", kib as f64 / 1024.0)),
        if is_ours { "".into() } else { ratio(row.to_null, ours.to_null) },
        ratio(row.to_pipe, results.floor),
        if is_ours { ratio(row.to_pipe, results.wide_floor) } else { "".into() },
        format!("{} µs", row.start_up.as_micros()),
    ]
}

fn ratio(time: Duration, other: Duration) -> String {
    format!("{:.2}×", time.div_duration_f64(other))
}
