//! Runs a search without some of its methods, to measure what they are worth.
//!
//! Each worker and each greedy rule has a name that no other has, such as `whole/exchanges`. Only the benchmark starts
//! a [`trial`]. The switches belong to the process, so it must run one search at a time.

use std::collections::BTreeSet;
use std::sync::{PoisonError, RwLock};

static TRIAL: RwLock<Option<Trial>> = RwLock::new(None);

struct Trial {
    switched_off: Vec<String>,
    used: BTreeSet<&'static str>,
}

/// Does the work without these methods. Also returns the names of the methods that it used.
pub fn trial<T>(without: &[String], work: impl FnOnce() -> T) -> (T, BTreeSet<&'static str>) {
    let switches = || TRIAL.write().unwrap_or_else(PoisonError::into_inner);
    *switches() = Some(Trial { switched_off: without.to_vec(), used: BTreeSet::new() });
    let result = work();
    (result, switches().take().map(|trial| trial.used).unwrap_or_default())
}

/// Runs the method of this name, unless it is switched off. It counts as used if it gives something.
pub fn unless_off<T>(name: &'static str, method: impl FnOnce() -> Option<T>) -> Option<T> {
    let is_off = |trial: &Trial| trial.switched_off.iter().any(|other| other == name);
    let is_off_in_trial = TRIAL.read().unwrap_or_else(PoisonError::into_inner).as_ref().map(is_off);
    match is_off_in_trial {
        None => method(),
        Some(true) => None,
        Some(false) => method().inspect(|_| {
            if let Some(trial) = TRIAL.write().unwrap_or_else(PoisonError::into_inner).as_mut() {
                trial.used.insert(name);
            }
        }),
    }
}

/// Whether the method of this name is to run. If so, it counts as used.
pub fn is_on(name: &'static str) -> bool {
    unless_off(name, || Some(())).is_some()
}
