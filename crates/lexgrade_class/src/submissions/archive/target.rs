//! The folder that an archive is unpacked into. It applies the limits, and lets nothing out.
//!
//! Links are made last, so that no entry can be written through one.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Error, Result, anyhow, bail, ensure};
use bstr::ByteSlice;
use lexcore::toolkit::harmless;
use lexgrade_run::file_kind::is_mac_metadata;
use lexgrade_run::{process, visible};

use crate::submissions::copy::make_link;

/// A Java package under `src/main/java`, in a site's download, is about 12 folders deep.
const DEEPEST: usize = 40;
/// No system takes a longer one.
pub const LONGEST_PATH: usize = 4096;

/// How much may be unpacked, by any number of archives together.
pub struct Allowance {
    mebibytes: u64,
    entries: u64,
    bytes_used: u64,
    entries_used: u64,
}

impl Allowance {
    /// Enough for a project with its `.git`, its libraries and all that it has built.
    pub const STUDENT: Self = Self::of(256, 20_000);
    pub const CLASS: Self = Self::of(8192, 500_000);

    pub const fn of(mebibytes: u64, entries: u64) -> Self {
        Self { mebibytes, entries, bytes_used: 0, entries_used: 0 }
    }
}

pub struct Target<'a> {
    root: &'a Path,
    allowance: &'a mut Allowance,
    /// Each link's place below the root, and where it leads.
    links: Vec<(PathBuf, PathBuf)>,
}

impl<'a> Target<'a> {
    pub fn new(root: &'a Path, allowance: &'a mut Allowance) -> Self {
        Self { root, allowance, links: Vec::new() }
    }

    pub fn most_entries(&self) -> u64 {
        self.allowance.entries
    }

    pub fn too_many_entries(&self) -> String {
        format!("it holds more than the limit of {} files and folders", self.allowance.entries)
    }

    pub fn count_entry(&mut self) -> Result<()> {
        process::ensure_not_interrupted()?;
        self.allowance.entries_used += 1;
        ensure!(self.allowance.entries_used <= self.allowance.entries, self.too_many_entries());
        Ok(())
    }

    pub fn folder(&mut self, name: &[u8]) -> Result<()> {
        let Some(place) = self.make_way_for(name)? else { return Ok(()) };
        Ok(fs::create_dir_all(self.root.join(place))?)
    }

    /// The size that a header gives may be false, so the bytes are counted as they come.
    pub fn file(
        &mut self,
        name: &[u8],
        content: &mut dyn Read,
        mode: u32,
        time: SystemTime,
    ) -> Result<()> {
        let place = self.make_way_for(name)?;
        let mut file = place.map(|place| File::create(self.root.join(place))).transpose()?;
        let mut buffer = [0; 32 << 10];
        while let length @ 1.. = content.read(&mut buffer).map_err(broken)? {
            process::ensure_not_interrupted()?;
            let Allowance { mebibytes, bytes_used, .. } = self.allowance;
            *bytes_used += length as u64;
            ensure!(
                *bytes_used <= *mebibytes << 20,
                "it holds more than the limit of {mebibytes} MiB"
            );
            file.as_mut().map_or(Ok(()), |file| file.write_all(&buffer[..length]))?;
        }
        let Some(file) = file else { return Ok(()) };
        #[cfg(unix)]
        file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(mode & 0o755 | 0o644))?;
        #[cfg(not(unix))]
        let _ = mode;
        Ok(file.set_modified(time)?)
    }

    /// A hard link, which becomes a copy of the earlier entry `first`.
    pub fn second_name(&mut self, name: &[u8], first: &[u8]) -> Result<()> {
        let first = place_of(first)?;
        // `tar` writes a link to itself for a file that it is given twice.
        if first == place_of(name)? || first.iter().any(|part| is_mac_metadata(part.as_ref())) {
            return self.count_entry();
        }
        let mut first = File::open(self.root.join(first)).map_err(broken)?;
        let time = first.metadata()?.modified()?;
        self.file(name, &mut first, 0o755, time)
    }

    pub fn link(&mut self, name: &[u8], leads_to: &[u8]) -> Result<()> {
        if let Some(place) = self.make_way_for(name)? {
            let leads_to = &leads_to[..leads_to.len().min(LONGEST_PATH)];
            self.links.push((place, leads_to.to_path_lossy().into()));
        }
        Ok(())
    }

    /// Makes the links, and gives a line for each that it left out.
    pub fn finish(self) -> Result<Vec<String>> {
        let mut left_out = Vec::new();
        for (place, leads_to) in &self.links {
            let made = match stays_inside(place, leads_to) {
                true => make_link(leads_to, &self.root.join(place)),
                false => Err(io::Error::other("it is a link that leads out of the archive")),
            };
            if let Err(why) = made {
                left_out.push(format!("{} was left out: {why}", visible::path(place)));
            }
        }
        Ok(left_out)
    }

    /// Counts an entry, and makes the folders above it. `None` if it is not worth keeping.
    fn make_way_for(&mut self, name: &[u8]) -> Result<Option<PathBuf>> {
        self.count_entry()?;
        let place = place_of(name)?;
        let Some(parent) = place.parent() else { return Ok(None) };
        if place.iter().any(|part| is_mac_metadata(part.as_ref())) {
            return Ok(None);
        }
        // An archive need not list its folders, but they count all the same.
        let root = self.root;
        for _ in parent.ancestors().take_while(|folder| !root.join(folder).exists()) {
            self.count_entry()?;
        }
        fs::create_dir_all(root.join(parent))
            .with_context(|| format!("cannot make the folder {}", visible::path(parent)))?;
        Ok(Some(place))
    }
}

pub fn broken(error: impl Display) -> Error {
    const LONGEST: usize = 100;
    let error = error.to_string();
    anyhow!("it is broken ({})", harmless(&error.as_bytes()[..error.len().min(LONGEST)]))
}

/// The path of an entry below the root.
fn place_of(name: &[u8]) -> Result<PathBuf> {
    // Dropbox lists the root itself.
    let name = if name == b"/" { b"." } else { name };
    ensure!(name.len() <= LONGEST_PATH, "it has a name of more than {LONGEST_PATH} bytes");
    let mut place = PathBuf::new();
    for part in name.to_path_lossy().components() {
        match part {
            Component::Normal(part) => place.push(part),
            Component::CurDir => {}
            _ => bail!("its entry {} would land outside the folder", harmless(name)),
        }
    }
    ensure!(place.iter().count() <= DEEPEST, "it is deeper than the limit of {DEEPEST} folders");
    Ok(place)
}

/// A link may climb as far as the root, and must then only go down. `a/..` is refused too, since
/// `a` may be a link to the root.
fn stays_inside(place: &Path, leads_to: &Path) -> bool {
    let parts: Vec<_> = leads_to.components().filter(|part| *part != Component::CurDir).collect();
    let climbs = parts.iter().take_while(|part| **part == Component::ParentDir).count();
    climbs < place.iter().count()
        && parts[climbs..].iter().all(|part| matches!(part, Component::Normal(_)))
}
