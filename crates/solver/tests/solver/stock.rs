//! Stocks and rules for single items, against the brute force that tries every amount.

use std::num::NonZeroU64;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rand::RngExt;
use splitpack_core::{BinType, Instance, ItemRules, Proof, Recheck, RuledInstance, Rules, Size, Solution, count_cuts};
use splitpack_engine::{CutsEffort, Effort, Goal, ProofSize, Request};
use splitpack_oracle::{StockBin, StockItem, costs_and_cuts, per_round_of_seeds, rng, seeds};
use splitpack_solver::{
    Algorithm, BinBudget, BinSpec, Fit, Granularity, Options, SolveError, StopRule, fit, least_capacity_with_rules,
    solve_with_rules,
};

use crate::{assert_as_its_proof_says, assert_bound_holds};

const MOST_BINS: usize = 5;

fn random_items(seed: u64) -> Vec<StockItem> {
    let mut rng = rng(seed);
    let item = |_| StockItem {
        size: if rng.random_range(0..15) == 0 { 0 } else { rng.random_range(1..=10) },
        grain: if seed & 1 == 0 { 1 } else { [1, 1, 2, 3][rng.random_range(0..4)] },
        max_pieces: if seed & 2 == 0 { 9 } else { [1, 2, 2, 3, 9][rng.random_range(0..5)] },
        min_piece: if seed & 4 == 0 { 0 } else { rng.random_range(0..=4) },
    };
    (0..3 + seed / 8 % 3).map(item).collect()
}

fn instance(items: &[StockItem], bin: StockBin) -> RuledInstance {
    let own = |item: &StockItem| {
        let mut rules = ItemRules::default();
        rules.grain = (item.grain > 1).then(|| item.grain.into());
        rules.max_pieces = NonZeroU64::new(item.max_pieces);
        rules.min_piece = (item.min_piece > 0).then(|| item.min_piece.into());
        rules
    };
    let mut rules = Rules::default();
    rules.keep_empty = true;
    let plain = Instance::new(items.iter().map(|item| Size::from(item.size)), spec(bin)).unwrap();
    RuledInstance::new(plain, rules).unwrap().with_item_rules(items.iter().map(own).collect()).unwrap()
}

fn spec(bin: StockBin) -> BinSpec {
    BinSpec::new(Size::from(bin.room), bin.slots).unwrap()
}

fn equal_bin(seed: u64) -> StockBin {
    StockBin { room: 6 + seed % 7, slots: 2 + seed as usize % 11 / 7, cost: 1 }
}

fn fewest_cuts() -> Options {
    let mut options = Options::from(Algorithm::Exact);
    options.fewest_cuts = true;
    options
}

#[track_caller]
fn proven_cuts(instance: &RuledInstance, solution: &Solution) -> u64 {
    assert_eq!(instance.check_packing(&solution.packing), Ok(()));
    let (cuts, bound) = (count_cuts(instance.padded(), &solution.packing), solution.cuts_bound.as_ref().unwrap());
    assert_eq!(cuts, bound.cuts);
    assert_as_its_proof_says(instance.check_cuts_bound(solution.packing.num_bins(), bound), &bound.proof);
    cuts.to_u64().unwrap()
}

#[test]
fn the_cost_and_the_cuts_are_the_least_and_a_no_is_true() {
    let mut num_refused = 0;
    for seed in seeds(375) {
        let (items, mut rng) = (random_items(seed), rng(!seed));
        let (mut bins, mut stock) = (Vec::new(), Vec::new());
        while bins.len() < MOST_BINS - 1 {
            let room = rng.random_range(3..=13);
            let bin = StockBin { room, slots: rng.random_range(1..=3), cost: rng.random_range(0..=room) };
            let count = rng.random_range(0..=MOST_BINS - bins.len());
            let mut kind = BinType::new(format!("t{}", stock.len()), spec(bin));
            (kind.count, kind.cost) = (Some(count as u64), bin.cost.into());
            bins.extend(std::iter::repeat_n(bin, count));
            stock.push(kind);
        }
        let instance = instance(&items, bins[0]).with_stock(stock).unwrap();
        let found = solve_with_rules(&instance, &fewest_cuts(), &StopRule::never(), |_| {});
        match (found, costs_and_cuts(&items, &bins).first()) {
            (Ok(solution), Some(&(cost, cuts))) => {
                let found = solution.cost.as_ref().unwrap();
                assert_eq!((&found.total, &found.lower_bound), (&cost.into(), &cost.into()), "{items:?} {bins:?}");
                let recheck = instance.check_cost(&solution.packing, found).unwrap();
                assert!(solution.is_optimal() && (recheck == Recheck::Confirmed || found.proof == Proof::Search));
                assert_eq!(proven_cuts(&instance, &solution), cuts, "{items:?} {bins:?}");
            }
            (Err(SolveError::NoPacking(_)), None) => num_refused += 1,
            other => panic!("{other:?} for {items:?} {bins:?}"),
        }
    }
    assert!((25..250).contains(&per_round_of_seeds(num_refused)));
}

