//! A set of ranks, such as those not yet in a group.

/// A set of ranks that finds the next member in a few steps: a bit for each rank, a bit for each word of those that
/// is not empty, and so on.
#[derive(Clone, Debug)]
pub struct RankSet {
    levels: Vec<Vec<u64>>,
    len: usize,
}

impl RankSet {
    /// All ranks below `len`.
    pub fn full(len: usize) -> Self {
        let mut levels = Vec::new();
        let mut bits = len;
        loop {
            let mut words = vec![u64::MAX; bits / 64];
            words.push((1 << (bits % 64)) - 1);
            levels.push(words);
            if bits < 64 {
                return Self { levels, len };
            }
            bits = bits.div_ceil(64);
        }
    }

    /// The number of ranks left.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether none are left.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Takes out a rank that is in the set.
    #[inline]
    pub fn remove(&mut self, rank: u32) {
        self.len -= 1;
        let mut at = rank as usize;
        for words in &mut self.levels {
            words[at / 64] &= !(1 << (at % 64));
            at /= 64;
            if words[at] != 0 {
                break;
            }
        }
    }

    /// Puts back a rank that was taken out.
    #[inline]
    pub fn insert(&mut self, rank: u32) {
        self.len += 1;
        let mut at = rank as usize;
        for words in &mut self.levels {
            words[at / 64] |= 1 << (at % 64);
            at /= 64;
        }
    }

    /// The first rank in the set from `rank` on: the largest item that is no larger.
    #[inline]
    pub fn first_from(&self, rank: usize) -> Option<u32> {
        let mut at = rank;
        for (level, words) in self.levels.iter().enumerate() {
            let later = words.get(at / 64)? >> (at % 64);
            if later != 0 {
                let found = at + later.trailing_zeros() as usize;
                let descend = |at: usize, words: &Vec<u64>| at * 64 + words[at].trailing_zeros() as usize;
                return Some(self.levels[..level].iter().rev().fold(found, descend) as u32);
            }
            at = at / 64 + 1;
        }
        None
    }

    /// The last rank in the set: the smallest item.
    pub fn last(&self) -> Option<u32> {
        self.levels.iter().rev().try_fold(0, |at, words| Some(at * 64 + words[at as usize].checked_ilog2()?))
    }

    /// The ranks in the set, in order.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(self.first_from(0), |&rank| self.first_from(rank as usize + 1))
    }
}
