//! A folder of inputs. `NAME.args` holds an input's options, and `NAME.out` its expected listing.

use std::path::{Path, PathBuf};
use std::{env, fs, panic};

use bstr::ByteSlice;

use crate::program::{Program, Run};
use crate::transcript::transcript;

/// Compares the run of each input in `folder` with its snapshot, `tests/snapshots/INPUT.snap` in
/// the crate that is being tested.
pub fn check_snapshots(program: Program, folder: &str) {
    let mut settings = insta::Settings::new();
    // Cargo runs a test in the folder of its crate.
    settings.set_snapshot_path(env::current_dir().unwrap().join("tests/snapshots"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);

    let mut changed = Vec::new();
    for input in inputs(folder) {
        let (name, transcript) = (name_of(&input), transcript(&run(program, &input)));
        settings.set_input_file(&input);
        // Going on after a failure lets one review show every change.
        let compare = || insta::assert_snapshot!(name, transcript);
        if settings.bind(|| panic::catch_unwind(compare)).is_err() {
            changed.push(name.to_string());
        }
    }
    assert!(changed.is_empty(), "see `cargo insta review` for the snapshots of {changed:?}");
}

/// Compares the listing of each input in `folder` with its `NAME.out`, where it has one. These are
/// written from the rules, so they catch a wrong snapshot that was accepted by mistake.
pub fn check_listings(program: Program, folder: &str) {
    let mut compared = 0;
    for input in inputs(folder) {
        if let Ok(expected) = fs::read(input.with_extension("out")) {
            let actual = run(program, &input).stdout;
            assert_eq!(actual.as_bstr(), expected.as_bstr(), "for {}", input.display());
            compared += 1;
        }
    }
    let listings = files(folder).filter(|file| has_extension(file, "out")).count();
    assert!(compared > 0 && compared == listings, "each .out in {folder} needs one input");
}

/// Some listings print the path, so the program runs in the input's folder and gets only its name.
fn run(program: Program, input: &Path) -> Run {
    let options = fs::read_to_string(input.with_extension("args")).unwrap_or_default();
    let args: Vec<&str> = options.split_whitespace().chain(["--", name_of(input)]).collect();
    program.run(input.parent().unwrap(), &args, b"")
}

fn inputs(folder: &str) -> Vec<PathBuf> {
    let is_input = |file: &PathBuf| !has_extension(file, "out") && !has_extension(file, "args");
    let mut inputs: Vec<PathBuf> = files(folder).filter(is_input).collect();
    assert!(!inputs.is_empty(), "{folder} holds no input");
    inputs.sort();
    inputs
}

/// Hidden files and backups, which editors and file managers leave behind, do not count.
fn files(folder: &str) -> impl Iterator<Item = PathBuf> {
    let entries = fs::canonicalize(folder).and_then(fs::read_dir).expect(folder);
    let is_litter = |name: &str| name.starts_with('.') || name.ends_with('~');
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.filter(move |path| path.is_file() && !is_litter(name_of(path)))
}

fn has_extension(file: &Path, extension: &str) -> bool {
    file.extension().is_some_and(|found| found == extension)
}

fn name_of(file: &Path) -> &str {
    file.file_name().and_then(|name| name.to_str()).expect("a file's name is UTF-8")
}
