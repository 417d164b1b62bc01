//! Whose work each entry of a download is.

use super::{Desk, assert_has, zip_of};

/// Marks the files as a folder and as a zip. Gives the desk of the zip.
#[track_caller]
fn marked(files: &[(&str, &str)], expected: &[&str]) -> Desk {
    let [_, zipped] = ["class", "class.zip"].map(|dir| {
        let desk = Desk::with(&[]);
        files.iter().for_each(|(name, text)| desk.write(&format!("class/{name}"), text));
        desk.write("class.zip", zip_of(files));
        let said = desk.mark(dir, &[]);
        assert!(!said.contains("left out"), "{said}");
        assert_eq!(desk.marks(), expected);
        desk
    });
    zipped
}

#[test]
fn canvas() {
    let desk = marked(
        &[
            ("leeann_41_9000_lexer.c", "1"),
            ("leeann_41_9010_lexer-1.c", "80"),
            ("leeann_41_9011_Makefile-2", "part-1.o"),
            ("leeann_41_9012_part-1.c", "return line-1;"),
            ("leeann_41_9013_line-1.h", ""),
            ("leeann_41_9014_lex-1.yy.c", "#include \"rule-2.h\""),
            ("leeann_41_9015_rule-2.h", ""),
            ("leeann_41_9016_2_b-0f8fad5b-d9cb-469f-a165-708677289512.c", ""),
            ("leeann_41_text.html", "hello"),
            ("leeann_LATE_52_7000_lexer.c", "70"),
            ("de_la_cruzbo_63_text.html", "see my repository"),
            ("team_2_74_9020_lexer.c", "60"),
            ("team_3_LATE_75_9021_lexer.c", "50"),
            ("anon_x7Kq2_9003_lexer.c", "40"),
            ("LATE_anon_b3Zz9_9004_lexer.c", "30"),
        ],
        &[
            "anon_b3Zz9,b3Zz9,30,graded,yes",
            "anon_x7Kq2,x7Kq2,40,graded",
            "de_la_cruzbo,63,,did not build",
            "leeann,41,80,graded",
            "leeann,52,70,graded,yes",
            "team_2,74,60,graded",
            "team_3,75,50,graded,yes",
        ],
    );
    let own_names = "2_b.c Makefile lex.yy.c lexer.c line.h part-1.c rule-2.h";
    assert_eq!(desk.read("out/leeann/report.txt"), own_names);
    assert_eq!(desk.read("out/leeann (2)/report.txt"), "lexer.c");
}

#[test]
fn canvas_with_only_groups() {
    let files = [("team_1_41234_9001234_a.c", "10"), ("team_2_41235_9001240_a.c", "20")];
    marked(&files, &["team_1,41234,10,graded", "team_2,41235,20,graded"]);
}

#[test]
fn moodle() {
    let desk = marked(
        &[
            ("Ann Lee_7_assignsubmission_file_/a.c", "10"),
            ("Ann Lee_7_assignsubmission_onlinetext_/onlinetext.html", "hello"),
            ("Zoë O_Neil_8_assignsubmission_file_a-1.c", "20"),
            ("Zoë O_Neil_8_assignsubmission_file_my_b.h", ""),
            (". Suharto_9_assignsubmission_file/a.c", "30"),
            ("Default group_assignsubmission_file/a.c", "40"),
        ],
        &[
            ". Suharto,9,30,graded",
            "Ann Lee,7,10,graded",
            "Default group,,40,graded",
            "Zoë O_Neil,8,20,graded",
        ],
    );
    assert_eq!(desk.read("out/Ann Lee_7_assignsubmission_file_/report.txt"), "a.c");
    assert_eq!(desk.read("out/Zoë O_Neil/report.txt"), "a-1.c my_b.h");
}

#[test]
fn d2l() {
    let desk = marked(
        &[
            ("index.html", ""),
            ("1-9 - Ann Lee - Sep 14, 2009 905 PM - a.c", "1"),
            ("1-9 - Ann Lee - Sep 14, 2009 1129 PM - a - b.c", "10"),
            ("1-9 - Ann Lee - Sep 14, 2009 1129 PM - c.h", ""),
            ("1-9 - Ann Lee - Sep 15, 2009 800 AM - report.pdf", ""),
            ("2-9 - Bo Ray - 30 September 2009 100 PM/a.c", "2"),
            ("2-9 - Bo Ray - 01 October 2009 100 AM/a.c", "20"),
            ("2-9 - Bo Ray - 02 October 2009 100 AM/notes/report.docx", ""),
            ("3-9 - 0077 Lee - Ray - 1 oct. 2009 100 - a.c", "30"),
            ("4-9 - .. - 14 août 2009 1129 - a.c", "40"),
        ],
        &[
            "..,4-9,40,graded",
            "Ann Lee,1-9,10,graded",
            "Bo Ray,2-9,20,graded",
            "Lee - Ray,3-9,30,graded",
        ],
    );
    assert_eq!(desk.read("out/Ann Lee/report.txt"), "a - b.c c.h");
    assert_eq!(desk.read("out/unnamed/report.txt"), "a.c");
}

