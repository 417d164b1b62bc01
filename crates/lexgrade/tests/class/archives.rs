//! Students' zips and tars, and the folders at their top.

use std::fs;
use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::{Desk, right};

/// It works only in the folder that holds `source`.
const FIND_SOURCE: [&str; 2] = ["--build", "cp source lexer.sh"];

pub fn zip_of(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A lexer that cannot be graded, and says who it is.
fn says(words: &str) -> String {
    format!("echo I am {words} >&2; exit 1")
}

fn hand_in(desk: &Desk, file: &str, bytes: &[u8]) {
    desk.write(&format!("class/{file}"), "");
    fs::write(desk.path(&format!("class/{file}")), bytes).unwrap();
}

#[test]
fn archives_are_unpacked_and_lone_folders_entered() {
    let desk =
        Desk::with(&[("lab/v2/source", &right()), ("lab/README.md", ""), ("lab/.DS_Store", "")]);
    desk.shell("tar czf lab.tar.gz lab", &[]);
    let tar = fs::read(desk.path("lab.tar.gz")).unwrap();
    hand_in(&desk, "ann/all.ZIP", &zip_of(&[("lab.tar.gz", &tar[..]), ("__MACOSX/._lab", b"")]));
    hand_in(&desk, "bo/lab.zip", &zip_of(&[("source", says("zipped"))]));
    desk.write("class/bo/source", &says("loose"));
    desk.write("class/cy/notes.c", "");
    desk.write("class/cy/old/source", &right());
    desk.mark(&FIND_SOURCE);

    assert_eq!(desk.scores(), ["ann 100 graded", "bo 0 could not run", "cy 0 did not build"]);
    let steps = "all.ZIP was unpacked.\nlab.tar.gz was unpacked.\n\
        The folder lab was entered.\nThe folder v2 was entered.\n";
    steps.lines().for_each(|step| desk.assert_says("ann/report.txt", step));
    desk.assert_says("index.html", steps.trim_end());
    desk.assert_says("bo/report.txt", "I am loose");
}

#[test]
fn a_build_that_unpacks_or_changes_folder_by_itself_still_works() {
    let desk = Desk::with(&[("lab/source", &says("ann")), ("class/bo/lab/source", &says("bo"))]);
    desk.shell("mkdir class/ann; tar cf class/ann/lab.tar lab", &[]);
    desk.write("class/cy/lab/other", "");
    desk.mark(&["--build", "tar xf lab.tar 2>/dev/null; cd lab && cp source ../lexer.sh"]);
    desk.assert_says("ann/report.txt", "I am ann");
    desk.assert_says("bo/report.txt", "I am bo");
    desk.assert_says("cy/report.txt", "At the first try:\nThe build exited with status 1.\ncp: ");
}

#[test]
fn the_top_folder_is_found_beside_what_is_no_work() {
    let beside = ["desktop.ini", "META-INF/MANIFEST.MF", "docs/report.pdf", "tests/run.sh"];
    let desk = Desk::with(&[]);
    for (number, other) in beside.into_iter().enumerate() {
        let files =
            [("lab/source", says("found")), ("lab/Makefile", "".into()), (other, "".into())];
        hand_in(&desk, &format!("s{number}/lab.zip"), &zip_of(&files));
    }
    desk.mark(&FIND_SOURCE);
    (0..beside.len()).for_each(|at| desk.assert_says(&format!("s{at}/report.txt"), "I am found"));
}

#[test]
fn what_lies_beside_a_top_folder_is_taken_along() {
    let desk =
        Desk::with(&[("class/ann/lexer.sh", ". ./source.c"), ("class/bo/source.c", &says("new"))]);
    hand_in(&desk, "ann/lab.zip", &zip_of(&[("lab/source.c", says("ann"))]));
    let inside = [
        ("lab/source.c", says("old")),
        ("lab/Makefile", "".into()),
        ("lexer.sh", ". ./source.c".into()),
    ];
    hand_in(&desk, "bo/lab.zip", &zip_of(&inside));
    desk.mark(&["--build", "test -f source.c -a ! -d lab"]);
    desk.assert_says("ann/report.txt", "I am ann");
    desk.assert_says("bo/report.txt", "I am new");
}

#[test]
fn a_folder_of_archives_is_a_class() {
    let desk = Desk::with(&[]);
    for name in ["ann", "bo"] {
        hand_in(&desk, &format!("{name}.zip"), &zip_of(&[("source", says(name))]));
    }
    desk.mark(&FIND_SOURCE);
    desk.assert_says("bo/report.txt", "I am bo");
}

#[test]
fn an_archive_that_cannot_be_read_leaves_only_that_student_undecided() {
    let desk = Desk::with(&[("class/ann/lab.zip", "PK\x03\x04"), ("class/bo/lab.rar", "Rar!")]);
    let nested = (0..4).fold(Vec::new(), |inner, _| zip_of(&[("inner.zip", inner)]));
    hand_in(&desk, "cy/lab.zip", &nested);
    for version in ["v1", "v2"] {
        hand_in(&desk, &format!("di/{version}.zip"), &zip_of(&[("source", version)]));
    }
    desk.write("class/ed/a", "");
    let said = desk.mark(&FIND_SOURCE);

    assert_eq!(desk.column("score"), ["", "", "", "", "0"]);
    for (name, cause) in [
        ("ann", "cannot unpack lab.zip: it is broken"),
        ("bo", "cannot unpack lab.rar: it is in RAR format"),
        ("cy", "cannot unpack inner.zip: it is deeper than the limit of 3 archives"),
        ("di", "it holds several pieces of work side by side: v1.zip, v2.zip"),
    ] {
        desk.assert_says(&format!("{name}/report.txt"), cause);
        assert!(said.contains(&format!("no mark for {name}: {cause}")), "{said}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_bomb_is_stopped_while_it_is_unpacked() {
    // 8 GiB of zeros, as copies of one entry that is compressed once.
    let mut one = ZipArchive::new(Cursor::new(zip_of(&[("zeros", vec![0; 1 << 20])]))).unwrap();
    let mut bomb = ZipWriter::new(Cursor::new(Vec::new()));
    for number in 0..8192 {
        bomb.raw_copy_file_rename(one.by_index_raw(0).unwrap(), number.to_string()).unwrap();
    }
    let desk = Desk::with(&[("tmp/other", "")]);
    hand_in(&desk, "ann/lab.zip", &bomb.finish().unwrap().into_inner());

    // 200 MiB of data is less than is unpacked, and a minute of CPU time less than all would take.
    let said = desk.shell(r#"ulimit -d 204800; ulimit -t 60; TMPDIR=$PWD/tmp "$@""#, &FIND_SOURCE);
    assert!(said.contains("more than the limit of 256 MiB"), "{said}");
    assert_eq!(desk.scores(), ["ann  undecided"]);
    assert_eq!(fs::read_dir(desk.path("tmp")).unwrap().count(), 1);
}
