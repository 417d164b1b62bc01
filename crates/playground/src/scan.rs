//! All that the page shows of one input. A `start` or an `end` is a position in the editor.

use std::ops::Range;

use lexcore::toolkit::{
    Cursor, Declared, Language, Layout, Origin, Program, Settings, Source, TokenKind, harmless,
};
use lexcore::{LexError, Place};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::file::TextFile;
use crate::record::{Record, record};
use crate::text::Text;

#[wasm_bindgen(getter_with_clone)]
pub struct Scan {
    /// The exact bytes that the program reads, and that it prints.
    pub input: Vec<u8>,
    pub listing: Vec<u8>,
    pub warnings: String,
    pub error_count: usize,
    /// Whether there is an `INCLUDE` that the program would try to follow.
    pub includes: bool,
    pub(crate) source: Text,
    pub(crate) layout: Layout,
    pub(crate) pieces: Vec<Piece>,
    errors: Vec<Error>,
}

/// A token, or a piece of the source that makes no token, such as a comment.
#[wasm_bindgen]
#[derive(Clone)]
pub struct Piece {
    pub start: usize,
    pub end: usize,
    /// Its first row of the listing, and the one after its last. They are equal if it has none.
    pub first_row: usize,
    pub end_row: usize,
    colour: &'static str,
    pub(crate) bytes: Range<usize>,
    pub(crate) place: Place,
    pub(crate) kind: Option<&'static str>,
}

#[wasm_bindgen]
impl Piece {
    /// A class in `page/style.css`.
    pub fn colour(&self) -> String {
        self.colour.into()
    }

    /// The line and column at which it begins.
    pub fn place(&self) -> String {
        self.place.to_string()
    }
}

#[wasm_bindgen(getter_with_clone, js_name = LexError)]
#[derive(Clone)]
pub struct Error {
    pub start: usize,
    pub end: usize,
    pub place: String,
    pub message: String,
    pub hint: Option<String>,
}

const UNREADABLE_INCLUDE: &str = "bad-include-file";

impl Scan {
    pub fn new<P: Program>(flags: &[String], origin: Origin, file: &TextFile) -> Self {
        let input = file.encode();
        let given = P::ABOUT.flags.iter().filter(|flag| flags.contains(&flag.name.into()));
        let program = P::new(&given.copied().collect::<Vec<_>>());
        let (language, layout) = (program.language(), P::Language::LAYOUT);
        let opened = Source::new(origin, Box::new(&input[..]), Settings::default());
        let record = record(program, opened.expect("memory can be read"));

        let source = Text::new(file, &input, layout);
        let pieces = pieces(language, &source, &record);
        // As in `--check`: a hint about the font table of a binary file would only mislead.
        let is_plain_text = P::Language::format_warning(&source.bytes).is_none();
        let locate = |(offset, error): &(usize, LexError)| {
            let token = &pieces[pieces.partition_point(|piece| piece.bytes.start < *offset)];
            let error = Error::new(error, token, &source, layout);
            Error { hint: error.hint.filter(|_| is_plain_text), ..error }
        };
        Self {
            warnings: record
                .warnings
                .split(|&byte| byte == b'\n')
                .map(harmless)
                .collect::<Vec<_>>()
                .join("\n"),
            error_count: record.errors.len(),
            includes: record.errors.iter().any(|(_, error)| error.code() == UNREADABLE_INCLUDE),
            errors: record.errors.iter().map(locate).collect(),
            listing: record.listing,
            input,
            source,
            layout,
            pieces,
        }
    }
}

#[wasm_bindgen]
impl Scan {
    /// The pieces that touch a part of the editor.
    pub fn pieces(&self, start: usize, end: usize) -> Vec<Piece> {
        let from = &self.pieces[self.pieces.partition_point(|piece| piece.end < start)..];
        from.iter().take_while(|piece| piece.start <= end).cloned().collect()
    }

    /// The errors that touch a part of the editor, but no more than `most`.
    pub fn errors(&self, start: usize, end: usize, most: usize) -> Vec<Error> {
        let touches = |error: &&Error| start <= error.end && error.start <= end;
        self.errors.iter().filter(touches).take(most).cloned().collect()
    }

    /// The first piece that ends after `position`, or else the last.
    pub fn piece_after(&self, position: usize) -> Option<Piece> {
        self.pieces.iter().find(|piece| piece.end > position).or(self.pieces.last()).cloned()
    }

    /// The piece that printed a row, or else the next that printed any, or else the last.
    pub fn piece_near_row(&self, row: usize) -> Option<Piece> {
        self.pieces.iter().find(|piece| piece.end_row > row).or(self.pieces.last()).cloned()
    }

    /// The lexer's number for a line of the editor, which counts from 1.
    pub fn line_number(&self, line: usize) -> Option<usize> {
        self.source.line_numbers.get(line.checked_sub(1)?).copied()
    }
}

impl Error {
    fn new(error: &LexError, token: &Piece, source: &Text, layout: Layout) -> Self {
        let (offset, culprit) = (token.bytes.start, error.culprit());
        let place = layout.place_after(token.place, &source.bytes[offset..][..culprit.start]);
        let Range { start, end } = source.position_of(offset + culprit.start..offset + culprit.end);
        let (message, hint) = match error.code() {
            UNREADABLE_INCLUDE => ("the page cannot open this file".into(), None),
            _ => (error.to_string(), error.hint().map(String::from)),
        };
        Self { start, end, place: place.to_string(), message, hint }
    }
}

/// The printer is not shown comments, nor what an option drops, so the lexer is asked directly.
fn pieces<L: Language>(language: L, source: &Text, record: &Record) -> Vec<Piece> {
    let mut printed = record.rows.iter().peekable();
    let mut row = printed.peek().map_or(0, |(_, rows)| rows.start);
    let mut piece = |bytes: Range<usize>, place, kind: Option<L::Kind>| {
        let Range { start, end } = source.position_of(bytes.clone());
        let first_row = row;
        while let Some((_, rows)) = printed.next_if(|(offset, _)| *offset == bytes.start) {
            row = rows.end;
        }
        let colour = kind.map_or("comment", |kind| colour(kind, &source.bytes[bytes.clone()]));
        let kind = kind.map(TokenKind::name);
        Piece { start, end, first_row, end_row: row, colour, bytes, place, kind }
    };
    let mut cursor = Cursor::new(L::LAYOUT, &source.bytes, 0, Place { line: 1, column: 1 });
    let mut pieces = Vec::new();
    while let Some(first) = cursor.begin_token(&L::WHITE_SPACE) {
        let (start, place) = (cursor.offset(), cursor.place());
        let kind = language.scan(first, &mut cursor);
        pieces.push(piece(start..cursor.offset(), place, kind));
    }
    let end = source.bytes.len();
    pieces.extend(L::EOF.map(|eof| piece(end..end, cursor.place(), Some(eof))));
    pieces
}

fn colour<K: TokenKind>(kind: K, text: &[u8]) -> &'static str {
    let (_, name, spelling) = <K as Declared>::VOCABULARY[kind.index()];
    match text {
        _ if name == "COMMENT" => "comment",
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] if spelling.is_empty() => "name",
        [b'a'..=b'z' | b'A'..=b'Z', ..] => "keyword",
        [b'0'..=b'9', ..] | [b'.' | b'-', b'0'..=b'9', ..] => "number",
        [b'"' | b'\'', ..] => "string",
        _ => "symbol",
    }
}
