//! Many good columns at once: for each class, light groups of three or four items.
//!
//! Pricing keeps only the lightest path to each surplus, so the few groups that it returns share most of their items,
//! and the LP needs many rounds. This completes every pair of classes instead: with the lightest third item that fits
//! if `k` is 2 or 3, and with the lightest other pair if it is 4.

use splitpack_engine::Effort;

use super::classes::SizeClasses;
use super::pattern::Pattern;
use super::weights::Duals;

/// The pairs and what may complete them, each by increasing surplus.
#[derive(Default)]
pub(crate) struct ShortGroups {
    pairs: Vec<Half>,
    singles: Vec<Half>,
}

/// One item or two.
#[derive(Clone, Copy)]
struct Half {
    surplus: i64,
    first: u16,
    second: Option<u16>,
}

#[derive(Clone, Copy)]
struct Group {
    weight: f64,
    halves: [Half; 2],
}

impl Half {
    fn classes(self) -> impl Iterator<Item = usize> {
        std::iter::once(self.first).chain(self.second).map(usize::from)
    }

    fn weight(self, weights: &[f64]) -> f64 {
        weights[usize::from(self.first)] + self.second.map_or(0.0, |second| weights[usize::from(second)])
    }
}

impl ShortGroups {
    pub(crate) fn new(classes: &SizeClasses) -> Self {
        if classes.k > 4 {
            return Self::default();
        }
        let single = |first: u16| Half { surplus: classes.surplus(first.into()), first, second: None };
        let singles: Vec<Half> = (0..classes.len() as u16).map(single).collect();
        let pair = |a: &Half, b: &Half| Half { surplus: a.surplus + b.surplus, first: a.first, second: Some(b.first) };
        let pairs_with = |(at, first)| singles[at..].iter().map(move |second| pair(first, second));
        let mut pairs: Vec<Half> = singles.iter().enumerate().flat_map(pairs_with).collect();
        pairs.sort_unstable_by_key(|pair| pair.surplus);
        Self { pairs, singles }
    }

    /// For each class in demand, its `N` lightest groups at `point`, of those that weigh less than 1 at `duals`.
    pub(crate) fn lightest<const N: usize>(
        &self,
        classes: &SizeClasses,
        demands: &[f64],
        point: &Duals,
        duals: Option<&Duals>,
        effort: &mut Effort,
    ) -> Vec<Pattern> {
        *effort += Effort::of(self.pairs.len(), 6);
        let in_demand = |(&weight, &demand): (&f64, &f64)| if demand > 0.0 { weight } else { f64::INFINITY };
        let weights: Vec<f64> = point.weights.iter().zip(demands).map(in_demand).collect();
        let mut others = if classes.k == 4 { &self.pairs } else { &self.singles }.iter().rev().peekable();
        let mut completion: Option<(f64, Half)> = None;
        let mut lightest = vec![[None::<Group>; N]; classes.len()];
        for &pair in &self.pairs {
            while let Some(&other) = others.next_if(|other| pair.surplus + other.surplus >= classes.capacity) {
                let weight = other.weight(&weights);
                completion = completion.filter(|&(least, _)| least < weight).or(Some((weight, other)));
            }
            let Some((weight, other)) = completion else { continue };
            let group = Group { weight: weight + pair.weight(&weights), halves: [pair, other] };
            let is_light = |duals: &Duals| pair.weight(&duals.weights) + other.weight(&duals.weights) < 1.0 - 1e-8;
            if group.weight.is_finite() && duals.is_none_or(is_light) {
                pair.classes().for_each(|class| keep_if_lighter(&mut lightest[class], group));
            }
        }
        let classes_of = |group: Group| group.halves.into_iter().flat_map(Half::classes).map(|class| class as u32);
        lightest.into_iter().flatten().flatten().map(|group| Pattern::new(classes_of(group).collect())).collect()
    }
}

/// For `k = 2`, each class with the largest that it can share a bin with.
pub(crate) fn tight_pairs(classes: &SizeClasses) -> Vec<Pattern> {
    let pair = |first: usize| {
        let second = classes.sizes.partition_point(|&size| size + classes.sizes[first] > classes.capacity);
        (classes.k == 2 && second < classes.len()).then(|| Pattern::new(vec![first as u32, second as u32]))
    };
    (0..classes.len()).filter_map(pair).collect()
}

/// `kept` is in order of weight.
#[inline]
fn keep_if_lighter<const N: usize>(kept: &mut [Option<Group>; N], group: Group) {
    if let Some(place) = kept.iter().position(|other| other.is_none_or(|other| group.weight < other.weight)) {
        kept[place..].rotate_right(1);
        kept[place] = Some(group);
    }
}
