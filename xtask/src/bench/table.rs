//! A Markdown table that also reads well on a terminal.

/// The first row holds the headings. The first column is set to the left, and the others right.
pub fn render(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<_> = (0..rows[0].len()).filter_map(width).collect();
    let line = |cell: &dyn Fn(usize, usize) -> String| {
        let cells: Vec<_> = widths.iter().enumerate().map(|(at, &width)| cell(at, width)).collect();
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
