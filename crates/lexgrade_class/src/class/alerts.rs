//! What a TA should look into after a run. Each cause is named once, with the students it touched.

use lexgrade_run::visible;

use super::row::{Row, Status};
use crate::hand_in::{Marked, Outcome};

#[derive(Default)]
pub struct Alerts {
    undecided: Vec<Group>,
    ran_handed_in: Vec<String>,
    zeros: Vec<String>,
    has_graded_any: bool,
}

struct Group {
    /// The innermost error, which is the same wherever it struck.
    cause: String,
    message: String,
    names: Vec<String>,
}

impl Alerts {
    pub fn note(&mut self, row: &Row, marked: &Marked) {
        let name = row.student.name.clone();
        self.has_graded_any |= marked.outcome.works();
        self.ran_handed_in.extend(marked.ran_handed_in.then(|| name.clone()));
        let (cause, message) = match &marked.outcome {
            Outcome::NotMarked(error) => (error.root_cause().to_string(), format!("{error:#}")),
            _ if row.status == Status::Undecided => (String::new(), "see the report".into()),
            _ => return self.zeros.extend((row.mark == Some(0)).then_some(name)),
        };
        // `tempfile` adds the name that it made up.
        let cause = cause.split(" at path ").next().unwrap_or_default();
        match self.undecided.iter_mut().find(|group| group.cause == cause) {
            Some(group) => group.names.push(name),
            None => self.undecided.push(Group { cause: cause.into(), message, names: vec![name] }),
        }
    }

    pub fn lines(self) -> Vec<String> {
        let list = |mut names: Vec<String>| {
            names.sort();
            visible::list(names)
        };
        let undecided = self.undecided.into_iter();
        let mut lines: Vec<_> =
            undecided.map(|it| format!("no mark for {}: {}", list(it.names), it.message)).collect();
        lines.sort();
        if !self.ran_handed_in.is_empty() {
            let names = list(self.ran_handed_in);
            lines.push(format!(
                "for {names}, what ran was handed in and not built here: see the report"
            ));
        }
        if self.zeros.len() > 1 && !self.has_graded_any {
            lines.push(format!(
                "no lexer worked. Before you use these zeros, read a report ({}), and check DIR, \
                 --build and the command",
                self.zeros.iter().min().expect("there are several")
            ));
        }
        lines
    }
}
