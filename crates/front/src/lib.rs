//! What the `splitpack` program and the Python package share, so that both give an option the same meaning.
//!
//! **This crate promises nothing.** Rust programs want `splitpack-solver` and `splitpack-io`.

mod answer;
mod error;
mod findings;
pub mod flags;
mod input;
mod question;
mod side_by_side;
mod stream;
pub mod values;

pub use answer::{Answer, Failure};
pub use error::Error;
pub use findings::Findings;
pub use input::{Input, Remark, Source, Voice};
pub use question::Question;
pub use side_by_side::side_by_side;
pub use stream::{Placed, Stream};
