//! The LP over the contents of single bins, solved by column generation, for a bound on the cost.
//!
//! Class `i` has `d_i` equal items. Kind `t` has `n_t` bins at a cost of `c_t`. A pattern `p` is one bin of kind `t(p)`,
//! which holds the share `a_ip` of one item of class `i`, or of several. The LP is
//!
//! ```text
//! minimise    Σ_p c_t(p) x_p + Σ_i M_i u_i
//! subject to  Σ_p a_ip x_p + u_i  ≥  d_i     for each class i
//!             Σ_(p of kind t) x_p  ≤  n_t     for each kind t
//!             Σ_p (k_t(p) + w_p) x_p + 2 Σ_i u_i  ≥  2 Σ_i d_i
//!             x, u ≥ 0.
//! ```
//!
//! `u_i` counts the items that no pattern covers, at a penalty `M_i`. The last row says that there are slots for two parts
//! of every item that is cut, where a pattern has `w_p` whole items. Without it, an item that misses a bin by a hair
//! would cost only a hair more than one slot. Its dual is the *bonus* of an item that stays whole.
//!
//! The duals only suggest prices. A part is *worth* its share of its item's price. Whatever the prices are, the bins of
//! a packing must hold that much worth in all, and exact pricing says how much one bin of each kind can. That gives a
//! [`Requirement`], whose least cost is the Lagrangian bound.

use std::sync::Arc;

use splitpack_columns::{Entry, Improving, LpError, Master, Pricer, Round, Simplex};
use splitpack_core::{Proof, Shares, StopRule};
use splitpack_engine::Effort;

use crate::breakpoints::Breakpoints;
use crate::choices::Requirement;
use crate::classes::classes;
use crate::model::Model;
use crate::pricing::{Contents, Offers};
use crate::rules::{BinType, Item};

const MAX_KINDS: usize = 300;
/// The cost of the costliest kind, in the whole numbers that prices are rounded to.
const PRICE_UNITS: f64 = (1_u64 << 30) as f64;
/// What an item costs that no pattern covers, in bins of the costliest kind for each piece that it needs.
const PENALTY_PER_PIECE: f64 = 4.0;
const MAX_PENALISED_PIECES: i64 = 1 << 20;
const MAX_BONUS: f64 = 4.0;
/// With more classes of free items, the search for the best bin of three parts or more rarely ends.
const MAX_CLASSES_SEARCHED: usize = 100;
/// With more than this, that for a bin of two parts takes too long as well.
const MAX_CLASSES_PAIRED: usize = 300;
/// About so many rows then stand for all classes.
const NUM_BREAKPOINTS: usize = 30;
const PATTERNS_PER_KIND: usize = 8;
const NANOS_PER_PRICING_STEP: u64 = 25;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pattern {
    kind: usize,
    contents: Contents,
}

pub(crate) struct PatternLp<'a> {
    pricer: BinPricer<'a>,
    master: Master<Pattern>,
    /// A price for each breakpoint, and then for each kind what its scarcity adds to its cost, and last the bonus.
    centre: Vec<f64>,
}

struct BinPricer<'a> {
    model: &'a Model,
    /// Equal items, and their number.
    classes: Vec<(Item, usize)>,
    /// The rows that stand for those.
    breakpoints: Breakpoints,
    /// The class of each item of the instance.
    class_of: Arc<[u32]>,
    /// The cost of the costliest kind, which is 1 in the LP.
    cost_scale: f64,
    /// Whether the last row is in use.
    counts_second_slots: bool,
    /// Whether bins may be priced as if items could take fractions of slots.
    takes_fractions: bool,
    /// What the prices of this round require of every packing.
    requirements: Vec<Requirement>,
    spent: Effort,
}

