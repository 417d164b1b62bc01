//! Faults of one wrong arrow, and the inputs that show them.

use std::iter;

use super::automaton::Automaton;
use super::language::CRLF;

/// How many characters a witness may have after the wrong arrow. Three close any literal or
/// comment, even from the middle of an escape.
const LONGEST_SUFFIX: usize = 3;

/// In `state`, a character of `class` leads to `target`, or has no arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    /// Its place in `Fault::all`, which names it on a command line.
    pub number: usize,
    pub state: usize,
    pub class: usize,
    pub target: Option<usize>,
}

impl Fault {
    /// Every way to get one arrow wrong.
    pub fn all(right: &Automaton) -> impl Iterator<Item = Self> {
        let (states, classes) = (right.table.len(), right.classes.len());
        let cells = (0..states).flat_map(move |state| (0..classes).map(move |at| (state, at)));
        let arrows = cells.flat_map(move |(state, class)| {
            let targets = (0..states).map(Some).chain([None]);
            let wrong = targets.filter(move |&target| target != right.table[state][class]);
            wrong.map(move |target| (state, class, target))
        });
        arrows.zip(0..).map(|((state, class, target), number)| Self {
            number,
            state,
            class,
            target,
        })
    }

    pub fn describe(self, right: &Automaton) -> String {
        let name = |state: Option<usize>| match state {
            Some(0) => "the start".into(),
            Some(state) => format!("{:?}", right.language.states[state].0),
            None => "no arrow".into(),
        };
        let (from, on) = (name(Some(self.state)), text_of(right.classes[self.class]));
        let (wrong, right) = (name(self.target), name(right.table[self.state][self.class]));
        format!("from {from} on {on:?}: {wrong} in place of {right}")
    }
}

pub fn with_faults(right: &Automaton, faults: &[Fault]) -> Automaton {
    let mut wrong = right.clone();
    for fault in faults {
        wrong.table[fault.state][fault.class] = fault.target;
    }
    wrong
}

/// An input on which the faults change something that counts. It is the example of a fault's
/// state, a character of its class, and then any short suffix.
pub fn witness(right: &Automaton, faults: &[Fault]) -> Option<String> {
    let wrong = with_faults(right, faults);
    let alphabet: Vec<_> = right.classes.iter().copied().map(text_of).collect();
    let example = |fault: &Fault| right.language.states[fault.state].0.to_owned();
    let stems: Vec<_> =
        faults.iter().map(|fault| example(fault) + &alphabet[fault.class]).collect();
    let one_longer = |suffixes: &Vec<String>| {
        let extended = |suffix| alphabet.iter().map(move |next| format!("{suffix}{next}"));
        (suffixes[0].chars().count() < LONGEST_SUFFIX)
            .then(|| suffixes.iter().flat_map(extended).collect())
    };
    iter::successors(Some(vec![String::new()]), one_longer)
        .flatten()
        .flat_map(|suffix| stems.iter().map(move |stem| format!("{stem}{suffix}")))
        .find(|input| shows(right, &wrong, input.as_bytes()))
}

fn shows(right: &Automaton, wrong: &Automaton, input: &[u8]) -> bool {
    (right.language.counts)(&right.scan(input), &wrong.scan(input))
        && right.listing(None, input).ok() != wrong.listing(None, input).ok()
}

pub fn text_of(character: char) -> String {
    if character == CRLF { "\r\n".into() } else { character.into() }
}

/// The first faults of a seeded shuffle that have a witness. A smaller sample is a prefix of a
/// larger one.
pub struct Sample {
    pub faults: Vec<Fault>,
    /// Those that were passed over, since they change nothing that counts.
    pub set_aside: Vec<Fault>,
}

impl Sample {
    pub fn draw(right: &Automaton, seed: u64, size: usize) -> Self {
        let mut shuffled: Vec<_> = Fault::all(right).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut shuffled);
        let mut sample = Self { faults: Vec::new(), set_aside: Vec::new() };
        for fault in shuffled {
            // Neighbours are paired, and in one cell of the table the second would undo the first.
            let shares_cell = |last: &Fault| (last.state, last.class) == (fault.state, fault.class);
            if sample.faults.len() == size {
                break;
            } else if witness(right, &[fault]).is_none() {
                sample.set_aside.push(fault);
            } else if !sample.faults.last().is_some_and(shares_cell) {
                sample.faults.push(fault);
            }
        }
        sample
    }
}
