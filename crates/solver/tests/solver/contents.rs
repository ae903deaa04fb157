//! Labels, resources and values, mixed with the other rules and under every question, against the list of all packings.

use std::num::NonZeroU64;
use std::time::Duration;

use rand::RngExt;
use splitpack_core::answer::{Answer, Objective, Packed};
use splitpack_core::check::{Assertion, Work, check_answer};
use splitpack_core::origin::Origin;
use splitpack_core::rules::Resource;
use splitpack_core::{
    BinSpec, BinType, Finding, Instance, ItemRules, Names, PackingBuilder, Part, Question, Rational, Recheck,
    RuledInstance, Rules, Size, StopRule,
};
use splitpack_oracle::{per_round_of_seeds, rng, seeds};
use splitpack_solver::internal::{Reply, answer};
use splitpack_solver::{Algorithm, Options};

const NUM_BINS: usize = 3;
const NUM_RESOURCES: usize = 2;

#[derive(Clone, Debug)]
struct Item {
    size: u64,
    /// A bit for each label, and one for each bin that it may use.
    labels: u32,
    allowed: u32,
    uses: [u64; NUM_RESOURCES],
    value: u64,
    may_be_cut: bool,
    /// Its bin in the old map.
    home: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Bin {
    room: u64,
    slots: usize,
    limits: [u64; NUM_RESOURCES],
    cost: u64,
}

#[derive(Clone, Debug)]
struct Case {
    items: Vec<Item>,
    bins: [Bin; NUM_BINS],
    has_stock: bool,
    has_resources: bool,
    kerf: u64,
}

/// For each item, its amount in each bin. One that is left out has none.
type Placing = [[u64; NUM_BINS]];

impl Case {
    /// The low bits of the seed choose the rules, so that every combination comes up.
    fn random(seed: u64) -> Self {
        let [has_stock, has_resources, has_labels, has_kerf, has_slots, has_cuts] =
            [0, 1, 2, 3, 4, 5].map(|bit| seed >> bit & 1 == 1);
        let (mut rng, has_cuts) = (rng(seed), has_cuts && !has_resources);
        let mut items = Vec::from_iter((0..if has_cuts { 4 } else { 6 }).map(|number| Item {
            size: rng.random_range(1..=6),
            labels: if has_labels { rng.random_range(0..8_u32) & rng.random_range(0..8_u32) } else { 0 },
            allowed: if has_stock { rng.random_range(1..20).min(7) } else { 7 },
            uses: [(); NUM_RESOURCES].map(|()| if has_resources { rng.random_range(0..=5) } else { 0 }),
            value: rng.random_range(0..=9),
            may_be_cut: has_cuts && number < 2,
            home: Some(rng.random_range(0..=NUM_BINS)).filter(|&bin| bin < NUM_BINS),
        }));
        // Equal items are where symmetry is used.
        if rng.random() {
            items[3] = Item { labels: items[3].labels, ..items[2].clone() };
        }
        let mut bins = [(); NUM_BINS].map(|()| Bin {
            room: rng.random_range(if has_cuts { 4..=9 } else { 6..=14 }),
            slots: if has_slots { rng.random_range(2..=3) } else { 9 },
            limits: [(); NUM_RESOURCES].map(|()| rng.random_range(5..=10)),
            cost: rng.random_range(1..=5),
        });
        if !has_stock {
            bins = [Bin { cost: 1, ..bins[0] }; NUM_BINS];
        }
        Self { items, bins, has_stock, has_resources, kerf: has_kerf.into() }
    }

