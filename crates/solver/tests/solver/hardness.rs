//! The reduction, from both ends.

use splitpack_hardness::{Listing, Reduction};
use splitpack_oracle::{has_three_partition, rng};
use splitpack_solver::Algorithm;

use rand::RngExt;

use crate::solved;

#[test]
fn the_optimum_meets_the_target_exactly_when_there_are_triples() {
    let mut num_yes = 0;
    for seed in 0..60 {
        let (mut rng, num_triples) = (rng(seed), 2 + seed % 3);
        let mut numbers: Vec<u64> = (0..3 * num_triples).map(|_| rng.random_range(10..22)).collect();
        numbers[0] += numbers.iter().sum::<u64>().next_multiple_of(num_triples) - numbers.iter().sum::<u64>();
        let (problem, is_yes) = (Listing::new(&numbers).unwrap().problem, has_three_partition(&numbers));
        num_yes += usize::from(is_yes);
        for k in 2..=8 {
            let reduction = Reduction::new(&problem, k).unwrap();
            let solution = solved(reduction.instance(), Algorithm::Exact);
            assert!(solution.is_optimal());
            assert_eq!(*solution.packing.num_bins() == reduction.target_bins(), is_yes, "k = {k}, {numbers:?}");
            assert_eq!(
                reduction.triples_of(&solution.packing).is_ok_and(|triples| problem.is_solved_by(&triples)),
                is_yes
            );
        }
    }
    assert!((10..=50).contains(&num_yes), "{num_yes}");
}
