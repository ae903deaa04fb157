//! Repacking: under every rule against the list of all packings, and on cases whose answer is plain.

use std::time::Duration;

use rand::RngExt;
use splitpack_core::answer::{Answer, Packed};
use splitpack_core::check::{Assertion, Work, check_answer};
use splitpack_core::origin::Origin;
use splitpack_core::{
    BinSpec, Finding, Instance, Names, Packing, PackingBuilder, Part, Question, Rational, Recheck, RuledInstance,
    Rules, Size, StopRule, count_cuts,
};
use splitpack_oracle::{MixedCase, StockBin, StockItem, per_round_of_seeds, rng, seeds};
use splitpack_solver::internal::{Reply, answer};
use splitpack_solver::{Options, SolveError};

/// The answer, which has passed the checker, or `None` for a no.
#[track_caller]
fn repacked(instance: RuledInstance, old: &Packing, bins: Option<u64>, options: &Options) -> Option<Packed> {
    let stock = instance.stock().unwrap_or_default().to_vec();
    let origin = Origin::new(old.clone(), &Names::new(), stock, instance.instance()).unwrap();
    let instance = instance.with_origin(origin).unwrap();
    let stop = StopRule::after(Duration::from_secs(20));
    let (Reply::Answer(found) | Reply::Impossible(_, found)) =
        answer(&instance, Question::LeastMoved { bins }, options, &stop, &mut |_| {}).unwrap()
    else {
        panic!("undecided: {instance:?}");
    };
    let findings = check_answer(&instance, &found, None);
    assert!(!findings.iter().any(|finding| matches!(finding, Finding::Fault(_))), "{findings:?} for {instance:?}");
    if let Some((packed, repacking)) = found.packed().and_then(|packed| Some((packed, packed.repacking()?))) {
        let allowance = repacking.allowance(instance.origin().unwrap(), &instance, &packed.packing);
        let too_high = Size::try_from(repacking.moved.as_rational().clone() + 1_u32).unwrap();
        let recheck =
            instance.recheck(Assertion::Moved(&allowance, &too_high), repacking.bound.proof(), &Work::default());
        assert_ne!(recheck, Ok(Recheck::Confirmed), "the proof also passes for more than moves: {instance:?}");
    }
    match found {
        Answer::Packed(packed) => Some(*packed),
        _ => None,
    }
}

/// For each item, what each of four bins held. The map need not be valid for the case, since rules may change too.
fn old_amounts(case: &MixedCase, seed: u64) -> Vec<Vec<u64>> {
    let mut rng = rng(seed);
    let is_used: Vec<bool> = (0..4).map(|_| rng.random_bool(0.85)).collect();
    let mut of_item = |size: u64| {
        let mut amounts = vec![0; 4];
        let old_size = if rng.random_bool(0.4) { size } else { rng.random_range(0..=10) };
        let first = if rng.random_bool(0.6) { old_size } else { rng.random_range(0..=old_size) };
        for amount in [first, old_size - first] {
            let bin = rng.random_range(0..4);
            amounts[bin] += if is_used[bin] { amount } else { 0 };
        }
        amounts
    };
    // The last item of the old map is gone.
    case.items.iter().map(|item| item.size).chain([3]).map(&mut of_item).collect()
}

/// The bins that hold anything, with their numbers and types.
fn old_map(amounts: &[Vec<u64>], types: [&str; 4]) -> (Packing, u32) {
    let (mut builder, mut numbers, mut names) = (PackingBuilder::new(), Vec::new(), Names::new());
    for bin in (0..4).filter(|&bin| amounts.iter().any(|own| own[bin] > 0)) {
        let held = amounts.iter().enumerate().filter(|(_, own)| own[bin] > 0);
        builder.add_bin(held.map(|(item, own)| Part::new(item, own[bin])));
        numbers.push(bin as u32);
        names.push(types[bin], 1);
    }
    let used = numbers.iter().map(|bin| 1 << bin).sum();
    (builder.finish().with_types(names).with_numbers(numbers), used)
}

#[track_caller]
fn assert_is_least(packed: Option<Packed>, least: Option<u64>, case: &impl std::fmt::Debug) {
    let least = least.map(Size::from);
    assert_eq!(packed.as_ref().map(Packed::value), least, "{case:?}");
    assert_eq!(packed.as_ref().map(|packed| packed.bound().value().clone()), least, "{case:?}");
    assert!(packed.is_none_or(|packed| packed.bound().method().is_none()), "no certificate for {case:?}");
}

