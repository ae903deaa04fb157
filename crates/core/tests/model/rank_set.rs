//! The set of ranks against the standard one.

use rand::RngExt;
use splitpack_core::numbers::RankSet;
use splitpack_oracle::rng;

#[test]
fn it_behaves_like_a_set() {
    let mut rng = rng(0);
    for len in [1, 63, 64, 65, 4096, 5000] {
        let (mut ranks, mut set) = (RankSet::full(len), (0..len as u32).collect::<std::collections::BTreeSet<_>>());
        for _ in 0..3 * len {
            let rank = rng.random_range(0..len as u32);
            assert_eq!(ranks.first_from(rank as usize), set.range(rank..).next().copied());
            if let Some(next) = set.range(rank..).next().copied().and_then(|next| set.take(&next)) {
                ranks.remove(next);
            } else if rng.random_bool(0.2) && set.insert(rank) {
                ranks.insert(rank);
            }
        }
        assert!(ranks.iter().eq(set));
    }
}
