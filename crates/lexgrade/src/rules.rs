//! `lexgrade rules`: the rules that a lexer is graded by.

use anyhow::Result;
use lexgrade_run::output;
use lexgrade_search::options::CourseArgs;
use lexgrade_search::report::{RuleInfo, table_of_rules};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    course_args: CourseArgs,
    /// Print them as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(options: &Options) -> Result<()> {
    let rules = RuleInfo::of_all(&options.course_args.rulebook()?, &[], &[]);
    output::print(&match options.json {
        true => serde_json::to_string_pretty(&rules)? + "\n",
        false => table_of_rules(&rules),
    })
}
