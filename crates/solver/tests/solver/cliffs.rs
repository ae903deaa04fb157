//! No answer is worse than a plain greedy rule, even without any time. And no answer gets worse if a rule is dropped.

use std::num::NonZeroU64;
use std::time::Duration;

use rand::RngExt;
use splitpack_core::answer::Packed;
use splitpack_core::check::check_answer;
use splitpack_core::origin::Origin;
use splitpack_core::{
    BinSpec, BinType, Finding, Instance, Names, PackingBuilder, Part, Question, Rational, RuledInstance, Rules, Size,
    StopRule, count_cuts,
};
use splitpack_oracle::{Greedy, lowest_that_works, moved_by_evictions, per_round_of_seeds, rng, seeds};
use splitpack_solver::Options;
use splitpack_solver::internal::{Reply, answer};

const ANY_K: usize = 1 << 20;
const WHOLE: Greedy = Greedy { k: ANY_K, overhead: 0, least_piece: None };

/// Sizes like those of files or of test runs: most are small, and a few are very large.
fn heavy_tailed(seed: u64, count: usize) -> Vec<u64> {
    let (mut rng, spread) = (rng(seed), [1.0, 1.6, 2.4][seed as usize % 3]);
    let mut size = || (7.0 + spread * (0..3).map(|_| rng.random_range(-1.0..1.0)).sum::<f64>()).exp() as u64 + 1;
    (0..count).map(|_| size()).collect()
}

/// Whole items, free ones, and those with a least piece or an overhead.
fn greedy_of(seed: u64, k: usize) -> Greedy {
    let (overhead, least_piece) = [(0, None), (0, Some(1)), (17, Some(1)), (0, Some(200))][seed as usize % 4];
    Greedy { k, overhead, least_piece }
}

fn instance_of(sizes: &[u64], capacity: u64, greedy: Greedy) -> RuledInstance {
    let mut rules = Rules::default();
    rules.overhead = Some(greedy.overhead.into());
    rules.min_piece = greedy.least_piece.filter(|&least| least > 1).map(Size::from);
    rules.max_pieces = NonZeroU64::new(greedy.least_piece.is_none().into());
    let items = Instance::new(sizes.iter().copied(), BinSpec::new(capacity, greedy.k).unwrap()).unwrap();
    RuledInstance::new(items, rules).unwrap()
}

#[track_caller]
fn packed_within(limit: Duration, instance: &RuledInstance, question: Question, options: &Options) -> Packed {
    let reply = answer(instance, question, options, &StopRule::after(limit), &mut |_| {});
    let Ok(Reply::Answer(found)) = reply else { panic!("{reply:?}") };
    let packed = found.packed().unwrap().clone();
    let instance = match question {
        Question::LeastCapacity { .. } => {
            &instance.with_spec(BinSpec::new(packed.value(), instance.instance().spec().k()).unwrap())
        }
        _ => instance,
    };
    let findings = check_answer(instance, &found, None);
    assert!(!findings.iter().any(|finding| matches!(finding, Finding::Fault(_))), "{findings:?}");
    packed
}

#[track_caller]
fn at_once(instance: &RuledInstance, question: Question) -> Packed {
    packed_within(Duration::ZERO, instance, question, &Options::default())
}

#[test]
fn the_bins_and_the_capacity_are_no_worse_than_by_a_greedy_rule() {
    for seed in seeds(48) {
        let (sizes, bins) = (heavy_tailed(seed, 600), [8, 24, 150][seed as usize / 12 % 3]);
        let greedy = greedy_of(seed, sizes.len() / bins + 1 + sizes.len() / bins / 30);
        let total = sizes.iter().sum::<u64>() + 600 * greedy.overhead;
        let capacity = lowest_that_works(total, |capacity| greedy.fits_emptiest_first(&sizes, &vec![capacity; bins]));
        let by_first_fit = lowest_that_works(total, |capacity| {
            greedy.first_fit_decreasing(&sizes, capacity).is_some_and(|needed| needed <= bins)
        });
        let instance = instance_of(&sizes, capacity, greedy);

        let fewest = greedy.first_fit_decreasing(&sizes, capacity).unwrap_or(bins).min(bins);
        assert!(*at_once(&instance, Question::FewestBins).packing.num_bins() <= fewest, "seed {seed}");
        assert!(*at_once(&instance, Question::Fits { bins: bins as u64 }).packing.num_bins() <= bins, "seed {seed}");
        let least = at_once(&instance, Question::LeastCapacity { bins: bins as u64 }).value();
        assert!(
            least <= capacity.min(by_first_fit).into(),
            "seed {seed}: {least} against {capacity} and {by_first_fit}"
        );
    }
}

