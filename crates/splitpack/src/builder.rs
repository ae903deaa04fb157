//! A problem, described in code.

use std::collections::BTreeMap;
use std::num::NonZeroU64;

use splitpack_core::limits::MAX_ITEMS;
use splitpack_core::rules::Resource;
use splitpack_core::{BinSpec, Instance, InstanceError, ItemRules, Names, RuledInstance, Rules, Size};

use crate::settings::DEFAULT_K;
use crate::{Error, Problem};

/// Something to pack. A rule that is set here wins over the same rule for all items.
#[derive(Clone, Debug)]
#[must_use]
pub struct Item {
    size: Size,
    name: String,
    copies: usize,
    rules: ItemRules,
    uses: BTreeMap<String, Size>,
}

impl Item {
    /// An item that may be cut anywhere. A fraction is a [`Size`], as in `"2.5".parse::<Size>()?`.
    pub fn new(size: impl Into<Size>) -> Self {
        Self { size: size.into(), name: String::new(), copies: 1, rules: ItemRules::default(), uses: BTreeMap::new() }
    }

    /// Gives it a name, which packings repeat.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Makes it so many equal items, which get numbers in a row.
    pub fn copies(self, copies: usize) -> Self {
        Self { copies, ..self }
    }

    /// Rounds its size up to a multiple of `grain`, and allows cuts only at such multiples.
    pub fn grain(mut self, grain: impl Into<Size>) -> Self {
        self.rules.grain = Some(grain.into());
        self
    }

    /// Allows it at most so many parts.
    pub fn max_pieces(mut self, most: NonZeroU64) -> Self {
        self.rules.max_pieces = Some(most);
        self
    }

    /// Keeps it in one piece.
    pub fn whole(self) -> Self {
        self.max_pieces(NonZeroU64::MIN)
    }

    /// Allows no part smaller than `least`, unless that is the whole item.
    pub fn min_piece(mut self, least: impl Into<Size>) -> Self {
        self.rules.min_piece = Some(least.into());
        self
    }

    /// Allows its parts only in the types of bin with these names. An empty list allows all, and without a stock this
    /// has no effect.
    pub fn allowed(mut self, bin_types: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.rules.allowed = Some(bin_types.into_iter().map(Into::into).collect());
        self
    }

    /// Gives it labels. Two items with a label in common have no parts in the same bin, and neither have its copies.
    pub fn apart(mut self, labels: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.rules.apart = Some(labels.into_iter().map(Into::into).collect());
        self
    }

    /// Starts each of its parts at an address that is a multiple of this.
    pub fn align(mut self, align: impl Into<Size>) -> Self {
        self.rules.align = Some(align.into());
        self
    }

    /// Says what is lost if it is [left out](crate::Question::LeastLeftOut). The default is its size.
    pub fn value(mut self, value: impl Into<Size>) -> Self {
        self.rules.value = Some(value.into());
        self
    }

    /// Makes it use so much of a [resource](ProblemBuilder::resource).
    pub fn uses(mut self, resource: impl Into<String>, amount: impl Into<Size>) -> Self {
        self.uses.insert(resource.into(), amount.into());
        self
    }
}

/// One kind of bin in a stock.
#[derive(Clone, Debug)]
#[must_use]
pub struct BinType {
    name: String,
    capacity: Size,
    k: Option<usize>,
    count: Option<u64>,
    cost: Size,
    origin: Size,
    limits: BTreeMap<String, Size>,
}

impl BinType {
    /// One bin at a cost of 1, which holds as many parts as [`ProblemBuilder::parts`] says.
    pub fn named(name: impl Into<String>, capacity: impl Into<Size>) -> Self {
        Self {
            name: name.into(),
            capacity: capacity.into(),
            k: None,
            count: Some(1),
            cost: 1.into(),
            origin: Size::default(),
            limits: BTreeMap::new(),
        }
    }

    /// The most parts in such a bin, or [`UNLIMITED`](crate::UNLIMITED).
    pub fn parts(self, k: usize) -> Self {
        Self { k: Some(k), ..self }
    }

