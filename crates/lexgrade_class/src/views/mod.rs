//! All that the TA sees, made from the records. Nothing here reads or writes a file.
//!
//! ```text
//!   records -> rows -> class -> marks, scores, gradebook, page, each student's folder
//!                            -> summary, concerns and changes, for the terminal too
//! ```

mod cause;
mod changes;
mod class;
mod concerns;
mod gradebook;
mod grid;
pub mod marks;
mod page;
mod row;
mod scores;
mod sign;
mod summary;

use anyhow::Result;

use crate::records::{FINDINGS, FileMap, GRADEBOOK, MARKS, PAGE, REPORT, SCORES};
pub use changes::changes;
pub use class::Class;
pub use concerns::concerns;
pub use gradebook::{ColumnChoice, Gradebook};
pub use row::rows;
pub use summary::Summary;

/// Every file in the folder of results, but for the records. `notices` are for the page.
pub fn files(class: &Class, notices: &[String]) -> Result<FileMap> {
    let mut files = FileMap::from([
        (MARKS.into(), marks::MarksTable::of(class).csv()),
        (SCORES.into(), scores::csv(class)),
        (PAGE.into(), page::html(class, notices)?.into()),
    ]);
    files.extend(class.filled_gradebook().map(|csv| (GRADEBOOK.into(), csv)));
    for row in &class.rows {
        let Some(shown) = row.shown else { continue };
        for (name, bytes) in row.files.iter().filter(|(name, _)| *name != FINDINGS) {
            let mut bytes = bytes.clone();
            if let (REPORT, Some(typed)) = (name.as_str(), row.typed) {
                bytes.extend(
                    format!("\nThe staff have set the mark to {} out of 100.\n", typed.mark)
                        .bytes(),
                );
            }
            files.insert(format!("{}/{name}", shown.marking.folder), bytes);
        }
    }
    Ok(files)
}
