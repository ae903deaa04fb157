//! The bins of a packing, with those that are filled alike listed once.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use splitpack_core::numbers::Number;

use super::Printout;
use super::layout::Layout;

/// The different ways in which the bins are filled.
pub(super) struct Patterns<N> {
    /// The most frequent first.
    pub(super) list: Vec<Pattern<N>>,
    /// For each item, the first one that has its name, its size and its uses. The copies of one row of the input share it.
    first_alike: Vec<u32>,
}

/// Bins of one type that hold the same amounts of items that are alike, and at the same offsets if they have any.
pub(super) struct Pattern<N> {
    /// The first run of such bins.
    pub(super) run: usize,
    pub(super) num_bins: N,
}

impl<N: Number> Patterns<N> {
    pub(super) fn of(Layout { packing, scaled, bins, .. }: &Layout<'_, N>, printout: &Printout<'_>) -> Self {
        let patterns = Self { list: Vec::new(), first_alike: first_alike(&scaled.sizes, printout) };
        let mut list: Vec<Pattern<N>> = Vec::new();
        let mut places = BTreeMap::new();
        let mut contents = (None, Vec::new());
        for (index, run) in bins.runs().enumerate() {
            contents.0 = packing.type_of(index);
            contents.1.clear();
            let mut offsets =
                packing.offsets().into_iter().flat_map(|all| &all[bins.parts_of(index)]).map(|it| &it.in_bin);
            contents.1.extend(run.parts().map(|part| (patterns.stand_in(part.item), part.size, offsets.next())));
            contents.1.sort_unstable();
            let place = places.get(&contents).copied().unwrap_or_else(|| {
                places.insert(contents.clone(), list.len());
                list.push(Pattern { run: index, num_bins: N::default() });
                list.len() - 1
            });
            list[place].num_bins += &run.count();
        }
        list.sort_by_key(|pattern| Reverse(pattern.num_bins.clone()));
        Self { list, ..patterns }
    }

    /// The item that stands for this one.
    pub(super) fn stand_in(&self, item: u32) -> u32 {
        self.first_alike.get(item as usize).copied().unwrap_or(item)
    }
}

fn first_alike<N: Number>(sizes: &[N], printout: &Printout<'_>) -> Vec<u32> {
    let mut firsts = BTreeMap::new();
    let mut previous = None;
    let first_of = |(size, item)| {
        let uses = printout.ruled.map(|ruled| ruled.rules_of(item as usize).contents.uses);
        let key = (size, printout.instance.names().get(item as usize), uses);
        // Copies follow each other, which saves most of the look-ups.
        let first = match previous {
            Some((before, first)) if before == key => first,
            _ => *firsts.entry(key).or_insert(item),
        };
        previous = Some((key, first));
        first
    };
    sizes.iter().zip(0_u32..).map(first_of).collect()
}