#[test]
fn the_least_moves_in_a_stock() {
    let mut num_with_moves = 0;
    for seed in seeds(256) {
        let mut case = MixedCase::random(seed);
        let amounts = old_amounts(&case, seed);
        let (old, used_before) = old_map(&amounts, ["0", "0", "1", "2"]);
        let cost_of = |set: u32| {
            (0..4).filter(|bin| set >> bin & 1 == 1).map(|bin| case.stock[[0, 0, 1, 2][bin]].0.cost).sum::<u64>()
        };
        let mut by_set: Vec<_> = case.least_moved(&amounts).into_iter().collect();
        // Now and then the stock has lost one of its two bins of the first type.
        let has_lost_a_bin = seed % 5 == 0;
        by_set.retain(|&(set, _)| !has_lost_a_bin || set & 3 != 3);
        let budget = by_set.iter().map(|&(set, _)| cost_of(set)).min().unwrap_or(0).max(cost_of(used_before));
        let least = by_set.iter().filter(|&&(set, _)| cost_of(set) <= budget).map(|&(_, moved)| moved).min();
        case.stock[0].1 -= usize::from(has_lost_a_bin);
        assert_is_least(
            repacked(case.instance_with_stock(), &old, None, &Options::default()),
            least,
            &(seed, &case, &amounts),
        );
        num_with_moves += usize::from(least > Some(0));
    }
    assert!(per_round_of_seeds(num_with_moves) > 80, "{num_with_moves}");
}

/// The items grow beyond the old bins, and the budget is the least that holds them. The list of all packings has five
/// bins, and the solver has a thousand of each type.
#[test]
fn the_least_moves_in_a_stock_without_a_limit() {
    let mut num_with_moves = 0;
    for seed in seeds(24) {
        let mut rng = rng(seed);
        let mut item = |_| StockItem { size: rng.random_range(2..=6), grain: 1, max_pieces: 2, min_piece: 0 };
        let items: Vec<StockItem> = (0..3).map(&mut item).collect();
        let mut bin = |room| StockBin { room, slots: rng.random_range(1..=3), cost: rng.random_range(room..room + 4) };
        let stock = vec![(bin(5), 3), (bin(8), 2)];
        let mut case = MixedCase { items, allowed: vec![Vec::new(); 3], stock, overhead: 0, kerf: 0 };
        let amounts = [vec![2, 0, 0, 0, 0], vec![2, 0, 0, 0, 0], vec![0, 0, 0, 0, 0]];
        let costs = [0, 0, 0, 1, 1].map(|kind| case.stock[kind].0.cost);
        let cost_of = |set: u32| (0..5).filter(|bin| set >> bin & 1 == 1).map(|bin| costs[bin]).sum::<u64>();
        let by_set = case.least_moved(&amounts);
        let Some((budget, least)) = by_set.into_iter().map(|(set, moved)| (cost_of(set), moved)).min() else {
            continue;
        };
        // The list must have every choice of bins that the budget buys.
        if case.stock.iter().all(|(bin, count)| budget < bin.cost * (*count as u64 + 1)) {
            case.stock.iter_mut().for_each(|(_, count)| *count = 1000);
            let (old, _) = old_map(&amounts, ["0"; 4]);
            assert_is_least(repacked(case.instance_with_stock(), &old, None, &Options::default()), Some(least), &case);
            num_with_moves += usize::from(least > 0);
        }
    }
    assert!(per_round_of_seeds(num_with_moves) > 8, "{num_with_moves}");
}

#[test]
fn the_bound_is_reached_among_many_spare_bins() {
    let item = |size| StockItem { size, grain: 1, max_pieces: 9, min_piece: 0 };
    let bins = |room, cost| (StockBin { room, slots: 2, cost }, 1000);
    let case = MixedCase {
        items: vec![item(9), item(250)],
        allowed: vec![Vec::new(); 2],
        stock: vec![bins(10, 3), bins(260, 52)],
        overhead: 0,
        kerf: 0,
    };
    // The least cost is that of one large bin, so the small one must be given up.
    let (old, _) = old_map(&[vec![9, 0, 0, 0]], ["0"; 4]);
    assert_is_least(repacked(case.instance_with_stock(), &old, None, &Options::default()), Some(9), &case);
}

