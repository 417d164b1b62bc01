//! The lines of a course's listing that are no entry, such as a blank line or a closing message.

use bstr::ByteSlice;

use crate::spec::entry::Reader;

/// A line that was expected, and what stands in its place.
pub struct Missing<'a> {
    pub expected: &'a [u8],
    pub actual: Option<&'a [u8]>,
}

/// `actual` without the stray lines that `expected` has at the same place, and the first that it
/// lacks. A blank line may be left out, since an editor may have put it there.
pub fn without_expected<'a>(
    reader: Reader,
    expected: &'a [u8],
    actual: &'a [u8],
) -> (Vec<u8>, Option<Missing<'a>>) {
    let (mut kept, mut missing) = (Vec::new(), None);
    let expected = strays_and_entries(reader, expected, usize::MAX);
    let mut actual = strays_and_entries(reader, actual, expected.len()).into_iter();
    for ((expected, _), (strays, entry)) in expected.into_iter().zip(actual.by_ref()) {
        let mut strays = strays.lines_with_terminator().peekable();
        for line in expected.lines_with_terminator() {
            let is_printed = strays.next_if(|stray| stray.lines().eq(line.lines())).is_some();
            if !is_printed && !line.trim_ascii().is_empty() {
                let actual = strays.peek().copied().or(entry);
                missing.get_or_insert(Missing { expected: line, actual });
            }
        }
        kept.extend(strays.chain(entry).flatten());
    }
    kept.extend(actual.flat_map(|(strays, entry)| [strays, entry.unwrap_or_default()]).flatten());
    (kept, missing)
}

/// Each of at most `most` entries with the lines before it, and then all that is left.
fn strays_and_entries(reader: Reader, listing: &[u8], most: usize) -> Vec<(&[u8], Option<&[u8]>)> {
    let listing = reader.listing(listing, most);
    let entries = listing.entries.iter().map(|entry| (entry.stray, Some(entry.raw)));
    entries.chain([(listing.stray, None)]).collect()
}
