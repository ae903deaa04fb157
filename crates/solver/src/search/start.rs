//! The near-linear packers, whose best result every search starts from.

use splitpack_core::internal::{Bins, Number, PARALLEL_CHUNK, Piece};
use splitpack_graph::internal::{Groups, groups_of, pour_sorted};
use splitpack_offline::internal::{Plan, greedy_plan, seven_fifths_sorted};
use splitpack_online::internal::pack_next_fit;

use super::{Board, Problem};

const FEW_SIZES: usize = 100;

/// NEXT FIT, the window and the 7/5 algorithm run whatever the stop rule says: the result is never worse than theirs.
pub(super) fn offer_simple_packings<N: Number>(problem: &Problem<'_, N>, hint: Option<&Groups>, board: &mut Board) {
    let Problem { scaled, sorted, grid, .. } = *problem;
    let by_next_fit = || {
        let mut bins = Bins::for_items(sorted.len());
        pack_next_fit(scaled, scaled.sizes.iter().zip(0..).map(|(size, item)| Piece { size, item }), &mut bins);
        bins
    };
    let by_window = || {
        let mut bins = Bins::for_items(sorted.len());
        pour_sorted(scaled, &mut sorted.to_vec(), &mut bins);
        bins
    };
    let fewer = |a: Bins<N>, b: Bins<N>| if b.num_bins() < a.num_bins() { b } else { a };
    let by_others = || match scaled.k {
        2 => fewer(by_next_fit(), seven_fifths_sorted(scaled, sorted, |_, _| {})),
        _ => by_next_fit(),
    };
    let (window, other) =
        if grid.len() > PARALLEL_CHUNK { rayon::join(by_window, by_others) } else { (by_window(), by_others()) };
    let best = fewer(window, other);

    let mut rank_of = vec![None; scaled.sizes.len()];
    grid.items.iter().zip(0..).for_each(|(&item, rank)| rank_of[item as usize] = Some(rank));
    let as_ranks = |groups: &Groups| {
        let mut ranks = Groups::default();
        groups.iter().for_each(|group| ranks.push(group.iter().filter_map(|&item| rank_of[item as usize])));
        ranks
    };
    let bins = best.num_bins().to_integer().to_usize().unwrap_or(usize::MAX);
    board.offer(Plan { groups: as_ranks(&groups_of(&best, scaled.sizes.len())), bins });
    if let Some(hint) = hint {
        board.offer(grid.plan(as_ranks(hint)));
    }
}

pub(super) fn offer_greedy_plans<N: Number>(problem: &Problem<'_, N>, board: &mut Board) {
    let Problem { grid, stop, .. } = problem;
    // For many items of few sizes, the LP is done before a greedy plan would be.
    let has_few_sizes = || grid.sizes.chunk_by(|a, b| a == b).nth(FEW_SIZES).is_none();
    if board.is_over() || (cfg!(feature = "highs") && grid.len() > PARALLEL_CHUNK && has_few_sizes()) {
        return;
    }
    let plan = |divisor: i64| greedy_plan(grid, Groups::default(), grid.capacity / divisor, stop);
    let (loose, tight) =
        if grid.len() > PARALLEL_CHUNK { rayon::join(|| plan(1), || plan(32)) } else { (plan(1), plan(32)) };
    board.offer(loose);
    board.offer(tight);
}