/// The least cost is that of three large bins, so the 12 in the small one must move. Without forks on the counts, the
/// bound stays at 8.
#[test]
fn the_bound_is_reached_when_the_budget_would_buy_fractions_of_bins() {
    let item = |size| StockItem { size, grain: 1, max_pieces: 3, min_piece: 0 };
    let case = MixedCase {
        items: [15, 14, 11, 11, 6].map(item).into(),
        allowed: vec![Vec::new(); 5],
        stock: vec![(StockBin { room: 13, slots: 3, cost: 4 }, 1000), (StockBin { room: 21, slots: 3, cost: 6 }, 3)],
        overhead: 0,
        kerf: 1,
    };
    let amounts = [vec![8, 0, 0, 7], vec![4, 0, 0, 10], vec![0, 0, 11, 0], vec![0, 0, 9, 2]];
    let (old, _) = old_map(&amounts, ["0", "0", "1", "1"]);
    assert_is_least(repacked(case.instance_with_stock(), &old, None, &Options::default()), Some(12), &case);
}

/// The LP mixes contents with an amount that is no multiple of its grain. Both sides of the fork must rule those out.
#[test]
fn the_bound_is_reached_when_the_grains_of_a_bin_differ() {
    let item = |size, grain| StockItem { size, grain, max_pieces: 9, min_piece: 0 };
    let bins = |room, slots, cost, count| (StockBin { room, slots, cost }, count);
    let case = MixedCase {
        items: vec![item(4, 2), item(1, 3), item(7, 3)],
        allowed: vec![vec![0, 2], vec![], vec![]],
        stock: vec![bins(16, 2, 12, 2), bins(9, 3, 7, 1), bins(9, 2, 2, 1)],
        overhead: 0,
        kerf: 1,
    };
    let amounts = [vec![0, 0, 2, 2], vec![0, 0, 1, 0], vec![0, 0, 0, 0], vec![0, 0, 3, 0]];
    let (old, _) = old_map(&amounts, ["0", "0", "1", "2"]);
    assert_is_least(repacked(case.instance_with_stock(), &old, None, &Options::default()), Some(3), &case);
}

#[test]
fn the_least_moves_in_equal_bins_and_in_fewer() {
    let (mut num_with_moves, mut num_without_packing) = (0, 0);
    for seed in seeds(256) {
        let bins = 2 + (seed + seed / 128) % 5 % 3;
        let case = MixedCase::random(seed).in_equal_bins(7 + seed % 7, 2 + seed as usize % 2, bins as usize);
        let amounts = old_amounts(&case, seed);
        let least = case.least_moved(&amounts).into_values().min();
        let found = repacked(case.instance(), &old_map(&amounts, [""; 4]).0, Some(bins), &Options::default());
        assert_is_least(found, least, &(seed, &case, &amounts));
        num_with_moves += usize::from(least > Some(0));
        num_without_packing += usize::from(least.is_none());
    }
    let [num_with_moves, num_without_packing] = [num_with_moves, num_without_packing].map(per_round_of_seeds);
    assert!(num_with_moves > 80 && num_without_packing > 20, "{num_with_moves}, {num_without_packing}");
}

/// The moves from an old map, given as the item and the amount of each part, to new sizes in bins of 10.
#[track_caller]
fn moves(old: &[&[(usize, u64)]], sizes: &[u64], k: usize, bins: Option<u64>) -> String {
    let mut builder = PackingBuilder::new();
    for parts in old {
        builder.add_bin(parts.iter().map(|&(item, amount)| Part::new(item, amount)));
    }
    let instance = Instance::new(sizes.iter().copied(), BinSpec::new(10, k).unwrap()).unwrap();
    let packed = repacked(instance.into(), &builder.finish(), bins, &Options::default()).unwrap();
    let bin = |bin: Option<usize>| bin.map_or("-".to_owned(), |bin| bin.to_string());
    let moves = packed.repacking().unwrap().moves.iter();
    moves
        .map(|step| format!("{} of {}: {}>{}", step.size, step.item, bin(step.from), bin(step.to)))
        .collect::<Vec<_>>()
        .join(", ")
}

