//! `bindgen MODULE FOLDER` writes the JavaScript that calls the WebAssembly module, and its types.
//! It does what the `wasm-bindgen` command does, so that nobody has to install that.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let args: Vec<_> = std::env::args_os().collect();
    let [_, module, folder] = &args[..] else { return Err("usage: bindgen MODULE FOLDER".into()) };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name("lexers").web(true)?.typescript(true);
    // The page holds the module, so there is no file to look for.
    bindgen.omit_default_module_path(true);
    Ok(bindgen.remove_name_section(true).generate(folder)?)
}
