//! The 3-Partition type, its generators and the reduction's sizes.

use splitpack_core::PackingBuilder;
use splitpack_hardness::{HardnessError, Listing, Reduction, ThreePartition};
use splitpack_oracle::{has_three_partition, valid_bins};

const NUMBERS: [u64; 6] = [26, 33, 41, 30, 34, 36];

fn problem() -> ThreePartition {
    ThreePartition::new(NUMBERS.to_vec()).unwrap()
}

#[test]
fn the_items_are_those_of_theorem_1() {
    let describe = |k| {
        let reduction = Reduction::new(&problem(), k).unwrap();
        let instance = reduction.instance();
        let (first, last) = (instance.size(0).unwrap(), instance.sizes().last().unwrap());
        format!(
            "{} from {first} to {last} in {} of {}",
            instance.num_items(),
            reduction.target_bins(),
            instance.spec().capacity()
        )
    };
    assert_eq!(describe(2), "6 from 26 to 36 in 4 of 50");
    assert_eq!(describe(3), "6 from 13/50 to 9/25 in 2 of 1");
    assert_eq!(describe(4), "8 from 13/600 to 11/12 in 2 of 1");
    assert_eq!(describe(8), "16 from 13/1200 to 23/120 in 2 of 1");
    assert_eq!(Reduction::new(&problem(), 1).unwrap_err(), HardnessError::EasyK { k: 1 });
}

#[test]
fn both_directions_of_the_proof_go_through() {
    for k in 2..=8 {
        let reduction = Reduction::new(&problem(), k).unwrap();
        let packing = reduction.packing_of(&[[5, 3, 4], [0, 2, 1]]).unwrap();
        assert_eq!(valid_bins(reduction.instance(), &packing), reduction.target_bins());
        assert_eq!(reduction.triples_of(&packing).unwrap(), [[0, 1, 2], [3, 4, 5]]);
        for wrong in [[[0, 1, 3], [2, 4, 5]], [[0, 1, 2], [0, 1, 2]], [[0, 1, 2], [3, 4, 9]]] {
            assert_eq!(reduction.packing_of(&wrong).unwrap_err(), HardnessError::NotASolution);
        }
        assert!(matches!(reduction.triples_of(&PackingBuilder::new().finish()), Err(HardnessError::InvalidPacking(_))));
    }
}

#[test]
fn the_generators_know_their_answers() {
    for seed in 0..200 {
        let triples = 2 + seed as usize % 4;
        assert!(has_three_partition(ThreePartition::random_yes(triples, 9 + seed, seed).unwrap().numbers()));
        assert!(!has_three_partition(ThreePartition::random_no(triples, 200 + 4 * seed, seed).unwrap().numbers()));
    }
    assert_eq!(ThreePartition::random_yes(9, u64::MAX, 7), ThreePartition::random_yes(9, u64::MAX, 7));
    assert!(ThreePartition::random_yes(1, 8, 0).is_err() && ThreePartition::random_no(1, 1000, 0).is_err());
}

#[test]
fn headers_that_agree_are_understood() {
    for header in [&[][..], &[2], &[6], &[100], &[6, 100], &[2, 100]] {
        let listing = Listing::new(&[header, &NUMBERS].concat()).unwrap();
        assert_eq!((listing.problem, &listing.header[..], listing.shift), (problem(), header, 0));
    }
    assert_eq!(
        Listing::new(&[&[6, 99][..], &NUMBERS].concat()).unwrap_err(),
        HardnessError::HeaderDisagrees { count: 8 }
    );
}

#[test]
fn numbers_outside_the_range_are_shifted_or_named() {
    assert!(matches!(ThreePartition::new(vec![25, 35, 40]), Err(HardnessError::OutOfRange { position: 0, .. })));
    let listing = Listing::new(&[1, 2, 7, 3, 3, 4]).unwrap();
    assert_eq!(
        (listing.shift, listing.problem.target_sum(), listing.problem.numbers()),
        (10, 40, &[11, 12, 17, 13, 13, 14][..])
    );
    assert_eq!(Listing::new(&[1, 1, 1, 1, 1, 15]).unwrap_err(), HardnessError::Hopeless { number: 15, target: 10 });
    assert_eq!(Listing::new(&[1, 1, 1, 1, 1, 2]).unwrap_err(), HardnessError::UnevenSum { sum: 7, triples: 2 });
    assert_eq!(Listing::new(&[]).unwrap_err(), HardnessError::NotTriples { count: 0 });
    assert_eq!(Listing::new(&[u64::MAX; 3]).unwrap_err(), HardnessError::TooLarge);
}
