//! The downloads of the four course sites, unpacked and as zips.

use super::archives::zip_of;
use super::{Desk, SHOW};

/// Marks the files as a folder and as a zip, and gives each row as "name|id|the files it had".
fn rows(files: &[(&str, &str)]) -> Vec<String> {
    let [unpacked, zipped] = ["class", "class.zip"].map(|dir| {
        let desk = Desk::with(&[]);
        files.iter().for_each(|(name, text)| desk.write(&format!("class/{name}"), text));
        std::fs::write(desk.path("class.zip"), zip_of(files)).unwrap();
        let said = desk.mark_in(dir, &SHOW);
        assert!(!said.contains("passed over"), "{said}");
        let row = |(name, id): (String, String)| {
            let log = std::fs::read_to_string(desk.path(&format!("out/{name}/build.log")));
            let log = log.unwrap_or_else(|_| desk.read(&format!("out/{name}/report.txt")));
            let shown = log.lines().filter(|line| line.contains(':') || line.contains("typed"));
            format!("{name}|{id}|{}", shown.collect::<Vec<_>>().join(" "))
        };
        desk.column("submission").into_iter().zip(desk.column("id")).map(row).collect::<Vec<_>>()
    });
    assert_eq!(unpacked, zipped);
    zipped
}

#[test]
fn canvas() {
    let files = [
        ("leeann_41_900_lexer.c", "old"),
        ("leeann_41_1000_lexer-1.c", "new"),
        ("leeann_41_1001_Makefile-2", "part-1.o"),
        ("leeann_41_1002_part-1.c", "part"),
        ("leeann_41_text.html", "hello"),
        ("leeann_LATE_52_700_lexer.c", "namesake"),
        ("raybo_63_text.html", "see my repository"),
    ];
    let expected = [
        "leeann|41|Makefile:part-1.o lexer.c:new part-1.c:part",
        "leeann (2)|52|lexer.c:namesake",
        "raybo|63|only a typed answer was handed in, and no file",
    ];
    assert_eq!(rows(&files), expected);
}

#[test]
fn moodle() {
    let files = [
        ("Ann Lee_7_assignsubmission_file_/a.c", "ann"),
        ("Ann Lee_7_assignsubmission_onlinetext_/onlinetext.html", "hello"),
        ("Zoë Ray_8_assignsubmission_file_a-1.c", "zoe"),
        ("Zoë Ray_8_assignsubmission_file_my_b.h", "zoe"),
    ];
    let expected = ["Ann Lee_7_assignsubmission_file_|7|a.c:ann", "Zoë Ray|8|a-1.c:zoe my_b.h:zoe"];
    assert_eq!(rows(&files), expected);
}

#[test]
fn d2l() {
    let files = [
        ("index.html", ""),
        ("1-9 - Ann Lee - Sep 14, 2009 905 PM - old.c", "old"),
        ("1-9 - Ann Lee - Sep 14, 2009 1129 PM - a - b.c", "new"),
        ("1-9 - Ann Lee - Sep 14, 2009 1129 PM - c.h", "new"),
        ("2-9 - Bo Ray - Sep 30, 2009 100 PM/a.c", "old"),
        ("2-9 - Bo Ray - Oct 1, 2009 100 AM/a.c", "new"),
        ("3-9 - .. - Oct 1, 2009 100 AM - a.c", "dots"),
    ];
    let expected = [
        "2-9 - Bo Ray - Oct 1, 2009 100 AM|2-9|a.c:new",
        "Ann Lee|1-9|a - b.c:new c.h:new",
        "unnamed|3-9|a.c:dots",
    ];
    assert_eq!(rows(&files), expected);
}

#[test]
fn gradescope() {
    let files = [
        ("assignment_5_export/submission_metadata.yml", ""),
        ("assignment_5_export/submission_61/a.c", "ann"),
        ("assignment_5_export/submission_62/a.c", "bo"),
    ];
    assert_eq!(rows(&files), ["submission_61|61|a.c:ann", "submission_62|62|a.c:bo"]);
}
