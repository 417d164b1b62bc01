//! What the TA types in `marks.csv`.

use encoding_rs::{WINDOWS_1251, WINDOWS_1252};

use super::{Desk, WAIVE, assert_has};

fn marked() -> Desk {
    let desk = Desk::with(&[
        ("class/ann/a.c", "60"),
        ("class/bo/a.c", "broken"),
        ("class/cy/a.c", "70"),
        ("class/dina/a.c", "broken"),
        ("late/ann/a.c", "90"),
    ]);
    desk.mark("class", &[]);
    desk
}

#[test]
fn a_lexer_that_never_ran_has_no_mark_until_one_is_typed() {
    let desk = marked();
    assert!(
        desk.read("out/marks.csv")
            .starts_with("\u{FEFF}name,id,mark,status,late,tests,comment\r\n")
    );
    assert_eq!(desk.marks()[1], "bo,,,did not build");
    assert_has(&desk.refresh(), "no mark for bo, dina: did not build: error: no");

    desk.edit("bo,,,", "bo,,0,");
    let said = desk.refresh();
    assert_has(&said, "bo: no mark -> 0, as typed in marks.csv");
    assert_has(&said, "no mark for dina: ");
    assert_eq!(desk.marks()[1], "bo,,0,set by hand");
}

#[test]
fn a_typed_mark_survives_is_flagged_and_can_be_taken_back() {
    let desk = marked();
    desk.edit("ann,,60,graded,,,", "ann,,\"65,5\",graded,,,\"-5; see <me>\"");
    let said = desk.mark("class", &[WAIVE]);
    assert_has(&said, "ann: 60 -> 65.5, as typed in marks.csv");
    assert_eq!(desk.marks()[0], "ann,,65.5,set by hand,,,'-5; see <me>");
    assert_has(&desk.read("out/index.html"), "Your comment: -5; see &#60;me&#62;");
    assert_has(&desk.read("out/index.html"), ">set by hand</button>");
    assert_has(&desk.read("out/scores.csv"), "ann,61,graded,65.5");
    assert_has(&desk.read("out/ann/report.txt"), "set the mark to 65.5");

    let said = desk.mark("late", &[]);
    assert_has(&said, "ann keeps the 65.5 that was typed. The marking's own: 61 -> 90");
    assert_has(&said, "newer work for ann");
    desk.edit("set by hand before newer work", "Set by hand");
    assert!(!desk.refresh().contains("newer work"));

    desk.edit("65.5", "");
    assert_has(&desk.refresh(), "ann: 65.5 -> 90, as the typed mark was taken back");
    assert_eq!(desk.marks()[0], "ann,,90,graded,,,'-5; see <me>");
    assert!(!desk.path("out/marks-edited-1.csv").exists());
}

#[test]
fn a_mark_that_is_typed_just_before_newer_work_is_flagged_too() {
    let desk = marked();
    desk.edit(",60,", ",65,");
    assert_has(&desk.mark("late", &[]), "newer work for ann");
}

#[test]
fn the_marks_of_a_copy_that_stayed_open_are_not_taken_for_typed() {
    let desk = marked();
    let opened = desk.read("out/marks.csv");
    desk.mark("late", &[]);
    desk.write("out/marks.csv", opened.replace("bo,,,", "bo,,5,"));
    assert_has(&desk.refresh(), "older copy, so the newer marks and comments of ann stand");
    assert_eq!(desk.marks()[..2], ["ann,,90,graded", "bo,,5,set by hand"]);

    desk.write("out/marks.csv", opened.replace("bo,,,", "bo,,5,").replace("dina,,,", "dina,,6,"));
    desk.refresh();
    let rows = ["ann,,90,graded", "bo,,5,set by hand", "cy,,70,graded", "dina,,6,set by hand"];
    assert_eq!(desk.marks(), rows);
}

