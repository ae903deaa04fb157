//! The LP as steps that the solver can interleave with other work. It is not part of the public interface.

mod branch;
mod dive;
mod draft;
mod relaxation;
mod root;
mod rounded;

pub use branch::LpBound;
pub use dive::Dive;
pub use relaxation::Relaxation;
pub use root::{Root, RootStep};
pub use rounded::{Rounded, Rounding};
