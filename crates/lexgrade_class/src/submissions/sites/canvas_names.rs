//! Canvas renames a file whose name the student has used before: `lexer.c` becomes `lexer-1.c`.
//! Their makefile knows nothing of that, so the file needs its name back.

use std::fs;
use std::path::Path;

use bstr::ByteSlice;
use lexcore::toolkit::harmless;
use lexgrade_run::file_kind::{is_build_file, is_document, is_script};

use super::upload::Upload;
use crate::student::is_number;
use crate::submissions::archive::is_archive;

/// `uploads` are one student's. `part-1.c` keeps its name if another of them, or one of the TA's
/// `commands`, calls it that.
pub fn restore_names(uploads: &mut [Upload], commands: &str) {
    let own_name = |upload: &Upload| {
        let plain = without_upload_number(&upload.file)?;
        let mut others = uploads.iter().filter(|other| other.entry.path != upload.entry.path);
        let is_used = commands.contains(&upload.file) || others.any(|it| uses(it, &upload.file));
        (!is_used).then_some(plain)
    };
    let own_names: Vec<_> = uploads.iter().map(own_name).collect();
    for (upload, own) in uploads.iter_mut().zip(own_names) {
        if let Some(own) = own {
            let note = format!("{} was given back its name, {own}.", upload.file);
            (upload.file, upload.note) = (own, Some(harmless(note.as_bytes())));
        }
    }
}

/// Source names a file in full. A makefile may say `part-1.o`, but in source `part-1` is a sum.
fn uses(user: &Upload, file: &str) -> bool {
    const LARGEST_SOURCE: u64 = 1 << 20;
    let own = without_upload_number(&user.file).unwrap_or(user.file.clone());
    let (name, path) = (Path::new(&own), &user.entry.path);
    let builds = is_build_file(name) || is_script(path);
    let sought = if builds { file.split('.').next().unwrap_or(file) } else { file };
    !is_document(name)
        && !is_archive(path)
        && path.metadata().is_ok_and(|it| it.is_file() && it.len() <= LARGEST_SOURCE)
        && fs::read(path).is_ok_and(|text| text.contains_str(sought))
}

/// `lex.yy.c` for `lex-2.yy.c`. From the eighth time on, Canvas adds a UUID in place of the number.
pub fn without_upload_number(file: &str) -> Option<String> {
    let ends = file.match_indices('.').map(|(at, _)| at).chain([file.len()]);
    ends.map(|at| file.split_at(at)).find_map(|(start, extensions)| {
        let stem = without_uuid(start).or_else(|| {
            let (stem, number) = start.rsplit_once('-')?;
            // `antlr-4.13.jar` has a version. Uploaded again, it is `antlr-4-1.13.jar`.
            let is_digit = |it: char| it.is_ascii_digit();
            let is_version = extensions.trim_start_matches('.').starts_with(is_digit)
                && !stem.ends_with(is_digit);
            let is_count = is_number(number) && number.len() <= 2 && !number.starts_with('0');
            (is_count && !is_version).then_some(stem)
        })?;
        (!stem.is_empty()).then(|| format!("{stem}{extensions}"))
    })
}

fn without_uuid(text: &str) -> Option<&str> {
    let mut parts = text.rsplitn(6, '-');
    let is_hex = |part: &str| part.bytes().all(|byte| byte.is_ascii_hexdigit());
    let has_uuid = [12, 4, 4, 4, 8]
        .into_iter()
        .all(|length| parts.next().is_some_and(|part| part.len() == length && is_hex(part)));
    parts.next().filter(|_| has_uuid)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_upload_number_is_told_from_a_version() {
        for (file, own) in [
            ("lexer-1.c", Some("lexer.c")),
            ("lex-1.yy.c", Some("lex.yy.c")),
            ("lexer-0f8fad5b-d9cb-469f-a165-708677289512.c", Some("lexer.c")),
            ("Makefile-12", Some("Makefile")),
            ("lab-1-2.tar.gz", Some("lab-1.tar.gz")),
            ("lab.tar-1.gz", Some("lab.tar.gz")),
            ("antlr-4-1.13.jar", Some("antlr-4.13.jar")),
            ("antlr-4.13.jar", None),
            ("lab-2026.zip", None),
            ("my-lexer.c", None),
        ] {
            assert_eq!(without_upload_number(file).as_deref(), own);
        }
    }
}
