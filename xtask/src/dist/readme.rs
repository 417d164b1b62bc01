//! A program's page of the manual, as the README of its source archive.

use pulldown_cmark::{Event, Options, Parser, Tag};

const MANUAL: &str = "docs/lexers";

pub struct Readme {
    pub text: String,
    /// The files of the checkout that it links to, which must go with it.
    pub linked_files: Vec<String>,
}

/// Pictures and the key to the rules' sources go along. The other pages are about all five
/// programs, so a link to one becomes plain text.
pub fn of(program: &str, page: &str) -> Readme {
    let (mut text, mut linked_files) = (page.to_owned(), Vec::new());
    for (event, range) in Parser::new_ext(page, Options::ENABLE_TABLES).into_offset_iter() {
        let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event else {
            continue;
        };
        let link = &page[range];
        if dest_url.ends_with(".svg") || &*dest_url == "sources.md" {
            text = text.replace(&format!("]({dest_url})"), &format!("]({MANUAL}/{dest_url})"));
            linked_files.push(format!("{MANUAL}/{dest_url}"));
        } else if dest_url.contains(".md")
            && let Some((words, _)) = link[1..].rsplit_once("](")
        {
            text = text.replace(link, words);
        }
    }
    let (title, rest) = text.split_once('\n').unwrap_or_default();
    Readme { text: format!("{title}\n\n{}{rest}", how_to_build(program)), linked_files }
}

fn how_to_build(program: &str) -> String {
    let rust = env!("CARGO_PKG_RUST_VERSION");
    format!(
        "`make` builds `./{program}`. It needs [Rust](https://rustup.rs) {rust} or later and GNU make, \
         and no network.\n\
         `make test` runs the tests, and downloads the crates that they use.\n"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_link_leads_out_of_the_archive() {
        let page = "# x\n\n[A](sources.md) [B](json.md#codes) [![C](a/c.svg)](a/c.svg) [D](#d)\n";
        let Readme { text, linked_files } = of("x", page);
        let links = "[A](docs/lexers/sources.md) B \
                     [![C](docs/lexers/a/c.svg)](docs/lexers/a/c.svg) [D](#d)\n";
        assert!(text.starts_with("# x\n\n`make` builds `./x`.") && text.ends_with(links), "{text}");
        assert_eq!(linked_files[..2], ["docs/lexers/sources.md", "docs/lexers/a/c.svg"]);
    }
}