    fn instance(&self) -> RuledInstance {
        let names_in = |bits: u32| (0..3).filter(|bit| bits >> bit & 1 == 1).map(|bit| bit.to_string()).collect();
        let own_rules = |item: &Item| {
            let mut rules = ItemRules::default();
            rules.apart = Some(names_in(item.labels));
            rules.allowed = self.has_stock.then(|| names_in(item.allowed));
            rules.uses = self.has_resources.then(|| item.uses.map(Size::from).into());
            rules.value = Some(item.value.into());
            rules.max_pieces = (!item.may_be_cut).then_some(NonZeroU64::MIN);
            rules
        };
        let mut rules = Rules::default();
        (rules.kerf, rules.grain) = (Some(self.kerf.into()), Some(1.into()));
        let resource = |(name, limit): (usize, u64)| Resource { name: name.to_string(), limit: limit.into() };
        rules
            .resources
            .extend(self.bins[0].limits.into_iter().enumerate().map(resource).filter(|_| self.has_resources));
        let spec_of = |bin: &Bin| BinSpec::new(bin.room, bin.slots).unwrap();
        let bin_type = |(number, bin): (usize, &Bin)| {
            let mut kind = BinType::new(number.to_string(), spec_of(bin));
            (kind.cost, kind.limits) = (bin.cost.into(), bin.limits.map(Size::from).into());
            kind
        };
        let items = Instance::new(self.items.iter().map(|item| item.size), spec_of(&self.bins[0])).unwrap();
        let mut ruled = RuledInstance::new(items, rules).unwrap();
        if self.has_stock {
            ruled = ruled.with_stock(self.bins.iter().enumerate().map(bin_type).collect()).unwrap();
        }
        ruled.with_item_rules(self.items.iter().map(own_rules).collect()).unwrap()
    }

    fn with_old_map(&self) -> RuledInstance {
        let (instance, mut old, mut types, mut numbers) =
            (self.instance(), PackingBuilder::new(), Names::new(), Vec::new());
        for bin in (0..NUM_BINS).filter(|&bin| self.items.iter().any(|item| item.home == Some(bin))) {
            let held = self.items.iter().enumerate().filter(|(_, item)| item.home == Some(bin));
            old.add_bin(held.map(|(number, item)| Part::new(number, item.size)));
            types.push(&bin.to_string(), self.has_stock.into());
            numbers.push(bin as u32);
        }
        let old = old.finish().with_types(types).with_numbers(numbers);
        let origin = Origin::new(old, &Names::new(), Vec::new(), instance.instance()).unwrap();
        instance.with_origin(origin).unwrap()
    }

    fn held<'a>(&'a self, placing: &'a Placing, bin: usize) -> impl Iterator<Item = (&'a Item, u64)> {
        self.items
            .iter()
            .zip(placing)
            .map(move |(item, amounts)| (item, amounts[bin]))
            .filter(|&(_, amount)| amount > 0)
    }

    fn load(&self, placing: &Placing, bin: usize) -> u64 {
        self.held(placing, bin).map(|(_, amount)| amount + self.kerf).sum::<u64>().saturating_sub(self.kerf)
    }

    fn used(&self, placing: &Placing, bin: usize, resource: usize) -> u64 {
        self.held(placing, bin).map(|(item, _)| item.uses[resource]).sum()
    }

    fn cost(&self, placing: &Placing) -> u64 {
        (0..NUM_BINS).filter(|&bin| self.load(placing, bin) > 0).map(|bin| self.bins[bin].cost).sum()
    }

    fn keeps_all_but_the_room(&self, placing: &Placing, bin: usize) -> bool {
        let held = || self.held(placing, bin).map(|(item, _)| item);
        held().count() <= self.bins[bin].slots
            && held().all(|item| item.allowed >> bin & 1 == 1)
            && held().map(|item| item.labels).sum::<u32>() == held().fold(0, |all, item| all | item.labels)
            && (0..NUM_RESOURCES).all(|resource| self.used(placing, bin, resource) <= self.bins[bin].limits[resource])
    }

