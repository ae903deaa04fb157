//! What the search must know of a formulation.

use splitpack_core::certificates::ClassPrices;
use splitpack_engine::Effort;

use crate::{Pattern, Rest, StepBudget};

/// The patterns of one formulation, and what rules a rest out. Whatever it rules out or leaves out, the checker in
/// `splitpack-core` must too, or it will refuse the certificate.
pub trait Space: Sync {
    /// Prices that hold for some rest, and so for every part of it.
    type Prices: PartialEq + Send + Sync;

    /// What a pattern takes of the budget.
    fn cost(&self, pattern: &Pattern) -> u64;

    /// About how many patterns a packing of the rest has.
    fn num_patterns(&self, rest: &Rest) -> u64;

    /// Whether nothing is left to choose in a rest that is not refuted.
    fn is_solved(&self, rest: &Rest) -> bool;

    /// Whether the room, the slots or the prices rule the rest out.
    fn is_refuted(&self, rest: &Rest, budget: u64, prices: Option<&Self::Prices>) -> bool;

    /// What lists the patterns for one rest.
    fn lister<'a>(
        &'a self,
        rest: &Rest,
        budget: u64,
        prices: Option<&'a Self::Prices>,
        spent: &mut Effort,
    ) -> impl Lister + use<'a, Self>;

    /// The number of a pattern's kind in a certificate.
    fn type_number(&self, pattern: &Pattern) -> u32;
}

/// Lists the patterns that an item can have in a packing of one rest, less those that are dominated.
pub trait Lister {
    /// The classes that have items, those first that tend to have the fewest patterns. A *position* is a place in this
    /// list.
    fn classes(&self) -> &[usize];

    /// The patterns for an item at this position.
    fn list(&self, position: usize, limits: Limits<'_>, spent: &mut Effort) -> Listed;

    /// The patterns that have no more items than the average, if the checker takes those in place of an item's.
    fn list_shortest(&self, _limits: Limits<'_>, _spent: &mut Effort) -> Option<Listed> {
        None
    }

    /// By how much a pattern beats what is demanded of it, by the prices and by the room. Both are 0 or more for the
    /// patterns that it lists.
    fn margins(&self, pattern: &Pattern) -> [i128; 2];
}

/// How far a listing goes.
#[derive(Clone, Copy, Debug)]
pub struct Limits<'a> {
    /// It stops once it has more patterns than this.
    pub most_patterns: usize,
    /// Longer patterns do not count.
    pub most_items: u64,
    /// It stops when these run out.
    pub steps: StepBudget<'a>,
}

/// Some or all of an item's patterns.
#[derive(Clone, Debug, Default)]
pub struct Listed {
    /// The patterns.
    pub patterns: Vec<Pattern>,
    /// Whether they are all.
    pub is_complete: bool,
}

/// Gives a node prices of its own.
pub trait Adviser<P>: Send {
    /// Advice for a rest, if there is any.
    fn advise(&mut self, rest: &Rest, budget: u64, inherited: Option<&P>, spent: &mut Effort) -> Option<Advice<P>>;
}

/// What an [`Adviser`] says.
#[derive(Debug)]
pub struct Advice<P> {
    /// They hold for the rest.
    pub prices: P,
    /// The same as a certificate has them.
    pub written: ClassPrices,
    /// Patterns that are likely to lead to a packing within the budget, best first.
    pub patterns: Vec<Pattern>,
}
