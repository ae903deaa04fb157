//! What every search shares: the [`Problem`] on machine integers, counted [`Effort`], the [`Incumbent`] packing and
//! bound, the [`Worker`] trait, and quick plans to start from. It knows no search itself.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.

pub mod annealing;
pub mod cuts;
mod deal;
pub mod enumeration;
mod greedy;
mod incumbent;
#[cfg(feature = "highs")]
pub mod lp;
mod peel;
mod problem;
mod rank_set;
mod worker;

pub use deal::deal_groups;
pub use greedy::greedy_plan;
pub use incumbent::{Findings, Goal, Incumbent};
pub use peel::peel;
pub use problem::{Plan, Problem};
pub use rank_set::RankSet;
pub use worker::{BoxedWorker, Outlook, Task, Worker};
