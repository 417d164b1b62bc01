//! From the Markdown of `docs/` to a manual page.

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};
use roff::{Inline, Roff, bold, italic, roman};

/// A whole page. The first heading must be of the form `program: what it does`.
pub fn page(program: &str, source: &str, markdown: &str) -> String {
    let mut page = Page::default();
    page.request("TH", &[&program.to_uppercase(), "1", "\"\"", source]);
    page.render(markdown)
}

/// Further sections for a page that has its name already.
pub fn sections(markdown: &str) -> String {
    Page { has_name: true, ..Page::default() }.render(markdown)
}

#[derive(Default)]
struct Page {
    roff: Roff,
    /// The text of the block that is being read.
    line: Vec<Inline>,
    has_name: bool,
    is_emphasized: bool,
    /// In the body of a table, the number of the current cell.
    column: Option<usize>,
}

impl Page {
    fn render(mut self, markdown: &str) -> String {
        Parser::new_ext(markdown, Options::ENABLE_TABLES).for_each(|event| self.add(event));
        self.roff.render()
    }

    fn add(&mut self, event: Event) {
        match event {
            Event::Text(text) if self.is_emphasized => self.line.push(italic(&*text)),
            Event::Text(text) => self.line.push(roman(&*text)),
            Event::Code(code) => self.line.push(bold(&*code)),
            Event::SoftBreak => self.line.push(roman(" ")),
            Event::Start(Tag::Emphasis | Tag::Strong) => self.is_emphasized = true,
            Event::End(TagEnd::Emphasis | TagEnd::Strong) => self.is_emphasized = false,

            Event::Start(Tag::Image { dest_url, .. }) => {
                self.line.push(roman(format!("Drawn in docs/lexers/{dest_url} of the source: ")));
            }

            Event::End(TagEnd::Heading(level)) => self.heading(level),
            Event::Start(Tag::Paragraph) => self.request("PP", &[]),
            Event::Start(Tag::Item) => self.request("IP", &[r"\(bu", "2"]),
            Event::End(TagEnd::Paragraph | TagEnd::Item) => self.end_line(),
            Event::End(TagEnd::CodeBlock) => self.code_block(),

            // A terminal is too narrow for a table, so a row is its first cell over the others.
            Event::End(TagEnd::TableHead) => self.line.clear(),
            Event::Start(Tag::TableRow) => {
                self.column = Some(0);
                self.request("TP", &[]);
            }
            Event::End(TagEnd::TableCell) => {
                if self.column == Some(0) {
                    self.end_line()
                } else {
                    self.line.push(roman(" "))
                }
                self.column = self.column.map(|column| column + 1);
            }
            Event::End(TagEnd::TableRow) => {
                self.column = None;
                self.end_line();
            }
            _ => {}
        }
    }

    fn heading(&mut self, level: HeadingLevel) {
        let heading = self.take_plain_text();
        if level > HeadingLevel::H2 {
            self.request("SS", &[&heading]);
        } else if std::mem::replace(&mut self.has_name, true) {
            self.request("SH", &[&heading.to_uppercase()]);
        } else {
            self.request("SH", &["NAME"]);
            self.roff
                .text([roman(heading.replacen(": ", " - ", 1))])
                .control("SH", ["DESCRIPTION"]);
        }
    }

    fn code_block(&mut self) {
        let code = self.take_plain_text();
        self.roff
            .control("IP", [])
            .control("nf", [])
            .text([roman(code.trim_end())])
            .control("fi", []);
    }

    fn take_plain_text(&mut self) -> String {
        let texts = self.line.drain(..).map(|inline| match inline {
            Inline::Roman(text) | Inline::Bold(text) | Inline::Italic(text) => text,
            Inline::LineBreak => "\n".into(),
        });
        texts.collect()
    }

    fn request(&mut self, name: &str, args: &[&str]) {
        self.roff.control(name, args.iter().copied());
    }

    fn end_line(&mut self) {
        self.roff.text(std::mem::take(&mut self.line));
    }
}
