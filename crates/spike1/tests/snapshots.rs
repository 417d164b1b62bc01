//! Every input in `testdata/spike1`, through the real program.

use crate::PROGRAM;

const TESTDATA: &str = "../../testdata/spike1";

#[test]
fn each_run_matches_its_snapshot() {
    lextest::check_snapshots(PROGRAM, TESTDATA);
}

#[test]
fn each_listing_is_the_expected_one() {
    lextest::check_listings(PROGRAM, TESTDATA);
}
