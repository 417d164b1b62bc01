//! The five courses. All that the grader knows of one is in its module.

mod datalog;
mod floyd;
mod luca;
mod oberon;
mod spike1;

use std::ffi::OsString;
use std::path::Path;

use lexcore::toolkit::Runner;
use lexgrade_run::Run;

use crate::grammar::Writer;
use crate::spec::course_spec::CourseSpec;
pub use crate::spec::lexeme::AnyToken;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    Spike1,
    Floyd,
    Datalog,
    Luca,
    Oberon,
}

impl Course {
    pub const ALL: [Self; 5] = [Self::Spike1, Self::Floyd, Self::Datalog, Self::Luca, Self::Oberon];

    /// Each is a `static`. A `const` would be compiled again, lexer and all, in each crate that uses it.
    pub fn spec(self) -> &'static CourseSpec {
        match self {
            Self::Spike1 => &spike1::SPEC,
            Self::Floyd => &floyd::SPEC,
            Self::Datalog => &datalog::SPEC,
            Self::Luca => &luca::SPEC,
            Self::Oberon => &oberon::SPEC,
        }
    }

    pub fn program(self) -> &'static str {
        self.spec().program
    }

    pub fn extension(self) -> &'static str {
        self.spec().extension
    }

    pub fn listing_extension(self) -> &'static str {
        self.spec().listing_extension
    }

    pub fn of_input(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|course| extension == course.extension())
    }

    pub fn runner(self) -> Runner {
        self.spec().runner
    }

    /// Does all that the course's program would, inside this process.
    pub fn run(self, args: impl IntoIterator<Item: Into<OsString>>, stdin: &[u8]) -> Run {
        self.spec().run(args, stdin)
    }

    /// What the course's library yields, with the honors extensions if it has any.
    pub fn tokens(self, honors: bool, source: &[u8]) -> Vec<AnyToken<'_>> {
        let plain = self.spec();
        (plain.honors.filter(|_| honors).unwrap_or(plain).tokens)(source).collect()
    }

    pub fn count_tokens(self, source: &[u8]) -> usize {
        (self.spec().tokens)(source).count()
    }

    /// Writes realistic programs.
    pub fn writer(self, seed: u64) -> Writer {
        Writer::new(self.spec().grammar, seed)
    }
}

#[cfg(feature = "clap")]
impl clap::ValueEnum for Course {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        Some(self.program().into())
    }
}
