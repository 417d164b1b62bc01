//! The command line.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use lexopt::Arg::{Long, Short, Value};

use super::about::{About, Files, Flag};
use crate::input::source::Origin;

pub enum Request {
    Help,
    Version,
    Scan(Options),
}

#[derive(Default)]
pub struct Options {
    pub inputs: Vec<Origin>,
    pub format: Format,
    pub raw: bool,
    pub flags: Vec<Flag>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Course,
    Json,
    Check,
}

pub fn parse(about: &About, mut args: Vec<OsString>) -> Result<Request, lexopt::Error> {
    let mut options = Options::default();
    if let ([lone], Files::OneOfAnyName) = (&args[..], about.files)
        && lone.as_encoded_bytes().starts_with(b"-")
        && Path::new(lone).exists()
    {
        options.inputs.push(Origin::Path(lone.into()));
        return Ok(Request::Scan(options));
    }

    // What follows `--` is split off first, so that a file named `-ds` is not taken for a flag.
    let dashes = args.iter().position(|arg| arg == "--").unwrap_or(args.len());
    let files = args.split_off(dashes).into_iter().skip(1);

    let mut check = false;
    let mut parser = lexopt::Parser::from_args(args);
    loop {
        if let Some(flag) = take_own_flag(about, &mut parser) {
            options.flags.push(flag);
            continue;
        }
        match parser.next()? {
            Some(Short('h') | Long("help")) => return Ok(Request::Help),
            Some(Short('V') | Long("version")) => return Ok(Request::Version),
            Some(Long("check")) => check = true,
            Some(Long("format")) => options.format = format_named(&parser.value()?)?,
            Some(Long("raw")) => options.raw = true,
            Some(Value(path)) => options.inputs.push(origin_named(path)),
            Some(unknown) => return Err(unknown.unexpected()),
            None => break,
        }
    }
    options.inputs.extend(files.map(origin_named));

    if check {
        if options.format == Format::Json {
            return Err("--check prints no tokens, so it cannot go with --format json".into());
        }
        options.format = Format::Check;
    }
    match &options.inputs[..] {
        [] => options.inputs.push(Origin::Stdin),
        [_, second, ..] if about.files != Files::Several => {
            let second = String::from_utf8_lossy(second.name());
            return Err(format!("only one file can be scanned, and '{second}' is a second").into());
        }
        _ => {}
    }
    Ok(Request::Scan(options))
}

/// A program's flags are matched whole, because one course's is `-ds`, which is not `-d -s`.
fn take_own_flag(about: &About, parser: &mut lexopt::Parser) -> Option<Flag> {
    let mut args = parser.try_raw_args()?;
    let next = args.peek()?;
    let flag = about.flags.iter().find(|flag| next == flag.name)?;
    args.next();
    Some(*flag)
}

fn format_named(name: &OsStr) -> Result<Format, String> {
    match name.to_str() {
        Some("course") => Ok(Format::Course),
        Some("json") => Ok(Format::Json),
        _ => Err(format!("unknown format '{}'; there are course and json", name.display())),
    }
}

fn origin_named(name: OsString) -> Origin {
    if name == "-" { Origin::Stdin } else { Origin::Path(name.into()) }
}
