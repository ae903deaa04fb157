//! The simple reasons why no packing keeps the rules and the stock.

use std::collections::BTreeSet;

use rug::{Integer, Rational};

use super::bound::total_size;
use super::supply::{num_bins_in, offered};
use super::{Access, Confinement};
use crate::numbers::Number;
use crate::rules::RulesInForce;
use crate::{BinType, Proof, RuledInstance, Shares, Size};

const MAX_TYPES_NAMED: usize = 8;

/// Why there is no packing at all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each field is explained by its variant")]
pub enum Obstacle {
    /// All bins together hold less than the items need.
    TooLittleRoom { lacking: Size, needed: Size },
    /// All bins together have less of the resource with this name than the items use.
    TooLittleOf { name: String },
    /// The items with this label need more bins than there are.
    LabelTooCommon { label: String, needed: Integer, num_bins: Integer },
    /// The items that are allowed only in the types with these names need more room, or more slots, than those have.
    TooLittleAllowed { names: Vec<String>, lacks_room: bool },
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
            Self::TooLittleRoom { .. } | Self::TooLittleOf { .. } => Proof::Volume,
            Self::ItemDoesNotFit { .. } => Proof::LargestItem,
            Self::TooFewSlots { .. } | Self::LabelTooCommon { .. } => Proof::Parts,
            Self::TooLittleAllowed { .. } => Proof::Shares(Shares::default()),
            Self::NoArrangement => Proof::Search,
        }
    }

    fn among(instance: &RuledInstance, types: &[BinType]) -> Option<Self> {
        Self::of_room(instance, types)
            .or_else(|| Self::of_parts(instance, types))
            .or_else(|| Self::of_allowed_types(instance, types))
    }

    fn of_allowed_types(instance: &RuledInstance, types: &[BinType]) -> Option<Self> {
        let by_name = BinType::by_name(types);
        Access::of(instance).confinements(instance).into_iter().find_map(|Confinement { types, size, num_items }| {
            let types = || types.iter().map(|&kind| by_name[kind]);
            let lacks_room = offered(types(), |kind| instance.rules().gross_capacity(&kind.spec))? < size;
            let lacks_slots = offered(types(), |kind| kind.spec.k().into())? < num_items;
            let names = types().map(|kind| kind.name.clone()).collect();
            (lacks_room || lacks_slots).then_some(Self::TooLittleAllowed { names, lacks_room })
        })
    }

    pub(super) fn of_room(instance: &RuledInstance, types: &[BinType]) -> Option<Self> {
        let lack = |needed: Rational, room: Rational| {
            (room < needed).then(|| Self::TooLittleRoom { lacking: Size(needed.clone() - room), needed: Size(needed) })
        };
        let gross_room = offered(types, |kind| instance.rules().gross_capacity(&kind.spec))?;
        let room = offered(types, |kind| kind.spec.capacity().0.clone())?;
        // A bin that stays empty saves no kerf, so with many bins it says more to leave the kerfs out.
        lack(total_size(instance.gross()), gross_room)
            .or_else(|| lack(instance.size_with_overheads(), room))
            .or_else(|| Self::of_resources(instance, types))
    }

    fn of_resources(instance: &RuledInstance, types: &[BinType]) -> Option<Self> {
        instance.total_uses().enumerate().find_map(|(place, (name, Size(used)))| {
            let is_lacking = offered(types, |kind| kind.limits[place].0.clone())? < used;
            is_lacking.then(|| Self::TooLittleOf { name: name.to_owned() })
        })
    }

    pub(super) fn of_parts(instance: &RuledInstance, types: &[BinType]) -> Option<Self> {
        let needed = match fewest_parts(instance, types) {
            Ok(needed) => needed,
            Err(obstacle) => return Some(obstacle),
        };
        let num_bins = num_bins_in(types)?;
        if let Some((needed, label)) = instance.commonest_label().filter(|(needed, _)| *needed > num_bins) {
            return Some(Self::LabelTooCommon { label: label.to_owned(), needed, num_bins });
        }
        let slots = offered(types, |kind| kind.spec.k().into())?.to_integer();
        (slots < needed).then(|| Self::TooFewSlots { lacking: needed.clone() - slots, needed })
    }

    /// The reason in a sentence. `show` writes a size.
    pub fn describe(&self, instance: &RuledInstance, show: impl Fn(&Size) -> String) -> String {
        match self {
            Self::TooLittleRoom { lacking, needed } => {
                let losses =
                    if *needed > instance.padded().total_size() { ", with what is lost at each part" } else { "" };
                format!("the stock lacks {} of room: the items need {} in all{losses}", show(lacking), show(needed))
            }
            Self::TooLittleOf { name } => format!("the items use more `{name}` than all bins have together"),
            Self::LabelTooCommon { label, needed, num_bins } => {
                format!(
                    "the items with the label `{label}` must be apart, which takes {needed} bins, and there are {num_bins}"
                )
            }
            Self::TooLittleAllowed { names, lacks_room } => {
                let mut listed: Vec<_> = names.iter().take(MAX_TYPES_NAMED).map(|name| format!("`{name}`")).collect();
                listed.extend((names.len() > MAX_TYPES_NAMED).then(|| "...".to_owned()));
                let what = if *lacks_room { "room than there is" } else { "slots than there are" };
                format!("the items that are allowed only in {} need more {what}", listed.join(", "))
            }
            &Self::ItemDoesNotFit { item } => {
                let name = instance.instance().names().get(item).map(|name| format!(" (`{name}`)")).unwrap_or_default();
                let size = instance.padded().size(item).unwrap_or_default();
                if let Some(names) = resources_in_the_way(instance, item, &size) {
                    return format!("item {item}{name} uses more {names} than any bin has that is large enough for it");
                }
                let size = show(&size);
                let why = match instance.max_pieces_of(item) {
                    _ if instance.rules_of(item).allowed.is_some() => "does not fit the types that it is allowed in",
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

/// The resources that keep an item out of the types that it could otherwise use, if there are such types.
fn resources_in_the_way(instance: &RuledInstance, item: usize, size: &Size) -> Option<String> {
    let (rules, stock) = (instance.rules_of(item), instance.bin_types());
    let has_room = |kind: &BinType| instance.rules().largest_part_in(kind.spec.capacity()).as_ref() >= Some(size);
    let usable = stock.iter().filter(|kind| kind.count != Some(0) && rules.allows(&kind.name) && has_room(kind));
    let places: BTreeSet<usize> = usable.filter_map(|kind| kind.first_lacking(rules.contents.uses)).collect();
    let names = places.into_iter().map(|place| format!("`{}`", instance.rules().resources[place].name));
    Some(Vec::from_iter(names).join(" or ")).filter(|names| !names.is_empty())
}

/// The parts that all items need together, or the item that does not fit.
pub(super) fn fewest_parts(instance: &RuledInstance, types: &[BinType]) -> Result<Integer, Obstacle> {
    let mut types: Vec<(&BinType, Size)> = types
        .iter()
        .filter(|kind| kind.count != Some(0))
        .filter_map(|kind| Some((kind, instance.rules().largest_part_in(kind.spec.capacity())?)))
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
    let admits = |kind: &BinType| rules.allows(&kind.name) && kind.first_lacking(rules.contents.uses).is_none();
    let mut largest_first = largest_first.iter().filter(|(kind, _)| admits(kind)).peekable();
    let (_, Size(largest)) = largest_first.peek()?;
    if largest >= size {
        return Some(1.into());
    }
    let RulesInForce { grain, max_pieces, min_piece, allowed: _, contents: _ } = rules;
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
