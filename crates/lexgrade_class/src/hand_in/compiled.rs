//! The programs, object files and scripts that came with a submission.
//!
//! We mark the source. So the first attempt removes what was compiled: a makefile whose rule names
//! no source would never rebuild it, however old it was. If that attempt fails, the second keeps
//! those files, dated long ago. They may be all there is, or an object file that the course gave.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use lexgrade_run::file_kind::{is_compiled, is_library, may_be_run};
use lexgrade_run::visible;
use walkdir::WalkDir;

/// 1980 is the earliest year that a zip or a jar can hold.
const LONG_AGO: Duration = Duration::from_secs(3653 * DAY.as_secs());
const DAY: Duration = Duration::from_secs(24 * 60 * 60);

/// The files of a fresh copy, before any build.
pub struct Inventory<'a> {
    /// Where the build and the command run.
    folder: &'a Path,
    files: Vec<PathBuf>,
    /// The files that the command would name.
    named: Vec<PathBuf>,
    /// What a build should make again: all that is compiled, but for other people's libraries.
    pub products: Vec<PathBuf>,
    /// By the disk's own clock, which may not be ours.
    copied_at: SystemTime,
}

impl<'a> Inventory<'a> {
    pub fn of(folder: &'a Path, command: &[OsString]) -> io::Result<Self> {
        let mut files = Vec::new();
        for entry in WalkDir::new(folder).sort_by_file_name() {
            let entry = entry?;
            files.extend(entry.file_type().is_file().then(|| entry.into_path()));
        }
        let named: Vec<_> = command.iter().map(|word| folder.join(word)).collect();
        // `java -cp antlr.jar Main` names a library, and `java -jar lexer.jar` a program.
        let is_jar_to_run = |file: &PathBuf| {
            command.windows(2).any(|words| words[0] == "-jar" && folder.join(&words[1]) == *file)
        };
        let is_product = |it: &&PathBuf| is_compiled(it) && (!is_library(it) || is_jar_to_run(it));
        let products = files.iter().filter(is_product).cloned().collect();
        Ok(Self { folder, files, named, products, copied_at: folder.metadata()?.modified()? })
    }

    /// A zip made on Windows keeps no right to be run, and a site that takes single files keeps
    /// none either. Gives a note if the command's own program had lost it.
    pub fn restore_rights(&self) -> io::Result<Option<String>> {
        let program = &self.named[0];
        let had_lost_it = self.files.contains(program) && !may_be_run(program);
        #[cfg(unix)]
        for file in self.files.iter().filter(|file| !may_be_run(file)) {
            use std::os::unix::fs::PermissionsExt;
            if lexgrade_run::file_kind::is_script(file)
                || file == program
                || file.extension().is_none()
            {
                fs::set_permissions(file, fs::Permissions::from_mode(0o755))?;
            }
        }
        Ok(had_lost_it.then(|| format!("{} was given the right to be run.", self.list([program]))))
    }

    /// Makes all that is compiled, and all that the command names, older than every other file.
    pub fn make_out_of_date(&self) -> io::Result<()> {
        let long_ago = SystemTime::UNIX_EPOCH + LONG_AGO;
        for path in &self.files {
            let set_time = |time| File::options().write(true).open(path)?.set_modified(time);
            if self.named.contains(path) || is_compiled(path) {
                set_time(long_ago)?;
            } else if path.metadata()?.modified()? < long_ago + DAY {
                set_time(long_ago + DAY)?;
            }
        }
        lexgrade_run::process::await_starts();
        Ok(())
    }

    /// Gives a note if there were any.
    pub fn remove_products(&self) -> io::Result<Option<String>> {
        self.products.iter().try_for_each(fs::remove_file)?;
        let names = self.list(&self.products);
        let note =
            format!("What was handed in compiled was set aside, to mark the source: {names}.");
        Ok((!self.products.is_empty()).then_some(note))
    }

    pub fn has_anything_newly_compiled(&self) -> bool {
        let paths = WalkDir::new(self.folder).into_iter().flatten().map(|entry| entry.into_path());
        paths.filter(|path| !path.is_symlink() && !self.is_old(path)).any(|path| is_compiled(&path))
    }

    fn is_old(&self, file: &Path) -> bool {
        file.metadata().and_then(|it| it.modified()).is_ok_and(|time| time < self.copied_at)
    }

    /// After any build: a note if the lexer is, or may be, made of files that were handed in compiled.
    pub fn not_rebuilt(&self) -> Option<String> {
        let is_old = |file: &&PathBuf| self.is_old(file);
        let is_program = |file: &&PathBuf| {
            file.starts_with(self.folder) && is_compiled(file) && !is_library(file)
                || self.products.contains(file)
        };
        if let Some(program) = self.named.iter().filter(is_old).find(is_program) {
            let name = self.list([program]);
            return Some(format!(
                "The program that ran, {name}, was handed in, and was not built here."
            ));
        }
        let old: Vec<_> = self.products.iter().filter(is_old).collect();
        let names = self.list(old.iter().copied());
        let note =
            format!("What ran may have been handed in, since these were not built here: {names}.");
        (!old.is_empty()).then_some(note)
    }

    fn list<'b>(&self, files: impl IntoIterator<Item = &'b PathBuf>) -> String {
        let name = |file: &PathBuf| visible::path(file.strip_prefix(self.folder).unwrap_or(file));
        visible::list(files.into_iter().map(name))
    }
}
