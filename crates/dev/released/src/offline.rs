//! The released interface of `splitpack-offline`.

use std::fmt::Debug;
use std::fmt::Display;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use splitpack_core::{Instance, Packing, Rational};
use splitpack_offline::{BinSpec as _, Instance as _, Packing as _, Size as _};
use splitpack_offline::{NeedsTwoParts, Step, Trace};

fn fields_of_needs_two_parts(it: NeedsTwoParts) {
    let NeedsTwoParts { k, .. } = it;
    let _: usize = k;
}
implements!(NeedsTwoParts: Clone, Eq, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn variants_of_step(it: Step) {
    use Step as Enum;
    match it {
        Enum::MediumWithSmall => {}
        Enum::CriticalMedium => {}
        Enum::NextFitOfAll => {}
        Enum::LargeOverSmall => {}
        Enum::SmallPairs => {}
        Enum::NextFitOfLarge => {}
    }
}
implements!(Step: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_trace(it: Trace) {
    let Trace { packing, steps, critical_items, adapted_weights, .. } = it;
    let _: Packing = packing;
    let _: Vec<Step> = steps;
    let _: Vec<usize> = critical_items;
    let _: Vec<Rational> = adapted_weights;
}
implements!(Trace: Clone, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn seven_fifths(instance: &Instance) -> Result<Packing, NeedsTwoParts> {
    splitpack_offline::seven_fifths(instance)
}
fn seven_fifths_traced(instance: &Instance) -> Result<Trace, NeedsTwoParts> {
    splitpack_offline::seven_fifths_traced(instance)
}
fn window(instance: &Instance) -> Packing {
    splitpack_offline::window(instance)
}
