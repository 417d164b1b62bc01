//! The texts of `--help` and `--version`.

use super::about::{About, Files, Flag};

const SHARED_FLAGS: [Flag; 5] = [
    Flag { name: "--check", help: "Explain each lexical error, and print no listing" },
    Flag { name: "--format FORMAT", help: "course (the default), or json for a line per token" },
    Flag { name: "--raw", help: "Keep a byte-order mark, and do not decode UTF-16" },
    Flag { name: "-h, --help", help: "Print this help" },
    Flag { name: "-V, --version", help: "Print the version" },
];

pub fn help(about: &About) -> String {
    let About { name, summary, sample, .. } = about;
    let more = if about.files == Files::Several { "..." } else { "" };
    let flags = about.flags.iter().chain(&SHARED_FLAGS);
    let flags: String = flags.map(|flag| format!("  {:17}{}\n", flag.name, flag.help)).collect();
    format!(
        "{summary}

Usage: {name} [OPTIONS] [FILE]{more}

With no FILE, or with -, it reads standard input.

Options:
{flags}
Exit status: 0 if the input was scanned, even with lexical errors; 1 if --check
found one; 2 for bad usage, unreadable input or a failed write.

Example:
  echo '{sample}' | {name}
"
    )
}

pub fn version(about: &About) -> String {
    format!("{} {}\n", about.name, env!("CARGO_PKG_VERSION"))
}
