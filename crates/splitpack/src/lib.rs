//! Packs items of any size into as few bins as possible. Items may be split, but a bin holds at most `k` parts.
//!
//! You describe a [`Problem`], ask a [`Solver`] a [`Question`] about it, and get an [`Outcome`]. All arithmetic is
//! exact, and each answer has passed an independent checker before you see it.
//!
//! # The fewest bins
//!
//! Three tables are to go into memory banks of 64 words, and each bank has two ports.
//!
//! ```
//! use splitpack::{Item, Problem, Question, Solver, Status};
//!
//! let problem = Problem::builder()
//!     .capacity(64)
//!     .parts(2)
//!     .item(Item::new(150).named("routes"))
//!     .item(Item::new(40).named("acl"))
//!     .item(Item::new(60).named("queues"))
//!     .build()?;
//! let outcome = Solver::new().solve(&problem, Question::FewestBins)?;
//!
//! assert_eq!(outcome.status(), Status::Optimal);
//! assert_eq!(outcome.value(), Some(4.into()));
//! for part in outcome.map() {
//!     println!("bin {} holds {} of {}", part.bin, part.size, problem.name(part.item).unwrap_or("an item"));
//! }
//! # Ok::<(), splitpack::Error>(())
//! ```
//!
//! # Other questions
//!
//! With a fixed number of bins you can ask how small they may be, or whether the items fit. A no is an outcome, and
//! so is "not known in time". An `Err` means that the input was bad.
//!
//! ```
//! use splitpack::{Problem, Question, Solver, Status};
//!
//! let problem = Problem::builder().capacity(10).sizes([6, 6, 6, 6, 6]).build()?;
//!
//! let least = Solver::new().solve(&problem, Question::LeastCapacity { bins: 3 })?;
//! assert_eq!(least.value(), Some(12.into()));
//!
//! let fit = Solver::new().solve(&problem, Question::Fits { bins: 3 })?;
//! assert_eq!(fit.status(), Status::Infeasible);
//! println!("{}", fit.reason().unwrap());
//! # Ok::<(), splitpack::Error>(())
//! ```
//!
//! # Rules and a stock
//!
//! An [`Item`] may have to stay whole, or be cut only at multiples of a *grain*. If the bins differ, list each
//! [`BinType`] and ask for the least cost.
//!
//! ```
//! use std::time::Duration;
//! use splitpack::{BinType, Item, Problem, Question, Solver};
//!
//! let problem = Problem::builder()
//!     .bin_type(BinType::named("bram18", 18_432).parts(2).cost(3).unlimited())
//!     .bin_type(BinType::named("uram", 294_912).parts(2).cost(20).count(1))
//!     .item(Item::new(307_200).named("frame").grain(24))
//!     .item(Item::new(4_096).named("stack").whole())
//!     .build()?;
//! let outcome = Solver::new().time_limit(Duration::from_secs(5)).solve(&problem, Question::LeastCost)?;
//!
//! assert_eq!(outcome.value(), Some(23.into()));
//! # Ok::<(), splitpack::Error>(())
//! ```
//!
//! # Files
//!
//! [`Problem::from_file`] reads a list, a table, a workbook, JSON or a BPPLIB file, with any rules and stock in it.
//! [`Settings`] add what the file does not say.
//!
//! ```
//! use splitpack::{Problem, Question, Settings, Solver};
//!
//! let mut settings = Settings::default();
//! settings.capacity = Some("64KiB".parse()?);
//! let problem = Problem::from_bytes("tables.csv", b"name,size\nroutes,150KiB\nacl,40KiB\n", &settings)?;
//! let outcome = Solver::new().solve(&problem, Question::FewestBins)?;
//!
//! assert!(outcome.to_string().starts_with("Bins used:   3\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # When sizes change
//!
//! Give the new problem an [`OldMap`], and ask for the least that must move. [`Outcome::moves`] then says what to do.
//!
//! ```
//! use splitpack::{OldMap, Problem, Question, Solver};
//!
//! let before = Problem::builder().capacity(10).whole_items().sizes([9, 1, 4, 5]).build()?;
//! let old_map = OldMap::from_outcome(&Solver::new().solve(&before, Question::FewestBins)?)?;
//!
//! let after = Problem::builder().capacity(10).whole_items().sizes([9, 3, 4]).build()?.starting_from(&old_map)?;
//! let outcome = Solver::new().solve(&after, Question::LeastMoved { bins: None })?;
//!
//! assert_eq!(outcome.value(), Some(1.into()));
//! assert_eq!(outcome.moves().iter().filter(|step| step.is_between_bins()).count(), 1);
//! # Ok::<(), splitpack::Error>(())
//! ```
//!
//! # Checking an answer
//!
//! [`verify`] rechecks an outcome, and [`verify_json_for`] a packing file from anywhere, as the answer to your question.
//! A false claim is an error. The [`Verdict`] says whether every claim had evidence that could be rechecked.
//!
//! ```
//! use splitpack::{Problem, Question, Solver, verify, verify_json_for};
//!
//! let problem = Problem::builder().capacity(10).sizes([4, 4, 7, 3]).build()?;
//! let outcome = Solver::new().solve(&problem, Question::FewestBins)?;
//! assert!(verify(&problem, &outcome)?.is_complete());
//!
//! let json = outcome.to_json().unwrap();
//! let another = Problem::builder().capacity(10).sizes([4, 4, 7, 4]).build()?;
//! assert!(verify_json_for(&another, Question::FewestBins, json.as_bytes()).is_err());
//! # Ok::<(), splitpack::Error>(())
//! ```
//!
//! # Going further
//!
//! The folder `examples` has whole programs. Work runs on the current `rayon` pool, and a run that ends before its time
//! limit gives the same packing for the same seed and number of threads. The algorithms of Epstein and van Stee,
//! "Improved results for a memory allocation problem", are also to be had singly, in the crates `splitpack-online` and
//! `splitpack-offline`.

mod builder;
mod error;
#[doc(hidden)]
pub mod internal;
mod old_map;
mod outcome;
mod problem;
mod remark;
mod settings;
mod solver;
mod verdict;
mod verify;

pub use builder::{BinType, Item, ProblemBuilder};
pub use error::Error;
pub use old_map::OldMap;
pub use outcome::{Outcome, Status};
pub use problem::Problem;
pub use remark::Remark;
pub use settings::{Amount, BadAmount, Settings};
pub use solver::Solver;
pub use splitpack_core::addresses::{Address, Step};
pub use splitpack_core::{
    Bound, Claim, Fault, Finding, Integer, Move, Offsets, Packing, Proof, Question, Rational, Size,
};
pub use splitpack_io::{
    DecimalMark, HiddenRows, InputFormat, Kilo, MapRow, OutputFormat, Picture, Radix, ReadOptions, Separator, TotalRow,
    WriteOptions,
};
pub use splitpack_solver::{Algorithm, Progress};
pub use verdict::Verdict;
pub use verify::{verify, verify_json, verify_json_for};

/// The `k` of a bin that holds any number of parts.
pub const UNLIMITED: usize = splitpack_core::BinSpec::UNLIMITED;
