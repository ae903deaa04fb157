//! The checker of `move-tree`, against its definition in `docs/proofs.md` with every filling of each bin listed.

use rand::RngExt;
use splitpack_core::certificates::{CountFork, Fork, ItemPrices, MoveNode, MovePrices, PRICE_SCALE, Site};
use splitpack_core::check::{Assertion, Work};
use splitpack_core::moves::Allowance;
use splitpack_core::origin::Origin;
use splitpack_core::{Fault, MoveTree, Names, PackingBuilder, Part, Proof, Rational, Recheck, RuledInstance};
use splitpack_oracle::{MixedCase, per_round_of_seeds, rng, seeds};

const SCALE: i64 = PRICE_SCALE;
/// The type of each bin of a [`MixedCase`].
const TYPES: [usize; 4] = [0, 0, 1, 2];

/// A case with an old map, a budget, and prices that are drawn at random.
#[derive(Debug)]
struct Priced {
    case: MixedCase,
    /// For each item, what each bin held. Bins without any are spare.
    old: Vec<[i64; 4]>,
    budget: u64,
    prices: MovePrices,
}

/// One case of a tree with at most one fork.
#[derive(Clone, Copy, Debug)]
enum Decision {
    None,
    Part { item: usize, bin: usize, amount: i64, is_upper: bool },
    Count { kind: usize, bins: u64, is_upper: bool },
}

impl Priced {
    fn random(seed: u64) -> Self {
        let (case, mut rng) = (MixedCase::random(seed), rng(seed));
        let mut old = vec![[0; 4]; case.items.len()];
        for (item, amounts) in case.items.iter().zip(&mut old) {
            let old_size = if rng.random() { item.size as i64 } else { rng.random_range(0..=10) };
            let first = if rng.random() { old_size } else { rng.random_range(0..=old_size) };
            amounts[rng.random_range(0..4)] += first;
            amounts[rng.random_range(0..4)] += old_size - first;
        }
        let mut prices = MovePrices::default();
        if !seed.is_multiple_of(7) {
            let mut quarters = |low: i64, high: i64| rng.random_range(low..=high) * SCALE / 4;
            let of_item = |item| {
                let [part, fee] = [quarters(-4, 6), quarters(-4, 3)].map(|price| price.max(0).into());
                ItemPrices(item, quarters(-2, 2), quarters(0, 4), part, fee)
            };
            prices.items = (0..case.items.len() as u32).map(of_item).collect();
            prices.rents = (0..3).map(|_| quarters(-8, 16).max(0).into()).collect();
        }
        Self { case, old, budget: rng.random_range(5..40), prices }
    }

    fn is_old(&self, bin: usize) -> bool {
        self.old.iter().any(|amounts| amounts[bin] > 0)
    }

    /// How many bins of its type a packing takes before this spare one: all old ones, and the spare ones before it.
    fn num_taken_before(&self, spare: usize) -> u64 {
        (0..4).filter(|&bin| TYPES[bin] == TYPES[spare] && (self.is_old(bin) || bin < spare)).count() as u64
    }

    /// The numbers of bins of each type that the stock, the budget and the decision allow.
    fn purchases(&self, decision: Decision) -> Vec<[u64; 3]> {
        let all = (0..12).map(|number| [number / 4, number / 2 % 2, number % 2]);
        let keeps_decision = |counts: &[u64; 3]| match decision {
            Decision::Count { kind, bins, is_upper } => (counts[kind] >= bins) == is_upper,
            _ => true,
        };
        all.filter(|counts| self.cost_of(counts) <= self.budget).filter(keeps_decision).collect()
    }

    fn cost_of(&self, counts: &[u64; 3]) -> u64 {
        self.case.stock.iter().zip(counts).map(|((kind, _), count)| kind.cost * count).sum()
    }

    fn instance(&self) -> RuledInstance {
        let (mut builder, mut types, mut numbers) = (PackingBuilder::new(), Names::new(), Vec::new());
        for bin in (0..4).filter(|&bin| self.is_old(bin)) {
            let held = self.old.iter().enumerate().filter(|(_, amounts)| amounts[bin] > 0);
            builder.add_bin(held.map(|(item, amounts)| Part::new(item, amounts[bin] as u64)));
            types.push(&TYPES[bin].to_string(), 1);
            numbers.push(bin as u32);
        }
        let (instance, old) =
            (self.case.instance_with_stock(), builder.finish().with_types(types).with_numbers(numbers));
        let origin = Origin::new(old, &Names::new(), instance.stock().unwrap().to_vec(), instance.instance()).unwrap();
        instance.with_origin(origin).unwrap()
    }

