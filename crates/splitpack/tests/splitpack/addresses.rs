//! Repackings that keep addresses, carried out on a model of the memories.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroU64;
use std::time::Duration;

use rand::RngExt;
use splitpack::{Address, Item, OldMap, Outcome, Problem, ProblemBuilder, Question, Size, Solver, Status, UNLIMITED};
use splitpack_oracle::{rng, seeds};

/// For each bin and offset, the name of an item and a place in it. Scratch memory is the bin `None`.
type Memory = BTreeMap<(Option<usize>, u64), (String, u64)>;

fn whole(size: &Size) -> u64 {
    size.to_string().parse().unwrap()
}

fn memory_of(outcome: &Outcome) -> Memory {
    let mut memory = Memory::new();
    for row in outcome.map() {
        let (name, size) = (outcome.problem().name(row.item).unwrap(), whole(&row.size));
        for cell in 0..size * row.count.to_u64().unwrap() {
            let address =
                (Some(row.bin.to_usize().unwrap() + (cell / size) as usize), whole(&row.offset_in_bin) + cell % size);
            assert_eq!(memory.insert(address, (name.to_owned(), whole(&row.offset_in_item) + cell)), None);
        }
    }
    memory
}

/// Carries out the script, which must lead to the new map, move what it says, and use scratch only for a true cycle.
#[track_caller]
fn replay(old: &Memory, outcome: &Outcome) -> Memory {
    let (mut memory, new, mut most_scratch) = (old.clone(), memory_of(outcome), 0);
    let at = |address: &Address, cell: u64| (address.bin, whole(&address.offset) + cell);
    for step in outcome.script() {
        let data = |cell: u64| (step.name.clone().unwrap(), whole(&step.offset_in_item) + cell);
        for (from, cell) in step.from.iter().flat_map(|from| (0..whole(&step.size)).map(move |cell| (from, cell))) {
            assert_eq!(memory.remove(&at(from, cell)), Some(data(cell)), "{step:?}");
        }
        for (to, cell) in step.to.iter().flat_map(|to| (0..whole(&step.size)).map(move |cell| (to, cell))) {
            assert_eq!(memory.insert(at(to, cell), data(cell)), None, "{step:?}");
        }
        most_scratch = most_scratch.max(memory.keys().take_while(|(bin, _)| bin.is_none()).count() as u64);
    }
    assert_eq!(memory, new);
    let homes: BTreeMap<_, _> = new.iter().map(|(address, data)| (data, address)).collect();
    let copies: BTreeMap<_, _> =
        old.iter().filter_map(|(from, data)| Some((from, *homes.get(data)?))).filter(|(from, to)| from != to).collect();
    assert_eq!(outcome.value(), Some((copies.len() as u64).into()));
    let is_on_a_cycle = |first| {
        std::iter::successors(copies.get(first), |&next| copies.get(next)).take(copies.len()).any(|next| next == first)
    };
    assert!(
        most_scratch <= whole(outcome.scratch().unwrap()) && (most_scratch == 0 || copies.keys().any(is_on_a_cycle))
    );
    memory
}

fn problem_of(bins: ProblemBuilder, sizes: &BTreeMap<usize, u64>) -> Problem {
    sizes.iter().fold(bins, |bins, (name, &size)| bins.item(Item::new(size).named(format!("t{name}")))).build().unwrap()
}

fn repacked(problem: Problem, old: &Outcome, bins: u64) -> Outcome {
    let problem = problem.starting_from(&OldMap::from_outcome(old).unwrap().keeping_addresses()).unwrap();
    let within = |millis| {
        let solver = Solver::new().time_limit(Duration::from_millis(millis)).repeatable(true);
        solver.solve(&problem, Question::LeastMoved { bins: Some(bins) }).unwrap()
    };
    let outcome =
        [30, 1000].into_iter().map(within).find(|outcome| outcome.packing().is_some()).expect("the items fit");
    assert_eq!(splitpack::verify_json(&problem, outcome.to_json().unwrap().as_bytes()).unwrap().num_faults(), 0);
    outcome
}

