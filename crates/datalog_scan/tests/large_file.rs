//! A file that is large enough to be shared among threads.

use crate::PROGRAM;

#[test]
fn the_total_counts_the_tokens_of_every_thread() {
    let listing = PROGRAM.listing(&[], format!("{:1000}\n", "a").repeat(5000));
    assert_eq!(listing.lines().last(), Some("Total Tokens = 5001"));
}
