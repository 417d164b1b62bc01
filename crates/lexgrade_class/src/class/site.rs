//! How Canvas, Moodle, D2L and Gradescope name the files and folders of a download.

use serde::{Deserialize, Serialize};

/// Who a site says that a student is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Account {
    pub name: String,
    pub id: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    Canvas,
    Moodle,
    D2l,
    Gradescope,
}

/// What the name of one file or folder tells.
#[derive(Debug, PartialEq, Eq)]
pub struct Label<'a> {
    pub site: Site,
    pub account: Account,
    /// Of two uploads, the later has the greater. It is D2L's time, or Canvas's file id.
    pub order: u64,
    /// The name that the student gave it. It is empty for a folder that holds all their files.
    pub file: &'a str,
    /// Whether it is text or a link that was typed into the site.
    pub is_typed: bool,
}

impl<'a> Label<'a> {
    pub fn of(name: &'a str, is_folder: bool) -> Option<Self> {
        let label = moodle(name).or_else(|| d2l(name));
        let label = label.or_else(|| if is_folder { gradescope(name) } else { canvas(name) });
        label.filter(|it| ![".", ".."].contains(&it.file) && (is_folder || !it.file.is_empty()))
    }

    fn new(site: Site, name: &str, id: &str, file: &'a str) -> Self {
        let account = Account { name: name.into(), id: id.into() };
        Self { site, account, order: 0, file, is_typed: false }
    }
}

/// `assignment_4711_export`, the one folder in Gradescope's download.
pub fn is_export(name: &str) -> bool {
    name.strip_prefix("assignment_")
        .and_then(|it| it.strip_suffix("_export"))
        .is_some_and(is_number)
}

/// What D2L and Gradescope put beside the submissions.
pub fn is_index(name: &str) -> bool {
    ["index.html", "submission_metadata.yml"].contains(&name)
}

/// `lexer.c` for `lexer-2.c`, which is what Canvas calls a file that is uploaded a third time.
pub fn without_upload_number(file: &str) -> Option<String> {
    file.rmatch_indices('-').find_map(|(dash, _)| {
        let (stem, rest) = (&file[..dash], &file[dash + 1..]);
        let (number, extension) = rest.split_at(rest.find('.').unwrap_or(rest.len()));
        // `antlr-4.13.jar` has a version, and no upload number.
        let is_extension = extension.matches('.').count() <= 1 || extension.starts_with(".tar.");
        let is_count = is_number(number) && number.len() <= 2 && !number.starts_with('0');
        (is_count && is_extension && !stem.is_empty()).then(|| format!("{stem}{extension}"))
    })
}

/// `NAME_USERID_FILEID_FILE` or `NAME_USERID_text.html`, perhaps with `LATE` after the name.
fn canvas(name: &str) -> Option<Label<'_>> {
    let without_late = |text| match str::split_once(text, '_') {
        Some(("LATE" | "late", rest)) => rest,
        _ => text,
    };
    // A name may hold `_` itself, so each one is tried as its end.
    name.match_indices('_').find_map(|(at, _)| {
        let person = &name[..at];
        let (id, rest) = without_late(&name[at + 1..]).split_once('_')?;
        let (person, rest) = match person {
            "anon" => (format!("anon_{id}"), without_late(rest)),
            _ if is_number(id) && !person.contains(char::is_whitespace) => (person.into(), rest),
            _ => return None,
        };
        if ["text.html", "link.html"].contains(&rest) {
            return Some(Label { is_typed: true, ..Label::new(Site::Canvas, &person, id, rest) });
        }
        let (file_id, file) = rest.split_once('_').filter(|(file_id, _)| is_number(file_id))?;
        // As in `grades_2026_11_15.csv`.
        let is_date =
            id.len() == 4 && id.starts_with("20") && file_id.len() == 2 && file_id <= "12";
        let order = file_id.parse().ok().filter(|_| !is_date)?;
        Some(Label { order, ..Label::new(Site::Canvas, &person, id, file) })
    })
}

/// `Full Name_ID_assignsubmission_file`, and then perhaps `_` or `_FILE`.
fn moodle(name: &str) -> Option<Label<'_>> {
    let (student, rest) = name.split_once("_assignsubmission_")?;
    let (person, id) = student.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    let (kind, file) = rest.split_once('_').unwrap_or((rest, ""));
    Some(Label { is_typed: kind != "file", ..Label::new(Site::Moodle, person, id, file) })
}

/// `ID-ID - Full Name - Sep 14, 2009 1129 PM`, and then perhaps ` - FILE`.
fn d2l(name: &str) -> Option<Label<'_>> {
    const BETWEEN: &str = " - ";
    let (id, rest) = name.split_once(BETWEEN)?;
    id.split_once('-').filter(|&(first, second)| is_number(first) && is_number(second))?;
    rest.match_indices(BETWEEN).find_map(|(at, _)| {
        let (person, rest) = (&rest[..at], &rest[at + BETWEEN.len()..]);
        let (time, file) = rest.split_once(BETWEEN).unwrap_or((rest, ""));
        Some(Label { order: d2l_time(time)?, ..Label::new(Site::D2l, person, id, file) })
    })
}

