//! The least worth that a bin of whole parts must give up for the others to fit. If few of many parts must leave, that is
//! a much shorter search than one for those that stay.

use std::cmp::Reverse;

use crate::certificates::PRICE_SCALE;
use crate::int::{Int, ONE, PLENTY, ZERO, int, quotient, remainder};
use crate::{Flaw, Work};

/// A part that may leave. Both numbers are above 0.
#[derive(Clone, Copy)]
pub(super) struct Leaver {
    pub(super) room: Int,
    pub(super) worth: Int,
}

/// The least worth of parts that free `needed`, which is above 0. `None` if all together free less.
pub(super) fn least_worth_lost(mut parts: Vec<Leaver>, needed: Int, work: &Work) -> Result<Option<Int>, Flaw> {
    work.spend(parts.len(), 200)?;
    let rate = |part: &Leaver| quotient(part.worth, part.room);
    parts.sort_by_cached_key(|part| (rate(part), Reverse(part.room)));
    // For each part, its rate, and the room of all parts from it on.
    let mut later_room = ZERO;
    let with_later = |part: &Leaver| {
        later_room += part.room;
        (rate(part), later_room)
    };
    let mut outlooks: Vec<(Int, Int)> = parts.iter().rev().map(with_later).collect();
    outlooks.reverse();
    let are_whole_prices = parts.iter().all(|part| remainder(part.worth, int(PRICE_SCALE)) == ZERO);
    let least_difference = if are_whole_prices { int(PRICE_SCALE) } else { ONE };

    let mut best = PLENTY;
    // Each case has the next part to decide on, the room still to be freed, and the worth lost so far.
    let mut cases = vec![(0_usize, needed, ZERO)];
    while let Some((next, left, lost)) = cases.pop() {
        work.spend(1, 15)?;
        if left <= ZERO {
            best = best.min(lost);
        } else if let Some(&(rate, room)) = outlooks.get(next)
            && room >= left
            && lost + rate * left + least_difference <= best
        {
            let after = next.saturating_add(1);
            cases.push((after, left, lost));
            cases.push((after, left - parts[next].room, lost + parts[next].worth));
        }
    }
    Ok((best < PLENTY).then_some(best))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_worth_lost_is_that_of_the_best_subset() {
        let numbers = [(7, 9), (3, 2), (12, 11), (5, 5), (9, 6), (1, 3), (6, 4)];
        for (scale, needed) in [1, 1000, PRICE_SCALE].into_iter().flat_map(|scale| (1..46).map(move |it| (scale, it))) {
            let sums_of = |set: u32| {
                let chosen = numbers.iter().zip(0..).filter(|&(_, at)| set & 2_u32.pow(at) != 0);
                chosen.fold((ZERO, ZERO), |(room, worth), (it, _)| (room + int(it.0), worth + int(it.1) * int(scale)))
            };
            let least = (0..128).map(sums_of).filter(|&(room, _)| room >= int(needed)).map(|(_, worth)| worth).min();
            let parts = numbers.map(|(room, worth)| Leaver { room: int(room), worth: int(worth) * int(scale) });
            assert_eq!(least_worth_lost(parts.into(), int(needed), &Work::default()), Ok(least), "{needed}");
        }
    }
}
