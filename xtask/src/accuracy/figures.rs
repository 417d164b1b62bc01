//! The figures, and the goal for each.

use super::grader::Verdict;

const ONE_ENTRY_PERCENT: usize = 90;
const MARK_KEPT_PERCENT: usize = 99;
const MOST_STARTS: u64 = 600;
const MOST_STARTS_IF_RIGHT: u64 = 170;

/// One lexer, and what the grader made of it.
pub enum Trial {
    Right(Verdict),
    Single(Verdict),
    Pair {
        verdict: Verdict,
        /// Two faults can cancel out.
        is_wrong: bool,
        /// The lower mark of its two faults alone.
        mark_with_one_fixed: u64,
    },
}

/// Whether a trial does what a figure asks, if the figure is about such a trial.
type Test = fn(&Trial) -> Option<bool>;

/// A figure that is a share of the trials, with the percentage that it should reach.
const SHARES: [(&str, Test, usize); 4] = [
    ("Right lexers that pass", Trial::passes_if_right, 100),
    ("Wrong lexers that fail", Trial::fails_if_wrong, 100),
    ("One fault gives one entry", Trial::has_one_entry, ONE_ENTRY_PERCENT),
    ("Fixing one of a pair never lowers the mark", Trial::keeps_mark, MARK_KEPT_PERCENT),
];

impl Trial {
    pub fn verdict(&self) -> &Verdict {
        let (Self::Right(verdict) | Self::Single(verdict) | Self::Pair { verdict, .. }) = self;
        verdict
    }

    /// Names the figures that it counts against, if there are any.
    pub fn describe_misses(&self) -> Option<String> {
        let missed = SHARES.iter().filter(|(_, test, _)| test(self) == Some(false));
        let starts = self.starts_too_often().then_some("Most starts");
        let names: Vec<_> = missed.map(|share| share.0).chain(starts).collect();
        let detail = match self {
            Self::Pair { mark_with_one_fixed: mark, .. } => {
                format!(" (one fault alone: mark {mark})")
            }
            _ => String::new(),
        };
        (!names.is_empty()).then(|| format!("Missed: {}{detail}", names.join("; ")))
    }

    fn passes_if_right(&self) -> Option<bool> {
        matches!(self, Self::Right(_)).then_some(self.verdict().passed)
    }

    fn fails_if_wrong(&self) -> Option<bool> {
        let is_wrong = matches!(self, Self::Single(_) | Self::Pair { is_wrong: true, .. });
        is_wrong.then_some(!self.verdict().entries.is_empty())
    }

    fn has_one_entry(&self) -> Option<bool> {
        matches!(self, Self::Single(_)).then_some(self.verdict().entries.len() == 1)
    }

    fn keeps_mark(&self) -> Option<bool> {
        let Self::Pair { verdict, mark_with_one_fixed, .. } = self else { return None };
        Some(*mark_with_one_fixed >= verdict.mark)
    }

    fn starts_too_often(&self) -> bool {
        let most = if let Self::Right(_) = self { MOST_STARTS_IF_RIGHT } else { MOST_STARTS };
        self.verdict().starts > most
    }
}

pub struct Figure {
    pub name: &'static str,
    pub value: String,
    pub goal: String,
    pub is_reached: bool,
}

pub fn figures(trials: &[Trial]) -> Vec<Figure> {
    let shares = SHARES.map(|(name, test, percent)| {
        let all = trials.iter().filter_map(test).count();
        let missed = trials.iter().filter_map(test).filter(|is_kept| !is_kept).count();
        // A sample may be too small to hold the one miss in a hundred that the goal allows.
        let allowed = (all * (100 - percent) / 100).max(usize::from(percent < 100));
        let (value, goal) = (format!("{}/{all}", all - missed), format!("{percent}%"));
        Figure { name, value, goal, is_reached: missed <= allowed }
    });
    let starts = |name, goal: u64, is_included: fn(&&Trial) -> bool| {
        let starts = trials.iter().filter(is_included).map(|trial| trial.verdict().starts);
        let most = starts.max().unwrap_or(0);
        Figure { name, value: most.to_string(), goal: goal.to_string(), is_reached: most <= goal }
    };
    let is_right = |trial: &&Trial| matches!(trial, Trial::Right(_));
    let mut figures = Vec::from(shares);
    figures.push(starts("Most starts for any lexer", MOST_STARTS, |_| true));
    figures.push(starts("Most starts for a right one", MOST_STARTS_IF_RIGHT, is_right));
    figures
}
