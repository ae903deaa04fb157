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

// Its Rust example runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct ReadmeExamples;
