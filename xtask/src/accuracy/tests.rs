use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use lexgrade_courses::Course;

use super::automaton::{Automaton, state_named};
use super::fault::{Fault, Sample, text_of, with_faults, witness};
use super::figures::{Trial, figures};
use super::grader::Verdict;
use super::language::Outcome;
use super::{languages, lex};

fn automaton(course: Course) -> Automaton {
    Automaton::new(languages::of(course))
}

fn flags(course: Course) -> Vec<&'static OsStr> {
    if course == Course::Oberon { vec!["--tester".as_ref()] } else { Vec::new() }
}

fn assert_lists_as_our_program(course: Course, right: &Automaton, input: &[u8]) {
    let ours = course.run(flags(course), input).stdout;
    let listing = right.listing(None, &lex::decoded(input)).unwrap();
    if listing != ours {
        let [input, ours, listing] = [input, &ours, &listing].map(<[u8]>::escape_ascii);
        panic!("{course:?} on {input}\n  program: {ours}\nautomaton: {listing}");
    }
}

/// The states' examples, the spellings, a character of each class, and what is easily forgotten.
fn fragments(right: &Automaton) -> Vec<Vec<u8>> {
    let language = right.language;
    let examples = language.states.iter().map(|state| state.0);
    let spellings = language.spellings.iter().flat_map(|(_, spellings)| spellings.split(' '));
    let others = ["0", "00", "\r", "\u{FFFF}", "\u{FEFF}", "INCLUDE", "&<"];
    let runs = [("1", 4), ("1", 9), ("q", 39), ("é", 79), ("q", 1023)];
    (examples.chain(spellings).chain(others).map(Vec::from))
        .chain(right.classes.iter().map(|&class| text_of(class).into()))
        .chain(runs.map(|(text, times)| text.repeat(times).into()))
        .collect()
}

#[test]
fn an_unbroken_automaton_agrees_on_each_character_in_each_state() {
    let others = [&b"\r\n"[..], "é".as_bytes(), b"\xFF", b""].map(Vec::from);
    let characters: Vec<_> = (0..128).map(|ascii| vec![ascii]).chain(others).collect();
    for course in Course::ALL {
        let right = automaton(course);
        for (example, ..) in right.language.states {
            for character in &characters {
                let input = [example.as_bytes(), character, b"1\"'\nq|#*)q"].concat();
                assert_lists_as_our_program(course, &right, &input);
            }
        }
    }
}

#[test]
fn an_unbroken_automaton_agrees_on_random_inputs() {
    let mut random = fastrand::Rng::with_seed(1);
    for course in Course::ALL {
        let right = automaton(course);
        let fragments = fragments(&right);
        for _ in 0..1000 {
            let mut input = Vec::new();
            for _ in 0..random.u8(..16) {
                match random.u8(..8) {
                    0 => input.push(random.u8(..)),
                    _ => input.extend(random.choice(&fragments).unwrap()),
                }
            }
            assert_lists_as_our_program(course, &right, &input);
        }
        assert_lists_as_our_program(course, &right, b"\xFF\xFEq\0\n\0");
        assert_lists_as_our_program(course, &right, b"\xFE\xFF\0q\0");
    }
}

#[test]
fn oberon_follows_includes_as_our_program_does() {
    // A string has at most 80 characters, and a file beside the tests has a short path.
    let folder = tempfile::Builder::new().tempdir_in(".").unwrap();
    let name = Path::new(folder.path().file_name().unwrap());
    let [main, part] = ["main", "part"].map(|file| name.join(file));
    let include = |path: &Path| format!("INCLUDE '{}'\n", path.display());
    fs::write(&part, format!("inside $ {}", include(&main))).unwrap();
    let text = [&part, &part, name].map(include).concat() + "after";
    fs::write(&main, &text).unwrap();

    let ours = Course::Oberon.run(["--tester".as_ref(), main.as_os_str()], b"").stdout;
    let listing = automaton(Course::Oberon).listing(Some(&main), text.as_bytes()).unwrap();
    assert_eq!(str::from_utf8(&listing), str::from_utf8(&ours));
    assert!(String::from_utf8(listing).unwrap().starts_with("lexeme: <inside "));
}

#[test]
fn each_state_is_named_by_a_way_to_it() {
    for right in Course::ALL.map(automaton) {
        for (state, (example, ..)) in right.language.states.iter().enumerate() {
            let reached = example.chars().try_fold(0, |from, character| {
                match right.language.states[from].1 {
                    Outcome::Opens(inside) => {
                        right.step(state_named(right.language, inside), character)
                    }
                    _ => right.step(from, character),
                }
            });
            assert_eq!(reached, Some(state), "{example:?}");
        }
    }
}

