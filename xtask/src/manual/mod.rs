//! `cargo xtask manual`: the manual pages, made from `docs/` and from lexgrade's own options.

mod markdown;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::CommandFactory;
use clap_mangen::Man;
use lexgrade_courses::Course;
use lexgrade_run::visible;

use crate::checkout;

/// The pages of `docs/lexers` that hold for all five lexers, and end the manual page of each.
const SHARED_PAGES: [&str; 4] = ["sources", "command-line", "check", "json"];
const GRADER_PAGES: [&str; 3] = ["grading", "marking", "course-tests"];

const SOURCE: &str = concat!("reference-lexers ", env!("CARGO_PKG_VERSION"));

#[derive(clap::Args)]
pub struct Options {
    /// Where the pages go; it is created if need be
    dir: PathBuf,
}

pub fn run(Options { dir }: &Options) -> Result<()> {
    let pages = pages()?;
    fs::create_dir_all(dir)
        .and_then(|()| pages.iter().try_for_each(|(name, page)| fs::write(dir.join(name), page)))
        .with_context(|| format!("cannot write in {}", visible::path(dir)))
}

/// The file name and the text of each program's page.
pub fn pages() -> Result<Vec<(String, String)>> {
    let mut pages = Vec::new();
    for course in Course::ALL {
        pages.push((format!("{}.1", course.program()), lexer_page(course)?));
    }
    pages.push(("lexgrade.1".into(), grader_page()?));
    Ok(pages)
}

fn lexer_page(course: Course) -> Result<String> {
    let docs = read_docs("lexers", [course.program()].into_iter().chain(SHARED_PAGES))?;
    Ok(markdown::page(course.program(), SOURCE, &docs))
}

/// One page for all commands: the synopsis and options of each, and then the grader's docs.
fn grader_page() -> Result<String> {
    let mut lexgrade = lexgrade::cli::Task::command().disable_help_subcommand(true);
    lexgrade.build();
    let mut page = Vec::new();
    let summary = Man::new(lexgrade.clone()).title("LEXGRADE").date("\"\"").source(SOURCE);
    summary.render_title(&mut page)?;
    summary.render_name_section(&mut page)?;
    summary.render_synopsis_section(&mut page)?;
    summary.render_description_section(&mut page)?;
    let mut page = String::from_utf8(page)?;
    for command in lexgrade.get_subcommands().filter(|command| !command.is_hide_set()) {
        page += &command_section(command)?;
    }
    Ok(page + &markdown::sections(&read_docs("grader", GRADER_PAGES)?))
}

/// What would be the sections of a page of the command's own become the paragraphs of one section.
fn command_section(command: &clap::Command) -> Result<String> {
    let manual = Man::new(command.clone());
    let mut sections = Vec::new();
    manual.render_synopsis_section(&mut sections)?;
    manual.render_description_section(&mut sections)?;
    manual.render_options_section(&mut sections)?;
    let heading = format!(".SH LEXGRADE {}\n", command.get_name().to_uppercase());
    let lines = str::from_utf8(&sections)?.split_inclusive('\n');
    let lines = lines.map(|line| if line.starts_with(".SH ") { ".PP\n" } else { line });
    Ok(heading + &lines.collect::<String>())
}

fn read_docs(folder: &str, pages: impl IntoIterator<Item = &'static str>) -> Result<String> {
    let read = |page| {
        let path = Path::new("docs").join(folder).join(page).with_extension("md");
        fs::read_to_string(checkout::root().join(&path))
            .with_context(|| format!("cannot read {}", visible::path(&path)))
    };
    Ok(pages.into_iter().map(read).collect::<Result<Vec<_>>>()?.join("\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_lexer_has_a_page_that_names_it_and_all_its_options() {
        for course in Course::ALL {
            let page = lexer_page(course).unwrap().replace(r"\-", "-");
            assert!(page.contains(&format!(".SH NAME\n{} - ", course.program())), "{page}");
            let help = String::from_utf8(course.run(["--help"], b"").stdout).unwrap();
            for option in help.split_whitespace().filter(|word| word.starts_with("--")) {
                assert!(page.contains(option), "{option}");
            }
        }
    }

    #[test]
    fn the_graders_page_has_each_command_with_its_options_and_then_the_docs() {
        let page = grader_page().unwrap().replace(r"\-", "-");
        assert!(page.contains(".SH NAME\nlexgrade - "), "{page}");
        for command in lexgrade::cli::Task::command().get_subcommands() {
            let heading = format!("LEXGRADE {}\n", command.get_name().to_uppercase());
            let section = page.split(".SH ").find(|section| section.starts_with(&heading));
            assert_eq!(section.is_none(), command.is_hide_set(), "{heading}");
            let options = command.get_arguments().filter(|option| !option.is_hide_set());
            for option in options.filter_map(clap::Arg::get_long) {
                assert!(section.is_none_or(|text| text.contains(&format!("--{option}"))));
            }
        }
        for docs in GRADER_PAGES.map(|name| read_docs("grader", [name]).unwrap()) {
            let title = docs.lines().next().unwrap().replace(['#', '`'], "");
            assert!(page.contains(&title.trim().to_uppercase()), "{title}");
        }
    }
}
