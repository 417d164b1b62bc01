//! Reads `PATH:LINE:BYTE:TOKEN`.

use crate::spec::entry::{Entry, Reader, Role, is_among, located, split_once};

pub const READER: Reader = Reader { continues: |_, _| false, read };

fn read(line: &[u8], _: usize) -> Option<Entry<'_>> {
    let (place, token) = located(line)?;
    let token = token.trim_ascii_start();
    let (label, text) = match token {
        [b'$', ..] => split_once(token, b':').unwrap_or((token, b"")),
        _ => (&b""[..], token),
    };
    let label = label.trim_ascii_end();
    let (role, text) = match label {
        b"$EOF" => (Role::Frame, text),
        b"$illchr" | b"$toolong" => (Role::Error, text),
        _ => (Role::Token, text.trim_ascii()),
    };
    let is_foreign = role == Role::Token && !is_among(label, &["", "$id", "$num"]);
    Some(Entry { role, label, text: text.into(), is_foreign, ..place })
}
