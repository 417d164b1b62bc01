//! The test driver's listing, which follows `INCLUDE`.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use lexcore::toolkit::characters;

use super::labels::{
    CHARACTER, HEX, HEX_WITHOUT_H, IDENTIFIER, INTEGER, KEYWORD, OPEN_COMMENT, OPEN_STRING,
    PREDEFINED, REAL, STRING, UNKNOWN,
};
use super::lexeme::{Lexeme, quoting};
use crate::accuracy::language::{EOF, Source, Token, line_ends};

/// The canonical paths of the files that have been opened.
type Opened = HashSet<PathBuf>;

pub fn print(source: &Source, out: &mut Vec<u8>) -> io::Result<()> {
    let own_path = source.path.and_then(|path| path.canonicalize().ok());
    print_file(source, &mut own_path.into_iter().collect(), out)
}

fn print_file(source: &Source, opened: &mut Opened, out: &mut Vec<u8>) -> io::Result<()> {
    let mut follows_include = false;
    for token in source.tokens() {
        let Lexeme { text, errors } = Lexeme::of(&token);
        errors.iter().try_for_each(|error| print_error(source, &token, error, out))?;
        match token.label {
            UNKNOWN | OPEN_COMMENT => {}
            _ if follows_include => {
                follows_include = false;
                match open(&token, &text, opened) {
                    Ok((path, text)) => {
                        let included = Source { path: Some(path), text: &text, ..*source };
                        print_file(&included, opened, out)?;
                    }
                    Err(error) => print_error(source, &token, &quoting(error, b'"', &text), out)?,
                }
            }
            IDENTIFIER if text == b"INCLUDE" => follows_include = true,
            EOF => {}
            label => print_token(label, &text, out)?,
        }
    }
    Ok(())
}

/// The file that the token after `INCLUDE` names, or else the error.
fn open<'a>(
    token: &Token,
    lexeme: &'a [u8],
    opened: &mut Opened,
) -> Result<(&'a Path, Vec<u8>), &'static str> {
    const BAD_FILE: &str = "bad include file";
    if !matches!(token.label, STRING | OPEN_STRING) {
        return Err("illegal include directive");
    }
    let path = str::from_utf8(lexeme).ok().map(Path::new).filter(|path| path.is_file());
    let path = path.ok_or(BAD_FILE)?;
    if !opened.insert(path.canonicalize().or(Err(BAD_FILE))?) {
        return Err("multiply included file");
    }
    Ok((path, fs::read(path).or(Err(BAD_FILE))?))
}

fn print_token(label: &str, lexeme: &[u8], out: &mut Vec<u8>) -> io::Result<()> {
    let padding = 20_usize.saturating_sub(characters(lexeme).count());
    write!(out, "lexeme: <")?;
    out.extend(lexeme);
    write!(out, "{:padding$}> ", "")?;
    match label {
        IDENTIFIER | CHARACTER | REAL => writeln!(out, "{label}"),
        INTEGER | HEX | HEX_WITHOUT_H => writeln!(out, "{INTEGER}"),
        STRING | OPEN_STRING => writeln!(out, "{STRING}"),
        KEYWORD | PREDEFINED => writeln!(out, "{label}{}", lexeme.escape_ascii()),
        _ => writeln!(out, "punctuation: {label}"),
    }
}

/// An error is reported on the line where its token ends.
fn print_error(source: &Source, token: &Token, error: &[u8], out: &mut Vec<u8>) -> io::Result<()> {
    match source.path {
        Some(_) => out.extend(quoting("Error,", b'"', source.name())),
        None => write!(out, "Error, (stdin)")?,
    }
    write!(out, ", line {}: ", token.line + line_ends(token.text))?;
    out.extend(error);
    writeln!(out)
}
