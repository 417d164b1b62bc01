//! A course's rules, and which of them an input exercises.

use super::common::{self, EVERYWHERE, UTF8_BOM};
use super::course_spec::CourseSpec;
use super::lexeme::{AnyToken, BLANK, Lexeme, SKIPPED};
use super::rule::{Rule, RuleId, Topic};

pub struct Rulebook {
    pub spec: &'static CourseSpec,
    /// The most specific first.
    pub rules: Vec<Rule>,
    pub spellings: Vec<&'static str>,
}

impl Rulebook {
    pub fn new(spec: &'static CourseSpec) -> Self {
        let mut rules: Vec<Rule> = Vec::new();
        for &rule in spec.rules.iter().copied().flatten().chain(EVERYWHERE) {
            if rules.iter().all(|earlier| earlier.id != rule.id) {
                let section = (spec.section)(rule.topic);
                rules.push(if rule.source.is_empty() { rule.from(section) } else { rule });
            }
        }
        Self { spec, rules, spellings: (spec.spellings)() }
    }

    pub fn find(&self, id: &str) -> Option<&Rule> {
        self.rules.iter().find(|rule| rule.id == id)
    }

    /// The id of a shared rule, if this course has it.
    pub fn id_of(&self, rule: Rule) -> Option<RuleId> {
        self.find(rule.id).map(|rule| rule.id)
    }

    /// Whether nothing counts after the first error.
    pub fn stops_at_error(&self) -> bool {
        self.id_of(common::RECOVERY).is_some()
    }

    /// The lexemes of `input`. They end at the first error if nothing counts after it.
    pub fn lexemes<'a>(&'a self, input: &'a [u8]) -> Vec<Lexeme<'a>> {
        let mut lexemes = Vec::new();
        let (mut at, mut previous) = (0, "");
        let mut push = |kind, at: usize, len: usize, errors, previous| {
            let (before, text, after) = (&input[..at], &input[at..at + len], &input[at + len..]);
            let spellings = &self.spellings;
            lexemes.push(Lexeme { kind, text, errors, before, after, previous, spellings });
            at + len
        };
        // Our programs skip a BOM, and our libraries do not.
        let text = input.strip_prefix(UTF8_BOM).unwrap_or(input);
        let bom_len = input.len() - text.len();
        if bom_len > 0 {
            at = push(SKIPPED, 0, bom_len, 0, previous);
        }
        let mut tokens = (self.spec.tokens)(text).peekable();
        let start = |token: &AnyToken| bom_len + token.span.start;
        while at < input.len() {
            if let Some(token) = tokens.next_if(|token| start(token) == at) {
                at = push(token.kind, at, token.text.len(), token.errors.len(), previous);
                previous = token.kind;
                if !token.errors.is_empty() && self.stops_at_error() {
                    break;
                }
            } else {
                let gap = &input[at..tokens.peek().map_or(input.len(), start)];
                let (kind, len) = match gap {
                    [b'\r', b'\n', ..] => (BLANK, 2),
                    [b'\t'..=b'\r' | b' ', ..] => (BLANK, 1),
                    _ => (SKIPPED, (self.spec.skipped_len)(gap).clamp(1, gap.len())),
                };
                at = push(kind, at, len, 0, previous);
            }
        }
        lexemes
    }

    /// The most specific rule that counts and that `lexeme` exercises, other than those about places.
    pub fn rule_for(&self, lexeme: &Lexeme) -> Option<&Rule> {
        let is_candidate = |rule: &&Rule| rule.counts() && rule.topic != Topic::Places;
        self.rules.iter().filter(is_candidate).find(|rule| rule.is_exercised_by(lexeme))
    }

    /// The rules about places that count and that `lexemes` exercise.
    pub fn place_rules<'a>(&'a self, lexemes: &[Lexeme]) -> Vec<&'a Rule> {
        self.exercised(lexemes, |rule| rule.counts() && rule.topic == Topic::Places)
    }

    /// The rules that `lexemes` exercise and that do not count.
    pub fn rulings<'a>(&'a self, lexemes: &[Lexeme]) -> Vec<&'a Rule> {
        let mut rulings = self.exercised(lexemes, |rule| !rule.counts());
        // A byte order mark is dropped before anything else is asked.
        rulings.sort_by_key(|ruling| ruling.id != common::BOM.id);
        rulings
    }

    pub fn has_errors(&self, input: &[u8]) -> bool {
        (self.spec.tokens)(input).any(|token| !token.errors.is_empty())
    }

    fn exercised(&self, lexemes: &[Lexeme], is_wanted: fn(&Rule) -> bool) -> Vec<&Rule> {
        let rules = self.rules.iter().filter(|rule| rule.applies.is_some() && is_wanted(rule));
        rules.filter(|rule| lexemes.iter().any(|lexeme| rule.is_exercised_by(lexeme))).collect()
    }
}
