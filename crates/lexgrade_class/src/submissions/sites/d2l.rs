//! D2L: `ID-ID - Full Name - DATE`, and then perhaps ` - FILE`.

use anyhow::{Result, bail};
use lexcore::toolkit::harmless;

use super::upload::{DownloadEntry, Upload};
use crate::student::{Site, Student, is_number};

const BETWEEN: &str = " - ";

pub fn read(entry: &DownloadEntry) -> Option<Upload<'_>> {
    let parts: Vec<_> = entry.name.split(BETWEEN).collect();
    let id = parts[0];
    id.split_once('-').filter(|&(first, second)| is_number(first) && is_number(second))?;
    // A name may hold ` - ` too.
    let date = (2..parts.len()).find(|&at| words(parts[at]).iter().any(|word| is_year(word)))?;
    let (owner, file) = (parts[1..date].join(BETWEEN), parts[date + 1..].join(BETWEEN));

    let has_digit = |word: &str| word.contains(|it: char| it.is_ascii_digit());
    let (number, name) = match owner.split_once(' ') {
        Some((number, name)) if has_digit(number) => (number, name.trim_start_matches(['-', ' '])),
        _ => ("", &*owner),
    };
    let student = Student::new(Site::D2l, name, Some(id)).with_other_ids([number]);
    let (order, when) = (order_of(parts[date]), harmless(parts[date].as_bytes()));
    entry.can_be_called(&file).then(|| Upload { order, when, ..Upload::new(entry, student, &file) })
}

/// Fails if a student has several attempts, and we cannot tell which is the latest.
pub fn ensure_in_order(uploads: &[Upload]) -> Result<()> {
    for Upload { student, when, .. } in uploads.iter().filter(|upload| upload.order.is_none()) {
        if uploads.iter().any(|other| other.student.key == student.key && other.when != *when) {
            bail!(
                "cannot tell which attempt of {student} is the latest: '{when}' is no date in \
                 English\nRemove the earlier attempts from the download."
            );
        }
    }
    Ok(())
}

/// `Sep 14, 2009 905 PM` and `14 September 2009 2105` both become 2009_09_14_2105.
fn order_of(date: &str) -> Option<u64> {
    const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";
    let words = words(date);
    let has_word = |start: &str| words.iter().any(|word| word.starts_with(start));
    let numbers: Vec<_> = words.iter().filter_map(|word| word.parse::<u16>().ok()).collect();
    let [year, month, day, clock] = match numbers[..] {
        [day, year, clock] => {
            let (_, month) = MONTHS.split(' ').zip(1..).find(|(name, _)| has_word(name))?;
            [year, month, day, clock]
        }
        [year @ (1900..), month, day, clock] => [year, month, day, clock],
        _ => return None,
    }
    .map(u64::from);
    let clock = match (has_word("am"), has_word("pm")) {
        (true, _) => clock % 1200,
        (_, true) => clock % 1200 + 1200,
        _ => clock,
    };
    Some(((year * 100 + month) * 100 + day) * 10_000 + clock)
}

/// In lower case. `9:05 p.m.` gives `905` and `pm`.
fn words(date: &str) -> Vec<String> {
    let date = date.to_lowercase().replace([':', '_', '.'], "");
    date.split([' ', ',', '-', '\u{202F}']).map(String::from).collect()
}

fn is_year(word: &str) -> bool {
    matches!(word.parse(), Ok(1990..2200))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_are_put_in_order_however_they_are_written() {
        let day = ["1205 AM", "905 AM", "1129 AM", "1205 PM", "105 PM", "1129 PM"];
        let times = day.map(|time| format!("Sep 9, 2009 {time}")).into_iter();
        let later = [
            "10 September 2009 100 AM",
            "10 September, 2009 6:12 p.m.",
            "10 September 2009 1813",
            "2009-10-01 100 AM",
            "Jan 1, 2010 100 AM",
        ];
        let orders = times.chain(later.map(String::from)).map(|date| order_of(&date).unwrap());
        assert!(orders.is_sorted_by(|a, b| a < b));
        assert_eq!(order_of("14 août 2009 1129"), None);
    }
}
