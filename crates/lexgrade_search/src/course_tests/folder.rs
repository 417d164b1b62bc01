//! Finds the tests in a folder, and what looks like a test but is part of none.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use bstr::ByteSlice;
use lexgrade_courses::Course;
use lexgrade_run::visible;
use walkdir::{DirEntry, WalkDir};

use super::case::Case;
use super::saved;
use crate::course_tests::test_name::Name;

#[derive(Default)]
pub struct Tests {
    pub cases: Vec<Case>,
    pub unused: Vec<Unused>,
}

pub struct Unused {
    pub path: PathBuf,
    pub why: &'static str,
    /// It is plainly a listing, so a test that was meant to be checked is not.
    pub is_failure: bool,
}

/// What the user has said of the inputs.
#[derive(Clone, Copy, Default)]
pub struct Inputs<'a> {
    /// The language of those whose extension names none.
    pub program: Option<Course>,
    /// Another extension that names that language.
    pub extension: Option<&'a str>,
}

impl Inputs<'_> {
    /// The language that a file's extension names. `.txt` names none, as listings have it too.
    fn course_of(self, name: &Name) -> Option<Course> {
        let has_extension = self.extension.is_some_and(|it| name.has_extension(it));
        self.program.filter(|_| has_extension && !name.is_text()).or(name.course())
    }

    fn listings_of(self, name: &Name) -> Vec<Name> {
        let course = self.course_of(name);
        name.listings(course.or(self.program), course.is_some())
    }
}

pub fn find_tests(root: &Path, inputs: Inputs) -> Result<Tests> {
    if root.is_file() {
        return find_one(root, inputs);
    }
    let mut tests = Tests::default();
    for files in files_by_folder(root, usize::MAX)?.values() {
        let mut folder = Folder::of(files, inputs);
        tests.cases.extend(folder.cases()?);
        tests.unused.extend(files.iter().filter_map(|file| folder.unused(file)));
    }
    tests.cases.sort_by(|a, b| a.input.cmp(&b.input));
    Ok(tests)
}

fn find_one(input: &Path, inputs: Inputs) -> Result<Tests> {
    let folder = input.parent().filter(|folder| *folder != Path::new(""));
    let files = files_by_folder(folder.unwrap_or(".".as_ref()), 1)?.into_values().next();
    let mut cases = Folder::of(&files.unwrap_or_default(), inputs).cases()?;
    cases.retain(|case| case.input.file_name() == input.file_name());
    Ok(Tests { cases, unused: Vec::new() })
}

/// The files of one folder.
struct Folder<'a> {
    files: &'a [PathBuf],
    inputs: Inputs<'a>,
    /// Several, where names differ in case alone.
    by_name: HashMap<Name, Vec<&'a Path>>,
    used: HashSet<&'a Path>,
}

impl<'a> Folder<'a> {
    fn of(files: &'a [PathBuf], inputs: Inputs<'a>) -> Self {
        let mut by_name = HashMap::<_, Vec<_>>::new();
        files.iter().for_each(|file| by_name.entry(Name::of(file)).or_default().push(&**file));
        Self { files, inputs, by_name, used: HashSet::new() }
    }

    fn cases(&mut self) -> Result<Vec<Case>> {
        let inputs = self.inputs;
        let mut files: Vec<_> = self.files.iter().map(|file| (Name::of(file), &**file)).collect();
        // The likeliest inputs have the first pick of the listings.
        files.sort_by_key(|(name, _)| {
            (inputs.course_of(name).is_none(), !name.looks_like_input(), !name.is_text())
        });
        let mut cases = Vec::new();
        for (name, input) in files {
            let Some(course) = inputs.course_of(&name).or(inputs.program) else { continue };
            let listing = self.beside(input, &inputs.listings_of(&name));
            let is_input = inputs.course_of(&name).is_some()
                || match listing {
                    _ if name.is_listing() || name.is_args() || self.used.contains(input) => false,
                    Some(listing) => !self.used.contains(listing),
                    None => name.looks_like_input() && !name.looks_like_listing(),
                };
            if is_input {
                let args = self.beside(input, &name.args());
                self.used.extend([Some(input), listing, args].into_iter().flatten());
                let args = args.map(read_args).transpose()?.unwrap_or_default();
                let (input, listing) = (input.into(), listing.map(PathBuf::from));
                cases.push(Case { course, input, args, listing });
            }
        }
        Ok(cases)
    }

