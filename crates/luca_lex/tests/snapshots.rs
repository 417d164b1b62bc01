//! Every input in `testdata/luca_lex`, through the real program.

use crate::PROGRAM;

const TESTDATA: &str = "../../testdata/luca_lex";

#[test]
fn each_run_matches_its_snapshot() {
    lextest::check_snapshots(PROGRAM, TESTDATA);
}

#[test]
fn each_listing_is_the_expected_one() {
    lextest::check_listings(PROGRAM, TESTDATA);
}
