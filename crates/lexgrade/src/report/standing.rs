//! The rules as the user has set them, and `lexgrade rules`.

use serde::Serialize;

use crate::syllabus::rulebook::Rulebook;

/// A rule, and whether it counts.
#[derive(Clone, Debug, Serialize)]
pub struct Standing {
    pub id: &'static str,
    pub topic: String,
    /// The rule, in one sentence.
    pub rule: &'static str,
    pub source: &'static str,
    pub counts: bool,
}

impl Standing {
    /// In the order of their topics.
    pub fn of_all(book: &Rulebook, waived: &[String], required: &[String]) -> Vec<Self> {
        let mut rules = book.rules.clone();
        rules.sort_by_key(|rule| (rule.topic, rule.id));
        let is_among = |ids: &[String], id| ids.iter().any(|other| other == id);
        let standings = rules.iter().map(|rule| Self {
            id: rule.id,
            topic: rule.topic.name(),
            rule: rule.sentence,
            source: rule.source,
            counts: rule.counts() && !is_among(waived, rule.id) || is_among(required, rule.id),
        });
        standings.collect()
    }
}

pub fn table_of_rules(standings: &[Standing]) -> String {
    let width = standings.iter().map(|rule| rule.id.len()).max().unwrap_or(0);
    let entry = |rule: &Standing| {
        let counts = if rule.counts { "counts" } else { "note" };
        format!("  {:width$}  {counts:6}  {}\n      {}\n", rule.id, rule.source, rule.rule)
    };
    let topic = |rules: &[Standing]| {
        format!(
            "{}\n{}",
            rules[0].topic.to_uppercase(),
            rules.iter().map(entry).collect::<String>()
        )
    };
    standings.chunk_by(|a, b| a.topic == b.topic).map(topic).collect::<Vec<_>>().join("\n")
}
