//! The crate as a newcomer uses it.

mod addresses;
mod margins;
mod repeatable;

use std::time::Duration;

use splitpack::{
    Algorithm, BinType, Claim, Error, Fault, Finding, Item, Problem, Question, Settings, Size, Solver, Status, verify,
    verify_json,
};

fn size(text: &str) -> Size {
    text.parse().unwrap()
}

fn sixes(count: usize) -> Problem {
    Problem::builder().capacity(10).item(Item::new(6).copies(count)).build().unwrap()
}

fn faults(result: Result<splitpack::Verdict, Error>) -> Vec<Fault> {
    let Err(Error::Refuted(verdict)) = result else { panic!("not refuted: {result:?}") };
    let fault = |finding: &Finding| if let Finding::Fault(fault) = finding { Some(fault.clone()) } else { None };
    verdict.findings().filter_map(fault).collect()
}

#[test]
fn every_way_to_say_no_is_one_status() {
    let too_coarse = Problem::builder().capacity(10).grain(11).sizes([1]).build().unwrap();
    let too_large = Problem::builder().capacity(10).item(Item::new(11).whole()).build().unwrap();
    let too_few = Problem::builder().bin_type(BinType::named("one", 10)).sizes([6, 6]).build().unwrap();
    for (problem, question) in [
        (sixes(5), Question::Fits { bins: 2 }),
        (sixes(5), Question::LeastCapacity { bins: 2 }),
        (too_coarse, Question::FewestBins),
        (too_large, Question::Fits { bins: 9 }),
        (too_few, Question::LeastCost),
    ] {
        let outcome = Solver::new().solve(&problem, question).unwrap();
        assert_eq!((outcome.status(), outcome.value()), (Status::Infeasible, None), "{question}");
        assert!(outcome.reason().is_some() && outcome.map().is_empty());
        assert_eq!(verify(&problem, &outcome).unwrap().num_faults(), 0);
    }
}

#[test]
fn not_knowing_is_an_outcome_too() {
    let problem = Problem::builder().capacity(10).sizes([1, 1, 9, 9]).build().unwrap();
    let outcome = Solver::new().algorithm(Algorithm::NextFit).solve(&problem, Question::Fits { bins: 2 }).unwrap();
    assert_eq!((outcome.status(), outcome.to_json()), (Status::Unknown, None));
    assert_eq!(*outcome.lower_bound().unwrap().value(), 2.into());
    assert!(outcome.to_string().ends_with("they need from 2 to 3 bins; use algorithm = auto"));
}

#[test]
fn a_search_stops_when_it_is_told_to() {
    let sizes = (0..300).map(|item| 200_000 + item * item * 7919 % 300_000);
    let problem = Problem::builder().capacity(1_000_000).parts(3).whole_items().sizes(sizes).build().unwrap();
    let solver = Solver::new().time_limit(Duration::MAX).stop_when(|| true);
    assert_eq!(solver.solve(&problem, Question::FewestBins).unwrap().status(), Status::Feasible);
}

#[test]
fn a_fractional_size_with_a_whole_padding_has_a_fractional_capacity() {
    let problem = Problem::builder().item(Item::new(size("0.9")).grain(size("0.25"))).build().unwrap();
    let outcome = Solver::new().solve(&problem, Question::LeastCapacity { bins: 4 }).unwrap();
    assert_eq!((outcome.status(), outcome.value()), (Status::Optimal, Some(size("1/4"))));
    assert_eq!(verify_json(&problem, outcome.to_json().unwrap().as_bytes()).unwrap().num_faults(), 0);
}

#[test]
fn bad_input_is_a_typed_error() {
    let stocked = || Problem::builder().bin_type(BinType::named("a", 10)).sizes([1]);
    assert!(matches!(stocked().capacity(5).build(), Err(Error::Conflict { .. })));
    assert!(
        matches!(stocked().bin_type(BinType::named("b", 0)).build(), Err(Error::BadBinType { name, .. }) if name == "b")
    );
    assert!(matches!(stocked().item(Item::new(1).copies(usize::MAX)).build(), Err(Error::BadProblem { .. })));
    assert!(matches!(Problem::from_file("no such file"), Err(Error::Open { .. })));

    let solve = |problem: &Problem, question| Solver::new().solve(problem, question);
    assert!(matches!(solve(&stocked().build().unwrap(), Question::FewestBins), Err(Error::Solve(_))));
    assert!(matches!(solve(&sixes(1), Question::LeastCost), Err(Error::Solve(_))));
    assert!(matches!(solve(&sixes(1), Question::Fits { bins: 0 }), Err(Error::Solve(_))));

    let unclear = Problem::from_bytes("list", b"32K", &Settings::default()).unwrap_err();
    assert!(unclear.to_string().ends_with("pass kilo = 1000 or kilo = 1024"), "{unclear}");
}

