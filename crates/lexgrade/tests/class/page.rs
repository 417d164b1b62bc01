//! `index.html`, as a TA meets it.

use serde_json::json;

use super::browser::Browser;
use super::course_tests::{EDITION, two_students};
use super::{Desk, right, wrong};

const MARKUP: &str = "<img src=x onerror=alert(1)>";
const OPEN: &str = "document.querySelector(':popover-open')";

#[test]
#[ignore = "it needs Chromium"]
fn two_hundred_submissions_in_a_browser() {
    let name = format!("{MARKUP} #&\"é");
    let desk = Desk::with(&[("class/ann/lexer.sh", &right())]);
    desk.write(&format!("class/{name}/lexer.sh"), &wrong(&format!("</pre>{MARKUP}")));
    (0..198).for_each(|number| desk.write(&format!("class/s{number:03}/notes"), ""));
    desk.mark(&["--build", &format!("echo '{MARKUP}'; test -f lexer.sh")]);
    let mut page = Browser::open(&desk.path("out/index.html"));

    assert_eq!(page.value("document.querySelectorAll('img, script').length"), 0);
    assert_eq!(page.value("grid.tBodies[0].rows.length"), 200);
    assert_eq!(
        page.value("[1, 2].map(i => grid.rows[i].cells[0].innerText)"),
        json!(["ann", name])
    );
    let counts = page.value("[...spread.rows].map(row => +row.cells[2].innerText)");
    let mut bands = [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    bands[10 - desk.column("mark")[0].parse::<usize>().unwrap() / 10] += 1;
    assert_eq!(counts, json!(bands));
    let broken = page.text("broken");
    assert!(broken.contains("1 of 2\tkeyword.each") && broken.contains(&name), "{broken}");
    assert!(page.text("needs").contains("No mark for 198 students: did not build"));
    assert_eq!(page.value("needs.querySelectorAll('button').length"), 198);

    let report = page.value("decodeURIComponent(grid.rows[2].querySelector('a').pathname)");
    assert!(std::fs::read_to_string(report.as_str().unwrap()).unwrap().contains("keyword.each"));

    // The states differ by their signs, and so for any eye.
    let signs =
        "new Set([...document.querySelectorAll('.key .sign')].map(it => it.innerText)).size";
    assert_eq!(page.value(signs), 6);

    page.value("broken.querySelector('button').focus()");
    tab_to(&mut page, "#notes");
    let columns = "[...grid.rows[0].cells].filter(cell => cell.checkVisibility()).length";
    let counting = page.value(columns).as_u64();
    page.press(" ");
    assert!(counting < page.value(columns).as_u64());
    assert_eq!(page.value(columns), desk.table()[0].len());

    tab_to(&mut page, "#grid .failed");
    assert_eq!(page.value(OPEN), json!(null));
    page.press("Enter");
    let evidence = page.text(OPEN);
    for part in [r"printf 'Facts\n'", "(FACTS,\"Facts\",1)", &format!("(ID,\"</pre>{MARKUP}\",1)")]
    {
        assert!(evidence.contains(part), "{evidence}");
    }
    page.press("Escape");
    assert_eq!(page.value(&format!("!{OPEN} && document.activeElement.matches('.failed')")), true);

    tab_to(&mut page, "#grid [colspan] button");
    page.press("Enter");
    assert!(page.text(OPEN).contains(MARKUP));
    page.press("Escape");

    // At the foot of the grid the rules' names are still in sight.
    page.value("grid.rows[200].scrollIntoView()");
    let is_scrolled = "scrollY > 2000 && Math.abs(grid.tHead.getBoundingClientRect().top) < 1";
    assert_eq!(page.value(is_scrolled), true);
    assert_eq!(page.requests(), [format!("file://{}", desk.path("out/index.html").display())]);
}

#[test]
#[ignore = "it needs Chromium"]
fn the_evidence_fits_a_phone() {
    let desk = Desk::with(&[("class/bo/lexer.sh", &wrong("Facts"))]);
    desk.mark(&[]);
    let mut page = Browser::open(&desk.path("out/index.html"));
    page.become_a_phone(360);
    tab_to(&mut page, "#grid .failed");
    page.press("Enter");
    assert_eq!(page.value("[document.documentElement.scrollWidth, innerWidth]"), json!([360, 360]));
    let evidence = format!("{OPEN}.querySelector('dd').getBoundingClientRect()");
    assert_eq!(page.value(&format!("{evidence}.width > 280 && {evidence}.right < 360")), true);
}

#[test]
#[ignore = "it needs Chromium"]
fn the_course_s_tests_in_a_browser() {
    let desk = two_students();
    desk.mark(&EDITION);
    let mut page = Browser::open(&desk.path("out/index.html"));
    let cells =
        "[...tests.rows].map(row => [3, 5, 6].map(at => row.cells[at].innerText).join(' '))";
    assert_eq!(
        page.value(cells),
        json!(["Programs input2.txt input<b>.txt", "2/2 · ·", "1/2 · ×"])
    );

    tab_to(&mut page, "#tests .failed");
    page.press("Enter");
    let evidence = page.text(OPEN);
    assert!(
        evidence.contains("(ID,\"Facts\",1)") && evidence.contains("keyword.each"),
        "{evidence}"
    );
}

fn tab_to(page: &mut Browser, selector: &str) {
    let is_reached = (0..30).any(|_| {
        page.press("Tab");
        page.value(&format!("document.activeElement.matches('{selector}')")) == true
    });
    assert!(is_reached, "{selector}");
}