#[test]
fn equal_bins_are_the_fewest_and_fit_agrees() {
    for seed in seeds(125) {
        let (items, bin) = (random_items(seed), equal_bin(seed));
        let (instance, prices) = (instance(&items, bin), costs_and_cuts(&items, &[bin; MOST_BINS]));
        if let Some(&(bins, cuts)) = prices.first() {
            let solution = solve_with_rules(&instance, &fewest_cuts(), &StopRule::never(), |_| {}).unwrap();
            assert!(solution.is_optimal() && *solution.packing.num_bins() == bins, "{items:?} {bin:?}");
            assert_bound_holds(&solution.lower_bound, |bound| instance.check_bound(bound));
            assert_eq!(proven_cuts(&instance, &solution), cuts, "{items:?} {bin:?}");
        }
        for bins in 2..=MOST_BINS as u64 {
            let fewest = prices.iter().filter(|price| price.0 <= bins).map(|price| price.1).min();
            match fit(&instance, bins.try_into().unwrap(), &fewest_cuts(), &StopRule::never(), |_| {}) {
                Ok(Fit::Yes(found)) => {
                    assert!(*found.packing.num_bins() <= bins);
                    assert_eq!(Some(proven_cuts(&instance, &found)), fewest, "{items:?} {bins} of {bin:?}");
                }
                Ok(Fit::No(bound)) => {
                    assert_eq!(fewest, None);
                    assert_bound_holds(&bound, |bound| instance.check_bound(bound));
                }
                Err(SolveError::NoPacking(_)) => assert_eq!(fewest, None),
                other => panic!("{other:?} for {items:?} {bin:?}"),
            }
        }
    }
}

#[test]
fn the_least_capacity_is_the_first_at_which_the_items_fit() {
    for seed in 0..300 {
        let (items, bin) = (random_items(seed), equal_bin(seed));
        let cuts_at = |room| costs_and_cuts(&items, &[StockBin { room, ..bin }; 3]).iter().map(|price| price.1).min();
        let (instance, budget) = (instance(&items, bin), BinBudget::new(3.try_into().unwrap(), Granularity::Whole));
        let found = least_capacity_with_rules(&instance, budget, &fewest_cuts(), &StopRule::never(), |_| {}).unwrap();
        let capacity = found.capacity_bound.capacity.as_rational().numer().to_u64().unwrap();
        let checkable = found.capacity_bound.certified.as_deref().unwrap_or(&found.capacity_bound);
        assert!(found.is_optimal(), "{items:?}");
        assert_eq!(instance.check_capacity_bound(checkable), Ok(Recheck::Confirmed), "{items:?}");
        assert!(capacity == 1 || cuts_at(capacity - 1).is_none(), "{items:?} {bin:?}");
        let at_capacity = instance.with_spec(found.instance.spec().clone());
        assert_bound_holds(&found.solution.lower_bound, |bound| at_capacity.check_bound(bound));
        assert_eq!(Some(proven_cuts(&at_capacity, &found.solution)), cuts_at(capacity), "{items:?} {bin:?}");
    }
}

#[test]
fn the_algorithms_that_do_not_search_refuse() {
    let instance = instance(&random_items(2), equal_bin(0));
    for &algorithm in Algorithm::ALL.iter().filter(|algorithm| !algorithm.searches()) {
        let refusal = solve_with_rules(&instance, &algorithm.into(), &StopRule::never(), |_| {});
        assert_eq!(refusal.unwrap_err(), SolveError::NeedsSearch);
    }
}

