//! A Wine of our own, apart from the user's.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};

use crate::checkout::{self, build_step};
use crate::toolchain::{Tool, WINDOWS_GCC};

pub const WINE: Tool = Tool { name: "wine", packages: "wine wine64" };
pub const SERVER: Tool = Tool { name: "wineserver", packages: "wine wine64" };

/// Rust's library takes its random numbers from a DLL that Wine 8 lacks.
const MISSING_DLL: &str = "drive_c/windows/system32/bcryptprimitives.dll";
const MISSING_DLL_SOURCE: &str = "\
    unsigned char SystemFunction036(void *bytes, unsigned long len);\n\
    __declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long len)\n\
    { return SystemFunction036(bytes, len); }\n";

pub struct Wine {
    prefix: PathBuf,
}

impl Wine {
    /// The server is started first, as one that a program started would hold its pipes open.
    pub fn start() -> Result<Self> {
        let wine = Self { prefix: checkout::target().join("cross/wine") };
        fs::create_dir_all(&wine.prefix)?;
        // It fails if it runs already. If this process is killed, it leaves after a minute.
        wine.run_silently(&SERVER, "-p60")?;
        ensure!(wine.run_silently(&WINE, "wineboot")?, "wine wineboot failed");
        let dll = wine.prefix.join(MISSING_DLL);
        if !dll.exists() {
            let source = wine.prefix.join("bcryptprimitives.c");
            fs::write(&source, MISSING_DLL_SOURCE)?;
            build_step(Command::new(WINDOWS_GCC.name).args(["-shared", "-o"]).args([dll, source]))?;
        }
        Ok(wine)
    }

    pub fn command(&self) -> Command {
        self.tool(&WINE)
    }

    fn tool(&self, tool: &Tool) -> Command {
        let mut command = Command::new(tool.name);
        command.env("WINEPREFIX", &self.prefix).env("WINEDEBUG", "-all");
        // Wine would offer to download .NET and a browser, and add itself to the user's menus.
        command.env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=");
        // Arguments and file names are converted by the locale.
        command.env("LC_ALL", "C.UTF-8");
        command
    }

    fn run_silently(&self, tool: &Tool, argument: &str) -> Result<bool> {
        let mut command = self.tool(tool);
        command.arg(argument).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        Ok(command.status()?.success())
    }
}

impl Drop for Wine {
    fn drop(&mut self) {
        let _ = self.run_silently(&SERVER, "--kill");
    }
}
