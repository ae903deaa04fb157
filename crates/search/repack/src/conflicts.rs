//! Labels and resources. The LP knows neither, so its bound is that of a relaxation. The greedy rules keep both, and
//! annealing counts what breaks them as more overflow.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use splitpack_core::RuledInstance;
use splitpack_core::check::Profiles;
use splitpack_engine::Refusal;
use splitpack_parts::model::Model;

use crate::cover::{Candidate, least_cover};

/// The most units of a resource that all items may use together.
const MAX_TOTAL: i128 = 1 << 61;

/// The labels and the resources of a model's items.
pub struct Conflicts {
    /// For each item, in increasing order.
    labels: Vec<SmallVec<[u32; 2]>>,
    /// For each item, what it uses of each resource.
    uses: Vec<Amounts>,
    /// For each kind, what it has of each resource.
    limits: Vec<Amounts>,
    /// The overflow that a unit too much of each resource counts as, and that each clash of labels does.
    rates: Vec<f64>,
    overflow_per_clash: i64,
}

type Amounts = SmallVec<[i64; 4]>;

/// What the items in one bin come to.
#[derive(Clone, Debug, Default)]
pub struct Contents {
    used: Amounts,
    /// The labels of its items, in increasing order. One that is there twice is a clash.
    labels: Vec<u32>,
    num_clashes: i64,
}

impl Conflicts {
    /// `None` if the instance has no such rules.
    pub(crate) fn of(ruled: &RuledInstance, model: &Model) -> Result<Option<Self>, Refusal> {
        if !ruled.has_content_rules() {
            return Ok(None);
        }
        let (profiles, stock) = (Profiles::of(ruled, None).map_err(|_| Refusal::TooFine)?, ruled.bin_types());
        let of_items = || model.numbers.iter().map(|&item| &profiles.list[profiles.place_of(item)]);
        let total_of =
            |resource: usize| of_items().map(|profile| profile.uses[resource].0).fold(0, i128::saturating_add);
        let totals = Vec::from_iter((0..profiles.list[0].uses.len()).map(total_of));
        if totals.iter().any(|&total| total > MAX_TOTAL) {
            return Err(Refusal::TooFine);
        }
        let uses: Vec<Amounts> = of_items().map(|it| it.uses.iter().map(|amount| amount.0 as i64).collect()).collect();
        let limits_in =
            |place: usize| Some(profiles.limits_in(ruled, &stock[place]).ok()?.iter().map(|it| it.0 as i64).collect());
        let limits = model.kinds.iter().map(|kind| limits_in(kind.place)).collect::<Option<_>>();
        Ok(Some(Self {
            labels: of_items().map(|profile| profile.labels.iter().copied().collect()).collect(),
            limits: limits.ok_or(Refusal::TooFine)?,
            rates: totals.iter().map(|&total| model.total.max(1) as f64 / total.max(1) as f64).collect(),
            overflow_per_clash: (model.total / model.items.len().max(1) as i64).max(1),
            uses,
        }))
    }

    pub(crate) fn contents_of(&self, items: impl IntoIterator<Item = u32>) -> Contents {
        let mut contents = Contents::default();
        items.into_iter().for_each(|item| self.add(&mut contents, item));
        contents
    }

    /// Counts an item in, whether or not it is admitted.
    pub fn add(&self, contents: &mut Contents, item: u32) {
        contents.used.resize(self.rates.len(), 0);
        contents.used.iter_mut().zip(&self.uses[item as usize]).for_each(|(sum, amount)| *sum += amount);
        for &label in &self.labels[item as usize] {
            let found = contents.labels.binary_search(&label);
            contents.num_clashes += i64::from(found.is_ok());
            contents.labels.insert(found.unwrap_or_else(|position| position), label);
        }
    }

    /// The item must have been added.
    pub fn remove(&self, contents: &mut Contents, item: u32) {
        contents.used.iter_mut().zip(&self.uses[item as usize]).for_each(|(sum, amount)| *sum -= amount);
        for label in &self.labels[item as usize] {
            let first = contents.labels.partition_point(|other| other < label);
            contents.labels.remove(first);
            contents.num_clashes -= i64::from(contents.labels.get(first) == Some(label));
        }
    }

    /// Whether a bin has enough of each resource left for a further item, and none of its labels.
    pub fn admits(&self, contents: &Contents, kind: usize, item: u32) -> bool {
        let used = contents.used.iter().chain(std::iter::repeat(&0));
        let mut amounts = self.uses[item as usize].iter().zip(used).zip(&self.limits[kind]);
        amounts.all(|((amount, used), limit)| amount + used <= *limit)
            && self.labels[item as usize].iter().all(|label| contents.labels.binary_search(label).is_err())
    }

    /// What a bin's faults count as. It is 0 only if there are none.
    pub(crate) fn overflow_of(&self, contents: &Contents, kind: usize) -> i64 {
        let excesses = contents.used.iter().zip(&self.limits[kind]).map(|(used, limit)| (used - limit).max(0));
        let weighted = excesses.zip(&self.rates).map(|(excess, rate)| (excess as f64 * rate).ceil() as i64);
        weighted.sum::<i64>() + contents.num_clashes * self.overflow_per_clash
    }

    /// Items that should leave a bin to mend one of its faults, by their positions among its `parts`, each of which is an
    /// item and what its leaving loses. Also returns what any way of mending the bin loses at least.
    pub(crate) fn to_leave(&self, parts: &[(u32, i64)], kind: usize) -> (Vec<usize>, i64) {
        let mut holders: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
        for (position, &(item, _)) in parts.iter().enumerate() {
            self.labels[item as usize].iter().for_each(|&label| holders.entry(label).or_default().push(position));
        }
        // All but one item of a label must leave. The losses for labels add up as long as no item is counted twice.
        let (mut leaving, mut least_loss, mut is_counted) = (Vec::new(), 0, vec![false; parts.len()]);
        for mut positions in holders.into_values().filter(|positions| positions.len() > 1) {
            positions.retain(|&position| !std::mem::replace(&mut is_counted[position], true));
            positions.sort_by_key(|&position| Reverse(parts[position].1));
            least_loss += positions.iter().skip(1).map(|&position| parts[position].1).sum::<i64>();
            leaving.extend(positions.into_iter().skip(1));
        }
        let mut mending = (leaving, least_loss);
        for (resource, limit) in self.limits[kind].iter().enumerate() {
            let candidate = |&(item, loss): &(u32, i64)| Candidate { room: self.uses[item as usize][resource], loss };
            let candidates = Vec::from_iter(parts.iter().map(candidate));
            let excess = candidates.iter().map(|it| it.room).sum::<i64>() - limit;
            if let Some(cover) = least_cover(&candidates, excess)
                && (mending.0.is_empty() || cover.least_loss > mending.1)
            {
                mending = (cover.positions, cover.least_loss.max(mending.1));
            }
        }
        mending.0.sort_unstable();
        mending
    }
}
