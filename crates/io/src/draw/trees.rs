//! A packing as the paper's forest: items are nodes, a bin of two items is an edge, and a bin of one item is a loop.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::Scene;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Figure {
    Item(usize),
    /// An item that is drawn elsewhere already. Only a packing with a cycle has one.
    Again(usize),
    /// A bin of three or more parts, as its place among the scene's runs.
    Bin(usize),
}

pub(super) struct Node {
    pub(super) figure: Figure,
    pub(super) parent: Option<usize>,
    /// The lines of text beside the edge from the parent, from the top down.
    pub(super) edge: Vec<String>,
    /// A line for each run of bins that hold the item alone.
    pub(super) loops: Vec<String>,
}

/// The nodes of each tree, breadth first. The item with the most bins is its root.
pub(super) fn trees_of(scene: &Scene<'_>) -> Vec<Vec<Node>> {
    let mut runs_of_item: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (index, numbered) in scene.runs.iter().enumerate() {
        for part in &numbered.run.parts {
            runs_of_item.entry(part.item).or_default().push(index);
        }
    }
    let mut roots: Vec<usize> = runs_of_item.keys().copied().collect();
    roots.sort_by_key(|item| (Reverse(runs_of_item[item].len()), runs_of_item[item][0]));
    let (mut trees, mut reached, mut is_walked) = (Vec::new(), BTreeSet::new(), vec![false; scene.runs.len()]);
    for root in roots {
        if !reached.insert(root) {
            continue;
        }
        let mut nodes = vec![Node { figure: Figure::Item(root), parent: None, edge: Vec::new(), loops: Vec::new() }];
        for next in 0.. {
            let Some(node) = nodes.get(next) else { break };
            let Figure::Item(item) = node.figure else { continue };
            for &run in &runs_of_item[&item] {
                if !std::mem::replace(&mut is_walked[run], true) {
                    add_bin(scene, run, &mut nodes, next, &mut reached);
                }
            }
        }
        trees.push(nodes);
    }
    trees
}

/// Adds a run of bins below the node of one of its items. `reached` has the items that are drawn already.
fn add_bin(scene: &Scene<'_>, run: usize, nodes: &mut Vec<Node>, mut parent: usize, reached: &mut BTreeSet<usize>) {
    let mut others: Vec<_> = scene.runs[run].run.parts.iter().collect();
    let own = others.iter().position(|part| Figure::Item(part.item) == nodes[parent].figure).unwrap_or(0);
    let (amount, label) = (scene.size(&others.remove(own).size), format!("bin {}", scene.label(&scene.runs[run])));
    let mut above = Vec::new();
    match others.len() {
        0 => nodes[parent].loops.push(format!("{label}: {amount}")),
        1 => above = vec![amount, label],
        _ => {
            nodes.push(Node { figure: Figure::Bin(run), parent: Some(parent), edge: vec![amount], loops: Vec::new() });
            parent = nodes.len() - 1;
        }
    }
    for part in others {
        let figure = if reached.insert(part.item) { Figure::Item(part.item) } else { Figure::Again(part.item) };
        let edge = above.iter().cloned().chain([scene.size(&part.size)]).collect();
        nodes.push(Node { figure, parent: Some(parent), edge, loops: Vec::new() });
    }
}
