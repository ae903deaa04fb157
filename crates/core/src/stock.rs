//! Bins that differ, and what they cost.

use rug::Rational;

use crate::{BinSpec, Proof, Size};

/// One kind of bin in a stock.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BinType {
    /// No other type of the stock has it.
    pub name: String,
    /// What one holds.
    pub spec: BinSpec,
    /// How many there are, or `None` for any number.
    pub count: Option<u64>,
    /// What it costs to use one.
    pub cost: Size,
    /// What one has of each resource.
    #[doc(hidden)]
    pub limits: Vec<Size>,
    /// The address at which each starts. Only alignment depends on it.
    #[doc(hidden)]
    pub origin: Size,
    /// Its true capacity, if a margin or a fill leaves less than that to use. Parts may still lie anywhere up to this.
    #[doc(hidden)]
    pub end: Option<Size>,
}

impl BinType {
    /// One bin, at a cost of 1.
    pub fn new(name: impl Into<String>, spec: BinSpec) -> Self {
        Self {
            name: name.into(),
            spec,
            count: Some(1),
            cost: 1.into(),
            limits: Vec::new(),
            origin: Size::default(),
            end: None,
        }
    }

    /// The first resource of which it has less than these amounts.
    pub(crate) fn first_lacking(&self, uses: &[Size]) -> Option<usize> {
        uses.iter().zip(&self.limits).position(|(used, limit)| used > limit)
    }

    /// The same with this share of each resource.
    pub(crate) fn with_limits_times(&self, share: &Rational) -> Self {
        Self { limits: self.limits.iter().map(|limit| Size(limit.0.clone() * share)).collect(), ..self.clone() }
    }

    /// The types in the order of their names, which is how certificates number them.
    #[doc(hidden)]
    pub fn by_name(stock: &[Self]) -> Vec<&Self> {
        let mut types: Vec<&Self> = stock.iter().collect();
        types.sort_by_key(|kind| &kind.name);
        types
    }

    /// For each type of a stock, its place in [that order](Self::by_name).
    #[doc(hidden)]
    pub fn numbers_by_name(stock: &[Self]) -> Vec<usize> {
        let by_name = Self::by_name(stock);
        stock.iter().map(|kind| by_name.partition_point(|other| other.name < kind.name)).collect()
    }

    /// The least bin that holds whatever any of these types does, or `None` if there are none.
    pub(crate) fn widest(stock: &[Self]) -> Option<BinSpec> {
        let specs = || stock.iter().map(|kind| &kind.spec);
        BinSpec::new(specs().map(BinSpec::capacity).max()?.clone(), specs().map(BinSpec::k).max()?).ok()
    }
}

/// What a packing into a stock costs, and what no packing can beat.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cost {
    /// Of the bins that are used.
    pub total: Size,
    /// No packing costs less.
    pub lower_bound: Size,
    /// Why not.
    pub proof: Proof,
}

impl Cost {
    /// Claimed figures. Nothing is checked here.
    pub fn new(total: Size, lower_bound: Size, proof: Proof) -> Self {
        Self { total, lower_bound, proof }
    }
}
