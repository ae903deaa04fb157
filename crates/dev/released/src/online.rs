//! The released interface of `splitpack-online`.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use splitpack_core::{BinSpec, Instance, Integer, Packing, Placement, Size};
use splitpack_online::{BestFit, NextFit, OnlinePacker};
use splitpack_online::{BinSpec as _, Instance as _, Packing as _, Placement as _, Size as _};

fn best_fit_new(spec: BinSpec) -> BestFit {
    BestFit::new(spec)
}
fn best_fit_place_empty(it: &mut BestFit) -> Placement {
    BestFit::place_empty(it)
}
implements!(BestFit: Clone, Send, Sync, OnlinePacker, Debug, RefUnwindSafe, UnwindSafe);
fn next_fit_new(spec: BinSpec) -> NextFit {
    NextFit::new(spec)
}
fn next_fit_place_empty(it: &mut NextFit) -> Placement {
    NextFit::place_empty(it)
}
implements!(NextFit: Clone, Send, Sync, OnlinePacker, Debug, RefUnwindSafe, UnwindSafe);
use OnlinePacker as _;
fn online_packer_place<T: OnlinePacker>(it: &mut T, size: &Size) -> Vec<Placement> {
    T::place(it, size)
}
fn online_packer_num_bins<T: OnlinePacker>(it: &T) -> Integer {
    T::num_bins(it)
}
fn best_fit(instance: &Instance) -> Packing {
    splitpack_online::best_fit(instance)
}
fn next_fit(instance: &Instance) -> Packing {
    splitpack_online::next_fit(instance)
}
