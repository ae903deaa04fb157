//! The LP for some numbers of items, solved one round at a time.

use splitpack_columns::{Entry, Improving, LpError, Master, Point, Pricer, Round, Simplex};
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use super::classes::SizeClasses;
use super::lattice::price_on_lattice;
use super::pattern::{Pattern, Priced};
use super::pricing::{Limits, price_on_paths};
use super::short::{ShortGroups, tight_pairs};
use super::weights::{Duals, Weights};

/// Pricing that only steers tells surpluses apart in this many steps of a bin.
pub(crate) const COARSE_STEPS: i64 = 1 << 10;
/// Fine pricing is slow, and only needed before a certificate, or to get a dive back on course.
pub(crate) const FINE_STEPS: i64 = 1 << 14;
/// Weights for steering are this fine.
const STEERING_UNITS: i64 = 1 << 36;
/// Pricing first tells surpluses apart to this share of a bin, and gets finer when it finds nothing.
const COARSEST_STEPS: i64 = 128;
const COARSEST_TRUE_STEPS: i64 = 1024;
/// Short groups are ranked this share of the way from the centre to the LP's duals.
const SMOOTHING_OF_SHORT_GROUPS: f64 = 0.03;
const FIRST_MAX_STEPS: usize = 2_000_000;
const MAX_STEPS: usize = 128_000_000;
/// On rounded sizes, a group that is this little below a weight of 1 does not hold the centre back.
const SLIGHT: f64 = 5e-4;
const SLIGHT_BETWEEN_BREAKPOINTS: f64 = 2e-5;

/// The pattern LP for some numbers of items in each class.
pub(crate) struct Relaxation {
    pub(crate) classes: SizeClasses,
    /// The head of [`super`] writes down its rows and its fixed columns.
    pub(crate) master: Master<Pattern>,
    short_groups: ShortGroups,
    pub(crate) demands: Vec<f64>,
    /// The best duals at which pricing found nothing.
    stability_centre: Duals,
    tolerance: i64,
    /// What exact pricing may take. It grows when that was too little, so that no one step holds up other workers.
    max_steps: usize,
}

impl Relaxation {
    /// The LP for all items, with no pattern yet.
    pub(crate) fn new(classes: SizeClasses) -> Self {
        let mut lp = Self {
            master: empty_master(&classes),
            short_groups: ShortGroups::new(&classes),
            demands: classes.masses.clone(),
            stability_centre: Duals::of_volume(&classes),
            tolerance: match (classes.is_interpolated(), classes.is_lossless) {
                (true, _) => 0,
                (_, true) => classes.capacity / COARSEST_TRUE_STEPS,
                _ => classes.capacity / COARSEST_STEPS,
            },
            max_steps: FIRST_MAX_STEPS,
            classes,
        };
        lp.restore_demands();
        lp
    }

    /// The LP for other classes of the same items, or of some of them. It starts from near this one's centre, and with the likes of its
    /// patterns, which saves most rounds.
    #[must_use]
    pub(crate) fn refined(&self, classes: SizeClasses) -> Self {
        let mut finer = Self::new(classes);
        finer.stability_centre =
            finer.stability_centre.towards(&self.stability_centre.carried_over(&self.classes, &finer.classes), 0.97);
        if !finer.classes.is_interpolated() {
            let Self { classes, demands, stability_centre, short_groups, .. } = &finer;
            let carried = self.master.usages().filter_map(|usage| usage.pattern.carried_over(&self.classes, classes));
            let short = short_groups.lightest::<5>(classes, demands, stability_centre, None, &mut Effort::default());
            finer.add(carried.chain(tight_pairs(classes)).chain(short).collect());
        }
        finer
    }

    /// Whether every item keeps its true size.
    pub(crate) fn is_lossless(&self) -> bool {
        self.classes.is_lossless
    }

    /// Asks for all items, as it does before a dive.
    pub(crate) fn restore_demands(&mut self) {
        self.set_demands(&self.classes.masses.clone());
    }

    pub(crate) fn set_demands(&mut self, demands: &[f64]) {
        if demands.iter().zip(&self.demands).any(|(&new, &old)| new > 0.0 && old == 0.0) {
            self.stability_centre = Duals::of_volume(&self.classes);
        }
        self.demands.copy_from_slice(demands);
        let room_of_giants = self.classes.giants.iter().sum::<i64>() as f64 / self.classes.capacity as f64;
        self.master.set_demands(demands.iter().copied().chain([room_of_giants, self.classes.slots_of_giants() as f64]));
    }

    /// Solves the LP and adds columns. It has converged when pricing to `1 / finest_steps` of a bin finds none.
    pub(crate) fn round(&mut self, finest_steps: i64, stop: &StopRule, effort: &mut Effort) -> Result<Round, LpError> {
        self.master.solve(stop, effort)?;
        let duals = self.duals();
        let finest = self.classes.capacity / finest_steps;
        self.tolerance = self.tolerance.max(finest);
        let near = self.stability_centre.towards(&duals, SMOOTHING_OF_SHORT_GROUPS);
        let short = self.short_groups.lightest::<1>(&self.classes, &self.demands, &near, Some(&duals), effort);
        let has_short = self.add(short);
        let Self { classes, demands, master, stability_centre, .. } = self;
        let limits = Limits { tolerance: self.tolerance, max_steps: self.max_steps };
        let mut pricer = GroupPricer { classes, demands, limits, stop, effort };
        if master.generate(&mut pricer, stability_centre, &duals, stop)? == Round::Improving
            || (has_short && self.is_lossless())
        {
            return Ok(Round::Improving);
        }
        if self.tolerance == finest {
            return Ok(Round::Converged);
        }
        self.tolerance /= 8;
        Ok(Round::Improving)
    }

