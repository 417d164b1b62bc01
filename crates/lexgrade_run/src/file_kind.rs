//! What a file is, by its name or by its first bytes.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bstr::ByteSlice;

/// Mach-O for 64 and 32 bits, as a Mac builds it.
const MAC_MAGICS: [&[u8]; 2] = [b"\xCF\xFA\xED\xFE", b"\xCE\xFA\xED\xFE"];
/// ELF, and the magic that Java's classes share with a Mac's universal programs.
const OTHER_MAGICS: [&[u8]; 2] = [b"\x7FELF", b"\xCA\xFE\xBA\xBE"];
/// One block of a tar, which holds its first header and so its magic.
pub const HEAD_BYTES: usize = 512;

/// The first bytes of a plain file. Anything else has none, and so has a file that cannot be read.
pub fn head(path: &Path) -> Vec<u8> {
    if !path.is_file() {
        return Vec::new();
    }
    File::open(path).and_then(read_head).unwrap_or_default()
}

pub fn read_head(stream: impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    stream.take(HEAD_BYTES as u64).read_to_end(&mut head)?;
    Ok(head)
}

/// `extensions` has a space between each two. Case does not matter.
pub fn has_extension(path: &Path, extensions: &str) -> bool {
    path.extension().is_some_and(|own| extensions.split(' ').any(|it| own.eq_ignore_ascii_case(it)))
}

/// What an editor, `git` or a Mac leaves in a folder.
pub fn is_clutter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX" || name == "Thumbs.db"
}

/// A Mac's notes on other files. A compiler would take `._Lexer.java` for source.
pub fn is_mac_metadata(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    name.as_encoded_bytes().starts_with(b"._") || name == "__MACOSX"
}

/// It is for a person to read, and no build needs it.
pub fn is_document(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_ascii_lowercase();
    let is_listed = has_extension(path, "txt md pdf doc docx odt rtf html png jpg jpeg");
    is_listed && !is_build_file(path) || name == "readme" || name == "license"
}

pub fn is_source(path: &Path) -> bool {
    has_extension(path, "c cc cpp cxx h hpp java kt scala cs go rs hs ml l g4 py rb pl js ts")
}

pub fn is_build_file(path: &Path) -> bool {
    const NAMES: &str = "makefile gnumakefile cmakelists.txt build.gradle pom.xml cargo.toml";
    let name = path.file_name().unwrap_or_default();
    NAMES.split(' ').any(|it| name.eq_ignore_ascii_case(it))
}

pub fn is_script(path: &Path) -> bool {
    has_extension(path, "sh") || shebang(path).is_some()
}

/// A program, an object file, a Java class or a library.
pub fn is_compiled(path: &Path) -> bool {
    let head = head(path);
    has_extension(path, "o obj class gch pch")
        || is_library(path)
        || MAC_MAGICS.iter().chain(&OTHER_MAGICS).any(|magic| head.starts_with(magic))
        || is_for_windows(&head)
}

/// Most of these are someone else's work, as `antlr.jar` is.
pub fn is_library(path: &Path) -> bool {
    has_extension(path, "jar a so dylib dll lib")
}

/// The system that a program was built for, if it is plainly not this one.
pub fn other_system(path: &Path) -> Option<&'static str> {
    let head = head(path);
    let systems = [
        ("a Mac", MAC_MAGICS.iter().any(|it| head.starts_with(it)), cfg!(target_os = "macos")),
        ("Linux", head.starts_with(b"\x7FELF"), !cfg!(any(windows, target_os = "macos"))),
        ("Windows", is_for_windows(&head), cfg!(windows)),
    ];
    systems.into_iter().find(|&(_, is_for, is_ours)| is_for && !is_ours).map(|(name, ..)| name)
}

fn is_for_windows(head: &[u8]) -> bool {
    head.starts_with(b"MZ") && head.contains(&0)
}

/// What follows `#!` on the first line of a script. A CR at its end is kept.
pub fn shebang(path: &Path) -> Option<Vec<u8>> {
    Some(head(path).strip_prefix(b"#!")?.split_str("\n").next()?.to_vec())
}

/// A script with no `#!` line. A shell runs it, but the system does not.
pub fn is_bare_script(path: &Path) -> bool {
    let head = head(path);
    let is_text = !head.is_empty() && !head.contains(&0) && !is_compiled(path);
    is_text && !head.starts_with(b"#!") && !is_source(path)
}

#[cfg(unix)]
pub fn may_be_run(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    path.metadata().is_ok_and(|it| it.is_file() && it.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
pub fn may_be_run(path: &Path) -> bool {
    path.is_file()
}
