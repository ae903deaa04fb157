//! The best of the first so many in a list, while entries drop out.

/// A list of keys that finds the least among its first entries in logarithmic time.
#[derive(Clone, Debug)]
pub struct Tournament<K> {
    /// A binary tree, with its root at 1 and the entries in its second half. Each node has the least key below it, and
    /// the position of that.
    nodes: Vec<Option<(K, usize)>>,
}

impl<K: Ord + Copy> Tournament<K> {
    /// An entry of `None` is out from the start.
    pub fn new(keys: impl ExactSizeIterator<Item = Option<K>>) -> Self {
        let len = keys.len();
        let mut nodes = vec![None; len];
        nodes.extend(keys.enumerate().map(|(position, key)| Some((key?, position))));
        for node in (1..len).rev() {
            nodes[node] = least(nodes[2 * node], nodes[2 * node + 1]);
        }
        Self { nodes }
    }

    /// The position of the least key before `end`. Of equal keys, the first wins.
    pub fn least_before(&self, end: usize) -> Option<usize> {
        let len = self.nodes.len() / 2;
        let (mut left, mut right, mut best) = (len, len + end, None);
        while left < right {
            if left % 2 == 1 {
                best = least(best, self.nodes[left]);
            }
            if right % 2 == 1 {
                best = least(best, self.nodes[right - 1]);
            }
            (left, right) = (left.div_ceil(2), right / 2);
        }
        best.map(|(_, position)| position)
    }

    /// The key at a position, unless it is out.
    pub fn key(&self, position: usize) -> Option<K> {
        self.nodes[self.nodes.len() / 2 + position].map(|(key, _)| key)
    }

    /// Takes an entry out.
    pub fn remove(&mut self, position: usize) {
        let mut node = self.nodes.len() / 2 + position;
        self.nodes[node] = None;
        while node > 1 {
            node /= 2;
            self.nodes[node] = least(self.nodes[2 * node], self.nodes[2 * node + 1]);
        }
    }
}

fn least<T: Ord>(one: Option<T>, other: Option<T>) -> Option<T> {
    one.into_iter().chain(other).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_scan() {
        for len in 0..20_usize {
            let mut keys: Vec<Option<usize>> = (0..len).map(|position| Some(position * 7 % 5)).collect();
            let mut tournament = Tournament::new(keys.iter().copied());
            for removed in (0..len).map(|step| step * 11 % len) {
                for end in 0..=len {
                    let expected = (0..end).filter(|&at| keys[at].is_some()).min_by_key(|&at| keys[at]);
                    assert_eq!(tournament.least_before(end), expected);
                }
                keys[removed] = None;
                tournament.remove(removed);
            }
        }
    }
}