    /// What it costs to use one.
    pub fn cost(self, cost: impl Into<Size>) -> Self {
        Self { cost: cost.into(), ..self }
    }

    /// The address at which each starts, from which [alignment](Item::align) counts. The default is 0.
    pub fn origin(self, origin: impl Into<Size>) -> Self {
        Self { origin: origin.into(), ..self }
    }

    /// How many there are.
    pub fn count(self, count: u64) -> Self {
        Self { count: Some(count), ..self }
    }

    /// There are as many as are needed.
    pub fn unlimited(self) -> Self {
        Self { count: None, ..self }
    }

    /// What one has of a resource. The default is the [limit for all bins](ProblemBuilder::resource), or else 0.
    pub fn resource(mut self, name: impl Into<String>, limit: impl Into<Size>) -> Self {
        self.limits.insert(name.into(), limit.into());
        self
    }

    fn checked(self, default_k: usize, resources: &[Resource]) -> Result<splitpack_core::BinType, Error> {
        let spec = BinSpec::new(self.capacity, self.k.unwrap_or(default_k))
            .map_err(|cause| Error::BadBinType { name: self.name.clone(), cause })?;
        let mut checked = splitpack_core::BinType::new(self.name, spec);
        checked.count = self.count;
        checked.cost = self.cost;
        checked.origin = self.origin;
        checked.limits = resources.iter().map(|it| self.limits.get(&it.name).unwrap_or(&it.limit).clone()).collect();
        Ok(checked)
    }
}

/// Collects the items, the bins and the rules of a [`Problem`]. Items are numbered from 0, in the order given.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ProblemBuilder {
    items: Vec<Item>,
    capacity: Option<Size>,
    k: Option<usize>,
    stock: Vec<BinType>,
    rules: Rules,
    limits: BTreeMap<String, Size>,
}

impl ProblemBuilder {
    /// Adds an item.
    pub fn item(self, item: Item) -> Self {
        self.items([item])
    }

    /// Adds several items.
    pub fn items(mut self, items: impl IntoIterator<Item = Item>) -> Self {
        self.items.extend(items);
        self
    }

    /// Adds an item without a name for each size.
    pub fn sizes(self, sizes: impl IntoIterator<Item = impl Into<Size>>) -> Self {
        self.items(sizes.into_iter().map(Item::new))
    }

    /// What a bin holds, if all are alike. The default is 1.
    pub fn capacity(self, capacity: impl Into<Size>) -> Self {
        Self { capacity: Some(capacity.into()), ..self }
    }

    /// The most parts in a bin, or [`UNLIMITED`](crate::UNLIMITED). This is the paper's `k`, and the default is 2.
    pub fn parts(self, k: usize) -> Self {
        Self { k: Some(k), ..self }
    }

    /// Adds a type of bin to the stock. A problem has either a stock or a capacity.
    pub fn bin_type(mut self, bin_type: BinType) -> Self {
        self.stock.push(bin_type);
        self
    }

    /// [`Item::grain`], for all items.
    pub fn grain(mut self, grain: impl Into<Size>) -> Self {
        self.rules.grain = Some(grain.into());
        self
    }

    /// [`Item::max_pieces`], for all items.
    pub fn max_pieces(mut self, most: NonZeroU64) -> Self {
        self.rules.max_pieces = Some(most);
        self
    }

    /// [`Item::whole`], for all items.
    pub fn whole_items(self) -> Self {
        self.max_pieces(NonZeroU64::MIN)
    }

    /// [`Item::min_piece`], for all items.
    pub fn min_piece(mut self, least: impl Into<Size>) -> Self {
        self.rules.min_piece = Some(least.into());
        self
    }

    /// Makes each part take so much more of its bin, such as a header or a set-up time. It lies before the part.
    pub fn overhead(mut self, overhead: impl Into<Size>) -> Self {
        self.rules.overhead = Some(overhead.into());
        self
    }

    /// Loses so much between neighbouring parts of a bin, such as the width of a saw. Nothing is lost at the ends.
    pub fn kerf(mut self, kerf: impl Into<Size>) -> Self {
        self.rules.kerf = Some(kerf.into());
        self
    }

