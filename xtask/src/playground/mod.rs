//! `cargo xtask playground`: puts the files of `crates/playground/page` into one, with the lexers.

mod licences;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::Value;

use crate::checkout;
use crate::toolchain::{BROWSER, Toolchain};

/// A course's site should take the page as it takes any handout.
const LARGEST_PAGE: usize = 2 << 20;

pub fn run() -> Result<()> {
    checkout::publish("playground", "index.html", page()?.as_bytes())
}

pub fn page() -> Result<String> {
    let (node, npm) = (find_node("node")?, find_node("npm")?);
    let module = Toolchain::find(BROWSER)?.build_module("playground")?;
    let bindings = checkout::target().join("bindings");
    let mut bindgen = Command::new(env!("CARGO"));
    bindgen.args(["run", "--locked", "--package=playground_bindgen", "--features=bindgen", "--"]);
    checkout::build_step(bindgen.args([&module, &bindings]))?;

    install_packages(&npm)?;
    let mut bundler = Command::new(node);
    bundler.args([folder().join("bundle.js"), bindings.join("lexers.js")]);
    let bundle: Value = serde_json::from_slice(&checkout::build_output(&mut bundler)?)?;
    let script = bundle["script"].as_str().context("bundle.js printed no script")?;
    let libraries: Vec<String> = serde_json::from_value(bundle["libraries"].clone())?;
    let in_npm = |name: String| (name.clone(), folder().join("node_modules").join(name));
    let notices = licences::notices(libraries.into_iter().map(in_npm))?;
    assemble(script, &gzip(&fs::read(bindings.join("lexers_bg.wasm"))?)?, &notices)
}

fn folder() -> PathBuf {
    checkout::root().join("crates/playground")
}

fn find_node(program: &str) -> Result<PathBuf> {
    which::which(program).ok().with_context(|| {
        format!(
            "{program} is missing: the playground is built with Node.js and npm \
             (https://nodejs.org; Debian: nodejs npm)"
        )
    })
}

/// Installs what the lock file names, unless that was done since it last changed.
fn install_packages(npm: &Path) -> Result<()> {
    let changed = |file| fs::metadata(folder().join(file)).and_then(|it| it.modified()).ok();
    if changed("node_modules/.package-lock.json") >= changed("package-lock.json") {
        return Ok(());
    }
    let mut install = Command::new(npm);
    install.args(["ci", "--no-audit", "--no-fund", "--prefix"]);
    checkout::build_step(install.arg(folder()))
}

/// The module shrinks to a third, and the page unpacks it as it starts.
fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

fn assemble(script: &str, module: &[u8], notices: &str) -> Result<String> {
    let read = |path: &str| fs::read_to_string(checkout::root().join(path));
    let page = read("crates/playground/page/index.html")?
        .replace("<!-- luca_plain.svg -->", &read("docs/lexers/automata/luca_plain.svg")?)
        .replace("<!-- luca_honors.svg -->", &read("docs/lexers/automata/luca_honors.svg")?)
        .replace("/* style.css */", &read("crates/playground/page/style.css")?)
        .replace("<!-- licences -->", &notices.replace('&', "&amp;").replace('<', "&lt;"))
        .replace("/* module */", &BASE64_STANDARD.encode(module))
        .replace("/* script */", script);
    ensure!(page.len() <= LARGEST_PAGE, "the page has grown past 2 MiB, to {} bytes", page.len());
    Ok(page)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_holds_all_its_parts() {
        let page = assemble("run()", b"\0asm", "A <a@b> & Co").unwrap();
        let notice = ">A &lt;a@b> &amp; Co<";
        for part in [">AGFzbQ==<", ">run()<", notice, "--ink:", "'Start-Word'", "'Start-LoneZero'"]
        {
            assert!(page.contains(part), "{part}");
        }
    }

    #[test]
    fn a_page_over_the_limit_is_refused() {
        let error = assemble("", &vec![0; LARGEST_PAGE], "").unwrap_err();
        assert!(error.to_string().contains("past 2 MiB"), "{error}");
    }

    #[test]
    fn a_machine_without_node_is_told_what_to_install() {
        let error = find_node("no-such-node").unwrap_err().to_string();
        assert!(error.starts_with("no-such-node is missing") && error.contains("Node.js"));
    }
}