impl<'a> PatternLp<'a> {
    /// `None` if there are too many kinds.
    pub(crate) fn new(model: &'a Model) -> Option<Self> {
        if model.kinds.len() > MAX_KINDS {
            return None;
        }
        let are_free = model.gap == 0 && model.items.iter().all(Item::is_free);
        let (classes, class_of) = classes(&model.items, are_free);
        let mut listed = vec![0; model.num_listed];
        for (&number, class) in model.numbers.iter().zip(class_of) {
            listed[number] = class;
        }
        let takes_fractions = are_free && classes.len() > MAX_CLASSES_SEARCHED;
        let breakpoints = Breakpoints::new(&classes, if takes_fractions { classes.len() / NUM_BREAKPOINTS } else { 1 });
        let rows = Vec::from_iter(breakpoints.classes.iter().map(|&class| classes[class].0));
        let slots_row = rows.len() + model.kinds.len();
        // Without cuts the last row follows from the others, and with items that may all be cut anywhere it gains too
        // little for the rounds that it costs.
        let counts_second_slots = model.items.iter().any(Item::may_be_cut) && !are_free;
        let mut master = Master::new(slots_row + 1, Simplex::Primal);
        let smallest = model.kinds.iter().map(|kind| kind.capacity).min()?.max(1);
        for (row, item) in rows.iter().enumerate() {
            let pieces = (item.size / smallest + 1).min(MAX_PENALISED_PIECES);
            master.add_fixed(
                PENALTY_PER_PIECE * pieces as f64,
                [Entry::new(row, 1.0)].into_iter().chain(counts_second_slots.then(|| Entry::new(slots_row, 2.0))),
            );
        }
        // The place of a free item serves a smaller one too, which keeps the prices in order and saves many rounds.
        for (row, pair) in rows.windows(2).enumerate().filter(|(_, pair)| pair.iter().all(Item::is_free)) {
            let share = pair[0].size as f64 / pair[1].size as f64;
            master.add_fixed(0.0, [Entry::new(row, 1.0), Entry::new(row + 1, -1.0)]);
            master.add_fixed(0.0, [Entry::new(row, -1.0), Entry::new(row + 1, share)]);
        }
        let demands = breakpoints.entries(classes.iter().map(|&(_, count)| count as f64).enumerate());
        let of_kinds = model.kinds.iter().map(|kind| -(kind.count as f64));
        let of_slots = if counts_second_slots { 2 * model.items.len() } else { 0 };
        master.set_demands(demands.iter().map(|entry| entry.value).chain(of_kinds).chain([of_slots as f64]));

        let cost_scale = model.kinds.iter().map(|kind| kind.cost).max()?.max(1) as f64;
        let cheapest_room =
            model.kinds[0].cost as f64 / model.gross_capacity(&model.kinds[0]).max(1) as f64 / cost_scale;
        let of_room = rows.iter().map(|item| (item.size + model.gap) as f64 * cheapest_room);
        let centre = of_room.chain(model.kinds.iter().map(|_| 0.0)).chain([0.0]).collect();
        let pricer = BinPricer {
            model,
            classes,
            breakpoints,
            class_of: listed.into(),
            cost_scale,
            counts_second_slots,
            takes_fractions,
            requirements: Vec::new(),
            spent: Effort::default(),
        };
        Some(Self { pricer, master, centre })
    }

    /// Solves the LP and prices each kind of bin. What that takes is added to `spent`. Returns the strongest of what the
    /// prices require of every packing, and whether more rounds could change that.
    pub(crate) fn round(&mut self, spent: &mut Effort, stop: &StopRule) -> Result<(Requirement, Round), LpError> {
        self.master.solve(stop, spent)?;
        let duals = self.master.duals().to_vec();
        let round = self.master.generate(&mut self.pricer, &mut self.centre, &duals, stop)?;
        *spent += std::mem::take(&mut self.pricer.spent);
        let model = self.pricer.model;
        let strongest = self.pricer.requirements.drain(..).max_by_key(|it| it.least_cost(model));
        Ok((strongest.ok_or(LpError::Stopped)?, round))
    }
}

impl BinPricer<'_> {
    fn proof(&self, prices: Vec<u64>, bonus: u64, ceilings: &[i128]) -> Proof {
        let mut worths = vec![0; self.model.type_numbers.len()];
        for (kind, &ceiling) in self.model.kinds.iter().zip(ceilings) {
            worths[self.model.type_numbers[kind.place]] = u64::try_from(ceiling).unwrap_or(u64::MAX);
        }
        let mut shares = Shares::default();
        shares.items = Arc::clone(&self.class_of);
        shares.prices = prices.into();
        shares.bonus = bonus;
        shares.worths = worths.into();
        Proof::Shares(shares)
    }
}

