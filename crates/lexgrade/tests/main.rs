//! One test program, so that it is linked once.

mod conform;
mod generate;
mod grade;
mod interrupt;
mod support;
