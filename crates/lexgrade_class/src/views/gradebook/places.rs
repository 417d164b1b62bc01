//! Which line of a gradebook each student is on. Where there is a choice, none is taken.

use std::collections::HashMap;

use super::forms::Form;
use crate::student::{Likeness, Student};

/// Each number is a position among the form's lines.
pub enum Placement {
    Own(usize),
    /// The lines of a group's members.
    Group(Vec<usize>),
    /// They match no line, or several, or one that another student matches as well.
    InDoubt(Vec<usize>),
}

impl Placement {
    /// Those that get the student's mark.
    pub fn lines(&self) -> &[usize] {
        match self {
            Self::Own(line) => std::slice::from_ref(line),
            Self::Group(lines) => lines,
            Self::InDoubt(_) => &[],
        }
    }
}

pub fn find(form: &Form, students: &[&Student]) -> Vec<Placement> {
    let claim = |student: &&Student| {
        let is_member = |&line: &usize| form.lines[line].group.as_ref() == Some(&student.name);
        let members: Vec<_> = (0..form.lines.len()).filter(is_member).collect();
        let (lines, likeness) = student.find_among(form.lines.iter().map(|line| &line.student));
        match lines[..] {
            _ if !members.is_empty() => (Placement::Group(members), Some(Likeness::Name)),
            [line] => (Placement::Own(line), likeness),
            _ => (Placement::InDoubt(lines), None),
        }
    };
    let claims: Vec<_> = students.iter().map(claim).collect();

    let mut claimants = HashMap::<_, Vec<_>>::new();
    for (place, likeness) in &claims {
        place.lines().iter().for_each(|&line| claimants.entry(line).or_default().push(*likeness));
    }
    let settle = |(place, likeness): (Placement, Option<Likeness>)| {
        let is_surest =
            |line: &usize| claimants[line].iter().filter(|it| **it >= likeness).count() == 1;
        match place {
            Placement::Own(line) if !is_surest(&line) => Placement::InDoubt(vec![line]),
            Placement::Group(lines) => {
                Placement::Group(lines.into_iter().filter(is_surest).collect())
            }
            place => place,
        }
    };
    claims.into_iter().map(settle).collect()
}
