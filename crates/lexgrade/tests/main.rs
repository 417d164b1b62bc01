//! One test program, so that it is linked once.

#[cfg(unix)]
mod class;
mod conform;
#[cfg(unix)]
mod conform_command;
mod generate;
mod grade;
#[cfg(unix)]
mod gradescope;
mod interrupt;
mod planted;
#[cfg(unix)]
mod slips;
mod sources;
mod support;
