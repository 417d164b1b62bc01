//! A program's name, summary and options.

/// What the command line and `--help` need to know about a program.
pub struct About {
    pub name: &'static str,
    pub summary: &'static str,
    pub files: Files,
    /// The program's own options, beside those that all share.
    pub flags: &'static [Flag],
    /// A line of the language for the example in `--help`.
    pub sample: &'static str,
}

/// Which files a program takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Files {
    One,
    /// One, and a lone argument that names a file is that file even if it looks like an option.
    OneOfAnyName,
    Several,
}

/// An option without a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Flag {
    /// As it is typed, dashes included.
    pub name: &'static str,
    pub help: &'static str,
}
