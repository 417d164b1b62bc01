//! The five programs, compiled to WebAssembly for the page in `page/`.
//!
//! The page makes a new `Scan` after each edit, and asks it for the parts that are in view.

mod record;
mod scan;
mod text;
mod walk;

use wasm_bindgen::prelude::wasm_bindgen;

use scan::Scan;

/// Runs `program` on `input`, as if that were the file `name`.
#[wasm_bindgen]
pub fn scan(program: &str, flags: Vec<String>, name: &str, input: &[u8]) -> Scan {
    let scan = match program {
        "floyd_lex" => Scan::new::<floyd_lex::Command>,
        "datalog_scan" => Scan::new::<datalog_scan::Command>,
        "luca_lex" => Scan::new::<luca_lex::Command>,
        "oberon_lex" => Scan::new::<oberon_lex::Command>,
        _ => Scan::new::<spike1::Command>,
    };
    scan(&flags, name, input)
}

/// The name and the text of the file that a language opens with.
#[wasm_bindgen]
pub fn sample(program: &str) -> Vec<String> {
    let (name, text) = match program {
        "floyd_lex" => ("sample.floyd", include_str!("../samples/sample.floyd")),
        "datalog_scan" => ("sample.dl", include_str!("../samples/sample.dl")),
        "luca_lex" => ("sample.luc", include_str!("../samples/sample.luc")),
        "oberon_lex" => ("sample.Mod", include_str!("../samples/sample.Mod")),
        _ => ("sample.lexi", include_str!("../samples/sample.lexi")),
    };
    vec![name.into(), text.into()]
}
