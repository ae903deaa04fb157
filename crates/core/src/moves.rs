//! What is to be done to turn an old map into a new one.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::num::NonZeroU64;
use std::sync::Arc;

use rayon::prelude::*;
use rug::Rational;

use crate::addresses::Script;
use crate::check::moves::{Change, by_item, changes};
use crate::origin::Origin;
use crate::places::NumberingError;
use crate::{Bound, Instance, Packing, RuledInstance, Size};

/// Some of an item that goes from one bin to another, that is new, or that is freed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// The item's number. The items that are gone are numbered after the last one that is there today.
    pub item: usize,
    /// Its name, if it has one.
    pub name: Option<String>,
    /// How much of it.
    pub size: Size,
    /// The bin that it leaves, or `None` if it is new.
    pub from: Option<usize>,
    /// The bin that it enters, or `None` if it is freed.
    pub to: Option<usize>,
}

impl Move {
    #[doc(hidden)]
    pub fn new(item: usize, name: Option<String>, size: Size, from: Option<usize>, to: Option<usize>) -> Self {
        Self { item, name, size, from, to }
    }

    /// Whether it has both bins, and so counts towards what is moved.
    pub fn is_between_bins(&self) -> bool {
        self.from.is_some() && self.to.is_some()
    }
}

/// The bins that a repacking may use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Allowance {
    /// Those with numbers below this.
    Bins(u64),
    /// Any of the stock, up to this cost.
    Cost(Size),
}

/// The claims that belong to a repacking.
#[derive(Clone, Debug)]
pub struct Repacking {
    /// The bins that it was to keep within, if the question named them.
    pub max_bins: Option<NonZeroU64>,
    /// With a stock, what its bins cost, and what any packing of the items costs at least.
    pub cost: Option<(Size, Bound<Size>)>,
    /// For each item, the lesser of its old and new size, less what stays in its bins; summed.
    pub moved: Size,
    /// No packing within the same bins, or the same cost, moves less.
    pub bound: Bound<Size>,
    /// What to do.
    pub moves: Arc<[Move]>,
    /// If addresses are kept, what to do in detail. Data then counts as moved if its offset changes, too.
    pub script: Option<Script>,
    /// The column that the old map came from, if it did. This is a label.
    pub from_column: Option<String>,
    /// Advice for the user. These two are no claims, and no file has them.
    pub roomier: Option<Roomier>,
    /// Whether some bin may be overfull while the moves are made in their order.
    pub may_overfill: bool,
}

/// A few more bins than a repacking has, with which much less would move.
#[derive(Clone, Debug)]
pub struct Roomier {
    /// How many in all.
    pub bins: u64,
    /// What a greedy rule moves in those.
    pub moved: Size,
}

impl Repacking {
    /// What the packing had to keep within. Unless the bins were named, that is the more of what the old map and the
    /// packing take.
    pub fn allowance(&self, origin: &Origin, instance: &RuledInstance, packing: &Packing) -> Allowance {
        match (instance.stock(), self.max_bins) {
            (Some(stock), _) => Allowance::Cost(origin.cost_in(stock).max(instance.cost_of(packing))),
            (None, Some(bins)) => Allowance::Bins(bins.get()),
            (None, None) => Allowance::Bins(origin.num_numbers().max(packing.num_numbers())),
        }
    }
}

impl Origin {
    /// The moves that lead to a packing of these items: those between bins, then what is freed, then what is new.
    pub fn moves_to(&self, packing: &Packing, items: &Instance) -> Result<Vec<Move>, NumberingError> {
        let of_item = |own: &[Change]| {
            let (item, mut moves) = (own[0].item, Vec::new());
            let name = || self.name_of(item, items).map(str::to_owned);
            pair_up(own, |size, from, to| moves.push(Move { item, name: name(), size: Size(size), from, to }));
            moves
        };
        let changes = by_item(changes(self, packing, &packing.places()?));
        let mut moves: Vec<Move> =
            changes.par_chunk_by(|one, other| one.item == other.item).flat_map_iter(of_item).collect();
        moves.sort_by_key(|step| (!step.is_between_bins(), step.from.is_none()));
        Ok(moves)
    }
}

/// Pairs what one item loses in some bins with what it gains in others, in few steps. The largest loss goes first, to
/// the smallest gain that takes all of it, or else to the largest.
fn pair_up(changes: &[Change], mut emit: impl FnMut(Rational, Option<usize>, Option<usize>)) {
    if let [Change { bin, gain, .. }] = changes {
        let is_gain = gain.is_positive();
        return emit(gain.clone().abs(), (!is_gain).then_some(*bin), is_gain.then_some(*bin));
    }
    let side = |is_gain: bool| -> BTreeSet<(Rational, Reverse<usize>)> {
        let own = changes.iter().filter(|change| change.gain.is_positive() == is_gain);
        own.map(|change| (change.gain.clone().abs(), Reverse(change.bin))).collect()
    };
    let (mut losses, mut gains) = (side(false), side(true));
    while !gains.is_empty()
        && let Some((loss, from)) = losses.pop_last()
    {
        let fitting = gains.range((loss.clone(), Reverse(usize::MAX))..).next().or(gains.last()).cloned();
        let Some((gain, to)) = fitting.and_then(|fitting| gains.take(&fitting)) else { break };
        let size = loss.clone().min(gain.clone());
        if loss > size {
            losses.insert((loss - &size, from));
        } else if gain > size {
            gains.insert((gain - &size, to));
        }
        emit(size, Some(from.0), Some(to.0));
    }
    let mut rest: Vec<_> = gains.into_iter().map(|(size, bin)| (None, Some(bin.0), size)).collect();
    rest.extend(losses.into_iter().map(|(size, bin)| (Some(bin.0), None, size)));
    rest.sort_unstable();
    for (from, to, size) in rest {
        emit(size, from, to);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn steps(gains: &[i32]) -> Vec<String> {
        let changes: Vec<_> = (0..).zip(gains).map(|(bin, &gain)| Change { item: 0, bin, gain: gain.into() }).collect();
        let (mut steps, spell) = (Vec::new(), |bin: Option<usize>| bin.map_or("-".to_owned(), |bin| bin.to_string()));
        pair_up(&changes, |size, from, to| steps.push(format!("{size}:{}>{}", spell(from), spell(to))));
        steps
    }

    #[test]
    fn a_loss_is_not_split_if_one_gain_takes_it() {
        assert_eq!(steps(&[-5, -3, 3, 5]), ["5:0>3", "3:1>2"]);
        assert_eq!(steps(&[-4, 1, 9]), ["4:0>2", "1:->1", "5:->2"]);
        assert_eq!(steps(&[-9, -1, 4, 2]), ["4:0>2", "2:0>3", "3:0>-", "1:1>-"]);
    }
}
