//! What came with a submission that its build should make again.
//!
//! We mark the source, so all that is removed before the build: a makefile whose rule names no
//! source would never rebuild a program, however old it was. Only an object file that has no source
//! may be kept, and only if the build fails without it, as the course may have given it out.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use bstr::ByteSlice;
use lexgrade_run::file_kind::{
    has_extension, head, is_compiled, is_library, is_source, may_be_run, other_system,
};
use lexgrade_run::visible;
use walkdir::WalkDir;

use crate::submissions::archive::names_in_zip;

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
    /// All that an earlier build made. Other people's libraries are not among them.
    products: Vec<PathBuf>,
    /// The products that the course may have given out.
    pub sourceless: Vec<PathBuf>,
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
        let sources: HashSet<_> =
            files.iter().filter(|it| is_source(it)).map(|it| unit_of(it)).collect();
        let is_the_student_s = |file: &Path| {
            // `java -cp antlr.jar Main` names a library, and `java -jar lexer.jar` a program.
            let is_run =
                command.windows(2).any(|it| it[0] == "-jar" && folder.join(&it[1]) == file);
            !is_library(file) || is_run || sources.is_empty() || is_made_from(file, &sources)
        };
        let is_product =
            |it: &&PathBuf| is_compiled(it) && is_the_student_s(it) || is_dependency_list(it);
        let mut products: Vec<_> = files.iter().filter(is_product).cloned().collect();

        // `java -cp bin lab.Main` runs `Main.class`.
        let is_run = |unit: &str| {
            command.iter().any(|it| it.to_string_lossy().rsplit('.').next() == Some(unit))
        };
        let is_sourceless = |file: &&PathBuf| {
            let (is_object, unit) = (has_extension(file, "o obj class"), unit_of(file));
            is_object
                && !sources.is_empty()
                && !sources.contains(&unit)
                && !is_run(&unit)
                && other_system(file).is_none()
        };
        let sourceless = products.iter().filter(is_sourceless).cloned().collect();
        products.splice(..0, files.iter().flat_map(|file| made_by_cmake(file, folder)));
        let copied_at = folder.metadata()?.modified()?;
        Ok(Self { folder, files, named, products, sourceless, copied_at })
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

    /// Removes the products, but for those that are `kept`. Gives a note if there were any.
    pub fn set_aside(&self, kept: &[PathBuf]) -> io::Result<Option<String>> {
        let mut removed = Vec::new();
        for path in self.products.iter().filter(|path| !kept.contains(path) && path.exists()) {
            if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }?;
            removed.push(path);
        }
        let names = self.list(removed.iter().copied());
        let note =
            format!("What was handed in compiled was set aside, to mark the source: {names}.");
        Ok((!removed.is_empty()).then_some(note))
    }

    /// The compiled files that are there now: those that were handed in, and those that are new.
    pub fn compiled_files(&self) -> (Vec<PathBuf>, Vec<PathBuf>) {
        let paths = WalkDir::new(self.folder).into_iter().flatten().map(|entry| entry.into_path());
        let files = paths.filter(|path| !path.is_symlink() && path.is_file() && is_compiled(path));
        files.partition(|file| self.was_handed_in(file))
    }

    /// The name of a compiled program that the command runs, and that was not built here. A build
    /// that unpacks an archive can bring one out.
    pub fn handed_in_program(&self) -> Option<String> {
        let is_program = |file: &&PathBuf| {
            file.starts_with(self.folder)
                && file.is_file()
                && is_compiled(file)
                && !is_library(file)
        };
        let program = self.named.iter().filter(is_program).find(|file| self.was_handed_in(file))?;
        Some(self.list([program]))
    }

    /// A zip from another time zone can give a file a date that is still to come.
    fn was_handed_in(&self, file: &Path) -> bool {
        const CLOCK_DRIFT: Duration = Duration::from_secs(600);
        let built_here = self.copied_at..SystemTime::now().max(self.copied_at) + CLOCK_DRIFT;
        file.metadata().and_then(|it| it.modified()).is_ok_and(|time| !built_here.contains(&time))
    }

    pub fn list<'b>(&self, files: impl IntoIterator<Item = &'b PathBuf>) -> String {
        let name = |file: &PathBuf| visible::path(file.strip_prefix(self.folder).unwrap_or(file));
        visible::list(files.into_iter().map(name))
    }
}

/// What a source file has in common with what is compiled from it: `Lexer` for `Lexer.java` and
/// for `Lexer$1.class`, and `lexer` for `lexer.c` and for `lexer.c.o`.
fn unit_of(file: &Path) -> String {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    name.split(['.', '$']).next().unwrap_or_default().into()
}

/// Whether a good part of a jar is classes of these sources. A library may have a `Lexer` too.
fn is_made_from(jar: &Path, sources: &HashSet<String>) -> bool {
    let classes = names_in_zip(jar).into_iter().filter(|name| name.ends_with(".class"));
    let (own, others): (Vec<_>, Vec<_>) =
        classes.partition(|it| sources.contains(&unit_of(it.as_ref())));
    !own.is_empty() && 4 * own.len() >= others.len()
}

/// A compiler's `lexer.d`, which names the headers of the student's machine.
fn is_dependency_list(file: &Path) -> bool {
    has_extension(file, "d") && head(file).contains_str(".o:")
}

/// CMake refuses a cache from another machine. If `file` is one, this gives its whole build folder,
/// or just CMake's own files if the source is in that folder too.
fn made_by_cmake(file: &Path, top: &Path) -> Vec<PathBuf> {
    let holds_source = |folder: &Path| {
        let mut paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path());
        paths.any(|path| is_source(&path) || path.ends_with("CMakeLists.txt"))
    };
    match file.parent().filter(|_| file.ends_with("CMakeCache.txt")) {
        Some(folder) if folder != top && !holds_source(folder) => vec![folder.into()],
        Some(folder) => vec![file.into(), folder.join("CMakeFiles")],
        None => Vec::new(),
    }
}
