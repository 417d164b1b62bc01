//! A test in a scratch folder, for a lexer that cannot run in the test's own folder or read it.

use std::path::{Path, PathBuf};

use anyhow::Result;
use bstr::ByteSlice;
use lexgrade_courses::spec::{AnyToken, CourseSpec};

use super::saved;
use crate::scratch::Scratch;

/// The input and the files that it includes. Each names the others by the full paths of their
/// copies, so they are found from any working folder.
pub struct TestCopy {
    pub scratch: Scratch,
    names: Vec<Renamed>,
}

/// One way in which the test names one of its files.
struct Renamed {
    as_written: Vec<u8>,
    /// Its place in the list of the test's files, where the input is first.
    file: usize,
    in_copy: Vec<u8>,
}

impl TestCopy {
    /// The copy of `input`, which is a full path, is called `name`.
    pub fn new(spec: &CourseSpec, input: &Path, name: &str) -> Result<Self> {
        let scratch = Scratch::new(spec, name, b"")?;
        let name_of = |file| if file == 0 { name.into() } else { format!("included-{file}") };
        let mut copy = Self { scratch, names: Vec::new() };
        copy.rename(input.file_name().unwrap_or_default().as_encoded_bytes(), 0, name);

        let mut files = vec![input.canonicalize().unwrap_or(input.into())];
        let mut copied = 0;
        while let Some(original) = files.get(copied) {
            let original = saved::read(original)?;
            let (mut text, mut done) = (Vec::new(), 0);
            for (start, as_written) in included_names(spec, &original) {
                let Some(found) = find_beside(input, as_written) else { continue };
                let file = files.iter().position(|known| *known == found).unwrap_or_else(|| {
                    files.push(found);
                    files.len() - 1
                });
                text.extend(&original[done..start]);
                text.extend(copy.rename(as_written, file, &name_of(file)));
                done = start + as_written.len();
            }
            text.extend(&original[done..]);
            copy.scratch.add(&name_of(copied), &text)?;
            copied += 1;
        }
        Ok(copy)
    }

    /// What a lexer printed, with each file named as the test names it.
    pub fn restore_names(&self, printed: Vec<u8>) -> Vec<u8> {
        // The later files first, since included-1 is also the start of included-10.
        let mut names: Vec<_> = self.names.iter().collect();
        names.sort_by_key(|name| std::cmp::Reverse(name.file));
        names.iter().fold(printed, |text, name| text.replace(&name.in_copy, &name.as_written))
    }

    /// Two names of one file stay apart: the second has `./` in it, the third `././`.
    fn rename(&mut self, as_written: &[u8], file: usize, name: &str) -> &[u8] {
        let known = self.names.iter().position(|known| known.as_written == as_written);
        let index = known.unwrap_or_else(|| {
            let dots = "./".repeat(self.names.iter().filter(|known| known.file == file).count());
            let in_copy = [&self.scratch.prefix(), dots.as_bytes(), name.as_bytes()].concat();
            self.names.push(Renamed { as_written: as_written.into(), file, in_copy });
            self.names.len() - 1
        });
        &self.names[index].in_copy
    }
}

/// What each string after a directive holds, with its offset in `text`.
fn included_names<'a>(spec: &CourseSpec, text: &'a [u8]) -> Vec<(usize, &'a [u8])> {
    let tokens: Vec<_> = (spec.tokens)(text).collect();
    let is_directive =
        |token: &AnyToken| spec.seeds.directives.iter().any(|word| word.as_bytes() == token.text);
    let name = |token: &AnyToken<'a>| match token.text {
        [b'"', name @ .., b'"'] | [b'\'', name @ .., b'\''] => Some((token.span.start + 1, name)),
        _ => None,
    };
    let after_directive = tokens.windows(2).filter(|pair| is_directive(&pair[0]));
    after_directive.filter_map(|pair| name(&pair[1])).collect()
}

fn find_beside(input: &Path, name: &[u8]) -> Option<PathBuf> {
    let path = input.parent()?.join(name.to_path().ok()?);
    path.canonicalize().ok().filter(|path| path.is_file())
}
