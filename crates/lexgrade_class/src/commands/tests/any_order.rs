//! For any order of batches, reruns, machine faults and typed marks, no mark is lost and no student
//! gets another's. Each seed gives one history, on one site.

use fastrand::Rng;

use super::{Desk, NO_COMPILER, WAIVE};

const SEEDS: u64 = 40;
const STEPS: usize = 10;
const STUDENTS: usize = 4;
const ATTEMPTS: usize = 3;

/// What a careful TA would have written down about one student.
#[derive(Default)]
struct Notebook {
    /// Each attempt in the order that it was first marked, with the last mark that it earned.
    attempts: Vec<(usize, Option<usize>)>,
    typed: Option<usize>,
}

impl Notebook {
    fn note(&mut self, attempt: usize, mark: Option<usize>) {
        match self.attempts.iter_mut().find(|(known, _)| *known == attempt) {
            Some((_, earned)) => *earned = mark.or(*earned),
            None => self.attempts.push((attempt, mark)),
        }
    }

    fn mark(&self, site_gives_order: bool) -> Option<usize> {
        let latest =
            if site_gives_order { self.attempts.iter().max() } else { self.attempts.last() };
        self.typed.or(latest?.1)
    }
}

/// Each attempt of each student earns a mark of its own, also when a rule is waived.
fn mark_of(student: usize, attempt: usize) -> usize {
    10 * (student + 1) + 2 * attempt
}

/// The id in `marks.csv`, and the file in the download. Two students share each name, and from the
/// last attempt on they have swapped names with the other two.
fn named(site: u64, student: usize, attempt: usize) -> (String, String) {
    let name = ["smithjohn", "leeann"][(student + attempt / (ATTEMPTS - 1)) % 2];
    let (id, day) = (41 + student, attempt + 1);
    match site {
        0 => (id.to_string(), format!("{name}_{id}_90{attempt}{student}_a.c")),
        1 => (format!("{id}-9"), format!("{id}-9 - {name} - {day} March 2026 612 PM/a.c")),
        2 => (id.to_string(), format!("Lab_1_{id}_attempt_2026-10-0{day}-23-59-10_a.c")),
        _ => (id.to_string(), format!("{name}_{id}_assignsubmission_file/a.c")),
    }
}

#[test]
fn no_mark_is_lost_and_no_student_gets_another_s() {
    for seed in 0..SEEDS {
        let (mut random, site, desk) = (Rng::with_seed(seed), seed % 4, Desk::with(&[]));
        let mut notebooks: [Notebook; STUDENTS] = Default::default();
        let mut batches: Vec<Vec<(usize, usize)>> = Vec::new();
        for step in 0..STEPS {
            // An edit is taken in by whichever run comes next.
            let student = random.usize(..STUDENTS);
            if !notebooks[student].attempts.is_empty() && random.usize(..3) == 0 {
                let typed = random.bool().then_some(80 + step);
                type_mark(&desk, &named(site, student, 0).0, typed);
                notebooks[student].typed = typed;
            }

            let batch = random.usize(..=batches.len());
            if batch == batches.len() {
                let count = random.usize(1..=STUDENTS);
                let students = random.choose_multiple(0..STUDENTS, count);
                batches
                    .push(students.into_iter().map(|it| (it, random.usize(..ATTEMPTS))).collect());
            }
            let options = [&[][..], &[WAIVE], &[NO_COMPILER]][random.usize(..3)];
            for &(student, attempt) in &batches[batch] {
                let mark = mark_of(student, attempt);
                desk.write(
                    &format!("{batch}/{}", named(site, student, attempt).1),
                    mark.to_string(),
                );
                let earned = (options != [NO_COMPILER]).then_some(mark + options.len());
                notebooks[student].note(attempt, earned);
            }
            desk.mark(&batch.to_string(), options);

            let known = notebooks.iter().enumerate().filter(|(_, it)| !it.attempts.is_empty());
            let expected: Vec<_> =
                known.map(|(at, it)| (named(site, at, 0).0, it.mark(site != 3))).collect();
            let cells = |line: &String| line.split(',').map(String::from).collect::<Vec<_>>();
            let mut found: Vec<_> = desk
                .marks()
                .iter()
                .map(cells)
                .map(|it| (it[1].clone(), it[2].parse().ok()))
                .collect();
            found.sort();
            assert_eq!(found, expected, "seed {seed}, step {step}");
        }
    }
}

fn type_mark(desk: &Desk, id: &str, mark: Option<usize>) {
    let line = desk.marks().into_iter().find(|line| line.split(',').nth(1) == Some(id)).unwrap();
    let old = line.split(',').nth(2).unwrap();
    desk.edit(
        &format!(",{id},{old},"),
        &format!(",{id},{},", mark.map_or(String::new(), |it| it.to_string())),
    );
}