#[test]
fn the_least_capacity_is_no_worse_than_by_first_fit() {
    for seed in seeds(12) {
        let (mut rng, greedy, bins) = (rng(seed), WHOLE, 100);
        let sizes = Vec::from_iter((0..250).map(|_| rng.random_range(1000..4000)));
        let is_enough = |capacity| greedy.first_fit_decreasing(&sizes, capacity).is_some_and(|needed| needed <= bins);
        let least = at_once(&instance_of(&sizes, 1, greedy), Question::LeastCapacity { bins: bins as u64 }).value();
        assert!(least <= lowest_that_works(20_000, is_enough).into(), "seed {seed}");
    }
}

#[test]
fn the_fill_and_the_cost_of_a_stock_are_no_worse_than_by_a_greedy_rule() {
    for seed in seeds(24) {
        let (sizes, greedy) = (heavy_tailed(seed, 500), greedy_of(seed, 30));
        let unit = sizes.iter().max().unwrap().max(&(sizes.iter().sum::<u64>() / 10)) / 10_000 + 1;
        let capacities_at = |share: u64| [[2 * unit * share; 9], [3 * unit * share; 9]].concat();
        let share = lowest_that_works(10_000, |share| greedy.fits_emptiest_first(&sizes, &capacities_at(share)));
        let stock_at = |share: u64| {
            let kind = |(name, times): (&str, u64)| {
                let mut kind = BinType::new(name, BinSpec::new(times * unit * share, greedy.k).unwrap());
                (kind.count, kind.cost) = (Some(9), times.into());
                kind
            };
            instance_of(&sizes, 1, greedy).with_stock([("small", 2), ("large", 3)].map(kind).into()).unwrap()
        };
        let fill = at_once(&stock_at(10_000), Question::LeastFill).value();
        assert!(*fill.as_rational() <= Rational::from((share, 10_000)), "seed {seed}: {fill} against {share}");
        assert!(at_once(&stock_at(share), Question::LeastCost).value() <= 45.into(), "seed {seed}");
    }
}

/// Bins of whole items that are nearly full, with the old and the new size of each item.
fn drifted_bins(seed: u64, num_items: usize, capacity: u64) -> Vec<Vec<(u64, u64)>> {
    let (mut rng, mut bins) = (rng(seed), Vec::<Vec<(u64, u64)>>::new());
    for old in heavy_tailed(3 * seed, num_items) {
        let item = (old, (old * rng.random_range(90..=110) / 100).max(1));
        match bins.iter_mut().find(|bin| bin.iter().map(|it| it.0).sum::<u64>() + old <= capacity) {
            Some(bin) => bin.push(item),
            None => bins.push(vec![item]),
        }
    }
    bins
}

/// The new sizes with their old map. With a `count`, the bins are from a stock that now has only so many.
fn repacking_of(bins: &[Vec<(u64, u64)>], capacity: u64, greedy: Greedy, count: Option<u64>) -> RuledInstance {
    let sizes = Vec::from_iter(bins.iter().flatten().map(|&(_, new)| new));
    let mut instance = instance_of(&sizes, capacity, greedy);
    let (mut old, mut numbers, mut types) = (PackingBuilder::new(), 0.., Names::new());
    for items in bins {
        old.add_bin(items.iter().zip(&mut numbers).map(|(&(size, _), item)| Part::new(item, size)));
    }
    if count.is_some() {
        let mut kind = BinType::new("host", instance.instance().spec().clone());
        kind.count = count;
        instance = instance.with_stock(vec![kind]).unwrap();
        types.push("host", bins.len());
    }
    let stock = instance.stock().unwrap_or_default().to_vec();
    let origin = Origin::new(old.finish().with_types(types), &Names::new(), stock, instance.instance()).unwrap();
    instance.with_origin(origin).unwrap()
}

/// The least that moves out of one bin, by a table over the room that is freed.
fn least_loss_of(items: &[(u64, u64)], capacity: u64) -> u64 {
    let overflow = items.iter().map(|it| it.1).sum::<u64>().saturating_sub(capacity) as usize;
    let mut least = [vec![0], vec![u64::MAX / 2; overflow]].concat();
    for &(old, new) in items {
        for freed in (1..=overflow).rev() {
            least[freed] = least[freed].min(least[freed.saturating_sub(new as usize)] + old.min(new));
        }
    }
    least[overflow]
}