#[test]
fn blackboard() {
    let desk = marked(
        &[
            ("Lab_1_1000001_attempt_2026-10-01-23-59-10_lab.c", "1"),
            ("Lab_1_1000001_attempt_2026-10-01-23-59-10.txt", ""),
            ("Lab_1_1000001_attempt_2026-10-02-08-00-00_lab.c", "10"),
            ("Lab_1_1000001_attempt_2026-10-03-08-00-00.txt", ""),
            ("Lab_1_1000002_attempt_2026-10-01-20-00-00_lab.c", "20"),
            ("Lab_1_1000002_attempt_2026-10-01-20-00-00.txt", "Name: Bo Ray (1000002)\r\n"),
            ("Lab_1_cy_fox_attempt_2026-10-01-21-00-00_my_lab.c", "30"),
        ],
        &["1000001,1000001,10,graded", "Bo Ray,1000002,20,graded", "cy_fox,cy_fox,30,graded"],
    );
    // Alone, this name could as well be that of `fox`.
    desk.write("late/Lab_1_cy_fox_attempt_2026-10-05-21-00-00_lab.c", "35");
    desk.mark("late", &[]);
    assert_eq!(desk.marks()[2..], ["cy_fox,cy_fox,35,graded"]);
}

const METADATA: &str = "---
submission_61:
  :submitters:
  - :name: Ann Lee
    :sid: '0041'
    :email: ann@example.edu
  - :name: \"Zo\\xEB Ray\"
    :sid:
    :email: zoe@example.edu
  :created_at: 2026-10-01 23:59:10.000000000 Z
  :results:
    output: |
      submission_62:
submission_99:
  :submitters:
  - :name: Ann Lee-Fox
    :sid: '0041'
    :email: ann@example.edu
";

#[test]
fn gradescope() {
    let desk = marked(
        &[
            ("assignment_5_export/submission_metadata.yml", METADATA),
            ("assignment_5_export/submission_61/a.c", "10"),
            ("assignment_5_export/submission_62/a.c", "20"),
        ],
        &[
            "Ann Lee,0041,10,graded",
            "submission_62,,20,graded",
            "Zoë Ray,zoe@example.edu,10,graded",
        ],
    );
    desk.write("late/submission_metadata.yml", METADATA);
    desk.write("late/submission_99/a.c", "30");
    desk.mark("late", &[]);
    assert_eq!(desk.marks()[..2], ["Ann Lee-Fox,0041,30,graded", "submission_62,,20,graded"]);
    assert_has(&desk.read("out/scores.csv"), "submission_62,20,graded,20,62");
}

#[test]
fn folders_and_archives_in_any_mix() {
    let desk =
        Desk::with(&[("class/ann/a.c", "10"), ("class/cy/lab/a.c", "x"), ("class/cy/a.o", "")]);
    desk.write("class/bo.tar.gz", "20");
    desk.write("class/cy.zip", zip_of(&[("lab/a.c", "x")]));
    desk.write("class/di.rar", "Rar!");
    desk.write("class/di/a.c", "40");
    desk.write("class/all.zip", zip_of(&[("ann/a.c", "10"), ("di/a.c", "40")]));
    desk.write("class/list.pdf", "");
    let said = desk.mark("class", &[]);
    let rows = ["ann,,10,graded", "bo,,20,graded", "cy,,,did not build", "di,,40,graded"];
    assert_eq!(desk.marks(), rows);
    assert_eq!(desk.read("out/cy/report.txt"), "cy.zip");

    // The list stays on the page when another download is marked.
    desk.write("late/ed.zip", "50");
    desk.mark("late", &[]);
    assert_eq!(desk.marks()[4], "ed,,50,graded");
    for text in [said, desk.read("out/index.html")] {
        assert_has(&text, "all.zip was left out");
        assert_has(&text, "list.pdf was left out");
    }
}