    fn size(&self, item: usize) -> i64 {
        self.case.items[item].size.next_multiple_of(self.case.items[item].grain) as i64
    }

    fn growth(&self, item: usize) -> i64 {
        self.size(item) - self.old[item].iter().sum::<i64>()
    }

    /// The prices of a unit, of the change and of a part, and the fee.
    fn prices_of(&self, item: usize) -> [i64; 4] {
        match self.prices.items.get(item) {
            Some(&ItemPrices(_, unit, change, part, fee)) => [unit, change, part as i64, fee as i64],
            None => [0, if self.growth(item) < 0 { SCALE } else { 0 }, 0, 0],
        }
    }

    fn rent(&self, kind: usize) -> i64 {
        self.prices.rents.get(kind).map_or(0, |&rent| rent as i64)
    }

    fn least_part(&self, item: usize) -> i64 {
        self.case.items[item].min_piece.max(1).next_multiple_of(self.case.items[item].grain) as i64
    }

    fn most_parts(&self, item: usize) -> i64 {
        (self.size(item) / self.least_part(item)).clamp(1, self.case.items[item].max_pieces as i64)
    }

    /// What an item may have in a bin, where `None` is no part.
    fn choices(&self, item: usize, bin: usize, most_moved: i64, decision: Decision) -> Vec<Option<i64>> {
        let (size, growth, old) = (self.size(item), self.growth(item), self.old[item][bin]);
        let (allowed, least) = (&self.case.allowed[item], self.least_part(item));
        let is_cut_part = |amount: i64| self.most_parts(item) > 1 && amount >= least && size - amount >= least;
        let amounts = (0..=size).step_by(self.case.items[item].grain as usize);
        let amounts = amounts.filter(|&amount| amount == size || is_cut_part(amount));
        let amounts = amounts.filter(|_| allowed.is_empty() || allowed.contains(&TYPES[bin]));
        let within_reach = old + growth.min(0) - most_moved..=old + growth.max(0) + most_moved;
        let keeps_decision = |choice: Option<i64>| match decision {
            Decision::Part { item: of_item, bin: in_bin, amount, is_upper } if (of_item, in_bin) == (item, bin) => {
                (choice >= Some(amount)) == is_upper
            }
            _ => true,
        };
        let choices = amounts.map(Some).chain([None]);
        choices.filter(|&choice| within_reach.contains(&choice.unwrap_or(0)) && keeps_decision(choice)).collect()
    }

    fn worth(&self, item: usize, bin: usize, choice: Option<i64>) -> i64 {
        let [unit, change, part, fee] = self.prices_of(item);
        let (amount, old, growth) = (choice.unwrap_or(0), self.old[item][bin], self.growth(item));
        let changed = ((amount - old) * growth.signum()).clamp(0, growth.abs());
        let for_the_part = match choice {
            None => 0,
            Some(amount) if amount == self.size(item) => 2 * part - fee,
            Some(_) => part - fee,
        };
        SCALE * amount.min(old) + unit * amount + change * changed + for_the_part
    }

    /// The best of all fillings of a bin, if it has one.
    fn best_worth(&self, bin: usize, most_moved: i64, decision: Decision) -> Option<i64> {
        let (mut kind, _) = self.case.stock[TYPES[bin]];
        let is_bought = |counts: &[u64; 3]| counts[TYPES[bin]] > self.num_taken_before(bin);
        if !self.is_old(bin) && !self.purchases(decision).iter().any(is_bought) {
            kind.slots = 0;
        }
        let (gap, room) = ((self.case.overhead + self.case.kerf) as i64, (kind.room + self.case.kerf) as i64);
        // The number of parts, the room taken, and the worth.
        let mut fillings = vec![(0, 0, 0)];
        for item in 0..self.old.len() {
            let mut longer = Vec::new();
            for choice in self.choices(item, bin, most_moved, decision) {
                let (slot, taken) = choice.map_or((0, 0), |amount| (1, amount + gap));
                let worth = self.worth(item, bin, choice);
                longer.extend(fillings.iter().map(|before| (before.0 + slot, before.1 + taken, before.2 + worth)));
            }
            longer.retain(|&(num_parts, taken, _)| num_parts <= kind.slots && taken <= room);
            fillings = longer;
        }
        let rent = self.rent(TYPES[bin]);
        fillings.into_iter().map(|(num_parts, _, worth)| if num_parts > 0 { worth - rent } else { worth }).max()
    }

