//! Levelling by itself, against a list of all assignments and against loads that are known.

use std::num::NonZeroU64;

use rand::RngExt;
use splitpack_core::{
    BinBudget, BinSpec, Granularity, Instance, Packing, PackingBuilder, Part, Rational, RuledInstance, Rules, Size,
    StopRule, count_cuts,
};
use splitpack_engine::Effort;
use splitpack_level::Setting;
use splitpack_oracle::{rng, seeds};

const EFFORT: Effort = Effort::from_millis(100);

fn instance(sizes: &[u64], capacity: u64, k: usize, are_whole: bool) -> RuledInstance {
    let mut rules = Rules::default();
    rules.max_pieces = are_whole.then_some(NonZeroU64::MIN);
    let plain = Instance::new(sizes.iter().map(|&size| Size::from(size)), BinSpec::new(capacity, k).unwrap()).unwrap();
    RuledInstance::new(plain, rules).unwrap()
}

fn in_bins(instance: &RuledInstance, bins: u64) -> Setting<'_> {
    Setting::new(instance, Some(BinBudget::new(bins.try_into().unwrap(), Granularity::Whole)))
}

fn packing(bins: &[&[(usize, u64)]]) -> Packing {
    let mut builder = PackingBuilder::new();
    bins.iter().for_each(|bin| builder.add_bin(bin.iter().map(|&(item, size)| Part::new(item, size))));
    builder.finish()
}

/// The loads of the bins that are used, the highest first.
fn loads(packing: &Packing) -> Vec<u64> {
    let of_run = |run: splitpack_core::Run| {
        let load: Rational = run.parts.iter().map(|part| part.size.as_rational()).sum();
        vec![load.numer().to_u64().unwrap(); run.count.to_usize().unwrap()]
    };
    let mut loads: Vec<u64> = packing.runs().flat_map(of_run).collect();
    loads.sort_unstable_by(|a, b| b.cmp(a));
    loads
}

/// The most even loads of whole items in three bins of `k` slots, from all assignments.
fn most_even_loads(sizes: &[u64], k: usize) -> Vec<u64> {
    let loads_of = |assignment: usize| {
        let (mut loads, mut counts) = (vec![0; 3], [0; 3]);
        for (item, size) in (0..).zip(sizes) {
            let bin = assignment / 3_usize.pow(item) % 3;
            loads[bin] += size;
            counts[bin] += 1;
        }
        loads.sort_unstable_by(|a, b| b.cmp(a));
        counts.iter().all(|&count| count <= k).then_some(loads)
    };
    (0..3_usize.pow(sizes.len() as u32)).filter_map(loads_of).min().unwrap()
}

#[test]
fn a_few_whole_items_end_with_the_most_even_loads() {
    let mut num_improved = 0;
    for seed in seeds(80) {
        let mut rng = rng(seed);
        let sizes: Vec<u64> = (0..7).map(|_| rng.random_range(1..=30)).collect();
        let k = rng.random_range(3..=7);
        let instance = &instance(&sizes, sizes.iter().sum(), k, true);
        let setting = in_bins(instance, 3);
        let start = setting.largest_first().unwrap();
        let levelled = setting.level(&start, &Rational::new(), EFFORT, &StopRule::never());
        num_improved += usize::from(levelled.is_some());
        let levelled = levelled.unwrap_or(start);
        assert_eq!(instance.check_packing(&levelled), Ok(()));
        assert_eq!(loads(&levelled), most_even_loads(&sizes, k), "{sizes:?} with k = {k}");
    }
    assert!(num_improved >= 5, "{num_improved}");
}

#[test]
fn largest_first_skips_a_bin_without_a_slot_and_gives_up_without_any() {
    let sizes = [9, 1, 1, 1];
    assert_eq!(loads(&in_bins(&instance(&sizes, 12, 3, true), 2).largest_first().unwrap()), [9, 3]);
    assert_eq!(loads(&in_bins(&instance(&sizes, 12, 2, true), 2).largest_first().unwrap()), [10, 2]);
    assert_eq!(in_bins(&instance(&sizes, 12, 1, true), 2).largest_first(), None);
}

#[test]
fn cuts_move_along_a_chain_of_bins_until_those_are_level() {
    let instance = &instance(&[14, 10], 10, 2, false);
    let poured = packing(&[&[(0, 10)], &[(0, 4), (1, 6)], &[(1, 4)]]);
    let polished = in_bins(instance, 3).polished(&poured, EFFORT).unwrap();
    assert_eq!(instance.check_packing(&polished), Ok(()));
    assert_eq!((loads(&polished), count_cuts(instance.instance(), &polished)), (vec![8, 8, 8], 2.into()));
}

#[test]
fn trades_even_out_many_whole_items_that_start_in_one_bin() {
    let sizes: Vec<u64> = (1..=40).collect();
    let instance = &instance(&sizes, 820, 40, true);
    let all_in_one = packing(&[&Vec::from_iter(sizes.iter().copied().enumerate())]);
    let polished = in_bins(instance, 4).polished(&all_in_one, EFFORT).unwrap();
    assert_eq!(instance.check_packing(&polished), Ok(()));
    assert_eq!(loads(&polished), [205; 4]);
}