    /// The file that has the first of `names`. Where there are both `t.dl` and `T.dl`, case counts.
    fn beside(&self, input: &Path, names: &[Name]) -> Option<&'a Path> {
        let mut found = names.iter().filter_map(|name| self.by_name.get(name)).flatten().copied();
        let stem = input.file_stem()?.as_encoded_bytes();
        let same_case = found.clone().filter(|file| {
            file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(stem))
        });
        let has_twin = self.by_name[&Name::of(input)].len() > 1;
        same_case.into_iter().next().or_else(|| found.next().filter(|_| !has_twin))
    }

    fn unused(&self, file: &Path) -> Option<Unused> {
        let (name, program) = (Name::of(file), self.inputs.program);
        let has_listing = || {
            self.beside(file, &self.inputs.listings_of(&name))
                .is_some_and(|it| !self.used.contains(it))
        };
        let (why, is_failure) = if self.used.contains(file) {
            return None;
        } else if name.is_listing() {
            (self.why_unpaired(&name), true)
        } else if name.is_args() {
            ("these options belong to no input", false)
        } else if name.looks_like_listing() {
            ("it looks like a listing, but no input was paired with it", program.is_some())
        } else if program.is_none() && (name.looks_like_input() || name.is_text() && has_listing())
        {
            ("it looks like an input; name its language with --program", false)
        } else if name.looks_like_input() || name.is_text() && program.is_some() {
            ("it may be an input, but it has no listing of its own", false)
        } else {
            return None;
        };
        Some(Unused { path: file.into(), why, is_failure })
    }

    fn why_unpaired(&self, listing: &Name) -> &'static str {
        let owns = |file: &&PathBuf| self.inputs.listings_of(&Name::of(file)).contains(listing);
        match self.files.iter().find(owns) {
            Some(input) if self.used.contains(&**input) => "its input has another listing too",
            Some(_) => "this listing belongs to no input whose language is known; try --program",
            None => "this listing belongs to no input",
        }
    }
}

fn read_args(path: &Path) -> Result<Vec<String>> {
    let bytes = saved::read(path)?;
    Ok(saved::decode(&bytes).to_str_lossy().split_whitespace().map(String::from).collect())
}

fn files_by_folder(root: &Path, depth: usize) -> Result<BTreeMap<PathBuf, Vec<PathBuf>>> {
    let mut folders = BTreeMap::<_, Vec<_>>::new();
    let entries =
        WalkDir::new(root).max_depth(depth).follow_links(true).sort_by_file_name().into_iter();
    for entry in entries.filter_entry(|entry| entry.depth() == 0 || !is_litter(entry)) {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) if is_harmless_link(&error) => continue,
            Err(error) => {
                let path = visible::path(error.path().unwrap_or(root));
                let cause = error.into_io_error().unwrap_or(io::ErrorKind::Other.into());
                return Err(cause).with_context(|| format!("cannot read {path}"));
            }
        };
        if entry.file_type().is_file() && !is_compiled(entry.path()) {
            let folder = entry.path().parent().unwrap_or(root);
            folders.entry(folder.into()).or_default().push(entry.into_path());
        }
    }
    Ok(folders)
}

/// What a Mac adds to an archive.
fn is_litter(entry: &DirEntry) -> bool {
    entry.file_name() == "__MACOSX" || entry.file_name().as_encoded_bytes().starts_with(b"._")
}

/// A link that leads back up, or one that leads nowhere and is not named as a test.
fn is_harmless_link(error: &walkdir::Error) -> bool {
    let is_other_link = |path: &Path| {
        let name = Name::of(path);
        let is_test = name.is_listing() || name.is_args() || name.looks_like_input();
        path.is_symlink() && !path.exists() && !is_test
    };
    error.loop_ancestor().is_some() || error.depth() > 0 && error.path().is_some_and(is_other_link)
}

/// Tells a compiler's `a.out` from a listing.
fn is_compiled(path: &Path) -> bool {
    /// ELF, Windows, and three forms of Mach-O.
    const MAGIC: [&[u8]; 5] =
        [b"\x7FELF", b"MZ", b"\xCF\xFA\xED\xFE", b"\xCE\xFA\xED\xFE", b"\xCA\xFE\xBA\xBE"];
    let mut head = [0; 16];
    Name::of(path).is_listing()
        && File::open(path).and_then(|mut file| file.read_exact(&mut head)).is_ok()
        && MAGIC.iter().any(|magic| head.starts_with(magic))
        && head.contains(&0)
}
