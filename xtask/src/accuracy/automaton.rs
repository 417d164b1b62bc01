//! A language's arrows as a table, and the loop that scans by it.

use std::collections::HashMap;
use std::io;
use std::path::Path;

use lexcore::toolkit::characters;

use super::language::{CRLF, EOF, Language, NON_ASCII, Outcome, SKIPPED, STOP, Source, Token};

#[derive(Clone)]
pub struct Automaton {
    pub language: &'static Language,
    /// The plainest character of each class.
    pub classes: Vec<char>,
    /// The next state, for each state and class.
    pub table: Vec<Vec<Option<usize>>>,
    /// By the character's `index`.
    class_of: [usize; 130],
    labels: HashMap<&'static [u8], &'static str>,
}

impl Automaton {
    /// Characters share a class if no state tells them apart. Those that students tend to forget
    /// are kept apart all the same: control characters, what is not ASCII, and CRLF.
    pub fn new(language: &'static Language) -> Self {
        let plainest_first = "q1 \t\n".chars().chain('!'..='~').chain('\x01'..='\x7F');
        let (mut classes, mut columns, mut class_of) = (Vec::new(), Vec::new(), [0; 130]);
        for character in plainest_first.chain(['\0', NON_ASCII, CRLF]) {
            let group = (character.is_control(), character == NON_ASCII, character == CRLF);
            let column = (column(language, character), group);
            let known = columns.iter().position(|known| *known == column);
            class_of[index(character)] = known.unwrap_or(classes.len());
            if known.is_none() {
                classes.push(character);
                columns.push(column);
            }
        }
        let row = |state: usize| columns.iter().map(|(targets, _)| targets[state]).collect();
        let table = (0..language.states.len()).map(row).collect();
        let labels = language.spellings.iter().flat_map(|&(label, spellings)| {
            spellings.split(' ').map(move |spelling| (spelling.as_bytes(), label))
        });
        Self { language, classes, table, class_of, labels: labels.collect() }
    }

    pub fn listing(&self, path: Option<&Path>, text: &[u8]) -> io::Result<Vec<u8>> {
        let mut listing = Vec::new();
        (self.language.print)(&Source { path, text, scan: &|text| self.scan(text) }, &mut listing)?;
        Ok(listing)
    }

    /// Cuts all of `rest` into tokens, the skipped ones too, and adds EOF.
    pub fn scan<'a>(&self, mut rest: &'a [u8]) -> Vec<Token<'a>> {
        let (mut tokens, mut line, mut column) = (Vec::new(), 1, 1);
        while !rest.is_empty() {
            let (label, len) = self.longest_match(rest);
            let (mut text, after) = rest.split_at(len);
            tokens.push(Token { label, text, after, line, column });
            while let Some((character, len)) = self.first_character(text) {
                let is_line_end = matches!(character, '\n' | CRLF)
                    || character == '\r' && self.language.lone_cr_ends_line;
                (line, column) = if is_line_end { (line + 1, 1) } else { (line, column + 1) };
                text = &text[len..];
            }
            rest = after;
        }
        tokens.push(Token { label: EOF, text: b"", after: b"", line, column });
        tokens
    }

    /// The label and length of the first token. Whatever the table says, it is never empty: with
    /// no arrow to take, one character gets the start state's label.
    fn longest_match(&self, text: &[u8]) -> (&'static str, usize) {
        let outcome = |state: usize| self.language.states[state].1;
        let mut longest = (outcome(0), self.first_character(text).map_or(0, |(_, len)| len));
        let (mut state, mut len, mut open_comments) = (0, 0, 0_usize);
        while let Some((character, width)) = self.first_character(&text[len..])
            && let Some(next) = self.step(state, character)
        {
            len += width;
            state = match outcome(next) {
                Outcome::Opens(inside) => {
                    open_comments += 1;
                    state_named(self.language, inside)
                }
                Outcome::Closes(inside) if open_comments > 1 => {
                    open_comments -= 1;
                    state_named(self.language, inside)
                }
                _ => next,
            };
            if !matches!(outcome(state), Outcome::Nothing) {
                longest = (outcome(state), len);
            }
        }
        match longest {
            (Outcome::Label(label), len) => (label, len),
            (Outcome::Spelled(label), len) => {
                (self.labels.get(&text[..len]).unwrap_or(&label), len)
            }
            (Outcome::Before(ago, label), len) => (label, len.saturating_sub(ago).max(1)),
            (_, len) => (SKIPPED, len),
        }
    }

    pub fn step(&self, state: usize, character: char) -> Option<usize> {
        self.table[state][self.class_of[index(character)]]
    }

    /// As the arrows spell it, and its length.
    fn first_character(&self, text: &[u8]) -> Option<(char, usize)> {
        Some(match text {
            [] => return None,
            [b'\r', b'\n', ..] => (CRLF, 2),
            [ascii @ ..0x80, ..] => (char::from(*ascii), 1),
            _ if self.language.reads_utf8 => (NON_ASCII, characters(text).next()?.len()),
            _ => (NON_ASCII, 1),
        })
    }
}

fn index(character: char) -> usize {
    match character {
        NON_ASCII => 128,
        CRLF => 129,
        ascii => ascii as usize,
    }
}

/// Where each state goes on `character`.
fn column(language: &Language, character: char) -> Vec<Option<usize>> {
    let targets = language.states.iter().map(|(_, _, arrows)| {
        let &(_, target) = arrows.iter().find(|(set, _)| is_in(set, character))?;
        (target != STOP).then(|| state_named(language, target))
    });
    targets.collect()
}

pub fn state_named(language: &Language, name: &str) -> usize {
    let found = language.states.iter().position(|state| state.0 == name);
    found.unwrap_or_else(|| panic!("no state is named {name:?}"))
}

/// A `-` between two characters of `set` makes a range.
fn is_in(set: &str, character: char) -> bool {
    let mut rest = set.chars();
    while let Some(first) = rest.next() {
        let is_range = rest.as_str().len() > 1 && rest.as_str().starts_with('-');
        let last = if is_range { rest.nth(1) } else { None };
        if (first..=last.unwrap_or(first)).contains(&character) {
            return true;
        }
    }
    false
}
