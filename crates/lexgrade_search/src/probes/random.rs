//! Seeded inputs, for what no list foresaw.

use fastrand::Rng;
use lexgrade_courses::grammar::Writer;
use lexgrade_courses::spec::Rulebook;

const SEPARATORS: &[&[u8]] = &[b" ", b" ", b" ", b"", b"", b"\n", b"\n  ", b"\t"];

/// Realistic programs and jumbles of tokens, by turns. Only what `is_fit` accepts is used.
pub fn programs(
    book: &Rulebook,
    seed: u64,
    count: usize,
    is_fit: impl Fn(&[u8]) -> bool,
) -> Vec<Vec<u8>> {
    let seeds = book.spec.seeds;
    let words = seeds.samples.iter().chain(&book.spellings).map(|word| word.as_bytes());
    let probes = book.rules.iter().flat_map(|rule| rule.probes.iter().copied());
    let (bad, good): (Vec<_>, Vec<_>) = words
        .chain(probes)
        .filter(|text| !seeds.has_directive(text))
        .partition(|text| book.has_errors(text));

    let mut rng = Rng::with_seed(seed);
    let mut programs = Vec::new();
    while programs.len() < count {
        let program = match programs.len() % 2 {
            0 => Writer::new(book.spec.grammar, rng.u64(..)).write(200).into_bytes(),
            _ => jumble(&mut rng, &good, &bad, &is_fit),
        };
        programs.extend(Some(program).filter(|program| is_fit(program)));
    }
    programs
}

fn jumble(rng: &mut Rng, good: &[&[u8]], bad: &[&[u8]], is_fit: impl Fn(&[u8]) -> bool) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..rng.usize(5..40) {
        let lexemes = if rng.u8(..12) == 0 { bad } else { good };
        let lexeme = lexemes[rng.usize(..lexemes.len())];
        let longer = [&text, lexeme, SEPARATORS[rng.usize(..SEPARATORS.len())]].concat();
        if is_fit(&[&longer[..], b"\n"].concat()) {
            text = longer;
        }
    }
    if rng.u8(..4) > 0 {
        text.push(b'\n');
    }
    text
}
