//! How the 7/5 algorithm made its bins.

use splitpack_core::{Instance, Packing, Rational, SizeClass};

/// A step of Figure 1 that makes bins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    /// Step 2(a): a medium item with the smallest small item.
    MediumWithSmall,
    /// Step 2(b): a medium item cut over the two largest small items.
    CriticalMedium,
    /// Step 3: NEXT FIT on all that is left.
    NextFitOfAll,
    /// Step 4: a part of a large item on a small item.
    LargeOverSmall,
    /// Step 5: two small items, or an odd one.
    SmallPairs,
    /// Step 6: NEXT FIT on the remaining large items.
    NextFitOfLarge,
}

/// A packing by the 7/5 algorithm, with what the paper's analysis needs to know about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The packing.
    pub packing: Packing,
    /// The step that made each run of the packing.
    pub steps: Vec<Step>,
    /// The medium items packed in step 2(b), in order of their numbers (Definition 1).
    pub critical_items: Vec<usize>,
    /// The adapted weight of each complete item (Table 1). It is 0 for an item of size 0.
    pub adapted_weights: Vec<Rational>,
}

impl Trace {
    pub(super) fn new(instance: &Instance, packing: Packing, steps: Vec<Step>) -> Self {
        let critical_runs = packing.runs().zip(&steps).filter(|(_, step)| **step == Step::CriticalMedium);
        let mut critical_items: Vec<usize> = critical_runs.map(|(run, _)| run.parts[0].item).collect();
        critical_items.sort_unstable();
        critical_items.dedup();

        let spec = instance.spec();
        let weights = instance.sizes().enumerate().map(|(item, size)| {
            let share = size.as_rational().clone() / spec.capacity().as_rational();
            match spec.class_of(&size) {
                _ if size.is_zero() => share,
                SizeClass::Large => (share.clone() * 2_u32).ceil() + share * 3_u32,
                _ if critical_items.binary_search(&item).is_ok() => share * 4_u32 + 2_u32,
                _ => share * 3_u32 + 2_u32,
            }
        });
        Self { adapted_weights: weights.collect(), packing, steps, critical_items }
    }
}
