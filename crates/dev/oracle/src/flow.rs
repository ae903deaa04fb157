//! The original problem, solved without the group theorem: try every choice of which items have a part in which
//! bin, and ask a maximum flow whether the amounts work out.

use crate::Case;

impl Case {
    /// The optimum, for a handful of items and bins.
    pub fn optimum_by_flow(&self) -> usize {
        let sizes = self.positive_sizes();
        let per_bin = self.k.min(sizes.len()) as u32;
        // Allowing an item in a bin does not force it there, so only the largest sets matter.
        let choices: Vec<u32> = (0..1 << sizes.len()).filter(|set: &u32| set.count_ones() == per_bin).collect();
        (0..).find(|&bins| self.some_choice_fits(&sizes, &choices, &mut Vec::new(), bins)).unwrap_or(0)
    }

    fn some_choice_fits(&self, sizes: &[u64], choices: &[u32], chosen: &mut Vec<u32>, bins: usize) -> bool {
        if chosen.len() == bins {
            return max_flow(sizes, chosen, self.capacity) == sizes.iter().sum::<u64>();
        }
        (0..choices.len()).any(|first| {
            chosen.push(choices[first]);
            let fits = self.some_choice_fits(sizes, &choices[first..], chosen, bins);
            chosen.pop();
            fits
        })
    }
}

/// From a source through items and bins to a sink, by shortest augmenting paths.
pub(crate) fn max_flow(sizes: &[u64], bins: &[u32], capacity: u64) -> u64 {
    let (source, sink) = (sizes.len() + bins.len(), sizes.len() + bins.len() + 1);
    let mut residual = vec![vec![0; sink + 1]; sink + 1];
    residual[source][..sizes.len()].copy_from_slice(sizes);
    for (bin, set) in bins.iter().enumerate() {
        residual[sizes.len() + bin][sink] = capacity;
        (0..sizes.len())
            .filter(|item| set >> item & 1 == 1)
            .for_each(|item| residual[item][sizes.len() + bin] = capacity);
    }
    let mut total = 0;
    loop {
        let mut previous = vec![None; sink + 1];
        let mut queue = std::collections::VecDeque::from([source]);
        while let Some(node) = queue.pop_front() {
            for next in 0..=sink {
                if next != source && previous[next].is_none() && residual[node][next] > 0 {
                    previous[next] = Some(node);
                    queue.push_back(next);
                }
            }
        }
        let path: Vec<usize> = std::iter::successors(Some(sink), |&node| previous[node]).collect();
        let Some(amount) = path.windows(2).map(|step| residual[step[1]][step[0]]).min() else { return total };
        for step in path.windows(2) {
            residual[step[1]][step[0]] -= amount;
            residual[step[0]][step[1]] += amount;
        }
        total += amount;
    }
}
