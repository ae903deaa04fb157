//! One method of search, as the solver sees it.

use splitpack_core::{Instance, StopRule};
use splitpack_engine::Effort;

use crate::{Findings, Incumbent, Problem};

/// What a worker is made from.
#[derive(Clone, Debug)]
pub struct Task<'a> {
    /// The true sizes, for proofs.
    pub instance: &'a Instance,
    /// The same items on machine integers.
    pub problem: &'a Problem,
    /// For any random choice.
    pub seed: u64,
    /// When to give up, even in the middle of a turn.
    pub stop: StopRule,
}

/// What a worker expects of its next turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlook {
    /// It is part of the way through work that pays only at its end.
    ClosingIn,
    /// It cannot tell, so its findings so far must speak for it.
    Unknown,
    /// It will find nothing more.
    Done,
}

/// A search that goes on in turns. What it does may depend on the effort it is given, and never on the clock.
pub trait Worker: Send {
    /// For the log.
    fn name(&self) -> &'static str;

    /// Works for about `turn`.
    fn work(&mut self, incumbent: &Incumbent, turn: Effort) -> Findings;

    /// Whether more turns are likely to pay.
    fn outlook(&self) -> Outlook {
        Outlook::Unknown
    }

    /// Whether more turns may yet give a certificate.
    fn may_certify(&self) -> bool {
        false
    }

    /// What can be saved of unfinished work.
    fn salvage(&mut self, _stop: &StopRule) -> Findings {
        Findings::default()
    }
}

/// A worker of any kind.
pub type BoxedWorker<'a> = Box<dyn Worker + 'a>;
