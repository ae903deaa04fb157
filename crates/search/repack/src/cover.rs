//! Which whole parts an overfull bin should give up: a covering knapsack problem, solved by branch and bound.

use splitpack_core::numbers::Number;

/// The search gives up after so many steps, and so many more for each part.
const MAX_STEPS: usize = 20_000;
const STEPS_PER_PART: usize = 4;

/// A part that may leave.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    /// The room that it frees.
    pub(crate) room: i64,
    pub(crate) loss: i64,
}

#[derive(Debug)]
pub(crate) struct Cover {
    /// The positions of the best parts that were found, in increasing order.
    pub(crate) positions: Vec<usize>,
    /// No parts that free enough lose less. It is the loss of those found, unless the search gave up.
    pub(crate) least_loss: i64,
}

/// The parts that free `needed` at the least loss. `None` if all together free less.
pub(crate) fn least_cover(candidates: &[Candidate], needed: i64) -> Option<Cover> {
    if needed <= 0 {
        return Some(Cover { positions: Vec::new(), least_loss: 0 });
    }
    let mut order = Vec::from_iter(candidates.iter().copied().zip(0..).filter(|(it, _)| it.room > 0));
    let product = |one: i64, other: i64| i128::from(one) * i128::from(other);
    order.sort_unstable_by(|(one, at), (other, other_at)| {
        let by_rate = product(one.loss, other.room).cmp(&product(other.loss, one.room));
        by_rate.then(other.room.cmp(&one.room)).then(at.cmp(other_at))
    });
    let mut room_from = vec![0; order.len() + 1];
    for (next, (candidate, _)) in order.iter().enumerate().rev() {
        room_from[next] = room_from[next + 1] + candidate.room;
    }
    if room_from[0] < needed {
        return None;
    }

    let (mut best, mut best_loss) = (Vec::new(), i64::MAX);
    let (mut chosen, mut next, mut left, mut loss) = (Vec::new(), 0, needed, 0);
    let mut is_complete = false;
    for _ in 0..MAX_STEPS + STEPS_PER_PART * order.len() {
        // No later part frees room at a lower rate than the next one.
        let may_improve = |(it, _): &&(Candidate, usize)| {
            room_from[next] >= left && product(it.loss, left) <= product(best_loss - 1 - loss, it.room)
        };
        if let Some(&(candidate, _)) = order.get(next).filter(may_improve) {
            if candidate.room < left {
                chosen.push(next);
                left -= candidate.room;
                loss += candidate.loss;
            } else if loss + candidate.loss < best_loss {
                best_loss = loss + candidate.loss;
                best = [&chosen[..], &[next]].concat();
            }
            next += 1;
        } else if let Some(last) = chosen.pop() {
            left += order[last].0.room;
            loss -= order[last].0.loss;
            next = last + 1;
        } else {
            is_complete = true;
            break;
        }
    }
    let mut positions = Vec::from_iter(best.into_iter().map(|at| order[at].1));
    positions.sort_unstable();
    let least_loss = if is_complete { best_loss } else { loss_of_fractions(order.iter().map(|it| it.0), needed) };
    Some(Cover { positions, least_loss })
}

/// The least loss if the last part may leave by a fraction. The parts come in the order of their rates.
fn loss_of_fractions(candidates: impl Iterator<Item = Candidate>, mut needed: i64) -> i64 {
    let loss_of = |Candidate { room, loss }| {
        let taken = room.min(needed);
        needed -= taken;
        (i128::from(loss) * i128::from(taken)).ceil_div(&room.into()) as i64
    };
    candidates.map(loss_of).sum()
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn the_loss_is_that_of_the_best_subset() {
        for seed in 0..500 {
            let rng = &mut splitpack_oracle::rng(seed);
            let all = Vec::from_iter(
                (0..seed % 9).map(|_| Candidate { room: rng.random_range(0..30), loss: rng.random_range(0..30) }),
            );
            let needed = rng.random_range(1..70);
            let sums = |positions: &[usize]| {
                positions.iter().fold((0, 0), |(room, loss), &at| (room + all[at].room, loss + all[at].loss))
            };
            let subsets = (0..1 << all.len()).map(|set| Vec::from_iter((0..all.len()).filter(|at| set >> at & 1 == 1)));
            let least = subsets.map(|it| sums(&it)).filter(|&(room, _)| room >= needed).map(|(_, loss)| loss).min();
            let cover = least_cover(&all, needed);
            assert_eq!(cover.as_ref().map(|cover| cover.least_loss), least, "{all:?}");
            assert!(
                cover.iter().map(|it| sums(&it.positions)).all(|(room, loss)| room >= needed && Some(loss) == least)
            );
        }
    }

    #[test]
    fn a_search_that_gives_up_has_the_bound_of_fractions() {
        let even = Vec::from_iter((50..110).map(|half| Candidate { room: 2 * half, loss: 2 * half }));
        let cover = least_cover(&even, 3001).unwrap();
        assert_eq!(cover.least_loss, 3001);
        assert_eq!(cover.positions.iter().map(|&at| even[at].room).sum::<i64>(), 3002);
    }
}
