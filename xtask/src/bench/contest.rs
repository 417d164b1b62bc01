//! One language's contest: what is run, and in what order.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use lexgrade_courses::Course;
use lexgrade_run::visible;

use super::contestants;
use super::inputs::Inputs;
use super::measure::{Cores, READ_SIZE, Run, Sink};
use super::times::Times;
use crate::checkout;

const START_UP_ROUNDS: usize = 500;
const LISTING: &str = "listing";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Work {
    Listing(Cores, Sink),
    /// A peer's listing, into `/dev/null`.
    Peer(&'static str),
    /// `dd` on the finished listing. Nothing can print it faster than a program that has it ready.
    Copy(Sink),
    Json(Cores),
    Check(Cores),
    Library(&'static str),
    StartUp,
    StartUpOfC,
}

pub struct Results {
    pub course: Course,
    pub bytes: usize,
    pub tokens: usize,
    pub peers: Vec<&'static str>,
    pub times: Times<Work>,
    pub peaks_kib: HashMap<Work, u64>,
}

pub fn hold(course: Course, inputs: &Inputs, rounds: u16) -> Result<Results> {
    let source = fs::read(inputs.folder.path().join(&inputs.large))?;
    let (bytes, tokens) = (source.len(), course.count_tokens(&source));
    let mut results = Results {
        course,
        bytes,
        tokens,
        peers: vec![],
        times: Times::new(),
        peaks_kib: HashMap::new(),
    };
    let ours = checkout::make(course)?;

    let mut field = listers(&ours, inputs, &mut results)?;
    field.extend(other_work(&ours, inputs)?);
    field.extend(libraries(course, inputs)?);
    take_turns(&field, rounds.into(), &mut results.times)?;

    let copier = contestants::copier(inputs.folder.path())?;
    let starters = [(Work::StartUp, &ours), (Work::StartUpOfC, &copier)];
    let starters = starters.map(|(work, program)| (work, run(program, &[&inputs.small], inputs)));
    take_turns(&starters, START_UP_ROUNDS, &mut results.times)?;
    Ok(results)
}

fn run(program: &Path, args: &[&str], inputs: &Inputs) -> Run {
    let args = args.iter().map(|&arg| arg.into()).collect();
    Run { program: program.into(), args, folder: inputs.folder.path().into(), cores: Cores::All }
}

/// Ours, and each peer that prints the same listing. Their memory is noted on the way.
fn listers(ours: &Path, inputs: &Inputs, results: &mut Results) -> Result<Vec<(Work, Run)>> {
    let listing = inputs.folder.path().join(LISTING);
    let peers = contestants::peers(results.course, inputs.folder.path())?;
    compare_on_each_program(ours, &peers, inputs)?;
    let ours = run(ours, &[&inputs.large], inputs);
    ours.save_listing(&listing)?;
    let ours = Cores::MEASURED
        .iter()
        .map(|&cores| (Work::Listing(cores, Sink::Null), Run { cores, ..ours.clone() }));
    let peers = peers
        .into_iter()
        .map(|(name, program)| (Work::Peer(name), run(&program, &[&inputs.large], inputs)));

    let mut field = Vec::new();
    for (work, run) in ours.chain(peers) {
        let (same, peak_kib) = run.compare(&listing)?;
        match work {
            Work::Peer(name) if !same => {
                skip(name, "it covers only valid input, and lists this file differently", inputs)?;
                continue;
            }
            Work::Peer(name) => results.peers.push(name),
            _ => ensure!(same, "our listing differs from one run to the next"),
        }
        results.peaks_kib.extend(peak_kib.map(|kib| (work, kib)));
        field.push((work, run));
    }
    Ok(field)
}

/// Fails with the name of the first real program that a peer lists differently.
fn compare_on_each_program(ours: &Path, peers: &[(&str, PathBuf)], inputs: &Inputs) -> Result<()> {
    let listing = inputs.folder.path().join(LISTING);
    for program in &inputs.programs {
        let path = program.to_string_lossy();
        run(ours, &[&path], inputs).save_listing(&listing)?;
        for (name, peer) in peers {
            let (same, _) = run(peer, &[&path], inputs).compare(&listing)?;
            ensure!(same, "the {name} peer lists {} differently", visible::path(program));
        }
    }
    Ok(())
}

fn other_work(ours: &Path, inputs: &Inputs) -> Result<Vec<(Work, Run)>> {
    let with = |option: &str, cores| Run { cores, ..run(ours, &[option, &inputs.large], inputs) };
    let mut field = Vec::new();
    let is_clean = with("--check", Cores::All).succeeds()?;
    if !is_clean {
        skip("--check", "this file has lexical errors", inputs)?;
    }
    for &cores in Cores::MEASURED {
        field.extend(is_clean.then(|| (Work::Check(cores), with("--check", cores))));
        field.push((Work::Json(cores), with("--format=json", cores)));
        field.push((Work::Listing(cores, Sink::File), with("--format=course", cores)));
    }
    let (from, size) = (format!("if={LISTING}"), format!("bs={READ_SIZE}"));
    let copy = run("dd".as_ref(), &[&from, &size, "status=none"], inputs);
    field.extend(
        [Sink::File, Sink::Pipe, Sink::WidePipe].map(|sink| (Work::Copy(sink), copy.clone())),
    );
    field.push((Work::Listing(Cores::All, Sink::Pipe), with("--format=course", Cores::All)));
    Ok(field)
}

/// Ours and logos, if they find the same tokens in the same places.
fn libraries(course: Course, inputs: &Inputs) -> Result<Vec<(Work, Run)>> {
    let program = contestants::libraries()?;
    let [ours, logos] = ["ours", "logos"].map(|name| {
        (Work::Library(name), run(&program, &[course.program(), name, &inputs.large], inputs))
    });
    if ours.1.digest_and_time()?.0 == logos.1.digest_and_time()?.0 {
        return Ok(vec![ours, logos]);
    }
    skip("the library", "logos finds other tokens in this file", inputs)?;
    Ok(Vec::new())
}

fn skip(what: &str, reason: &str, inputs: &Inputs) -> Result<()> {
    ensure!(!inputs.is_valid, "{what} cannot be measured: {reason}");
    eprintln!("skipping {what}: {reason}");
    Ok(())
}

/// All run once in each round, so that a noisy moment falls on all alike.
fn take_turns(field: &[(Work, Run)], rounds: usize, times: &mut Times<Work>) -> Result<()> {
    for (work, run) in std::iter::repeat_n(field, rounds).flatten() {
        let time = match *work {
            Work::Library(_) => run.digest_and_time()?.1,
            Work::Listing(_, sink) | Work::Copy(sink) => run.time(sink)?,
            _ => run.time(Sink::Null)?,
        };
        times.add(*work, time);
    }
    Ok(())
}
