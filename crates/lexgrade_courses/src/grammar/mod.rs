//! Seeded programs that look like people's work: indented, commented, and with mixed names.

mod words;

use fastrand::Rng;
pub use words::reworded;
use words::{comment, name};

/// Past this depth each symbol takes its first choice, which must not recurse.
const DEEPEST: usize = 7;

/// Each symbol with its weighted choices. In a choice, `«symbol»` is expanded, `⏎` starts an
/// indented line, and `→` and `←` change the indentation.
pub type Symbols = &'static [(&'static str, &'static [(u32, &'static str)])];

#[derive(Clone, Copy)]
pub struct Grammar {
    pub symbols: Symbols,
    /// Whether a name may hold them.
    pub underscores: bool,
}

/// Writes a program, one declaration at a time. It has no lexical errors.
pub struct Writer {
    grammar: Grammar,
    rng: Rng,
    indent: usize,
    text: String,
}

impl Writer {
    pub fn new(grammar: Grammar, seed: u64) -> Self {
        Self { grammar, rng: Rng::with_seed(seed), indent: 0, text: String::new() }
    }

    /// Whole declarations, of at least `len` bytes in all.
    pub fn write(&mut self, len: usize) -> String {
        while self.text.len() < len {
            self.expand("top", 0);
        }
        std::mem::take(&mut self.text)
    }

    fn expand(&mut self, symbol: &str, depth: usize) {
        match symbol {
            "name" => self.text += &name(&mut self.rng, self.grammar.underscores),
            "words" => self.text += &comment(&mut self.rng, 2..10),
            "phrase" => self.text += &comment(&mut self.rng, 1..4),
            "int" => {
                let digits = [1, 1, 1, 1, 2, 2, 3, 5][self.rng.usize(..8)];
                self.text += &self.rng.u32(..10u32.pow(digits)).to_string();
            }
            "positive" => self.text += &self.rng.u32(1..100).to_string(),
            _ => {
                let choice = self.choose(symbol, depth);
                self.fill_in(choice, depth);
            }
        }
    }

    fn choose(&mut self, symbol: &str, depth: usize) -> &'static str {
        let (_, choices) =
            self.grammar.symbols.iter().find(|(name, _)| *name == symbol).expect(symbol);
        let total: u32 = choices.iter().map(|(weight, _)| weight).sum();
        let mut ticket = if depth < DEEPEST { self.rng.u32(..total) } else { 0 };
        for &(weight, choice) in *choices {
            match ticket.checked_sub(weight) {
                Some(rest) => ticket = rest,
                None => return choice,
            }
        }
        unreachable!("the ticket is below the total")
    }

    fn fill_in(&mut self, choice: &str, depth: usize) {
        let mut characters = choice.chars();
        while let Some(character) = characters.next() {
            match character {
                '«' => {
                    let (symbol, rest) = characters.as_str().split_once('»').expect(choice);
                    self.expand(symbol, depth + 1);
                    characters = rest.chars();
                }
                '⏎' => self.text.extend(["\n"].into_iter().chain(["    "].repeat(self.indent))),
                '→' => self.indent += 1,
                '←' => self.indent -= 1,
                _ => self.text.push(character),
            }
        }
    }
}
