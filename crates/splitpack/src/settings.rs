//! What a file of items does not say.

use std::num::NonZeroU64;
use std::path::PathBuf;
use std::str::FromStr;

use splitpack_core::{BinSpec, Size};
use splitpack_io::{Kilo, Problem, Quantity, ReadOptions, read_quantity};

use crate::OldMap;

/// The paper's own case.
pub(crate) const DEFAULT_K: usize = 2;

/// The bins and rules for a file of items, and how to read it. Each is a flag of `splitpack pack` too. Start from the
/// default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// What a bin holds. The default is the file's own capacity, or else 1.
    pub capacity: Option<Amount>,
    /// The most parts in a bin, or [`UNLIMITED`](crate::UNLIMITED). The default is the file's own, or else 2.
    pub k: Option<usize>,
    /// A file with a row for each type of bin. It takes the place of a capacity.
    pub stock: Option<PathBuf>,
    /// The cost of each bin of the stock is its capacity.
    pub least_material: bool,
    /// Sizes are rounded up to a multiple of this, and cut only at such multiples.
    pub grain: Option<Amount>,
    /// Each item of size 0 takes a slot.
    pub keep_empty: bool,
    /// No item is cut or dropped. It stands for a `max_pieces` of 1 and `keep_empty`, and makes the default `k` unlimited.
    pub whole: bool,
    /// No item is in more parts than this. The highest value lifts the limit of an old map.
    pub max_pieces: Option<NonZeroU64>,
    /// No part is smaller than this, unless it is the whole item.
    pub min_piece: Option<Amount>,
    /// Each part takes so much more of its bin, such as a header or a set-up time.
    pub overhead: Option<Amount>,
    /// So much is lost between neighbouring parts of a bin, such as the width of a saw.
    pub kerf: Option<Amount>,
    /// So much is lost once in each bin, before its first part.
    pub trim: Option<Amount>,
    /// No bin is filled above this share of its capacity, with the trim counted in.
    pub max_fill: Option<Size>,
    /// The columns that say what items use beside room, each with what a bin has of that. Without an amount, the stock has
    /// a column of the same name. Items must stay whole.
    pub resources: Vec<(String, Option<Amount>)>,
    /// Each part starts at an address that is a multiple of this.
    pub align: Option<Amount>,
    /// The packing says where each part lies. An alignment implies it, and so does keeping addresses.
    pub offsets: bool,
    /// The packing to start from. It also gives the bins, the rules and the stock where nothing else does.
    pub from: Option<OldMap>,
    /// In a repacking, data counts as moved if its offset changes too, and the outcome has a script.
    pub keep_addresses: bool,
    /// What settles a file that could mean two things.
    pub reading: ReadOptions,
}

impl Settings {
    /// The most parts in a bin, if nothing else says.
    pub(crate) fn default_k(&self) -> usize {
        if self.whole { BinSpec::UNLIMITED } else { DEFAULT_K }
    }
}

/// A size that may have a unit, such as `"64KiB"`, `"75%"` or `"7:30"`. What it stands for is settled once the units
/// of the items are known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Amount(String);

/// A text is no [`Amount`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct BadAmount {
    cause: String,
}

impl Amount {
    pub(crate) fn quantity(&self, kilo: Option<Kilo>) -> Result<Quantity, Problem> {
        read_quantity(&self.0, kilo)
    }

    pub(crate) fn is_percentage(&self) -> bool {
        self.0.trim_end().ends_with('%')
    }

    /// Reads an amount that may be 0, as an overhead or a kerf may.
    #[doc(hidden)]
    pub fn parse_loss(text: &str) -> Result<Self, BadAmount> {
        match read_quantity(text, Some(Kilo::Decimal)) {
            Ok(_) => Ok(Self(text.to_owned())),
            Err(_) => text.parse(),
        }
    }
}

impl FromStr for Amount {
    type Err = BadAmount;

    fn from_str(text: &str) -> Result<Self, BadAmount> {
        let cause = match read_quantity(text, Some(Kilo::Decimal)) {
            Ok(quantity) if quantity.size.is_zero() => "it must be above 0".to_owned(),
            Ok(_) => return Ok(Self(text.to_owned())),
            Err(Problem::BadSize { cause, .. }) => cause.to_string(),
            Err(problem) => problem.to_string(),
        };
        Err(BadAmount { cause })
    }
}

impl From<Size> for Amount {
    fn from(size: Size) -> Self {
        Self(size.to_string())
    }
}

impl From<u64> for Amount {
    fn from(size: u64) -> Self {
        Self(size.to_string())
    }
}