#[test]
fn a_repacking_moves_no_more_than_evictions_and_no_less_than_each_bin_must() {
    for seed in seeds(8) {
        let mut bins = drifted_bins(seed, 2000, 40_000);
        let instance = repacking_of(&bins, 40_000, WHOLE, None);
        bins.resize(bins.len() + 3, Vec::new());
        let packed = at_once(&instance, Question::LeastMoved { bins: Some(bins.len() as u64) });
        assert!(packed.value() <= moved_by_evictions(&bins, 40_000).unwrap().into(), "seed {seed}");
        let least: u64 = bins.iter().map(|items| least_loss_of(items, 40_000)).sum();
        assert!(least > 0 && *packed.bound().value() >= least.into(), "seed {seed}");
    }
}

#[test]
fn bins_that_only_just_suffice_do_not_move_everything() {
    for seed in seeds(8) {
        let bins = drifted_bins(seed, 3000, 100_000);
        let total: u64 = bins.iter().flatten().map(|it| it.1).sum();
        let instance = repacking_of(&bins, total.div_ceil(bins.len() as u64) + 25, WHOLE, None);
        let packed = at_once(&instance, Question::LeastMoved { bins: None });
        assert!(packed.value() < (total / 8).into(), "seed {seed}: {} of {total}", packed.value());
    }
}

#[test]
fn the_bins_that_are_advised_save_what_is_promised() {
    let mut num_advised = 0;
    for seed in seeds(8) {
        let mut rng = rng(seed);
        let mut full_bin = |bin: u64| {
            let (first, growth) = (rng.random_range(100..900), if bin.is_multiple_of(25) { 50 } else { 0 });
            vec![(first, first + growth), (1000 - first, 995 - first)]
        };
        let pairs = Greedy { k: 2, overhead: 0, least_piece: Some(1) };
        let instance = repacking_of(&Vec::from_iter((0..100).map(&mut full_bin)), 1000, pairs, None);
        let packed = at_once(&instance, Question::LeastMoved { bins: None });
        if let Some(roomier) = &packed.repacking().unwrap().roomier {
            assert!(at_once(&instance, Question::LeastMoved { bins: Some(roomier.bins) }).value() <= roomier.moved);
            num_advised += 1;
        }
    }
    assert!(num_advised > 0);
}

#[test]
fn a_smaller_stock_loses_its_lightest_bins() {
    let bins = Vec::from_iter((0..1500).map(|bin| vec![(10 + bin % 30, 10 + bin % 30)]));
    let packed = packed_within(
        Duration::from_secs(60),
        &repacking_of(&bins, 100, WHOLE, Some(1400)),
        Question::LeastMoved { bins: None },
        &Options::default(),
    );
    assert_eq!((packed.value(), packed.is_optimal()), ((50 * 10 + 50 * 11).into(), true));
    assert_eq!(packed.bound().proof().kind(), "move-tree");
}

#[test]
fn dropping_a_rule_costs_neither_a_bar_nor_a_cut() {
    let mut options = Options::default();
    options.fewest_cuts = true;
    let mut num_compared = 0;
    for seed in seeds(12) {
        let mut rng = rng(seed);
        let mut copies = || vec![rng.random_range(300..3000); rng.random_range(1..8)];
        let mut sizes = Vec::from_iter((0..30).flat_map(|_| copies()));
        // Every other list has a piece that must be cut.
        sizes.extend((seed % 2 == 1).then_some(7000));
        let items = Instance::new(sizes, BinSpec::new(6000, ANY_K).unwrap()).unwrap();
        let mut rules = Rules::default();
        (rules.kerf, rules.min_piece) = (Some(4.into()), Some(500.into()));
        rules.max_pieces = NonZeroU64::new(1 + seed % 2);
        let drops: [fn(&mut Rules); 4] =
            [|_| {}, |it| it.max_pieces = None, |it| it.min_piece = None, |it| it.kerf = None];
        let mut stricter = None;
        for drop in drops {
            drop(&mut rules);
            let instance = RuledInstance::new(items.clone(), rules.clone()).unwrap();
            let packed = packed_within(Duration::from_millis(400), &instance, Question::FewestBins, &options);
            let cuts = count_cuts(&items, &packed.packing);
            if packed.is_optimal() && Some(&cuts) == packed.cuts.as_ref().map(|bound| bound.value()) {
                let rating = (packed.value(), cuts);
                assert!(stricter.iter().all(|stricter| rating <= *stricter), "seed {seed}: {rules:?}");
                num_compared += usize::from(stricter.replace(rating).is_some());
            }
        }
    }
    assert!(per_round_of_seeds(num_compared) >= 6, "{num_compared}");
}
