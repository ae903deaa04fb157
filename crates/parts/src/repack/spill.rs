//! Growth may go to any bin without a move. Where there are free slots, that alone mends most small changes.

use super::board::{Board, Part};
use super::flow::Flow;

/// A unit of overflow costs less than moving one, so the flow takes only chains that move nothing.
const PENALTY: f64 = 0.5;
const REACH: usize = 24;
/// How many bins are tried for one piece.
const NUM_TRIED: usize = 24;

/// Passes what an overfull bin has of its items' growth on to other bins, as far as that goes.
pub(super) fn spill_growth(board: &mut Board<'_>, flow: &mut Flow, bin: usize) {
    flow.settle(board, bin, PENALTY, REACH);
    board.confirm();
    let with_gains = board.bins[bin].parts.iter().filter(|part| part.amount > part.old);
    for item in Vec::from_iter(with_gains.map(|part| part.item)) {
        while board.bins[bin].room < 0
            && let Some(&part) = board.part(item, bin)
            && spill_part(board, part, bin)
        {
            board.confirm();
        }
    }
}

/// Passes some of what a part has gained to a bin with a free slot. Returns whether there was one that takes any.
fn spill_part(board: &mut Board<'_>, part: Part, bin: usize) -> bool {
    let rules = board.item(part.item);
    let overflow = -board.bins[bin].room;
    // A part that is new to the bin leaves it whole if it can, which saves a cut.
    let wanted = match part.old {
        0 => part.amount,
        old => rules.covering(overflow).max(rules.least_part()).min(rules.within(part.amount - old)),
    };
    if wanted <= 0 {
        return false;
    }
    let affordable = board.shelves.with_slot_for(wanted).take(NUM_TRIED).filter(|&target| board.can_afford(target));
    let targets: Vec<usize> = affordable.collect();
    targets.into_iter().any(|target| {
        let amount = wanted.min(rules.within(board.bins[target].room - board.setting.model.gap));
        amount > 0 && board.pass(part.item, bin, target, amount)
    })
}
