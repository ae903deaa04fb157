//! The capacity that is known to suffice, the one that is known to be needed, and the candidates between them.

use splitpack_core::answer::Objective;
use splitpack_core::numbers::Number;
use splitpack_core::{
    BinBudget, BinSpec, Bound, Granularity, Integer, LowerBound, Packing, Proof, Rational, RuledInstance, Size,
    StopRule,
};
use splitpack_engine::Effort;
use splitpack_level::Setting;
use splitpack_parts::least_largest_part;

use super::apportion::{Claim, least_load};
use super::largest::load_of_largest;
use crate::{Progress, SolveError};

/// With labels or resources, each trade looks at all items of two bins.
const MAX_ITEMS_PER_BIN_LEVELLED: usize = 100;

/// What is made least.
#[derive(Clone, Copy)]
enum Target {
    Capacity(BinBudget),
    /// The fill of the fullest bin of a stock. The other modules here call that a capacity too.
    Fill,
}

pub(super) struct Bracket<'a> {
    ruled: &'a RuledInstance,
    target: Target,
    /// What every candidate is a multiple of, if anything. It comes from the question, or else from the items' rules.
    step: Option<Rational>,
    high: Rational,
    bound: Bound<Size>,
}

impl<'a> Bracket<'a> {
    /// The bracket for the least capacity, with the bounds that need no search. Its top is set by [`Self::start_from`].
    pub(super) fn of_capacity(ruled: &'a RuledInstance, mut budget: BinBudget) -> Result<Self, SolveError> {
        if ruled.stock().is_some() {
            return Err(SolveError::HasStock);
        }
        let padded = ruled.padded();
        let items = padded.num_items() - padded.num_empty() + ruled.num_kept_empty();
        let slots = padded.spec().k().saturating_mul(usize::try_from(budget.bins.get()).unwrap_or(usize::MAX));
        if items > slots {
            return Err(SolveError::TooFewSlots { items, slots });
        }
        let is_empty = padded.total_size().is_zero();
        if ruled.rules().grain.is_some() || is_empty {
            budget.granularity = Granularity::Whole;
        } else if budget.granularity == Granularity::Whole && !padded.has_whole_sizes() && !ruled.is_beyond_groups() {
            return Err(SolveError::FractionalSize);
        }
        let asked_step = budget.step(ruled.rules());
        let step = match &asked_step {
            Some(step) => Some(step.clone().into()),
            None if ruled.is_beyond_groups() => ruled.step_of_all_parts(),
            None => None,
        };
        let bound = Bound::new(asked_step.unwrap_or_default(), Proof::Volume);
        let mut bracket = Self { ruled, target: Target::Capacity(budget), step, high: Rational::new(), bound };
        if !ruled.gross().total_size().is_zero() {
            bracket.raise_without_search(budget.bins.get());
        }
        Ok(bracket)
    }

    /// The same for the least fill.
    pub(super) fn of_fill(ruled: &'a RuledInstance) -> Result<Self, SolveError> {
        let stock = ruled.stock().ok_or(SolveError::FillNeedsStock)?;
        let unlimited =
            || stock.iter().find(|kind| kind.count.is_none()).map(|kind| kind.name.clone()).unwrap_or_default();
        let bound = ruled.fill_of_room().ok_or_else(|| SolveError::FillNeedsCounts { name: unlimited() })?;
        Ok(Self { ruled, target: Target::Fill, step: None, high: Rational::new(), bound })
    }

    fn raise_without_search(&mut self, bins: u64) {
        let (ruled, padded, rules) = (self.ruled, self.ruled.padded(), self.ruled.rules());
        // In a bin that holds everything, each item has the gap of one part.
        let roomy = rules.has_losses().then(|| self.instance_at(&rules.load(padded.total_size().into(), 2)));
        let gross = roomy.as_ref().map_or(padded, RuledInstance::gross);
        let kerf = &Rational::from(rules.kerf.clone().unwrap_or_default());
        self.raise_to_load((Rational::from(gross.total_size()) / bins - kerf).max(Rational::new()), Proof::Volume);

        if self.low().is_zero() || *LowerBound::parts(&self.instance_at(self.low()).reduced()).bins() > bins {
            let sizes = padded.sizes().filter(|size| !size.is_zero());
            let parts: Vec<Claim> = sizes.map(|size| Claim { size: size.into(), least_bins: 1 }).collect();
            let slots = Integer::from(bins) * padded.spec().k() - ruled.num_kept_empty();
            if let Some(part) = least_load(&parts, &slots) {
                self.raise_to_load(rules.load(part, 1), Proof::Parts);
            }
        }
        let num_without_room = if rules.has_losses() { 0 } else { ruled.num_kept_empty() };
        if let Some(load) = load_of_largest(gross, num_without_room, bins, &self.low().plus(kerf)) {
            self.raise_to_load(load - kerf, Proof::LargestItem);
        }
        if ruled.is_beyond_groups() {
            let parts = padded.sizes().enumerate().map(|(item, size)| least_largest_part(&size, ruled.rules_of(item)));
            self.raise_to_load(rules.load(parts.max().unwrap_or_default(), 1), Proof::LargestItem);
        }
    }

    /// Sets the top, for a first packing whose fullest bin has this load.
    pub(super) fn start_from(&mut self, load: Rational) {
        self.high = self.allowed_from(load).max(self.low().clone());
    }

