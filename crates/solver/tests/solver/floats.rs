//! Sizes and costs with 17 digits, which the search must round.

use std::num::NonZeroU64;

use rand::RngExt;
use splitpack_core::{BinSpec, BinType, Instance, Rational, RuledInstance, Rules, Size, StopRule};
use splitpack_oracle::{StockBin, StockItem, costs_and_cuts, rng};
use splitpack_solver::{Algorithm, BinBudget, Granularity, SolveError, least_capacity_with_rules, solve_with_rules};

/// `whole`, moved by so many hairs. A hair is far too fine for any machine integer.
fn near(whole: u64, hairs: i32) -> Size {
    Size::try_from(Rational::from(whole) + (Rational::from(hairs) >> 200)).unwrap()
}

fn with_pieces(sizes: impl IntoIterator<Item = Size>, spec: BinSpec, max_pieces: u64) -> RuledInstance {
    let mut rules = Rules::default();
    rules.max_pieces = NonZeroU64::new(max_pieces);
    RuledInstance::new(Instance::new(sizes, spec).unwrap(), rules).unwrap()
}

/// Items that are a hair too large fit where whole ones fit bins that are 1 smaller, if those are scaled up enough.
#[test]
fn packings_are_valid_and_bounds_hold_when_a_hair_decides() {
    let (mut num_optimal, mut num_packed) = (0, 0);
    for seed in 0..300 {
        let mut rng = rng(seed);
        let (max_pieces, hairs) = (1 + seed % 2, [-1, 1][seed as usize / 2 % 2]);
        let sizes: Vec<u64> = (0..3).map(|_| rng.random_range(1..=5)).collect();
        let bins: Vec<StockBin> = (0..3)
            .map(|_| StockBin { room: rng.random_range(3..=7), slots: 2, cost: rng.random_range(1..=9) })
            .collect();
        let scaled_items: Vec<StockItem> = sizes
            .iter()
            .map(|size| StockItem {
                size: (4 * size).strict_add_signed(hairs.into()),
                grain: 1,
                max_pieces,
                min_piece: 0,
            })
            .collect();
        let scaled_bins: Vec<StockBin> = bins.iter().map(|bin| StockBin { room: 4 * bin.room, ..*bin }).collect();
        let optimum = costs_and_cuts(&scaled_items, &scaled_bins).first().map(|&(cost, _)| Size::from(cost));

        let bin_type = |(index, bin): (usize, &StockBin)| {
            let mut kind = BinType::new(index.to_string(), BinSpec::new(bin.room, bin.slots).unwrap());
            kind.cost = bin.cost.into();
            kind
        };
        let ruled = with_pieces(sizes.iter().map(|&size| near(size, hairs)), BinSpec::new(1, 1).unwrap(), max_pieces);
        let ruled = ruled.with_stock(bins.iter().enumerate().map(bin_type).collect()).unwrap();
        match solve_with_rules(&ruled, &Algorithm::Exact.into(), &StopRule::never(), |_| {}) {
            Ok(solution) => {
                let (cost, optimum) = (solution.cost.unwrap(), optimum.unwrap());
                assert_eq!(ruled.check_packing(&solution.packing), Ok(()), "seed {seed}");
                assert!(cost.lower_bound <= optimum && optimum == cost.total, "seed {seed}");
                num_optimal += usize::from(cost.lower_bound == cost.total);
                num_packed += 1;
            }
            Err(SolveError::NoPacking(_) | SolveError::NoneFound) => assert_eq!(optimum, None, "seed {seed}"),
            Err(error) => panic!("seed {seed}: {error}"),
        }
    }
    assert!(num_packed > 200 && num_optimal > num_packed / 2, "{num_optimal} of {num_packed}");
}

#[test]
fn fine_costs_are_added_up_exactly() {
    let bin_type = |capacity: u64, cost| {
        let mut kind = BinType::new(capacity.to_string(), BinSpec::new(capacity, 9).unwrap());
        (kind.count, kind.cost) = (None, cost);
        kind
    };
    let ruled = with_pieces([6, 6, 9].map(Size::from), BinSpec::new(1, 1).unwrap(), 1);
    let ruled = ruled.with_stock(vec![bin_type(10, near(3, 1)), bin_type(12, near(5, -1))]).unwrap();
    let cost = solve_with_rules(&ruled, &Algorithm::Exact.into(), &StopRule::never(), |_| {}).unwrap().cost.unwrap();
    assert_eq!(cost.total, 8.into());
    assert!("7.999999".parse::<Size>().unwrap() < cost.lower_bound && cost.lower_bound <= cost.total);
}

#[test]
fn the_least_capacity_ends_within_a_hair() {
    let ruled = with_pieces(
        [(5, 1), (4, 3), (4, -1), (3, 1), (3, 0)].map(|(size, hairs)| near(size, hairs)),
        BinSpec::new(1, 9).unwrap(),
        1,
    );
    let budget = BinBudget::new(2.try_into().unwrap(), Granularity::Fractional);
    let found =
        least_capacity_with_rules(&ruled, budget, &Algorithm::Exact.into(), &StopRule::never(), |_| {}).unwrap();
    let (capacity, bound) = (found.instance.spec().capacity(), &found.capacity_bound.capacity);
    assert!(near(10, 0) <= *capacity && *capacity <= near(10, 4), "{capacity}");
    assert!("9.999999".parse::<Size>().unwrap() < *bound && *bound <= near(10, 0), "{bound}");
}
