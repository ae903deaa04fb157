//! What the checker can find.

use std::fmt;

use rug::Integer;
use splitpack_proofs::Flaw;

use super::Claim;
use crate::{NumberingError, Question, Size};

/// One thing wrong with a packing or a bound. Bins are numbered from 0, counting every bin of a run. Those of a
/// repacking have their own numbers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each field is explained by the message it appears in")]
pub enum Fault {
    /// Less than all of an item is packed.
    #[error("item incomplete: only {packed} of item {item} is packed, and its size is {size}")]
    ItemIncomplete { item: usize, packed: Size, size: Size },
    /// More than all of an item is packed.
    #[error("item overpacked: {packed} of item {item} is packed, and its size is only {size}")]
    ItemOverpacked { item: usize, packed: Size, size: Size },
    /// A bin holds more than its capacity.
    #[error("bin overfull: bin {bin} holds {load}, and the capacity is {capacity}")]
    BinOverfull { bin: Integer, load: Size, capacity: Size },
    /// The trim takes all of a bin that the highest fill leaves.
    #[error("the trim leaves no room in a bin of capacity {}", capacity.to_decimal_or_fraction())]
    NoUsableRoom { capacity: Size },
    /// The least fill is asked with a trim, of unequal bins or with a resource.
    #[error(
        "with a trim, the least fill is known only for bins of one capacity and no other resource; take the trim off the capacities instead"
    )]
    TrimWithUnequalBins,
    /// The least capacity is asked with a trim or a highest fill, and loads may lie between the capacities that count.
    #[error(
        "with a trim or a highest fill, the least capacity needs every grain and loss to be a multiple of its step"
    )]
    MarginsWithFinerGrains,
    /// A bin holds more than `k` parts.
    #[error("too many parts: bin {bin} holds {parts}, and k is {k}")]
    TooManyParts { bin: Integer, parts: usize, k: usize },
    /// A part belongs to no item of the instance. A number beyond `u32` is reported as its largest.
    #[error("unknown item: bin {bin} holds item {item}, and the instance has {num_items} items")]
    UnknownItem { bin: Integer, item: usize, num_items: usize },
    /// A run has no bins or no parts, or a part has size 0.
    #[error("empty entry: bin {bin} has a count of 0, no parts, or a part of size 0")]
    EmptyEntry { bin: Integer },
    /// A part is not a whole number of grains.
    #[error("part off its grain: item {item} has a part of {size}, and its grain is {grain}")]
    OffGrain { item: usize, size: Size, grain: Size },
    /// An item is in more parts than it may be.
    #[error("too many pieces: item {item} is in {pieces}, and may be in at most {most}")]
    TooManyPieces { item: usize, pieces: Integer, most: u64 },
    /// A part is below its item's least piece.
    #[error("piece too small: item {item} has a part of {size}, and its least piece is {least}")]
    PieceTooSmall { item: usize, size: Size, least: Size },
    /// A bin has no type, or one that the stock lacks.
    #[error("unknown type: bin {bin} is of no type in the stock")]
    UnknownType { bin: Integer },
    /// An item has a part in a type of bin that it is not allowed in.
    #[error("type not allowed: bin {bin} is of the type `{}`, and holds item {item}", name.escape_debug())]
    TypeNotAllowed { bin: Integer, name: String, item: usize },
    /// Two items with a label in common have parts in one bin.
    #[error(
        "not apart: bin {bin} holds the items {} and {}, and both have the label `{}`",
        items[0], items[1], label.escape_debug()
    )]
    NotApart { bin: Integer, label: String, items: [usize; 2] },
    /// The items in a bin use more of a resource than it has.
    #[error("resource overused: bin {bin} uses {used} of `{}`, and may use {limit}", name.escape_debug())]
    Overused { bin: Integer, name: String, used: Size, limit: Size },
    /// More bins of a type are used than there are.
    #[error("out of stock: {used} bins of the type `{}` are used, and the stock has {count}", name.escape_debug())]
    OutOfStock { name: String, used: Integer, count: u64 },
    /// The bins cost something else than is claimed.
    #[error("wrong cost: {claimed} is claimed, and the bins listed cost {actual}")]
    WrongCost { claimed: Size, actual: Size },
    /// The proof does not give so high a cost.
    #[error("bound too high: the proof does not show that a cost of {claimed} is needed")]
    CostBoundTooHigh { claimed: Size },
    /// The fullest bin has another fill than is claimed.
    #[error("wrong fill: {claimed} is claimed, and the fullest bin has {actual}")]
    WrongFill { claimed: Size, actual: Size },
    /// The proof does not rule out every lower fill.
    #[error("bound too high: the proof does not show that a fill of {claimed} is needed")]
    FillBoundTooHigh { claimed: Size },
    /// The least fill is given for bins that are not counted.
    #[error("wrong question: the least fill needs a stock in which every type has a count")]
    FillNeedsCounts,
    /// The least to leave out is given for bins that are not counted.
    #[error("the least to leave out needs a number of equal bins, or else a stock in which every type has a count")]
    LeavingOutNeedsCounts,
    /// The list of the items that are left out is not one of different items in increasing order.
    #[error("bad list: `unpacked` must have numbers of items, each once")]
    BadUnpacked,
    /// An item is said to be left out, and has a part in some bin.
    #[error("item {item} is listed as left out, and is in a bin")]
    LeftOutButPacked { item: usize },
    /// The items that are left out have another value than is claimed.
    #[error("wrong value: {claimed} is claimed to be left out, and those items have a value of {actual}")]
    WrongLeftOut { claimed: Size, actual: Size },
    /// A packing that may leave items out claims that bins or cuts are needed.
    #[error("bound too high: if items may be left out, the bounds on the bins and the cuts are 0")]
    BoundDespiteLeavingOut,
    /// A part starts before its bin's trim and its own overhead end, or ends after the bin does.
    #[error("outside its bin: the part of item {item} does not lie within bin {bin}")]
    OutsideItsBin { bin: Integer, item: usize },
    /// Two parts share an address, or lack the kerf and the overhead between them.
    #[error("overlap: the parts of items {} and {} are in each other's way in bin {bin}", items[0], items[1])]
    Overlap { bin: Integer, items: [usize; 2] },
    /// The address of a part is no multiple of its item's alignment.
    #[error("misaligned: the part of item {item} in bin {bin} does not start at a multiple of {align}")]
    Misaligned { bin: Integer, item: usize, align: Size },
    /// By the offsets, some place of an item is in two parts or in none.
    #[error("bad offsets: the place {place} of item {item} is not in exactly one part")]
    NotEachPlaceOnce { item: usize, place: Size },
    /// A repacking that keeps addresses has two parts of an item in one bin.
    #[error("bin {bin} has two parts of item {item}")]
    TwoPartsInOneBin { bin: usize, item: usize },
    /// A repacking counts only changes of bin, where those of address were asked for.
    #[error("wrong question: the packing does not keep addresses")]
    AddressesNotKept,
    /// The least capacity is asked for with an alignment and margins that cannot be converted.
    #[error(
        "with an alignment, the least capacity takes no highest fill, and no trim that is finer than the capacities"
    )]
    MarginsWithAlignment,
    /// The bins of a repacking cannot be told apart.
    #[error("bad index: {0}")]
    BadIndex(NumberingError),
    /// A repacking uses a bin whose number is too high.
    #[error("bin out of range: bin {bin} is used, and only {allowed} bins are allowed")]
    BinOutOfRange { bin: usize, allowed: u64 },
    /// A bin has another type than in the old map.
    #[error("type changed: bin {bin} is of another type than in the old map")]
    TypeChanged { bin: usize },
    /// A repacking that keeps addresses adds a bin, and the old map has all that the stock has of its type.
    #[error("no such bin: bin {bin} is not in the old map, and the stock has no further bin of its type")]
    NoFurtherBin { bin: usize },
    /// Another amount moves than is claimed.
    #[error("wrong amount moved: {claimed} is claimed, and a recount from the old map gives {actual}")]
    WrongMoved { claimed: Size, actual: Size },
    /// An entry of the list of moves, counted from 0, is no step from the old map to the new one.
    #[error("wrong move: entry {position} of the moves is no step from the old map to the new one")]
    WrongMove { position: usize },
    /// The moves do not make all of a change.
    #[error("move left out: the moves do not give item {item} its new amount in bin {bin}")]
    MoveLeftOut { item: usize, bin: usize },
    /// The packing differs from the old map in far more places than its moves can account for.
    #[error("moves left out: {listed} are listed, and the packing differs from the old map in far more places")]
    TooFewMoves { listed: usize },
    /// The moves free some of an item, and add to it elsewhere.
    #[error("wrong moves: some of an item is freed and added again, where it should be moved")]
    MoveInDisguise,
    /// The unit of a proof is not one in which everything is whole.
    #[error("bad proof: its unit does not divide every size")]
    UnitTooCoarse,
    /// An item of size 0 that is to be kept has no slot, or several.
    #[error("empty item misplaced: item {item} has size 0, and must take exactly one slot")]
    EmptyItemSlots { item: usize },
    /// The proof gives fewer cuts than are claimed.
    #[error("bound too high: {claimed} cuts are claimed to be needed, and the proof gives {proven}")]
    CutsBoundTooHigh { claimed: Integer, proven: Integer },
    /// There are more bins than the budget.
    #[error("too many bins: {used} are used, and at most {allowed} are allowed")]
    TooManyBins { used: Integer, allowed: u64 },
    /// The budget is for whole numbers, and the capacity or a part is a fraction.
    #[error("not whole: fractions are not allowed, and the capacity or a part is one")]
    NotWhole,
    /// The proof gives a smaller bound than is claimed.
    #[error("bound too high: {claimed} bins are claimed to be needed, and the proof gives {proven}")]
    BoundTooHigh { claimed: Integer, proven: Integer },
    /// The proof does not rule out every smaller capacity.
    #[error("bound too high: the proof does not show that a capacity of {claimed} is needed")]
    CapacityBoundTooHigh { claimed: Size },
    /// The listed sizes are not above 0 and increasing.
    #[error("bad prices: their sizes must be above 0 and in increasing order")]
    PricesUnordered,
    /// The prices of some group sum to more than its bins.
    #[error("bad prices: some group of items is priced above the bins it needs")]
    GroupOverpriced,
    /// Checking the prices was stopped, or needs more work than any certificate from the solver does.
    #[error("bad prices: they are too costly to check")]
    PricesUnchecked,
    /// A bound is above the value that the packing itself reaches.
    #[error("bound too high: {claim} is above the packing's own {}", reached.to_decimal_or_fraction())]
    BoundAbovePacking { claim: Claim, reached: Size },
    /// Checking the proof was stopped, or needs more work, more memory or longer numbers than the checker allows.
    #[error("bad proof: it is too costly to check")]
    ProofTooCostly,
    /// A number in the file is so long that arithmetic with it, for each item, part or type of bin, is beyond the limits.
    #[error("too costly to check: the packing has a number of about {digits} digits")]
    NumberTooLong { digits: u64 },
    /// The proof is sound as far as it goes, and does not reach the claim.
    #[error("claim not proven: the proof of the kind `{kind}` leaves the opposite possible")]
    ProofFallsShort { kind: &'static str },
    /// The prices of a tree or of shares do not match the items or the stock, or are out of range.
    #[error("bad prices: they do not match the items and the types of bin, or are out of range")]
    PricesMisshapen,
    /// The prices of some bin's contents sum to more than its worth.
    #[error("bad prices: some bin can hold more than it is said to be worth")]
    BinOverpriced,
    /// A tree for whole items is given for items that may be cut.
    #[error("wrong kind of proof: it is for whole items, and item {item} may be cut")]
    ItemMayBeCut { item: usize },
    /// Nothing at this node rules its items out, and it does not branch.
    #[error("bad tree: node {node} does not show that its items do not fit")]
    NodeNotRefuted { node: usize },
    /// The prices at this leaf of a tree for a repacking do not show that enough must move.
    #[error("bad tree: node {node} does not show that so much must move")]
    MovesNotShown { node: usize },
    /// The item that this node names has a pattern for which there is no child.
    #[error("bad tree: node {node} leaves out a way to pack its item")]
    ChildLeftOut { node: usize },
    /// A node refers to itself, to an earlier node, to one for other items, or to something that is not there.
    #[error("bad tree: node {node} refers to something that is missing, comes too early, or is for other items")]
    BadReference { node: usize },
    /// A proof names a section that the instance does not have, or names it out of order.
    #[error("bad proof: section {section} is not there, or is out of order")]
    NoSuchSection { section: usize },
    /// No proof of this kind bounds the cuts.
    #[error("wrong kind of proof: one of the kind `{kind}` says nothing of cuts")]
    WrongKindOfProof { kind: &'static str },
    /// The items are said not to fit, and the bound allows that they do.
    #[error("fits is false, and the lower bound of {bound} allows max_bins of {max_bins}")]
    NoWithoutReason { bound: Integer, max_bins: u64 },
    /// The question needs equal bins, and the instance has a stock.
    #[error("wrong question: max_bins is for bins that are all alike, and the instance has a stock")]
    BinsAreNotAlike,
    /// The least capacity is not among those that its question allows.
    #[error("capacity off its step: {capacity} is no multiple of {step}")]
    CapacityOffItsStep { capacity: Size, step: Size },
    /// The least capacity was sought among whole numbers, although some size is a fraction.
    #[error("wrong question: fractional is false, and some size is not whole")]
    SizesNotWhole,
    /// The packing does not fit the capacity that it gives as its answer.
    #[error("at the packing's own capacity: {0}")]
    AtItsOwnCapacity(Faults),
    /// The file's `num_bins` is not the number of its bins.
    #[error("num_bins is {stated}, and {actual} bins are listed")]
    NumBinsMisstated { stated: Integer, actual: Integer },
    /// The file's `cuts` is not the number of its cuts.
    #[error("cuts is {stated}, and the parts listed make {actual}")]
    CutsMisstated { stated: Integer, actual: Integer },
    /// The file's `optimal` does not follow from its value and its bound.
    #[error("optimal is {stated}, and the packing {} its lower bound", if *stated { "does not meet" } else { "meets" })]
    OptimalMisstated { stated: bool },
    /// A packing into a stock is called optimal, and has no cost.
    #[error("optimal is true, and the packing states no cost")]
    OptimalWithoutCost,
    /// The file's `k` and `capacity` are not the largest of its stock.
    #[error("k and capacity are not the largest in the packing's stock")]
    NotTheWidestBin,
    /// The packing calls an item something else than the instance does.
    #[error("item {item} has another name in the packing than in the instance")]
    ItemRenamed { item: usize },
    /// The parts of one item have different names.
    #[error("item {item} has two names in the packing")]
    TwoNames { item: usize },
    /// The file has a field that is unknown, or that belongs to another question than the one it answers.
    #[error("stray field: `{}` has no place in this answer, so it cannot be checked", name.escape_debug())]
    StrayField { name: String },
    /// The file lacks a field that is part of the answer to its question.
    #[error("missing field: this answer needs `{name}`")]
    MissingField { name: &'static str },
    /// The file has a field that its version does not know.
    #[error("wrong version: a file of version {version} cannot have the field `{name}`")]
    FieldOfLaterVersion { name: &'static str, version: u64 },
    /// The file was made for other bins, other rules or another stock than the instance has.
    #[error("wrong problem: the packing was made for {what}")]
    MadeForOthers { what: String },
    /// The file answers another question than the one that was asked.
    #[error("wrong question: the packing gives {answered}, and not {asked}")]
    OtherQuestion { asked: Question, answered: Question },
    /// A file with an instance in each row has another number of packings.
    #[error("the instance file has {rows} rows, and there are {packings} packings")]
    RowsWithoutPackings { rows: usize, packings: usize },
    /// A row has a message in place of its packing.
    #[error("it has no packing: {message}")]
    NoPacking { message: String },
}

#[doc(hidden)]
impl From<Flaw> for Fault {
    fn from(flaw: Flaw) -> Self {
        match flaw {
            Flaw::PricesMisshapen => Self::PricesMisshapen,
            Flaw::PricesUnchecked => Self::PricesUnchecked,
            Flaw::GroupOverpriced => Self::GroupOverpriced,
            Flaw::BinOverpriced => Self::BinOverpriced,
            Flaw::ProofTooCostly => Self::ProofTooCostly,
            Flaw::NodeNotRefuted { node } => Self::NodeNotRefuted { node },
            Flaw::MovesNotShown { node } => Self::MovesNotShown { node },
            Flaw::ChildLeftOut { node } => Self::ChildLeftOut { node },
            Flaw::BadReference { node } => Self::BadReference { node },
        }
    }
}

/// The faults of a packing. There is at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Faults {
    listed: Vec<Fault>,
    total: usize,
}

impl Faults {
    /// A packing that is wrong everywhere must not cost a message for each item.
    const MAX_LISTED: usize = 100;

    pub(super) fn none() -> Self {
        Self { listed: Vec::new(), total: 0 }
    }

    pub(super) fn only(fault: Fault) -> Self {
        Self { listed: vec![fault], total: 1 }
    }

    #[cold]
    pub(super) fn add(&mut self, fault: impl FnOnce() -> Fault) {
        self.total = self.total.saturating_add(1);
        if self.listed.len() < Self::MAX_LISTED {
            self.listed.push(fault());
        }
    }

    pub(super) fn and(mut self, other: Self) -> Self {
        self.listed.extend(other.listed);
        self.listed.truncate(Self::MAX_LISTED);
        Self { total: self.total.saturating_add(other.total), ..self }
    }

    pub(super) fn into_result(self) -> Result<(), Self> {
        if self.total == 0 { Ok(()) } else { Err(self) }
    }

    /// The first faults, up to a hundred: those of bins, then those of items.
    pub fn listed(&self) -> &[Fault] {
        &self.listed
    }

    /// The number of faults, listed or not.
    pub fn total(&self) -> usize {
        self.total
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.listed.iter().take(1).try_for_each(|first| write!(formatter, "{first}"))?;
        match self.total.saturating_sub(1) {
            0 => Ok(()),
            more => write!(formatter, " (and {more} more)"),
        }
    }
}

impl std::error::Error for Faults {}
