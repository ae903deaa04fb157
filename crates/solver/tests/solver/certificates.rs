//! Every bound of a small case has a certificate, and no change to one makes it prove more than is true.

use std::num::NonZeroU64;

use rand::RngExt;
use serde_json::Value;
use splitpack_core::answer::{Answer, Objective, Packed};
use splitpack_core::check::{Assertion, Work, check_answer};
use splitpack_core::{
    BinType, Bound, Finding, Instance, Proof, Question, Recheck, RuledInstance, Rules, Size, count_cuts,
};
use splitpack_oracle::{
    Case, StockBin, StockItem, costs_and_cuts, least_cost_of_whole_items, per_round_of_seeds, rng, seeds,
};
use splitpack_solver::internal::{Reply, answer};
use splitpack_solver::{BinSpec, Options, StopRule};

use crate::whole::kept_whole;

const CHANGES_TRIED: u64 = 12;

/// The answer with certificates, once the checker has confirmed every claim of it.
fn certified(instance: &RuledInstance, question: Question) -> Answer {
    let mut options = Options::default();
    options.certify = true;
    options.fewest_cuts = true;
    let (Reply::Answer(found) | Reply::Impossible(_, found)) =
        answer(instance, question, &options, &StopRule::never(), &mut |_| {}).unwrap()
    else {
        panic!("without a time limit nothing stays open")
    };
    let instance = match found.packed() {
        Some(Packed { objective: Objective::Capacity { capacity, .. }, .. }) => {
            &instance.with_spec(BinSpec::new(capacity.clone(), instance.instance().spec().k()).unwrap())
        }
        _ => instance,
    };
    for finding in check_answer(instance, &found, None) {
        assert!(
            matches!(finding, Finding::ValidPacking { .. } | Finding::Confirmed { .. }),
            "{finding:?} for {instance:?}"
        );
    }
    found
}

/// Changes a number, or takes an entry out of a list, somewhere in the value.
fn change(value: &mut Value, rng: &mut impl RngExt) {
    match value {
        Value::Number(number) => *value = (number.as_i64().unwrap_or(0) + [-1, 1, 1000][rng.random_range(0..3)]).into(),
        Value::Array(entries) if !entries.is_empty() => {
            let place = rng.random_range(0..entries.len());
            if rng.random_ratio(1, 4) { _ = entries.remove(place) } else { change(&mut entries[place], rng) }
        }
        Value::Object(fields) if !fields.is_empty() => {
            let place = rng.random_range(0..fields.len());
            change(fields.values_mut().nth(place).unwrap(), rng);
        }
        _ => {}
    }
}

/// Neither the proof nor any of its changed forms confirms an assertion that is false.
fn assert_never_proves(instance: &RuledInstance, false_assertion: Assertion<'_>, proof: &Proof) {
    for seed in 0..CHANGES_TRIED {
        let (mut value, mut rng) = (serde_json::to_value(proof).unwrap(), rng(seed));
        (0..seed).for_each(|_| change(&mut value, &mut rng));
        if let Ok(changed) = serde_json::from_value::<Proof>(value) {
            let recheck = instance.recheck(false_assertion, &changed, &Work::default());
            assert_ne!(recheck, Ok(Recheck::Confirmed), "{changed:?} shows {false_assertion:?} of {instance:?}");
        }
    }
}

fn plus(bound: &Bound<Size>, more: (u32, u32)) -> Size {
    (bound.value().as_rational().clone() + splitpack_core::Rational::from(more)).try_into().unwrap()
}

#[test]
fn the_bins_the_cuts_and_the_capacity_of_the_papers_problem() {
    let mut kinds = std::collections::BTreeSet::new();
    for seed in seeds(125) {
        let case = Case::random_with_k(seed, 9, [2, 2, 3, 8][seed as usize % 4]);
        let instance = &RuledInstance::from(case.instance());
        let found = certified(instance, Question::FewestBins);
        let Packed { packing, bins, cuts, .. } = found.packed().unwrap();
        let (num_bins, cuts) = (packing.num_bins(), cuts.as_ref().unwrap());
        assert_eq!([bins.value(), num_bins], [&case.optimum(); 2], "{case:?}");
        assert_eq!(
            [cuts.value().to_usize(), count_cuts(instance.padded(), packing).to_usize()],
            [case.fewest_cuts(case.optimum()); 2],
            "{case:?}"
        );
        assert_never_proves(instance, Assertion::Bins(&(num_bins.clone() + 1)), bins.proof());
        assert_never_proves(
            instance,
            Assertion::Cuts { bins: num_bins, cuts: &(cuts.value().clone() + 1) },
            cuts.proof(),
        );
        kinds.insert(("cuts", cuts.proof().kind()));

        let bins = case.optimum().max(1) as u64;
        for question in [Question::LeastCapacity { bins }, Question::LeastFractionalCapacity { bins }] {
            let found = certified(instance, question);
            let Some(Packed { objective: Objective::Capacity { budget, capacity, bound }, .. }) = found.packed() else {
                panic!("{case:?}")
            };
            assert_eq!(capacity, bound.value(), "{case:?}");
            assert_never_proves(instance, Assertion::Capacity(*budget, &plus(bound, (1, 1000))), bound.proof());
            kinds.insert(("capacity", bound.proof().kind()));
        }
    }
    for wanted in [("cuts", "group-tree"), ("capacity", "group-tree"), ("capacity", "largest-item")] {
        assert!(kinds.contains(&wanted), "{kinds:?}");
    }
}

