//! Whole answers: a true one for each question, and one change at a time that makes it false.

use std::num::NonZeroU64;

use splitpack_core::answer::{Answer, Objective, Packed, Stated};
use splitpack_core::check::check_answer;
use splitpack_core::{
    BinBudget, BinSpec, Bound, Fault, Finding, Granularity, LowerBound, Method, Names, Proof, Question, RuledInstance,
    Size,
};

use crate::{instance, packing, size, stock, with_rules};

/// An instance, and a file for it.
#[derive(Clone)]
struct File {
    instance: RuledInstance,
    packed: Packed,
    stated: Stated,
}

impl File {
    fn new(instance: RuledInstance, runs: &str, objective: Objective) -> Self {
        let stated = Stated {
            spec: instance.instance().spec().clone(),
            rules: instance.rules().clone(),
            stock: instance.stock().map(<[_]>::to_vec),
            allowed: Vec::new(),
            apart: Vec::new(),
            names: Names::new(),
            num_bins: None,
            cuts: None,
            optimal: None,
            most_digits: 0,
            faults: Vec::new(),
        };
        let packed = Packed { objective, ..Packed::new(packing(runs), LowerBound::simple(instance.instance())) };
        Self { instance, packed, stated }
    }

    fn findings(&self) -> Vec<Finding> {
        check_answer(&self.instance, &self.packed.clone().into(), Some(&self.stated))
    }

    /// Whatever is not confirmed once the change is made.
    fn after(&self, change: impl FnOnce(&mut Self)) -> Vec<String> {
        let mut changed = self.clone();
        change(&mut changed);
        unconfirmed(changed.findings())
    }
}

fn unconfirmed(findings: Vec<Finding>) -> Vec<String> {
    let text = |finding| match finding {
        Finding::ValidPacking { .. } | Finding::Confirmed { .. } => None,
        Finding::Fault(fault) => Some(fault.to_string()),
        Finding::NotRechecked(claim) => Some(format!("not rechecked: {claim}")),
        other => Some(format!("{other:?}")),
    };
    findings.into_iter().filter_map(text).collect()
}

fn bins(count: u64) -> NonZeroU64 {
    count.try_into().unwrap()
}

fn three_sixes() -> File {
    File::new(instance("6 6 6", "10", 2).into(), "0:6 1:3 | 1:3 2:6", Objective::Bins)
}

fn least_capacity(instance: RuledInstance, runs: &str, granularity: Granularity, bound: &str) -> File {
    let (budget, capacity) = (BinBudget::new(bins(2), granularity), instance.instance().spec().capacity().clone());
    File::new(instance, runs, Objective::Capacity { budget, capacity, bound: Bound::new(size(bound), Proof::Volume) })
}

fn least_cost(runs: &str, total: u64, bound: Bound<Size>) -> File {
    let instance = RuledInstance::from(instance("5 5", "1", 2)).with_stock(stock()).unwrap();
    File::new(instance, runs, Objective::Cost { total: total.into(), bound })
}

const NONE: [&str; 0] = [];

#[test]
fn a_true_answer_has_each_claim_confirmed() {
    let mut file = three_sixes();
    file.packed.cuts = Some(Bound::new(1, Proof::Parts));
    file.stated = Stated { num_bins: Some(2.into()), cuts: Some(1.into()), optimal: Some(true), ..file.stated };
    let line = |finding| match finding {
        Finding::ValidPacking { num_items, num_bins } => format!("{num_items} in {num_bins}"),
        Finding::Confirmed { claim, proof } => format!("{claim}: {proof}"),
        other => panic!("{other:?}"),
    };
    assert_eq!(
        file.findings().into_iter().map(line).collect::<Vec<_>>(),
        ["3 in 2", "the lower bound of 2 on the bins: volume", "the lower bound of 1 on the cuts: parts"]
    );
}

#[test]
fn stated_figures_must_follow_from_the_bins() {
    let file = three_sixes();
    assert_eq!(file.after(|file| file.stated.num_bins = Some(1.into())), ["num_bins is 1, and 2 bins are listed"]);
    assert_eq!(file.after(|file| file.stated.cuts = Some(0.into())), ["cuts is 0, and the parts listed make 1"]);
    assert_eq!(
        file.after(|file| file.stated.optimal = Some(false)),
        ["optimal is false, and the packing meets its lower bound"]
    );
    assert_eq!(
        file.after(|file| file.packed.packing = packing("large 0:6 1:3 | 1:3 2:6")),
        ["stray field: `type` has no place in this answer, so it cannot be checked"]
    );
    let two_names = Fault::TwoNames { item: 1 };
    assert_eq!(file.after(|file| file.stated.faults.push(two_names.clone())), [two_names.to_string()]);
}

