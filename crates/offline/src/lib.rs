//! Packers that sort the items and then take at most `O(n log n)` time.
//!
//! ```
//! use splitpack_offline::{BinSpec, Instance, seven_fifths, window};
//!
//! let instance = Instance::new([3, 8, 7, 2, 15], BinSpec::new(10, 2)?)?;
//! assert_eq!(*window(&instance).num_bins(), 4);
//!
//! for run in seven_fifths(&instance)?.runs() {
//!     let parts: Vec<_> = run.parts.iter().map(|part| format!("{} of item {}", part.size, part.item)).collect();
//!     println!("{} x [{}]", run.count, parts.join(", "));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod five_fourths;
mod pouring;
mod seven_fifths;
mod tight;
mod two_parts;
mod window;

pub use five_fourths::{ClosedGroup, closed_groups, five_fourths};
pub use seven_fifths::{Step, Trace, seven_fifths, seven_fifths_traced};
pub use splitpack_core::{BinSpec, Instance, Packing, Size};
pub use tight::{Opening, formed_groups, kept_groups, seven_sixths, tight_fit};
pub use two_parts::NeedsTwoParts;
pub use window::window;