fn stock_of(bins: &[StockBin]) -> Vec<BinType> {
    let row = |(number, bin): (usize, &StockBin)| {
        let mut kind = BinType::new(format!("t{}", 9 - number), BinSpec::new(bin.room, bin.slots).unwrap());
        kind.cost = bin.cost.into();
        kind
    };
    bins.iter().enumerate().map(row).collect()
}

#[test]
fn the_cost_of_whole_items_and_each_no() {
    let mut kinds_of_no = std::collections::BTreeSet::new();
    for seed in 0..500 {
        let mut rng = rng(seed);
        let sizes: Vec<u64> = (0..8).map(|_| rng.random_range(4..=70)).collect();
        let bin = |_| StockBin {
            room: rng.random_range(35..=90),
            slots: rng.random_range(1..=4),
            cost: rng.random_range(0..=9),
        };
        let bins: Vec<StockBin> = (0..5).map(bin).collect();
        let instance = &kept_whole(sizes.clone(), 1, 1).with_stock(stock_of(&bins)).unwrap();
        match (certified(instance, Question::LeastCost), least_cost_of_whole_items(&sizes, &bins, |_, _| true)) {
            (Answer::Packed(packed), Some(optimum)) => {
                assert!(packed.is_optimal() && packed.value() == optimum.into(), "seed {seed}");
                assert_never_proves(instance, Assertion::Cost(&plus(&packed.bound(), (1, 2))), packed.bound().proof());
                assert_never_proves(instance, Assertion::NoPacking, packed.bound().proof());
            }
            (Answer::NoPacking { reason, .. }, None) => {
                kinds_of_no.insert(reason.proof().kind());
                let roomier = vec![StockBin { room: 240, slots: 4, cost: 1 }; 5];
                assert_never_proves(
                    &instance.clone().with_stock(stock_of(&roomier)).unwrap(),
                    Assertion::NoPacking,
                    reason.proof(),
                );
            }
            other => panic!("seed {seed}: {other:?}"),
        }
    }
    assert_eq!(Vec::from_iter(kinds_of_no), ["bin-tree", "largest-item", "parts", "volume"]);
}

/// Here a bound may be lowered, or a no withheld, since enumeration leaves no certificate.
#[test]
fn the_cost_of_items_that_may_be_cut() {
    let mut num_by_shares = 0;
    for seed in seeds(125) {
        let mut rng = rng(seed);
        let (max_pieces, min_piece) = (rng.random_range(2..=3), rng.random_range(0..=3));
        let items: Vec<StockItem> =
            (0..4).map(|_| StockItem { size: rng.random_range(1..=10), grain: 1, max_pieces, min_piece }).collect();
        let bin = |_| StockBin {
            room: rng.random_range(5..=13),
            slots: rng.random_range(1..=3),
            cost: rng.random_range(1..=9),
        };
        let bins: Vec<StockBin> = (0..5).map(bin).collect();
        let Some(&(optimum, _)) = costs_and_cuts(&items, &bins).first() else { continue };
        let mut rules = Rules::default();
        rules.max_pieces = NonZeroU64::new(max_pieces);
        rules.min_piece = Some(min_piece.into());
        let plain = Instance::new(items.iter().map(|item| Size::from(item.size)), BinSpec::new(1, 1).unwrap()).unwrap();
        let instance = &RuledInstance::new(plain, rules).unwrap().with_stock(stock_of(&bins)).unwrap();

        let found = certified(instance, Question::LeastCost);
        let packed = found.packed().unwrap();
        assert_eq!(packed.value(), optimum.into(), "seed {seed}");
        assert_never_proves(instance, Assertion::Cost(&(optimum + 1).into()), packed.bound().proof());
        num_by_shares += usize::from(packed.is_optimal() && packed.bound().proof().kind() == "shares");
    }
    assert!(per_round_of_seeds(num_by_shares) > 37, "{num_by_shares}");
}
