//! Picking a random bin or group that has some property, such as being overfull.

use rand::RngExt;

use crate::annealing::Rng;

/// Every index that has the property, and some that had it once. Those are dropped when they are picked, so that a
/// move need not look for them.
#[derive(Debug)]
pub struct Shortlist {
    listed: Vec<u32>,
    is_listed: Vec<bool>,
}

impl Shortlist {
    /// Starts with every index below `len`.
    pub fn full(len: usize) -> Self {
        Self { listed: (0..len as u32).collect(), is_listed: vec![true; len] }
    }

    /// Adds an index that may have gained the property.
    #[inline]
    pub fn add(&mut self, index: u32) {
        if !std::mem::replace(&mut self.is_listed[index as usize], true) {
            self.listed.push(index);
        }
    }

    /// Whether an index is listed.
    pub fn contains(&self, index: u32) -> bool {
        self.is_listed[index as usize]
    }

    /// A random index that has the property, if any has.
    #[inline]
    pub fn pick(&mut self, rng: &mut Rng, has_property: impl Fn(u32) -> bool) -> Option<u32> {
        while !self.listed.is_empty() {
            let at = rng.random_range(0..self.listed.len() as u32) as usize;
            if has_property(self.listed[at]) {
                return Some(self.listed[at]);
            }
            self.is_listed[self.listed.swap_remove(at) as usize] = false;
        }
        None
    }
}
