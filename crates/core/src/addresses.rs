//! What is to be done to turn an old map into a new one, address by address.

use std::sync::Arc;

use crate::Size;

/// A place in memory.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Address {
    /// The number of the bin, or `None` for scratch memory.
    pub bin: Option<usize>,
    /// From the start of that.
    pub offset: Size,
}

/// A stretch of an item that is written, copied or freed. A copy may overlap its own source, which it then frees.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The item's number. The items that are gone are numbered after the last one that is there today.
    pub item: usize,
    /// Its name, if it has one.
    pub name: Option<String>,
    /// The length of the stretch.
    pub size: Size,
    /// Where the stretch starts in the item.
    pub offset_in_item: Size,
    /// Where it lies, or `None` if it is new.
    pub from: Option<Address>,
    /// Where it goes, or `None` if it is freed.
    pub to: Option<Address>,
}

/// Steps in an order in which each writes only to free memory.
#[derive(Clone, Debug, Default)]
pub struct Script {
    /// A packing file does not have them.
    pub steps: Option<Arc<[Step]>>,
    /// The most scratch memory that they need at once.
    pub scratch: Size,
}

impl Step {
    /// Takes off the first `size` of it, and returns that as a step of its own.
    #[doc(hidden)]
    #[must_use]
    pub fn split_off_front(&mut self, size: &Size) -> Self {
        let front = Self { size: size.clone(), ..self.clone() };
        self.size.0 -= &size.0;
        self.offset_in_item.0 += &size.0;
        self.from.iter_mut().chain(&mut self.to).for_each(|address| address.offset.0 += &size.0);
        front
    }

    /// Whether it has both ends, and so counts towards what is moved.
    pub fn is_a_copy(&self) -> bool {
        self.from.is_some() && self.to.is_some()
    }
}
