//! The group theorem, and the rewrites of a packing.

use rand::RngExt;
use splitpack_core::{Instance, Packing, PackingBuilder, Part, Rational};
use splitpack_graph::{
    GroupError, PackingGraph, group_cost, pour, remove_cycles, remove_needless_cuts, repack_from_leaves,
};
use splitpack_oracle::{Case, factors, rng, valid_bins};

#[test]
fn the_group_theorem_agrees_with_the_original_problem() {
    let cases = (0..2500).map(|seed| Case::random(seed, 5)).filter(|case| case.optimum() <= 5);
    assert!(cases.inspect(|case| assert_eq!(case.optimum(), case.optimum_by_flow(), "{case:?}")).count() > 1500);
}

#[test]
fn pouring_makes_a_forest_within_the_cost_on_every_number_type() {
    for seed in 0..3000 {
        let case = Case::random(seed, 5 + seed as usize % 40);
        let (instance, all) = (case.instance(), (0..case.sizes.len()).collect::<Vec<_>>());
        let packing = pour(&instance, [&all]).unwrap();
        let bins = valid_bins(&instance, &packing);
        assert!(bins <= group_cost(&instance, &all).unwrap(), "{case:?}");
        assert!(PackingGraph::new(&packing).is_forest(), "{case:?}");
        assert_eq!(pour(&instance.on_rug(), [&all]).unwrap(), packing);
        let scaled = case.instance_times(&factors(&case)[seed as usize % 10]);
        assert_eq!(valid_bins(&scaled, &pour(&scaled, [&all]).unwrap()), bins);
    }
}

#[test]
fn groups_must_partition_the_items() {
    let instance = Case { sizes: vec![4, 0, 5], capacity: 10, k: 2 }.instance();
    assert_eq!(pour(&instance, [[0], [3]]).unwrap_err(), GroupError::UnknownItem(3));
    assert_eq!(pour(&instance, [[0], [0]]).unwrap_err(), GroupError::RepeatedItem(0));
    assert_eq!(pour(&instance, [[0]]).unwrap_err(), GroupError::MissingItem(2));
    assert_eq!(group_cost(&instance, &[2, 2]).unwrap_err(), GroupError::RepeatedItem(2));
    assert_eq!(*pour(&instance, [[0, 2]]).unwrap().num_bins(), 1);
}

/// Random bins, of which the items are the sums. Most have cycles.
fn tangle(seed: u64) -> (Instance, Packing) {
    let mut rng = rng(seed);
    let mut case = Case { sizes: vec![0; rng.random_range(1..15)], capacity: 24, k: rng.random_range(1..=4) };
    let mut builder = PackingBuilder::new();
    for _ in 0..rng.random_range(1..12) {
        let (count, num_parts) = ([1, 1, 1, 3][rng.random_range(0..4)], rng.random_range(1..=case.k));
        let part = |_| {
            let (item, size) = (rng.random_range(0..case.sizes.len()), rng.random_range(1..=24 / num_parts as u64));
            case.sizes[item] += size * count;
            Part::new(item, size)
        };
        builder.add_run(count, (0..num_parts).map(part).collect::<Vec<_>>());
    }
    (case.instance(), builder.finish())
}

/// A connected graph is a tree exactly when it has one edge fewer than nodes.
fn is_forest_by_counting(packing: &Packing) -> bool {
    PackingGraph::new(packing).components().iter().all(|component| {
        let runs = || component.runs.iter().map(|&run| packing.run(run).unwrap());
        let parts: usize = runs().map(|run| run.parts.len() * run.count.to_usize().unwrap()).sum();
        let is_tree =
            parts + 1 == component.items.len() + runs().map(|run| run.count.to_usize().unwrap()).sum::<usize>();
        assert_eq!(component.is_tree, is_tree);
        is_tree
    })
}

#[test]
fn every_rewrite_leaves_a_valid_forest_in_no_more_bins() {
    let mut num_cyclic = 0;
    for seed in 0..3000 {
        let (instance, packing) = tangle(seed);
        num_cyclic += usize::from(!is_forest_by_counting(&packing));
        for rewrite in [remove_cycles, repack_from_leaves, remove_needless_cuts] {
            let forest = rewrite(&instance, &packing).unwrap();
            assert!(valid_bins(&instance, &forest) <= *packing.num_bins(), "seed {seed}");
            assert!(is_forest_by_counting(&forest), "seed {seed}");
        }
    }
    assert!(num_cyclic > 1000);
}

#[test]
fn no_part_is_left_that_fits_beside_the_rest_of_its_item() {
    for seed in 0..3000 {
        let (instance, packing) = tangle(seed);
        let runs: Vec<_> = remove_needless_cuts(&instance, &packing).unwrap().runs().collect();
        let room = |index: usize| 24 - runs[index].parts.iter().map(|part| part.size.as_rational()).sum::<Rational>();
        for (index, run) in runs.iter().enumerate() {
            for part in &run.parts {
                let others = (0..runs.len())
                    .filter(|&other| other != index && runs[other].parts.iter().any(|own| own.item == part.item));
                assert!(others.map(room).sum::<Rational>() < *part.size.as_rational(), "seed {seed}");
            }
        }
    }
}

/// The example before Lemma 5.3: the chain of 0.7, 0.7 and 0.2 falls into two pieces.
#[test]
fn repacking_from_the_leaves_can_split_a_tree() {
    let instance = Case { sizes: vec![7, 7, 2], capacity: 10, k: 2 }.instance();
    let mut builder = PackingBuilder::new();
    builder.add_bin([Part::new(0, 7), Part::new(1, 3)]);
    builder.add_bin([Part::new(1, 4), Part::new(2, 2)]);
    let repacked = repack_from_leaves(&instance, &builder.finish()).unwrap();
    let graph = PackingGraph::new(&repacked);
    assert_eq!(graph.components().iter().map(|tree| tree.items.clone()).collect::<Vec<_>>(), [vec![0], vec![1, 2]]);
    assert_eq!(graph.edges().filter(|edge| edge.is_loop()).count(), 1);
}

#[test]
fn a_ring_and_a_chain_of_a_million_items_overflow_no_stack() {
    let n = 1_000_000;
    for num_bins in [n, n - 1] {
        let mut case = Case { sizes: vec![0; n], capacity: 10, k: 2 };
        let mut builder = PackingBuilder::new();
        for bin in 0..num_bins {
            builder.add_bin([Part::new(bin, 5), Part::new((bin + 1) % n, 5)]);
            case.sizes[bin] += 5;
            case.sizes[(bin + 1) % n] += 5;
        }
        let instance = case.instance();
        let forest = repack_from_leaves(&instance, &builder.finish()).unwrap();
        assert_eq!(valid_bins(&instance, &forest), num_bins);
        assert!(PackingGraph::new(&forest).is_forest());
    }
}

#[test]
fn an_invalid_packing_is_not_rewritten() {
    let instance = Case { sizes: vec![7], capacity: 10, k: 2 }.instance();
    assert_eq!(remove_cycles(&instance, &PackingBuilder::new().finish()).unwrap_err().total(), 1);
}
