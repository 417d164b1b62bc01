//! A student runs their lexer on a file of their own, so its output has another path than ours.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lexcore::toolkit::Origin;
use lexgrade_courses::spec::Reader;

/// Our listing repeats the path in every line, so a huge one would fill the memory.
const LONGEST_PATH: usize = 512;
/// The path is looked for in so many entries. The comparison then holds all the others to it.
const ENTRIES: usize = 1000;

/// The path that most lines of `output` have, unless that is `name`. Our listing is then made with
/// that path, so a line with any other is a difference.
pub fn own_origin(reader: Reader, name: &str, output: &[u8]) -> Option<Origin> {
    let entries = reader.listing(output, ENTRIES).entries;
    let mut counts = BTreeMap::<&str, usize>::new();
    for path in entries.iter().filter_map(|entry| str::from_utf8(entry.path?).ok()) {
        *counts.entry(path).or_default() += 1;
    }
    counts.retain(|&path, _| path == name || could_be_path(path, name));
    let likeliest = |&(path, count): &(&str, usize)| (count, path == name, Reverse(path.len()));
    match counts.into_iter().max_by_key(likeliest)?.0 {
        path if path == name => None,
        "(stdin)" => Some(Origin::Stdin),
        path => Some(Origin::Path(path.into())),
    }
}

/// Indentation, quotes, or words before the file's name are the lexer's doing, and no path.
fn could_be_path(path: &str, name: &str) -> bool {
    (1..=LONGEST_PATH).contains(&path.len())
        && path.trim() == path
        && !path.contains(|character: char| character.is_control() || character == '"')
        && !path.strip_suffix(name).is_some_and(|before| before.ends_with([' ', ':']))
}

#[cfg(test)]
mod tests {
    use lexgrade_courses::Course;

    use super::*;

    fn own(paths: &[&str]) -> Option<String> {
        let output: String = paths.iter().map(|path| format!("{path}:1:1:if\n")).collect();
        let origin = own_origin(Course::Spike1.spec().reader, "a.lexi", output.as_bytes())?;
        String::from_utf8(origin.name().into()).ok()
    }

    #[test]
    fn the_path_is_the_one_that_most_lines_have() {
        assert_eq!(own(&[r"C:\my work\t.txt"]).unwrap(), r"C:\my work\t.txt");
        assert_eq!(own(&["DEBUG state=4 t", "t"]).unwrap(), "t");
        assert_eq!(own(&["a.lexi", "../t", "../t"]).unwrap(), "../t");
        assert_eq!(own(&["t", "a.lexi"]), None);
    }

    #[test]
    fn what_the_lexer_added_is_no_path() {
        for path in
            ["", " a.lexi", "\"a.lexi\"", "DEBUG state=4 a.lexi", "\x1B[1mt", "token:a.lexi"]
        {
            assert_eq!(own(&[path, path]), None, "{path}");
        }
    }
}
