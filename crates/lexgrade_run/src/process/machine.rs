//! Tells from what a failed program printed that this machine is at fault, and not the program.

use std::path::Path;

use bstr::ByteSlice;

const TOO_MANY_FILES: &str = "too many files are open; see ulimit -n";

/// What a program prints, and what that says of the machine.
const SIGNS: &[(&str, &str)] = &[
    ("No space left on device", "the disk is full"),
    ("Disk quota exceeded", "the disk is full"),
    ("Too many open files", TOO_MANY_FILES),
    ("shared object file: Error 24", TOO_MANY_FILES),
    ("Cannot fork", "no more processes can be started; see ulimit -u"),
    ("fork: Resource temporarily unavailable", "no more processes can be started; see ulimit -u"),
    ("Killed signal terminated program", "the system killed the compiler, for lack of memory"),
    ("error: stdio.h: No such file", "the C library's headers are not installed"),
    ("error: iostream: No such file", "the C++ library's headers are not installed"),
    ("cannot execute 'cc1'", "the C compiler is not installed"),
    ("cannot execute 'cc1plus'", "the C++ compiler is not installed"),
    ("No CMAKE_CXX_COMPILER could be found", "the C++ compiler is not installed"),
    ("invalid active developer path", "the compiler is not installed; run xcode-select --install"),
    ("Unable to locate a Java Runtime", "Java is not installed"),
];

/// `output` is that of a program which ran in `folder`.
pub fn machine_fault(output: &[u8], folder: &Path) -> Option<String> {
    // In a UTF-8 locale, GNU's programs print curly quotes.
    let output = output.to_str_lossy().replace(['‘', '’'], "'");
    if let Some((_, fault)) = SIGNS.iter().find(|(sign, _)| output.contains(sign)) {
        return Some(format!("on this machine, {fault}"));
    }
    let mut missing = output.lines().filter_map(|line| program_not_found(line, &output));
    missing.find(|program| is_tool(program, folder)).map(not_installed)
}

/// With hardly any files to spare, a shell or a compiler can fail without saying why.
#[cfg(unix)]
pub fn lack_of_files() -> Option<String> {
    use rustix::process::{Resource, getrlimit};
    /// Far below any system's usual limit, which is 256 or more.
    const ENOUGH: u64 = 32;
    let is_low = getrlimit(Resource::Nofile).current.is_some_and(|limit| limit < ENOUGH);
    is_low.then(|| format!("on this machine, {TOO_MANY_FILES}"))
}

#[cfg(not(unix))]
pub fn lack_of_files() -> Option<String> {
    None
}

pub fn not_installed(program: &str) -> String {
    format!("on this machine, {program} is not installed, or is not on the PATH")
}

/// As in `sh: 1: cc: not found`, or `make: g++: No such file or directory`.
fn program_not_found<'a>(line: &'a str, output: &str) -> Option<&'a str> {
    let parts: Vec<_> = line.split(": ").collect();
    let is_shell = |name: &str| name == "sh" || name.ends_with("/sh");
    let is_line_number = |text: &str| text.trim_start_matches("line ").parse::<u32>().is_ok();
    let (speaker, program) = match parts[..] {
        [.., program, "command not found" | "Command not found"] => return Some(program),
        // A lexer may say the same of a file, but not in a shell's way.
        [_, place, .., program, "not found"] if is_line_number(place) => {
            return Some(program);
        }
        [shell, program, "not found"] if is_shell(shell) => return Some(program),
        [.., program, "bad interpreter", _] => return Some(program),
        [speaker, program, "No such file or directory"] => (speaker, program),
        _ => return None,
    };
    // `make` says the same of a missing makefile, but then no command has ended with status 127.
    let is_starter =
        speaker.ends_with("env") || speaker.contains("make") && output.contains(" 127");
    is_starter.then(|| program.trim_matches('\''))
}

/// Whether it is for the machine to have `program`. `./lexer` is for the student to have.
fn is_tool(program: &str, folder: &Path) -> bool {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "/_.+-".contains(c);
    let is_bare = !program.contains('/') && program.starts_with(char::is_alphabetic);
    let is_elsewhere = program.starts_with('/') && !Path::new(program).starts_with(folder);
    program.chars().all(is_plain) && (is_bare || is_elsewhere) && !folder.join(program).exists()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn fault(output: &str) -> Option<String> {
        machine_fault(output.as_bytes(), Path::new(env!("CARGO_MANIFEST_DIR")))
    }

    #[test]
    fn a_missing_tool_is_named_whoever_misses_it() {
        for (output, tool) in [
            ("sh: 1: cc: not found", "cc"),
            ("/bin/sh: cc: not found", "cc"),
            ("./lexer: 2: exec: java: not found", "java"),
            ("bash: line 1: clang++: command not found", "clang++"),
            ("make[1]: g++: No such file or directory\nmake[1]: *** [all] Error 127", "g++"),
            ("make: flex: Command not found", "flex"),
            ("/usr/bin/env: ‘python2’: No such file or directory", "python2"),
            ("sh: ./x: /no/ruby: bad interpreter: No such file or directory", "/no/ruby"),
        ] {
            assert_eq!(fault(output), Some(not_installed(tool)), "{output}");
        }
        assert!(fault("ld: final link failed: No space left on device").unwrap().contains("full"));
    }

    #[test]
    fn what_the_student_left_out_is_no_fault_of_the_machine() {
        for output in [
            "sh: 1: ./lexer: not found",
            "/tmp/absent: not found",
            "lexer: error: file: not found",
            "sh: 1: Cargo.toml: not found",
            "build.sh: 2: make\r: not found",
            "/usr/bin/env: ‘python3\\r’: No such file or directory",
            "make: other.mk: No such file or directory\nmake: *** No rule to make target",
            "cc: error: lexer.c: No such file or directory",
            "cat: table: No such file or directory\nmake: *** [all] Error 127",
        ] {
            assert_eq!(fault(output), None, "{output}");
        }
    }
}
