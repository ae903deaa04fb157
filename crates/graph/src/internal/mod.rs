//! The generic layer that the splitpack crates share. It is not part of the public interface.

mod groups;
mod pouring;

pub use groups::Groups;
pub(crate) use pouring::pour_group;
pub use pouring::{pour_groups, pour_sorted};

pub use crate::cuts::without_needless_cuts;
pub use crate::forest::groups_of;
pub use crate::group::cost;
