//! The 5/4 algorithm, against true optima and against its description.

use splitpack_families::paper::{first_example, five_fourths_worst_case, second_example};
use splitpack_families::planted;
use splitpack_offline::{BinSpec, Instance, Size, closed_groups, five_fourths};
use splitpack_oracle::{Case, factors, valid_bins};

fn bins(instance: &Instance) -> usize {
    valid_bins(instance, &five_fourths(instance).unwrap())
}

#[test]
fn the_bound_holds_against_true_optima() {
    for seed in 0..5000 {
        let case = Case::random_with_k(seed, 10, 2);
        assert!(bins(&case.instance()) <= (5 * case.optimum()).div_ceil(4), "{case:?}");
    }
}

#[test]
fn the_bound_holds_against_planted_optima() {
    for seed in 0..60 {
        let planted = planted(50 + 30 * seed as usize, 1 + seed as usize % 5, 1000, 2, seed);
        assert!(bins(&planted.instance) <= (5 * planted.bins).div_ceil(4), "seed {seed}");
    }
}

#[test]
fn the_tight_family_reaches_five_fourths() {
    for n in 1..40 {
        assert_eq!(bins(&five_fourths_worst_case(n).instance), 5 * n);
    }
    for n in [1, 2] {
        let sizes = [vec![2; 2 * n], vec![4 * n as u64; 4 * n]].concat();
        assert_eq!(Case { sizes, capacity: 4 * n as u64 + 1, k: 2 }.optimum(), five_fourths_worst_case(n).optimal_bins);
    }
}

#[test]
fn the_worst_cases_of_the_paper_are_within_a_tenth() {
    assert_eq!([first_example(100), second_example(100)].map(|example| bins(&example.instance)), [552, 548]);
}

/// The sizes in each group that is kept, by a slow and literal reading of steps 1 to 3.
fn kept_groups_by_the_book(case: &Case) -> Vec<Vec<u64>> {
    let one = case.capacity;
    let surplus = |group: &[u64]| group.iter().map(|&size| one as i64 - size as i64).sum::<i64>();
    let mut sizes: Vec<u64> = case.sizes.iter().copied().filter(|&size| size > 0).collect();
    sizes.sort_unstable();
    let (mut free, mut rest): (Vec<u64>, Vec<u64>) = sizes.into_iter().partition(|&size| size <= one);

    let (mut closed, mut unpaired) = (Vec::new(), Vec::new());
    while let Some(size) = free.pop() {
        match free.iter().rposition(|other| size + other <= one) {
            Some(partner) => closed.push(vec![free.remove(partner), size]),
            None => unpaired.insert(0, size),
        }
    }
    let mut group = Vec::new();
    while !unpaired.is_empty() {
        let closing = unpaired.iter().rposition(|&size| surplus(&group) + surplus(&[size]) >= one as i64);
        group.push(unpaired.remove(closing.unwrap_or(0)));
        closed.extend(closing.map(|_| std::mem::take(&mut group)));
    }
    rest.append(&mut group);
    closed.sort_by_key(|group| surplus(group));
    while let Some(group) = closed.pop_if(|_| surplus(&rest) < 0) {
        rest.extend(group);
    }
    closed
}

#[test]
fn the_steps_keep_the_groups_that_their_description_gives() {
    for seed in 0..3000 {
        let case = Case::random_with_k(seed, 40, 2);
        let kept = closed_groups(&case.instance()).into_iter().filter(|group| !group.is_absorbed);
        let mut ours: Vec<Vec<u64>> =
            kept.map(|group| group.items.iter().map(|&item| case.sizes[item]).collect()).collect();
        let mut expected = kept_groups_by_the_book(&case);
        ours.sort();
        expected.sort();
        assert_eq!(ours, expected, "{case:?}");
    }
}

#[test]
fn machine_integers_and_rug_give_the_same_packing_also_near_their_limits() {
    for seed in 0..300 {
        let case = Case::random_with_k(seed, 30, 2);
        for instance in factors(&case).iter().map(|factor| case.instance_times(factor)) {
            assert_eq!(bins(&instance), bins(&case.instance()));
            assert_eq!(five_fourths(&instance), five_fourths(&instance.on_rug()));
        }
    }
}

#[test]
fn a_huge_item_stays_compact_and_other_k_are_refused() {
    let sizes = ["1e30", "0.25", "0.5"].map(|size| size.parse::<Size>().unwrap());
    let packing = five_fourths(&Instance::new(sizes, BinSpec::new(1, 2).unwrap()).unwrap()).unwrap();
    assert!(packing.num_runs() <= 5 && packing.num_bins().to_string() == format!("1{}1", "0".repeat(29)));
    assert_eq!(five_fourths(&Case::random_with_k(0, 5, 3).instance()).unwrap_err().k, 3);
}
