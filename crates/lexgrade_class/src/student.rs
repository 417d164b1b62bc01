//! Who a student is, and whether two descriptions are of the same student.

use std::ffi::OsStr;
use std::fmt::{self, Display, Formatter};

use lexcore::toolkit::harmless;
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

/// Where a download or a gradebook comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Site {
    Canvas,
    Moodle,
    D2l,
    Blackboard,
    Gradescope,
    /// A folder or an archive for each student, named after them
    Folders,
}

/// Every text in it is safe to print.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Student {
    /// Ties a student's records together. It stays the same when their name changes.
    pub key: String,
    pub name: String,
    /// `None` if we have an id, but do not know which site gave it.
    pub site: Option<Site>,
    /// What the site's downloads call them.
    pub id: Option<String>,
    /// What other systems may call them: a student number, a login or an email address.
    pub other_ids: Vec<String>,
    /// Their `submission` in `scores.csv`. It is empty if they have handed in nothing.
    pub label: String,
}

/// What two descriptions of a student share, from the weakest evidence to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    Name,
    OtherId,
    Id,
}

impl Student {
    pub fn new(site: Site, name: &str, id: Option<&str>) -> Self {
        let (name, id) = (harmless(name.as_bytes()), id.map(|id| harmless(id.as_bytes())));
        let key = match &id {
            Some(id) => format!("{site}, id {id}"),
            None => format!("{site}, name {name}"),
        };
        Self { key, label: name.clone(), name, site: Some(site), id, other_ids: Vec::new() }
    }

    /// One who is known only by the name of a folder or an archive.
    pub fn of_folder(name: &OsStr) -> Self {
        let mut student = Self::new(Site::Folders, &name.to_string_lossy(), None);
        // Two names that are not UTF-8 may print alike.
        if name.to_str().is_none() {
            student.key = name.as_encoded_bytes().escape_ascii().to_string();
        }
        student
    }

    pub fn with_other_ids<'a>(mut self, ids: impl IntoIterator<Item = &'a str>) -> Self {
        let ids = ids.into_iter().map(str::trim).filter(|id| !id.is_empty());
        self.other_ids.extend(ids.map(|id| harmless(id.as_bytes())));
        if let (None, Some(other)) = (&self.id, self.other_ids.first()) {
            self.key += &format!(", {other}");
        }
        self
    }

    /// The id to print beside their name.
    pub fn any_id(&self) -> &str {
        self.id.as_ref().or(self.other_ids.first()).map_or("", String::as_str)
    }

    /// The positions of the `others` who are most like this student, and how alike they are.
    /// Two positions mean that we cannot tell.
    pub fn find_among<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Self>,
    ) -> (Vec<usize>, Option<Likeness>) {
        let likenesses: Vec<_> = others.into_iter().map(|other| self.likeness(other)).collect();
        let best = likenesses.iter().copied().max().flatten();
        let is_best = |&at: &usize| best.is_some() && likenesses[at] == best;
        ((0..likenesses.len()).filter(is_best).collect(), best)
    }

    /// Where both have an id of the same kind, it decides. Names count only where nothing else can.
    fn likeness(&self, other: &Self) -> Option<Likeness> {
        let is_same_site = self.site.is_some() && self.site == other.site;
        let may_be_same_site = is_same_site || self.site.is_none() || other.site.is_none();
        let have_ids = may_be_same_site && self.id.is_some() && other.id.is_some();
        if self.key == other.key || have_ids && self.id == other.id {
            return Some(Likeness::Id);
        } else if is_same_site && (have_ids || self.site == Some(Site::Folders)) {
            return None;
        } else if self.is_called_by_an_id_of(other) || other.is_called_by_an_id_of(self) {
            return Some(Likeness::OtherId);
        }
        let have_other_ids =
            is_same_site && !self.other_ids.is_empty() && !other.other_ids.is_empty();
        let (ours, theirs) = (self.spellings(), other.spellings());
        let share_a_name = ours.iter().any(|spelling| theirs.contains(spelling));
        (share_a_name && !have_ids && !have_other_ids).then_some(Likeness::Name)
    }

    /// A folder may be named by any id of its student.
    fn is_called_by_an_id_of(&self, other: &Self) -> bool {
        let is_theirs = |id: &String| other.other_ids.iter().any(|theirs| is_same_id(id, theirs));
        let is_folder = self.site == Some(Site::Folders);
        self.other_ids.iter().any(is_theirs)
            || is_folder && (is_theirs(&self.name) || other.id.as_ref() == Some(&self.name))
    }

    /// `Ann Lee` and `Lee, Ann` are both spelled `annlee` and `leeann`.
    fn spellings(&self) -> Vec<String> {
        let words = |name: &str| -> Vec<String> {
            // A Mac stores the `ë` in a folder's name as an `e` and an accent.
            let name: String = name.nfc().collect();
            let words = name.split(|letter: char| !letter.is_alphanumeric());
            words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
        };
        let name = words(&self.name);
        let from_each_word = (0..name.len()).map(|at| name[at..].concat() + &name[..at].concat());
        from_each_word.chain([words(&self.label).concat()]).filter(|it| !it.is_empty()).collect()
    }
}

/// A spreadsheet drops leading zeros, and a login is the same in either case.
pub fn is_same_id(a: &str, b: &str) -> bool {
    a.trim_start_matches('0').eq_ignore_ascii_case(b.trim_start_matches('0'))
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Display for Student {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.any_id() {
            id if id.is_empty() || id == self.name => f.write_str(&self.name),
            id => write!(f, "{} (id {id})", self.name),
        }
    }
}

/// These names are part of each stored key.
impl Display for Site {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Canvas => "Canvas",
            Self::Moodle => "Moodle",
            Self::D2l => "D2L",
            Self::Blackboard => "Blackboard",
            Self::Gradescope => "Gradescope",
            Self::Folders => "Folders",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Likeness::*;
    use super::Site::*;
    use super::*;

    #[test]
    fn an_id_decides_and_a_name_is_the_last_resort() {
        let canvas = |name, id| Student::new(Canvas, name, Some(id));
        let folder = |name: &str| Student::of_folder(name.as_ref());
        let d2l = |number| Student::new(D2l, "Ann Lee", Some("1-2")).with_other_ids([number]);
        let d2l_row = Student::new(D2l, "Lee, Ann", None).with_other_ids(["0077"]);
        for (a, b, expected) in [
            (canvas("leeann", "41"), canvas("rayann", "41"), Some(Id)),
            (canvas("leeann", "41"), canvas("leeann", "52"), None),
            (canvas("leeann", "41"), Student::new(Moodle, "Bo Ray", Some("41")), None),
            (canvas("leeann", "41"), folder("41"), Some(OtherId)),
            (canvas("Lee, Ann", "41"), folder("ann_lee"), Some(Name)),
            (canvas("Ray, Zoë", "41"), folder("Zoe\u{308} Ray"), Some(Name)),
            (folder("ann"), folder("ann"), Some(Id)),
            (folder("s1_1"), folder("s11"), None),
            (d2l("77"), d2l_row.clone(), Some(OtherId)),
            (d2l("78"), d2l_row.clone(), None),
            (d2l(""), d2l_row, Some(Name)),
        ] {
            assert_eq!([a.likeness(&b), b.likeness(&a)], [expected; 2], "{a} and {b}");
        }
    }
}