#[test]
fn dir_may_be_one_student_s_work() {
    let desk = Desk::with(&[("cy_41_900_a.c", "30"), ("Di_7_assignsubmission_file/src/a.c", "40")]);
    desk.write("ann.zip", zip_of(&[("Makefile", ""), ("src/a.c", ""), ("tests/b.c", "")]));
    desk.write("bo.zip", zip_of(&[("lab/src/a.c", "")]));
    for dir in ["ann.zip", "bo.zip", "cy_41_900_a.c", "Di_7_assignsubmission_file"] {
        desk.mark(dir, &[]);
    }
    let rows = ["ann,,,did not build", "bo,,,did not build", "cy,41,30,graded", "Di,7,40,graded"];
    assert_eq!(desk.marks(), rows);
}

#[test]
fn what_is_ambiguous_is_refused_with_the_way_to_say_what_is_meant() {
    let d2l = ["1-9 - A - 14 août 2009 1129 - a.c", "1-9 - A - 2 février 2010 900 - a.c"];
    for (files, advice) in [
        (["lab_1_20231234_lexer.zip", "lab_1_20235678_lexer.zip"], "--site folders"),
        (["lab_1_20231234_lexer.zip", "lab_1_20235678_scanner.zip"], "--site folders"),
        (["ann_41_900_a.c", "Bo_7_assignsubmission_file/a.c"], "--site moodle"),
        (["ann.zip", "ann.tgz"], "mark one at a time"),
        (["ann_41_900_a.c", "ann/a.c"], "--id NAME=ID"),
        (d2l, "Remove the earlier attempts"),
    ] {
        let desk = Desk::with(&[]);
        files.iter().for_each(|file| desk.write(&format!("class/{file}"), "10"));
        assert_has(&desk.refusal("class", &[]), advice);
    }
    let desk = Desk::with(&[("class/ann/a.c", "mended")]);
    desk.write("class/ann.zip", zip_of(&[("a.c", "as handed in")]));
    assert_has(&desk.refusal("class", &[]), "Remove the one that should not be marked");
}

#[test]
fn the_site_can_be_named() {
    let desk = Desk::with(&[
        ("class/lab_1_20231234_lexer.zip", "10"),
        ("class/lab_1_20235678_lexer.zip", "20"),
        ("late/lab_1_20239999_lexer.zip", "30"),
    ]);
    assert_has(
        &desk.refusal("class", &["--site=moodle"]),
        "nothing in class is named as by Moodle",
    );
    desk.mark("class", &["--site=folders"]);
    assert_eq!(
        desk.marks(),
        ["lab_1_20231234_lexer,,10,graded", "lab_1_20235678_lexer,,20,graded"]
    );
    assert_has(&desk.refusal("late", &[]), "--site folders");
}

#[test]
fn a_folder_is_given_to_a_namesake_only_by_id() {
    let desk = Desk::with(&[
        ("class/smithjohn_41_900_a.c", "10"),
        ("class/smithjohn_52_901_a.c", "20"),
        ("class/leeann_63_902_a.c", "30"),
        ("mail/smithjohn/a.c", "25"),
        ("mail/Lee, Ann/a.c", "35"),
    ]);
    desk.mark("class", &[]);
    assert_has(&desk.refusal("mail", &[]), "smithjohn (id 41), smithjohn (id 52)");
    assert_has(&desk.refusal("mail", &["--id=smith=52"]), "smithjohn (id 41)");
    let said = desk.mark("mail", &["--id=smithjohn=52"]);
    assert_has(&said, "Lee, Ann is taken to be leeann (id 63)");
    assert_eq!(
        desk.marks(),
        ["leeann,63,35,graded", "smithjohn,41,10,graded", "smithjohn,52,25,graded"]
    );

    // The same holds when the folder came first.
    std::fs::remove_dir_all(desk.path("out")).unwrap();
    desk.mark("mail", &[]);
    assert_has(&desk.refusal("class", &[]), "--id NAME=ID");
    desk.mark("class", &["--id=smithjohn=52"]);
    assert_eq!(desk.marks().len(), 3);
}

#[test]
fn a_dry_run_shows_each_student_and_writes_nothing() {
    let desk = Desk::with(&[
        ("class/leeann_LATE_41_900_lexer-1.c", ""),
        ("class/leeann_LATE_41_901_Makefile", ""),
        ("class/bo/a.c", ""),
        ("class/grades_2026_11_15.csv", ""),
    ]);
    let before = desk.all_files();
    let expected = "class is from Canvas.

bo
    a.c
leeann (id 41), file 901, late
    Makefile, lexer.c
    lexer-1.c was given back its name, lexer.c.

grades_2026_11_15.csv was left out: its name does not say whose it is
2 to mark, and 1 left out. Nothing was built or written.
";
    assert_eq!(desk.mark("class", &["--dry-run"]), expected);
    assert!(desk.all_files() == before);
}
