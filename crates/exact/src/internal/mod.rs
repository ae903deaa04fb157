//! The enumeration as a search that can be paused and given a stronger bound. It is not part of the public
//! interface.

mod candidates;
mod classes;
mod search;
mod seen;
mod work;

pub use classes::Classes;
pub use search::{NoBound, NodeBound, Search, Shard, Verdict};
pub use work::Work;
