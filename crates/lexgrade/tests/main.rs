//! One test program, so that it is linked once.

mod conform;
mod generate;
mod interrupt;
mod planted;
mod support;
