//! The LP's bounds, dives and branching against the subset enumeration.

use rand::RngExt;
use splitpack_core::internal::sorted_pieces;
use splitpack_core::{Instance, LowerBound, Proof, Recheck, StopRule, check_bound, each_width};
use splitpack_exact::internal::{Classes, Search, Shard, Verdict, Work};
use splitpack_lp::internal::{Dive, LpBound, Relaxation, Rounded, Rounding};
use splitpack_lp::lower_bound;
use splitpack_offline::internal::Grid;
use splitpack_oracle::{Case, factors, rng, valid_bins};

fn grid(instance: &Instance) -> Option<Grid> {
    each_width!(instance.scaled(), scaled => Grid::new(scaled, &sorted_pieces(&scaled.sizes))).filter(Grid::has_choices)
}

fn checked_bound(instance: &Instance) -> LowerBound {
    let bound = lower_bound(instance, &StopRule::never()).unwrap();
    assert_eq!(check_bound(instance, &bound), Ok(Recheck::Confirmed));
    bound
}

#[test]
fn bounds_are_valid_and_nearly_always_tight() {
    let (mut num_priced, mut num_short) = (0, 0);
    for seed in 0..3000 {
        let case = Case::random(seed, 10);
        let instance =
            if seed % 3 == 0 { case.instance_times(&factors(&case)[seed as usize / 3 % 10]) } else { case.instance() };
        let bound = checked_bound(&instance);
        assert!(*bound.bins() <= case.optimum(), "{case:?}");
        num_priced += usize::from(matches!(bound.proof(), Proof::Prices(_)));
        num_short += usize::from(*bound.bins() < case.optimum());
    }
    assert!(num_priced > 20 && num_short < 30, "{num_priced} priced, {num_short} short");
}

/// No five of these sum to between 990 and 1000, but fractions of groups cover them in two bins.
#[test]
fn an_optimum_can_be_above_the_rounded_up_bound() {
    let case = Case { sizes: vec![94, 96, 139, 155, 187, 196, 201, 249, 335, 338], capacity: 1000, k: 5 };
    assert_eq!((checked_bound(&case.instance()).bins().to_usize(), case.optimum()), (Some(2), 3));
}

#[test]
fn branching_decides_every_number_of_bins() {
    for seed in 0..800 {
        let case = Case::random_with_k(seed, 11, 2 + seed as usize % 2);
        let (instance, optimum) = (case.instance(), case.optimum());
        let Some(grid) = grid(&instance) else { continue };
        for bins in [optimum - 1, optimum] {
            let verdict = each_width!(instance.scaled(), scaled => {
                let classes = Classes::new(scaled, &sorted_pieces(&scaled.sizes));
                let lp = Relaxation::new(Rounded::of_each_size(&grid, Rounding::Down, 20).unwrap());
                let mut bound = LpBound::new(lp, classes.first_ranks(), StopRule::never());
                Search::new(&classes, bins, Shard::WHOLE).run(Work::UNLIMITED, &mut bound, &StopRule::never())
            });
            assert_eq!(matches!(verdict, Verdict::Found(_)), bins == optimum, "{bins} bins for {case:?}");
        }
    }
}

fn dive(instance: &Instance, grid: &Grid, max_classes: usize, target: usize) -> usize {
    let mut lp = Relaxation::new(Rounded::for_packing(grid, max_classes));
    let mut dive = Dive::new(grid, &mut lp, 10, 0);
    let mut steps =
        std::iter::repeat_with(|| dive.step(&mut lp, target, &StopRule::never(), &mut Work::default()).unwrap());
    let plan = steps.find_map(|plan| plan).unwrap();
    let groups = plan
        .groups
        .iter()
        .map(|group| group.iter().map(|&rank| grid.items[rank as usize] as usize).collect::<Vec<_>>());
    assert!(valid_bins(instance, &splitpack_graph::pour(instance, groups).unwrap()) <= plan.bins);
    plan.bins
}

#[test]
fn dives_end_within_a_bin_of_the_optimum() {
    for seed in 0..600 {
        let case = Case::random(seed, 11);
        if let Some(grid) = grid(&case.instance()) {
            assert!(dive(&case.instance(), &grid, 20, case.optimum()) <= case.optimum() + 1, "{case:?}");
        }
    }
}

/// Tiny items, items that pair up badly, and a few of many bins: both simple bounds are far off.
#[test]
fn interpolated_prices_and_a_dive_on_merged_sizes_nearly_meet() {
    let mut rng = rng(0);
    let size = |item| match item % 1000 {
        0 => rng.random_range(5_000_000..15_000_000),
        1..300 => rng.random_range(1..50_000),
        _ => rng.random_range(550_000..700_000),
    };
    let instance = Case { sizes: (0..20_000).map(size).collect(), capacity: 1_000_000, k: 2 }.instance();
    let bound = checked_bound(&instance);
    assert!(matches!(bound.proof(), Proof::Prices(list) if list.interpolated));
    let lower = bound.bins().to_usize().unwrap();
    assert!((lower..lower + lower / 100).contains(&dive(&instance, &grid(&instance).unwrap(), 150, lower)));
}
