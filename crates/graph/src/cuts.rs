//! Undoing cuts that a packing does not need.

use std::collections::VecDeque;
use std::mem::take;

use splitpack_core::numbers::{Bins, Number, Piece, Scaled, align};
use splitpack_core::{Faults, Instance, Packing, check_packing, each_width};

use crate::cycles::as_forest;
use crate::incidence::Incidence;
use crate::internal::{Groups, pour_groups};

/// Returns a forest, in no more bins, where no part would fit into the room left in its item's other bins.
///
/// # Errors
/// If the packing is not valid.
pub fn remove_needless_cuts(instance: &Instance, packing: &Packing) -> Result<Packing, Faults> {
    check_packing(instance, packing)?;
    Ok(each_width!(align(instance, packing), both => {
        let forest = with_full_runs(&both.scaled, &as_forest(&both.scaled, &both.bins));
        both.scaled.packing(without_needless_cuts(&both.scaled, &forest))
    }))
}

/// In a forest only loops repeat. This makes them full bins and at most one more.
fn with_full_runs<N: Number>(scaled: &Scaled<N>, forest: &Bins<N>) -> Bins<N> {
    let mut bins = Bins::for_items(scaled.sizes.len());
    for run in forest.runs() {
        match run.repeat {
            Some(count) => {
                bins.add_alone(Piece { size: run.load().times(count), item: run.items[0] }, &scaled.capacity)
            }
            None => bins.add_run(&run),
        }
    }
    bins
}

/// Pours groups of items into a forest with no needless cuts.
pub fn pour_tidily<N: Number>(scaled: &Scaled<N>, groups: &Groups) -> Packing {
    scaled.packing(without_needless_cuts(scaled, &pour_groups(scaled, groups)))
}

/// The bins must be a valid forest whose repeated bins are all full.
fn without_needless_cuts<N: Number>(scaled: &Scaled<N>, forest: &Bins<N>) -> Bins<N> {
    let mut merger = Merger {
        forest,
        incidence: Incidence::new(forest, scaled.sizes.len()),
        amounts: forest.amounts().to_vec(),
        rooms: forest.runs().map(|run| scaled.capacity.minus(&run.load())).collect(),
        queue: VecDeque::new(),
        is_queued: vec![false; scaled.sizes.len()],
        own_parts: Vec::new(),
    };
    (0..forest.num_runs()).for_each(|run| merger.queue_items_of(run));
    while let Some(item) = merger.queue.pop_front() {
        merger.merge_parts_of(item);
        merger.is_queued[item as usize] = false;
    }
    let mut bins = Bins::for_items(scaled.sizes.len());
    for (index, run) in forest.runs().enumerate() {
        if run.repeat.is_some() {
            bins.add_run(&run);
        } else {
            for part in forest.parts_of(index).filter(|&part| !merger.amounts[part].is_nil()) {
                bins.add(forest.items()[part], merger.amounts[part].clone());
            }
            bins.close();
        }
        bins.join_equal_runs();
    }
    bins
}

struct Merger<'a, N> {
    forest: &'a Bins<N>,
    incidence: Incidence,
    amounts: Vec<N>,
    rooms: Vec<N>,
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
    own_parts: Vec<usize>,
}

impl<N: Number> Merger<'_, N> {
    fn queue_items_of(&mut self, run: usize) {
        if self.rooms[run].is_nil() {
            return;
        }
        for &item in &self.forest.items()[self.forest.parts_of(run)] {
            if !std::mem::replace(&mut self.is_queued[item as usize], true) {
                self.queue.push_back(item);
            }
        }
    }

    /// A part can go if the space it has, used and free, is no more than the item's free space in all.
    fn merge_parts_of(&mut self, item: u32) {
        let mut parts = take(&mut self.own_parts);
        let is_movable = |&part: &usize| {
            !self.amounts[part].is_nil() && self.forest.run(self.incidence.run_of(part)).repeat.is_none()
        };
        parts.clear();
        if self.incidence.parts_of(item).nth(1).is_some() {
            parts.extend(self.incidence.parts_of(item).filter(is_movable));
        }
        parts.sort_by_key(|&part| self.space_of(part));
        let mut free = N::total(parts.iter().map(|&part| &self.rooms[self.incidence.run_of(part)]));
        let mut loose = N::default();
        for &part in &parts {
            let (run, space) = (self.incidence.run_of(part), self.space_of(part));
            if space <= free {
                free -= &space;
                loose += &take(&mut self.amounts[part]);
                self.rooms[run] = space;
                self.queue_items_of(run);
            } else {
                let moved = loose.clone().min(self.rooms[run].clone());
                self.amounts[part] += &moved;
                self.rooms[run] -= &moved;
                loose -= &moved;
            }
        }
        self.own_parts = parts;
    }

    fn space_of(&self, part: usize) -> N {
        self.amounts[part].plus(&self.rooms[self.incidence.run_of(part)])
    }
}
