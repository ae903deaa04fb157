//! The states that a search has been in.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use splitpack_engine::Memo;

/// The items taken so far, as bit fields, and the number of groups they form.
#[derive(Clone, Debug)]
pub(crate) struct Seen {
    fields: Vec<Field>,
    key: Vec<u64>,
    memo: Memo<Box<[u64]>>,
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
        let key = vec![0; next.word + 1];
        Self { fields, memo: Memo::new(size_of_val(&key[..])), key }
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
        self.memo.get(self.key.as_slice()).is_none() && self.memo.insert(self.key.as_slice().into(), ())
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        FxBuildHasher.hash_one(&self.key)
    }
}
