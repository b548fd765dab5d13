//! The entries of a directory that a pattern picks.

use alloc::vec::Vec;

use mmbc_core::{Error, Result, buffer::collected, hal::files::EntryKind};

use crate::location::{Location, is_separator};

pub(crate) fn has_wildcard(name: &[u8]) -> bool {
    name.iter().any(|byte| matches!(byte, b'*' | b'?'))
}

/// `*` stands for any run of characters and `?` for any one. Letter case is ignored.
fn matches(pattern: &[u8], name: &[u8]) -> bool {
    let (mut in_pattern, mut in_name, mut last_star) = (0, 0, None);
    while let Some(byte) = name.get(in_name) {
        match (pattern.get(in_pattern), last_star) {
            (Some(b'*'), _) => {
                in_pattern += 1;
                last_star = Some((in_pattern, in_name));
            }
            (Some(wanted), _) if *wanted == b'?' || wanted.eq_ignore_ascii_case(byte) => {
                (in_pattern, in_name) = (in_pattern + 1, in_name + 1);
            }
            (_, Some((after_star, taken))) => {
                (in_pattern, in_name) = (after_star, taken + 1);
                last_star = Some((in_pattern, in_name));
            }
            (_, None) => return false,
        }
    }
    pattern[in_pattern..].iter().all(|&byte| byte == b'*')
}

/// The names in a directory, in alphabetical order.
pub struct Listing {
    pub directory: Location,
    pub names: Vec<Vec<u8>>,
}

impl Listing {
    /// Only the last name of the path is a pattern. Without one, the whole directory is meant.
    pub fn of(path: &[u8]) -> Result<Listing> {
        let ends_folder = |byte: &u8| is_separator(byte) || *byte == b':';
        let (folder, pattern) = path.split_at(path.iter().rposition(ends_folder).map_or(0, |at| at + 1));
        let directory = if folder.is_empty() { Location::current() } else { Location::of(folder) }?;
        Listing::within(directory, if pattern.is_empty() { b"*" } else { pattern })
    }

    pub fn within(directory: Location, pattern: &[u8]) -> Result<Listing> {
        directory.expect_directory()?;
        let (mut names, mut fits) = (Vec::new(), true);
        directory.drive.list(directory.path(), &mut |name| {
            if matches(pattern, name) {
                match (names.try_reserve(1), collected(name.iter().copied())) {
                    (Ok(()), Ok(name)) => names.push(name),
                    _ => fits = false,
                }
            }
        })?;
        names.sort_unstable_by(|left, right| folded(left).cmp(folded(right)).then(left.cmp(right)));
        if fits { Ok(Listing { directory, names }) } else { Err(Error::NO_MEMORY) }
    }

    pub fn keep(&mut self, directories: bool) {
        let directory = &self.directory;
        self.names.retain(|name| (directory.child(name).kind() == Some(EntryKind::Directory)) == directories);
    }
}

pub(crate) fn folded(name: &[u8]) -> impl Iterator<Item = u8> {
    name.iter().map(u8::to_ascii_lowercase)
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn a_star_gives_back_what_the_rest_needs() {
        assert!(matches(b"*.t?t", b"a.txt.TXT"));
        assert!(matches(b"a**b*", b"ab"));
        assert!(!matches(b"*.*", b"readme"));
        assert!(!matches(b"a?", b"a"));
        assert!(!matches(&b"*a".repeat(100), &[&b"a".repeat(200)[..], b"b"].concat()));
    }
}
