//! The rules as the user has set them, and `lexgrade rules`.

use lexgrade_courses::spec::Rulebook;
use serde::{Deserialize, Serialize};

/// A rule, and whether it counts.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct RuleInfo {
    pub id: String,
    pub topic: String,
    /// The rule, in one sentence.
    pub rule: String,
    pub source: String,
    pub counts: bool,
}

impl RuleInfo {
    /// In the order of their topics.
    pub fn of_all(book: &Rulebook, waived: &[String], required: &[String]) -> Vec<Self> {
        let mut rules = book.rules.clone();
        rules.sort_by_key(|rule| (rule.topic, rule.id));
        let is_among = |ids: &[String], id| ids.iter().any(|other| other == id);
        let rule_infos = rules.iter().map(|rule| Self {
            id: rule.id.into(),
            topic: rule.topic.name(),
            rule: rule.sentence.into(),
            source: rule.source.into(),
            counts: rule.counts() && !is_among(waived, rule.id) || is_among(required, rule.id),
        });
        rule_infos.collect()
    }
}

pub fn table_of_rules(rule_infos: &[RuleInfo]) -> String {
    let width = rule_infos.iter().map(|rule| rule.id.len()).max().unwrap_or(0);
    let entry = |rule: &RuleInfo| {
        let counts = if rule.counts { "counts" } else { "note" };
        format!("  {:width$}  {counts:6}  {}\n      {}\n", rule.id, rule.source, rule.rule)
    };
    let topic = |rules: &[RuleInfo]| {
        format!(
            "{}\n{}",
            rules[0].topic.to_uppercase(),
            rules.iter().map(entry).collect::<String>()
        )
    };
    rule_infos.chunk_by(|a, b| a.topic == b.topic).map(topic).collect::<Vec<_>>().join("\n")
}
