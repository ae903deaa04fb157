//! Local search: a fuller bin trades uncut items with an emptier one, if both end below where the first one was. Floats
//! pick the trade, and exact numbers decide whether it is made.

use splitpack_core::numbers::{Number, Piece};
use splitpack_engine::Effort;

use crate::loads::{Bin, Loads, estimate};

/// A bin with more parts than this offers no pairs of them, since its single items give choice enough.
const MAX_PARTS_FOR_PAIRS: usize = 16;
const FIRST_PARTNERS: usize = 4;
/// On each side of the ideal answer to an offer, so many bundles are tried.
const NEIGHBOURS_TRIED: usize = 3;
const NANOS_PER_LOOK: u64 = 5;
const NANOS_PER_BUNDLE: u64 = 40;
const NANOS_PER_TRADE: u64 = 1500;
/// A gain in fill below this share of it may be the rounding of the floats.
const LEAST_GAIN: f64 = 1e-14;

/// How far a sweep looks.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// Each bin tries so many of the emptiest.
    num_partners: usize,
    has_pairs: bool,
}

impl Reach {
    pub(crate) const FIRST: Self = Self { num_partners: FIRST_PARTNERS, has_pairs: false };

    /// `None` if this is the widest.
    pub(crate) fn wider(self, num_bins: usize) -> Option<Self> {
        if self.num_partners < num_bins {
            Some(Self { num_partners: self.num_partners * FIRST_PARTNERS, ..self })
        } else {
            (!self.has_pairs).then_some(Self { has_pairs: true, ..self })
        }
    }
}

/// No, one or two uncut items of a bin.
#[derive(Clone, Copy)]
struct Bundle {
    /// The room that they take, with their gaps.
    room: f64,
    positions: [Option<usize>; 2],
}

impl Bundle {
    fn positions(&self) -> impl Iterator<Item = usize> {
        self.positions.into_iter().flatten()
    }
}

/// What a bin has to offer.
struct Trader {
    bin: usize,
    load: f64,
    capacity: f64,
    /// By increasing room. They are listed when they are first needed.
    bundles: Vec<Bundle>,
}

impl Trader {
    fn fill(&self) -> f64 {
        self.load / self.capacity
    }
}

/// Lets each bin, fullest first, make a trade if it can. Returns whether any did.
pub(crate) fn sweep<N: Number>(loads: &mut Loads<'_, N>, reach: Reach, effort: &mut Effort) -> bool {
    let capacities: Vec<f64> =
        (0..loads.setting.types.len()).map(|kind| loads.setting.capacity(kind).to_f64()).collect();
    let trader = |loads: &Loads<'_, N>, bin: usize| {
        let Bin { kind, parts } = &loads.bins[bin];
        Trader { bin, load: estimate(&loads.load_of(parts)), capacity: capacities[*kind], bundles: Vec::new() }
    };
    let mut traders: Vec<Trader> = (0..loads.bins.len()).map(|bin| trader(loads, bin)).collect();
    traders.sort_by(|a, b| b.fill().total_cmp(&a.fill()));
    effort.spend(Effort::of(traders.len(), NANOS_PER_BUNDLE));

    let (mut has_traded, mut end) = (false, traders.len());
    let num_used = traders.partition_point(|trader| trader.load > 0.0);
    for fuller in 0..num_used {
        for emptier in (fuller + 1..end).rev().take(reach.num_partners) {
            let Ok([giver, taker]) = traders.get_disjoint_mut([fuller, emptier]) else { continue };
            effort.spend(Effort::of(1, NANOS_PER_LOOK));
            if *effort == Effort::default() {
                return has_traded;
            }
            if taker.fill() < giver.fill() && trade(loads, [giver, taker], reach, effort) {
                traders[emptier] = trader(loads, traders[emptier].bin);
                // The taker is no longer among the emptiest, and waits for the next sweep.
                traders[emptier..end].rotate_left(1);
                end -= 1;
                has_traded = true;
                break;
            }
        }
    }
    has_traded
}

