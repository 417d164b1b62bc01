//! The results, as two tables: the listing against its peers, and all other work.

use super::contest::{Results, Work};
use super::measure::{Cores, Sink};
use super::table;

const NOT_MEASURED: &str = "-";

pub fn render(results: &[Results]) -> String {
    [listings(results), other_work(results)].map(|rows| table::render(&rows)).join("\n")
}

fn listings(all_results: &[Results]) -> Vec<Vec<String>> {
    let headings = ["Lexer", "MB/s", "M tokens/s", "Peak MiB", "Ours is faster by", "On one core"];
    let mut rows = vec![headings.map(String::from).to_vec()];
    for results in all_results {
        let program = results.course.program();
        let mut add_row = |name: String, work: Work| {
            let speed = |count: usize, decimals: usize| {
                cell(results.times.seconds(work), |s| {
                    format!("{:.decimals$}", count as f64 / 1e6 / s)
                })
            };
            let peak = results.peaks_kib.get(&work).map(|&kib| kib as f64 / 1024.0);
            let lead = |cores| match work {
                Work::Peer(_) => ratio(results, work, Work::Listing(cores, Sink::Null)),
                _ => String::new(),
            };
            let (peak, bytes) = (cell(peak, |mib| format!("{mib:.1}")), speed(results.bytes, 0));
            rows.push(vec![
                name,
                bytes,
                speed(results.tokens, 1),
                peak,
                lead(Cores::All),
                lead(Cores::One),
            ]);
        };
        add_row(format!("**{program}**"), Work::Listing(Cores::All, Sink::Null));
        add_row(format!("{program}, one core"), Work::Listing(Cores::One, Sink::Null));
        results
            .peers
            .iter()
            .for_each(|peer| add_row(format!("{program}, {peer}"), Work::Peer(peer)));
    }
    rows
}

fn other_work(all_results: &[Results]) -> Vec<Vec<String>> {
    let programs = all_results.iter().map(|results| results.course.program());
    let mut rows = vec![["Work"].into_iter().chain(programs).map(String::from).collect()];
    let mut add_row = |name: &str, work, baseline| {
        let ratios = all_results.iter().map(|results| ratio(results, work, baseline));
        rows.push([name.into()].into_iter().chain(ratios).collect());
    };
    let mut add_both = |name, work: fn(Cores) -> Work, baseline| {
        add_row(name, work(Cores::All), baseline);
        add_row("  on one core", work(Cores::One), baseline);
    };
    let listing = Work::Listing(Cores::One, Sink::Null);
    add_both(
        "Time into a file / `dd`'s",
        |cores| Work::Listing(cores, Sink::File),
        Work::Copy(Sink::File),
    );
    add_both("Time of JSON / one core's listing", Work::Json, listing);
    add_both("Time of `--check` / one core's listing", Work::Check, listing);
    let piped = Work::Listing(Cores::All, Sink::Pipe);
    add_row("Time into a pipe / `dd`'s", piped, Work::Copy(Sink::Pipe));
    add_row("  if its pipe is as wide", piped, Work::Copy(Sink::WidePipe));
    add_row("The library is faster than logos by", Work::Library("logos"), Work::Library("ours"));
    add_row("Time of start-up / C's", Work::StartUp, Work::StartUpOfC);
    rows
}

fn ratio(results: &Results, work: Work, baseline: Work) -> String {
    cell(results.times.ratio(work, baseline), |ratio| format!("{ratio:.2}×"))
}

fn cell(figure: Option<f64>, show: impl Fn(f64) -> String) -> String {
    figure.map_or(NOT_MEASURED.into(), show)
}