#[test]
fn a_file_brings_its_rules_its_stock_and_its_notes() {
    let problem = Problem::from_file("../io/tests/files/instance-v2.json").unwrap();
    assert_eq!((problem.num_items(), problem.name(3), problem.has_stock()), (5, Some("queue"), true));
    assert!(problem.remarks()[0].to_string().contains("each row counts as often as `count` says"));
    let outcome = Solver::new().solve(&problem, Question::LeastCost).unwrap();
    assert_eq!((outcome.status(), outcome.value()), (Status::Optimal, Some(11.into())));
    assert_eq!(outcome.map().iter().filter(|part| part.item == 1).count(), 1, "`acl` is not splittable");
}

#[test]
fn an_outcome_is_refuted_for_another_problem() {
    let outcome = Solver::new().solve(&sixes(3), Question::FewestBins).unwrap();
    assert!(matches!(faults(verify(&sixes(4), &outcome))[..], [Fault::ItemIncomplete { item: 3, .. }]));

    let roomier = Problem::builder().capacity(11).sizes([6, 6, 6]).build().unwrap();
    let found = faults(verify_json(&roomier, outcome.to_json().unwrap().as_bytes()));
    assert!(matches!(found[0], Fault::MadeForOthers { .. }), "{found:?}");
}

#[test]
fn a_file_cannot_choose_its_question_or_its_capacity() {
    let least_capacity = Question::LeastCapacity { bins: 2 };
    let json = Solver::new().solve(&sixes(4), least_capacity).unwrap().to_json().unwrap();
    let verify_for = |question| splitpack::verify_json_for(&sixes(4), question, json.as_bytes());
    assert!(verify_for(least_capacity).unwrap().is_complete());
    assert!(verify_json(&sixes(4), json.as_bytes()).unwrap().is_complete());
    for question in [Question::FewestBins, Question::Fits { bins: 2 }] {
        let found = faults(verify_for(question));
        assert!(found.iter().any(|fault| matches!(fault, Fault::BinOverfull { .. })), "{found:?}");
        assert!(found.contains(&Fault::OtherQuestion { asked: question, answered: least_capacity }), "{found:?}");
    }
    assert!(matches!(faults(verify_for(Question::LeastCapacity { bins: 3 }))[..], [Fault::OtherQuestion { .. }]));
}

#[test]
fn a_claim_without_a_certificate_is_named() {
    let json = br#"{"format": "splitpack-packing", "version": 1, "k": 2, "capacity": "10",
                    "max_bins": "1000", "fits": false, "lower_bound": "1001", "proof": {"kind": "search"}}"#;
    let verdict = verify_json(&sixes(4), json).unwrap();
    assert!(!verdict.is_complete());
    assert!(matches!(verdict.not_rechecked().collect::<Vec<_>>()[..], [Claim::DoesNotFit(_)]));
    assert!(verdict.to_string().ends_with("but not rechecked: the claim that the items do not fit 1000 bins."));
}

#[test]
fn allowed_types_a_kerf_and_an_even_fill_go_together() {
    let problem = Problem::builder()
        .bin_type(BinType::named("tube", 100).count(2))
        .bin_type(BinType::named("flat", 50))
        .item(Item::new(30).copies(3).allowed(["tube"]))
        .item(Item::new(10).allowed(["flat"]))
        .whole_items()
        .kerf(4)
        .build()
        .unwrap();
    let outcome = Solver::new().solve(&problem, Question::LeastFill).unwrap();
    assert_eq!((outcome.status(), outcome.value()), (Status::Optimal, "0.64".parse().ok()));
    assert!(splitpack::verify_json(&problem, outcome.to_json().unwrap().as_bytes()).unwrap().is_complete());
}
