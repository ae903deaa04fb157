//! The two places that a search starts from: the old map with the new sizes, and a new packing in the old bins.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use splitpack_core::StopRule;
use splitpack_parts::layout::{Bin, Layout};

use crate::flow::Flow;
use crate::resized::Resized;
use crate::setting::Setting;
use crate::spill::spill_growth;
use crate::state::State;

/// How many bins are compared for a part that needs a new one.
const NUM_COMPARED: usize = 24;
/// Overflow is to be avoided at any cost in moves.
const PENALTY: f64 = 1e6;
const REACH: usize = 200;
/// So many items get a slot, and so many bins their best amounts, even if the time is up.
const ALWAYS_SETTLED: usize = 2000;

/// The old map with a slot for every item, and with the amounts that overfill the bins least. `None` if some item finds
/// no slot, or the time is up before that.
pub(crate) fn from_old_map<'a>(setting: &'a Setting, resized: &Resized, stop: &StopRule) -> Option<State<'a>> {
    let mut state = State::new(setting, resized.layout.clone());
    let mut homeless =
        Vec::from_iter((0..state.places.len() as u32).filter(|&item| state.places[item as usize].is_empty()));
    homeless.sort_by_key(|&item| (state.item(item).is_allowed_anywhere(), Reverse(state.item(item).size)));
    let mut with_cuts = (0..state.places.len() as u32).filter(|&item| state.places[item as usize].len() > 1).collect();
    for (num_done, item) in homeless.into_iter().enumerate() {
        if num_done >= ALWAYS_SETTLED && stop.is_due() {
            return None;
        } else if !give_a_slot(&mut state, item) {
            give_a_slot_by_joining(&mut state, item, &mut with_cuts)?;
        }
    }
    let mut flow = Flow::default();
    for (num_done, bin) in state.disturbed.clone().into_iter().enumerate() {
        if num_done >= ALWAYS_SETTLED && stop.is_due() {
            break;
        }
        spill_growth(&mut state, &mut flow, bin as usize);
        flow.settle(&mut state, bin as usize, PENALTY, REACH);
        state.confirm();
    }
    state.remember();
    Some(state)
}

/// Puts all of an item into the bin that it fits best or overfills least, among some with a free slot. Returns whether
/// there was one.
fn give_a_slot(state: &mut State<'_>, item: u32) -> bool {
    let rules = state.item(item);
    let overfull = state.buckets.overfull().iter().map(|&bin| bin as usize);
    let is_open =
        |&bin: &usize| state.bins[bin].parts.len() < state.kind_of(bin).k && rules.may_join(state.kind_of(bin));
    let bins = state.buckets.with_slot().chain(overfull).filter(is_open).filter(|&bin| state.can_afford(bin));
    let misfit = |&bin: &usize| {
        let left = state.bins[bin].room - state.setting.model.gap - rules.size;
        (left < 0, left.abs())
    };
    let Some(bin) = bins.take(NUM_COMPARED).min_by_key(misfit) else { return false };
    state.set(item, bin, Some(rules.size));
    state.confirm();
    true
}

/// Frees a slot for an item by joining the smallest part of a cut item to another of its parts.
fn give_a_slot_by_joining(state: &mut State<'_>, item: u32, with_cuts: &mut Vec<u32>) -> Option<()> {
    let rules = state.item(item);
    while with_cuts.pop_if(|&mut other| state.places[other as usize].len() < 2).is_some() {}
    let parts_of = |&other: &u32| {
        let places = &state.places[other as usize];
        places.iter().rev().take(if places.len() > 1 { NUM_COMPARED } else { 0 }).map(move |&bin| (other, bin as usize))
    };
    let parts = with_cuts.iter().rev().flat_map(parts_of).filter(|&(_, bin)| rules.may_join(state.kind_of(bin)));
    let with_amount = |(other, bin): (u32, usize)| Some((state.part(other, bin)?.amount, other, bin));
    let (amount, other, bin) = parts.take(NUM_COMPARED).filter_map(with_amount).min()?;
    let sibling = *state.places[other as usize].iter().find(|&&sibling| sibling as usize != bin)?;
    if !state.pass(other, bin, sibling as usize, amount) {
        return None;
    }
    state.set(item, bin, Some(rules.size));
    state.confirm();
    Some(())
}

/// A packing that pays no heed to the old map, in the places of the old bins. Rounding may leave a bin overfull.
pub(crate) fn from_new_packing(setting: &Setting, layout: Layout) -> Layout {
    let mut state = State::new(setting, renumbered(setting, layout));
    let mut flow = Flow::default();
    for bin in state.buckets.overfull().to_vec() {
        flow.settle(&mut state, bin as usize, PENALTY, REACH);
        state.confirm();
    }
    state.remember();
    state.memory
}

/// The bins of any packing, each put in the place of an old bin of its kind. Those that keep the most choose first.
fn renumbered(setting: &Setting, layout: Layout) -> Layout {
    let mut overlaps: FxHashMap<(usize, usize), i64> = FxHashMap::default();
    let mut num_seen = vec![0; setting.model.items.len()];
    for (new, bin) in layout.bins.iter().enumerate() {
        for &(item, amount) in &bin.parts {
            let mut homes = setting.homes_of(item);
            // The parts of an item in very many bins are paired with those in their order.
            if homes.len() > NUM_COMPARED {
                homes = homes.get(num_seen[item as usize]..).map_or(&[], |rest| &rest[..rest.len().min(1)]);
                num_seen[item as usize] += 1;
            }
            for &(_, old) in homes {
                if setting.old_bins[old as usize].kind == bin.kind {
                    let kept = amount.min(setting.old_amount(item, old as usize));
                    *overlaps.entry((new, old as usize)).or_default() += kept;
                }
            }
        }
    }
    let mut pairs: Vec<_> = overlaps.into_iter().map(|(pair, kept)| (Reverse(kept), pair)).collect();
    pairs.sort_unstable();
    let mut bins: Vec<Bin> = setting.old_bins.iter().map(|old| Bin { kind: old.kind, parts: Vec::new() }).collect();
    let mut waiting = layout.bins;
    for (_, (new, old)) in pairs {
        if bins[old].parts.is_empty() {
            bins[old].parts = std::mem::take(&mut waiting[new].parts);
        }
    }
    let mut vacant = vec![Vec::new(); setting.model.kinds.len()];
    for (old, bin) in bins.iter().enumerate().rev().filter(|(_, bin)| bin.parts.is_empty()) {
        vacant[bin.kind].push(old);
    }
    for bin in waiting.into_iter().filter(|bin| !bin.parts.is_empty()) {
        match vacant[bin.kind].pop() {
            Some(old) => bins[old] = bin,
            None => bins.push(bin),
        }
    }
    Layout { bins }
}
