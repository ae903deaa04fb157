//! Allowed types, room lost at each part and even loads, mixed with the other rules, against the list of all packings.

use std::num::NonZeroU64;

use rand::RngExt;
use splitpack_core::answer::{Answer, Objective, Packed};
use splitpack_core::check::check_answer;
use splitpack_core::{
    BinSpec, BinType, Finding, Instance, ItemRules, Packing, Question, Rational, RuledInstance, Rules, Size, StopRule,
    count_cuts,
};
use splitpack_oracle::{MixedCase, Placing, StockItem, per_round_of_seeds, rng, seeds};
use splitpack_solver::internal::{Reply, answer};
use splitpack_solver::{Algorithm, Options};

/// The proven answer with the fewest cuts, which has passed the checker, and whether its main claim has a certificate.
#[track_caller]
fn solved(instance: &RuledInstance, question: Question) -> (Option<Packed>, bool) {
    let mut options = Options::from(Algorithm::Exact);
    options.fewest_cuts = true;
    let (Reply::Answer(found) | Reply::Impossible(_, found)) =
        answer(instance, question, &options, &StopRule::never(), &mut |_| {}).unwrap()
    else {
        panic!("undecided: {instance:?}");
    };
    let instance = match found.packed() {
        Some(Packed { objective: Objective::Capacity { capacity, .. }, .. }) => {
            &instance.with_spec(BinSpec::new(capacity.clone(), instance.instance().spec().k()).unwrap())
        }
        _ => instance,
    };
    let findings = check_answer(instance, &found, None);
    assert!(!findings.iter().any(|finding| matches!(finding, Finding::Fault(_))), "{findings:?} for {instance:?}");
    match found {
        Answer::Packed(packed) => {
            assert!(packed.is_optimal() || matches!(question, Question::Fits { .. }), "{packed:?} for {instance:?}");
            let is_certified = packed.bound().method().is_none();
            (Some(*packed), is_certified)
        }
        _ => (None, findings.iter().all(|finding| matches!(finding, Finding::Confirmed { .. }))),
    }
}

#[track_caller]
fn proven_cuts(instance: &RuledInstance, packed: &Packed) -> u64 {
    let cuts = count_cuts(instance.padded(), &packed.packing);
    assert_eq!(Some(&cuts), packed.cuts.as_ref().map(|bound| bound.value()), "{instance:?}");
    cuts.to_u64().unwrap()
}

fn highest_first(values: impl Iterator<Item = Rational>) -> Vec<Rational> {
    let mut values: Vec<Rational> = values.filter(|value| !value.is_zero()).collect();
    values.sort_unstable_by(|a, b| b.cmp(a));
    values
}

/// The load of each bin over `capacity_of` its type, by the test's own sums.
fn fills(case: &MixedCase, packing: &Packing, capacity_of: impl Fn(usize) -> u64) -> Vec<Rational> {
    highest_first(packing.runs().enumerate().flat_map(|(index, run)| {
        let lost = run.parts.len() as u64 * (case.overhead + case.kerf) - case.kerf;
        let load = run.parts.iter().map(|part| part.size.as_rational()).sum::<Rational>() + lost;
        let kind = packing.type_of(index).map_or(0, |name| name.parse().unwrap());
        vec![load / capacity_of(kind); run.count.to_usize().unwrap()]
    }))
}

/// The least peak, then the fewest cuts, and then the most even fills.
fn most_even(
    case: &MixedCase,
    capacity_of: impl Fn(usize) -> u64,
    least_peak: Rational,
) -> Option<(u64, Vec<Rational>)> {
    let rated = |Placing { loads, cuts }| {
        let fills = highest_first(loads.into_iter().map(|(kind, load)| Rational::from((load, capacity_of(kind)))));
        (fills.first().cloned().unwrap_or_default().max(least_peak.clone()), cuts, fills)
    };
    case.placings().into_iter().map(rated).min().map(|(_, cuts, fills)| (cuts, fills))
}

