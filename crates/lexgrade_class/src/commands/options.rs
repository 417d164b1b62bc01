//! The options of `lexgrade class` and `lexgrade marks`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use lexcore::toolkit::harmless;
use lexgrade_run::visible;
use lexgrade_search::options::GradeOptions;

use crate::digest;
use crate::records::GivenId;
use crate::student::Site;
use crate::submissions::builds::{Setup, name_of};
use crate::views::{ColumnChoice, Gradebook};

#[derive(clap::Args)]
pub struct ClassOptions {
    #[command(flatten)]
    pub grading: GradeOptions,
    /// A course site's download, as a zip or unpacked; or a folder with a folder or an archive for
    /// each student; or one student's archive
    pub dir: PathBuf,
    /// Where the marks, the reports and the page go; all that is there already is kept
    #[arg(long)]
    pub out: PathBuf,
    /// Where the download is from [default: told from the names in it]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    pub site: Option<Site>,
    /// Say that the folder or archive called NAME is the work of the student with this id
    #[arg(long, value_name = "NAME=ID")]
    pub id: Vec<GivenId>,
    /// Show whose work each file is, and build and write nothing
    #[arg(long)]
    pub dry_run: bool,
    #[command(flatten)]
    pub gradebook: GradebookOptions,
    #[command(flatten)]
    pub setup: Setup,
}

#[derive(clap::Args)]
pub struct MarksOptions {
    /// The results of `lexgrade class`
    pub out: PathBuf,
    #[command(flatten)]
    pub gradebook: GradebookOptions,
}

#[derive(clap::Args)]
pub struct GradebookOptions {
    /// The gradebook that Canvas, Moodle, D2L or Blackboard exports; OUT/gradebook.csv is that file
    /// with the marks in it
    #[arg(long = "gradebook", value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// A part of the heading of the gradebook's column for the marks
    #[arg(long, value_name = "TEXT", requires = "file")]
    pub column: Option<String>,
}

impl GradebookOptions {
    /// The gradebook and its bytes, if one was given. `names` are likely to be in it.
    pub fn read(&self, names: &[&str]) -> Result<Option<(Gradebook, Vec<u8>)>> {
        let Some(file) = &self.file else { return Ok(None) };
        let bytes =
            fs::read(file).with_context(|| format!("cannot read {}", visible::path(file)))?;
        let name = visible::path(name_of(file));
        let column = ColumnChoice::Called(self.column.as_deref().unwrap_or_default());
        Ok(Some((Gradebook::read(&name, &bytes, column, names)?, bytes)))
    }
}

impl ClassOptions {
    /// The build and the lexer's command, as one text.
    pub fn commands(&self) -> String {
        let words = self.setup.build.iter().chain(&self.setup.command);
        words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
    }

    /// Those that can change a mark, spelled in one way, so that two markings can be compared.
    pub fn that_bear_on_marks(&self) -> Result<String> {
        // Every field is named, so that a new option cannot be forgotten.
        let GradeOptions {
            course_args,
            edition,
            stdin,
            tests,
            tests_only,
            waive,
            require,
            seed,
            cases,
            timeout,
            notes: _,
            jobs: _,
        } = &self.grading;
        let Setup { build, build_timeout, memory, command, user: _ } = &self.setup;

        let flags =
            [("--honors", course_args.honors), ("--stdin", *stdin), ("--tests-only", *tests_only)];
        let labels = edition.labels.iter().map(|label| format!("{}={}", label.ours, label.theirs));
        let build = build.iter().map(|build| {
            format!("'{}' --build-timeout {}", build.display(), build_timeout.as_secs_f64())
        });
        let values: [(&str, BTreeSet<String>); _] = [
            ("--tests", tests.as_deref().map(describe_tests).transpose()?.into_iter().collect()),
            ("--label", labels.collect()),
            ("--extension", edition.extension.iter().cloned().collect()),
            ("--waive", waive.iter().cloned().collect()),
            ("--require", require.iter().cloned().collect()),
            ("--seed", [seed.to_string()].into()),
            ("--cases", [cases.to_string()].into()),
            ("--timeout", [timeout.as_secs_f64().to_string()].into()),
            ("--memory", [memory.mebibytes.to_string()].into()),
            ("--build", build.collect()),
        ];

        let mut words = vec![course_args.course.program().to_string()];
        words.extend(
            flags.iter().filter(|(_, is_given)| *is_given).map(|(flag, _)| flag.to_string()),
        );
        for (option, values) in values {
            words.extend(values.iter().map(|value| format!("{option} {value}")));
        }
        words.push("--".into());
        words.extend(command.iter().map(|word| word.display().to_string()));
        Ok(harmless(words.join(" ").as_bytes()))
    }
}

/// What is in the folder matters, and not where it is.
fn describe_tests(folder: &Path) -> Result<String> {
    let digest = digest::of_files([(folder, Path::new(""))]);
    let digest = digest.with_context(|| format!("cannot read {}", visible::path(folder)))?;
    Ok(format!("(files with the checksum {})", &digest[..8]))
}
