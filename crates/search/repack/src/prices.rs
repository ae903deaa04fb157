//! The dual prices of the ties that the Lagrangian bound relaxes.

use splitpack_core::certificates::PRICE_SCALE;

use crate::setting::Setting;

pub(crate) const SCALE: i128 = PRICE_SCALE as i128;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Prices {
    pub(crate) items: Vec<PricesOfItem>,
    /// For each kind.
    pub(crate) rents: Vec<i128>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct PricesOfItem {
    pub(crate) unit: i64,
    pub(crate) change: i64,
    pub(crate) part: i128,
    pub(crate) fee: i128,
}

impl PricesOfItem {
    /// The prices at which a bin is worth what stays in it, and what it may free without a move.
    pub(crate) fn plain(growth: i64) -> Self {
        Self { change: if growth < 0 { PRICE_SCALE } else { 0 }, ..Self::default() }
    }
}

impl Prices {
    pub(crate) fn plain(setting: &Setting) -> Self {
        let items = setting.growth.iter().copied().map(PricesOfItem::plain).collect();
        Self { items, rents: vec![0; setting.model.kinds.len()] }
    }
}

/// What a part adds to the tie for its item's change, beyond what no part would.
pub(crate) fn change_of(amount: i64, old: i64, growth: i64) -> i64 {
    if growth >= 0 { (amount - old).clamp(0, growth) } else { (old - amount).clamp(0, -growth) - old.min(-growth) }
}
