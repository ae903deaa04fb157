//! Which group each member is in, for searches that move members all the time.

/// Groups of the members from 0 on, in which a move takes constant time.
pub(crate) struct Seating {
    groups: Vec<Vec<u32>>,
    /// For each member, its group and its position there.
    seats: Vec<(u32, u32)>,
}

impl Seating {
    /// Each member must be in one of the groups.
    pub(crate) fn new(groups: Vec<Vec<u32>>) -> Self {
        let mut seats = vec![(0, 0); groups.iter().map(Vec::len).sum()];
        for (members, group) in groups.iter().zip(0..) {
            for (&member, position) in members.iter().zip(0..) {
                seats[member as usize] = (group, position);
            }
        }
        Self { groups, seats }
    }

    pub(crate) fn add_empty_group(&mut self) {
        self.groups.push(Vec::new());
    }

    #[inline]
    pub(crate) fn members(&self, group: u32) -> &[u32] {
        &self.groups[group as usize]
    }

    #[inline]
    pub(crate) fn group_of(&self, member: u32) -> u32 {
        self.seats[member as usize].0
    }

    pub(crate) fn move_to(&mut self, member: u32, group: u32) {
        let (old_group, position) = self.seats[member as usize];
        let fellows = &mut self.groups[old_group as usize];
        fellows.swap_remove(position as usize);
        if let Some(&moved) = fellows.get(position as usize) {
            self.seats[moved as usize].1 = position;
        }
        self.seats[member as usize] = (group, self.members(group).len() as u32);
        self.groups[group as usize].push(member);
    }

    /// Whether every seat equals a fresh computation.
    pub(crate) fn is_right(&self) -> bool {
        self.seats == Self::new(self.groups.clone()).seats
    }
}
