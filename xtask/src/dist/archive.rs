//! Files in memory, packed as a .tar.gz or a .zip.

use std::io::{Cursor, Write};

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub struct Entry {
    pub path: String,
    pub mode: u32,
    pub bytes: Vec<u8>,
}

pub fn tar_gz(entries: &[Entry]) -> Result<Vec<u8>> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::default()));
    let now = std::time::UNIX_EPOCH.elapsed()?.as_secs();
    for Entry { path, mode, bytes } in entries {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        header.set_mode(*mode);
        header.set_mtime(now);
        header.set_uid(0);
        header.set_gid(0);
        archive.append_data(&mut header, path, &bytes[..])?;
    }
    Ok(archive.into_inner()?.finish()?)
}

pub fn zip(entries: &[Entry]) -> Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for Entry { path, mode, bytes } in entries {
        archive.start_file(path, SimpleFileOptions::default().unix_permissions(*mode))?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

#[cfg(test)]
mod tests {
    use std::io::read_to_string;

    use super::*;

    const PATH: &str = "name/bin/spike1";

    fn entries() -> [Entry; 1] {
        [Entry { path: PATH.into(), mode: 0o755, bytes: b"a program".into() }]
    }

    #[test]
    fn a_tar_gives_back_a_program_that_can_be_run() {
        let bytes = tar_gz(&entries()).unwrap();
        let mut archive = tar::Archive::new(flate2::read::GzDecoder::new(&bytes[..]));
        let file = archive.entries().unwrap().next().unwrap().unwrap();
        assert_eq!((&*file.path_bytes(), file.header().mode().unwrap()), (PATH.as_bytes(), 0o755));
        assert_eq!(read_to_string(file).unwrap(), "a program");
    }

    #[test]
    fn a_zip_gives_back_a_program() {
        let mut archive = zip::ZipArchive::new(Cursor::new(zip(&entries()).unwrap())).unwrap();
        assert_eq!(read_to_string(archive.by_name(PATH).unwrap()).unwrap(), "a program");
    }
}
