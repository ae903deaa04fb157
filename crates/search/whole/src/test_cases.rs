//! Small seeded cases for the tests, with their optima from the oracle.

use std::num::NonZeroU64;

use rand::RngExt;
use splitpack_core::check::{Assertion, Work};
use splitpack_core::numbers::Number;
use splitpack_core::{
    BinSpec, BinType, Bound, Instance, ItemRules, Proof, Recheck, RuledInstance, Rules, Size, StopRule,
};
use splitpack_engine::{BoxedWorker, Effort, Goal, Incumbent, ProofSize};
use splitpack_oracle::{StockBin, least_cost_of_whole_items, rng};

use crate::items::WholeItems;
use crate::model::Model;
use crate::plan::Plan;
use crate::task::Task;

#[derive(Clone, Debug)]
pub(crate) struct Case {
    sizes: Vec<u64>,
    /// For each item, a bit for each type that it is allowed in. It is empty if all are allowed everywhere.
    allowed: Vec<u32>,
    /// Each type of bin, and how many there are.
    stock: Vec<(StockBin, usize)>,
    /// Every size and capacity is multiplied by this, and each size then gets 1 more, so that nothing divides them.
    factor: u64,
}

impl Case {
    /// Nine items with ties and zeros among them, and up to three types of bin, whose slots may be scarce. In
    /// four cases of eleven, some items are kept out of some types.
    pub(crate) fn random(seed: u64) -> Self {
        let mut rng = rng(seed);
        let room = [12, 30, 100][seed as usize % 3];
        let least = [0, room / 8, room / 4][seed as usize / 3 % 3];
        let sizes = (0..9).map(|_| rng.random_range(least..=room * 6 / 10)).collect();
        let num_kinds = rng.random_range(1..=3);
        let kind = |_| {
            let room = rng.random_range(room * 6 / 10..=room);
            let slots = if seed.is_multiple_of(2) { 9 } else { rng.random_range(2..=4) };
            let bin = StockBin { room, slots, cost: rng.random_range(0..=4) + room / 4 * (seed % 5).min(1) };
            (bin, rng.random_range(4..=7_usize).div_ceil(num_kinds))
        };
        let stock = (0..num_kinds).map(kind).collect();
        let all_types = (1 << num_kinds) - 1;
        let allowed = (0..9).filter(|_| seed % 11 < 4).map(|_| rng.random_range(1..=all_types + 2).min(all_types));
        Self { sizes, allowed: allowed.collect(), stock, factor: if seed.is_multiple_of(7) { 1 << 56 } else { 1 } }
    }

    fn size(&self, size: u64) -> u64 {
        size * self.factor + u64::from(self.factor > 1)
    }

    /// The least cost, in the units of the model.
    pub(crate) fn optimum(&self) -> Option<u64> {
        // 16 times the size and 1 more packs alike, and cannot overflow.
        let (factor, hair) = if self.factor > 1 { (16, 1) } else { (1, 0) };
        let scaled = |&(bin, count): &(StockBin, usize)| vec![StockBin { room: bin.room * factor, ..bin }; count];
        let sizes: Vec<u64> = self.sizes.iter().map(|size| size * factor + hair).collect();
        let types: Vec<usize> = (0..self.stock.len()).flat_map(|number| vec![number; self.stock[number].1]).collect();
        let may_hold = |bin: usize, items: usize| {
            self.allowed.iter().enumerate().all(|(item, set)| items >> item & 1 == 0 || set >> types[bin] & 1 == 1)
        };
        let cost = least_cost_of_whole_items(&sizes, &Vec::from_iter(self.stock.iter().flat_map(scaled)), may_hold)?;
        Some(cost / WholeItems::of(&self.instance(), None)?.cost_unit.numer().to_u64()?)
    }

    pub(crate) fn model(&self) -> Model {
        WholeItems::of(&self.instance(), None).unwrap().model
    }

    fn instance(&self) -> RuledInstance {
        let bin_type = |(index, &(bin, count)): (usize, &(StockBin, usize))| {
            let mut kind = BinType::new(index.to_string(), BinSpec::new(bin.room * self.factor, bin.slots).unwrap());
            kind.count = Some(count as u64);
            kind.cost = bin.cost.into();
            kind
        };
        let mut rules = Rules::default();
        rules.keep_empty = true;
        rules.max_pieces = NonZeroU64::new(1);
        let sizes = self.sizes.iter().map(|&size| Size::from(self.size(size)));
        let ruled = RuledInstance::new(Instance::new(sizes, BinSpec::new(1, 1).unwrap()).unwrap(), rules).unwrap();
        let own_rules = |set: &u32| {
            let mut rules = ItemRules::default();
            rules.allowed =
                Some((0..3).filter(|number| set >> number & 1 == 1).map(|number| number.to_string()).collect());
            rules
        };
        let ruled = ruled.with_stock(self.stock.iter().enumerate().map(bin_type).collect()).unwrap();
        ruled.with_item_rules(self.allowed.iter().map(own_rules).collect()).unwrap()
    }

    pub(crate) fn assert_certified(&self, bound: &Bound<u64>) {
        let instance = self.instance();
        let items = WholeItems::of(&instance, None).unwrap();
        let cost = (items.cost_unit * bound.value()).to_size(1);
        let assertion =
            if *bound.value() > items.model.ceiling() { Assertion::NoPacking } else { Assertion::Cost(&cost) };
        let recheck = instance.recheck(assertion, bound.proof(), &Work::default());
        assert_eq!(recheck, Ok(Recheck::Confirmed), "{self:?}: {bound:?}");
    }

    /// Runs one worker by itself from no plan and no bound, for at most so many turns of a millisecond. Every plan must
    /// be sound, and every bound must be certified and not pass the optimum. Returns the cost and the bound that it has reached, each `None` if it
    /// says that there is no packing, or nothing if the worker is not for this case.
    pub(crate) fn reached_by(
        &self,
        make: for<'a> fn(&'a Task<'a>) -> Option<BoxedWorker<'a, Plan>>,
        max_turns: usize,
    ) -> Option<[Option<u64>; 2]> {
        let (model, optimum) = (&self.model(), self.optimum());
        let task =
            Task { model, goal: Goal::optimum(), seed: 0, proof_size: ProofSize::Small, stop: StopRule::never() };
        let mut worker = make(&task)?;
        let start = Incumbent::new(Goal::optimum(), Plan::new(model, Vec::new()), Bound::new(0_u64, Proof::Volume));
        let mut incumbent = start.with_ceiling(model.ceiling());
        for _ in 0..max_turns {
            if !incumbent.is_over() {
                let findings = worker.work(&incumbent, Effort::from_millis(1));
                assert!(findings.plan.iter().all(|plan| plan.is_sound(model)), "{self:?}");
                if let Some(bound) = &findings.bound {
                    self.assert_certified(bound);
                }
                incumbent.take_in(findings, "the worker");
                assert!(optimum.is_none_or(|optimum| incumbent.lower() <= optimum), "{self:?}");
            }
        }
        Some([incumbent.best(), incumbent.lower()].map(|cost| (cost <= model.ceiling()).then_some(cost)))
    }
}
