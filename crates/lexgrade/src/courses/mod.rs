//! The five courses. All that the grader knows of one is in its module.

mod datalog;
mod floyd;
mod luca;
mod oberon;
mod spike1;

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Context, Result};
use clap::builder::PossibleValue;
use lexcore::toolkit::Runner;

use crate::grammar::Writer;
use crate::process::Run;
use crate::syllabus::material::Material;
pub use crate::syllabus::piece::AnyToken;
use crate::syllabus::rulebook::Rulebook;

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

    pub fn material(self) -> &'static Material {
        match self {
            Self::Spike1 => &spike1::MATERIAL,
            Self::Floyd => &floyd::MATERIAL,
            Self::Datalog => &datalog::MATERIAL,
            Self::Luca => &luca::MATERIAL,
            Self::Oberon => &oberon::MATERIAL,
        }
    }

    pub fn program(self) -> &'static str {
        self.material().program
    }

    pub fn extension(self) -> &'static str {
        self.material().extension
    }

    pub fn listing_extension(self) -> &'static str {
        self.material().listing_extension
    }

    pub fn of_input(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|course| extension == course.extension())
    }

    pub fn runner(self) -> Runner {
        self.material().runner
    }

    /// Does all that the course's program would, inside this process.
    pub fn run(self, args: impl IntoIterator<Item: Into<OsString>>, stdin: &[u8]) -> Run {
        self.material().run(args, stdin)
    }

    /// What the course's library yields, with the honors extensions if it has any.
    pub fn tokens(self, honors: bool, source: &[u8]) -> Vec<AnyToken<'_>> {
        let plain = self.material();
        (plain.honors.filter(|_| honors).unwrap_or(plain).tokens)(source).collect()
    }

    pub fn count_tokens(self, source: &[u8]) -> usize {
        (self.material().tokens)(source).count()
    }

    /// Writes realistic programs.
    pub fn writer(self, seed: u64) -> Writer {
        Writer::new(self.material().grammar, seed)
    }
}

impl clap::ValueEnum for Course {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.program()))
    }
}

/// A course, as one student takes it.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Syllabus {
    /// The language, by the name of our program for it
    #[arg(value_name = "COURSE")]
    pub course: Course,
    /// With the course's honors extensions
    #[arg(long)]
    pub honors: bool,
}

impl Syllabus {
    pub fn rulebook(self) -> Result<Rulebook> {
        let plain = self.course.material();
        let material = if self.honors { plain.honors } else { Some(plain) };
        Ok(Rulebook::new(material.with_context(|| format!("{} has no --honors", plain.program))?))
    }
}
