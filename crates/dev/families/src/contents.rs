//! Instances with labels, resources or values.

use std::num::NonZeroU64;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::rules::Resource;
use splitpack_core::{BinSpec, ItemRules, Question, RuledInstance, Rules, Size};

use crate::whole_instance;

/// What a bin has of room and of each resource.
const CAPACITY: u64 = 1000;

/// What an instance says of the contents of a bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ContentsFamily {
    /// Whole services, each with three replicas that must be apart.
    Replicas,
    /// Whole items that use four resources beside room.
    Vectors,
    /// Replicas that use three resources.
    Cluster,
    /// Tables that may be cut, in bins with two ports. Those of one stage must be apart.
    Stages,
    /// Whole items whose values follow their sizes, with bins for about half of them.
    Knapsacks,
    /// The same for items that may be cut, in bins with two ports.
    TooFewBanks,
}

impl ContentsFamily {
    /// Every family.
    pub const ALL: [Self; 6] =
        [Self::Replicas, Self::Vectors, Self::Cluster, Self::Stages, Self::Knapsacks, Self::TooFewBanks];

    /// An instance of `n` items, and what is asked of it.
    pub fn case(self, n: usize, seed: u64) -> (RuledInstance, Question) {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let (may_be_cut, num_resources, num_apart) = match self {
            Self::Replicas => (false, 0, 3),
            Self::Vectors => (false, 4, 1),
            Self::Cluster => (false, 3, 3),
            Self::Stages => (true, 0, n.div_ceil(6)),
            Self::Knapsacks => (false, 0, 1),
            Self::TooFewBanks => (true, 0, 1),
        };
        let leaves_out = matches!(self, Self::Knapsacks | Self::TooFewBanks);
        let mut amount =
            || rng.random_range(CAPACITY / 50..=if may_be_cut { CAPACITY * 3 / 2 } else { CAPACITY * 2 / 5 });
        let sizes: Vec<u64> = (0..n).map(|_| amount()).collect();
        let own_rules = |(item, size): (usize, &u64)| {
            let mut rules = ItemRules::default();
            rules.apart = (num_apart > 1).then(|| [(item / num_apart).to_string()].into());
            rules.uses = (num_resources > 0).then(|| (0..num_resources).map(|_| Size::from(amount())).collect());
            rules.value = leaves_out.then(|| (size + amount() / 4).into());
            rules
        };
        let item_rules = sizes.iter().enumerate().map(own_rules).collect();
        let mut rules = Rules::default();
        rules.max_pieces = (!may_be_cut).then_some(NonZeroU64::MIN);
        rules
            .resources
            .extend((0..num_resources).map(|name| Resource { name: name.to_string(), limit: CAPACITY.into() }));
        let items = whole_instance(&sizes, CAPACITY, if may_be_cut { 2 } else { BinSpec::UNLIMITED });
        let instance = RuledInstance::new(items, rules).and_then(|ruled| ruled.with_item_rules(item_rules));
        let bins = Some(sizes.iter().sum::<u64>().div_ceil(2 * CAPACITY));
        let question = if leaves_out { Question::LeastLeftOut { bins } } else { Question::FewestBins };
        (instance.expect("generated instances are valid"), question)
    }
}
