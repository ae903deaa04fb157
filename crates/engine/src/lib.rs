//! The one engine behind every search: [`Worker`]s take turns of counted [`Effort`] in a [`Portfolio`], and share an
//! [`Incumbent`] plan and bound. It is generic over the [`Formulation`], and knows nothing of items or bins.
//!
//! A second objective, such as the cuts, is another run of the engine with the first objective capped.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.

pub mod annealing;
mod effort;
mod formulation;
mod incumbent;
mod memo;
mod portfolio;
mod rank_set;
mod restarts;
mod shares;
mod shortlist;
mod tournament;
mod worker;

pub use effort::{Effort, OutOfEffort};
pub use formulation::{Entry, Formulation, Plan};
pub use incumbent::{Findings, Goal, Incumbent};
pub use memo::Memo;
pub use portfolio::{HEAD_START, Portfolio};
pub use rank_set::RankSet;
pub use restarts::Restarts;
pub use shortlist::Shortlist;
pub use tournament::Tournament;
pub use worker::{BoxedWorker, Outlook, Worker};
