//! One method of search, as the engine sees it.

use splitpack_core::StopRule;

use crate::{Effort, Findings, Incumbent};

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

/// A search for plans of type `P` that goes on in turns. What it does may depend on the effort it is given, and never
/// on the clock.
pub trait Worker<P>: Send {
    /// Works for about `turn`.
    fn work(&mut self, incumbent: &Incumbent<P>, turn: Effort) -> Findings<P>;

    /// Whether more turns are likely to pay.
    fn outlook(&self) -> Outlook {
        Outlook::Unknown
    }

    /// Whether more turns may yet give a certificate.
    fn may_certify(&self) -> bool {
        false
    }

    /// What can be saved of unfinished work.
    fn salvage(&mut self, _stop: &StopRule) -> Findings<P> {
        Findings::default()
    }
}

/// A worker of any kind.
pub type BoxedWorker<'a, P> = Box<dyn Worker<P> + 'a>;
