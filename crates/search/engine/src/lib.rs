//! The one engine behind every search: [`Worker`]s take turns of counted [`Effort`] in a [`Portfolio`], and share an
//! [`Incumbent`] plan and bound. It is generic over the [`Formulation`], and knows nothing of items or bins.
//!
//! The solver reaches each formulation by its [`Route`], with one [`Request`] and one kind of result.
//!
//! A second objective, such as the cuts, is another run of the engine with the first objective capped.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.
//!
//! # Words that the searches share
//!
//! | Word | Meaning |
//! |---|---|
//! | Group | Items that share one tree of bins; see Proofs |
//! | Pouring | Turning a group into its bins |
//! | Rank | An item's position when all are sorted, largest first |
//! | Formulation | One way to state the problem, with its own plans and workers |
//! | Plan | A solution as the workers pass it on: groups of ranks, or a *layout* of parts in bins |
//! | Incumbent | The best plan and bound so far |
//! | Effort | Counted steps, weighted by about the nanoseconds each takes. Unlike time, it is the same on every run. |
//! | Worker, turn | One method of search, and the effort it gets before findings are shared |
//! | Class | Items that a search treats as one size |
//! | Pattern | A column of the LP: a group or a bin, as the classes of its items |
//! | Kind | The number of a type of bin, since `type` is a keyword |
//! | Pricing | Finding the patterns that would improve the LP |
//! | Dive | Fixing some patterns as groups, solving the LP for the rest, and so on |
//! | Breakpoint | A size at which a piecewise linear price may change its slope |
//! | Surplus, weight | A size and its price, in the form that makes pricing a shortest path; see Proofs |
//! | Reduced weight | How far a weight lies above the least that its surplus allows |

pub mod ablation;
pub mod annealing;
mod effort;
mod formulation;
mod incumbent;
mod memo;
mod portfolio;
mod request;
mod restarts;
mod shares;
mod shortlist;
mod tournament;
mod worker;
pub mod worst_fit;

pub use effort::{Effort, OutOfEffort};
pub use formulation::{Entry, Formulation, Plan};
pub use incumbent::{Findings, Goal, Incumbent};
pub use memo::Memo;
pub use portfolio::{HEAD_START, Portfolio};
pub use request::{Best, CutsEffort, Found, Listener, ProofSize, Refusal, Request, Route};
pub use restarts::Restarts;
pub use shortlist::Shortlist;
pub use splitpack_core::numbers::RankSet;
pub use tournament::Tournament;
pub use worker::{BoxedWorker, Outlook, Worker};
