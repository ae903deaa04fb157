//! What the checker says of each claim of an answer.

use std::fmt;
use std::num::NonZeroU64;

use rug::Integer;

use super::Fault;
use crate::{BinSpec, Size};

/// What became of one claim of an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each field is explained by its variant")]
pub enum Finding {
    /// Every item is packed in full, and every bin and every rule is kept.
    ValidPacking { num_items: usize, num_bins: Integer },
    /// The claim holds, by a proof of this [kind](crate::Proof::kind).
    Confirmed { claim: Claim, proof: &'static str },
    /// Nothing speaks against the claim, but the answer has no evidence for it that can be rechecked.
    NotRechecked(Claim),
    /// The file says that it was made for these bins, and the instance has others.
    OtherBins(BinSpec),
    /// The file names other rules than the instance has.
    OtherRules,
    /// The file and the instance differ in their stock, or only one of them has one.
    OtherStock,
    /// Something is false.
    Fault(Fault),
    /// The packing has so many faults beyond those that are listed.
    MoreFaults(usize),
}

/// Something that an answer claims beyond its bins.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// No packing beats this value.
    Bound(Measure, Size),
    /// The same, for the certified bound that is kept beside a higher one without a certificate.
    WeakerBound(Measure, Size),
    /// The items do not fit so many bins.
    DoesNotFit(NonZeroU64),
    /// No packing keeps the rules and the stock.
    NoPacking,
    /// The packing names an item that has no name in the instance.
    Names,
    /// So much moves from an old map, by the moves that are listed.
    Moved(Size),
    /// The items do not fit fewer bins, or a lower cost, than a repacking takes beyond the old map's.
    NeedsMore,
}

/// What a bound counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Measure {
    Bins,
    Cuts,
    Cost,
    Capacity,
    Fill,
    Moved,
    LeftOut,
}

impl fmt::Display for Measure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Bins => "bins",
            Self::Cuts => "cuts",
            Self::Cost => "cost",
            Self::Capacity => "capacity",
            Self::Fill => "fill",
            Self::Moved => "amount moved",
            Self::LeftOut => "value left out",
        })
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = Size::to_decimal_or_fraction;
        match self {
            Self::Bound(measure, value) => write!(formatter, "the lower bound of {} on the {measure}", show(value)),
            Self::WeakerBound(measure, value) => {
                write!(formatter, "the weaker bound of {} on the {measure}", show(value))
            }
            Self::DoesNotFit(bins) => write!(formatter, "the claim that the items do not fit {bins} bins"),
            Self::NoPacking => write!(formatter, "the claim that there is no packing"),
            Self::Names => write!(formatter, "the names of items that have none in the instance"),
            Self::Moved(amount) => {
                write!(formatter, "the claim that the amount moved is {}", show(amount))
            }
            Self::NeedsMore => write!(formatter, "the need for so much more than the old map's bins"),
        }
    }
}