#[test]
fn ties_go_to_fewer_moves_and_then_to_fewer_cuts() {
    assert_eq!(moves(&[&[(0, 3), (1, 2)], &[(1, 2), (2, 3)]], &[3, 4, 3], 2, None), "");
    // Growth stays with the item if it can, and shrinking ends a cut if it can.
    assert_eq!(moves(&[&[(0, 3)], &[(1, 2)]], &[9, 2], 2, None), "6 of 0: ->0");
    assert_eq!(moves(&[&[(0, 7)], &[(0, 2), (1, 5)]], &[6, 5], 2, None), "1 of 0: 0>-, 2 of 0: 1>-");
    // The item of the last bin could also be shared between the other two.
    assert_eq!(moves(&[&[(0, 7)], &[(1, 6)], &[(2, 4)]], &[7, 6, 4], 2, Some(2)), "4 of 2: 2>1");
}

#[test]
fn more_bins_are_used_only_if_the_items_need_them() {
    assert_eq!(moves(&[&[(0, 9), (1, 1)]], &[9, 4], 2, None), "3 of 1: ->1");
    assert_eq!(moves(&[], &[4], 2, None), "4 of 0: ->0");
    assert_eq!(moves(&[&[(0, 4)]], &[], 2, None), "4 of 0: 0>-");
}

/// Only a search without a certificate shows that six bins are too few.
#[test]
fn an_uncertified_need_for_more_bins_is_not_taken_for_a_no() {
    let mut rules = Rules::default();
    rules.min_piece = Some(3.into());
    rules.overhead = Some(1.into());
    rules.kerf = Some(1.into());
    let items = Instance::new([16, 6, 4, 11, 15_u64], BinSpec::new(11, 2).unwrap()).unwrap();
    let mut old = PackingBuilder::new();
    for item in [0, 0, 1, 2, 3, 4] {
        old.add_bin([Part::new(item, 3)]);
    }
    let origin = Origin::new(old.finish(), &Names::new(), Vec::new(), &items).unwrap();
    let instance = RuledInstance::new(items, rules).unwrap().with_origin(origin).unwrap();
    let mut options = Options::default();
    options.certify = true;
    let stop = StopRule::after(Duration::from_secs(2));
    let reply = answer(&instance, Question::LeastMoved { bins: None }, &options, &stop, &mut |_| {});
    assert_eq!(reply.unwrap_err(), SolveError::NeedNotCertified);
}

/// Repacks a hundred times. In each step an item gets a new size, of which `to_size` makes the true one.
fn chain(to_size: impl Fn(u64) -> Size, mut look: impl FnMut(&Instance, &Packed, bool)) {
    let mut rng = rng(7);
    let mut sizes: Vec<u64> = (0..24).map(|_| rng.random_range(100..1300)).collect();
    let mut map = PackingBuilder::new().finish();
    let mut options = Options::default();
    options.gap = Rational::from((1, 100));
    for step in 0..=100 {
        let has_changed = step % 10 != 9;
        if has_changed {
            sizes[rng.random_range(0..24)] = rng.random_range(100..1300);
        }
        let instance = Instance::new(sizes.iter().copied().map(&to_size), BinSpec::new(1000, 3).unwrap()).unwrap();
        let packed = repacked(instance.clone().into(), &map, Some(22), &options).unwrap();
        look(&instance, &packed, has_changed);
        map = packed.packing;
    }
}

#[test]
fn cuts_do_not_creep_upwards_over_a_chain_of_changes() {
    let mut spare_cuts = Vec::new();
    chain(Size::from, |instance, packed, has_changed| {
        assert!(has_changed || packed.repacking().unwrap().moves.is_empty());
        let forced = instance.sizes().filter(|size| *size > 1000.into()).count();
        spare_cuts.push(count_cuts(instance, &packed.packing).to_usize().unwrap() - forced);
    });
    let [middle, last] =
        [&spare_cuts[41..71], &spare_cuts[71..]].map(|steps| steps.iter().sum::<usize>() / steps.len());
    assert!(last <= middle + 1 && last <= 8, "{spare_cuts:?}");
}

#[test]
fn sizes_with_too_many_digits_are_repacked_without_moves_of_a_hair() {
    let with_noise = |size: u64| {
        format!("{size}.{:018}", size * 7919 * 104_729 * 1_299_709 % 999_999_999_999_999_989).parse().unwrap()
    };
    chain(with_noise, |_, packed, has_changed| {
        let moves = &packed.repacking().unwrap().moves;
        assert!(has_changed || moves.is_empty(), "{moves:?}");
        assert!(moves.iter().all(|step| *step.size.as_rational() > Rational::from((1, 1_000_000))), "{moves:?}");
    });
}
