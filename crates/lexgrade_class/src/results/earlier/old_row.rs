//! What an earlier format knew of one student.

use serde_json::Value;

use crate::records::{Assessment, Attempt, FINDINGS, FileMap, Marking, MarkingStatus, Record};
use crate::student::{Site, Student};
use crate::submissions::read_folder_name;

#[derive(Default)]
pub struct OldRow {
    /// Their `submission` in `scores.csv`.
    pub name: String,
    pub folder: String,
    /// The name and the id that a site gave them.
    pub account: Option<(String, String)>,
    pub status: MarkingStatus,
    pub score: Option<u8>,
    pub mark: Option<u8>,
    /// A report as JSON, though most of its fields may be missing.
    pub findings: Option<Value>,
    /// With no findings, they begin with why there was no lexer, and an empty line.
    pub remarks: String,
    pub options: Option<String>,
}

impl OldRow {
    /// `files` are all those of the results.
    pub fn into_record(self, files: &FileMap) -> (Record, FileMap) {
        let (student, order) =
            read_folder_name(&self.name).unwrap_or_else(|| (self.student(), None));
        let own = files.iter().filter_map(|(file, bytes)| {
            Some((file.strip_prefix(&self.folder)?.strip_prefix('/')?.to_owned(), bytes.clone()))
        });
        let findings = self.findings.iter().map(|it| (FINDINGS.to_owned(), it.to_string().into()));
        let files = own.chain(findings).collect();

        let (error, remarks) = match self.findings {
            Some(_) => ("", &*self.remarks),
            None => self.remarks.split_once("\n\n").unwrap_or((&self.remarks, "")),
        };
        let lists_nothing = self.status == MarkingStatus::Graded && self.score == Some(0);
        let assessment = Assessment {
            status: if lists_nothing { MarkingStatus::ListedNothing } else { self.status },
            score: self.score,
            mark: self.mark,
            tests_passed: self.tests_passed(),
            error: error.into(),
            remarks: remarks.into(),
            caution: None,
        };
        let attempt = Attempt { entry: self.name.clone(), order, ..Attempt::default() };
        let student = Student { label: self.name, ..student };
        let Self { folder, options, .. } = self;
        (Record::Marking(Marking { student, folder, attempt, options, assessment }), files)
    }

    /// No earlier format recorded which site an id is from.
    fn student(&self) -> Student {
        let by_name = Student::of_folder(self.name.as_ref());
        let Some((name, id)) = &self.account else { return by_name };
        let key = format!("format 2, folder {}", self.folder);
        Student { key, site: None, ..Student::new(Site::Folders, name, Some(id)) }
    }

    fn tests_passed(&self) -> Option<usize> {
        let findings =
            self.findings.as_ref().filter(|findings| findings["course_tests"] == true)?;
        Some(findings["programs"].as_array()?.iter().filter(|test| test["right"] == true).count())
    }
}
