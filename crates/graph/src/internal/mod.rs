//! The generic layer that the splitpack crates share. It is not part of the public interface.

mod cost;
mod empty_items;
mod groups;
mod pouring;

pub use cost::cost;
pub use empty_items::with_empty_items;
pub use groups::Groups;
pub use pouring::pour_sorted;
pub(crate) use pouring::{pour_group, pour_groups};

pub use crate::cuts::pour_tidily;
pub use crate::forest::groups_of;
