//! A trim and a highest fill, against a brute force that knows them as a rule on each bin.

use rand::RngExt;
use splitpack::{BinType, Error, Problem, ProblemBuilder, Question, Rational, Size, Solver, Status, verify_json_for};
use splitpack_oracle::{StockBin, least_cost_of_whole_items, rng, seeds};

use crate::{faults, size};

struct Case {
    sizes: Vec<u64>,
    kerf: u64,
    trim: u64,
    percent: u64,
}

impl Case {
    fn random(seed: u64) -> Self {
        let rng = &mut rng(seed);
        let sizes = (0..rng.random_range(1..7)).map(|_| rng.random_range(1..12)).collect();
        let percent = [100, 50, 70, 85][rng.random_range(0..4)];
        Self { sizes, kerf: rng.random_range(0..2), trim: rng.random_range(0..4), percent }
    }

    fn builder(&self) -> ProblemBuilder {
        let builder = Problem::builder().sizes(self.sizes.clone()).whole_items().parts(9).kerf(self.kerf);
        builder.trim(self.trim).max_fill(size(&format!("{}/100", self.percent)))
    }

    fn load(&self, set: usize) -> u64 {
        let inside = (0..self.sizes.len()).filter(|item| set >> item & 1 == 1);
        self.trim + inside.map(|item| self.sizes[item] + self.kerf).sum::<u64>() - self.kerf
    }

    /// The least cost of bins with these capacities, each of which costs its capacity.
    fn least_cost(&self, capacities: &[u64], may_hold: impl Fn(u64) -> bool) -> Option<u64> {
        let bins: Vec<_> = capacities.iter().map(|&room| StockBin { room, slots: 9, cost: room }).collect();
        least_cost_of_whole_items(&self.sizes, &bins, |bin, set| {
            100 * self.load(set) <= self.percent * capacities[bin] && may_hold(self.load(set))
        })
    }
}

/// The value that is proven least, if there is a packing. The file must pass a strict check in full.
fn proven(problem: ProblemBuilder, question: Question) -> Option<Size> {
    let problem = problem.build().unwrap();
    let outcome = Solver::new().certify(true).solve(&problem, question).unwrap();
    assert!(matches!(outcome.status(), Status::Optimal | Status::Infeasible), "{outcome}");
    assert!(verify_json_for(&problem, question, outcome.to_json().unwrap().as_bytes()).unwrap().is_complete());
    outcome.value()
}

#[test]
fn every_question_agrees_with_the_brute_force() {
    for seed in seeds(40) {
        let case = Case::random(seed);
        let fewest = case.least_cost(&[20; 6], |_| true).map(|cost| (cost / 20).into());
        assert_eq!(proven(case.builder().capacity(20), Question::FewestBins), fewest, "{seed}");

        let of = |capacity: u64| BinType::named(capacity.to_string(), capacity).cost(capacity).count(3);
        let cheapest = case.least_cost(&[17, 17, 17, 30, 30, 30], |_| true).map(Size::from);
        assert_eq!(proven(case.builder().bin_type(of(17)).bin_type(of(30)), Question::LeastCost), cheapest, "{seed}");

        let least = (1..).find(|&capacity| case.least_cost(&[capacity; 2], |_| true).is_some()).map(Size::from);
        assert_eq!(proven(case.builder(), Question::LeastCapacity { bins: 2 }), least, "{seed}");

        let peak = (1..=30).find(|&peak| case.least_cost(&[30; 3], |load| load <= peak).is_some());
        let fill = peak.map(|peak| Size::try_from(Rational::from((peak, 30))).unwrap());
        assert_eq!(proven(case.builder().bin_type(of(30)), Question::LeastFill), fill, "{seed}");
    }
}

#[test]
fn a_capacity_that_only_rounds_to_the_least_is_not_optimal() {
    let problem = Problem::builder().sizes([5]).whole_items().max_fill(size("1/2")).build().unwrap();
    let question = Question::LeastCapacity { bins: 1 };
    let json = Solver::new().solve(&problem, question).unwrap().to_json().unwrap();
    assert!(json.contains(r#""version": 4"#) && json.matches(r#""10""#).count() == 2, "{json}");
    // Both 10 and 11 leave room for 5 and no more.
    for forged in
        [json.replace(r#""10""#, r#""11""#), json.replacen(r#""10""#, r#""11""#, 1), json.replace(r#""10""#, r#""9""#)]
    {
        assert!(!faults(verify_json_for(&problem, question, forged.as_bytes())).is_empty(), "{forged}");
    }
}

#[test]
fn parts_start_behind_the_trim() {
    let problem = Problem::builder().capacity(20).sizes([6, 6]).kerf(1).trim(3).build().unwrap();
    let map = Solver::new().solve(&problem, Question::FewestBins).unwrap().map();
    assert_eq!(Vec::from_iter(map.into_iter().map(|part| part.offset_in_bin)), [3.into(), 10.into()]);
}

#[test]
fn what_has_no_exact_answer_is_refused() {
    let solve = |problem: ProblemBuilder, question| Solver::new().solve(&problem.sizes([1]).build()?, question);
    let message = |result: Result<_, Error>| result.map(drop).unwrap_err().to_string();
    assert!(message(solve(Problem::builder().capacity(3).trim(3), Question::FewestBins)).contains("leaves no room"));
    assert!(message(solve(Problem::builder().max_fill(2), Question::FewestBins)).contains("at most 1"));
    let unequal = Problem::builder().trim(1).bin_type(BinType::named("a", 5)).bin_type(BinType::named("b", 9));
    assert!(message(solve(unequal, Question::LeastFill)).contains("one capacity"));
    let two_grains = Problem::builder().trim(3).grain(8).item(splitpack::Item::new(5).grain(1));
    assert!(message(solve(two_grains, Question::LeastCapacity { bins: 2 })).contains("multiple of its step"));
}
