//! Item names, stored without an allocation for each.

/// The names of items, in item order. An item with an empty name counts as unnamed.
#[derive(Clone, Debug, Default)]
pub struct Names {
    /// Joined lists keep their own storage, so joining copies nothing.
    blocks: Vec<Block>,
    len: usize,
}

#[derive(Clone, Debug, Default)]
struct Block {
    first_item: usize,
    text: String,
    text_ends: Vec<usize>,
    /// Where the items of each name end. Empty while every name is used once.
    item_ends: Vec<usize>,
}

impl Names {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives `name` to the next `copies` items.
    #[inline]
    pub fn push(&mut self, name: &str, copies: usize) {
        if copies == 0 {
            return;
        }
        if self.blocks.is_empty() {
            self.blocks.push(Block::default());
        }
        let last = self.blocks.len() - 1;
        let block = &mut self.blocks[last];
        self.len = self.len.saturating_add(copies);
        if copies > 1 || !block.item_ends.is_empty() {
            block.item_ends.extend(block.item_ends.len() + 1..=block.text_ends.len());
            block.item_ends.push(self.len - block.first_item);
        }
        block.text.push_str(name);
        block.text_ends.push(block.text.len());
    }

    /// Puts the names of `other` after these.
    pub fn append(&mut self, other: Self) {
        let offset = self.len;
        let moved = |block: Block| Block { first_item: block.first_item.saturating_add(offset), ..block };
        self.blocks.extend(other.blocks.into_iter().map(moved));
        self.len = offset.saturating_add(other.len);
    }

    /// The name of an item, if it has one.
    #[inline]
    pub fn get(&self, item: usize) -> Option<&str> {
        if item >= self.len {
            return None;
        }
        let block = &self.blocks[self.blocks.partition_point(|block| block.first_item <= item) - 1];
        let local = item - block.first_item;
        let row = if block.item_ends.is_empty() { local } else { block.item_ends.partition_point(|&end| end <= local) };
        let start = row.checked_sub(1).map_or(0, |previous| block.text_ends[previous]);
        Some(&block.text[start..block.text_ends[row]]).filter(|name| !name.is_empty())
    }

    /// The number of items covered, named or not.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether no item is covered.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut list = Self::new();
        names.into_iter().for_each(|name| list.push(name.as_ref(), 1));
        list
    }
}
