//! Marking again into the same folder of results.

use std::fs;

use super::{Desk, SHOW};
use crate::support::root;

#[test]
fn a_row_stays_until_it_is_replaced() {
    let desk = Desk::with(&[
        ("class/leeann_41_1_a", "first"),
        ("class/7-9 - Cy - Sep 1, 2009 100 AM/a", "first"),
        ("late/leeann_LATE_52_2_a", "namesake"),
        ("late/7-9 - Cy - Sep 2, 2009 100 AM/a", "second"),
        ("by-hand/leeann/lexer.sh", "exit 1"),
    ]);
    desk.mark(&SHOW);
    let said = desk.mark_in("late", &SHOW);
    let cy = "7-9 - Cy - Sep 2, 2009 100 AM";
    assert_eq!(desk.column("submission"), [cy, "leeann", "leeann (2)"]);
    assert!(said.contains("1 row is kept") && !said.contains("different options"), "{said}");
    desk.assert_says("leeann/build.log", "a:first");
    assert!(!desk.path("out/7-9 - Cy - Sep 1, 2009 100 AM").exists());

    // A folder that has been handed back takes no row with it.
    fs::remove_dir_all(desk.path("out/leeann (2)")).unwrap();
    let said = desk.mark_in("by-hand", &["--seed=5"]);
    assert_eq!(desk.column("status"), ["did not build", "could not run", "did not build"]);
    assert_eq!(desk.column("id"), ["7-9", "41", "52"]);
    desk.assert_says("index.html", "a:namesake");
    for text in [said, desk.read("out/index.html")] {
        assert!(
            text.contains("different options")
                && text.contains("For leeann: datalog_scan --seed 5"),
            "{text}"
        );
    }
}

/// `marked-0.1` is what release 0.1 wrote for four students.
fn with_results_of_the_first_release() -> Desk {
    let desk = Desk::with(&[("class/late/a", ""), ("again/bo/a", "")]);
    let stored = root().join("crates/lexgrade/tests/marked-0.1");
    desk.shell(&format!("cp -R '{}' out", stored.display()), &[]);
    desk
}

#[test]
fn the_results_of_the_first_release_open_whole() {
    let desk = with_results_of_the_first_release();
    let (before, report) = (desk.table(), desk.read("out/bo/report.txt"));
    let said = desk.mark(&SHOW);
    assert!(said.contains("no mark until they are marked again"), "{said}");
    for (at, heading) in before[0].iter().enumerate() {
        let cells: Vec<_> = before[1..].iter().map(|row| row[at].clone()).collect();
        assert_eq!(desk.column(heading)[..4], cells, "{heading}");
    }
    assert_eq!(desk.column("mark"), ["", "", "", "", "0"]);
    assert_eq!(desk.read("out/bo/report.txt"), report);
    for words in ["(ID,&#34;Facts&#34;,1)", "no such class", "index.html%20%282%29/report.txt"] {
        desk.assert_says("index.html", words);
    }

    desk.mark_in("again", &SHOW);
    assert_eq!(desk.column("mark"), ["", "0", "", "", "0"]);
    assert!(!desk.path("out/bo/inputs").exists());
}

#[test]
fn either_the_first_release_s_csv_or_its_reports_are_enough() {
    let whole = with_results_of_the_first_release();
    whole.mark(&SHOW);
    for change in [
        "rm -r out/*/",
        "rm -r out/*/; sed '1s/status/status,mark/; 2,$s/,[^,]*,[^,]*/&,A/' out/scores.csv >own; mv own out/scores.csv",
        "head -n 2 out/scores.csv >cut; mv cut out/scores.csv",
        "tr , ';' <out/scores.csv | tail -c +4 >excel; mv excel out/scores.csv",
        "sed '1s/score/ Score/; s/,96,/, 96.0,/' out/scores.csv | tr , '\t' >tabs; mv tabs out/scores.csv",
    ] {
        let desk = with_results_of_the_first_release();
        desk.shell(change, &[]);
        desk.mark(&SHOW);
        assert_eq!(desk.table(), whole.table(), "{change}");
    }
}

#[test]
fn a_score_that_cannot_be_kept_is_named_and_left_as_it_is() {
    let desk = with_results_of_the_first_release();
    let changed = desk.read("out/scores.csv").replace(",96,", ",B+,");
    desk.write("out/scores.csv", &changed);
    let (status, _, stderr) = desk.try_to_mark("class", "out", &SHOW);
    assert!(status == 2 && stderr.contains("row 3 of scores.csv: 'B+' is no whole"), "{stderr}");
    assert_eq!(desk.read("out/scores.csv"), changed);
}
