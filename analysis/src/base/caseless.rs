//! Names as the keys of tables in which letter case does not count.

use std::hash::{Hash, Hasher};

/// Equal for two names that differ only in the case of their ASCII letters.
///
/// Every name in a program is looked up, some in several tables. So a short one is two numbers, which take no loop to
/// make, to hash or to compare.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Caseless {
    Short(u64, u64),
    Long(Box<str>),
}

impl Caseless {
    #[inline(always)]
    pub(crate) fn of(name: &str) -> Self {
        let (bytes, length) = (name.as_bytes(), name.len() as u64);
        // The first and the last bytes overlap, and together they are all of the name.
        match (bytes.first_chunk().zip(bytes.last_chunk()), bytes.first_chunk().zip(bytes.last_chunk()), bytes) {
            _ if length > 15 => Self::long(name),
            (Some((&first, &last)), ..) => {
                let rest = capitals(u64::from_le_bytes(last)) >> 8 | length << 56;
                Self::Short(capitals(u64::from_le_bytes(first)), rest)
            }
            (_, Some((&first, &last)), _) => {
                let [first, last] = [first, last].map(|half| u64::from(u32::from_le_bytes(half)));
                Self::Short(capitals(first | last << 32), length)
            }
            (.., []) => Self::Short(0, 0),
            (.., &[first, ..]) => {
                let all = [first, bytes[bytes.len() / 2], bytes[bytes.len() - 1], 0];
                Self::Short(capitals(u32::from_le_bytes(all).into()), length)
            }
        }
    }

    #[cold]
    fn long(name: &str) -> Self {
        Self::Long(name.to_ascii_uppercase().into())
    }
}

impl Hash for Caseless {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Short(first, rest) => [first, rest].into_iter().for_each(|&half| state.write_u64(half)),
            Self::Long(name) => name.hash(state),
        }
    }
}

/// `to_ascii_uppercase` for eight bytes at once.
#[inline]
fn capitals(bytes: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xFF;
    // A sum reaches the top bit of its byte if the lower seven bits are at least that letter.
    let at_least = |letter: u8| (bytes & (0x7F * EACH)) + u64::from(0x80 - letter) * EACH;
    let is_small = at_least(b'a') & !at_least(b'z' + 1) & !bytes & (0x80 * EACH);
    bytes ^ is_small >> 2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_case_of_ascii_letters_is_ignored() {
        let mut names = Vec::new();
        for length in 0..20 {
            names.push("a".repeat(length));
            for place in 0..length {
                for other in ["A", "b", "z", "Z", "@", "`", "[", "{", "_", "\u{7F}", "é", "É"] {
                    names.push(format!("{}{other}{}", "a".repeat(place), "a".repeat(length - place - 1)));
                }
            }
        }
        let keys: Vec<_> = names.iter().map(|name| (name.to_ascii_uppercase(), Caseless::of(name))).collect();
        let count = |keys: std::collections::HashSet<_>| keys.len();
        let capitals = count(keys.iter().map(|(capitals, _)| (Some(capitals), None)).collect());
        assert_eq!(count(keys.iter().map(|(_, key)| (None, Some(key))).collect()), capitals);
        assert_eq!(count(keys.iter().map(|(capitals, key)| (Some(capitals), Some(key))).collect()), capitals);
    }
}
