//! Names that must not clash: files in a folder, and identifiers in a module.

use rustc_hash::FxHashMap;

#[derive(Clone, Default)]
pub(crate) struct UniqueNames {
    /// Each one in use, with the last number tried after it.
    taken: FxHashMap<String, u32>,
    ignores_case: bool,
}

impl UniqueNames {
    /// Names that differ by more than case, for the sake of file systems that ignore it.
    pub fn of_files() -> UniqueNames {
        UniqueNames { ignores_case: true, ..UniqueNames::default() }
    }

    /// `wanted` if it is free, and else that with `separator` and a number from 2.
    pub fn take(&mut self, wanted: &str, separator: char) -> String {
        let key =
            |name: &str| if self.ignores_case { name.to_lowercase() } else { name.to_owned() };
        let mut name = wanted.to_owned();
        while self.taken.contains_key(&key(&name)) {
            let number = self.taken.entry(key(wanted)).or_default();
            *number += 1;
            name = format!("{wanted}{separator}{number}");
        }
        self.taken.insert(key(&name), 1);
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_numbered_name_clashes_with_no_given_one() {
        let taken = |mut names: UniqueNames| {
            ["a", "a-2", "A", "a", "a-3"].map(|name| names.take(name, '-'))
        };
        assert_eq!(taken(UniqueNames::default()), ["a", "a-2", "A", "a-3", "a-3-2"]);
        assert_eq!(taken(UniqueNames::of_files()), ["a", "a-2", "A-3", "a-4", "a-3-2"]);
    }
}