#[test]
fn a_chain_of_changes_never_fails_where_a_new_packing_fits() {
    const NUM_BINS: u64 = 5;
    let rules: [fn(ProblemBuilder) -> ProblemBuilder; 5] = [
        |bins| bins.parts(3),
        |bins| bins.parts(UNLIMITED).max_pieces(NonZeroU64::MIN),
        |bins| bins.parts(4).min_piece(5).grain(2).overhead(1).trim(2),
        |bins| bins.parts(UNLIMITED).max_pieces(NonZeroU64::MIN).align(4).kerf(1),
        |bins| bins.parts(3).max_pieces(2.try_into().unwrap()).align(2),
    ];
    let (chain_length, mut num_with_scratch) = (seeds(80).end, 0);
    for (seed, with_rules) in (0..).zip(rules) {
        let (mut rng, mut sizes) = (rng(seed), BTreeMap::from([(0, 20), (1, 30)]));
        let problem = |sizes: &_| problem_of(with_rules(Problem::builder().capacity(48)), sizes);
        let mut outcome = Solver::new().solve(&problem(&sizes), Question::FewestBins).unwrap();
        let (mut memory, mut num_changes) = (memory_of(&outcome), 0);
        while num_changes < chain_length {
            let mut changed = sizes.clone();
            match (rng.random_range(1..12), rng.random_range(0..44)) {
                (name, 0..4) => changed.remove(&name),
                (name, size) => changed.insert(name, size),
            };
            let solver = Solver::new().time_limit(Duration::from_millis(10)).repeatable(true);
            let afresh = solver.solve(&problem(&changed), Question::Fits { bins: NUM_BINS }).unwrap();
            if matches!(afresh.status(), Status::Optimal | Status::Feasible) {
                outcome = repacked(problem(&changed), &outcome, NUM_BINS);
                (memory, sizes) = (replay(&memory, &outcome), changed);
                num_with_scratch += u64::from(!outcome.scratch().unwrap().is_zero());
                num_changes += 1;
            }
        }
    }
    assert!(num_with_scratch * 10 < chain_length * rules.len() as u64, "{num_with_scratch}");
}

#[test]
fn whole_items_move_the_least_of_all_maps() {
    const CAPACITY: u64 = 8;
    let mut scratch_sizes = BTreeSet::new();
    for seed in seeds(300) {
        let mut rng = rng(seed);
        let [before, after] = [(); 2].map(|()| BTreeMap::from_iter((0..4).map(|name| (name, rng.random_range(1..=5)))));
        let problem = |sizes| {
            problem_of(Problem::builder().capacity(CAPACITY).parts(UNLIMITED).max_pieces(NonZeroU64::MIN), sizes)
        };
        let old = Solver::new().solve(&problem(&before), Question::FewestBins).unwrap();
        let homes: BTreeMap<_, _> = old
            .map()
            .iter()
            .map(|row| (row.item, row.bin.to_u64().unwrap() * CAPACITY + whole(&row.offset_in_bin)))
            .collect();
        // Four bits for each item give its address in the two bins.
        let moved_by = |code: u64| {
            let (mut taken, mut moved) = (0_u32, 0);
            for (&item, &size) in &after {
                let (address, cells) = (code >> (4 * item) & 15, (1 << size) - 1);
                if address % CAPACITY + size > CAPACITY || taken & cells << address != 0 {
                    return None;
                }
                taken |= cells << address;
                moved += if address == homes[&item] { 0 } else { size.min(before[&item]) };
            }
            Some(moved)
        };
        if let Some(least) = (0..1 << 16).filter_map(moved_by).min() {
            let outcome = repacked(problem(&after), &old, 2);
            replay(&memory_of(&old), &outcome);
            assert_eq!(outcome.value(), Some(least.into()), "{before:?} to {after:?}");
            assert!(*outcome.lower_bound().unwrap().value() <= least.into());
            scratch_sizes.insert(whole(outcome.scratch().unwrap()));
        }
    }
    assert!(scratch_sizes.len() > 1, "no case has a cycle");
}
