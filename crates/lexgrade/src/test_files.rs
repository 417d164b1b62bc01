//! One test as `generate` and `--save` write it, and as `conform` reads it.

use anyhow::Result;
use bstr::ByteSlice;

use crate::edition::Edition;
use crate::scratch::Scratch;
use crate::syllabus::material::Material;

/// The input, its listing, our program's options if it needs any, and the files that it names.
/// The listing is that of the input named bare, from its own folder.
pub fn test_files(
    material: &Material,
    edition: &Edition,
    stem: &str,
    input: &[u8],
) -> Result<Vec<(String, Vec<u8>)>> {
    let name = format!("{stem}.{}", edition.extension(material));
    let mut files = vec![(name.clone(), input.to_vec())];
    if material.stock.names_companion(input) {
        files.extend(
            material.stock.companions.iter().map(|&(name, text)| (name.into(), text.into())),
        );
    }

    let scratch = Scratch::new(material, &name, input)?;
    let listing = material.listing_of(&scratch.path).replace(scratch.prefix(), "");
    let listing = edition.to_theirs(material, input, &listing).into();
    files.push((format!("{stem}.{}", edition.listing_extension(material)), listing));
    if !material.flags.is_empty() {
        files.push((format!("{stem}.args"), (material.flags.join(" ") + "\n").into_bytes()));
    }
    Ok(files)
}
