//! `tight_fit` and `seven_sixths`, against true optima, the condition of Lemma 2, and their description.

use splitpack_families::paper::{SAVED_BY_FURTHER_PASSES, tight_group_worst_cases};
use splitpack_families::planted;
use splitpack_offline::{BinSpec, Instance, Opening, Size, formed_groups, seven_sixths, tight_fit};
use splitpack_oracle::{Case, factors, seeds, valid_bins};

/// Each algorithm that takes this `k`, with the `d` of its ratio `1 + 1/d`.
fn algorithms(k: usize) -> Vec<(Opening, usize)> {
    [(Opening::Form, 4.max(k + 1))].into_iter().chain((k == 2).then_some((Opening::PairsAndTrios, 6))).collect()
}

fn bins(instance: &Instance, opening: Opening) -> usize {
    let packing = if opening == Opening::Form { tight_fit(instance) } else { seven_sixths(instance).unwrap() };
    valid_bins(instance, &packing)
}

/// A case whose sizes are above 0 and in the order of their ranks, and the groups that the first pass forms.
fn formed(mut case: Case, opening: Opening) -> (Case, Vec<Vec<usize>>) {
    case.sizes.retain(|&size| size > 0);
    case.sizes.sort_unstable_by(|a, b| b.cmp(a));
    let sizes = Vec::from_iter(case.sizes.iter().map(|&size| size as i64));
    let groups = formed_groups(&sizes, &(case.capacity as i64), case.k, opening);
    (case, groups.iter().map(|group| group.iter().map(|&rank| rank as usize).collect()).collect())
}

#[test]
fn the_bounds_hold_against_true_optima() {
    for case in (0..5000).map(|seed| Case::random(seed, 10)) {
        for (opening, d) in algorithms(case.k) {
            assert!(bins(&case.instance(), opening) <= ((d + 1) * case.optimum()).div_ceil(d), "{case:?}");
        }
    }
}

#[test]
fn the_bounds_hold_against_planted_optima() {
    for (seed, k) in (0..120).zip([2, 2, 3, 5].into_iter().cycle()) {
        let planted = planted(50 + 30 * seed as usize, 1 + seed as usize % 5, 1000, k, seed);
        for (opening, d) in algorithms(k) {
            assert!(bins(&planted.instance, opening) <= ((d + 1) * planted.bins).div_ceil(d), "seed {seed}");
        }
    }
}

#[test]
fn the_credit_covers_the_claims_and_would_not_for_a_better_ratio() {
    let mut num_broken_if_better = 0;
    for case in seeds(1500).map(|seed| Case::random(seed, 8)).filter(|case| case.k > 1) {
        for (opening, d) in algorithms(case.k) {
            let (case, groups) = formed(case.clone(), opening);
            assert!(case.credit_covers_claims(&groups, d as i64), "{opening:?} for {case:?}");
            num_broken_if_better += usize::from(!case.credit_covers_claims(&groups, 100));
        }
    }
    assert!(num_broken_if_better > 0);
}

#[test]
fn the_worst_cases_take_the_bins_that_the_manual_gives() {
    for n in (1..30).chain([300, 3000]) {
        let openings = [Opening::PairsAndTrios, Opening::Form, Opening::Form, Opening::Form];
        for (example, opening) in tight_group_worst_cases(n).into_iter().zip(openings) {
            let saved = example.algorithm_bins - bins(&example.instance, opening);
            assert!(saved <= SAVED_BY_FURTHER_PASSES, "{saved} for {n}: {:?}", example.instance.spec());
        }
    }
}

/// Takes the items for `num_places` places in `room` out of those that are `free`, which are in falling order.
fn fill_by_the_book(free: &mut Vec<u64>, num_places: usize, mut room: u64) -> Option<Vec<u64>> {
    let mut group = Vec::new();
    for num_later in (0..num_places).rev() {
        let leaves_room = |at: usize| {
            let others =
                Vec::from_iter(free.iter().enumerate().filter(|&(other, _)| other != at).map(|(_, size)| size));
            others.len() >= num_later && free[at] + others.into_iter().rev().take(num_later).sum::<u64>() <= room
        };
        group.push(free.remove((0..free.len()).find(|&at| leaves_room(at))?));
        room -= group[group.len() - 1];
    }
    Some(group)
}

/// The sizes in each group of the first pass, by a slow and literal reading of the steps.
fn groups_by_the_book(case: &Case, opening: Opening) -> Vec<Vec<u64>> {
    let (one, mut free, mut groups) = (case.capacity, case.sizes.clone(), Vec::new());
    let size = |group: &Vec<u64>| group.iter().sum::<u64>();
    if opening == Opening::PairsAndTrios {
        while fill_by_the_book(&mut free.clone(), 2, one).is_some_and(|pair| 2 * size(&pair) >= one) {
            groups.extend(fill_by_the_book(&mut free, 2, one));
        }
        let mut at = 0;
        while let Some(&first) = free.get(at).filter(|&&first| 2 * first >= one) {
            let mut later = free[at + 1..].to_vec();
            let others = (2 * one).checked_sub(first).and_then(|room| fill_by_the_book(&mut later, 2, room));
            match others.filter(|others| 2 * (first + size(others)) >= 3 * one) {
                Some(others) => {
                    groups.push([vec![first], others].concat());
                    free.splice(at.., later);
                }
                None => at += 1,
            }
        }
    }
    let fill = |free: &mut Vec<u64>, bins: usize| fill_by_the_book(free, (case.k - 1) * bins + 1, bins as u64 * one);
    while let Some(bins) = (1..=free.len()).find(|&bins| fill(&mut free.clone(), bins).is_some()) {
        groups.extend(fill(&mut free, bins));
    }
    groups
}

#[test]
fn the_groups_are_those_of_the_description() {
    for case in (0..2000).map(|seed| Case::random(seed, 24)).filter(|case| case.k > 1) {
        for (opening, _) in algorithms(case.k) {
            let (case, groups) = formed(case.clone(), opening);
            let sizes =
                Vec::from_iter(groups.iter().map(|group| Vec::from_iter(group.iter().map(|&rank| case.sizes[rank]))));
            assert_eq!(sizes, groups_by_the_book(&case, opening), "{opening:?} for {case:?}");
        }
    }
}

#[test]
fn the_magnitude_of_the_sizes_changes_nothing() {
    for case in (0..200).map(|seed| Case::random(seed, 30)) {
        for (opening, _) in algorithms(case.k) {
            let expected = bins(&case.instance(), opening);
            assert!(
                factors(&case).iter().all(|factor| bins(&case.instance_times(factor), opening) == expected),
                "{case:?}"
            );
        }
    }
}

#[test]
fn an_item_of_very_many_bins_takes_few_runs() {
    let sizes = ["1e30", "0.25", "0.5", "0"].map(|size| size.parse::<Size>().unwrap());
    let instance = Instance::new(sizes.clone(), BinSpec::new(1, 2).unwrap()).unwrap();
    let unlimited = Instance::new(sizes, BinSpec::new(1, BinSpec::UNLIMITED).unwrap()).unwrap();
    for packing in [tight_fit(&instance), seven_sixths(&instance).unwrap(), tight_fit(&unlimited)] {
        assert_eq!((packing.num_bins().to_string(), packing.num_runs() < 5), (format!("1{:030}", 1), true));
    }
}
