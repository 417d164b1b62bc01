//! What each student is called in the results, and how a later run knows them again.

use std::collections::HashSet;
use std::path::Path;

use lexcore::toolkit::harmless;
use serde::{Deserialize, Serialize};

use super::results::{self, Results};
use super::roster::Submission;
use super::site::Account;

#[derive(Clone, Serialize, Deserialize)]
pub struct Student {
    /// Fit to show, and like no other.
    pub name: String,
    /// Their folder among the results.
    pub folder: String,
    pub account: Option<Account>,
}

impl Student {
    /// A folder `leeann`, made by hand to mark her again, is the `leeann` of Canvas.
    pub fn is(&self, other: &Self) -> bool {
        match (&self.account, &other.account) {
            (Some(ours), Some(theirs)) => ours == theirs,
            _ => self.name == other.name,
        }
    }
}

/// A student for each submission in `dir`. None takes the name or folder of another in `earlier`.
pub fn enrol(
    submissions: &[Submission],
    earlier: &[&Student],
    dir: &Path,
    results: &Results,
) -> Vec<Student> {
    // A site's name for a student can be anything, such as `..`.
    let own_names = submissions.iter().map(|it| match it.name.trim_start_matches('.') {
        "" => "unnamed",
        name => name,
    });
    let is_another_s = |index: usize, other: &Student| {
        let accounts = submissions[index].account.as_ref().zip(other.account.as_ref());
        accounts.is_some_and(|(ours, theirs)| ours != theirs)
    };
    let names = made_distinct(
        own_names.clone().map(|name| harmless(name.as_bytes())).collect(),
        |name| name.into(),
        |index, name| earlier.iter().any(|other| other.name == name && is_another_s(index, other)),
    );
    let student = |(name, submission): (String, &Submission)| {
        let same_name = earlier.iter().find(|other| other.name == name);
        let account = submission.account.clone().or_else(|| same_name?.account.clone());
        Student { name, folder: String::new(), account }
    };
    let students: Vec<_> = names.into_iter().zip(submissions).map(student).collect();

    let ignores_case = results.ignores_case();
    let key = |name: &str| if ignores_case { name.to_lowercase() } else { name.into() };
    let folders = made_distinct(own_names.map(String::from).collect(), key, |index, name| {
        results::is_reserved(name)
            || dir.starts_with(results.root().join(name))
            || earlier.iter().any(|it| key(&it.folder) == key(name) && !it.is(&students[index]))
    });
    students
        .into_iter()
        .zip(folders)
        .map(|(student, folder)| Student { folder, ..student })
        .collect()
}

/// Adds a number to each name that is not free for its index, or whose `key` an earlier one has.
fn made_distinct(
    mut names: Vec<String>,
    key: impl Fn(&str) -> String,
    is_taken: impl Fn(usize, &str) -> bool,
) -> Vec<String> {
    let mut claimed = HashSet::new();
    let mut claim = |index, name: &str| !is_taken(index, name) && claimed.insert(key(name));
    let all = names.iter_mut().enumerate();
    let clashes: Vec<_> = all.filter(|(index, name)| !claim(*index, name)).collect();
    for (index, name) in clashes {
        let mut numbered = (2..).map(|number| format!("{name} ({number})"));
        *name = numbered.find(|name| claim(index, name)).expect("the numbers have no end");
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_that_clashes_gets_a_number_that_is_free() {
        let names = ["Ann", "ann", "ann (2)", "Index.html"].map(String::from).into();
        let distinct =
            made_distinct(names, str::to_lowercase, |_, name| results::is_reserved(name));
        assert_eq!(distinct, ["Ann", "ann (3)", "ann (2)", "Index.html (2)"]);
    }
}