    /// Loses so much once in each bin, before its first part, such as the rough end of a board.
    pub fn trim(mut self, trim: impl Into<Size>) -> Self {
        self.rules.trim = Some(trim.into());
        self
    }

    /// Starts each part at an address that is a multiple of this. Sizes are not rounded up.
    pub fn align(mut self, align: impl Into<Size>) -> Self {
        self.rules.align = Some(align.into());
        self
    }

    /// Fills no bin above this share of its capacity, with the trim counted in. It must be above 0, and at most 1.
    pub fn max_fill(mut self, share: impl Into<Size>) -> Self {
        self.rules.max_fill = Some(share.into());
        self
    }

    /// Gives each bin so much of something that items [use](Item::uses) beside room. All items must then stay whole, and
    /// those of size 0 take a slot.
    pub fn resource(mut self, name: impl Into<String>, limit: impl Into<Size>) -> Self {
        self.limits.insert(name.into(), limit.into());
        self
    }

    /// Gives each item of size 0 a slot. Without this, such an item is in no bin.
    pub fn keep_empty(mut self) -> Self {
        self.rules.keep_empty = true;
        self
    }

    /// Makes the problem.
    ///
    /// # Errors
    /// If a capacity, a grain or a number of parts is 0, two types of bin have one name, there is both a stock and a
    /// capacity, an item is allowed in a type that the stock lacks or uses a resource that no bin has, an item may be cut
    /// though there is a resource, or there are too many items.
    pub fn build(self) -> Result<Problem, Error> {
        let Self { mut items, capacity, k, stock, mut rules, mut limits } = self;
        if capacity.is_some() && !stock.is_empty() {
            return Err(Error::Conflict { one: "bin_type", other: "capacity" });
        }
        if stock.is_empty() {
            items.iter_mut().for_each(|item| item.rules.allowed = None);
        }
        for name in stock.iter().flat_map(|kind| kind.limits.keys()) {
            limits.entry(name.clone()).or_default();
        }
        for item in items.iter_mut().filter(|item| !item.uses.is_empty()) {
            item.rules.uses = Some(limits.keys().map(|name| item.uses.remove(name).unwrap_or_default()).collect());
            if let Some((name, _)) = item.uses.pop_first() {
                return Err(Error::ResourceWithoutLimit { name });
            }
        }
        rules.resources = limits.into_iter().map(|(name, limit)| Resource { name, limit }).collect();
        let k = k.unwrap_or(DEFAULT_K);
        let instance = instance_of(&items, BinSpec::new(capacity.unwrap_or(1.into()), k)?)?;
        let mut ruled = RuledInstance::new(instance, rules)?.with_item_rules(rules_of(&items))?;
        if !stock.is_empty() {
            let stock =
                stock.into_iter().map(|row| row.checked(k, &ruled.rules().resources)).collect::<Result<_, _>>()?;
            ruled = ruled.with_stock(stock)?;
        }
        Ok(ruled.into())
    }
}

fn instance_of(items: &[Item], spec: BinSpec) -> Result<Instance, InstanceError> {
    if items.iter().fold(0_usize, |total, item| total.saturating_add(item.copies)) > MAX_ITEMS {
        return Err(InstanceError::TooManyItems);
    }
    let mut names = Names::new();
    let num_named = items.iter().rposition(|item| !item.name.is_empty()).map_or(0, |last| last + 1);
    for item in &items[..num_named] {
        names.push(&item.name, item.copies);
    }
    let sizes = items.iter().flat_map(|item| std::iter::repeat_n(item.size.clone(), item.copies));
    Ok(Instance::new(sizes, spec)?.with_names(names))
}

/// The rules of each copy, up to the last item that has any.
fn rules_of(items: &[Item]) -> Vec<ItemRules> {
    let num_ruled = items.iter().rposition(|item| item.rules != ItemRules::default()).map_or(0, |last| last + 1);
    items[..num_ruled].iter().flat_map(|item| std::iter::repeat_n(item.rules.clone(), item.copies)).collect()
}
