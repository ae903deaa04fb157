//! The nodes that a search has refuted, from which a certificate is cut.

use splitpack_core::Tree;
use splitpack_core::certificates::{ClassPrices, Node};
use splitpack_engine::ProofSize;

/// Nodes and price lists, in the order in which they were added. Not all need belong to the certificate.
#[derive(Debug)]
pub struct Record {
    nodes: Vec<Node>,
    price_lists: Vec<ClassPrices>,
    /// How many more numbers it takes. It is `None` once it has had to drop any.
    room: Option<usize>,
}

impl Record {
    /// An empty one.
    pub fn new(size: ProofSize) -> Self {
        let room = match size {
            ProofSize::Small => 200_000,
            ProofSize::Large => 40_000_000,
        };
        Self { nodes: Vec::new(), price_lists: Vec::new(), room: Some(room) }
    }

    /// Whether it has had to drop something, and so gives no certificate.
    pub fn is_spoilt(&self) -> bool {
        self.room.is_none()
    }

    /// Adds a price list, and returns its number.
    pub fn add_prices(&mut self, list: ClassPrices) -> u32 {
        let number = self.price_lists.len() as u32;
        if self.makes_room_for(2 * list.prices.len() + list.worths.len()) {
            self.price_lists.push(list);
        }
        number
    }

    /// Adds a node, and returns its number.
    pub fn add(&mut self, node: Node) -> u32 {
        let number = self.nodes.len() as u32;
        if self.makes_room_for(4 + node.children.iter().map(|child| 4 + 2 * child.items.len()).sum::<usize>()) {
            self.nodes.push(node);
        }
        number
    }

    /// Puts a node without children in the place of another.
    pub fn replace(&mut self, number: u32, node: Node) {
        if let Some(old) = self.nodes.get_mut(number as usize) {
            *old = node;
        }
    }

    /// Puts the root of a whole certificate in the place of a node. Without one, this record is spoilt too.
    pub fn graft(&mut self, number: u32, tree: Option<Tree>) {
        let Some(tree) = tree else {
            self.room = None;
            return;
        };
        let (first_node, first_list) = (self.nodes.len() as u32, self.price_lists.len() as u32);
        for list in tree.price_lists.iter() {
            self.add_prices(list.clone());
        }
        for node in tree.nodes.iter() {
            self.add(renumbered(node, |child| first_node + child, |list| first_list + list));
        }
        if !self.is_spoilt() {
            self.nodes.swap(number as usize, first_node as usize);
        }
    }

    /// The certificate that starts at this node.
    pub fn tree_from(&self, root: u32) -> Option<Tree> {
        if self.is_spoilt() {
            return None;
        }
        let order = self.parents_first(root);
        let mut new_numbers = vec![0; self.nodes.len()];
        for (&old, new) in order.iter().zip(0..) {
            new_numbers[old as usize] = new;
        }
        let (mut price_lists, mut new_lists) = (Vec::new(), vec![None; self.price_lists.len()]);
        let mut new_list = |old: u32| {
            *new_lists[old as usize].get_or_insert_with(|| {
                price_lists.push(self.price_lists[old as usize].clone());
                price_lists.len() as u32 - 1
            })
        };
        let nodes = order
            .iter()
            .map(|&old| renumbered(&self.nodes[old as usize], |child| new_numbers[child as usize], &mut new_list))
            .collect();
        Some(Tree::new(price_lists, nodes))
    }

    /// The nodes below `root`, in the reverse of the order in which a depth-first walk leaves them.
    fn parents_first(&self, root: u32) -> Vec<u32> {
        let (mut order, mut is_entered) = (Vec::new(), vec![false; self.nodes.len()]);
        let mut to_do = vec![(root, false)];
        while let Some((number, is_leaving)) = to_do.pop() {
            if is_leaving {
                order.push(number);
            } else if !std::mem::replace(&mut is_entered[number as usize], true) {
                let Node { children, split, .. } = &self.nodes[number as usize];
                let below = children.iter().map(|child| child.node).chain(split.iter().flat_map(|split| split.nodes));
                to_do.push((number, true));
                to_do.extend(below.map(|child| (child, false)));
            }
        }
        order.reverse();
        order
    }

    fn makes_room_for(&mut self, numbers: usize) -> bool {
        self.room = self.room.and_then(|room| room.checked_sub(numbers));
        self.room.is_some()
    }
}

fn renumbered(node: &Node, new_node: impl Fn(u32) -> u32, new_list: impl FnOnce(u32) -> u32) -> Node {
    let mut node = Node { prices: node.prices.map(new_list), ..node.clone() };
    let below = node.children.iter_mut().map(|child| &mut child.node);
    for number in below.chain(node.split.iter_mut().flat_map(|split| &mut split.nodes)) {
        *number = new_node(*number);
    }
    node
}

#[cfg(test)]
mod tests {
    use splitpack_core::certificates::Split;

    use super::*;

    fn split_into(nodes: [u32; 2]) -> Node {
        Node { split: Some(Split { kind: 0, at_most: 0, nodes }), ..Node::default() }
    }

    #[test]
    fn a_shared_node_is_kept_once_and_after_all_its_parents() {
        let mut record = Record::new(ProofSize::Small);
        let [_unused, shared] = [(); 2].map(|()| record.add(Node::default()));
        let middle = record.add(split_into([shared, shared]));
        let root = record.add(split_into([middle, shared]));
        let expected = [split_into([1, 2]), split_into([2, 2]), Node::default()];
        assert_eq!(*record.tree_from(root).unwrap().nodes, expected);

        record.graft(shared, record.tree_from(middle));
        assert_eq!(record.tree_from(root).unwrap().nodes[2..], [split_into([3, 3]), Node::default()]);
        record.graft(shared, None);
        assert_eq!(record.tree_from(root), None);
    }
}
