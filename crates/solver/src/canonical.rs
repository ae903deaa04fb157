//! Items in an order of their own, so that the answer does not depend on the order in which they were listed.

use std::sync::Arc;

use splitpack_core::answer::{Answer, Objective, Packed};
use splitpack_core::certificates::{ItemPrices, MoveNode, SectionBound};
use splitpack_core::check::Access;
use splitpack_core::{Bound, MoveTree, Proof, RuledInstance, Sections};

use crate::SolveError;
use crate::fewest_bins::Reply;

/// Has `solve` answer for the items in the order of their names, sizes and rules, and gives them their numbers back.
///
/// # Errors
/// Those of `solve`.
pub fn in_canonical_order(
    instance: &RuledInstance,
    solve: impl FnOnce(&RuledInstance) -> Result<Reply, SolveError>,
) -> Result<Reply, SolveError> {
    let items = instance.instance();
    let mut order = Vec::from_iter(0..items.num_items());
    order.sort_by_cached_key(|&item| (items.names().get(item), items.size(item), instance.rules_of(item)));
    let sorted =
        instance.reordered(&order, &inverse(&order)).map_err(|_| SolveError::Defect("sorting spoils the items"))?;
    let renumbering = Renumbering { sorted: &sorted, given: instance, order: &order };
    let mut reply = solve(&sorted)?;
    match &mut reply {
        Reply::TooManyBins(packed) => renumbering.packed(packed),
        Reply::Answer(answer) | Reply::Impossible(_, answer) => match answer {
            Answer::Packed(packed) => renumbering.packed(packed),
            Answer::DoesNotFit { bins, .. } => renumbering.bound(bins),
            Answer::NoPacking { reason, .. } => renumbering.bound(reason),
        },
    }
    Ok(reply)
}

fn inverse(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &item)| places[item] = place);
    places
}

struct Renumbering<'a> {
    sorted: &'a RuledInstance,
    given: &'a RuledInstance,
    /// For each sorted item, its number as it was given.
    order: &'a [usize],
}

impl Renumbering<'_> {
    fn packed(&self, packed: &mut Packed) {
        packed.packing = packed.packing.clone().renumbered(self.order);
        self.bound(&mut packed.bins);
        packed.cuts.iter_mut().for_each(|bound| self.bound(bound));
        match &mut packed.objective {
            Objective::Bins | Objective::Fit { .. } => {}
            Objective::Cost { bound, .. } | Objective::Capacity { bound, .. } | Objective::Fill { bound, .. } => {
                self.bound(bound);
            }
            Objective::LeftOut(omission) => {
                omission.unpacked.iter_mut().for_each(|item| *item = self.order[*item]);
                omission.unpacked.sort_unstable();
            }
            Objective::Moved(repacking) => {
                self.bound(&mut repacking.bound);
                repacking.cost.iter_mut().for_each(|(_, bound)| self.bound(bound));
                let given = |item: usize| self.order.get(item).copied().unwrap_or(item);
                Arc::make_mut(&mut repacking.moves).iter_mut().for_each(|step| step.item = given(step.item));
                let steps = repacking.script.iter_mut().flat_map(|script| &mut script.steps).flat_map(Arc::make_mut);
                steps.for_each(|step| step.item = given(step.item));
            }
        }
    }

    fn bound<V: Clone>(&self, bound: &mut Bound<V>) {
        let renumbered = |bound: &Bound<V>| Bound::new(bound.value().clone(), self.proof(bound.proof()));
        *bound = match bound.method() {
            Some(_) => bound.clone().with_certified(bound.certified().map(renumbered)),
            None => renumbered(bound),
        };
    }

    /// Most proofs speak only of sizes and types, and stay as they are.
    fn proof(&self, proof: &Proof) -> Proof {
        match proof {
            Proof::Shares(shares) if !shares.items.is_empty() => {
                let mut renumbered = shares.clone();
                renumbered.items = inverse(self.order).into_iter().map(|place| shares.items[place]).collect();
                Proof::Shares(renumbered)
            }
            Proof::Sections(sections) => Proof::Sections(self.sections(sections)),
            Proof::MoveTree(tree) => Proof::MoveTree(self.move_tree(tree)),
            other => other.clone(),
        }
    }

    fn sections(&self, proof: &Sections) -> Sections {
        let [sorted, given] = [self.sorted, self.given].map(|instance| Access::of(instance).sections(instance));
        let renumbered = |bound: &SectionBound| {
            let sorted = &sorted[bound.section];
            let items = || sorted.items.iter().map(|&item| self.order[item]);
            let first = items().min().unwrap_or_default();
            let section = given.partition_point(|other| other.items[0] < first);
            let given = &given[section];
            let order: Vec<usize> = items().map(|item| given.items.partition_point(|&other| other < item)).collect();
            let within = Renumbering { sorted: &sorted.instance, given: &given.instance, order: &order };
            SectionBound { section, cost: bound.cost.clone(), proof: within.proof(&bound.proof) }
        };
        let mut bounds: Vec<SectionBound> = proof.bounds.iter().map(renumbered).collect();
        bounds.sort_by_key(|bound| bound.section);
        Sections::new(bounds)
    }

    fn move_tree(&self, tree: &MoveTree) -> MoveTree {
        let renumber = |item: &mut u32| *item = self.order.get(*item as usize).map_or(*item, |&number| number as u32);
        let (mut price_lists, mut nodes) = (tree.price_lists.to_vec(), tree.nodes.to_vec());
        for list in &mut price_lists {
            list.items.iter_mut().for_each(|ItemPrices(item, ..)| renumber(item));
            list.items.sort_by_key(|&ItemPrices(item, ..)| item);
        }
        for node in &mut nodes {
            if let MoveNode::Fork(fork) = node {
                renumber(&mut fork.item);
            }
        }
        MoveTree::new(tree.unit.clone(), price_lists, nodes)
    }
}