impl Pricer for BinPricer<'_> {
    type Pattern = Pattern;
    type Point = Vec<f64>;

    fn price(&mut self, point: &Vec<f64>, duals: &Vec<f64>) -> Improving<Pattern> {
        let (prices, scarcities) = point.split_at(self.breakpoints.classes.len());
        let max_price = PENALTY_PER_PIECE * MAX_PENALISED_PIECES as f64;
        let prices: Vec<u64> =
            self.breakpoints.prices(prices).map(|it| (it.min(max_price) * PRICE_UNITS) as u64).collect();
        let bonus = (point[point.len() - 1].min(MAX_BONUS) * PRICE_UNITS) as u64;
        let offers = Offers::new(self.model, &self.classes, prices.iter().copied().map(i128::from), bonus.into());
        let for_slots = |kind: &BinType| i128::from(bonus) * kind.k as i128;
        let mut ceilings = Vec::new();
        let mut patterns = Vec::new();
        for (index, (kind, scarcity)) in self.model.kinds.iter().zip(scarcities).enumerate() {
            let threshold = ((kind.cost as f64 / self.cost_scale + scarcity.max(0.0)) * PRICE_UNITS) as i128;
            let priced = if self.takes_fractions && (kind.k > 2 || self.classes.len() > MAX_CLASSES_PAIRED) {
                offers.best_fractions(kind, threshold)
            } else {
                offers.best_contents(kind, threshold - for_slots(kind))
            };
            self.spent += Effort::of(priced.steps, NANOS_PER_PRICING_STEP);
            ceilings.push(priced.ceiling);

            // A smaller gain than this may be the rounding of the prices.
            let notable = threshold - for_slots(kind) + (threshold >> 17) + 64;
            let best_first = priced.found.into_iter().rev().take(PATTERNS_PER_KIND);
            patterns.extend(
                best_first.filter(|&(worth, _)| worth > notable).map(|(_, contents)| Pattern { kind: index, contents }),
            );
        }
        let with_bonuses =
            |(&price, &(_, count)): (&u64, &(Item, usize))| i128::from(price + 2 * bonus) * count as i128;
        self.requirements.push(Requirement {
            offers: self.model.kinds.iter().zip(&ceilings).map(|(kind, ceiling)| ceiling + for_slots(kind)).collect(),
            needed: prices.iter().zip(&self.classes).map(with_bonuses).sum(),
            proof: self.proof(prices, bonus, &ceilings),
        });
        patterns.retain(|pattern| {
            let (cost, entries) = self.column(pattern);
            entries.iter().map(|entry| entry.value * duals[entry.row]).sum::<f64>() > cost
        });
        Improving { patterns, refutes_point: true }
    }

    fn column(&self, pattern: &Pattern) -> (f64, Vec<Entry>) {
        let (kind, num_rows) = (&self.model.kinds[pattern.kind], self.breakpoints.classes.len());
        let share = |&(class, amount): &(usize, i64)| {
            let size = self.classes[class].0.size;
            (class, if size == 0 { 1.0 } else { amount as f64 / size as f64 })
        };
        let mut entries = self.breakpoints.entries(pattern.contents.iter().map(share));
        entries.push(Entry::new(num_rows + pattern.kind, -1.0));
        if self.counts_second_slots {
            let num_whole =
                pattern.contents.iter().filter(|&&(class, amount)| amount == self.classes[class].0.size).count();
            entries.push(Entry::new(num_rows + self.model.kinds.len(), (kind.k + num_whole) as f64));
        }
        (kind.cost as f64 / self.cost_scale, entries)
    }
}

#[cfg(test)]
mod tests {
    use splitpack_core::Recheck;
    use splitpack_core::check::{Assertion, Work};

    use super::*;
    use crate::units::Rounding;
    use splitpack_oracle::StockCase as Case;

    #[test]
    fn every_round_has_a_certificate_of_at_most_the_optimum_and_the_last_beats_counting() {
        let mut num_above_counting = 0;
        for case in (0..600).map(Case::random) {
            let Some(&(optimum, _)) = case.costs_and_cuts().first() else { continue };
            let model = Model::new(&case.instance(), Rounding::ForBounds).unwrap();
            let mut lp = PatternLp::new(&model).unwrap();
            let bound = loop {
                let (requirement, round) = lp.round(&mut Effort::default(), &StopRule::never()).unwrap();
                let bound = requirement.least_cost(&model);
                assert!(model.cost_unit.size.clone() * bound <= optimum, "{case:?}");
                let cost = model.cost_unit.times(bound);
                let recheck = case.instance().recheck(Assertion::Cost(&cost), &requirement.proof, &Work::default());
                assert_eq!(recheck, Ok(Recheck::Confirmed), "{case:?}");
                if round == Round::Converged {
                    break bound;
                }
            };
            let by_counting = Requirement::of_room_and_slots(&model).iter().map(|all| all.least_cost(&model)).max();
            num_above_counting += usize::from(Some(bound) > by_counting);
        }
        assert!(num_above_counting > 50, "{num_above_counting}");
    }
}
