//! The states that a search has been in.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

/// When the table is this large it starts again, which costs only time.
const MAX_BYTES: usize = 64 << 20;

/// The items taken so far, as bit fields, and the number of groups they form.
#[derive(Clone, Debug)]
pub(crate) struct Seen {
    fields: Vec<Field>,
    key: Vec<u64>,
    table: FxHashSet<Box<[u64]>>,
}

#[derive(Clone, Copy, Debug)]
struct Field {
    word: usize,
    shift: u32,
}

impl Seen {
    pub(crate) fn new(counts: &[u32]) -> Self {
        // Word 0 is the depth.
        let mut next = Field { word: 1, shift: 0 };
        let place = |count: &u32| {
            let bits = u32::BITS - count.leading_zeros();
            let field = if next.shift + bits > u64::BITS { Field { word: next.word + 1, shift: 0 } } else { next };
            next = Field { shift: field.shift + bits, ..field };
            field
        };
        let fields = counts.iter().map(place).collect();
        Self { fields, key: vec![0; next.word + 1], table: FxHashSet::default() }
    }

    pub(crate) fn take(&mut self, class: usize) {
        self.key[self.fields[class].word] += 1 << self.fields[class].shift;
    }

    pub(crate) fn put_back(&mut self, class: usize) {
        self.key[self.fields[class].word] -= 1 << self.fields[class].shift;
    }

    /// Records the state, and says whether it is new.
    pub(crate) fn enter(&mut self, depth: usize) -> bool {
        self.key[0] = depth as u64;
        if self.table.len() * (self.key.len() * 8 + 48) > MAX_BYTES {
            self.table.clear();
        }
        !self.table.contains(self.key.as_slice()) && self.table.insert(self.key.as_slice().into())
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        FxBuildHasher.hash_one(&self.key)
    }
}