    /// The least that `value_of` gives for any packing that the question allows.
    fn least<V: Ord>(&self, question: Question, value_of: impl Fn(&Placing) -> Option<V>) -> Option<V> {
        let ways_of = |item: &Item| {
            let all = (0..=item.size).flat_map(|a| (0..=item.size - a).map(move |b| [a, b, item.size - a - b]));
            let left_out = matches!(question, Question::LeastLeftOut { .. }).then_some([0; NUM_BINS]);
            Vec::from_iter(all.filter(|amounts| item.may_be_cut || amounts.contains(&item.size)).chain(left_out))
        };
        let ways = Vec::from_iter(self.items.iter().map(ways_of));
        let has_any_room = matches!(question, Question::LeastCapacity { .. });
        let value_at = |mut code: usize| {
            let next_way = |ways: &Vec<_>| {
                let way = ways[code % ways.len()];
                code /= ways.len();
                way
            };
            let placing = &Vec::from_iter(ways.iter().map(next_way));
            let has_room = |bin: usize| has_any_room || self.load(placing, bin) <= self.bins[bin].room;
            (0..NUM_BINS)
                .all(|bin| has_room(bin) && self.keeps_all_but_the_room(placing, bin))
                .then(|| value_of(placing))?
        };
        (0..ways.iter().map(Vec::len).product()).filter_map(value_at).min()
    }

    fn least_cost(&self) -> Option<u64> {
        self.least(Question::LeastCost, |placing| Some(self.cost(placing)))
    }

    fn least_left_out(&self) -> u64 {
        let lost = |placing: &Placing| {
            let left_out = self.items.iter().zip(placing).filter(|(_, amounts)| **amounts == [0; NUM_BINS]);
            Some(left_out.map(|(item, _)| item.value).sum())
        };
        self.least(Question::LeastLeftOut { bins: None }, lost).unwrap()
    }

    fn bins_of_question(&self) -> Option<u64> {
        (!self.has_stock).then_some(NUM_BINS as u64)
    }
}

/// The answer, which has passed the checker. `None` if it is a no.
#[track_caller]
fn answered(instance: &RuledInstance, question: Question, limit: Duration) -> Option<Packed> {
    let reply = answer(instance, question, &Options::from(Algorithm::Exact), &StopRule::after(limit), &mut |_| {});
    let Ok(Reply::Answer(found) | Reply::Impossible(_, found)) = reply else { panic!("{reply:?} for {instance:?}") };
    let instance = match found.packed() {
        Some(Packed { objective: Objective::Capacity { capacity, .. }, .. }) => {
            &instance.with_spec(BinSpec::new(capacity.clone(), instance.instance().spec().k()).unwrap())
        }
        _ => instance,
    };
    let findings = check_answer(instance, &found, None);
    assert!(!findings.iter().any(|finding| matches!(finding, Finding::Fault(_))), "{findings:?} for {instance:?}");
    if let Answer::Packed(packed) = found { Some(*packed) } else { None }
}

/// The value that is proven the least.
#[track_caller]
fn proven(case: &Case, question: Question) -> Option<Size> {
    let packed = answered(&case.instance(), question, Duration::from_secs(60))?;
    assert!(packed.is_optimal(), "{packed:?} for {case:?}");
    Some(packed.value())
}

#[test]
fn the_cost_is_the_least_and_a_no_is_true() {
    let mut num_refused = 0;
    for case in seeds(512).map(Case::random) {
        let expected = case.least_cost();
        if !case.has_stock {
            let fits = answered(&case.instance(), Question::Fits { bins: NUM_BINS as u64 }, Duration::from_secs(60));
            assert_eq!(fits.is_some(), expected.is_some(), "{case:?}");
        }
        if case.has_stock || expected.is_some() {
            let question = if case.has_stock { Question::LeastCost } else { Question::FewestBins };
            assert_eq!(proven(&case, question), expected.map(Size::from), "{case:?}");
        }
        num_refused += usize::from(expected.is_none());
    }
    assert!((50..300).contains(&per_round_of_seeds(num_refused)), "{num_refused}");
}

#[test]
fn the_capacity_and_the_fill_are_the_least() {
    for case in seeds(256).map(Case::random) {
        let question = if case.has_stock { Question::LeastFill } else { Question::LeastCapacity { bins: 3 } };
        let share_in = |placing: &Placing, bin: usize| {
            let Bin { room, limits, .. } = case.bins[bin];
            let of_resources = (0..NUM_RESOURCES).map(|it| Rational::from((case.used(placing, bin, it), limits[it])));
            let load = case.load(placing, bin);
            if case.has_stock { of_resources.fold((load, room).into(), Rational::max) } else { load.into() }
        };
        let expected = case.least(question, |placing| (0..NUM_BINS).map(|bin| share_in(placing, bin)).max());
        assert_eq!(proven(&case, question).map(Rational::from), expected, "{case:?}");
    }
}

