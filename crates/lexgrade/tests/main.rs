//! One test program, so that it is linked once.

#[cfg(unix)]
mod advice;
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
mod sources;
mod support;
