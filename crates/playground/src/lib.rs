//! The five programs, compiled to WebAssembly for the page in `page/`.
//!
//! The page makes a new `Scan` after each edit, and asks it for the parts that are in view.

mod comparison;
mod excerpt;
mod file;
mod own_path;
mod record;
mod scan;
mod text;
mod walk;

use lexcore::toolkit::Origin;
use lexgrade_courses::Course;
use wasm_bindgen::prelude::wasm_bindgen;

use comparison::Comparison;
use file::TextFile;
use scan::Scan;

/// Runs `program` on `file`, as if its name were `name`.
#[wasm_bindgen]
pub fn scan(program: &str, flags: Vec<String>, name: &str, file: &TextFile) -> Scan {
    scan_as(course_of(program), &flags, Origin::Path(name.into()), file)
}

/// Judges what a student's lexer printed for `file`.
#[wasm_bindgen]
pub fn compare(
    program: &str,
    flags: Vec<String>,
    name: &str,
    file: &TextFile,
    output: Vec<u8>,
) -> Comparison {
    let course = course_of(program);
    let listing = |origin| scan_as(course, &flags, origin, file).listing;
    comparison::compare(course, &flags, name, &file.encode(), listing, output)
}

fn course_of(program: &str) -> Course {
    Course::ALL.into_iter().find(|course| course.program() == program).unwrap_or(Course::Spike1)
}

fn scan_as(course: Course, flags: &[String], origin: Origin, file: &TextFile) -> Scan {
    let scan = match course {
        Course::Spike1 => Scan::new::<spike1::Command>,
        Course::Floyd => Scan::new::<floyd_lex::Command>,
        Course::Datalog => Scan::new::<datalog_scan::Command>,
        Course::Luca => Scan::new::<luca_lex::Command>,
        Course::Oberon => Scan::new::<oberon_lex::Command>,
    };
    scan(flags, origin, file)
}

/// The name and the text of the file that a language opens with.
#[wasm_bindgen]
pub fn sample(program: &str) -> Vec<String> {
    let (name, text) = match course_of(program) {
        Course::Floyd => ("sample.floyd", include_str!("../samples/sample.floyd")),
        Course::Datalog => ("sample.dl", include_str!("../samples/sample.dl")),
        Course::Luca => ("sample.luc", include_str!("../samples/sample.luc")),
        Course::Oberon => ("sample.Mod", include_str!("../samples/sample.Mod")),
        Course::Spike1 => ("sample.lexi", include_str!("../samples/sample.lexi")),
    };
    vec![name.into(), text.into()]
}
