//! Lexical errors, worded for people.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::character::characters;

/// Something that is wrong with a token. Its `Display` form says what, and is safe to print on a
/// terminal. The wording may improve from one release to the next, and the
/// [code](Self::code) stays.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexError {
    code: &'static str,
    message: Cow<'static, str>,
    hint: Option<&'static str>,
    pub(super) culprit: Range<usize>,
}

impl LexError {
    /// A name for this sort of error, such as `unterminated-string`, that will not change. Where
    /// two languages have the same sort, it has the same name.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// How to put it right, where that can be guessed.
    pub fn hint(&self) -> Option<&str> {
        self.hint
    }

    /// The bytes of the token's text that cause the error.
    pub fn culprit(&self) -> Range<usize> {
        self.culprit.clone()
    }
}

#[doc(hidden)]
impl LexError {
    pub fn new(
        code: &'static str,
        message: impl Into<Cow<'static, str>>,
        culprit: Range<usize>,
    ) -> Self {
        Self { code, message: message.into(), hint: None, culprit }
    }

    /// The error for the character at `text[at]`, which is not allowed there. The message is
    /// `complaint` followed by the character's name.
    pub fn stray(code: &'static str, complaint: &str, text: &[u8], at: usize) -> Self {
        let Some(character) = bstr::decode_utf8(&text[at..]).0 else {
            let message = format!("{complaint} 0x{:02X} (a byte that is not UTF-8)", text[at]);
            return Self::new(code, message, at..at + 1)
                .with_hint("the file seems to be in a legacy code page; only ASCII fits here");
        };
        let suspect = usual_suspect(character);
        let name = name(character, suspect.map(|(name, _)| name));
        Self {
            code,
            message: format!("{complaint} {name}").into(),
            hint: suspect.map(|(_, hint)| hint),
            culprit: at..at + character.len_utf8(),
        }
    }

    /// The error for a literal whose opening quote, `text[0]`, finds no closing one.
    pub fn unclosed(
        code: &'static str,
        message: &'static str,
        text: &[u8],
        hint: &'static str,
    ) -> Self {
        let curly =
            characters(text).take_while(|&character| character != b"\n").any(is_curly_quote);
        let hint = if curly { "a curly quote closes nothing; type a straight one" } else { hint };
        Self::new(code, message, 0..1).with_hint(hint)
    }

    /// Replaces the hint, unless given `None`.
    pub fn with_hint(self, hint: impl Into<Option<&'static str>>) -> Self {
        Self { hint: hint.into().or(self.hint), ..self }
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for LexError {}

/// Whether `text` is one of the quotes that word processors and PDFs put in place of ASCII's.
pub fn is_curly_quote(text: &[u8]) -> bool {
    matches!(bstr::decode_utf8(text).0, Some('\u{2018}'..='\u{201F}'))
}

fn name(character: char, description: Option<&str>) -> String {
    let code = format!("U+{:04X}", u32::from(character));
    let is_visible = character.escape_debug().len() == 1;
    match description {
        _ if character.is_ascii_graphic() => format!("'{character}'"),
        Some(description) if is_visible => format!("'{character}' ({code}, {description})"),
        Some(description) => format!("{code} ({description})"),
        None if is_visible => format!("'{character}' ({code})"),
        None => code,
    }
}

/// The name of a character that often gets into source files by accident, and the cure.
fn usual_suspect(character: char) -> Option<(&'static str, &'static str)> {
    const INVISIBLE: &str = "most editors do not show it; delete it or retype the line";
    Some(match character {
        '\0' => ("NUL", "if the file is UTF-16, save it as UTF-8"),
        '\t' => ("a tab", "use spaces"),
        '\r' => ("a carriage return", "save the file with LF or CRLF line ends"),
        '\x0C' => ("a form feed", INVISIBLE),
        '\x1A' => ("Ctrl-Z", "old DOS and Windows tools end a file with it; delete it"),
        '\u{A0}' | '\u{2007}' | '\u{202F}' => ("a no-break space", "type an ordinary space"),
        '\u{2000}'..='\u{200A}' | '\u{3000}' => ("a typographic space", "type an ordinary space"),
        '\u{AD}' => ("a soft hyphen", INVISIBLE),
        '\u{200B}'..='\u{200D}' | '\u{2060}' => ("a zero-width character", INVISIBLE),
        '\u{FEFF}' => ("a byte-order mark", INVISIBLE),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => {
            ("a typographic dash", "text pasted from a PDF has these; type an ASCII minus, -")
        }
        '\u{2018}'..='\u{201F}' => {
            ("a curly quote", "text pasted from a PDF has these; type a straight quote")
        }
        '\u{2026}' => ("an ellipsis", "text pasted from a PDF has these; type periods"),
        '\u{2217}' => ("a typographic asterisk", "text pasted from a PDF has these; type *"),
        '\u{FB00}'..='\u{FB06}' => {
            ("a ligature", "text pasted from a PDF has these; type the letters one by one")
        }
        _ if character.is_control() => ("a control character", INVISIBLE),
        _ if character.is_alphabetic() && !character.is_ascii() => {
            ("a letter outside ASCII", "only A to Z and a to z count as letters")
        }
        _ => return None,
    })
}
