//! Reads the entries of a zip or a tar, and hands each to the [`Target`].

use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::time::{Duration, SystemTime};

use anyhow::{Result, bail, ensure};
use tar::EntryType;
use zip::CompressionMethod::{Deflated, Stored};
use zip::{DateTime, ZipArchive};

use super::target::{LONGEST_PATH, Target, broken};

/// Far more than the headers of one entry take, even with a long name.
const HEADER_BYTES: u64 = 1 << 20;
/// More than the mean size of an entry in a zip's index.
const INDEX_BYTES_PER_ENTRY: u64 = 400;

pub fn zip(file: File, target: &mut Target) -> Result<()> {
    let ration = Cell::new(HEADER_BYTES + INDEX_BYTES_PER_ENTRY * target.most_entries());
    let opened = ZipArchive::new(Rationed { inner: BufReader::new(file), ration: &ration });
    ensure!(ration.replace(u64::MAX) > 0, target.too_many_entries());
    let mut zip = opened.map_err(broken)?;
    ensure!(zip.len() as u64 <= target.most_entries(), target.too_many_entries());

    for index in 0..zip.len() {
        let header = zip.by_index_data(index).map_err(broken)?;
        ensure!(!header.encrypted(), "it has a password");
        if ![Stored, Deflated].contains(&header.compression()) {
            bail!("it is a zip with an unusual kind of compression, and only Deflate is read");
        }
        // Many tools write UTF-8 without saying so, and some on Windows write `\` for `/`.
        let name = match str::from_utf8(header.name_raw()) {
            Ok(name) => name.replace('\\', "/"),
            Err(_) => header.name().map_err(broken)?.replace('\\', "/"),
        };
        let (is_link, mode) = (header.is_symlink(), header.unix_mode().unwrap_or_default());
        let time = header.last_modified().map_or(0, seconds_since_1970);
        let mut content = zip.by_index(index).map_err(broken)?;
        if name.ends_with('/') {
            target.folder(name.as_bytes())?;
        } else if is_link {
            let mut leads_to = Vec::new();
            content.take(LONGEST_PATH as u64).read_to_end(&mut leads_to).map_err(broken)?;
            target.link(name.as_bytes(), &leads_to)?;
        } else {
            target.file(name.as_bytes(), &mut content, mode, time_of(time))?;
        }
    }
    Ok(())
}

pub fn names_in_zip(file: File) -> Option<Vec<String>> {
    const LARGEST_INDEX: u64 = 16 << 20;
    let ration = Cell::new(LARGEST_INDEX);
    let zip = ZipArchive::new(Rationed { inner: BufReader::new(file), ration: &ration }).ok()?;
    Some(zip.file_names().flatten().map(|name| name.replace('\\', "/")).collect())
}

pub fn tar(stream: impl Read, target: &mut Target) -> Result<()> {
    let ration = Cell::new(HEADER_BYTES);
    let mut tar = tar::Archive::new(Rationed { inner: BufReader::new(stream), ration: &ration });
    for entry in tar.entries().map_err(broken)? {
        let mut entry = entry.map_err(broken)?;
        let (name, header) = (entry.path_bytes().into_owned(), entry.header());
        let (mode, time) = (header.mode().unwrap_or_default(), header.mtime().unwrap_or_default());
        let leads_to = entry.link_name_bytes().unwrap_or_default().into_owned();
        match header.entry_type() {
            kind if kind.is_dir() || name.ends_with(b"/") => target.folder(&name)?,
            EntryType::Symlink => target.link(&name, &leads_to)?,
            EntryType::Link => target.second_name(&name, &leads_to)?,
            EntryType::Regular | EntryType::Continuous | EntryType::GNUSparse => {
                ration.set(u64::MAX);
                let size = entry.size();
                let mut content = entry.by_ref().take(size);
                target.file(&name, &mut content, mode, time_of(time))?;
                ensure!(content.limit() == 0, broken("it ends in the middle of a file"));
            }
            // A pipe, a device, or a comment such as `git archive` writes.
            _ => target.count_entry()?,
        }
        ration.set(HEADER_BYTES);
    }
    // gzip's checksum is at the very end.
    io::copy(&mut tar.into_inner().inner.take(HEADER_BYTES), &mut io::sink()).map_err(broken)?;
    Ok(())
}

/// Both crates hold headers in memory, however large. So they get only so many bytes to read.
struct Rationed<'a, R> {
    inner: R,
    ration: &'a Cell<u64>,
}

impl<R: Read> Read for Rationed<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ration.get() == 0 {
            return Err(io::Error::other("a header is too large"));
        }
        let length = self.inner.by_ref().take(self.ration.get()).read(buffer)?;
        self.ration.update(|ration| ration - length as u64);
        Ok(length)
    }
}

impl<R: Seek> Seek for Rationed<'_, R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.inner.seek(to)
    }

    fn stream_position(&mut self) -> io::Result<u64> {
        self.inner.stream_position()
    }
}

/// A time in the future, as from another time zone, would make `make` build for ever.
fn time_of(seconds: u64) -> SystemTime {
    let now = SystemTime::now();
    SystemTime::UNIX_EPOCH.checked_add(Duration::from_secs(seconds)).map_or(now, |it| it.min(now))
}

/// A zip's years run from 1980 to 2107, and it names no time zone.
fn seconds_since_1970(time: DateTime) -> u64 {
    const DAYS_BEFORE: [u64; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
    let (year, month) = (u64::from(time.year()), usize::from(time.month()).clamp(1, 12));
    let leap_days = (year - u64::from(month <= 2) - 1968) / 4;
    let days = 365 * (year - 1970) + leap_days + DAYS_BEFORE[month - 1] + u64::from(time.day()) - 1;
    let [hour, minute, second] = [time.hour(), time.minute(), time.second()].map(u64::from);
    ((days * 24 + hour) * 60 + minute) * 60 + second
}