#[test]
fn names_are_compared_where_the_instance_has_them() {
    let named = instance("6 6 6", "10", 2).with_names(["a", "b"].into_iter().collect());
    let file = File { instance: named.into(), ..three_sixes() };
    let with = |names: &[&str]| file.after(|file| file.stated.names = names.iter().collect());
    assert_eq!(with(&["a", "b"]), NONE);
    assert_eq!(with(&["", "c"]), ["item 1 has another name in the packing than in the instance"]);
    assert_eq!(with(&["a", "b", "c"]), ["not rechecked: the names of items that have none in the instance"]);
}

#[test]
fn a_file_for_other_bins_rules_or_stock_is_noticed() {
    let (file, other) = (three_sixes(), BinSpec::new(9, 2).unwrap());
    assert_eq!(file.after(|file| file.stated.spec = other.clone()), [format!("OtherBins({other:?})")]);
    assert_eq!(file.after(|file| file.stated.rules.keep_empty = true), ["OtherRules"]);
    assert_eq!(file.after(|file| file.stated.stock = Some(stock())), ["OtherStock"]);

    let file = least_cost("large 0:5 1:5", 5, Bound::new(5, Proof::Volume));
    assert_eq!(file.after(|file| file.stated.stock.as_mut().unwrap().reverse()), NONE);
    assert_eq!(file.after(|file| file.stated.stock.as_mut().unwrap()[1].cost = 3.into()), ["OtherStock"]);
    assert_eq!(
        file.after(|file| file.stated = Stated { stock: None, spec: other.clone(), ..file.stated.clone() }),
        ["OtherStock"]
    );
    assert_eq!(file.after(|file| file.stated.spec = other.clone()), [Fault::NotTheWidestBin.to_string()]);
}

#[test]
fn a_bound_without_a_certificate_is_not_rechecked_but_must_not_pass_the_packing() {
    let with = |bound: u64, weaker: u64| {
        let weaker = LowerBound::new(weaker, Proof::Volume);
        let bound = LowerBound::uncertified(bound, Method::Lp).with_certified(Some(weaker));
        three_sixes().after(|file| file.packed = Packed::new(packing("0:6 | 1:6 | 2:6"), bound))
    };
    assert_eq!(with(3, 2), ["not rechecked: the lower bound of 3 on the bins"]);
    assert_eq!(with(4, 2), ["bound too high: the lower bound of 4 on the bins is above the packing's own 3"]);
    assert_eq!(with(3, 3)[1], "bound too high: 3 bins are claimed to be needed, and the proof gives 2");
    assert_eq!(with(3, 4)[1], "bound too high: the weaker bound of 4 on the bins is above the packing's own 3");
}

#[test]
fn cuts_are_not_bounded_by_the_volume_or_above_the_packing() {
    let with = |bound| three_sixes().after(|file| file.packed.cuts = Some(bound));
    assert_eq!(with(Bound::new(1, Proof::Volume)), [Fault::WrongKindOfProof { kind: "volume" }.to_string()]);
    assert_eq!(
        with(Bound::uncertified(2, Method::Lp)),
        ["bound too high: the lower bound of 2 on the cuts is above the packing's own 1"]
    );
}

#[test]
fn many_faults_are_counted_and_the_cuts_left_alone() {
    for (num_items, more) in [(21, None), (23, Some(Finding::MoreFaults(2)))] {
        let mut file = File::new(instance(&"1 ".repeat(num_items), "99", 99).into(), "0:1", Objective::Bins);
        file.stated.cuts = Some(7.into());
        let findings = file.findings();
        assert_eq!(findings.iter().filter(|finding| matches!(finding, Finding::Fault(_))).count(), 20);
        assert_eq!(findings.into_iter().find(|finding| matches!(finding, Finding::MoreFaults(_))), more);
    }
}

#[test]
fn a_cost_must_be_the_packings_and_alone_decides_what_is_optimal() {
    let file = least_cost("small 0:5 | small 1:5", 8, Bound::new(5, Proof::Volume));
    assert_eq!(file.after(|file| file.stated.optimal = Some(false)), NONE);
    assert_eq!(
        file.after(|file| file.stated.optimal = Some(true)),
        ["optimal is true, and the packing does not meet its lower bound"]
    );
    assert_eq!(
        least_cost("small 0:5 | small 1:5", 8, Bound::new(8, Proof::Volume)).after(|_| {}),
        ["bound too high: the proof does not show that a cost of 8 is needed"]
    );
    assert_eq!(
        least_cost("small 0:5 | small 1:5", 5, Bound::new(5, Proof::Volume)).after(|_| {}),
        ["wrong cost: 5 is claimed, and the bins listed cost 8"]
    );
    let without_cost = File { packed: Packed { objective: Objective::Bins, ..file.packed.clone() }, ..file };
    assert_eq!(without_cost.after(|file| file.stated.optimal = Some(false)), NONE);
    assert_eq!(without_cost.after(|file| file.stated.optimal = Some(true)), [Fault::OptimalWithoutCost.to_string()]);
    assert_eq!(
        without_cost.after(|file| file.packed.objective = Objective::Fit { max_bins: bins(2) }),
        [Fault::BinsAreNotAlike.to_string()]
    );
}