#[test]
fn the_cost_and_the_cuts_are_the_least_and_a_no_is_true() {
    let (mut num_refused, mut num_certified) = (0, 0);
    for case in seeds(640).map(MixedCase::random) {
        let price = |placing: Placing| {
            (placing.loads.iter().map(|&(kind, _)| case.stock[kind].0.cost).sum::<u64>(), placing.cuts)
        };
        let expected = case.placings().into_iter().map(price).min();
        let instance = &case.instance_with_stock();
        let (found, is_certified) = solved(instance, Question::LeastCost);
        let found = found.map(|packed| (packed.value(), proven_cuts(instance, &packed)));
        assert_eq!(found, expected.map(|(cost, cuts)| (cost.into(), cuts)), "{case:?}");
        num_refused += usize::from(found.is_none());
        num_certified += usize::from(is_certified);
    }
    let [num_refused, num_certified] = [num_refused, num_certified].map(per_round_of_seeds);
    let least_certified = if cfg!(feature = "highs") { 550 } else { 525 };
    assert!((100..400).contains(&num_refused) && num_certified > least_certified, "{num_refused}, {num_certified}");
}

#[test]
fn equal_bins_with_losses_are_the_fewest() {
    for seed in (0..1024).filter(|seed| seed >> 5 & 3 != 0) {
        let case = MixedCase::random(seed).in_equal_bins(8 + seed % 9, 2 + seed as usize % 5 / 2, 4);
        let expected = case.placings().into_iter().map(|placing| (placing.loads.len() as u64, placing.cuts)).min();
        let instance = &case.instance();
        assert_eq!(solved(instance, Question::Fits { bins: 4 }).0.is_some(), expected.is_some(), "{case:?}");
        if let Some((bins, cuts)) = expected {
            let found = solved(instance, Question::FewestBins).0.unwrap();
            assert_eq!((found.value(), proven_cuts(instance, &found)), (bins.into(), cuts), "{case:?}");
        }
    }
}

#[test]
fn the_least_capacity_has_the_most_even_loads() {
    for seed in 0..768 {
        let bins = 2 + seed as usize % 7 / 3;
        let case = MixedCase::random(seed).in_equal_bins(99, 2 + seed as usize % 5 / 2, bins);
        let instance = &case.instance();
        let found = solved(instance, Question::LeastCapacity { bins: bins as u64 }).0;
        let found = found.map(|packed| (proven_cuts(instance, &packed), fills(&case, &packed.packing, |_| 1)));
        // The least capacity is never below 1.
        assert_eq!(found, most_even(&case, |_| 1, 1.into()), "{case:?}");
    }
}

#[test]
fn the_least_fill_in_whole_grains_has_the_most_even_fills() {
    for case in (0..768).map(MixedCase::random) {
        let own_rules = |(number, item): (usize, &StockItem)| {
            let mut rules = ItemRules::default();
            rules.grain = Some(item.grain.into());
            rules.max_pieces = NonZeroU64::new(item.max_pieces);
            rules.min_piece = Some(item.min_piece.into());
            rules.allowed = Some(case.allowed[number].iter().map(usize::to_string).collect());
            rules
        };
        let instance = &case
            .instance_with_stock()
            .with_item_rules(case.items.iter().enumerate().map(own_rules).collect())
            .unwrap();
        let capacity_of = |kind: usize| case.stock[kind].0.room;
        let found = solved(instance, Question::LeastFill).0;
        let found = found.map(|packed| (proven_cuts(instance, &packed), fills(&case, &packed.packing, capacity_of)));
        assert_eq!(found, most_even(&case, capacity_of, 0.into()), "{case:?}");
    }
}

/// Equal bins go by groups, and the same bins as a stock by the search over parts.
#[test]
fn groups_and_parts_agree_on_the_most_even_fractional_loads() {
    const ROOM: u64 = 1000;
    let without_losses = MixedCase { overhead: 0, kerf: 0, ..MixedCase::random(0) };
    for seed in 0..120 {
        let (mut rng, k) = (rng(seed), 1 + seed as usize % 3);
        let bins = 7_u64.div_ceil(k as u64) + seed / 3 % 2;
        let sizes: Vec<u64> = (0..7).map(|item| rng.random_range(1..if item == 0 { 200 } else { 60 })).collect();
        let equal = RuledInstance::from(Instance::new(sizes, BinSpec::new(ROOM, k).unwrap()).unwrap());
        let mut kind = BinType::new("0", equal.instance().spec().clone());
        kind.count = Some(bins);
        let in_stock = equal.clone().with_stock(vec![kind]).unwrap();
        let [by_groups, by_parts] =
            [(&equal, Question::LeastFractionalCapacity { bins }), (&in_stock, Question::LeastFill)].map(
                |(instance, question)| {
                    let found = solved(instance, question).0.unwrap();
                    (proven_cuts(instance, &found), fills(&without_losses, &found.packing, |_| 1))
                },
            );
        assert_eq!(by_groups, by_parts, "{equal:?} in {bins} bins");
    }
}