fn bundles_of<N: Number>(loads: &Loads<'_, N>, bin: usize, reach: Reach) -> Vec<Bundle> {
    let (parts, gap) = (&loads.bins[bin].parts, estimate(&loads.gap));
    let is_uncut = |(_, part): &(usize, &Piece<N>)| loads.num_pieces[part.item as usize] == 1;
    let singles: Vec<(usize, f64)> =
        parts.iter().enumerate().filter(is_uncut).map(|(at, part)| (at, estimate(&part.size) + gap)).collect();
    let mut bundles = vec![Bundle { room: 0.0, positions: [None; 2] }];
    for (index, &(first, room)) in singles.iter().enumerate() {
        bundles.push(Bundle { room, positions: [Some(first), None] });
        if reach.has_pairs && singles.len() <= MAX_PARTS_FOR_PAIRS {
            let pair =
                |&(second, more): &(usize, f64)| Bundle { room: room + more, positions: [Some(first), Some(second)] };
            bundles.extend(singles[..index].iter().map(pair));
        }
    }
    bundles.sort_by(|a, b| a.room.total_cmp(&b.room));
    bundles
}

/// Makes the trade that leaves the two bins most alike, if there is one that gains.
fn trade<N: Number>(loads: &mut Loads<'_, N>, mut pair: [&mut Trader; 2], reach: Reach, effort: &mut Effort) -> bool {
    for trader in pair.iter_mut().filter(|trader| trader.bundles.is_empty()) {
        trader.bundles = bundles_of(loads, trader.bin, reach);
        effort.spend(Effort::of(trader.bundles.len(), NANOS_PER_BUNDLE));
    }
    let [giver, taker] = pair.map(|trader| &*trader);
    effort.spend(Effort::of(giver.bundles.len(), NANOS_PER_BUNDLE));
    let ideal = (giver.load * taker.capacity - taker.load * giver.capacity) / (giver.capacity + taker.capacity);
    let mut best = (giver.fill() * (1.0 - LEAST_GAIN), None);
    for given in &giver.bundles {
        let at = taker.bundles.partition_point(|taken| taken.room < given.room - ideal);
        for taken in taker.bundles.iter().take(at + NEIGHBOURS_TRIED).skip(at.saturating_sub(NEIGHBOURS_TRIED)) {
            let moved = given.room - taken.room;
            let peak = ((giver.load - moved) / giver.capacity).max((taker.load + moved) / taker.capacity);
            if peak < best.0
                && admits(loads, [giver.bin, taker.bin], [given, taken])
                && admits(loads, [taker.bin, giver.bin], [taken, given])
            {
                best = (peak, Some([given, taken]));
            }
        }
    }
    let Some([given, taken]) = best.1 else { return false };
    effort.spend(Effort::of(1, NANOS_PER_TRADE));

    let after_giving = traded(loads, [giver.bin, taker.bin], [given, taken]);
    let after_taking = traded(loads, [taker.bin, giver.bin], [taken, given]);
    let is_gain =
        loads.fill_of(&after_giving).max(loads.fill_of(&after_taking)) < loads.fill_of(&loads.bins[giver.bin]);
    if is_gain {
        loads.bins[giver.bin] = after_giving;
        loads.bins[taker.bin] = after_taking;
        loads.has_changed = true;
    }
    is_gain
}

/// Whether the slots and the rules let a bin trade the bundle that is `going` for one from the `other` bin.
fn admits<N: Number>(loads: &Loads<'_, N>, [bin, other]: [usize; 2], [going, coming]: [&Bundle; 2]) -> bool {
    let Bin { kind, parts } = &loads.bins[bin];
    let kind = &loads.setting.types[*kind];
    let instance = loads.setting.instance;
    let items_after = || traded(loads, [bin, other], [going, coming]).parts.into_iter().map(|part| part.item);
    let is_allowed = |at: usize| instance.rules_of(loads.bins[other].parts[at].item as usize).allows(&kind.name);
    parts.len() + coming.positions().count() - going.positions().count() <= kind.spec.k()
        && coming.positions().all(is_allowed)
        && (!instance.has_content_rules() || instance.may_share(&Vec::from_iter(items_after()), kind))
}

/// The bin after that trade.
fn traded<N: Number>(loads: &Loads<'_, N>, [bin, other]: [usize; 2], [going, coming]: [&Bundle; 2]) -> Bin<N> {
    let Bin { kind, parts } = &loads.bins[bin];
    let staying =
        parts.iter().enumerate().filter(|&(at, _)| !going.positions.contains(&Some(at))).map(|(_, part)| part);
    let parts = staying.chain(coming.positions().map(|at| &loads.bins[other].parts[at])).cloned().collect();
    Bin { kind: *kind, parts }
}
