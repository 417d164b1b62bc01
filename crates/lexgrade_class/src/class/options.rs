//! The options of `lexgrade class`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use lexcore::toolkit::harmless;
use lexgrade_search::options::GradeOptions;

use crate::hand_in::Setup;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    pub grading: GradeOptions,
    /// The download from Canvas, Moodle, D2L or Gradescope, as a zip or unpacked; or a folder that
    /// holds a folder for each student
    pub dir: PathBuf,
    /// Where the scores, the reports and the page go; rows that are there already are kept
    #[arg(long)]
    pub out: PathBuf,
    #[command(flatten)]
    pub setup: Setup,
}

impl Options {
    /// The canonical folder of the course's tests.
    pub fn tests(&self) -> Option<PathBuf> {
        self.grading.tests.as_ref()?.canonicalize().ok()
    }

    /// Those that can change a mark, spelled in one way, so that two runs can be compared.
    pub fn that_bear_on_marks(&self) -> String {
        let Self { grading, setup, .. } = self;
        let mut words = vec![grading.course_args.course.program().to_string()];
        let flags = [("--honors", grading.course_args.honors), ("--stdin", grading.stdin)];
        words.extend(
            flags.iter().filter(|(_, is_given)| *is_given).map(|(flag, _)| flag.to_string()),
        );
        let labels = grading.edition.labels.iter().map(|it| format!("{}={}", it.ours, it.theirs));
        for (option, values) in [
            ("--tests", self.tests().iter().map(|it| it.display().to_string()).collect()),
            ("--label", labels.collect()),
            ("--extension", grading.edition.extension.iter().cloned().collect()),
            ("--waive", BTreeSet::from_iter(grading.waive.clone())),
            ("--require", BTreeSet::from_iter(grading.require.clone())),
        ] {
            words.extend(values.iter().map(|value| format!("{option} {value}")));
        }
        words.push(format!("--seed {} --cases {}", grading.seed, grading.cases));
        words.push(format!("--timeout {}", grading.timeout.as_secs_f64()));
        words.push(format!("--memory {}", setup.memory.mebibytes));
        if let Some(build) = &setup.build {
            let seconds = setup.build_timeout.as_secs_f64();
            words.push(format!("--build '{}' --build-timeout {seconds}", build.display()));
        }
        words.push("--".into());
        words.extend(setup.command.iter().map(|word| word.display().to_string()));
        harmless(words.join(" ").as_bytes())
    }
}
