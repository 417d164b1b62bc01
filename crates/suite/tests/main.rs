//! One test program, so that it is linked once.

mod arguments;
mod counted;
mod dependencies;
mod docs;
mod encodings;
mod error_codes;
mod faults;
mod imports;
mod library;
mod own_output;
mod pieces;
mod properties;
mod random;
mod reports;
mod streaming;
mod support;
