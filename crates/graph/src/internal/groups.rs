//! Lists of items, stored flat.

/// A list of groups, each a list of numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Groups {
    members: Vec<u32>,
    ends: Vec<u32>,
}

impl Groups {
    /// All these numbers as one group.
    pub fn one(members: impl IntoIterator<Item = u32>) -> Self {
        let mut groups = Self::default();
        groups.push(members);
        groups
    }

    /// Sorts the numbers from 0 into groups by their label. Those without a label are left out.
    pub fn by_label(labels: impl Iterator<Item = Option<u32>> + Clone, num_groups: usize) -> Self {
        let mut ends = vec![0_u32; num_groups];
        labels.clone().flatten().for_each(|label| ends[label as usize] += 1);
        let mut num_members = 0;
        ends.iter_mut().for_each(|start| num_members += std::mem::replace(start, num_members));
        let mut members = vec![0; num_members as usize];
        for (label, member) in labels.zip(0..) {
            if let Some(label) = label {
                members[ends[label as usize] as usize] = member;
                ends[label as usize] += 1;
            }
        }
        Self { members, ends }
    }

    /// Adds a group, unless it is empty.
    pub fn push(&mut self, group: impl IntoIterator<Item = u32>) {
        let before = self.members.len();
        self.members.extend(group);
        if self.members.len() > before {
            self.ends.push(self.members.len() as u32);
        }
    }

    /// Keeps the first `len` groups.
    pub fn truncate(&mut self, len: usize) {
        self.ends.truncate(len);
        self.members.truncate(self.ends.last().map_or(0, |&end| end as usize));
    }

    /// Keeps the groups whose positions pass the test.
    pub fn retain(&mut self, is_kept: impl Fn(usize) -> bool) {
        let (mut start, mut num_members, mut num_kept) = (0, 0, 0);
        for group in 0..self.ends.len() {
            let members = std::mem::replace(&mut start, self.ends[group] as usize)..start;
            if is_kept(group) {
                self.members.copy_within(members.clone(), num_members);
                num_members += members.len();
                self.ends[num_kept] = num_members as u32;
                num_kept += 1;
            }
        }
        self.truncate(num_kept);
    }

    /// The number of groups.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no groups.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// One group.
    #[inline]
    pub fn get(&self, index: usize) -> &[u32] {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.members[start as usize..self.ends[index] as usize]
    }

    /// All groups, in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The same groups with other numbers.
    #[must_use]
    pub fn renumbered(&self, number: impl Fn(u32) -> u32) -> Self {
        Self { members: self.members.iter().map(|&member| number(member)).collect(), ends: self.ends.clone() }
    }
}
