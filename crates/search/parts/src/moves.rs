//! The moves of annealing. Each keeps the slots and every item's rules, and may leave bins overfull.

use rand::RngExt;
use splitpack_engine::annealing::{Rng, accepts, pick, position_near};

use crate::state::State;

/// The share of moves that start in an overfull bin.
const FOCUS: f32 = 0.35;

/// How the other side of a swap is chosen.
#[derive(Clone, Copy)]
enum Partner {
    Any,
    /// Of about the size that leaves.
    OfLikeSize,
    /// Of about the size that would make the bin just full.
    ToFill,
}

const PARTNERS: [Partner; 3] = [Partner::Any, Partner::OfLikeSize, Partner::ToFill];

/// An item, and one of the bins that it lies in.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) item: u32,
    pub(crate) bin: u32,
}

impl Place {
    /// A random part. Every item must have one.
    #[inline]
    pub(crate) fn any(state: &State<'_>, rng: &mut Rng) -> Self {
        Self::of(rng.random_range(0..state.bins_of.len() as u32), state, rng)
    }

    #[inline]
    fn of(item: u32, state: &State<'_>, rng: &mut Rng) -> Self {
        Self { item, bin: pick(&state.bins_of[item as usize], rng) }
    }

    #[inline]
    fn in_bin(bin: u32, state: &State<'_>, rng: &mut Rng) -> Self {
        Self { item: pick(&state.bins[bin as usize].parts, rng).0, bin }
    }
}

/// Picks a random move, and makes it if it is accepted. `by_size` has the sizes in increasing order, each with its item.
#[inline]
pub(crate) fn try_move(state: &mut State<'_>, by_size: &[(i64, u32)], temperature: f64, rng: &mut Rng) {
    let in_focus = if rng.random::<f32>() < FOCUS { state.an_overfull_bin(rng) } else { None };
    let part = match in_focus {
        Some(bin) => Place::in_bin(bin, state, rng),
        None => Place::any(state, rng),
    };
    let before = state.overflow;
    // Each move returns the other bin that it has changed, or `None` if it cannot be made.
    let other = match rng.random_range(0..20_usize) {
        0 if state.model.kinds.len() > 1 => return try_other_kind(state, part.bin, temperature, rng),
        0..=1 => state.a_bin_with_a_slot(rng).and_then(|to| relocate(state, part, to)),
        2..=3 if state.num_parts < state.limits.parts => {
            state.a_bin_with_a_slot(rng).and_then(|to| cut(state, part, to, rng))
        }
        4 => state.merge(part.item, part.bin),
        5..=6 => move_cut(state, part, rng),
        draw => swap(state, by_size, part, draw >= 17, PARTNERS[draw % 3], rng),
    };
    let Some(other) = other else { return state.undo() };
    state.balance(part.bin);
    state.balance(other);
    if accepts(state.overflow - before, temperature, rng) { state.commit() } else { state.undo() }
}

/// Lets a part change places with a part of another bin, alone or with a second part.
#[inline]
fn swap(
    state: &mut State<'_>,
    by_size: &[(i64, u32)],
    part: Place,
    with_second: bool,
    partner: Partner,
    rng: &mut Rng,
) -> Option<u32> {
    let Place { item, bin } = part;
    let second = with_second.then(|| Place::in_bin(bin, state, rng).item).filter(|&second| second != item);
    let leaving = state.amount(item, bin)?
        + second.and_then(|second| state.amount(second, bin)).map_or(0, |amount| amount + state.model.gap);
    let mut near = |size: i64| Place::of(by_size[position_near(by_size, size, rng)].1, state, rng);
    let partner = match partner {
        Partner::Any => Place::any(state, rng),
        Partner::OfLikeSize => near(leaving),
        Partner::ToFill => near(leaving - state.excess[bin as usize]),
    };
    if partner.bin == bin || partner.item == item {
        return None;
    }
    // Without a free slot, the other bin must give two parts for two.
    let needs_mate = second.is_some() && !state.has_a_slot(partner.bin);
    let mate = needs_mate.then(|| Place::in_bin(partner.bin, state, rng).item);
    let (going, coming) = ([Some(item), second], [Some(partner.item), mate]);
    let admits = |bin, items: [Option<u32>; 2]| items.into_iter().flatten().all(|item| state.admits(bin, item));
    if mate == Some(partner.item) || !admits(partner.bin, going) || !admits(bin, coming) {
        return None;
    }

    let going = going.map(|item| item.map(|item| (item, state.take(item, bin))));
    let coming = coming.map(|item| item.map(|item| (item, state.take(item, partner.bin))));
    for (parts, to) in [(going, partner.bin), (coming, bin)] {
        for (item, amount) in parts.into_iter().flatten() {
            state.add(item, to, amount);
        }
    }
    Some(partner.bin)
}

