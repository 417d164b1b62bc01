//! The whole class: the rows of the records, joined to the lines of the gradebook.

use std::collections::BTreeMap;

use super::gradebook::{Gradebook, Placement};
use super::row::{Row, rows};
use crate::records::{ClassRun, Record, Stored};

pub struct Class<'a> {
    /// In the order of their names.
    pub rows: Vec<Row<'a>>,
    /// The oldest first.
    pub runs: Vec<&'a ClassRun>,
    /// The number of the last record.
    pub last_record: usize,
    pub gradebook: Option<&'a Gradebook>,
    /// Where each student is in the gradebook, by their key.
    places: BTreeMap<&'a str, Placement>,
}

impl<'a> Class<'a> {
    pub fn of(records: &'a [Stored], gradebook: Option<&'a Gradebook>) -> Self {
        let runs = records.iter().filter_map(|stored| match &stored.record {
            Record::Run(run) => Some(run),
            _ => None,
        });
        let mut class = Self {
            rows: rows(records),
            runs: runs.collect(),
            last_record: records.last().map_or(0, |last| last.number),
            gradebook,
            places: BTreeMap::new(),
        };
        if let Some(gradebook) = gradebook {
            class.join(gradebook);
        }
        class.sort_and_title();
        class
    }

    fn sort_and_title(&mut self) {
        self.rows
            .sort_by_cached_key(|row| (row.name.to_lowercase(), row.name, row.student.any_id()));
        for namesakes in self.rows.chunk_by_mut(|a, b| a.name == b.name) {
            let is_shared = namesakes.len() > 1;
            for Row { title, name, student, .. } in namesakes {
                *title = match student.any_id() {
                    id if is_shared && !id.is_empty() => format!("{name} (id {id})"),
                    _ => name.to_string(),
                };
            }
        }
    }

    /// Gives each student the gradebook's name for them, and adds those whom only it knows.
    fn join(&mut self, gradebook: &'a Gradebook) {
        let students: Vec<_> = self.rows.iter().map(|row| row.student).collect();
        let mut unclaimed: BTreeMap<_, _> =
            gradebook.students().map(Row::new).enumerate().collect();
        for (row, place) in self.rows.iter_mut().zip(gradebook.places(&students)) {
            match &place {
                Placement::Own(line) => {
                    let listed = unclaimed.remove(line).filter(|listed| !listed.name.is_empty());
                    row.name = listed.map_or(row.name, |listed| listed.name);
                }
                Placement::Group(lines) => lines.iter().for_each(|line| _ = unclaimed.remove(line)),
                Placement::InDoubt(lines) => {
                    let listed = unclaimed.iter_mut().filter(|(line, _)| lines.contains(line));
                    listed.for_each(|(_, row)| row.is_in_doubt = true);
                }
            }
            self.places.insert(&row.student.key, place);
        }
        self.rows.extend(unclaimed.into_values());
    }

    pub fn place_of(&self, row: &Row) -> Option<&Placement> {
        self.places.get(row.student.key.as_str())
    }

    /// Whether some work was left out, or is on no line of the gradebook.
    pub fn has_stray_work(&self) -> bool {
        self.places.values().any(|place| place.lines().is_empty()) || !self.left_out().is_empty()
    }

    pub fn filled_gradebook(&self) -> Option<Vec<u8>> {
        let marks = self.rows.iter().filter_map(|row| Some((self.place_of(row)?, row.mark()?)));
        Some(self.gradebook?.filled(marks))
    }

    /// The rules of the last run, and then any that only earlier runs had.
    pub fn rule_ids(&self) -> Vec<&'a str> {
        let mut ids = Vec::new();
        for id in self.runs.iter().rev().flat_map(|run| &run.rules) {
            if !ids.contains(&id.as_str()) {
                ids.push(id.as_str());
            }
        }
        ids
    }

    /// What was left out of each download, the last time that it was marked.
    pub fn left_out(&self) -> Vec<String> {
        let latest: BTreeMap<_, _> = self.runs.iter().map(|run| (&run.download, run)).collect();
        let lines = |run: &'a ClassRun| {
            run.left_out.iter().map(|line| format!("in {}, {line}", run.download))
        };
        latest.into_values().flat_map(|run| lines(run)).collect()
    }
}
