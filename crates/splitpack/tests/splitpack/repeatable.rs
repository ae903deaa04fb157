//! A repeatable search gives the same packing for any threads, any load and any order of the items.

use std::collections::BTreeSet;
use std::time::Duration;

use rand::RngExt;
use rand::seq::SliceRandom;
use splitpack::{BinType, Item, OldMap, Outcome, Problem, ProblemBuilder, Question, Solver, Status, verify_json_for};
use splitpack_oracle::{rng, seeds};

fn named(sizes: impl IntoIterator<Item = u64>) -> Vec<Item> {
    sizes.into_iter().enumerate().map(|(number, size)| Item::new(size).named(format!("t{number}"))).collect()
}

/// The value, its bound, and each part by its bin and its item's name.
fn contents(problem: &Problem, outcome: &Outcome) -> String {
    let part = |part: splitpack::MapRow| format!("{} {:?} {}", part.bin, problem.name(part.item), part.size);
    let parts: Vec<String> = outcome.map().into_iter().map(part).collect();
    format!("{:?} {:?} {parts:?}", outcome.value(), outcome.lower_bound().map(|bound| bound.value().clone()))
}

#[test]
fn a_search_that_does_not_finish_ends_at_the_same_packing() {
    let sizes = |rng: &mut dyn rand::Rng| Vec::from_iter((0..60).map(|_| rng.random_range(1_u64 << 38..1 << 40)));
    let mut items = named(sizes(&mut rng(1)));
    let mut answers = BTreeSet::new();
    for (num_threads, pause) in [(1, 0), (4, 0), (2, 20)] {
        items.shuffle(&mut rng(num_threads as u64));
        let problem = Problem::builder().items(items.clone()).whole_items().parts(60).build().unwrap();
        // A slow machine is one on which each look at the stop rule takes long.
        let is_slow = move || {
            std::thread::sleep(Duration::from_micros(pause));
            false
        };
        let solver = Solver::new().repeatable(true).time_limit(Duration::from_millis(20)).stop_when(is_slow);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(num_threads).build().unwrap();
        let outcome = pool.install(|| solver.solve(&problem, Question::LeastCapacity { bins: 8 })).unwrap();
        assert_eq!(outcome.status(), Status::Feasible);
        answers.insert(contents(&problem, &outcome));
    }
    assert_eq!(answers.len(), 1);
}

/// Solves in two orders. Returns the kind of the proof, which must hold for each.
fn proof_in_any_order(mut items: Vec<Item>, bins: ProblemBuilder, old: Option<&OldMap>, question: Question) -> String {
    let (mut answers, mut kind) = (BTreeSet::new(), "");
    for seed in 0..2 {
        items.shuffle(&mut rng(seed));
        let mut problem = bins.clone().items(items.clone()).build().unwrap();
        if let Some(old) = old {
            problem = problem.starting_from(old).unwrap();
        }
        let solver = Solver::new().repeatable(true).certify(true).time_limit(Duration::from_millis(200));
        let outcome = solver.solve(&problem, question).unwrap();
        if let Some(json) = outcome.to_json() {
            assert_eq!(verify_json_for(&problem, question, json.as_bytes()).unwrap().num_faults(), 0);
        }
        kind = outcome.lower_bound().map_or("none", |bound| bound.proof().kind());
        answers.insert(contents(&problem, &outcome));
    }
    assert_eq!(answers.len(), 1, "{answers:?}");
    kind.to_owned()
}

#[test]
fn every_kind_of_proof_holds_for_the_items_as_they_were_listed() {
    let kind = |name: &str, capacity: u64, cost: u64| BinType::named(name, capacity).cost(cost).unlimited();
    let stock = Problem::builder().bin_type(kind("a", 23, 7)).bin_type(kind("b", 31, 9)).bin_type(kind("c", 40, 13));
    let mut kinds = BTreeSet::new();
    for seed in seeds(6) {
        let rng = &mut rng(seed);
        let mut items = || named(Vec::from_iter((0..9).map(|_| rng.random_range(3..23))));
        let allowed = |items: Vec<Item>, sets: &[&[&str]]| {
            items.into_iter().zip(sets.iter().cycle()).map(|(item, set)| item.allowed(set.to_vec())).collect()
        };
        let (apart, linked) = (allowed(items(), &[&["a", "b"], &["c"]]), allowed(items(), &[&["b", "c"], &["a", "b"]]));
        kinds.insert(proof_in_any_order(items(), stock.clone().overhead(1), None, Question::LeastCost));
        kinds.insert(proof_in_any_order(apart, stock.clone(), None, Question::LeastCost));
        kinds.insert(proof_in_any_order(linked, stock.clone().whole_items(), None, Question::LeastCost));

        let bins = Problem::builder().capacity(30).parts(3);
        let before = Solver::new().solve(&bins.clone().items(items()).build().unwrap(), Question::FewestBins).unwrap();
        let old = OldMap::from_outcome(&before).unwrap();
        let others = named([22, 21, 20, 19, 7, 6, 5, 4, 3]);
        kinds.insert(proof_in_any_order(
            others,
            bins.whole_items(),
            Some(&old),
            Question::LeastMoved { bins: Some(5) },
        ));
    }
    let expected: &[&str] =
        if cfg!(feature = "highs") { &["bin-tree", "move-tree", "sections", "shares"] } else { &[] };
    assert!(expected.iter().all(|kind| kinds.contains(*kind)), "{kinds:?}");
}
