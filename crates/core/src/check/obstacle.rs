//! The simple reasons why no packing keeps the rules and the stock.

use rug::{Integer, Rational};

use super::bound::total_size;
use crate::internal::{Number, RulesInForce};
use crate::{BinType, Proof, RuledInstance, Size};

/// Why there is no packing at all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each field is explained by its variant")]
pub enum Obstacle {
    /// All bins together hold less than the items need.
    TooLittleRoom { lacking: Size, needed: Size },
    /// An item does not fit even if it has all bins to itself.
    ItemDoesNotFit { item: usize },
    /// All bins together have fewer slots than the items need parts.
    TooFewSlots { lacking: Integer, needed: Integer },
    /// None of those, but an exhaustive search has found no packing.
    NoArrangement,
}

impl Obstacle {
    /// The first simple reason that holds, if any does.
    pub fn find(instance: &RuledInstance) -> Option<Self> {
        Self::among(instance, &instance.bin_types())
    }

    /// Whether a simple reason would hold even with any number of bins of each type.
    pub fn holds_for_any_counts(instance: &RuledInstance) -> bool {
        let unlimited = |kind: &BinType| BinType { count: kind.count.filter(|&count| count == 0), ..kind.clone() };
        Self::among(instance, &Vec::from_iter(instance.bin_types().iter().map(unlimited))).is_some()
    }

    /// The kind of proof that stands for it in a file.
    pub fn proof(&self) -> Proof {
        match self {
            Self::TooLittleRoom { .. } => Proof::Volume,
            Self::ItemDoesNotFit { .. } => Proof::LargestItem,
            Self::TooFewSlots { .. } => Proof::Parts,
            Self::NoArrangement => Proof::Search,
        }
    }

    fn among(instance: &RuledInstance, types: &[BinType]) -> Option<Self> {
        Self::of_room(instance, types).or_else(|| Self::of_parts(instance, types))
    }

    pub(super) fn of_room(instance: &RuledInstance, types: &[BinType]) -> Option<Self> {
        let needed = total_size(instance.gross());
        let room_in = |kind: &BinType| Some(instance.rules().gross_capacity(&kind.spec) * kind.count?);
        let room: Rational = types.iter().map(room_in).sum::<Option<_>>()?;
        (room < needed).then(|| Self::TooLittleRoom { lacking: Size(needed.clone() - room), needed: Size(needed) })
    }

    pub(super) fn of_parts(instance: &RuledInstance, types: &[BinType]) -> Option<Self> {
        let needed = match fewest_parts(instance, types) {
            Ok(needed) => needed,
            Err(obstacle) => return Some(obstacle),
        };
        let slots: Integer =
            types.iter().map(|kind| Some(Integer::from(kind.spec.k()) * kind.count?)).sum::<Option<_>>()?;
        (slots < needed).then(|| Self::TooFewSlots { lacking: needed.clone() - slots, needed })
    }

    /// The reason in a sentence. `show` writes a size.
    pub fn describe(&self, instance: &RuledInstance, show: impl Fn(&Size) -> String) -> String {
        match self {
            Self::TooLittleRoom { lacking, needed } => {
                let losses = if instance.rules().has_losses() { ", with what is lost at each part" } else { "" };
                format!("the stock lacks {} of room: the items need {} in all{losses}", show(lacking), show(needed))
            }
            &Self::ItemDoesNotFit { item } => {
                let name = instance.instance().names().get(item).map(|name| format!(" (`{name}`)")).unwrap_or_default();
                let size = show(&instance.padded().size(item).unwrap_or_default());
                let why = match instance.max_pieces_of(item) {
                    Some(most) if most.get() == 1 && instance.rules().overhead.is_some() => {
                        "is larger with its overhead than any bin, and may not be cut"
                    }
                    Some(most) if most.get() == 1 => "is larger than any bin, and may not be cut",
                    _ => "does not fit the largest bins in the pieces that its rules allow",
                };
                format!("item {item}{name}, of size {size}, {why}")
            }
            Self::TooFewSlots { lacking, needed } => {
                format!("the stock lacks slots: the items need at least {needed} parts, which is {lacking} too many")
            }
            Self::NoArrangement => {
                "the stock has room and slots enough, but an exhaustive search shows that the items \
                cannot be shared out over it"
                    .to_owned()
            }
        }
    }
}

/// The parts that all items need together, or the item that does not fit.
pub(super) fn fewest_parts(instance: &RuledInstance, types: &[BinType]) -> Result<Integer, Obstacle> {
    let mut types: Vec<(&BinType, Size)> = types
        .iter()
        .filter(|kind| kind.count != Some(0))
        .filter_map(|kind| Some((kind, instance.rules().largest_part_in(&kind.spec)?)))
        .collect();
    types.sort_by(|(_, one), (_, other)| other.cmp(one));
    let mut needed = Integer::new();
    for (item, size) in instance.padded().sizes().enumerate() {
        if instance.rules().keep_empty || !size.is_zero() {
            needed +=
                fewest_pieces(&size.0, instance.rules_of(item), &types).ok_or(Obstacle::ItemDoesNotFit { item })?;
        }
    }
    Ok(needed)
}

/// The fewest parts that an item needs if it has all bins to itself, or `None` if its rules allow no such number.
/// Each type comes with the largest part that it holds.
fn fewest_pieces(size: &Rational, rules: RulesInForce<'_>, largest_first: &[(&BinType, Size)]) -> Option<Integer> {
    let (_, Size(largest)) = largest_first.first()?;
    if largest >= size {
        return Some(1.into());
    }
    let RulesInForce { grain, max_pieces, min_piece } = rules;
    let in_grains = |amount: &Rational, round: fn(&Rational, &Rational) -> Rational| match grain {
        Some(Size(grain)) => round(amount, grain) * grain,
        None => amount.clone(),
    };
    let least = min_piece.map(|least| in_grains(&least.0, Rational::ceil_div)).unwrap_or_default();
    let (mut left, mut pieces) = (size.clone(), Rational::new());
    for (kind, Size(largest)) in largest_first {
        let each = in_grains(largest, Rational::floor_div);
        if !left.is_positive() {
            break;
        } else if each.is_positive() && each >= least {
            let wanted = left.ceil_div(&each);
            let count = kind.count.map_or(wanted.clone(), |count| wanted.min(count.into()));
            left -= each * &count;
            pieces += count;
        }
    }
    let is_allowed = max_pieces.is_none_or(|most| pieces <= most.get()) && least * &pieces <= *size;
    (!left.is_positive() && is_allowed).then(|| pieces.to_integer())
}
