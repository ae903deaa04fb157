//! Items that stay whole, against the brute force that tries every bin for every item.

use std::num::NonZeroU64;

use rand::RngExt;
use splitpack_core::{Instance, RuledInstance, Rules, Size};
use splitpack_oracle::{StockBin, least_cost_of_whole_items, rng};
use splitpack_solver::{
    BinBudget, BinSpec, Granularity, Options, StopRule, least_capacity_with_rules, solve_with_rules,
};

pub(crate) fn kept_whole(sizes: impl IntoIterator<Item = u64>, capacity: u64, k: usize) -> RuledInstance {
    let mut rules = Rules::default();
    rules.max_pieces = Some(NonZeroU64::MIN);
    let instance = Instance::new(sizes.into_iter().map(Size::from), BinSpec::new(capacity, k).unwrap());
    RuledInstance::new(instance.unwrap(), rules).unwrap()
}

fn fewest_bins(sizes: &[u64], room: u64, slots: usize) -> Option<u64> {
    least_cost_of_whole_items(sizes, &vec![StockBin { room, slots, cost: 1 }; sizes.len()], |_, _| true)
}

#[test]
fn the_fewest_bins_and_the_least_capacity_are_the_oracles() {
    let (options, stop) = (Options::default(), StopRule::never());
    for seed in 0..200 {
        let mut rng = rng(seed);
        let sizes: Vec<u64> = (0..8).map(|_| rng.random_range(8..=60)).collect();
        let k = [3, 4, 8][seed as usize % 3];
        let instance = kept_whole(sizes.clone(), 100, k);

        let solution = solve_with_rules(&instance, &options, &stop, |_| {}).unwrap();
        instance.check_packing(&solution.packing).unwrap();
        assert!(solution.is_optimal());
        assert_eq!(solution.packing.num_bins().to_u64(), fewest_bins(&sizes, 100, k), "seed {seed}");

        let budget = BinBudget::new(3.try_into().unwrap(), Granularity::Whole);
        let least = least_capacity_with_rules(&instance, budget, &options, &stop, |_| {}).unwrap();
        assert!(least.is_optimal());
        let capacity = least.capacity_bound.capacity.as_rational().numer().to_u64().unwrap();
        let fits = |room| fewest_bins(&sizes, room, k).is_some_and(|bins| bins <= 3);
        assert!(fits(capacity) && !fits(capacity - 1), "seed {seed}");
    }
}

/// Each bar of 100 was cut into 45, 35 and 20, or into 60, 23 and 17. So nothing need be wasted.
#[test]
#[cfg(feature = "highs")]
fn more_copies_than_the_search_over_parts_takes_are_packed_without_waste() {
    let num_bars = 900_000;
    let sizes = [45, 35, 20, 60, 23, 17].into_iter().flat_map(|size| std::iter::repeat_n(size, num_bars));
    let instance = kept_whole(sizes, 100, BinSpec::UNLIMITED);
    let solution = solve_with_rules(&instance, &Options::default(), &StopRule::never(), |_| {}).unwrap();
    instance.check_packing(&solution.packing).unwrap();
    assert_eq!(*solution.packing.num_bins(), 2 * num_bars);
}
