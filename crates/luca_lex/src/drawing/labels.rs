//! Words for a set of characters, to stand on an arrow.

use crate::classes::{CLASSES, Class, DIGIT, HEX_DIGIT, LETTER, OCTAL_DIGIT};

/// The larger of two sets that overlap comes first.
const NAMES: [(&str, &[Class]); 7] = [
    ("letter", LETTER),
    ("hex digit", HEX_DIGIT),
    ("digit", DIGIT),
    ("1 to 9", &[Class::One, Class::TwoToSeven, Class::EightOrNine]),
    ("octal digit", OCTAL_DIGIT),
    ("control", &[Class::Control]),
    ("line end", &[Class::LineEnd]),
];

const SYMBOLS_IN_A_LINE: usize = 8;

pub fn class_of(byte: u8) -> Class {
    CLASSES[usize::from(byte)]
}

/// The named sets among `bytes`, each in a line, and then the rest of them one by one.
pub fn describe(mut bytes: Vec<u8>) -> Vec<String> {
    let mut lines = Vec::new();
    for (name, classes) in NAMES {
        let is_member = |byte: &u8| classes.contains(&class_of(*byte));
        if (0..=255).filter(is_member).all(|byte| bytes.contains(&byte)) {
            bytes.retain(|byte| !is_member(byte));
            lines.push(format!("<i>{name}</i>"));
        }
    }
    let caption = caption(&bytes);
    for symbols in bytes.chunks(SYMBOLS_IN_A_LINE) {
        let symbols: Vec<_> = symbols.iter().map(|&byte| symbol(byte)).collect();
        let font = "face=\"monospace\" point-size=\"16\"";
        lines.push(format!("<font {font}><b>{}</b></font>{caption}", symbols.join(" ")));
    }
    lines
}

/// A small mark that stands alone could be missed.
fn caption(bytes: &[u8]) -> &'static str {
    match bytes {
        b"." => "&nbsp; period",
        b"-" => "&nbsp; minus",
        b"'" => "&nbsp; quote",
        b"\"" => "&nbsp; double quote",
        _ => "",
    }
}

/// Graphviz reads a label as HTML, in which a bracket or a backslash is special too.
fn symbol(byte: u8) -> String {
    assert!(byte.is_ascii_graphic(), "{byte:#04X} needs a name");
    match byte {
        b'\\' => r"\\".into(),
        b'<' | b'>' | b'&' | b'[' | b']' => format!("&#{byte};"),
        _ => char::from(byte).into(),
    }
}
