//! `--format json`: one object on each line, for each token. `docs/json.md` gives the shape.

use bstr::ByteSlice;
use serde::{Serialize, Serializer};

use super::buffer::Output;
use super::{Printer, operand_errors};
use crate::input::source::Origin;
use crate::token::TokenKind;
use crate::{LexError, Token};

#[derive(Default)]
pub struct Json {
    file: Vec<u8>,
}

#[derive(Serialize)]
struct TokenRecord<'a> {
    file: Text<'a>,
    line: u64,
    column: u64,
    start: u64,
    end: u64,
    kind: &'a str,
    text: Text<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Text<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    errors: Vec<ErrorRecord>,
}

#[derive(Serialize)]
struct ErrorRecord {
    message: String,
    start: u64,
    end: u64,
}

/// Bytes as a JSON string, with U+FFFD for what is not UTF-8. A long text is not copied for that.
struct Text<'a>(&'a [u8]);

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.to_str() {
            Ok(text) => serializer.serialize_str(text),
            Err(_) => serializer.collect_str(self.0.as_bstr()),
        }
    }
}

impl Json {
    fn record<'a, K: TokenKind>(
        &'a self,
        token: Token<'a, K>,
        errors: &[LexError],
    ) -> TokenRecord<'a> {
        let span = token.span();
        let error_record = |error: &LexError| ErrorRecord {
            message: error.to_string(),
            start: span.start + error.culprit().start as u64,
            end: span.start + error.culprit().end as u64,
        };
        TokenRecord {
            file: Text(&self.file),
            line: token.place.line,
            column: token.place.column,
            start: span.start,
            end: span.end,
            kind: token.name(),
            text: Text(token.text()),
            value: None,
            errors: errors.iter().map(error_record).collect(),
        }
    }
}

impl<K: TokenKind> Printer<K> for Json {
    fn begin(&mut self, origin: &Origin, _: &mut Output) {
        self.file = origin.name().to_vec();
    }

    fn token(&mut self, token: Token<K>, out: &mut Output) {
        let value = token.value();
        let record = self.record(token, &token.errors());
        print(&TokenRecord { value: value.as_deref().map(Text), ..record }, out);
    }

    fn operand(&mut self, token: Token<K>, error: Option<&[u8]>, out: &mut Output) {
        let record = self.record(token, &operand_errors(token, error));
        if !record.errors.is_empty() {
            print(&TokenRecord { kind: "ERROR", ..record }, out);
        }
    }
}

fn print(record: &TokenRecord, out: &mut Output) {
    serde_json::to_writer(&mut *out, record).expect("writing to the buffer never fails");
    out.bytes(b"\n");
}
