//! `cargo xtask cross`: the builds for other systems, tried on an x86-64 Linux machine.

mod wine;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use lexgrade_courses::Course;
use lexgrade_run::visible;
use lexgrade_search::course_tests::find_cases;
use wine::Wine;

use crate::checkout;
use crate::toolchain::{ARM_GCC, ARM_LINUX, MACOS, Tool, Toolchain, WINDOWS, WINDOWS_GCC};

const QEMU: Tool = Tool { name: "qemu-aarch64", packages: "qemu-user" };

#[derive(clap::Args)]
pub struct Options {
    /// The systems to try [default: all three]
    #[arg(value_name = "SYSTEM")]
    systems: Vec<System>,
}

#[derive(Clone, Copy, ValueEnum)]
enum System {
    /// Type-check everything, and run the programs under Wine
    Windows,
    /// Run the programs for aarch64 Linux under qemu
    Arm,
    /// Type-check everything
    Macos,
}

/// Tells whether every trial passed.
pub fn run(options: &Options) -> Result<bool> {
    let systems = match &options.systems[..] {
        [] => System::value_variants(),
        chosen => chosen,
    };
    let missing: Vec<_> = systems.iter().flat_map(|system| system.missing()).collect();
    ensure!(missing.is_empty(), "nothing was tried:\n  {}", missing.join("\n  "));
    systems.iter().try_fold(true, |passed, system| Ok(system.try_out()? && passed))
}

impl System {
    fn target(self) -> &'static str {
        match self {
            Self::Windows => WINDOWS,
            Self::Arm => ARM_LINUX,
            Self::Macos => MACOS,
        }
    }

    /// A line for each tool that is missing.
    fn missing(self) -> Vec<String> {
        let tools: &[Tool] = match self {
            Self::Windows => &[WINDOWS_GCC, wine::WINE, wine::SERVER],
            Self::Arm => &[ARM_GCC, QEMU],
            Self::Macos => &[],
        };
        let errors = tools.iter().filter_map(|tool| tool.find().err());
        errors.chain(Toolchain::find(self.target()).err()).map(|error| error.to_string()).collect()
    }

    fn try_out(self) -> Result<bool> {
        let target = self.target();
        let toolchain = Toolchain::find(target)?;
        if !matches!(self, Self::Arm) {
            toolchain.check()?;
            println!("{target}: the whole workspace type-checks");
        }
        let (programs, emulator) = match self {
            Self::Windows => (toolchain.build()?, Emulator::Wine(Wine::start()?)),
            Self::Arm => (toolchain.build()?, Emulator::Qemu),
            Self::Macos => return Ok(true),
        };
        let build = Build { target, programs, emulator };
        Ok(build.lists_testdata_as_ours()? & build.grades_rightly()?)
    }
}

enum Emulator {
    Wine(Wine),
    Qemu,
}

/// The six programs of another system, and what runs them here.
struct Build {
    target: &'static str,
    programs: Vec<PathBuf>,
    emulator: Emulator,
}

impl Build {
    /// The snapshots vouch for this machine's build, so it is the measure of the others.
    fn lists_testdata_as_ours(&self) -> Result<bool> {
        checkout::make_goals(&["all"])?;
        let cases = find_cases(&checkout::root().join("testdata"))?;
        let mut alike = 0;
        for case in &cases {
            let name = case.course.program();
            let ours = case.run(Command::new(checkout::made(name)))?;
            let theirs = case.run(self.command(name)?)?;
            if theirs == ours {
                alike += 1;
            } else {
                let input = visible::path(&case.input);
                println!("FAIL {input}\n  here   {ours:?}\n  there  {theirs:?}");
            }
        }
        let (target, count) = (self.target, cases.len());
        println!("{target}: {alike} of {count} inputs give the same status, output and errors");
        Ok(alike == count)
    }

    /// Luca's extensions make faults of some plain inputs, such as `0x1`.
    fn grades_rightly(&self) -> Result<bool> {
        Ok(self.grade(Course::Spike1, &[], "passes", 0)?
            & self.grade(Course::Luca, &["--honors"], "finds the faults of", 1)?)
    }

    fn grade(&self, course: Course, flags: &[&str], verdict: &str, status: i32) -> Result<bool> {
        let name = course.program();
        let mut lexgrade = self.command("lexgrade")?;
        lexgrade.args(["grade", name, "--"]).args(self.command_from_inside(name)?).args(flags);
        let run = lexgrade.output().context("cannot run lexgrade")?;
        let is_right = run.status.code() == Some(status);
        let claim = format!("lexgrade {verdict} {}", [&[name], flags].concat().join(" "));
        if is_right {
            println!("{}: {claim}", self.target);
        } else {
            let report = [run.stdout, run.stderr].concat();
            println!("FAIL {claim}: {}\n{}", run.status, String::from_utf8_lossy(&report));
        }
        Ok(is_right)
    }

    fn command(&self, name: &str) -> Result<Command> {
        let mut command = match &self.emulator {
            Emulator::Wine(wine) => wine.command(),
            Emulator::Qemu => Command::new(QEMU.name),
        };
        command.arg(self.program(name)?);
        Ok(command)
    }

    /// How one emulated program starts another. Wine follows it there, and qemu does not.
    fn command_from_inside(&self, name: &str) -> Result<Vec<OsString>> {
        let program = self.program(name)?.into();
        Ok(match self.emulator {
            Emulator::Wine(_) => vec![program],
            Emulator::Qemu => vec![QEMU.name.into(), program],
        })
    }

    fn program(&self, name: &str) -> Result<&Path> {
        match self.programs.iter().find(|path| path.file_stem() == Some(name.as_ref())) {
            Some(path) => Ok(path),
            None => bail!("cargo built no {name}"),
        }
    }
}
