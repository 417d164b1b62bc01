//! The inputs that a lexer is tried on.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{NAME, PART, Syllabus};
use crate::grammar::Writer;

/// What every language is tried on, beside its own samples.
const LAYOUTS: &[&str] = &["", "\n", " ", "\n\n\nq", "q  q\n q\n", "\tq\tq\n", "\u{FEFF}q\n"];
const CONTROLS: &str = "\0\x01\x1A\x7F";
const SEPARATORS: &[&str] = &[" ", " ", " ", "", "", "\n", "\n  ", "\t"];

impl Syllabus {
    /// Plain inputs that have nothing in common. A fault that shows on all of them is everywhere.
    pub fn baselines(self) -> [String; 3] {
        [NAME, ",", self.keywords()[0]].map(|token| format!("{token}\n"))
    }

    pub fn systematic_cases(self) -> Vec<String> {
        let mut cases: BTreeSet<String> = LAYOUTS.iter().map(|&layout| layout.into()).collect();
        cases.extend(self.course.spellings().into_iter().map(String::from));
        for sample in self.samples() {
            // The name after it shows a lexer that takes too much or too little.
            cases.extend([format!("{sample}{NAME}\n"), format!("{sample} {NAME}\n")]);
        }
        for construct in self.material().constructs {
            for cut in (1..=construct.len()).map(|len| &construct[..len]) {
                cases.extend([cut.into(), format!("{cut}\n{NAME}\n")]);
            }
        }
        let operators = self.operators();
        for left in &operators {
            cases.extend(self.batch(operators.iter().map(|right| format!("{left}{right}\n"))));
        }
        for keywords in self.keywords().chunks(3) {
            cases.extend(self.batch(keywords.iter().flat_map(|keyword| near_misses(keyword))));
        }
        cases.into_iter().collect()
    }

    /// Realistic programs and jumbles of tokens, by turns. Only what `is_fit` accepts is used.
    pub fn random_cases(
        self,
        seed: u64,
        count: usize,
        is_fit: impl Fn(&[u8]) -> bool,
    ) -> Vec<String> {
        let mut rng = Rng::with_seed(seed);
        let samples = self.samples().into_iter().filter(|sample| !sample.contains(PART.0));
        let (bad, mut good): (Vec<_>, Vec<_>) =
            samples.partition(|sample| self.has_errors(sample.as_bytes()));
        good.extend(self.course.spellings().into_iter().map(String::from));
        let mut cases = Vec::new();
        while cases.len() < count {
            let mut case = String::new();
            if cases.len() % 2 == 0 {
                case = Writer::new(self.course, rng.u64(..)).write(200);
            } else {
                for _ in 0..rng.usize(5..40) {
                    let pieces = if rng.u8(..12) == 0 { &bad } else { &good };
                    let separator = SEPARATORS[rng.usize(..SEPARATORS.len())];
                    let longer = format!("{case}{}{separator}", pieces[rng.usize(..pieces.len())]);
                    if is_fit(longer.as_bytes()) {
                        case = longer;
                    }
                }
                case += if rng.u8(..4) == 0 { "" } else { "\n" };
            }
            cases.extend(Some(case).filter(|case| is_fit(case.as_bytes())));
        }
        cases
    }

    /// The language's own samples, a long name, and each character that begins no token.
    fn samples(self) -> Vec<String> {
        let characters = ('!'..='~').chain(CONTROLS.chars()).map(String::from);
        let illegal = characters.filter(|character| self.has_errors(character.as_bytes()));
        (self.material().samples)(self.honors)
            .into_iter()
            .chain([NAME.repeat(300)])
            .chain(illegal)
            .collect()
    }

    /// Joins lines into one case, since starting a lexer may be slow. A line that could hide the
    /// others, by an error or a ruling, stays apart.
    fn batch(self, lines: impl Iterator<Item = String>) -> Vec<String> {
        let is_plain = |line: &String| {
            !self.has_errors(line.as_bytes()) && self.ruling_for(line.as_bytes()).is_none()
        };
        let (plain, mut cases): (Vec<_>, Vec<_>) = lines.partition(is_plain);
        cases.push(plain.concat());
        cases
    }

    fn keywords(self) -> Vec<&'static str> {
        self.course.spellings().into_iter().filter(|spelling| is_word(spelling)).collect()
    }

    fn operators(self) -> Vec<&'static str> {
        self.course.spellings().into_iter().filter(|spelling| !is_word(spelling)).collect()
    }
}

fn is_word(spelling: &str) -> bool {
    spelling.starts_with(char::is_alphabetic)
}

fn near_misses(keyword: &str) -> [String; 9] {
    let (first, rest) = keyword.split_at(1);
    [
        keyword[..keyword.len() - 1].into(),
        format!("{keyword}{NAME}"),
        format!("{keyword}1"),
        format!("{NAME}{keyword}"),
        format!("{keyword}{keyword}"),
        format!("({keyword})"),
        keyword.to_uppercase(),
        keyword.to_lowercase(),
        first.to_uppercase() + &rest.to_lowercase(),
    ]
    .map(|word| word + "\n")
}
