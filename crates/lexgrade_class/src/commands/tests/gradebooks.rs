//! Each site's export, with the marks filled in.

use std::fs;

use super::{Desk, assert_has};

const GRADEBOOK: &str = "--gradebook=~/export.csv";

/// In `export`, `{old|new}` is a cell that should change. Gives the desk and what was said.
#[track_caller]
fn filled(files: &[(&str, &str)], export: &str, options: &[&str]) -> (Desk, String) {
    let version = |which: usize| -> String {
        let parts = export.split(['{', '}']).enumerate();
        parts
            .map(|(at, it)| if at % 2 == 0 { it } else { it.split('|').nth(which).unwrap() })
            .collect()
    };
    let desk = Desk::with(files);
    desk.write("export.csv", version(0));
    let said = desk.mark("class", &[&[GRADEBOOK], options].concat());
    assert_eq!(desk.read("out/gradebook.csv"), version(1), "{said}");
    (desk, said)
}

const CANVAS_CLASS: [(&str, &str); 4] = [
    ("class/leeann_41_900_a.c", "97"),
    ("class/leeann_52_901_a.c", "60"),
    ("class/raybo_63_902_a.c", "broken"),
    ("class/gone_99_903_a.c", "10"),
];
const CANVAS: &str =
    "\u{FEFF}Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (4711),Lab 10 (4712),Current Score
,,,,,Manual Posting,,
    Points Possible,,,,,50.00,10.00,(read only)
\"Lee, Ann\",52,0052,al2,A,{|30},7.00,70
\"Lee, Ann\",41,0041,al1,A,{1.00|48.5},,
\"Ray, Bo\",63,0063,br,A,EX,,
\"Fox, Cy\",74,0074,cf,A,,,
";

#[test]
fn canvas() {
    let (desk, said) = filled(&CANVAS_CLASS, CANVAS, &["--column=lab 1"]);
    let rows = [
        "\"Fox, Cy\",74,,nothing handed in",
        "gone,99,10,graded",
        "\"Lee, Ann\",41,97,graded",
        "\"Lee, Ann\",52,60,graded",
        "\"Ray, Bo\",63,,did not build",
    ];
    assert_eq!(desk.marks(), rows);
    assert_has(&said, "no row in the gradebook for gone");
    assert_has(&said, "no mark for Fox, Cy: nothing was handed in, unless");

    // The gradebook is remembered, and late work finds the row of one who had handed in nothing.
    desk.edit("74,,", "74,0,");
    fs::remove_file(desk.path("export.csv")).unwrap();
    desk.refresh();
    assert_has(&desk.read("out/gradebook.csv"), "cf,A,0,,\n");
    desk.write("late/foxcy_LATE_74_950_a.c", "80");
    assert_has(&desk.mark("late", &[]), "newer work for Fox, Cy");
    desk.edit("74,0,", "74,,");
    desk.refresh();
    assert_has(&desk.read("out/gradebook.csv"), "cf,A,40,,\n");
    assert_eq!(desk.marks().len(), rows.len());
}

#[test]
fn canvas_with_semicolons() {
    let export =
        "Student;ID;Section;Lab 1 (4711)\r\nPoints Possible;;;12,50\r\nLee, Ann;41;A;{|12,13}";
    filled(&CANVAS_CLASS[..1], export, &[]);
}

