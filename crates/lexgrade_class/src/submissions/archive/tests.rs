use std::fs;
use std::io::{Cursor, Write};
use std::time::{Duration, SystemTime};

use tar::EntryType::{self, Link, Regular, Symlink};
use tempfile::TempDir;
use zip::write::SimpleFileOptions;

use super::*;

/// Each entry has a kind, a name, and its text or where it leads. No name is refused.
fn tar_of(entries: &[(EntryType, &str, &str)]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for &(kind, name, text) in entries {
        let mut header = tar::Header::new_gnu();
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        let is_link = [Link, Symlink].contains(&kind);
        if is_link {
            header.set_link_name_literal(text).unwrap();
        }
        let content = if is_link { "" } else { text };
        header.set_entry_type(kind);
        header.set_size(content.len() as u64);
        header.set_cksum();
        tar.append(&header, content.as_bytes()).unwrap();
    }
    tar.into_inner().unwrap()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(bytes).unwrap();
    gzip.finish().unwrap()
}

fn zip_of(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let time = zip::DateTime::from_date_and_time(2024, 3, 1, 12, 30, 10).unwrap();
    for (name, text) in files {
        zip.start_file(*name, SimpleFileOptions::default().last_modified_time(time)).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Unpacks into `in`, within 1 MiB and 50 entries, and checks that nothing lands beside it.
fn try_to_unpack(bytes: &[u8]) -> (TempDir, Result<Vec<String>>) {
    let folder = tempfile::tempdir().unwrap();
    let [archive, to] = ["lab.zip", "in"].map(|name| folder.path().join(name));
    fs::write(&archive, bytes).unwrap();
    fs::create_dir(&to).unwrap();
    let result = unpack(&archive, &to, &mut Allowance::of(1, 50));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    assert_eq!(fs::read(archive).unwrap(), bytes);
    (folder, result)
}

fn refusal(bytes: &[u8]) -> String {
    format!("{:#}", try_to_unpack(bytes).1.unwrap_err())
}

#[test]
fn each_format_is_known_by_its_bytes() {
    let tar = tar_of(&[(Regular, "./lab/é.c", "text"), (Regular, "lab/._é.c", "junk")]);
    let zip = zip_of(&[("/", ""), ("lab\\é.c", "text"), ("__MACOSX/lab/é.c", "junk")]);
    let in_two_parts = [gzipped(&tar[..514]), gzipped(&tar[514..])].concat();
    let padded = [gzipped(&tar), vec![0; 100]].concat();
    let to_be_split = [b"PK00", &zip[..]].concat();
    for bytes in [gzipped(&tar), in_two_parts, padded, to_be_split, tar, zip] {
        let (folder, result) = try_to_unpack(&bytes);
        assert!(result.unwrap().is_empty());
        assert_eq!(fs::read(folder.path().join("in/lab/é.c")).unwrap(), b"text");
        assert_eq!(walkdir::WalkDir::new(folder.path().join("in/")).into_iter().count(), 3);
    }
}

#[test]
fn a_file_keeps_its_time() {
    let (folder, _) = try_to_unpack(&zip_of(&[("a", "")]));
    let time = folder.path().join("in/a").metadata().unwrap().modified().unwrap();
    // date -ud '2024-03-01 12:30:10' +%s
    assert_eq!(time, SystemTime::UNIX_EPOCH + Duration::from_secs(1_709_296_210));
}

#[test]
fn no_path_leads_outside() {
    for name in ["../out", "a/../../out", "/out"] {
        assert!(refusal(&tar_of(&[(Regular, name, "")])).contains("would land outside"));
        assert!(refusal(&zip_of(&[(name, "")])).contains("would land outside"));
    }
    assert!(refusal(&zip_of(&[("..\\out", "")])).contains("would land outside"));
    assert!(refusal(&tar_of(&[(Link, "a", "../lab.zip")])).contains("would land outside"));
}

#[test]
fn no_link_leads_outside() {
    let (folder, left_out) = try_to_unpack(&tar_of(&[
        (Symlink, "up", ".."),
        (Regular, "up/out", "stays in"),
        (Symlink, "file", "../lab.zip"),
        (Regular, "file", "stays in"),
        (Symlink, "here", "."),
        (Symlink, "round", "here/.."),
        (Symlink, "here/back", "../.."),
        (Symlink, "root", "/"),
        (Symlink, "a/good", "../file"),
        (Link, "a/hard", "file"),
    ]));
    let left_out = left_out.unwrap();
    let names: Vec<_> = left_out.iter().map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!(names, ["up", "file", "here", "round", "here/back", "root"]);
    for file in ["in/up/out", "in/file", "in/a/good", "in/a/hard"] {
        assert_eq!(fs::read(folder.path().join(file)).unwrap(), b"stays in");
    }
}

#[test]
fn each_limit_is_named() {
    let half = "x".repeat(600 << 10);
    assert!(refusal(&zip_of(&[("a", &half), ("__MACOSX/b", &half)])).contains("limit of 1 MiB"));
    assert!(
        refusal(&tar_of(&[(Regular, "a", &half), (Link, "b", "a")])).contains("limit of 1 MiB")
    );

    let names: Vec<_> = (0..51).map(|number| number.to_string()).collect();
    let files: Vec<_> = names.iter().map(|name| (name.as_str(), "")).collect();
    assert!(try_to_unpack(&zip_of(&files[..50])).1.is_ok());
    assert!(refusal(&zip_of(&files)).contains("limit of 50 files"));
    assert!(refusal(&tar_of(&[(Regular, "a", ""); 51])).contains("limit of 50 files"));
    let [a, b] = ["a/", "b/"].map(|folder| folder.repeat(30) + "file");
    assert!(refusal(&zip_of(&[(&a, ""), (&b, "")])).contains("limit of 50 files"));

    assert!(refusal(&zip_of(&[(&("a/".repeat(40) + "b"), "")])).contains("limit of 40 folders"));
    let long_name = tar_of(&[(EntryType::GNULongName, "", &half.repeat(2)), (Regular, "a", "")]);
    assert!(refusal(&long_name).contains("a header is too large"));
}

#[test]
fn what_cannot_be_read_is_told_apart() {
    let text: String = (0..2000).map(|number| number.to_string()).collect();
    let (zip, tar) = (zip_of(&[("a", &text)]), tar_of(&[(Regular, "a", &text)]));
    let flipped = |mut bytes: Vec<u8>, at: usize| {
        bytes[at] ^= 1;
        bytes
    };
    let gzip = gzipped(&tar);
    for bytes in [
        &zip[..zip.len() / 2],
        &flipped(zip.clone(), 500),
        &tar[..2000],
        &gzip[..gzip.len() / 2],
        &flipped(gzip.clone(), gzip.len() - 6),
        b"",
        b"<html>Please log in</html>",
    ] {
        assert!(refusal(bytes).contains("broken"), "{}", refusal(bytes));
    }
    assert!(refusal(b"Rar!\x1A\x07\x01\x00").contains("RAR format"));
    for no_tar in [&b"int main() {}"[..], "int number;\n".repeat(100).as_bytes(), &zip] {
        assert!(refusal(&gzipped(no_tar)).contains("plain gzip format"));
    }

    let index = bstr::ByteSlice::rfind(&zip[..], b"PK\x01\x02").unwrap();
    // The lowest bit of the flags, in the entry's header and in the index.
    assert_eq!(refusal(&flipped(flipped(zip, 6), index + 8)), "it has a password");
}