/// Sends a part to a bin with a free slot.
fn relocate(state: &mut State<'_>, Place { item, bin }: Place, to: u32) -> Option<u32> {
    if !state.admits(to, item) {
        return None;
    }
    let amount = state.take(item, bin);
    state.add(item, to, amount);
    Some(to)
}

/// Starts a new part of the item in a bin with a free slot, if its rules allow that. It fills that bin, or relieves the
/// old one.
fn cut(state: &mut State<'_>, Place { item, bin }: Place, to: u32, rng: &mut Rng) -> Option<u32> {
    if !state.admits(to, item) || state.amount(item, to).is_some() {
        return None;
    }
    let rules = &state.model.items[item as usize];
    let wanted = if rng.random() {
        rules.within(-state.excess[to as usize] - state.model.gap)
    } else {
        rules.covering(state.excess[bin as usize])
    };
    let amount = rules.cut_from(state.amount(item, bin)?, state.bins_of[item as usize].len(), wanted)?;
    state.add(item, bin, -amount);
    state.add(item, to, amount);
    Some(to)
}

/// Merges this part and cuts another into its slot, or merges another part and cuts this one into that slot.
fn move_cut(state: &mut State<'_>, part: Place, rng: &mut Rng) -> Option<u32> {
    if rng.random() {
        let merged_into = state.merge(part.item, part.bin)?;
        let other = Place::in_bin(merged_into, state, rng);
        cut(state, other, part.bin, rng)?;
        return Some(merged_into);
    }
    let other = Place::any(state, rng);
    if other.bin == part.bin {
        return None;
    }
    let merged_into = state.merge(other.item, other.bin)?;
    cut(state, part, other.bin, rng)?;
    state.balance(merged_into);
    Some(other.bin)
}

/// Takes another kind of bin from the stock, or trades kinds with another bin.
fn try_other_kind(state: &mut State<'_>, bin: u32, temperature: f64, rng: &mut Rng) {
    let model = state.model;
    let old = state.bins[bin as usize].kind;
    let partner = rng.random::<bool>().then(|| rng.random_range(0..state.bins.len() as u32));
    let (new, is_available) = match partner {
        Some(partner) => (state.bins[partner as usize].kind, state.bins[partner as usize].suits(old, model)),
        None => {
            let new = rng.random_range(0..model.kinds.len());
            let cost = state.cost + model.kinds[new].cost - model.kinds[old].cost;
            (new, state.in_stock[new] > 0 && cost <= state.limits.cost)
        }
    };
    if new == old || !is_available || !state.bins[bin as usize].suits(new, model) {
        return;
    }

    let set_kinds = |state: &mut State<'_>, of_bin, of_partner| {
        state.change_kind(bin, of_bin);
        if let Some(partner) = partner {
            state.change_kind(partner, of_partner);
        }
    };
    let before = state.overflow;
    set_kinds(state, new, old);
    for changed in std::iter::once(bin).chain(partner) {
        state.balance(changed);
    }
    if accepts(state.overflow - before, temperature, rng) {
        state.commit();
    } else {
        state.undo();
        set_kinds(state, old, new);
    }
}
