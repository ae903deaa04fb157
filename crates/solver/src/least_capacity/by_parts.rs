//! The least capacity beyond the group theorem. A packing fits any capacity from that of its fullest bin on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use splitpack_core::internal::{Number, Packed, Scaled};
use splitpack_core::{
    CutsBound, LowerBound, Packing, PackingBuilder, Part, Proof, Rational, RuledInstance, count_cuts, each_width,
};
use splitpack_engine::{Effort, Goal};

use super::narrowing::{Probe, Witness};
use crate::SolveError;
use crate::answer::Context;
use crate::error::Failure;
use crate::ruled::{RELAXED_BUDGET, Ruled};

/// A packing that keeps the rules.
pub(crate) struct ByParts(Packing);

impl Witness for ByParts {
    fn first(instance: &RuledInstance, bins: u64) -> Self {
        Self(each_width!(instance.padded().scaled(), scaled => largest_first(instance, scaled, bins)))
    }

    fn load(&self, instance: &RuledInstance, bins: u64) -> Option<Rational> {
        let Self(packing) = self;
        let fullest = each_width!(packing.bins(), all => {
            all.runs().map(|run| instance.rules().load(run.load().to_size(packing.scale()).into(), run.items.len())).max()
        });
        (*packing.num_bins() <= bins).then(|| fullest.unwrap_or_default())
    }

    fn probe(
        &self,
        instance: &RuledInstance,
        bins: u64,
        budget: Effort,
        context: Context<'_>,
    ) -> Result<Probe<Self>, SolveError> {
        let mut search = Ruled::new(instance, Goal::Decide(bins), context);
        search.budget = budget;
        search.cuts_budget = Effort::default();
        let found = match search.solve(&mut |_| {}) {
            // There is any number of bins, so only a single item can stand in the way.
            Err(Failure { error: SolveError::NoPacking(_) | SolveError::GrainAboveCapacity, .. }) => {
                return Ok(Probe::TooSmall(LowerBound::new(u128::from(bins) + 1, Proof::LargestItem)));
            }
            found => found.map_err(|failure| failure.error)?,
        };
        if *found.bins.bins() > bins {
            return Ok(Probe::TooSmall(found.bins));
        }
        let used = found.best.as_ref().and_then(|best| best.packing.num_bins().to_u64()).unwrap_or(u64::MAX);
        Ok(Probe::Found { witness: found.best.map(|best| Self(best.packing)), bins: used })
    }

    /// The probes have left the cuts alone, so one more search looks for fewer.
    fn finish(self, instance: &RuledInstance, bins: u64, context: Context<'_>) -> Result<Packed, SolveError> {
        let simple = CutsBound::simple(&instance.in_whole_grains(), self.0.num_bins());
        let as_it_is =
            Packed { cuts: Some(simple.into()), ..Packed::new(self.0, LowerBound::simple(&instance.reduced())) };
        let cuts_of = |packed: &Packed| count_cuts(instance.padded(), &packed.packing);
        if cuts_of(&as_it_is) == 0 || context.stop.is_due() {
            return Ok(as_it_is);
        }
        let mut search = Ruled::new(instance, Goal::Decide(bins), context);
        search.budget = RELAXED_BUDGET;
        search.start = Some(&as_it_is.packing);
        let is_as_good = |found: &Packed| *found.packing.num_bins() <= bins && cuts_of(found) <= cuts_of(&as_it_is);
        // A limit of that search is no reason to give up a packing.
        let found = search.solve(&mut |_| {}).ok().and_then(|found| found.best).filter(is_as_good);
        Ok(found.unwrap_or(as_it_is))
    }
}

/// Graham's LPT rule: each item, largest first, goes whole into the emptiest bin that has a free slot. A whole item
/// keeps all its rules. There must be enough slots.
fn largest_first<N: Number>(instance: &RuledInstance, scaled: &Scaled<N>, bins: u64) -> Packing {
    let needs_slot = |&item: &usize| instance.rules().keep_empty || !scaled.sizes[item].is_nil();
    let mut items: Vec<usize> = (0..scaled.sizes.len()).filter(needs_slot).collect();
    items.sort_by(|&a, &b| scaled.sizes[b].cmp(&scaled.sizes[a]));

    let mut contents = vec![Vec::new(); bins.min(items.len() as u64) as usize];
    let mut emptiest: BinaryHeap<_> = (0..contents.len()).map(|bin| Reverse((N::default(), bin))).collect();
    for item in items {
        let Some(Reverse((load, bin))) = emptiest.pop() else { break };
        contents[bin].push(item);
        if contents[bin].len() < scaled.k {
            emptiest.push(Reverse((load.plus(&scaled.sizes[item]), bin)));
        }
    }

    let mut builder = PackingBuilder::new();
    for mut items in contents.into_iter().filter(|items| !items.is_empty()) {
        // As in every packing under rules, coarser grains come first.
        items.sort_by_key(|&item| (Reverse(instance.grain_of(item)), item));
        builder.add_bin(items.into_iter().map(|item| Part::new(item, scaled.sizes[item].to_size(scaled.scale))));
    }
    builder.finish()
}
