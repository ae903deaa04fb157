//! The graph of a packing, and its connected pieces.

use splitpack_core::numbers::{Bins, Number};
use splitpack_core::{Integer, Packing, each_width};

use crate::internal::Groups;

/// A packing as the graph of section 3 of the paper: items are nodes, and bins are edges or loops. With `k` of 3 or
/// more, a bin joins all of its items, as in the bipartite graph of items against bins.
#[derive(Debug)]
pub struct PackingGraph<'a> {
    packing: &'a Packing,
    /// The items that have a part, in order. A node is a position in this list.
    items: Vec<u32>,
    labels: Labels,
}

/// One run of equal bins, seen as part of the graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The items in each bin of the run.
    pub items: Vec<usize>,
    /// The number of parallel edges or loops.
    pub count: Integer,
}

impl Edge {
    /// Whether the bins hold one item alone.
    pub fn is_loop(&self) -> bool {
        self.items.len() == 1
    }
}

/// Items that are joined by bins.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// The items, in order.
    pub items: Vec<usize>,
    /// The runs that hold them, as indices into the packing.
    pub runs: Vec<usize>,
    /// Whether there is no cycle, loops aside.
    pub is_tree: bool,
}

impl<'a> PackingGraph<'a> {
    /// The graph of any packing, valid or not.
    pub fn new(packing: &'a Packing) -> Self {
        each_width!(packing.bins(), bins => {
            let mut items = bins.items().to_vec();
            items.sort_unstable();
            items.dedup();
            let labels = Labels::new(bins, items.len(), |item| node_of(&items, item));
            Self { packing, items, labels }
        })
    }

    /// The edges and loops, one for each run of the packing.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.packing
            .runs()
            .map(|run| Edge { items: run.parts.iter().map(|part| part.item).collect(), count: run.count })
    }

    /// Whether the only cycles are loops.
    pub fn is_forest(&self) -> bool {
        !self.labels.has_cycle.contains(&true)
    }

    /// The connected pieces, in the order of their first items. In a forest these are the trees.
    pub fn components(&self) -> Vec<Component> {
        let num_components = self.labels.has_cycle.len();
        let label_of = |&item: &u32| self.labels.of_node[node_of(&self.items, item)];
        let run_labels: Vec<_> =
            each_width!(self.packing.bins(), bins => bins.runs().map(|run| run.items.first().map(label_of)).collect());
        let nodes = Groups::by_label(self.labels.of_node.iter().copied().map(Some), num_components);
        let runs = Groups::by_label(run_labels.iter().copied(), num_components);
        let component = |label| Component {
            items: nodes.get(label).iter().map(|&node| self.items[node as usize] as usize).collect(),
            runs: runs.get(label).iter().map(|&run| run as usize).collect(),
            is_tree: !self.labels.has_cycle[label],
        };
        (0..num_components).map(component).collect()
    }
}

/// The items of each connected piece of a valid packing. Their costs sum to at most its bins.
pub fn groups_of<N: Number>(bins: &Bins<N>, num_items: usize) -> Groups {
    let labels = Labels::new(bins, num_items, |item| item as usize);
    Groups::by_label(labels.of_node.iter().copied().map(Some), labels.has_cycle.len())
}

fn node_of(items: &[u32], item: u32) -> usize {
    items.partition_point(|&other| other < item)
}

/// The component of each node, found by union-find.
#[derive(Debug)]
pub(crate) struct Labels {
    pub(crate) of_node: Vec<u32>,
    pub(crate) has_cycle: Vec<bool>,
}

impl Labels {
    pub(crate) fn new<N: Number>(bins: &Bins<N>, num_nodes: usize, node_of: impl Fn(u32) -> usize) -> Self {
        let mut parent: Vec<u32> = (0..num_nodes as u32).collect();
        let mut on_cycle = Vec::new();
        for run in bins.runs().filter(|run| run.items.len() > 1) {
            let mut root = find_root(&mut parent, node_of(run.items[0]));
            for &item in &run.items[1..] {
                let other = find_root(&mut parent, node_of(item));
                if other == root || run.repeat.is_some() {
                    on_cycle.push(root as u32);
                }
                // The lower node is the root, so that one pass in order can label every node.
                parent[root.max(other)] = root.min(other) as u32;
                root = root.min(other);
            }
        }
        let mut num_components = 0;
        for node in 0..num_nodes {
            let is_root = parent[node] as usize == node;
            parent[node] = if is_root { num_components } else { parent[parent[node] as usize] };
            num_components += u32::from(is_root);
        }
        let mut has_cycle = vec![false; num_components as usize];
        on_cycle.into_iter().for_each(|node| has_cycle[parent[node as usize] as usize] = true);
        Self { of_node: parent, has_cycle }
    }
}

fn find_root(parent: &mut [u32], mut node: usize) -> usize {
    while parent[node] as usize != node {
        parent[node] = parent[parent[node] as usize];
        node = parent[node] as usize;
    }
    node
}