fn described(right: &Automaton, description: &str) -> Fault {
    let found = Fault::all(right).find(|fault| fault.describe(right).starts_with(description));
    found.expect(description)
}

#[test]
fn only_a_fault_that_changes_what_counts_has_a_witness() {
    use Course::*;
    let cases = [
        (Datalog, r##"from "#|q|" on "-": "#|q|""##, Some("#|q|-#")),
        (Floyd, r#"from "_" on "\r\n": no arrow"#, Some("_\r\n")),
        (Luca, r#"from "--q" on "\u{1}": "--q""#, Some("--q\x01")),
        (Oberon, r#"from "(*q(" on "*": "(*q""#, Some("(*q(**)")),
        (Spike1, r#"from "1." on ".": "1.""#, Some("1..")),
        // The same listing.
        (Spike1, r#"from the start on "\"": no arrow"#, None),
        (Datalog, r#"from " " on " ": " ""#, None),
        // A ruling of ours.
        (Datalog, r#"from the start on "\r\n": "$""#, None),
        (Spike1, r#"from "q" on "é": "q""#, None),
        (Oberon, r#"from "1." on ".": no arrow"#, None),
        // Another error, where any will do.
        (Floyd, r#"from "\"q" on "\t": no arrow"#, None),
        // What follows the first error.
        (Luca, r#"from "$" on "q": "$""#, None),
    ];
    for (course, description, expected) in cases {
        let right = automaton(course);
        let found = witness(&right, &[described(&right, description)]);
        assert_eq!(found.as_deref(), expected, "{description}");
    }
}

#[test]
fn a_sample_depends_on_its_seed_and_not_on_its_size() {
    let right = automaton(Course::Datalog);
    let draw = |seed, size| Sample::draw(&right, seed, size).faults;
    assert_eq!(draw(1, 4), draw(1, 8)[..4]);
    assert_ne!(draw(1, 4), draw(2, 4));
}

#[test]
fn whatever_its_faults_an_automaton_loses_no_input_and_prints_a_listing() {
    let mut random = fastrand::Rng::with_seed(1);
    for right in Course::ALL.map(automaton) {
        let (all, fragments) = (Fault::all(&right).collect::<Vec<_>>(), fragments(&right));
        for _ in 0..30 {
            let faults: Vec<_> = (0..50).map(|_| *random.choice(&all).unwrap()).collect();
            let wrong = with_faults(&right, &faults);
            let pieces = (0..30).flat_map(|_| random.choice(&fragments).unwrap());
            let input: Vec<u8> = pieces.copied().collect();
            assert!(wrong.scan(&input).iter().flat_map(|token| token.text).eq(&input));
            wrong.listing(None, &input).unwrap();
        }
    }
}

#[test]
fn the_mark_is_preferred_to_the_score() {
    let mark = |fields: &str| {
        let json = format!(r#"{{"passed": false, "faults": [], "starts": 9{fields}}}"#);
        Verdict::read(json.as_bytes()).map(|verdict| verdict.mark)
    };
    assert_eq!(mark(r#", "score": 96, "mark": 70"#), Some(70));
    assert_eq!(mark(r#", "score": 96"#), Some(96));
    assert_eq!(mark(""), None);
}

#[test]
fn each_goal_can_be_missed() {
    let verdict = |entries, starts| Verdict {
        passed: entries == 0,
        entries: vec![String::new(); entries],
        mark: 80,
        starts,
    };
    let single = |entries| Trial::Single(verdict(entries, 600));
    let pair = |mark_with_one_fixed| Trial::Pair {
        verdict: verdict(2, 1),
        is_wrong: true,
        mark_with_one_fixed,
    };
    let missed = |trials: &[Trial]| -> Vec<_> {
        figures(trials).iter().filter(|figure| !figure.is_reached).map(|f| f.name).collect()
    };
    let good = [Trial::Right(verdict(0, 170)), single(1), single(2), pair(80), pair(79)];
    assert_eq!(missed(&good), [""; 0]);
    assert_eq!(missed(&[Trial::Right(verdict(1, 1))]), ["Right lexers that pass"]);
    assert_eq!(missed(&[single(0)]), ["Wrong lexers that fail"]);
    assert_eq!(missed(&[single(2), single(3)]), ["One fault gives one entry"]);
    assert_eq!(missed(&[pair(79), pair(79)]), ["Fixing one of a pair never lowers the mark"]);
    assert_eq!(missed(&[Trial::Single(verdict(1, 601))]), ["Most starts for any lexer"]);
    assert_eq!(missed(&[Trial::Right(verdict(0, 171))]), ["Most starts for a right one"]);
}
