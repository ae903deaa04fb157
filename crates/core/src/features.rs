//! What an instance uses beyond sizes in equal bins. The solver picks its formulation by this.

use crate::check::Labels;
use crate::rules::RulesInForce;
use crate::{RuledInstance, Rules};

/// Something that a formulation may or may not handle. Each but [`Cuts`](Self::Cuts) only forbids packings, so a bound
/// that ignores it still holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// Some item may be cut.
    Cuts,
    /// A limit on the number or the size of pieces.
    PieceLimits,
    /// An overhead or a kerf.
    Losses,
    /// Some item has rules of its own.
    OwnRules,
    /// Some item names the types of bin that it may use.
    AllowedTypes,
    /// Some items have a label in common, and must be apart.
    Labels,
    /// Items use something beside room.
    Resources,
    /// Some parts must start at certain addresses.
    Alignment,
    /// Bins have counts and costs.
    Stock,
    /// The stock has more than one type of bin.
    SeveralTypes,
}

/// A set of features.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features(u32);

impl Features {
    /// Every feature.
    pub const ALL: Self = Self(u32::MAX);

    /// The set of these.
    pub const fn of(features: &[Feature]) -> Self {
        match features {
            [] => Self(0),
            [first, others @ ..] => Self(1 << *first as u32 | Self::of(others).0),
        }
    }

    /// Those that an instance uses. Every formulation takes one grain for all items, and slots for empty ones.
    pub fn used_by(instance: &RuledInstance) -> Self {
        let Rules {
            max_pieces,
            min_piece,
            overhead,
            kerf,
            resources,
            grain: _,
            keep_empty: _,
            trim: _,
            max_fill: _,
            align: _,
            taken_off: _,
        } = instance.rules();
        let mut used = Self::default();
        let mut note = |feature, is_used: bool| used.0 |= u32::from(is_used) << feature as u32;
        note(Feature::PieceLimits, max_pieces.is_some() || min_piece.is_some());
        note(Feature::Losses, overhead.is_some() || kerf.is_some());
        note(Feature::Labels, Labels::of(instance).bind());
        note(Feature::Resources, !resources.is_empty());
        note(Feature::Alignment, instance.is_aligned());
        note(Feature::Stock, instance.stock().is_some());
        note(Feature::SeveralTypes, instance.stock().is_some_and(|stock| stock.len() > 1));
        for item in 0..instance.num_item_rules() {
            let RulesInForce { max_pieces, min_piece, allowed, grain: _, contents: _ } = instance.rules_of(item);
            note(Feature::OwnRules, true);
            note(Feature::PieceLimits, max_pieces.is_some() || min_piece.is_some());
            note(Feature::AllowedTypes, allowed.is_some());
        }
        // The paper's problem is about cuts, so there is no need to look at its items.
        let may_be_cut = |item| !instance.stays_whole(item);
        note(Feature::Cuts, !instance.is_beyond_groups() || (0..instance.instance().num_items()).any(may_be_cut));
        used
    }

    /// Whether this one is among them.
    pub fn has(self, feature: Feature) -> bool {
        self.0 >> feature as u32 & 1 == 1
    }

    /// Those that are not among the others.
    #[must_use]
    pub fn without(self, others: Self) -> Self {
        Self(self.0 & !others.0)
    }

    /// Whether there are none.
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}
