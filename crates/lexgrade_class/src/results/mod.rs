//! The folder of results: it takes in the TA's edits, adds records, and writes the views.

mod earlier;
mod edited_file;
mod edits;
mod ledger;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::records::{
    BUILD_LOG, FileMap, GRADEBOOK, MARKS, PAGE, REPORT, REPORT_JSON, Record, SCORES, Store, Stored,
    markings,
};
use crate::views::marks::MarksTable;
use crate::views::{self, Class, ColumnChoice, Gradebook};
use earlier::Earlier;
use edits::Edits;
use ledger::Ledger;

/// A folder of results that has only been read. It need not exist.
pub struct FoundResults {
    pub root: PathBuf,
    pub records: Vec<Stored>,
    /// `None` if the folder has its records already.
    earlier: Option<Earlier>,
}

/// A folder of results that this process alone may write in.
pub struct ResultsFolder {
    store: Store,
    ledger: Ledger,
    /// The one that was given last.
    gradebook: Option<Gradebook>,
    /// What the TA should hear about their own files.
    pub notices: Vec<String>,
}

impl FoundResults {
    pub fn in_folder(root: &Path) -> Result<Self> {
        let (records, earlier) = match Store::read(root)? {
            Some(records) => (records, None),
            None => Earlier::read(root).map(|earlier| (earlier.records(), Some(earlier)))?,
        };
        Ok(Self { root: root.into(), records, earlier })
    }

    /// The names of all the students so far.
    pub fn names(&self) -> Vec<&str> {
        names_in(&self.records)
    }

    /// Takes the lock, and brings a folder of an earlier format up to date.
    pub fn open(self) -> Result<ResultsFolder> {
        let mut store = Store::lock(&self.root, self.records)?;
        let mut ledger = Ledger::open(&self.root)?;
        if let Some(Earlier { first_records, written }) = self.earlier {
            written.iter().for_each(|(file, bytes)| ledger.adopt(file, bytes.as_deref()));
            ledger.save()?;
            store.begin(first_records)?;
        }
        Earlier::retire(&self.root)?;
        let gradebook = last_gradebook(&store)?;
        Ok(ResultsFolder { store, ledger, gradebook, notices: Vec::new() })
    }
}

impl ResultsFolder {
    pub fn records(&self) -> &[Stored] {
        &self.store.records
    }

    /// Fails if a file that is not ours is where a table or a student's report would go.
    pub fn ensure_room<'a>(&self, folders: impl Iterator<Item = &'a str>) -> Result<()> {
        let reports =
            |folder| [REPORT, REPORT_JSON, BUILD_LOG].map(|file| format!("{folder}/{file}"));
        let mut files =
            [SCORES, PAGE].map(String::from).into_iter().chain(folders.flat_map(reports));
        files.try_for_each(|file| self.ledger.ensure_free(&file))
    }

    pub fn add(&mut self, record: Record, files: &FileMap) -> Result<()> {
        self.store.add(record, files)
    }

    /// It is stored, so that later runs keep `gradebook.csv` up to date.
    pub fn use_gradebook(&mut self, gradebook: Gradebook, bytes: Vec<u8>) -> Result<()> {
        let (name, column) = (gradebook.name.clone(), gradebook.position());
        self.add(Record::Gradebook { name, column }, &FileMap::from([(GRADEBOOK.into(), bytes)]))?;
        self.gradebook = Some(gradebook);
        Ok(())
    }

    /// With the files of each row.
    pub fn class(&self) -> Result<Class<'_>> {
        let mut class = Class::of(self.records(), self.gradebook.as_ref());
        for row in &mut class.rows {
            let Some(shown) = row.shown else { continue };
            row.attach(self.store.files(shown.number)?)?;
        }
        Ok(class)
    }

    /// Writes what a TA may watch during a run. `marks.csv` is theirs until the end.
    pub fn write_progress(&mut self) -> Result<()> {
        let mut files = views::files(&self.class()?, &self.notices)?;
        files.retain(|file, _| file != MARKS && file != GRADEBOOK);
        self.ledger.write_all(&files, &mut self.notices)
    }

    /// Takes in the edits, and writes every view.
    pub fn write_views(&mut self) -> Result<()> {
        self.take_in_edits()?;
        let class = self.class()?;
        let (files, table) = (views::files(&class, &self.notices)?, MarksTable::of(&class));
        drop(class);

        let tables = self.ledger.tables.clone();
        self.ledger.remember(table);
        let written = self.ledger.write_all(&files, &mut self.notices);
        if !self.ledger.holds(MARKS, &files[MARKS]) {
            // The TA cannot have opened a version that was never written.
            self.ledger.tables = tables;
            let _ = self.ledger.save();
        }
        written.and_then(|()| self.ledger.remove_all_but(&files))
    }

    /// If anything in the file cannot be taken in, the ledger will not let it be overwritten.
    fn take_in_edits(&mut self) -> Result<()> {
        let Some(bytes) = self.ledger.edited(MARKS)? else { return Ok(()) };
        let mut edits = match Edits::in_file(&bytes, &self.ledger.tables) {
            Ok(edits) => edits,
            Err(why) => {
                self.notices.push(format!("cannot take in {MARKS}: {why:#}"));
                return Ok(());
            }
        };
        let class = Class::of(&self.store.records, self.gradebook.as_ref());
        let mut records = Vec::new();
        for (key, change) in edits.changes {
            match class.rows.iter().find(|row| row.student.key == key) {
                Some(row) => records.push(Record::Edit { student: row.student.clone(), change }),
                None => edits.problems.push(format!("a row was changed that is gone now ({key})")),
            }
        }
        drop(class);
        records.into_iter().try_for_each(|record| self.add(record, &FileMap::new()))?;
        if edits.problems.is_empty() {
            self.ledger.adopt(MARKS, Some(&bytes));
        }
        self.ledger.remember(edits.table);
        self.notices.extend(edits.problems.iter().map(|problem| format!("in {MARKS}, {problem}")));
        Ok(())
    }
}

fn last_gradebook(store: &Store) -> Result<Option<Gradebook>> {
    for Stored { number, record } in store.records.iter().rev() {
        if let Record::Gradebook { name, column } = record {
            let bytes =
                store.files(*number)?.remove(GRADEBOOK).context("the stored gradebook is gone")?;
            return Gradebook::read(
                name,
                &bytes,
                ColumnChoice::At(*column),
                &names_in(&store.records),
            )
            .map(Some);
        }
    }
    Ok(None)
}

fn names_in(records: &[Stored]) -> Vec<&str> {
    markings(records).map(|marking| marking.student.name.as_str()).collect()
}
