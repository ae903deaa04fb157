//! The reduction, and both directions of its proof.

use splitpack_core::limits::MAX_ITEMS;
use splitpack_core::numbers::Number;
use splitpack_core::{BinSpec, Instance, Packing, Rational, check_packing};
use splitpack_graph::{PackingGraph, pour};

use crate::{HardnessError, ThreePartition, Triple};

/// An instance that fits [`target_bins`](Self::target_bins) exactly when a 3-Partition problem has a solution.
///
/// Item `j` stands for number `j`, and any padding items follow.
///
/// | `k` | Capacity | Item `j` | Padding | Target |
/// |---|---|---|---|---|
/// | 2 | `B/2` | `s_j` | none | `2m` |
/// | 3 | 1 | `s_j / B` | none | `m` |
/// | 4 or more | 1 | `s_j / 3kB` | `m(k - 3)` items of size `(3k - 1) / 3k(k - 3)` | `m` |
#[derive(Clone, Debug)]
pub struct Reduction {
    problem: ThreePartition,
    instance: Instance,
}

impl Reduction {
    /// # Errors
    /// If `k` is below 2, or so large that there would be too many padding items.
    pub fn new(problem: &ThreePartition, k: usize) -> Result<Self, HardnessError> {
        if k < 2 {
            return Err(HardnessError::EasyK { k });
        }
        if k.saturating_mul(problem.num_triples()) > MAX_ITEMS {
            return Err(HardnessError::TooMuchPadding { k });
        }
        let target = Rational::from(problem.target_sum());
        let (capacity, divisor) = match k {
            2 => (target / 2_u32, Rational::from(1)),
            3 => (Rational::from(1), target),
            _ => (Rational::from(1), target * (3 * k)),
        };
        let adapted = problem.numbers().iter().map(|&number| number / divisor.clone());
        let padding =
            (0..k.saturating_sub(3) * problem.num_triples()).map(|_| Rational::from((3 * k - 1, 3 * k * (k - 3))));
        let sizes = adapted.chain(padding).map(|size| size.to_size(1));
        Ok(Self { problem: problem.clone(), instance: Instance::new(sizes, BinSpec::new(capacity.to_size(1), k)?)? })
    }

    /// The packing instance.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The number of bins that means yes. No packing has fewer.
    pub fn target_bins(&self) -> usize {
        self.problem.num_triples() * if self.instance.spec().k() == 2 { 2 } else { 1 }
    }

    /// One direction: each triple, with its share of the padding, fills its bins exactly.
    ///
    /// # Errors
    /// Unless the triples solve the problem.
    pub fn packing_of(&self, triples: &[Triple]) -> Result<Packing, HardnessError> {
        if !self.problem.is_solved_by(triples) {
            return Err(HardnessError::NotASolution);
        }
        let mut padding = self.problem.numbers().len()..self.instance.num_items();
        let per_triple = padding.len() / triples.len();
        let groups = triples
            .iter()
            .map(|triple| triple.iter().copied().chain(padding.by_ref().take(per_triple)).collect::<Vec<_>>());
        pour(&self.instance, groups).map_err(|_| HardnessError::NotASolution)
    }

    /// The other direction: in a packing that meets the target, each tree holds the items of one triple.
    ///
    /// # Errors
    /// If the packing is not valid, or uses more bins than the target.
    pub fn triples_of(&self, packing: &Packing) -> Result<Vec<Triple>, HardnessError> {
        check_packing(&self.instance, packing)?;
        if *packing.num_bins() > self.target_bins() {
            return Err(HardnessError::TooManyBins { target: self.target_bins() });
        }
        let triple = |mut items: Vec<usize>| {
            items.retain(|&item| item < self.problem.numbers().len());
            Triple::try_from(items).ok()
        };
        let trees = PackingGraph::new(packing).components().into_iter();
        let triples: Option<Vec<Triple>> = trees.map(|tree| triple(tree.items)).collect();
        triples.filter(|triples| self.problem.is_solved_by(triples)).ok_or(HardnessError::NotASolution)
    }
}
