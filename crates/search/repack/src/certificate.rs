//! Branches and prices, in the terms of the checker.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use splitpack_core::certificates::{CountFork, Fork, ItemPrices, MoveNode, MovePrices, Site};
use splitpack_core::{Bound, MoveTree, Proof};

use crate::lagrangian::LagrangianBound;
use crate::prices::{Prices, PricesOfItem};
use crate::subproblem::Branch;

#[derive(Clone)]
pub(crate) enum Node {
    Priced(Arc<Prices>),
    Branched { branch: Branch, children: [usize; 2] },
}

/// The bound that these nodes prove. The first is the root.
pub(crate) fn bound_of(lagrangian: &LagrangianBound<'_>, nodes: &[Node], least_moved: u64) -> Bound<u64> {
    let model = &lagrangian.setting.model;
    let (mut price_lists, mut listed) = (Vec::new(), Vec::new());
    let mut places: FxHashMap<*const Prices, u32> = FxHashMap::default();
    let mut waiting = vec![0];
    while let Some(node) = waiting.pop() {
        listed.push(match &nodes[node] {
            Node::Priced(prices) => MoveNode::Prices(*places.entry(Arc::as_ptr(prices)).or_insert_with(|| {
                price_lists.push(list_of(lagrangian, prices));
                price_lists.len() as u32 - 1
            })),
            &Node::Branched { branch, children: [lower, upper] } => {
                waiting.extend([upper, lower]);
                node_of(lagrangian, branch)
            }
        });
    }
    Bound::new(least_moved, Proof::MoveTree(MoveTree::new(model.unit.times(1), price_lists, listed)))
}

fn node_of(lagrangian: &LagrangianBound<'_>, branch: Branch) -> MoveNode {
    let (setting, model) = (lagrangian.setting, &lagrangian.setting.model);
    let type_of = |kind: usize| model.type_numbers[model.kinds[kind].place] as u32;
    match branch {
        Branch::OnCount { kind, count } => MoveNode::Count(CountFork { kind: type_of(kind), bins: count as u64 }),
        Branch::OnPart { site, item, amount } => {
            let kind = lagrangian.sites[site].kind;
            let bin = match lagrangian.sites[site].num_used_before {
                Some(before) => Site::Spare(type_of(kind), (before - setting.num_old[kind]) as u32),
                None => Site::Old(setting.old_bins[site].number),
            };
            MoveNode::Fork(Fork { item: model.numbers[item as usize] as u32, bin, amount })
        }
    }
}

fn list_of(lagrangian: &LagrangianBound<'_>, prices: &Prices) -> MovePrices {
    let (setting, model) = (lagrangian.setting, &lagrangian.setting.model);
    let items = prices.items.iter().zip(&setting.growth).zip(&model.numbers);
    let items = items.filter(|((prices, growth), _)| **prices != PricesOfItem::plain(**growth));
    let items = items.map(|((it, _), &number)| ItemPrices(number as u32, it.unit, it.change, it.part, it.fee));
    let mut rents = Vec::new();
    for (kind, &rent) in model.kinds.iter().zip(&prices.rents).filter(|(_, rent)| **rent > 0) {
        rents.resize(model.type_numbers.len(), 0);
        rents[model.type_numbers[kind.place]] = rent;
    }
    MovePrices { items: items.collect(), rents }
}