/// Whole amounts are among those that a fraction allows, and rounding each of `k` parts up costs less than `k`.
#[test]
fn cuts_at_any_fraction_give_a_fill_that_is_no_higher_and_not_much_lower() {
    let mut num_lower = 0;
    for case in seeds(256).map(MixedCase::random) {
        let capacity_of = |kind: usize| case.stock[kind].0.room;
        let in_whole_amounts =
            most_even(&case, capacity_of, 0.into()).map(|(_, fills)| fills.first().cloned().unwrap_or_default());
        let found =
            solved(&case.instance_with_stock(), Question::LeastFill).0.map(|packed| Rational::from(packed.value()));
        assert_eq!(found.is_some(), in_whole_amounts.is_some(), "{case:?}");
        let Some((found, in_whole_amounts)) = found.zip(in_whole_amounts) else { continue };
        // A flow within whole capacities can be made whole, so rounding each capacity up loses nothing.
        let rounded_up =
            (0..3).map(|kind| (found.clone() * capacity_of(kind)).ceil() / capacity_of(kind)).max().unwrap();
        assert!(found <= in_whole_amounts && in_whole_amounts <= rounded_up, "{case:?}");
        num_lower += usize::from(found < in_whole_amounts);
    }
    assert!(per_round_of_seeds(num_lower) > 33, "{num_lower}");
}

#[test]
fn a_fractional_capacity_is_that_of_whole_ones_in_a_finer_unit() {
    const FINER: u64 = 6;
    for seed in (0..384).filter(|seed| seed % 3 == 0 && seed & 1 == 0) {
        let case = MixedCase::random(seed).in_equal_bins(99, 2, 3);
        let finer_item =
            |item: &StockItem| StockItem { size: item.size * FINER, min_piece: item.min_piece * FINER, ..*item };
        let items = case.items.iter().map(finer_item).collect();
        let finer = MixedCase { items, overhead: case.overhead * FINER, kerf: case.kerf * FINER, ..case.clone() };
        let in_finer = solved(&finer.instance(), Question::LeastCapacity { bins: 3 }).0.unwrap();
        let found = solved(&case.instance(), Question::LeastFractionalCapacity { bins: 3 }).0.unwrap();
        assert_eq!(fills(&case, &found.packing, |_| 1), fills(&finer, &in_finer.packing, |_| FINER), "{case:?}");
    }
}

#[test]
fn many_whole_items_end_at_least_as_even_as_largest_first() {
    let mut num_more_even = 0;
    for seed in 0..40 {
        let (mut rng, bins) = (rng(seed), 5 + seed as usize);
        // The first item is the peak, so the search for the capacity leaves the others anywhere.
        let mut sizes: Vec<u64> =
            (0..3 * bins).map(|item| if item == 0 { 5000 } else { rng.random_range(1..1000) }).collect();
        let mut rules = Rules::default();
        rules.max_pieces = NonZeroU64::new(1);
        let plain =
            Instance::new(sizes.iter().map(|&size| Size::from(size)), BinSpec::new(1, BinSpec::UNLIMITED).unwrap());
        let found =
            solved(&RuledInstance::new(plain.unwrap(), rules).unwrap(), Question::LeastCapacity { bins: bins as u64 })
                .0
                .unwrap();

        sizes.sort_unstable_by(|a, b| b.cmp(a));
        let mut loads = vec![0; bins];
        for size in sizes {
            *loads.iter_mut().min().unwrap() += size;
        }
        let without_losses = MixedCase { overhead: 0, kerf: 0, ..MixedCase::random(0) };
        let (ours, theirs) =
            (fills(&without_losses, &found.packing, |_| 1), highest_first(loads.into_iter().map(Rational::from)));
        assert!(ours <= theirs, "seed {seed}");
        num_more_even += usize::from(ours < theirs);
    }
    assert!(num_more_even > 35, "{num_more_even}");
}