#[test]
fn a_least_capacity_is_on_its_step_and_holds_the_packing() {
    let file = least_capacity(instance("6 6 6", "9", 2).into(), "0:6 1:3 | 1:3 2:6", Granularity::Whole, "9");
    assert_eq!(file.after(|file| file.stated.optimal = Some(true)), NONE);
    let at_10 = |file: &mut File| {
        file.instance = instance("6 6 6", "10", 2).into();
        file.stated.spec = file.instance.instance().spec().clone();
    };
    assert_eq!(file.after(at_10), NONE);
    assert_eq!(
        file.after(|file| {
            at_10(file);
            file.packed.packing = packing("0:6 1:4 | 1:2 2:6");
        }),
        ["at the packing's own capacity: bin overfull: bin 0 holds 10, and the capacity is 9"]
    );
    assert_eq!(file.after(|file| file.packed.packing = packing("0:6 1:4 | 1:2 2:6")).len(), 1);
    assert_eq!(
        file.after(|file| file.packed.packing = packing("0:6 | 1:6 | 2:6")),
        ["too many bins: 3 are used, and at most 2 are allowed"]
    );

    let tenths = |capacity, granularity, bound| {
        let whole_items = with_rules(instance("0.1 0.1", capacity, 2), |rules| rules.max_pieces = NonZeroU64::new(1));
        least_capacity(whole_items, "0:0.1 | 1:0.1", granularity, bound).after(|_| {})
    };
    assert_eq!(tenths("0.1", Granularity::Fractional, "0.1"), NONE);
    assert_eq!(tenths("0.9", Granularity::Whole, "0.9"), ["capacity off its step: 9/10 is no multiple of 1"]);
    assert_eq!(tenths("1", Granularity::Whole, "1"), [Fault::SizesNotWhole.to_string()]);
    let grained = with_rules(instance("0.9", "0.6", 2), |rules| rules.grain = Some(size("0.3")));
    assert_eq!(least_capacity(grained, "0:0.6 | 0:0.3", Granularity::Whole, "0.6").after(|_| {}), NONE);
}

#[test]
fn a_yes_keeps_to_its_bins_and_a_no_needs_a_bound_above_them() {
    let yes =
        |max_bins| three_sixes().after(|file| file.packed.objective = Objective::Fit { max_bins: bins(max_bins) });
    assert_eq!(yes(2), NONE);
    assert_eq!(yes(1), ["too many bins: 2 are used, and at most 1 are allowed"]);

    let plain = three_sixes().instance;
    let no = |instance: &RuledInstance, max_bins, bound| {
        unconfirmed(check_answer(instance, &Answer::DoesNotFit { max_bins: bins(max_bins), bins: bound }, None))
    };
    let by_volume = |count: u64| LowerBound::new(count, Proof::Volume);
    assert_eq!(no(&plain, 1, by_volume(2)), NONE);
    assert_eq!(no(&plain, 2, by_volume(2)), ["fits is false, and the lower bound of 2 allows max_bins of 2"]);
    assert_eq!(
        no(&plain, 3, LowerBound::new(4, Proof::Search).with_certified(Some(by_volume(3)))),
        [
            "not rechecked: the claim that the items do not fit 3 bins",
            "bound too high: 3 bins are claimed to be needed, and the proof gives 2"
        ]
    );
    assert_eq!(no(&plain.with_stock(stock()).unwrap(), 1, by_volume(2)), [Fault::BinsAreNotAlike.to_string()]);
}

#[test]
fn an_answer_knows_its_question() {
    let question = |file: File| Answer::from(file.packed).question(&file.instance);
    let of_sizes = |sizes| least_capacity(instance(sizes, "9", 2).into(), "0:1", Granularity::Fractional, "1");
    assert_eq!(question(three_sixes()), Question::FewestBins);
    assert_eq!(question(of_sizes("1")), Question::LeastFractionalCapacity { bins: 2 });
    assert_eq!(question(of_sizes("1.5")), Question::LeastCapacity { bins: 2 });
}