/// `Sep 14, 2009 905 PM` becomes 2009_09_14_2105.
fn d2l_time(text: &str) -> Option<u64> {
    const MONTHS: &str = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec";
    let [month, day, year, clock, half] = text.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let (_, month) = MONTHS.split(' ').zip(1..).find(|(name, _)| month.starts_with(name))?;
    let number = |text: &str| text.replace([',', ':', '_'], "").parse::<u16>().ok().map(u64::from);
    let noon = match half {
        "AM" => 0,
        "PM" => 1200,
        _ => return None,
    };
    Some(
        ((number(year)? * 100 + month) * 100 + number(day)?) * 10_000
            + number(clock)? % 1200
            + noon,
    )
}

/// `submission_ID`.
fn gradescope(name: &str) -> Option<Label<'_>> {
    let id = name.strip_prefix("submission_").filter(|id| is_number(id))?;
    Some(Label::new(Site::Gradescope, name, id, ""))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(name: &str, is_folder: bool) -> Option<String> {
        let Label { account, file, is_typed, .. } = Label::of(name, is_folder)?;
        Some(format!("{}|{}|{}", account.name, account.id, if is_typed { "(typed)" } else { file }))
    }

    #[test]
    fn a_file_s_name_gives_the_student_and_the_file_s_own_name() {
        for (name, expected) in [
            ("leeann_41_9001_lexer.c", "leeann|41|lexer.c"),
            ("leeann_LATE_41_9001_test_1_2_a.c", "leeann|41|test_1_2_a.c"),
            ("de_la_cruzbo_LATE_42_9002_Makefile", "de_la_cruzbo|42|Makefile"),
            ("anon_x7Kq2_9003_lab.zip", "anon_x7Kq2|x7Kq2|lab.zip"),
            ("anon_LATE_x7Kq2_9003_lab.zip", "anon_x7Kq2|x7Kq2|lab.zip"),
            ("leeann_LATE_41_text.html", "leeann|41|(typed)"),
            ("Zoë O_Neil_77_assignsubmission_file_my_lexer.c", "Zoë O_Neil|77|my_lexer.c"),
            ("Ann Lee_77_assignsubmission_onlinetext_onlinetext.html", "Ann Lee|77|(typed)"),
            (
                "12-34 - Ann Lee - Sep 14, 2009 1129 PM - lab - final.zip",
                "Ann Lee|12-34|lab - final.zip",
            ),
            ("12-34 - Lee - Ray - Sep 4, 2009 905 AM - a.c", "Lee - Ray|12-34|a.c"),
        ] {
            assert_eq!(read(name, false).as_deref(), Some(expected));
        }
    }

    #[test]
    fn a_folder_s_name_gives_the_student() {
        for (name, expected) in [
            ("Ann Lee_77_assignsubmission_file", "Ann Lee|77|"),
            ("Ann Lee_77_assignsubmission_file_", "Ann Lee|77|"),
            ("Ann Lee_77_assignsubmission_onlinetext_", "Ann Lee|77|(typed)"),
            ("12-34 - Ann Lee - Sep 14, 2009 1129 PM", "Ann Lee|12-34|"),
            ("submission_5150", "submission_5150|5150|"),
        ] {
            assert_eq!(read(name, true).as_deref(), Some(expected));
        }
    }

    #[test]
    fn other_names_are_no_site_s() {
        for name in ["lexer.c", "grades_2026_11_15.csv", "ann_41_lexer.c", "a_1_2_..", "a_1_2_"] {
            assert_eq!(read(name, false), None, "{name}");
        }
        assert_eq!(read("team_1_2_final", true), None);
    }

    #[test]
    fn d2l_s_times_are_in_order() {
        let day = ["1205 AM", "905 AM", "1129 AM", "1205 PM", "105 PM", "1129 PM"];
        let times = day.map(|time| format!("Sep 9, 2009 {time}")).into_iter();
        let later = ["Sep 10, 2009 100 AM", "Oct 1, 2009 100 AM", "Jan 1, 2010 100 AM"];
        let orders = times.chain(later.map(String::from)).map(|time| d2l_time(&time).unwrap());
        assert!(orders.is_sorted_by(|a, b| a < b));
    }

    #[test]
    fn an_upload_number_is_told_from_a_version() {
        for (file, own) in [
            ("lexer-1.c", Some("lexer.c")),
            ("Makefile-12", Some("Makefile")),
            ("lab-1-2.tar.gz", Some("lab-1.tar.gz")),
            ("lab.tar-1.gz", Some("lab.tar.gz")),
            ("antlr-4.13.jar", None),
            ("lab-2026.zip", None),
            ("my-lexer.c", None),
        ] {
            assert_eq!(without_upload_number(file).as_deref(), own);
        }
    }
}
