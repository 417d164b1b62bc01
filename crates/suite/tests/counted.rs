//! A sixth language, in which a token runs to the next `;`. It counts the bytes that it scans.

use std::io;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use lexcore::toolkit::{
    About, ByteSet, Columns, Console, Cursor, Files, Flag, Input, Language, Layout, Line, LineEnds,
    Output, Printer, Program, Settings, TokenKind,
};
use lexcore::{LexError, Token};

static SCANNED: AtomicUsize = AtomicUsize::new(0);

/// The length of each token, and how many bytes were scanned to find them.
pub fn lengths_and_work(stdin: &mut dyn Input, settings: Settings) -> (String, usize) {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    let mut stdout = Vec::new();
    let console = Console { stdin, stdout: &mut stdout, stderr: &mut io::sink() };
    assert_eq!(lexcore::toolkit::run::<Counted>(vec![], console, settings), 0);
    (String::from_utf8(stdout).unwrap(), SCANNED.swap(0, Ordering::Relaxed))
}

#[derive(Clone, Copy)]
struct Counted;

lexcore::kinds! {
    pub enum Kind {
        Statement("statement"),
    }
}

impl TokenKind for Kind {
    fn is_error(_: Token<Self>) -> bool {
        false
    }

    fn errors(_: Token<Self>) -> Vec<LexError> {
        vec![]
    }
}

impl Language for Counted {
    type Kind = Kind;

    const LAYOUT: Layout = Layout { line_ends: LineEnds::Lf, columns: Columns::Characters };
    const WHITE_SPACE: ByteSet = ByteSet::new(b" \t\n");
    const EOF: Option<Kind> = None;

    fn scan(self, _: u8, cursor: &mut Cursor) -> Option<Kind> {
        cursor.eat_until(&const { ByteSet::new(b";") });
        cursor.eat(b";");
        SCANNED.fetch_add(cursor.token_len(), Ordering::Relaxed);
        Some(Kind::Statement)
    }
}

impl Printer<Kind> for Counted {
    fn token(&mut self, token: Token<Kind>, out: &mut Output) {
        Line::on(out).number(token.text().len() as u64);
    }
}

impl Program for Counted {
    type Language = Self;
    type Listing = Self;

    const ABOUT: About =
        About { name: "counted", summary: "", files: Files::One, flags: &[], sample: "" };

    fn new(_: &[Flag]) -> Self {
        Self
    }

    fn language(&self) -> Self {
        Self
    }

    fn listing(&self) -> Self {
        Self
    }
}
