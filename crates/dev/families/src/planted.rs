//! Instances whose optimum is known, because their groups fill their bins exactly.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::Instance;

use crate::whole_instance;

/// An instance that needs exactly `bins` bins.
#[derive(Clone, Debug)]
pub struct Planted {
    /// The items, shuffled.
    pub instance: Instance,
    /// The optimum.
    pub bins: usize,
}

/// Cuts `bins` full bins into groups of 1 to `max_group_bins` bins, each of which uses every slot. `k` is 2 or more,
/// and at most `capacity`.
pub fn planted(bins: usize, max_group_bins: usize, capacity: u64, k: usize, seed: u64) -> Planted {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut sizes = Vec::new();
    let mut bins_left = bins;
    while bins_left > 0 {
        let own = rng.random_range(1..=max_group_bins).min(bins_left);
        let room = own as u64 * capacity;
        let mut cuts = std::collections::BTreeSet::from([0, room]);
        while cuts.len() < (k - 1) * own + 2 {
            cuts.insert(rng.random_range(1..room));
        }
        sizes.extend(cuts.iter().zip(cuts.iter().skip(1)).map(|(from, to)| to - from));
        bins_left -= own;
    }
    sizes.shuffle(&mut rng);
    Planted { instance: whole_instance(&sizes, capacity, k), bins }
}