    /// Makes pricing as fine as `1 / steps` of a bin, and returns whether it was coarser.
    pub(crate) fn sharpen(&mut self, steps: i64) -> bool {
        let tolerance = self.tolerance.min(self.classes.capacity / steps);
        std::mem::replace(&mut self.tolerance, tolerance) > tolerance
    }

    /// The value of the centre: at most that of the LP over all patterns, unless coarse pricing missed a group.
    pub(crate) fn likely_bound(&self) -> f64 {
        self.stability_centre.value(&self.classes, &self.demands)
    }

    /// The duals of the last solution, as weights.
    pub(crate) fn duals(&self) -> Duals {
        let (prices, of_pool) = self.master.duals().split_at(self.classes.len());
        let weight = |price: &f64| 1.0 - (self.classes.k - 1) as f64 * price;
        Duals { slope: weight(&of_pool[1]).clamp(0.0, 1.0), weights: prices.iter().map(weight).collect() }
    }

    /// Turns the centre into weights that are exactly sound for the classes in demand, rounding away about `margin`
    /// bins at most. The coarser the weights, the faster they are to check.
    pub(crate) fn sound_weights(&mut self, margin: f64, stop: &StopRule, effort: &mut Effort) -> Option<Weights> {
        let num_items: f64 = self.demands.iter().sum();
        let needed = num_items / (self.classes.k - 1) as f64 / margin;
        let one =
            (1..13).flat_map(|power| [1, 3].map(|lead| lead * 10_i64.pow(power))).find(|&one| one as f64 >= needed);
        let weights = self.stability_centre.rounded_up(&self.classes, one.unwrap_or(10_i64.pow(13)));
        let limits = Limits { tolerance: 0, max_steps: self.max_steps };
        let priced =
            GroupPricer { classes: &self.classes, demands: &self.demands, limits, stop, effort }.lightest(&weights);
        if priced.least_weight.is_none() {
            self.max_steps = MAX_STEPS.min(4 * self.max_steps);
        }
        if self.add(priced.patterns) {
            self.tolerance /= 8;
            self.stability_centre = Duals::of_volume(&self.classes).towards(&self.stability_centre, 0.9);
        }
        let least = priced.least_weight?;
        // Measured against the lightest group, every group weighs 1 or more.
        (least > 0).then(|| Weights { one: least, slope: weights.slope.min(least), ..weights })
    }

    /// Returns whether any of the patterns is new.
    fn add(&mut self, patterns: Vec<Pattern>) -> bool {
        let mut has_added = false;
        for pattern in patterns {
            has_added |= self.master.add(pattern, |it| (it.bins(self.classes.k) as f64, it.entries()));
        }
        has_added
    }
}

/// The LP for these classes, with no pattern and no demand yet.
fn empty_master(classes: &SizeClasses) -> Master<Pattern> {
    let (room_row, slot_row) = (classes.len(), classes.len() + 1);
    // On true sizes the primal simplex finds the first optimum much sooner. On rounded ones it gains nothing.
    let mut master = Master::new(classes.len() + 2, if classes.is_lossless { Simplex::Primal } else { Simplex::Dual });
    master.add_fixed(1.0, [Entry::new(room_row, 1.0), Entry::new(slot_row, (classes.k - 1) as f64)]);
    for (class, &size) in classes.sizes.iter().enumerate() {
        let share = (size as f64 / classes.capacity as f64).max(1e-8);
        master.add_fixed(0.0, [Entry::new(class, 1.0), Entry::new(room_row, -share), Entry::new(slot_row, -1.0)]);
    }
    for smaller in 1..classes.len() {
        master.add_fixed(0.0, [Entry::new(smaller - 1, -1.0), Entry::new(smaller, 1.0)]);
    }
    master
}

struct GroupPricer<'a> {
    classes: &'a SizeClasses,
    demands: &'a [f64],
    limits: Limits,
    stop: &'a StopRule,
    effort: &'a mut Effort,
}

impl GroupPricer<'_> {
    /// Finds light groups of the classes that are in demand, by the method that suits the classes.
    fn lightest(&mut self, weights: &Weights) -> Priced {
        if self.classes.is_interpolated() {
            return price_on_lattice(self.classes, weights, self.effort);
        }
        price_on_paths(self.classes, weights, self.demands, self.limits, self.stop, self.effort)
    }
}

impl Pricer for GroupPricer<'_> {
    type Pattern = Pattern;
    type Point = Duals;

    fn price(&mut self, point: &Duals, duals: &Duals) -> Improving<Pattern> {
        let mut patterns = self.lightest(&point.rounded_up(self.classes, STEERING_UNITS)).patterns;
        patterns.retain(|pattern| duals.weight_of(pattern) < 1.0 - 1e-8);
        let slight = if self.classes.is_interpolated() { SLIGHT_BETWEEN_BREAKPOINTS } else { SLIGHT };
        let is_far_off = |pattern: &Pattern| self.classes.is_lossless || point.weight_of(pattern) < 1.0 - slight;
        Improving { refutes_point: patterns.iter().any(is_far_off), patterns }
    }

    fn column(&self, pattern: &Pattern) -> (f64, Vec<Entry>) {
        (pattern.bins(self.classes.k) as f64, pattern.entries())
    }
}
