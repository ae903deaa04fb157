//! The online packers, against the optimum and against themselves.

use std::collections::BTreeMap;

use splitpack_core::{Integer, LowerBound, PackingBuilder, Part, Rational};
use splitpack_families::paper::next_fit_worst_case;
use splitpack_families::{Shape, whole_instance};
use splitpack_online::{BestFit, BinSpec, Instance, NextFit, OnlinePacker, Packing, Size, best_fit, next_fit};
use splitpack_oracle::{Case, factors, valid_bins};

/// Feeds the items one at a time, and assembles the bins from the answers alone.
fn streamed(mut packer: impl OnlinePacker, instance: &Instance) -> Packing {
    let mut runs: BTreeMap<Integer, (Integer, Vec<Part>)> = BTreeMap::new();
    for (item, size) in instance.sizes().enumerate() {
        for placement in packer.place(&size) {
            runs.entry(placement.bin).or_insert((placement.count, Vec::new())).1.push(Part::new(item, placement.size));
        }
    }
    let (mut builder, mut next_bin) = (PackingBuilder::new(), Integer::new());
    for (bin, (count, parts)) in runs {
        assert_eq!(bin, next_bin);
        next_bin += &count;
        builder.add_run(count, parts);
    }
    assert_eq!(packer.num_bins(), next_bin);
    builder.finish()
}

#[test]
fn streams_and_lists_and_all_number_types_agree() {
    for seed in 0..1500 {
        let case = Case::random(seed, 40);
        let (instance, scaled) = (case.instance(), case.instance_times(&factors(&case)[seed as usize % 10]));
        assert_eq!(streamed(NextFit::new(instance.spec().clone()), &instance), next_fit(&instance));
        assert_eq!(streamed(BestFit::new(instance.spec().clone()), &instance), best_fit(&instance));
        for pack in [next_fit, best_fit] {
            assert_eq!(valid_bins(&scaled, &pack(&scaled)), valid_bins(&instance, &pack(&instance)), "{case:?}");
            assert_eq!(pack(&scaled.on_rug()), pack(&scaled));
        }
    }
}

#[test]
fn theorem_2_holds_against_true_optima() {
    for seed in 0..3000 {
        let case = Case::random(seed, 8);
        assert!(
            next_fit(&case.instance()).num_bins().clone() * case.k <= (2 * case.k - 1) * case.optimum(),
            "{case:?}"
        );
    }
}

#[test]
fn theorem_2s_family_gives_its_exact_count() {
    for (k, m, bins) in [(2, 1, 2), (2, 10, 29), (3, 10, 49), (8, 100, 1499)] {
        let example = next_fit_worst_case(k, m);
        assert_eq!((valid_bins(&example.instance, &next_fit(&example.instance)), example.algorithm_bins), (bins, bins));
    }
}

#[test]
fn a_huge_item_takes_a_few_runs() {
    let sizes = ["0.5", "1e30", "0.25"].map(|size| size.parse::<Size>().unwrap());
    let instance = Instance::new(sizes, BinSpec::new(1, 2).unwrap()).unwrap();
    for packing in [next_fit(&instance), best_fit(&instance)] {
        assert_eq!(splitpack_core::check_packing(&instance, &packing), Ok(()));
        assert!(packing.num_runs() <= 4);
    }
}

/// A chain of large items inherits all their denominators, unless its cuts are shortened.
#[test]
fn shortened_cuts_keep_the_bins_of_exact_next_fit() {
    let chain = || (1001..2000).map(|denominator| Rational::from((denominator * 3 / 2 + 1, denominator)));
    // The second list cancels out in the end, which only exact cuts can see.
    let cancelling: Vec<Rational> = chain().chain(chain().map(|size| 3 - size)).collect();
    for (sizes, is_short) in [(chain().collect(), true), (cancelling, false)] {
        let instance =
            Instance::new(sizes.into_iter().map(|size| Size::try_from(size).unwrap()), BinSpec::new(1, 2).unwrap())
                .unwrap();
        let (packing, exact) = (next_fit(&instance), streamed(NextFit::new(instance.spec().clone()), &instance));
        let items = |packing: &Packing| {
            packing.runs().map(|run| run.parts.iter().map(|part| part.item).collect()).collect::<Vec<Vec<_>>>()
        };
        assert_eq!(valid_bins(&instance, &packing), *exact.num_bins());
        assert_eq!(items(&packing), items(&exact));
        assert_eq!(packing != exact, is_short);
    }
}

#[test]
fn best_fit_comes_close_to_the_bound_on_long_streams() {
    let uniform = Shape::Uniform.sizes(50_000, 1);
    let tight = [2, 4, 8].map(|k| Shape::Uniform.tight_instance(20_000, k, 1));
    for instance in tight.into_iter().chain([whole_instance(&uniform, 1_200_000_000, 2)]) {
        let bins = valid_bins(&instance, &best_fit(&instance));
        assert!(
            bins * 100 <= LowerBound::simple(&instance).bins().clone() * 105,
            "{bins} bins for {:?}",
            instance.spec()
        );
        assert!(bins < *next_fit(&instance).num_bins());
    }
}
