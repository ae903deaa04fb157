//! The rows and the fixed columns of the LP. The head of [`super`] writes it down.

use splitpack_columns::{Entry, Master, Simplex};

use super::classes::SizeClasses;
use super::pattern::Pattern;
use super::weights::Duals;

/// The LP for these classes, with no pattern and no demand yet.
pub(super) fn empty_master(classes: &SizeClasses) -> Master<Pattern> {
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

/// The right-hand sides: the items of each class, and then the room and the slots that the giants take in the pool.
pub(super) fn right_hand_sides(classes: &SizeClasses, demands: &[f64]) -> impl Iterator<Item = f64> {
    let room = classes.giants.iter().sum::<i64>() as f64 / classes.capacity as f64;
    demands.iter().copied().chain([room, classes.slots_of_giants() as f64])
}

/// The cost and the entries of a pattern.
pub(super) fn column(pattern: &Pattern, k: usize) -> (f64, Vec<Entry>) {
    let entries = pattern.covers().into_iter().map(|cover| Entry::new(cover.class, cover.items));
    (pattern.bins(k) as f64, entries.collect())
}

/// The duals of the last solution, as weights.
pub(super) fn duals_of(master: &Master<Pattern>, classes: &SizeClasses) -> Duals {
    let weight = |price: &f64| 1.0 - (classes.k - 1) as f64 * price;
    let slope = weight(&master.duals()[classes.len() + 1]).clamp(0.0, 1.0);
    Duals { slope, weights: master.duals()[..classes.len()].iter().map(weight).collect() }
}
