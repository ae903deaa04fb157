//! What an exhaustive search remembers of the states that it has been in.

use std::borrow::Borrow;
use std::hash::Hash;

use rustc_hash::FxHashMap;

const MAX_BYTES: usize = 64 << 20;
/// About what an entry takes beside the contents of its key.
const OVERHEAD_BYTES: usize = 56;

/// A table of bounded size. When it is full it starts again, which costs a search only time.
#[derive(Clone, Debug)]
pub struct Memo<K, V = ()> {
    table: FxHashMap<K, V>,
    max_entries: usize,
}

impl<K: Hash + Eq, V> Memo<K, V> {
    /// For keys of about this many bytes.
    pub fn new(key_bytes: usize) -> Self {
        Self { table: FxHashMap::default(), max_entries: MAX_BYTES / (key_bytes + OVERHEAD_BYTES) }
    }

    /// What is remembered of a state.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.table.get(key)
    }

    /// Remembers a state, and returns whether it is new.
    pub fn insert(&mut self, key: K, value: V) -> bool {
        if self.table.len() >= self.max_entries {
            self.table.clear();
        }
        self.table.insert(key, value).is_none()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_table_starts_again() {
        let mut memo = Memo::new(MAX_BYTES / 3 - OVERHEAD_BYTES);
        assert_eq!([1, 2, 1, 3, 4].map(|key| memo.insert(key, ())), [true, true, false, true, true]);
        assert_eq!((memo.get(&3), memo.get(&4)), (None, Some(&())));
    }
}