#[test]
fn what_is_left_out_is_the_least() {
    for case in seeds(384).map(Case::random) {
        let found = proven(&case, Question::LeastLeftOut { bins: case.bins_of_question() });
        assert_eq!(found, Some(case.least_left_out().into()), "{case:?}");
    }
}

#[test]
fn a_repacking_keeps_the_rules_and_its_bound_holds() {
    let (mut num_cases, mut num_least) = (0, 0);
    for case in seeds(256).map(Case::random).filter(|case| case.least_cost().is_some()) {
        let (instance, question) = (case.with_old_map(), Question::LeastMoved { bins: case.bins_of_question() });
        let packed = answered(&instance, question, Duration::from_millis(40)).unwrap();
        let old_cost = case.has_stock.then(|| instance.origin().unwrap().cost_in(instance.stock().unwrap()));
        let budget = old_cost.map(|old_cost| old_cost.max(instance.cost_of(&packed.packing)));
        let moved = |placing: &Placing| {
            let lost =
                |(item, amounts): (&Item, &[u64; NUM_BINS])| item.home.map_or(0, |home| item.size - amounts[home]);
            let is_affordable = budget.as_ref().is_none_or(|budget| Size::from(case.cost(placing)) <= *budget);
            is_affordable.then(|| case.items.iter().zip(placing).map(lost).sum::<u64>())
        };
        let least = Size::from(case.least(question, moved).unwrap());
        assert!(*packed.bound().value() <= least && least <= packed.value(), "{packed:?} for {case:?}");
        num_cases += 1;
        num_least += usize::from(packed.value() == least);
    }
    assert!(10 * num_least > 9 * num_cases, "{num_least} of {num_cases}");
}

/// A true certificate is a forgery for an instance with weaker rules, if that has a better packing.
#[test]
fn no_certificate_passes_for_weaker_rules_that_allow_a_better_packing() {
    let mut num_forgeries = 0;
    for (seed, case) in seeds(32 * 6).map(|seed| (seed, Case::random(seed % 32 + seed / 32 * 64))) {
        let (instance, limit) = (case.instance(), Duration::from_secs(60));
        let max_bins = case.bins_of_question();
        let left_out = answered(&instance, Question::LeastLeftOut { bins: max_bins }, limit).unwrap().bound();
        let question = if case.has_stock { Question::LeastCost } else { Question::FewestBins };
        let cost = answered(&instance, question, limit).map(|packed| packed.bound());
        for changed in 0..case.items.len() {
            let mut weaker = case.clone();
            let item = &mut weaker.items[changed];
            match (seed as usize + changed) % 4 {
                0 => item.labels = 0,
                1 => item.uses = [item.uses[0] / 2, item.uses[1]],
                2 => item.uses = [0; NUM_RESOURCES],
                _ => item.value /= 2,
            }
            let mut assert_refused = |assertion, proof| {
                let recheck = weaker.instance().recheck(assertion, proof, &Work::default());
                assert_ne!(recheck, Ok(Recheck::Confirmed), "{proof:?} for {weaker:?}");
                num_forgeries += 1;
            };
            if Size::from(weaker.least_left_out()) < *left_out.value() {
                assert_refused(
                    Assertion::LeftOut(max_bins.and_then(NonZeroU64::new), left_out.value()),
                    left_out.proof(),
                );
            }
            let is_beaten = |least: &Size| weaker.least_cost().is_some_and(|cost| Size::from(cost) < *least);
            match cost.as_ref().filter(|cost| is_beaten(cost.value())) {
                Some(cost) if case.has_stock => assert_refused(Assertion::Cost(cost.value()), cost.proof()),
                Some(bins) => assert_refused(Assertion::Bins(bins.value().as_rational().numer()), bins.proof()),
                None => {}
            }
        }
    }
    assert!(per_round_of_seeds(num_forgeries) > 50, "{num_forgeries}");
}
