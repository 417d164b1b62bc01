//! The test driver's words for each kind of token and error.

pub const IDENTIFIER: &str = "identifier";
pub const INTEGER: &str = "integer literal";
pub const HEX: &str = "hex integer literal";
pub const HEX_WITHOUT_H: &str = "illegal hex integer literal";
pub const CHARACTER: &str = "character literal";
pub const REAL: &str = "real literal";
pub const STRING: &str = "string literal";
pub const OPEN_STRING: &str = "unterminated string";
pub const OPEN_COMMENT: &str = "unterminated comment";
pub const UNKNOWN: &str = "unknown character";
pub const KEYWORD: &str = "keyword: ";
pub const PREDEFINED: &str = "predef id: ";
