//! The options that say how a lexer is built and run, which `grade` and `class` share.

use std::ffi::OsString;
use std::time::Duration;

use lexgrade_run::process::MemoryLimit;
use lexgrade_search::options::seconds;

#[derive(clap::Args)]
pub struct Setup {
    /// A shell command that builds the lexer, in a copy of the submission
    #[arg(long, value_name = "COMMAND")]
    pub build: Option<OsString>,
    /// The seconds after which a build is stopped
    #[arg(long, value_name = "SECONDS", default_value = "120", value_parser = seconds)]
    pub build_timeout: Duration,
    #[command(flatten)]
    pub memory: MemoryLimit,
    /// Run the build and the lexer as this user, in a copy of the submission; it takes root
    #[arg(long, value_name = "NAME")]
    pub user: Option<String>,
    /// The lexer; each input's path replaces {}, or is appended
    #[arg(last = true, required = true)]
    pub command: Vec<OsString>,
}
