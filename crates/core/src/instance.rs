//! What is to be packed, and into what.

use std::sync::Arc;

use rug::{Integer, Rational};

use crate::limits::{MAX_ADDED_DIGITS, MAX_ITEMS, MAX_RESOURCES};
use crate::numbers::{AnyScaled, Column, Number, Scaled};
use crate::{Names, Size, each_width};

/// Why an instance cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InstanceError {
    /// Bins of capacity 0 hold nothing.
    #[error("the capacity is 0; it must be above 0")]
    ZeroCapacity,
    /// Bins without parts hold nothing.
    #[error("k is 0; a bin must hold at least 1 part")]
    ZeroParts,
    /// More than [`MAX_ITEMS`] items.
    #[error("there are more than {MAX_ITEMS} items; pack them in batches")]
    TooManyItems,
    /// The capacity's digits, once for each item of a file, are more than [`MAX_ADDED_DIGITS`].
    #[error(
        "the capacity's digits, once for each item, are more than {MAX_ADDED_DIGITS}; use another unit, or round it"
    )]
    CapacityTooLong,
    /// The grain is 0, or has a denominator of hundreds of digits.
    #[error("the grain must be above 0, with at most 300 digits after the point")]
    BadGrain,
    /// The highest fill is 0, or above 1.
    #[error("the highest fill must be above 0, and at most 1 or 100%")]
    BadMaxFill,
    /// An alignment is 0.
    #[error("an alignment must be above 0")]
    BadAlignment,
    /// More than [`MAX_RESOURCES`] resources.
    #[error("there are more than {MAX_RESOURCES} resources")]
    TooManyResources,
    /// There is a resource beside the size, and an item may be cut.
    #[error("a resource beside the size needs whole items, and item {item} may be cut")]
    ResourcesWithCuts {
        /// The number of the item.
        item: usize,
    },
    /// A stock has no types of bin.
    #[error("the stock is empty; list at least one type of bin")]
    EmptyStock,
    /// Two types of bin have one name.
    #[error("the stock has two rows called `{name}`; give each its own name")]
    RepeatedBinType {
        /// That name.
        name: String,
    },
    /// An item is allowed in a type of bin that the stock does not have.
    #[error(
        "item {item}{} is allowed in `{}`, and the stock has no row of that name",
        item_name.as_ref().map(|name| format!(" (`{}`)", name.escape_debug())).unwrap_or_default(),
        name.escape_debug()
    )]
    UnknownBinType {
        /// The number of the item.
        item: usize,
        /// Its name, if it has one.
        item_name: Option<String>,
        /// The name of the type.
        name: String,
    },
}

/// What one bin holds: at most `capacity`, in at most `k` parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BinSpec {
    capacity: Size,
    k: usize,
}

impl BinSpec {
    /// The `k` of a bin that holds any number of parts.
    pub const UNLIMITED: usize = usize::MAX;

    /// # Errors
    /// If the capacity or `k` is 0.
    pub fn new(capacity: impl Into<Size>, k: usize) -> Result<Self, InstanceError> {
        let capacity = capacity.into();
        if capacity.is_zero() {
            return Err(InstanceError::ZeroCapacity);
        }
        if k == 0 {
            return Err(InstanceError::ZeroParts);
        }
        Ok(Self { capacity, k })
    }

    /// A bin of as many parts with another capacity, if that is above 0.
    pub(crate) fn resized(&self, capacity: Rational) -> Option<Self> {
        capacity.is_positive().then_some(Self { capacity: Size(capacity), k: self.k })
    }

    /// The most that a bin holds.
    pub fn capacity(&self) -> &Size {
        &self.capacity
    }

    /// The most parts in a bin.
    pub fn k(&self) -> usize {
        self.k
    }

    /// Whether an item of this size is small, medium or large.
    pub fn class_of(&self, size: &Size) -> SizeClass {
        SizeClass::of(&size.0, &self.capacity.0)
    }

    /// The basic weight of section 3 of the paper: the parts that an item needs, over `k`.
    pub fn basic_weight(&self, size: &Size) -> Rational {
        size.0.ceil_div(&self.capacity.0) / Integer::from(self.k)
    }
}

/// The three kinds of item in section 3 of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SizeClass {
    /// At most half a bin.
    Small,
    /// Above half a bin, and at most one.
    Medium,
    /// Above one bin.
    Large,
}