#[test]
fn an_earlier_mark_can_be_typed_on_purpose() {
    let desk = marked();
    desk.mark("late", &[]);
    desk.edit(",90,", ",60,");
    desk.refresh();
    assert_eq!(desk.marks()[0], "ann,,60,set by hand");

    let desk = marked();
    desk.mark("class", &[WAIVE]);
    desk.edit("61,graded", "60,set by hand");
    desk.edit("71,graded", "70,set by hand");
    desk.refresh();
    assert_eq!(
        desk.marks()[..3],
        ["ann,,60,set by hand", "bo,,,did not build", "cy,,70,set by hand"]
    );
}

#[test]
fn it_is_read_as_spreadsheets_save_it() {
    let utf_16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saves: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.replace(',', ";").replace(";70;", ";70,00;").into(),
        |text| format!("Lab 1,,\n\n{}\n,,,,,,\n", &text[3..].replace("\r\n", "\n\n")).into(),
        |text| text.replace("007,", "7,").replace("name,id,mark", "Name, ID ,Mark").into(),
        |text| WINDOWS_1252.encode(&text[3..].replace("Зоя", "???")).0.into(),
        |text| WINDOWS_1251.encode(&text[3..].replace('ë', "?")).0.into(),
        |text| text.replace("\r\n", "\r").into(),
    ];
    let saves = saves.iter().map(|save| save as &dyn Fn(&str) -> Vec<u8>);
    let as_utf_16 = |text: &str| utf_16(&text.replace(',', "\t"));
    for save in saves.chain([&as_utf_16 as _]) {
        let desk = Desk::with(&[
            ("a/007/a", "61"),
            ("a/cy/a", "70"),
            ("a/Zoë/a", "62"),
            ("a/Зоя/a", "63"),
        ]);
        desk.mark("a", &[]);
        desk.write("out/marks.csv", save(&desk.read("out/marks.csv").replace(",6", ",8")));
        let said = desk.refresh();
        let rows =
            ["007,,81,set by hand", "cy,,70,graded", "Zoë,,82,set by hand", "Зоя,,83,set by hand"];
        assert_eq!(desk.marks(), rows, "{said}");
        assert!(!said.contains("is kept as"), "{said}");
    }
}

#[test]
fn what_cannot_be_taken_in_is_named_and_kept() {
    for (old, new, message) in [
        (",60,", ",B+,", "for ann, 'B+' is no mark from 0 to 100"),
        (",60,", ",650,", "'650' is no mark"),
        (",60,", ",65,5,", "the row 'ann' has too many cells"),
        ("ann,,60,graded,,,", "ann,,60,graded,,65,", "the cell under 'tests' was changed"),
        ("ann,,60,graded,,,", "ann,,60,graded,,,,65", "column 8 is none of ours"),
        ("ann,,60,", "anne,,65,", "the row 'anne' is no student's"),
        ("ann,,60,", "ann,,65,graded,,,\nann,,60,", "the row 'ann' is there twice"),
        ("mark,", "grade,", "it has lost its heading"),
    ] {
        let desk = marked();
        desk.edit(old, new);
        desk.edit(",70,", ",75,");
        let edited = desk.read("out/marks.csv");
        let said = desk.refresh();
        assert_has(&said, message);
        assert_has(&said, "is kept as marks-edited-1.csv");
        assert_eq!(desk.read("out/marks-edited-1.csv"), edited);
        assert_eq!(desk.marks()[0], "ann,,60,graded");
        assert_eq!(desk.marks()[2] == "cy,,75,set by hand", new != "grade,");
    }
}

#[test]
fn a_row_is_removed_by_its_status_and_not_by_its_absence() {
    let desk = marked();
    desk.edit("ann,,60,graded", "ann,,60,remove");
    desk.edit("cy,,70,graded,,,\r\n", "");
    assert_has(&desk.refresh(), "ann: the row was removed");
    assert_eq!(desk.marks(), ["bo,,,did not build", "cy,,70,graded", "dina,,,did not build"]);
    assert!(!desk.path("out/ann").exists() && desk.path("out/.lexgrade/records/2").exists());
}