    /// The most rent that the budget buys, with fractions of those bins that some purchase has and another lacks.
    fn most_rent(&self, purchases: &[[u64; 3]]) -> Rational {
        let cost = |kind: usize| self.case.stock[kind].0.cost;
        let fewest = [0, 1, 2].map(|kind| purchases.iter().map(|counts| counts[kind]).min().unwrap());
        let most = [0, 1, 2].map(|kind| purchases.iter().map(|counts| counts[kind]).max().unwrap());
        let mut kinds = [0, 1, 2];
        kinds.sort_by_key(|&kind| Rational::from((-self.rent(kind), cost(kind))));
        let (mut left, mut sum) = (self.budget - self.cost_of(&fewest), Rational::new());
        for kind in kinds {
            let paid = left.min(cost(kind) * (most[kind] - fewest[kind]));
            sum += Rational::from((self.rent(kind) * (paid + cost(kind) * fewest[kind]) as i64, cost(kind)));
            left -= paid;
        }
        sum
    }

    fn largest_part(&self) -> i64 {
        self.case.stock.iter().map(|(kind, _)| kind.room as i64 - self.case.overhead as i64).max().unwrap().max(1)
    }

    /// Whether the prices rule out that at most so much moves.
    fn refutes(&self, most_moved: i64, decision: Decision) -> bool {
        let purchases = self.purchases(decision);
        if purchases.is_empty() {
            return true;
        }
        let Some(offered) = (0..4).map(|bin| self.best_worth(bin, most_moved, decision)).sum::<Option<i64>>() else {
            return true;
        };
        let needed_by = |item: usize| {
            let (size, growth, [unit, change, part, fee]) = (self.size(item), self.growth(item), self.prices_of(item));
            let fewest_parts = ((size + self.largest_part() - 1) / self.largest_part()).max(2);
            let keepable = size - growth.max(0);
            SCALE * keepable + unit * size + change * growth.abs() + part * fewest_parts - fee * self.most_parts(item)
        };
        self.most_rent(&purchases) + offered < (0..self.old.len()).map(needed_by).sum::<i64>() - SCALE * most_moved
    }
}

#[test]
fn a_tree_passes_exactly_if_its_prices_refute_each_case() {
    let mut verdicts = [[0; 2]; 3];
    for seed in seeds(1280) {
        let (priced, mut rng) = (Priced::random(seed), rng(!seed));
        let (instance, allowance) = (priced.instance(), Allowance::Cost(priced.budget.into()));
        let (item, bin) = (rng.random_range(0..priced.old.len()), rng.random_range(0..4));
        let amount = rng.random_range(0..=priced.size(item));
        let (kind, bins) = (TYPES[bin], rng.random_range(0..=3));
        let spares_before = (0..bin).filter(|&other| TYPES[other] == kind && !priced.is_old(other)).count();
        let site =
            if priced.is_old(bin) { Site::Old(bin as u32) } else { Site::Spare(kind as u32, spares_before as u32) };
        let leaf = MoveNode::Prices(0);
        let trees = [
            (vec![leaf], vec![Decision::None]),
            (
                vec![MoveNode::Fork(Fork { item: item as u32, bin: site, amount }), leaf, leaf],
                [false, true].map(|is_upper| Decision::Part { item, bin, amount, is_upper }).into(),
            ),
            (
                vec![MoveNode::Count(CountFork { kind: kind as u32, bins }), leaf, leaf],
                [false, true].map(|is_upper| Decision::Count { kind, bins, is_upper }).into(),
            ),
        ];
        for ((nodes, cases), verdicts) in trees.into_iter().zip(&mut verdicts) {
            let first_leaf = nodes.len() - cases.len();
            let proof = Proof::MoveTree(MoveTree::new(1.into(), vec![priced.prices.clone()], nodes));
            for most_moved in 0.. {
                let expected = match cases.iter().position(|&decision| !priced.refutes(most_moved, decision)) {
                    Some(leaf) => Err(Fault::MovesNotShown { node: first_leaf + leaf }),
                    None => Ok(Recheck::Confirmed),
                };
                let bound = (most_moved as u64 + 1).into();
                let verdict = instance.recheck(Assertion::Moved(&allowance, &bound), &proof, &Work::default());
                // Between its least and its most, the checker lets a part leave its grain. So it may then refute less.
                if verdict.is_ok() || priced.case.items.iter().all(|item| item.grain == 1) {
                    assert_eq!(verdict, expected, "seed {seed}, at most {most_moved} moved, {cases:?}: {priced:?}");
                }
                verdicts[usize::from(verdict.is_ok())] += 1;
                if verdict.is_err() || most_moved == 12 {
                    break;
                }
            }
        }
    }
    assert!(verdicts.as_flattened().iter().all(|&count| per_round_of_seeds(count) > 500), "{verdicts:?}");
}
