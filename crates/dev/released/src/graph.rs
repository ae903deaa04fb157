//! The released interface of `splitpack-graph`.

use std::fmt::Debug;
use std::fmt::Display;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use splitpack_core::{Faults, Instance, Integer, Packing};
use splitpack_graph::{Component, Edge, GroupError, PackingGraph};

fn fields_of_component(it: Component) {
    let Component { items, runs, is_tree, .. } = it;
    let _: Vec<usize> = items;
    let _: Vec<usize> = runs;
    let _: bool = is_tree;
}
implements!(Component: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_edge(it: Edge) {
    let Edge { items, count, .. } = it;
    let _: Vec<usize> = items;
    let _: Integer = count;
}
fn edge_is_loop(it: &Edge) -> bool {
    Edge::is_loop(it)
}
implements!(Edge: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_group_error(it: GroupError) {
    use GroupError as Enum;
    match it {
        Enum::UnknownItem(field0) => {
            let _: usize = field0;
        }
        Enum::RepeatedItem(field0) => {
            let _: usize = field0;
        }
        Enum::MissingItem(field0) => {
            let _: usize = field0;
        }
        _ => {}
    }
}
implements!(GroupError: Clone, Eq, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn packing_graph_new<'a>(packing: &'a Packing) -> PackingGraph<'a> {
    PackingGraph::new(packing)
}
fn packing_graph_edges<'a>(it: &PackingGraph<'a>) -> impl Iterator<Item = Edge> {
    PackingGraph::edges(it)
}
fn packing_graph_is_forest<'a>(it: &PackingGraph<'a>) -> bool {
    PackingGraph::is_forest(it)
}
fn packing_graph_components<'a>(it: &PackingGraph<'a>) -> Vec<Component> {
    PackingGraph::components(it)
}
implements!(PackingGraph<'static>: Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn group_cost(instance: &Instance, items: &[usize]) -> Result<Integer, GroupError> {
    splitpack_graph::group_cost(instance, items)
}
fn pour(instance: &Instance, groups: impl IntoIterator<Item = impl AsRef<[usize]>>) -> Result<Packing, GroupError> {
    splitpack_graph::pour(instance, groups)
}
fn remove_cycles(instance: &Instance, packing: &Packing) -> Result<Packing, Faults> {
    splitpack_graph::remove_cycles(instance, packing)
}
fn remove_needless_cuts(instance: &Instance, packing: &Packing) -> Result<Packing, Faults> {
    splitpack_graph::remove_needless_cuts(instance, packing)
}
fn repack_from_leaves(instance: &Instance, packing: &Packing) -> Result<Packing, Faults> {
    splitpack_graph::repack_from_leaves(instance, packing)
}
