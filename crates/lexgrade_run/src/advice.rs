//! The usual mistakes in a lexer's command, each with a line that says what to do.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use bstr::ByteSlice;

use crate::file_kind::{has_extension, is_source, may_be_run, other_system, shebang};
use crate::visible;

/// For the extension of a source file, the program that runs it.
const INTERPRETERS: [(&str, &str); 6] = [
    ("py", "python3"),
    ("rb", "ruby"),
    ("pl", "perl"),
    ("js", "node"),
    ("java", "java"),
    ("jar", "java -jar"),
];

pub fn no_separator(task: &OsStr) -> String {
    format!("Put -- before the lexer's command, as in: lexgrade {} ... -- ./lexer", task.display())
}

/// Why `program`, the first word of a command that runs in `folder`, may have failed to start.
pub fn why_no_start(program: &OsStr, folder: &Path) -> Option<String> {
    let (file, name) = (&folder.join(program), visible::path(program.as_ref()));
    let has_shebang = shebang(file).is_some();
    let interpreter = INTERPRETERS.iter().find(|(extension, _)| has_extension(file, extension));
    Some(if !file.is_file() {
        let is_quoted = name.contains(' ');
        return is_quoted.then(|| "Write the command after -- with no quotes around it.".into());
    } else if let Some((_, interpreter)) = interpreter.filter(|_| !has_shebang) {
        format!("{name} does not run by itself: write -- {interpreter} {name}")
    } else if has_extension(file, "class") {
        format!("{name} does not run by itself: write -- java and the name of the class.")
    } else if is_source(file) && !has_shebang {
        format!("{name} is source code: compile it, and name the program after --.")
    } else if let Some(system) = other_system(file) {
        format!("{name} was built for {system}: build it again on this machine.")
    } else if is_looked_up(program) {
        format!("To run the file in this folder, write ./{name}")
    } else if !may_be_run(file) {
        format!("{name} has no right to be run: give it one with chmod +x {name}")
    } else {
        return None;
    })
}

/// Whether the system looks for it on the `PATH`, as it does `java` but not `./lexer`.
pub fn is_looked_up(program: &OsStr) -> bool {
    Path::new(program).components().count() == 1
}

pub fn crlf_script(command: &[OsString], folder: &Path) -> Option<String> {
    let has_cr =
        |word: &&OsString| shebang(&folder.join(word)).is_some_and(|it| it.ends_with_str("\r"));
    let script = visible::path(command.iter().find(has_cr)?.as_ref());
    Some(format!("The #! line of {script} ends in CR: save the script with LF line ends."))
}

/// An argument that names a file which looks like an input. `extension` is the course's.
pub fn likely_input<'a>(
    command: &'a [OsString],
    folder: &Path,
    extension: &str,
) -> Option<&'a Path> {
    let has_input_name = |file| has_extension(file, extension) || has_extension(file, "txt in");
    // In `sh lexer`, the file is the lexer itself. In `./lexer test1` it is not.
    let first_for_lexer = if is_looked_up(&command[0]) { 2 } else { 1 };
    let arguments = command.iter().map(Path::new).enumerate().skip(1);
    let mut files = arguments.filter(|(_, file)| folder.join(file).is_file());
    let is_program = |file: &Path| is_source(file) || has_extension(file, "sh jar dll exe");
    let found = files
        .rfind(|&(at, file)| has_input_name(file) || at >= first_for_lexer && !is_program(file));
    found.map(|(_, file)| file)
}

pub fn input_in_command(input: &Path) -> String {
    format!(
        "the command reads {}, whatever input it is given\n\
         Leave that file out, or write {{}} in its place: lexgrade gives the lexer its own inputs.",
        visible::path(input)
    )
}
