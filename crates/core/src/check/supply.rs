//! A stock in the terms of the checkers of trees and shares.

use rug::{Integer, Rational};
use splitpack_proofs::Flaw;
use splitpack_proofs::choice::{Supply, Type};
use splitpack_proofs::int::{Int, ONE, PLENTY, ZERO, int, short};

use super::reduction::common_divisor;
use crate::{BinSpec, BinType};

/// The types of a stock in the order of their names, and all its bins on sale for a budget that stays `below` a cost.
/// `in_units` gives the room of a bin in whole units. No packing needs more than `most_bins` of a type.
pub(super) fn supply_of(
    stock: &[BinType],
    below: Option<&Rational>,
    most_bins: Int,
    in_units: impl Fn(&BinSpec) -> Result<Int, Flaw>,
) -> Result<(Vec<Type>, Supply), Flaw> {
    let stock = BinType::by_name(stock);
    let step = Some(common_divisor(stock.iter().map(|kind| kind.cost.clone()))).filter(|step| !step.is_zero());
    let step = step.unwrap_or(Rational::from(1));
    let type_of = |kind: &&BinType| {
        let capacity = in_units(&kind.spec)?;
        let slots = short(Integer::from(kind.spec.k()).into())?;
        Ok(Type { capacity, slots, cost: short(kind.cost.0.clone() / &step)?, admission: 0 })
    };
    let types: Vec<Type> = stock.iter().map(type_of).collect::<Result<_, Flaw>>()?;
    let on_sale = stock.iter().map(|kind| kind.count.map_or(most_bins, |count| int(count).min(most_bins))).collect();
    let mut supply = Supply { bought: vec![ZERO; types.len()], on_sale, budget: PLENTY };
    match below {
        Some(cost) => supply.budget = short((cost.clone() / step).ceil())? - ONE,
        None => return Ok((types.into_iter().map(|kind| Type { cost: ZERO, ..kind }).collect(), supply)),
    }
    Ok((types, supply))
}
