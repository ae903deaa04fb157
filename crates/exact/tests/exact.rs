//! The enumeration against the brute forces.

use std::time::Duration;

use splitpack_core::internal::{Width, sorted_pieces};
use splitpack_core::{LowerBound, Proof};
use splitpack_exact::internal::{Classes, NoBound, Search, Shard, Verdict, Work};
use splitpack_exact::{StopRule, solve};
use splitpack_families::planted;
use splitpack_oracle::{Case, factors, valid_bins};

#[test]
fn it_finds_the_optimum_on_every_number_type() {
    let mut num_above_simple_bound = 0;
    for seed in 0..6000 {
        let case = Case::random(seed, 11);
        let instance =
            if seed % 5 == 0 { case.instance_times(&factors(&case)[seed as usize / 5 % 10]) } else { case.instance() };
        let solution = solve(&instance, &StopRule::never());
        assert_eq!(valid_bins(&instance, &solution.packing), case.optimum(), "{case:?}");
        assert!(solution.is_optimal(), "{case:?}");
        num_above_simple_bound += usize::from(*solution.lower_bound.proof() == Proof::Search);
    }
    assert!(num_above_simple_bound > 50, "{num_above_simple_bound}");
}

#[test]
fn paused_shards_together_decide_every_number_of_bins() {
    for seed in 0..1500 {
        let case = Case::random_with_k(seed, 11, 2 + seed as usize % 2);
        let (instance, optimum) = (case.instance(), case.optimum());
        let Width::Narrow(scaled) = instance.scaled() else { panic!("small sizes are narrow") };
        let classes = Classes::new(scaled, &sorted_pieces(&scaled.sizes));
        for bins in optimum.saturating_sub(2).max(1)..=optimum + 1 {
            let finds = |index| {
                let mut search = Search::new(&classes, bins, Shard { index, count: 3 });
                let mut verdicts =
                    std::iter::repeat_with(|| search.run(Work::of(1, 1), &mut NoBound, &StopRule::never()));
                matches!(verdicts.find(|verdict| !matches!(verdict, Verdict::Undecided)), Some(Verdict::Found(_)))
            };
            assert_eq!((0..3).any(finds), bins >= optimum, "{bins} bins for {case:?}");
        }
    }
}

#[test]
fn it_finds_planted_optima_with_nine_digits() {
    for seed in 0..20 {
        let planted = planted(27, 4, 1_000_000_000, 2, seed);
        assert_eq!(valid_bins(&planted.instance, &solve(&planted.instance, &StopRule::never()).packing), planted.bins);
    }
}

#[test]
fn a_stopped_search_still_returns_a_packing_and_a_true_bound() {
    let instance = planted(200, 3, 1_000_000_000, 3, 0).instance;
    let solution = solve(&instance, &StopRule::after(Duration::ZERO));
    assert!(valid_bins(&instance, &solution.packing) > 200);
    assert_eq!(solution.lower_bound, LowerBound::simple(&instance));
}
