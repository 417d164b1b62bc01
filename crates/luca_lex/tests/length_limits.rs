//! Each length limit: below it, at it and above it.

use crate::PROGRAM;

#[test]
fn honors_integers_up_to_128_bits() {
    let value = |input: String| {
        let listing = PROGRAM.listing(&["--honors"], input);
        listing.split('"').nth(5).unwrap().to_string()
    };
    assert_eq!(value(format!("0b{}", "1".repeat(127))), (u128::MAX / 2).to_string());
    assert_eq!(value(format!("0b{}", "1".repeat(128))), u128::MAX.to_string());
    assert_eq!(value(format!("0b{}", "1".repeat(129))), format!("0b{}", "1".repeat(129)));
}
