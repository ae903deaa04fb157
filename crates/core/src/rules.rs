//! Rules beyond the paper's problem, for all items and for single ones.

use std::num::NonZeroU64;
use std::sync::Arc;

use crate::Size;

/// Rules for all items. The default has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rules {
    /// Each size is rounded up to a multiple of this, and every part is such a multiple.
    pub grain: Option<Size>,
    /// Each item of size 0 takes a slot, as a part of size 0.
    pub keep_empty: bool,
    /// No item is in more parts than this.
    pub max_pieces: Option<NonZeroU64>,
    /// No part is smaller than this, unless it is the whole item.
    pub min_piece: Option<Size>,
    /// Each part takes so much more of its bin, such as a header or a set-up time. It lies before the part.
    pub overhead: Option<Size>,
    /// So much is lost between neighbouring parts of a bin, such as the width of a saw. Nothing is lost at the ends.
    pub kerf: Option<Size>,
    /// So much is lost once in each bin, before its first part. No search knows of it; see
    /// [`crate::RuledInstance::within_margins`].
    #[doc(hidden)]
    pub trim: Option<Size>,
    /// No bin is filled above this share of its capacity, with the trim counted in. No search knows of this either.
    #[doc(hidden)]
    pub max_fill: Option<Size>,
    /// What items use beside room, in the order of the names.
    #[doc(hidden)]
    pub resources: Vec<Resource>,
    /// Each part starts at an address that is a multiple of this.
    #[doc(hidden)]
    pub align: Option<Size>,
    /// It is no rule, and no file has it.
    #[doc(hidden)]
    pub taken_off: TakenOff,
}

/// The margins that have been [taken off](crate::RuledInstance::within_margins) the bins. Offsets still count in the full bin.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TakenOff {
    pub(crate) trim: Size,
    pub(crate) max_fill: Option<Size>,
    /// The [true capacity](BinType::end) of equal bins.
    pub(crate) end: Option<Size>,
}

/// Something that items use beside room, such as CPUs beside memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resource {
    /// No other resource has it.
    pub name: String,
    /// What one bin has of it. With a stock, it is the most that any type has.
    pub limit: Size,
}

/// The rules of one item. Each that is set wins over that for all items.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are those of `Rules`")]
pub struct ItemRules {
    pub grain: Option<Size>,
    pub max_pieces: Option<NonZeroU64>,
    pub min_piece: Option<Size>,
    /// The names of the types of bin in which it may have parts. `None` or an empty list allows all. Without a stock this
    /// has no effect.
    pub allowed: Option<Arc<[String]>>,
    /// Its labels. Two items with a label in common have no parts in the same bin.
    pub apart: Option<Arc<[String]>>,
    /// What it uses of the first so many resources.
    #[doc(hidden)]
    pub uses: Option<Arc<[Size]>>,
    /// What is lost if it is left out. The default is its size.
    #[doc(hidden)]
    pub value: Option<Size>,
    pub align: Option<Size>,
}

/// The rules that hold for one item, from wherever they come. Code that must handle every rule takes this apart field
/// by field, so that the compiler points to it when a rule is added.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "the fields are those of `Rules`")]
pub struct RulesInForce<'a> {
    pub grain: Option<&'a Size>,
    pub max_pieces: Option<NonZeroU64>,
    pub min_piece: Option<&'a Size>,
    /// It is never empty.
    pub allowed: Option<&'a [String]>,
    pub contents: ContentRules<'a>,
}

/// What an item says of the bins that it shares, or is left out of. None of it bears on how it may be cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "the fields are those of `ItemRules`")]
pub struct ContentRules<'a> {
    pub apart: &'a [String],
    pub uses: &'a [Size],
    pub value: Option<&'a Size>,
    pub align: Option<&'a Size>,
}

impl RulesInForce<'_> {
    /// Whether the item may have a part in a bin of the type with this name.
    pub fn allows(&self, bin_type: &str) -> bool {
        self.allowed.is_none_or(|names| names.iter().any(|name| name == bin_type))
    }
}

impl Rules {
    /// Each rule that is set here, and the others from `fallback`.
    #[must_use]
    pub fn or(self, fallback: Self) -> Self {
        Self {
            grain: self.grain.or(fallback.grain),
            keep_empty: self.keep_empty || fallback.keep_empty,
            max_pieces: self.max_pieces.or(fallback.max_pieces),
            min_piece: self.min_piece.or(fallback.min_piece),
            overhead: self.overhead.or(fallback.overhead),
            kerf: self.kerf.or(fallback.kerf),
            trim: self.trim.or(fallback.trim),
            max_fill: self.max_fill.or(fallback.max_fill),
            resources: if self.resources.is_empty() { fallback.resources } else { self.resources },
            align: self.align.or(fallback.align),
            taken_off: self.taken_off,
        }
    }

    /// A few words for each rule that is set, such as "a grain of 8".
    pub fn descriptions(&self) -> impl Iterator<Item = String> {
        let Self {
            grain,
            keep_empty,
            max_pieces,
            min_piece,
            overhead,
            kerf,
            trim,
            max_fill,
            resources,
            align,
            taken_off: _,
        } = self;
        let described =
            |what: &str, size: &Option<Size>| Some(format!("{what} {}", size.as_ref()?.to_decimal_or_fraction()));
        let all = [
            described("a grain of", grain),
            described("a least piece of", min_piece),
            max_pieces.map(|most| format!("a limit of {most} on pieces")),
            described("an overhead of", overhead),
            described("a kerf of", kerf),
            described("a trim of", trim),
            described("a fill of at most", max_fill),
            described("an alignment of", align),
            keep_empty.then(|| "slots for empty items".to_owned()),
        ];
        let of_resource = |Resource { name, limit }: &Resource| {
            format!("{} of `{}`", limit.to_decimal_or_fraction(), name.escape_debug())
        };
        all.into_iter().flatten().chain(resources.iter().map(of_resource))
    }
}