#[test]
fn moodle_in_any_language() {
    let class = [("class/Ann Lee_7_assignsubmission_file/a.c", "97")];
    for export in [
        "Identifier,\"Full name\",\"Email address\",Status,Grade,\"Maximum Grade\",\"Last modified (grade)\"
\"Participant 77\",\"Ann Lee\",a@example.edu,Submitted,,20.00,-
\"Participant 7\",\"Ann Lee-Fox\",b@example.edu,Submitted,{|19.4},20.00,-\n",
        "ID,Vollständiger Name,E-Mail-Adresse,Status,Bewertung,Bestwertung,Zuletzt geändert
Teilnehmer/in7,Ann Lee,a@example.edu,Abgegeben,{|\"19,4\"},\"20,00\",-\n",
    ] {
        filled(&class, export, &[]);
    }
}

#[test]
fn a_moodle_group_s_mark_goes_to_its_members_and_not_to_its_number() {
    let class = [
        ("class/Team A_7_assignsubmission_file/a.c", "80"),
        ("class/Team Z_8_assignsubmission_file/a.c", "10"),
        ("class/Default group_assignsubmission_file/a.c", "50"),
    ];
    for group in ["Group", "Gruppe"] {
        let export = format!(
            "Identifier,Full name,Status,{group},Grade,Maximum Grade
Participant 5,Ann Lee,Submitted,Team A,{{|80}},100.00
Participant 6,Bo Ray,Submitted,Team A,{{|80}},100.00
Participant 7,Cy Fox,Submitted,Default group,{{|50}},100.00
Participant 8,Di Oak,No submission,Team B,,100.00\n"
        );
        let (_, said) = filled(&class, &export, &[]);
        assert_has(&said, "no row in the gradebook for Team Z");
        assert_has(&said, "no mark for Di Oak: nothing");
    }
}

#[test]
fn d2l_goes_by_number_or_name_and_never_guesses() {
    let class = [
        ("class/1-9 - Ann Lee - Sep 1, 2009 100 AM - a.c", "90"),
        ("class/2-9 - Bo Ray - Sep 1, 2009 100 AM - a.c", "80"),
        ("class/3-9 - 0004 Cy Fox - Sep 1, 2009 100 AM - a.c", "70"),
        ("class/4-9 - Di Oak - Sep 1, 2009 100 AM - a.c", "60"),
        ("class/5-9 - Di Oak - Sep 1, 2009 100 AM - a.c", "50"),
    ];
    let export = "OrgDefinedId,Username,Last Name,First Name,Lab 1 Points Grade <Numeric MaxPoints:50 Weight:5>,End-of-Line Indicator
#0001,#al,Lee,Ann,{|45},#
#0002,#br1,Ray,Bo,,#
#0003,#br2,Ray,Bo,,#
#0004,#cf1,Fox,Cy,{|35},#
#0005,#cf2,Fox,Cy,,#
#0006,#do,Oak,Di,,#
Total,,,,,\n";
    let (desk, said) = filled(&class, export, &[]);
    assert_has(&said, "for Bo Ray: they might be Ray, Bo (id 0002) or Ray, Bo (id 0003)");
    assert_has(&said, "for Di Oak (id 4-9), Di Oak (id 5-9): the work of more than one student");

    assert!(!said.contains("Total"), "{said}");

    desk.edit("0003,,not matched", "0003,80,not matched");
    desk.refresh();
    assert_has(&desk.read("out/gradebook.csv"), "#br1,Ray,Bo,,#\n#0003,#br2,Ray,Bo,40,#");
}

#[test]
fn blackboard_with_tabs_in_utf_16() {
    let utf_16 = |mark: &str| -> Vec<u8> {
        let text = format!(
            "\u{FEFF}\"Last Name\"\t\"First Name\"\t\"Username\"\t\"Total [Total Pts: up to 50 Score] |1\"\t\
             \"Lab 1 [Total Pts: 50 Score] |660463\"\r\n\"李\"\t\"Zoë\"\t\"007\"\t\"0\"\t\"{mark}\"\r\n"
        );
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let desk = Desk::with(&[("class/Lab 1_007_attempt_2026-10-01-23-59-10_a.c", "97")]);
    desk.mark("class", &[]);
    desk.write("export.csv", utf_16("Needs Grading"));
    desk.run(&["marks", "~/out", GRADEBOOK]).unwrap();
    assert_eq!(fs::read(desk.path("out/gradebook.csv")).unwrap(), utf_16("48.5"));
    assert_eq!(desk.marks(), ["\"李, Zoë\",007,97,graded"]);
}

#[test]
fn work_from_elsewhere_is_matched_by_another_id_or_by_name() {
    let class = [("class/0041/a.c", "97"), ("class/AL2/a.c", "60"), ("class/bo ray/a.c", "broken")];
    let (_, said) = filled(&class, CANVAS, &["--column=4711"]);
    assert_has(&said, "no mark for Ray, Bo: did not build");
}

#[test]
fn a_file_that_cannot_be_used_is_refused_before_anyone_is_marked() {
    for (export, options, message) in [
        (
            CANVAS,
            &[][..],
            "say which column with --column, and a part of its heading:\n  Lab 1 (4711)\n",
        ),
        (CANVAS, &["--column=Quiz"], "no column has 'Quiz' in its heading"),
        ("Student,ID,Lab 1 (4711)\nAnn,41,\n", &[], "no points for the column 'Lab 1 (4711)'"),
        ("Student,ID,Section\nAnn,41,A\n", &[], "it is from Canvas, but has no column"),
        ("name,id,mark\nann,41,\n", &[], "the headings of no site that we know"),
        ("PK\x03\x04", &[], "Save it as CSV"),
    ] {
        let desk = Desk::with(&CANVAS_CLASS);
        desk.write("export.csv", export);
        assert_has(&desk.refusal("class", &[&[GRADEBOOK], options].concat()), message);
    }
}