impl SizeClass {
    #[doc(hidden)]
    pub fn of<N: Number>(size: &N, capacity: &N) -> Self {
        if size > capacity {
            Self::Large
        } else if *size > capacity.minus(size) {
            Self::Medium
        } else {
            Self::Small
        }
    }
}

/// Items, numbered from 0, and the bins that they go into.
///
/// Sizes are scaled once to a common unit and kept as machine integers when no sum can overflow, and otherwise as
/// `rug` rationals. Results are the same either way.
#[derive(Clone, Debug)]
pub struct Instance {
    spec: BinSpec,
    scaled: AnyScaled,
    names: Arc<Names>,
}

impl Instance {
    /// # Errors
    /// If there are more than [`MAX_ITEMS`] sizes.
    pub fn new(sizes: impl IntoIterator<Item = impl Into<Size>>, spec: BinSpec) -> Result<Self, InstanceError> {
        let sizes = sizes.into_iter();
        if sizes.size_hint().0 > MAX_ITEMS {
            return Err(InstanceError::TooManyItems);
        }
        let mut column = Column::default();
        sizes.take(MAX_ITEMS + 1).for_each(|size| column.push(&size.into().0));
        Self::from_column(column, spec)
    }

    #[doc(hidden)]
    pub fn from_column(sizes: Column, spec: BinSpec) -> Result<Self, InstanceError> {
        if sizes.len() > MAX_ITEMS {
            return Err(InstanceError::TooManyItems);
        }
        Ok(Self { scaled: AnyScaled::new(sizes, &spec.capacity.0, spec.k), spec, names: Arc::default() })
    }

    /// Names the items. Items beyond the list stay unnamed.
    #[must_use]
    pub fn with_names(self, names: Names) -> Self {
        Self { names: Arc::new(names), ..self }
    }

    /// The same items, for other bins.
    #[must_use]
    pub fn with_spec(&self, spec: BinSpec) -> Self {
        let sizes = each_width!(&self.scaled, scaled => Column::from_units(scaled.sizes.clone(), scaled.scale));
        self.with_sizes(sizes, spec)
    }

    pub(crate) fn with_sizes(&self, sizes: Column, spec: BinSpec) -> Self {
        Self { scaled: AnyScaled::new(sizes, &spec.capacity.0, spec.k), spec, names: Arc::clone(&self.names) }
    }

    /// The same instance on `rug` rationals, for comparing the two paths.
    #[doc(hidden)]
    #[must_use]
    pub fn on_rug(&self) -> Self {
        let scaled = AnyScaled::Exact(each_width!(&self.scaled, scaled => Scaled::to_exact(scaled)));
        Self { scaled, spec: self.spec.clone(), names: Arc::clone(&self.names) }
    }

    #[doc(hidden)]
    pub fn scaled(&self) -> &AnyScaled {
        &self.scaled
    }

    /// What a bin holds.
    pub fn spec(&self) -> &BinSpec {
        &self.spec
    }

    /// The number of items, those of size 0 included.
    pub fn num_items(&self) -> usize {
        each_width!(&self.scaled, scaled => scaled.sizes.len())
    }

    /// The number of items of size 0.
    pub fn num_empty(&self) -> usize {
        each_width!(&self.scaled, scaled => scaled.sizes.len() - scaled.num_positive())
    }

    /// The size of an item, if there is such an item.
    pub fn size(&self, item: usize) -> Option<Size> {
        each_width!(&self.scaled, scaled => scaled.sizes.get(item).map(|units| units.to_size(scaled.scale)))
    }

    /// All sizes, in item order.
    pub fn sizes(&self) -> impl Iterator<Item = Size> {
        (0..self.num_items()).filter_map(|item| self.size(item))
    }

    /// Whether every size is a whole number.
    pub fn has_whole_sizes(&self) -> bool {
        each_width!(&self.scaled, scaled => scaled.sizes.iter().all(|units| match units.to_machine() {
            Some(units) => scaled.scale == 1 || units % scaled.scale == 0,
            None => units.to_size(scaled.scale).is_whole(),
        }))
    }

    /// The sum of all sizes.
    pub fn total_size(&self) -> Size {
        each_width!(&self.scaled, scaled => scaled.total.to_size(scaled.scale))
    }

    /// The items' names.
    pub fn names(&self) -> &Names {
        &self.names
    }
}