    /// Lowers the top for a packing whose fullest bin has this load. Returns whether that is lower.
    pub(super) fn lower_to(&mut self, load: Rational) -> bool {
        let capacity = self.allowed_from(load);
        let is_lower = capacity < self.high;
        if is_lower {
            self.high = capacity;
        }
        is_lower
    }

    /// `None` for the least fill.
    pub(super) fn budget(&self) -> Option<BinBudget> {
        match self.target {
            Target::Capacity(budget) => Some(budget),
            Target::Fill => None,
        }
    }

    /// Whether the candidates lie very close together, and each is ruled out by a long search. The best packing is then
    /// likely to be optimal long before bisection could show it.
    pub(super) fn has_costly_fine_steps(&self) -> bool {
        self.step.is_none() && self.ruled.is_beyond_groups()
    }

    pub(super) fn progress(&self) -> Progress {
        Progress { best: self.high.to_size(1), lower_bound: self.bound.value().clone() }
    }

    pub(super) fn is_within(&self, gap: &Rational) -> bool {
        self.high <= (gap.clone() + 1_u32) * self.low()
    }

    pub(super) fn low(&self) -> &Rational {
        self.bound.value().as_rational()
    }

    pub(super) fn high(&self) -> &Rational {
        &self.high
    }

    /// The largest capacity at which a packing would bring the bracket within `gap`.
    pub(super) fn last_from_below(&self, gap: &Rational) -> Rational {
        let load = (gap.clone() + 1_u32) * self.low();
        self.step.as_ref().map_or(load.clone(), |step| load.floor_div(step) * step).min(self.just_below_high())
    }

    /// The smallest capacity that would bring the bracket within `gap` by being ruled out.
    pub(super) fn last_from_above(&self, gap: &Rational) -> Rational {
        let needed = self.allowed_from(self.high.clone() / (gap.clone() + 1_u32));
        let capacity = match &self.step {
            Some(step) => needed - step,
            None => self.between(&needed, &self.high, &Rational::from((1, 16))),
        };
        capacity.min(self.just_below_high())
    }

    /// Takes in that the items do not fit at `capacity`.
    pub(super) fn rule_out(&mut self, capacity: &Rational, evidence: &Bound<()>) {
        let next_candidate = match &self.step {
            Some(step) => capacity.plus(step),
            None if *capacity == self.just_below_high() => self.high.clone(),
            None => capacity.clone(),
        };
        self.bound.raise(evidence.implying(next_candidate.to_size(1)));
    }

    /// Takes in that some bin must hold at least this load.
    fn raise_to_load(&mut self, load: Rational, proof: Proof) {
        self.bound.raise(Bound::new(self.allowed_from(load).to_size(1), proof));
    }

    pub(super) fn into_objective(self) -> Objective {
        let (value, bound) = (self.high.to_size(1), self.bound);
        match self.target {
            Target::Capacity(budget) => Objective::Capacity { budget, capacity: value, bound },
            Target::Fill => Objective::Fill { fill: value, bound },
        }
    }

    pub(super) fn instance_at(&self, capacity: &Rational) -> RuledInstance {
        if let Target::Fill = self.target {
            return self.ruled.at_fill(capacity);
        }
        let spec = BinSpec::new(capacity.to_size(1), self.ruled.instance().spec().k());
        self.ruled.with_spec(spec.expect("every capacity tried is at least the mean load, which is above 0"))
    }

    /// A more even packing, if one is found. `packing` must fit at the top of the bracket, which may come down.
    pub(super) fn level(&mut self, packing: &Packing, effort: Effort, stop: &StopRule) -> Option<Packing> {
        let num_items = self.ruled.instance().num_items();
        let (instance, full) = match self.target {
            // Levelling knows no addresses.
            _ if self.ruled.is_aligned() => return None,
            _ if self.ruled.has_content_rules() && packing.num_runs() * MAX_ITEMS_PER_BIN_LEVELLED < num_items => {
                return None;
            }
            Target::Capacity(_) => (&self.instance_at(&self.high), self.high.clone()),
            Target::Fill => (self.ruled, 1.into()),
        };
        let levelled =
            Setting::new(instance, self.budget()).level(packing, &(self.low().clone() / &full), effort, stop)?;
        let peak = Rational::from(instance.fill_of(&levelled)) * full;
        self.lower_to(peak.max(self.low().clone()));
        Some(levelled)
    }

    /// The least allowed capacity that is at least `load`.
    fn allowed_from(&self, load: Rational) -> Rational {
        self.step.as_ref().map_or(load.clone(), |step| load.ceil_div(step) * step)
    }

    /// A capacity below `high` with no possible optimum between the two.
    pub(super) fn just_below_high(&self) -> Rational {
        match (&self.step, self.target) {
            (Some(step), _) => self.high.minus(step),
            (None, Target::Capacity(budget)) => {
                self.ruled.capacity_below(budget, &self.high.to_size(1)).max(self.low().clone())
            }
            (None, Target::Fill) => self.ruled.fill_below(&self.high).max(self.low().clone()),
        }
    }

    /// About `share` of the way from `low` to `high`, and below `high` if that is larger. Its denominator is short.
    pub(super) fn between(&self, low: &Rational, high: &Rational, share: &Rational) -> Rational {
        let width = high.minus(low);
        let middle = width.times(share) + low;
        if let Some(step) = &self.step {
            return middle.floor_div(step) * step;
        }
        if width.is_zero() {
            return middle;
        }
        let shift = 8 + width.denom().significant_bits() as i32 - width.numer().significant_bits() as i32;
        ((middle << shift).floor() >> shift).max(low.clone())
    }
}
