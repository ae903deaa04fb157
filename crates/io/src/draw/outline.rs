//! The forest as an outline, a row for each node.
//!
//! A node's largest branch goes on straight below it and only the others are indented, so even a chain of a thousand
//! items stays narrow.

use std::collections::BTreeMap;

use splitpack_core::Integer;

use super::Scene;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Node {
    Item(usize),
    /// A run of three or more items, as an index into the scene.
    Junction(usize),
}

pub(super) struct Row {
    pub(super) node: Node,
    pub(super) lane: usize,
    pub(super) parent_row: Option<usize>,
    /// The run that is the edge from the parent, if it joins just these two.
    pub(super) edge: Option<usize>,
    /// The bins that hold the item alone.
    pub(super) loops: Integer,
    /// Runs that close a cycle here, and so are not drawn.
    pub(super) closing_runs: Vec<usize>,
}

/// Rows in drawing order. Each tree is a stretch that starts with a row without a parent.
pub(super) fn outline(scene: &Scene<'_>) -> Vec<Row> {
    let nodes = spanning_forest(scene);
    let mut sizes = vec![1_usize; nodes.len()];
    let mut children = vec![Vec::new(); nodes.len()];
    let mut stack = Vec::new();
    for (index, node) in nodes.iter().enumerate().rev() {
        match node.parent_row {
            Some(parent) => {
                sizes[parent] += sizes[index];
                children[parent].push(index);
            }
            None => stack.push(index),
        }
    }
    let mut waiting: Vec<Option<Row>> = nodes.into_iter().map(Some).collect();
    let mut rows = Vec::new();
    while let Some(index) = stack.pop() {
        let Some(row) = waiting[index].take() else { continue };
        children[index].sort_by_key(|&child| std::cmp::Reverse(sizes[child]));
        for (order, &child) in children[index].iter().enumerate() {
            if let Some(child) = &mut waiting[child] {
                (child.parent_row, child.lane) = (Some(rows.len()), row.lane + usize::from(order > 0));
            }
        }
        stack.extend(&children[index]);
        rows.push(row);
    }
    rows
}

/// The nodes breadth first, with `parent_row` pointing into this list.
fn spanning_forest(scene: &Scene<'_>) -> Vec<Row> {
    let mut runs_of_item: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (index, numbered) in scene.runs.iter().enumerate() {
        numbered.run.parts.iter().for_each(|part| runs_of_item.entry(part.item).or_default().push(index));
    }
    let mut is_walked = vec![false; scene.runs.len()];
    let mut reached = std::collections::BTreeSet::new();
    let new_row = |node, parent_row, edge| Row {
        node,
        lane: 0,
        parent_row,
        edge,
        loops: Integer::new(),
        closing_runs: Vec::new(),
    };
    let mut rows: Vec<Row> = Vec::new();
    let mut next = 0;
    for root in scene.runs.iter().flat_map(|numbered| &numbered.run.parts).map(|part| part.item) {
        if reached.insert(root) {
            rows.push(new_row(Node::Item(root), None, None));
        }
        while next < rows.len() {
            let (current, node) = (next, rows[next].node);
            next += 1;
            let Node::Item(item) = node else { continue };
            for &index in runs_of_item[&item].iter().filter(|&&index| !std::mem::replace(&mut is_walked[index], true)) {
                let run = &scene.runs[index].run;
                let (mut parent, mut edge) = (current, Some(index));
                match run.parts.len() {
                    1 => rows[current].loops += &run.count,
                    2 => {}
                    _ => {
                        rows.push(new_row(Node::Junction(index), Some(current), None));
                        (parent, edge) = (rows.len() - 1, None);
                    }
                }
                for other in run.parts.iter().map(|part| part.item).filter(|&other| other != item) {
                    if reached.insert(other) {
                        rows.push(new_row(Node::Item(other), Some(parent), edge));
                    } else {
                        rows[parent].closing_runs.push(index);
                    }
                }
            }
        }
    }
    rows
}
