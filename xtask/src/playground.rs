//! `cargo xtask playground`: puts the files of `crates/playground/page` into one, with the lexers.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::json;

use crate::checkout;
use crate::toolchain::{BROWSER, Toolchain};

/// A course's site should take the page as it takes any handout.
const LARGEST_PAGE: usize = 1 << 20;

pub fn run() -> Result<()> {
    checkout::publish("playground", "index.html", page()?.as_bytes())
}

pub fn page() -> Result<String> {
    let module = Toolchain::find(BROWSER)?.build_module("playground")?;
    let bindings = checkout::target().join("bindings");
    let mut bindgen = Command::new(env!("CARGO"));
    bindgen.args(["run", "--locked", "--package", "playground", "--features", "bindgen", "--"]);
    checkout::build_step(bindgen.args([&module, &bindings]))?;
    assemble(&fs::read(bindings.join("lexers.js"))?, &fs::read(bindings.join("lexers_bg.wasm"))?)
}

fn assemble(bindings: &[u8], module: &[u8]) -> Result<String> {
    let folder = checkout::root().join("crates/playground/page");
    // An import map lets the scripts stay modules: `import … from "editor"` finds `editor.js` here.
    let address = |script| format!("data:text/javascript;base64,{script}");
    let mut imports =
        BTreeMap::from([("lexers".into(), address(BASE64_STANDARD.encode(bindings)))]);
    for entry in fs::read_dir(&folder)? {
        let entry = entry?;
        if let Some(name) = entry.file_name().to_string_lossy().strip_suffix(".js") {
            let script = BASE64_STANDARD.encode(fs::read(entry.path())?);
            imports.insert(name.to_string(), address(script));
        }
    }
    let picture =
        |name| fs::read_to_string(checkout::root().join("docs/lexers/automata").join(name));
    let page = fs::read_to_string(folder.join("index.html"))?
        .replace("<!-- luca_plain.svg -->", &picture("luca_plain.svg")?)
        .replace("<!-- luca_honors.svg -->", &picture("luca_honors.svg")?)
        .replace("/* style.css */", &fs::read_to_string(folder.join("style.css"))?)
        .replace("/* scripts */", &json!({ "imports": imports }).to_string())
        .replace("/* module */", &BASE64_STANDARD.encode(module));
    ensure!(page.len() <= LARGEST_PAGE, "the page has grown past 1 MiB, to {} bytes", page.len());
    Ok(page)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_holds_all_its_parts() {
        let page = assemble(b"", b"\0asm").unwrap();
        let script = "\"main\":\"data:text/javascript;base64,";
        for part in [">AGFzbQ==<", script, "--gutter:", "'Start-Integer'", "'Start-LoneZero'"] {
            assert!(page.contains(part), "{part}");
        }
    }

    #[test]
    fn a_page_over_the_limit_is_refused() {
        let error = assemble(b"", &vec![0; LARGEST_PAGE]).unwrap_err();
        assert!(error.to_string().contains("past 1 MiB"), "{error}");
    }
}
