//! `--user`: another account, for programs that should not have our rights.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use lexcore::toolkit::harmless;

#[derive(Clone)]
#[cfg_attr(not(unix), allow(dead_code))]
pub struct User {
    name: String,
    uid: u32,
    gid: u32,
    home: PathBuf,
}

impl User {
    pub fn named(name: &str) -> Result<Self> {
        if cfg!(not(unix)) {
            bail!("--user is for Linux and macOS");
        }
        let shown = harmless(name.as_bytes());
        let id = |args: &[&str]| -> Result<u32> {
            let said = Command::new("id").args(args).output().context("cannot run id")?.stdout;
            let id = String::from_utf8_lossy(&said).trim().parse().ok();
            id.with_context(|| format!("there is no user {shown}"))
        };
        let (uid, gid) = (id(&["-u", "--", name])?, id(&["-g", "--", name])?);
        ensure!([0, uid].contains(&id(&["-u"])?), "only root can run programs as {shown}");
        Ok(Self { name: name.into(), uid, gid, home: "/".into() })
    }

    /// Gives `folder` to the user, with all that is in it, and makes it their home.
    pub fn at_home_in(&self, folder: &Path) -> Result<Self> {
        #[cfg(unix)]
        for entry in walkdir::WalkDir::new(folder) {
            std::os::unix::fs::lchown(entry?.path(), Some(self.uid), Some(self.gid))?;
        }
        let user = Self { home: folder.into(), ..self.clone() };
        let mut test = Command::new("/bin/sh");
        user.apply_to(test.args(["-c", r#"test -w "$HOME""#]));
        ensure!(
            test.status().context("cannot change to the user of --user")?.success(),
            "{} cannot reach the temporary folder; set TMPDIR to one that is open to all",
            harmless(self.name.as_bytes())
        );
        Ok(user)
    }

    pub fn apply_to(&self, command: &mut Command) {
        command.env("HOME", &self.home).env("USER", &self.name).env("LOGNAME", &self.name);
        #[cfg(unix)]
        {
            use std::os::unix::process::CommandExt;
            command.uid(self.uid).gid(self.gid);
        }
    }
}
