//! From an item to its parts, and from a part to its run.

use splitpack_core::numbers::{Bins, Number};

use crate::internal::Groups;

pub(crate) struct Incidence {
    parts_of_item: Groups,
    run_of_part: Vec<u32>,
}

impl Incidence {
    pub(crate) fn new<N: Number>(bins: &Bins<N>, num_items: usize) -> Self {
        let mut run_of_part = Vec::with_capacity(bins.items().len());
        (0..bins.num_runs()).for_each(|run| run_of_part.resize(bins.parts_of(run).end, run as u32));
        Self { parts_of_item: Groups::by_label(bins.items().iter().copied().map(Some), num_items), run_of_part }
    }

    pub(crate) fn parts_of(&self, item: u32) -> impl Iterator<Item = usize> + Clone {
        self.parts_of_item.get(item as usize).iter().map(|&part| part as usize)
    }

    pub(crate) fn run_of(&self, part: usize) -> usize {
        self.run_of_part[part] as usize
    }
}
