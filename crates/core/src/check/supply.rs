//! What a stock has to offer, also in the terms of the checkers of trees and shares.

use rug::{Integer, Rational};
use splitpack_proofs::Flaw;
use splitpack_proofs::choice::{Supply, Type};
use splitpack_proofs::int::{Int, ONE, PLENTY, ZERO, int, short};

use super::reduction::common_step;
use crate::numbers::Number;
use crate::{BinSpec, BinType};

/// What all bins of these types offer together, or `None` if they are unlimited.
pub(super) fn offered<'a>(
    types: impl IntoIterator<Item = &'a BinType>,
    each: impl Fn(&BinType) -> Rational,
) -> Option<Rational> {
    types.into_iter().map(|kind| Some(each(kind) * kind.count?)).sum()
}

/// The bins of all types together, or `None` if they are unlimited.
pub(super) fn num_bins_in(stock: &[BinType]) -> Option<Integer> {
    offered(stock, |_| 1.into()).map(|bins| bins.to_integer())
}

/// The choices of bins that a proof must rule out: those from the `stock` that stay `below` a cost, or else all.
#[derive(Clone, Copy)]
pub(super) struct Choices<'a> {
    pub(super) stock: &'a [BinType],
    pub(super) below: Option<&'a Rational>,
}

impl Choices<'_> {
    /// The types in the order of their names, and all their bins on sale. `in_units` gives the room of a bin in whole
    /// units. No packing needs more than `most_bins` of a type.
    pub(super) fn supply(
        self,
        most_bins: Int,
        in_units: impl Fn(&BinSpec) -> Result<Int, Flaw>,
    ) -> Result<(Vec<Type>, Supply), Flaw> {
        let stock = BinType::by_name(self.stock);
        let step = common_step(stock.iter().map(|kind| kind.cost.clone()));
        let type_of = |kind: &&BinType| {
            let (slots, cost) = (short(kind.spec.k().into())?, short(kind.cost.0.clone() / &step)?);
            Ok(Type { capacity: in_units(&kind.spec)?, slots, cost: self.below.map_or(ZERO, |_| cost), admission: 0 })
        };
        let types = stock.iter().map(type_of).collect::<Result<_, Flaw>>()?;
        let on_sale = stock.iter().map(|kind| kind.count.map_or(most_bins, int).min(most_bins)).collect();
        let budget = match self.below {
            Some(cost) => short((cost.clone() / step).ceil())? - ONE,
            None => PLENTY,
        };
        Ok((types, Supply { bought: vec![ZERO; stock.len()], on_sale, budget }))
    }
}
