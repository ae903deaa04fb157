//! The fields of a packing file. The reader and the writer both take them from here, and `docs/formats.md` explains
//! them.

use std::num::NonZeroU64;

use splitpack_core::{Proof, Rules, Size};

/// The value of `format`.
pub(crate) const PACKING_FORMAT: &str = "splitpack-packing";
/// The latest version. A file has the earliest that can hold it, so that it opens in as many releases as possible.
pub(crate) const PACKING_VERSION: u64 = 4;

/// Each version after the first, with the fields that no file of an earlier version has.
pub(crate) const FIELDS_BY_VERSION: [(u64, &[&str]); 3] = [
    (2, &["grain", "keep_empty", "max_pieces", "min_piece", "stock"]),
    (3, &["allowed", "even", "from", "kerf", "overhead"]),
    (4, &["align", "apart", "from_column", "max_fill", "offsets", "resources", "scratch", "trim", "unpacked"]),
];

/// The two fields of a bound.
pub(crate) struct BoundFields {
    pub(crate) value: &'static str,
    pub(crate) proof: &'static str,
    /// The proof that is meant if the file names none.
    pub(crate) default_proof: Proof,
}

/// Before the fields of a bound, this names the weaker bound beside it that has a certificate.
pub(crate) const CERTIFIED: &str = "certified_";

pub(crate) const BINS_BOUND: BoundFields =
    BoundFields { value: "lower_bound", proof: "proof", default_proof: Proof::Volume };
pub(crate) const CUTS_BOUND: BoundFields =
    BoundFields { value: "cuts_lower_bound", proof: "cuts_proof", default_proof: Proof::Parts };
pub(crate) const COST_BOUND: BoundFields =
    BoundFields { value: "cost_lower_bound", proof: "cost_proof", default_proof: Proof::Search };
pub(crate) const FILL_BOUND: BoundFields =
    BoundFields { value: "fill_lower_bound", proof: "fill_proof", default_proof: Proof::Search };
pub(crate) const MOVED_BOUND: BoundFields =
    BoundFields { value: "moved_lower_bound", proof: "moved_proof", default_proof: Proof::Search };
pub(crate) const LEFT_OUT_BOUND: BoundFields =
    BoundFields { value: "left_out_lower_bound", proof: "left_out_proof", default_proof: Proof::Search };
pub(crate) const CAPACITY_BOUND: BoundFields =
    BoundFields { value: "capacity_lower_bound", proof: "capacity_proof", default_proof: Proof::Search };

/// Where a rule is kept. A rule that is not set has no field.
pub(crate) enum Rule<'a> {
    /// A size above 0.
    Step(&'a mut Option<Size>),
    /// Any size.
    Size(&'a mut Option<Size>),
    Limit(&'a mut Option<NonZeroU64>),
    Switch(&'a mut bool),
}

/// The field of each rule for all items, in the order in which they are written.
pub(crate) fn rule_fields(rules: &mut Rules) -> [(&'static str, Rule<'_>); 9] {
    [
        ("grain", Rule::Step(&mut rules.grain)),
        ("keep_empty", Rule::Switch(&mut rules.keep_empty)),
        ("max_pieces", Rule::Limit(&mut rules.max_pieces)),
        ("min_piece", Rule::Size(&mut rules.min_piece)),
        ("overhead", Rule::Size(&mut rules.overhead)),
        ("kerf", Rule::Size(&mut rules.kerf)),
        ("trim", Rule::Size(&mut rules.trim)),
        ("max_fill", Rule::Step(&mut rules.max_fill)),
        ("align", Rule::Step(&mut rules.align)),
    ]
}
