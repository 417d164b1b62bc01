//! Puts a program's dependencies in a source archive.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use serde_json::{Value, json};

use crate::checkout::build_output;

const CHECKSUMS: &str = ".cargo-checksum.json";

/// `mk/build.mk` gives this to cargo for the program, and not for the tests.
const CONFIG: &str = r#"# `make` takes the program's dependencies from this folder, so it needs no network.
# Cargo also wants to see a manifest for each crate that only the tests use. Each stub-for-* is such
# a manifest with no code. `make test` downloads the real crates.

[source.crates-io]
replace-with = "vendor"

[source.vendor]
directory = "vendor"
"#;

/// Fills the folder `vendor` of `workspace`, and drops from its lock file what it does not use.
pub fn add(program: &str, workspace: &Path) -> Result<()> {
    let cargo = |args: &[&str]| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(args).args(["--quiet", "--manifest-path"]).arg(workspace.join("Cargo.toml"));
        cargo
    };
    let vendor = workspace.join("vendor");
    build_output(cargo(&["vendor", "--versioned-dirs", "--respect-source-config"]).arg(&vendor))?;
    let tree = ["tree", "--edges=normal,build", "--target=all", "--prefix=none", "-p", program];
    let tree = String::from_utf8(build_output(&mut cargo(&tree))?)?;

    // The tree's line `memchr v2.7.4` is for the folder `memchr-2.7.4`.
    let lines = tree.lines().map(|line| line.replacen(" v", "-", 1));
    let needed: Vec<_> = lines.map(|line| line.trim_end_matches(" (*)").to_owned()).collect();
    for folder in fs::read_dir(&vendor)?.collect::<Result<Vec<_>, _>>()? {
        let name = folder.file_name().to_string_lossy().into_owned();
        if !needed.contains(&name) {
            replace_with_stub(&folder.path(), &vendor.join(format!("stub-for-{name}")))?;
        }
    }
    Ok(fs::write(vendor.join("config.toml"), CONFIG)?)
}

fn replace_with_stub(real: &Path, stub: &Path) -> Result<()> {
    fs::create_dir_all(stub.join("src"))?;
    fs::write(stub.join("src/lib.rs"), "")?;
    fs::copy(real.join("Cargo.toml"), stub.join("Cargo.toml"))?;
    // The package's checksum must be the lock file's. Those of the files no longer hold.
    let checksums: Value = serde_json::from_slice(&fs::read(real.join(CHECKSUMS))?)?;
    let checksums = json!({ "package": checksums["package"], "files": {} });
    fs::write(stub.join(CHECKSUMS), checksums.to_string())?;
    Ok(fs::remove_dir_all(real)?)
}
