//! Labels, resources, values and alignment, mixed with the other rules and under every question, against the list of all packings.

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
use splitpack_solver::{Algorithm, Options, SolveError};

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
    align: u64,
    /// Its bin in the old map.
    home: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Bin {
    room: u64,
    slots: usize,
    limits: [u64; NUM_RESOURCES],
    cost: u64,
    origin: u64,
}

#[derive(Clone, Debug)]
struct Case {
    items: Vec<Item>,
    bins: [Bin; NUM_BINS],
    has_stock: bool,
    has_resources: bool,
    kerf: u64,
    trim: u64,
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
            align: 1,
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
            origin: 0,
        });
        if !has_stock {
            bins = [Bin { cost: 1, ..bins[0] }; NUM_BINS];
        }
        Self { items, bins, has_stock, has_resources, kerf: has_kerf.into(), trim: 0 }
    }

    /// The same with alignments that need not divide each other, and perhaps with origins and a trim.
    fn aligned(seed: u64) -> Self {
        let (mut case, mut rng) = (Self::random(seed), rng(!seed));
        case.items.truncate(5);
        case.items.iter_mut().for_each(|item| item.align = [1, 2, 3, 4, 4, 8][rng.random_range(0..6)]);
        case.bins.iter_mut().filter(|_| case.has_stock).for_each(|bin| bin.origin = rng.random_range(0..4));
        Self { trim: seed >> 6 & 1, ..case }
    }

    fn instance(&self) -> RuledInstance {
        let names_in = |bits: u32| (0..3).filter(|bit| bits >> bit & 1 == 1).map(|bit| bit.to_string()).collect();
        let own_rules = |item: &Item| {
            let mut rules = ItemRules::default();
            rules.apart = Some(names_in(item.labels));
            rules.allowed = self.has_stock.then(|| names_in(item.allowed));
            rules.uses = self.has_resources.then(|| item.uses.map(Size::from).into());
            rules.value = Some(item.value.into());
            rules.align = (item.align > 1).then(|| item.align.into());
            rules.max_pieces = (!item.may_be_cut).then_some(NonZeroU64::MIN);
            rules
        };
        let mut rules = Rules::default();
        (rules.kerf, rules.grain) = (Some(self.kerf.into()), Some(1.into()));
        rules.trim = Some(self.trim.into());
        let resource = |(name, limit): (usize, u64)| Resource { name: name.to_string(), limit: limit.into() };
        rules
            .resources
            .extend(self.bins[0].limits.into_iter().enumerate().map(resource).filter(|_| self.has_resources));
        let spec_of = |bin: &Bin| BinSpec::new(bin.room, bin.slots).unwrap();
        let bin_type = |(number, bin): (usize, &Bin)| {
            let mut kind = BinType::new(number.to_string(), spec_of(bin));
            (kind.cost, kind.limits) = (bin.cost.into(), bin.limits.map(Size::from).into());
            kind.origin = bin.origin.into();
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

    /// Where the parts of a bin end, in the best of all orders.
    fn extent(&self, placing: &Placing, bin: usize) -> u64 {
        let parts = Vec::from_iter(self.held(placing, bin).map(|(item, amount)| (item.align, amount)));
        match parts.iter().all(|&(align, _)| align == 1) {
            true => self.load(placing, bin) + self.trim,
            false => self.end_of(&parts, self.bins[bin].origin + self.trim) - self.kerf - self.bins[bin].origin,
        }
    }

    fn end_of(&self, parts: &[(u64, u64)], address: u64) -> u64 {
        let starting_with = |first: usize| {
            let mut others = parts.to_vec();
            let (align, amount) = others.swap_remove(first);
            self.end_of(&others, address.next_multiple_of(align) + amount + self.kerf)
        };
        (0..parts.len()).map(starting_with).min().unwrap_or(address)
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
            let has_room = |bin: usize| has_any_room || self.extent(placing, bin) <= self.bins[bin].room;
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

/// The answer, which has passed the checker. `None` if it is a no. A short limit is raised if it finds nothing.
#[track_caller]
fn answered(instance: &RuledInstance, question: Question, limit: Duration) -> Option<Packed> {
    let stop = StopRule::after(limit).counting_work();
    let reply = answer(instance, question, &Options::from(Algorithm::Exact), &stop, &mut |_| {});
    if matches!(reply, Err(SolveError::NoneFound)) && limit < Duration::from_secs(1) {
        return answered(instance, question, Duration::from_secs(1));
    }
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
fn with_an_alignment_each_bound_holds_and_whole_items_reach_the_optimum() {
    let (mut num_with_cuts, mut num_reached) = (0, 0);
    for case in seeds(128).map(Case::aligned) {
        let (bins, has_cuts) = (case.bins_of_question(), case.items.iter().any(|item| item.may_be_cut));
        let mut optima = vec![(Question::LeastLeftOut { bins }, Some(case.least_left_out()))];
        let of_equal_bins = Question::LeastCapacity { bins: NUM_BINS as u64 };
        if case.has_stock {
            optima.push((Question::LeastCost, case.least_cost()));
        } else {
            let capacity =
                case.least(of_equal_bins, |placing| (0..NUM_BINS).map(|bin| case.extent(placing, bin)).max());
            optima.extend([(Question::Fits { bins: NUM_BINS as u64 }, case.least_cost()), (of_equal_bins, capacity)]);
        }
        // Where items may be cut, only a relaxation can say no.
        for (question, optimum) in optima.into_iter().filter(|(_, optimum)| optimum.is_some() || !has_cuts) {
            let is_fit = matches!(question, Question::Fits { .. });
            let limit = Duration::from_millis(if has_cuts && !is_fit { 150 } else { 60_000 });
            let found = answered(&case.instance(), question, limit);
            assert_eq!(found.is_some(), optimum.is_some(), "{question:?} of {case:?}");
            let Some((packed, optimum)) = found.zip(optimum.map(Size::from)) else { continue };
            assert!(*packed.bound().value() <= optimum && optimum <= packed.value(), "{packed:?} for {case:?}");
            assert!(has_cuts || is_fit || packed.is_optimal(), "{packed:?} for {case:?}");
            num_with_cuts += usize::from(has_cuts && !is_fit);
            num_reached += usize::from(has_cuts && !is_fit && packed.value() == optimum);
        }
    }
    assert!(4 * num_reached > 3 * num_with_cuts, "{num_reached} of {num_with_cuts}");
}

#[test]
fn a_repacking_keeps_the_rules_and_its_bound_holds() {
    let (mut num_cases, mut num_least) = (0, 0);
    for case in
        seeds(256).map(Case::random).chain(seeds(64).map(Case::aligned)).filter(|case| case.least_cost().is_some())
    {
        let (instance, question) = (case.with_old_map(), Question::LeastMoved { bins: case.bins_of_question() });
        let packed = answered(&instance, question, Duration::from_millis(100)).unwrap();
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
