//! Builds for a target that need not be this machine.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};
use lexgrade_courses::Course;

use crate::checkout::{self, build_output, build_step};

/// A program from outside, and the Debian packages that bring it.
pub struct Tool {
    pub name: &'static str,
    pub packages: &'static str,
}

impl Tool {
    pub fn find(&self) -> Result<PathBuf> {
        let Self { name, packages } = self;
        which::which(name).ok().with_context(|| format!("{name} is missing (Debian: {packages})"))
    }
}

pub const WINDOWS: &str = "x86_64-pc-windows-gnu";
pub const ARM_LINUX: &str = "aarch64-unknown-linux-gnu";
pub const MACOS: &str = "aarch64-apple-darwin";
pub const BROWSER: &str = "wasm32-unknown-unknown";

pub const WINDOWS_GCC: Tool =
    Tool { name: "x86_64-w64-mingw32-gcc", packages: "gcc-mingw-w64-x86-64" };
pub const ARM_GCC: Tool =
    Tool { name: "aarch64-linux-gnu-gcc", packages: "gcc-aarch64-linux-gnu libc6-dev-arm64-cross" };

/// A Rust that can compile for one target.
pub struct Toolchain {
    target: String,
    compiler: Compiler,
}

enum Compiler {
    Usual,
    /// Another on the `PATH`, which has the target's standard library.
    WithLibrary(PathBuf),
    /// One that has to build that library first.
    WithSource(PathBuf),
}

impl Toolchain {
    pub fn find(target: &str) -> Result<Self> {
        let library = |rustc: &Path| {
            ask(rustc, &["--print", "target-libdir", "--target", target]).map(PathBuf::from)
        };
        let usual = library("rustc".as_ref())
            .with_context(|| format!("rustc knows no target {target:?}"))?;
        let others = || which::which_all("rustc").into_iter().flatten();
        let has_library = |rustc: &PathBuf| library(rustc).is_some_and(|folder| folder.is_dir());
        let compiler = if usual.is_dir() {
            Compiler::Usual
        } else if let Some(rustc) = others().find(has_library) {
            Compiler::WithLibrary(rustc)
        } else if let Some(rustc) = others().find(|rustc| has_library_source(rustc)) {
            Compiler::WithSource(rustc)
        } else {
            bail!(
                "Rust's library for {target} is missing \
                 (rustup target add {target}; or Debian: rustc-web cargo-web rust-web-src)"
            )
        };
        Ok(Self { target: target.into(), compiler })
    }

    /// Builds a package as a WebAssembly module, and returns its path.
    pub fn build_module(&self, package: &str) -> Result<PathBuf> {
        let mut cargo = self.cargo("build");
        cargo.args(["--release", "--package", package]);
        let messages = build_output(cargo.args(["--message-format", "json-render-diagnostics"]))?;
        let files = paths_in(&messages, "/filenames/0")?;
        let module = files.into_iter().find(|file| file.extension() == Some("wasm".as_ref()));
        module.context("cargo built no WebAssembly module")
    }

    /// Builds the six programs as `make` does, and returns their paths.
    pub fn build(&self) -> Result<Vec<PathBuf>> {
        let mut lexers = self.cargo_with_linker("build")?;
        lexers.arg("--profile=lexers");
        lexers.args(Course::ALL.map(|course| format!("--package={}", course.program())));
        let mut grader = self.cargo_with_linker("rustc")?;
        grader.args(["--profile=tools", "--package=lexgrade", "--bin=lexgrade"]);
        if cfg!(target_os = "linux") && self.target.contains("-linux-") {
            lexers.env("RUSTC_WORKSPACE_WRAPPER", checkout::root().join(".cargo/link-statically"));
            grader.args(["--", "@.cargo/static-grader"]);
        }
        let messages = [build_output(&mut lexers)?, build_output(&mut grader)?];
        paths_in(&messages.concat(), "/executable")
    }

    /// Type-checks everything, tests and chores too. That needs no linker. In a profile that
    /// [`Self::build`] uses, each would undo the other's work, since only that one names a linker.
    pub fn check(&self) -> Result<()> {
        build_step(self.cargo("check").args(["--workspace", "--all-targets"]))
    }

    fn cargo_with_linker(&self, action: &str) -> Result<Command> {
        let mut cargo = self.cargo(action);
        cargo.args(["--message-format", "json-render-diagnostics"]);
        let variable = format!("CARGO_TARGET_{}_LINKER", self.target.to_uppercase());
        let variable = variable.replace('-', "_");
        if let Some(linker) = self.linker().filter(|_| env::var_os(&variable).is_none()) {
            cargo.env(variable, linker.find()?);
        }
        Ok(cargo)
    }

    fn linker(&self) -> Option<Tool> {
        match &*self.target {
            WINDOWS if !cfg!(windows) => Some(WINDOWS_GCC),
            ARM_LINUX if !cfg!(all(target_arch = "aarch64", target_os = "linux")) => Some(ARM_GCC),
            _ => None,
        }
    }

    fn cargo(&self, action: &str) -> Command {
        let mut cargo = match &self.compiler {
            Compiler::Usual => Command::new(env!("CARGO")),
            Compiler::WithLibrary(rustc) | Compiler::WithSource(rustc) => {
                let mut cargo = Command::new(rustc.with_file_name("cargo"));
                // Two compilers that share a folder keep undoing each other's work.
                cargo.env("RUSTC", rustc).env("CARGO_TARGET_DIR", checkout::target().join("cross"));
                cargo
            }
        };
        if let Compiler::WithSource(_) = self.compiler {
            cargo.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=std,panic_abort");
        }
        cargo.args([action, "--locked", "--target", &self.target]);
        cargo
    }
}

/// The target that is this machine.
pub fn host() -> Result<String> {
    ask("rustc".as_ref(), &["--print", "host-tuple"]).context("cannot run rustc")
}

fn has_library_source(rustc: &Path) -> bool {
    let source = |sysroot| Path::new(&sysroot).join("lib/rustlib/src/rust/library");
    ask(rustc, &["--print", "sysroot"]).is_some_and(|sysroot| source(sysroot).is_dir())
}

fn ask(rustc: &Path, args: &[&str]) -> Option<String> {
    let output = Command::new(rustc).args(args).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}

/// The files that cargo's messages name in one field.
fn paths_in(messages: &[u8], field: &str) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for message in serde_json::Deserializer::from_slice(messages).into_iter::<serde_json::Value>() {
        paths.extend(message?.pointer(field).and_then(|path| path.as_str()).map(PathBuf::from));
    }
    paths.sort();
    Ok(paths)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_missing_is_named() {
        let error = Tool { name: "no-such-linker", packages: "its-package" }.find().unwrap_err();
        assert_eq!(error.to_string(), "no-such-linker is missing (Debian: its-package)");
        let error = Toolchain::find("no-such-target").err().unwrap();
        assert_eq!(error.to_string(), "rustc knows no target \"no-such-target\"");
    }

    #[test]
    fn this_machine_needs_no_library_built_and_no_other_linker() {
        let toolchain = Toolchain::find(&host().unwrap()).unwrap();
        assert!(matches!(toolchain.compiler, Compiler::Usual) && toolchain.linker().is_none());
    }
}