/// Full bins, cut into items of which some span two bins. So many take the batches, and the LP's rounded classes.
#[test]
fn no_bound_is_above_a_planted_cost() {
    for (seed, bins_of_each) in [(0, 8), (1, 30), (2, 350)] {
        let mut rng = rng(seed);
        let kinds = [(10_000, 2, 6), (20_000, 3, 10), (60_000, 5, 27)].map(|(room, slots, cost)| StockBin {
            room,
            slots,
            cost,
        });
        let mut items: Vec<StockItem> = Vec::new();
        for bin in kinds.iter().cycle().take(3 * bins_of_each) {
            let mut ends: Vec<u64> =
                (1..bin.slots).map(|_| rng.random_range(1..bin.room)).chain([0, bin.room]).collect();
            ends.sort_unstable();
            ends.dedup();
            for (at, size) in ends.windows(2).map(|pair| pair[1] - pair[0]).enumerate() {
                let item = match items.pop_if(|_| at == 0 && rng.random()) {
                    Some(last) => {
                        StockItem { size: last.size + size, max_pieces: 2, min_piece: last.size.min(size), ..last }
                    }
                    None => StockItem { size, grain: 1, max_pieces: 1, min_piece: 0 },
                };
                items.push(item);
            }
        }
        let in_stock = |bin: &StockBin| {
            let mut kind = BinType::new(bin.room.to_string(), spec(*bin));
            (kind.count, kind.cost) = ((bin.slots > 2).then_some(bins_of_each as u64), bin.cost.into());
            kind
        };
        let instance = instance(&items, kinds[0]).with_stock(kinds.iter().map(in_stock).collect()).unwrap();
        let (packing, bound) = by_parts_alone(&instance, 500, CutsEffort::Least, seed);
        assert_eq!(*bound.value(), Size::from(43 * bins_of_each as u64));
        assert_eq!(instance.check_packing(&packing), Ok(()));
    }
}

/// The packing and the bound from the search over parts, if each worker gets so many milliseconds.
fn by_parts_alone(
    instance: &RuledInstance,
    millis: u64,
    cuts: CutsEffort,
    seed: u64,
) -> (splitpack_core::Packing, splitpack_core::Bound<Size>) {
    let request = Request {
        goal: Goal::optimum(),
        bound: instance.cost_of_room(),
        starts: &[],
        hint: None,
        is_repeated: false,
        budget: Effort::from_millis(millis),
        cuts,
        proof_size: ProofSize::Small,
        seed,
    };
    let found = (splitpack_parts::ROUTE.search)(instance, &request, &StopRule::never(), &mut |_, _| {}).unwrap();
    (found.best.unwrap().packing, found.bound)
}

/// Items that greedy rules pack badly, so that annealing has to work.
fn many_items(seed: u64, count: usize) -> RuledInstance {
    let mut rng = rng(seed);
    let item = |_| StockItem {
        size: rng.random_range(250..500),
        grain: 1,
        max_pieces: rng.random_range(1..=2),
        min_piece: 90,
    };
    instance(&(0..count).map(item).collect::<Vec<_>>(), StockBin { room: 1000, slots: 3, cost: 1 })
}

#[test]
fn a_run_with_rules_repeats() {
    for seed in 0..4 {
        let instance = many_items(seed, 60);
        let run = |seed| by_parts_alone(&instance, 30, CutsEffort::Little, seed);
        assert_eq!(run(1), run(1));
        assert_ne!(run(1), run(2));
    }
}

#[test]
fn no_probe_for_the_least_capacity_runs_once_the_stop_rule_is_due() {
    let instance = many_items(0, 2000);
    let num_looks = Arc::new(AtomicUsize::new(0));
    let counted = Arc::clone(&num_looks);
    let stop = StopRule::never().or_when(move || counted.fetch_add(1, Ordering::Relaxed) < usize::MAX);
    let budget = BinBudget::new(700.try_into().unwrap(), Granularity::Whole);
    let mut num_reports = 0;
    let found = least_capacity_with_rules(&instance, budget, &Options::default(), &stop, |_| num_reports += 1).unwrap();

    assert_eq!(instance.with_spec(found.instance.spec().clone()).check_packing(&found.solution.packing), Ok(()));
    // A search would have asked the rule far more often, and could have cut items.
    assert!(num_reports == 1 && num_looks.load(Ordering::Relaxed) < 5);
    assert_eq!(count_cuts(instance.padded(), &found.solution.packing), 0);
}
