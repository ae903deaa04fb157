//! The paper's claims recomputed, and the benchmarks. Results are tables and SVG text, which `xtask` prints and saves.
//! This crate serves the project itself, and may change in any release.

pub mod bench;
mod error;
pub mod paper;
mod plot;
mod run;
mod table;

pub use error::ExperimentError;
pub use plot::Plot;
pub use table::Table;

// The Rust examples of the manual run as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../../README.md")]
struct ReadmeExamples;

#[cfg(doctest)]
#[doc = include_str!("../../../../docs/rust.md")]
struct GuideExamples;
