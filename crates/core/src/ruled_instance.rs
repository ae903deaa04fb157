//! An instance with its rules, its stock and its old map.

use std::borrow::Cow;
use std::collections::HashSet;
use std::num::NonZeroU64;
use std::sync::{Arc, LazyLock, OnceLock};

use crate::check::reduction::{common_divisor, pad_all, pad_each};
use crate::check::{Access, Labels};
use crate::limits::MAX_RESOURCES;
use crate::numbers::Number;
use crate::origin::Origin;
use crate::rules::{ContentRules, ItemRules, Rules, RulesInForce, TakenOff};
use crate::{BinSpec, BinType, Instance, InstanceError, Size, each_width};

/// Packers shorten cuts whose denominators are longer than 1,024 bits, which would take them off so fine a grain.
const MAX_GRAIN_BITS: u32 = 1000;

/// An instance with [`Rules`], and perhaps a stock of unequal bins. It is a type of its own, so that no packer of the
/// paper's problem can ignore them.
///
/// ```
/// use splitpack_core::{BinSpec, Instance, RuledInstance, Rules};
///
/// let mut rules = Rules::default();
/// rules.grain = Some(8.into());
/// let ruled = RuledInstance::new(Instance::new([30, 16], BinSpec::new(60, 2)?)?, rules)?;
///
/// assert_eq!(ruled.padding(), 2.into());
/// assert_eq!(*ruled.reduced().spec().capacity(), 56.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RuledInstance {
    instance: Instance,
    pub(crate) rules: Rules,
    padded: Option<Instance>,
    /// What [`Self::gross`] returns if room is lost at each part.
    pub(crate) gross: OnceLock<Instance>,
    /// What [`Access::of`] returns.
    pub(crate) access: Arc<OnceLock<Access>>,
    /// What [`Labels::of`] returns.
    pub(crate) labels: Arc<OnceLock<Labels>>,
    /// Items beyond the list have no rules of their own.
    item_rules: Arc<[ItemRules]>,
    has_own_alignments: bool,
    /// What every part of every item is a multiple of.
    common_grain: Option<Size>,
    stock: Option<Arc<[BinType]>>,
    pub(crate) origin: Option<Arc<Origin>>,
}

impl From<Instance> for RuledInstance {
    fn from(instance: Instance) -> Self {
        Self {
            instance,
            rules: Rules::default(),
            padded: None,
            gross: OnceLock::new(),
            access: Arc::default(),
            labels: Arc::default(),
            item_rules: Arc::default(),
            has_own_alignments: false,
            common_grain: None,
            stock: None,
            origin: None,
        }
    }
}

impl RuledInstance {
    /// # Errors
    /// If the grain is 0 or has hundreds of digits, or a highest fill is no share of a bin.
    pub fn new(instance: Instance, mut rules: Rules) -> Result<Self, InstanceError> {
        rules.overhead.take_if(|overhead| overhead.is_zero());
        rules.kerf.take_if(|kerf| kerf.is_zero());
        rules.trim.take_if(|trim| trim.is_zero());
        rules.max_fill.take_if(|share| share.0 == 1);
        if rules.max_fill.as_ref().is_some_and(|share| share.is_zero() || share.0 > 1) {
            return Err(InstanceError::BadMaxFill);
        }
        if rules.align.as_ref().is_some_and(Size::is_zero) {
            return Err(InstanceError::BadAlignment);
        }
        if rules.resources.len() > MAX_RESOURCES {
            return Err(InstanceError::TooManyResources);
        }
        // An item of size 0 may still use a resource.
        rules.keep_empty |= !rules.resources.is_empty();
        rules.grain.iter().try_for_each(check_grain)?;
        let padded = rules.grain.as_ref().map(|grain| pad_all(&instance, grain));
        Ok(Self { common_grain: rules.grain.clone(), rules, padded, ..instance.into() })
    }

    /// Gives the first items rules of their own.
    ///
    /// # Errors
    /// If a grain is 0 or has hundreds of digits, or an item is allowed in a type of bin that the stock lacks.
    pub fn with_item_rules(mut self, item_rules: Vec<ItemRules>) -> Result<Self, InstanceError> {
        if item_rules.iter().all(|rules| *rules == ItemRules::default()) {
            return self.if_whole_for_resources();
        }
        if item_rules.iter().any(|rules| rules.align.as_ref().is_some_and(Size::is_zero)) {
            return Err(InstanceError::BadAlignment);
        }
        self.has_own_alignments = item_rules.iter().any(|rules| rules.align.is_some());
        self.item_rules = item_rules.into();
        self.access = Arc::default();
        self.labels = Arc::default();
        if self.item_rules.iter().any(|rules| rules.grain.is_some()) {
            let grains = || (0..self.instance.num_items()).map(|item| self.grain_of(item));
            grains().flatten().try_for_each(check_grain)?;
            let padded = pad_each(&self.instance, grains());
            let divisor =
                grains().all(|grain| grain.is_some()).then(|| Size(common_divisor(grains().flatten().cloned())));
            self.common_grain = divisor.filter(|divisor| check_grain(divisor).is_ok());
            self.padded = Some(padded);
            self.gross.take();
        }
        self.with_known_types()?.if_whole_for_resources()
    }

    fn if_whole_for_resources(self) -> Result<Self, InstanceError> {
        let mut items = (0..self.instance.num_items()).take_while(|_| !self.rules.resources.is_empty());
        match items.find(|&item| !self.stays_whole(item)) {
            Some(item) => Err(InstanceError::ResourcesWithCuts { item }),
            None => Ok(self),
        }
    }

    /// Takes the bins from a stock. The instance's own bin becomes the least that holds whatever any of those does.
    ///
    /// # Errors
    /// If the stock is empty, has a name twice, or lacks a type in which an item is allowed.
    pub fn with_stock(self, mut stock: Vec<BinType>) -> Result<Self, InstanceError> {
        let mut names = HashSet::new();
        if let Some(again) = stock.iter().find(|kind| !names.insert(&kind.name)) {
            return Err(InstanceError::RepeatedBinType { name: again.name.clone() });
        }
        if stock.is_empty() {
            return Err(InstanceError::EmptyStock);
        }
        for kind in &mut stock {
            kind.limits.truncate(self.rules.resources.len());
            kind.limits.extend(self.rules.resources[kind.limits.len()..].iter().map(|it| it.limit.clone()));
        }
        Self { access: Arc::default(), ..self.with_changed_stock(stock) }.with_known_types()
    }

    /// The same stock with other capacities, limits or costs. Its names must be the same, so that no item needs a look.
    pub(crate) fn with_changed_stock(&self, stock: Vec<BinType>) -> Self {
        let mut widest = BinType::widest(&stock).map_or_else(|| self.clone(), |spec| self.with_spec(spec));
        for (place, resource) in widest.rules.resources.iter_mut().enumerate() {
            resource.limit = stock.iter().map(|kind| &kind.limits[place]).max().cloned().unwrap_or_default();
        }
        Self { stock: Some(stock.into()), access: Arc::clone(&self.access), ..widest }
    }

    fn with_known_types(self) -> Result<Self, InstanceError> {
        let known: HashSet<&str> = self.stock().into_iter().flatten().map(|kind| &*kind.name).collect();
        for item in 0..self.item_rules.len() {
            let mut allowed = self.rules_of(item).allowed.into_iter().flatten();
            if let Some(name) = allowed.find(|name| !known.contains(name.as_str())) {
                let item_name = self.instance.names().get(item).map(str::to_owned);
                return Err(InstanceError::UnknownBinType { item, item_name, name: name.clone() });
            }
        }
        Ok(self)
    }

    /// The same items and rules, for other bins that are all alike.
    #[must_use]
    pub fn with_spec(&self, spec: BinSpec) -> Self {
        Self {
            padded: self.padded.as_ref().map(|padded| padded.with_spec(spec.clone())),
            rules: self.rules.clone(),
            item_rules: self.item_rules.clone(),
            has_own_alignments: self.has_own_alignments,
            labels: self.labels.clone(),
            common_grain: self.common_grain.clone(),
            ..self.instance.with_spec(spec).into()
        }
    }

    /// The stock, if the bins come from one.
    pub fn stock(&self) -> Option<&[BinType]> {
        self.stock.as_deref()
    }

    /// The items from this number on have no rules of their own.
    pub(crate) fn num_item_rules(&self) -> usize {
        self.item_rules.len()
    }

    /// Every alignment among the rules, and with those any trim that was taken off.
    pub(crate) fn steps_of_addresses(&self) -> impl Iterator<Item = &Size> {
        let own = self.item_rules.iter().take_while(|_| self.has_own_alignments).filter_map(|it| it.align.as_ref());
        own.chain(&self.rules.align).chain(self.is_aligned().then_some(&self.rules.taken_off.trim))
    }

    /// The grain of an item, if it has one.
    pub fn grain_of(&self, item: usize) -> Option<&Size> {
        self.rules_of(item).grain
    }

    /// The most parts of an item, if there is a limit.
    pub fn max_pieces_of(&self, item: usize) -> Option<NonZeroU64> {
        self.rules_of(item).max_pieces
    }

    /// The least part of an item, if there is a limit.
    pub fn min_piece_of(&self, item: usize) -> Option<&Size> {
        self.rules_of(item).min_piece
    }

    /// Whether there is a stock, a limit on pieces, room lost at each part, or a rule for single items. The group
    /// theorem does not hold then, and [`reduced`](Self::reduced) is only a relaxation.
    pub fn is_beyond_groups(&self) -> bool {
        let theorem_takes_all_rules =
            Rules { trim: None, max_fill: None, taken_off: TakenOff::default(), ..self.rules.clone() }
                == self.common_rules();
        self.stock.is_some() || !self.item_rules.is_empty() || !theorem_takes_all_rules
    }

    /// Whether there is any rule, or a stock.
    pub fn has_rules(&self) -> bool {
        self.is_beyond_groups() || self.rules.descriptions().next().is_some()
    }

    /// The rules that the group theorem can take. Any rule that is not named here is beyond it.
    pub fn common_rules(&self) -> Rules {
        Rules { grain: self.common_grain.clone(), keep_empty: self.rules.keep_empty, ..Rules::default() }
    }

    /// The items as they were given.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The rules.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The items at the sizes that their parts add up to.
    pub fn padded(&self) -> &Instance {
        self.padded.as_ref().unwrap_or(&self.instance)
    }

    /// What rounding up to whole grains adds to all items together.
    pub fn padding(&self) -> Size {
        Size(self.padded().total_size().0 - self.instance.total_size().0)
    }

    /// The items that need a slot.
    pub(crate) fn num_items_with_a_part(&self) -> usize {
        self.instance.num_items() - self.instance.num_empty() + self.num_kept_empty()
    }

    /// The items of size 0 that need a slot.
    pub fn num_kept_empty(&self) -> usize {
        if self.rules.keep_empty { self.instance.num_empty() } else { 0 }
    }
}

#[doc(hidden)]
impl RuledInstance {
    /// The same without a trim or a highest fill, in bins that are as large as before. Of each resource they have only
    /// the share that may be used.
    #[must_use]
    pub fn without_margins(&self) -> Self {
        let mut bare = self.clone();
        let Rules { trim, max_fill, taken_off, .. } = &mut bare.rules;
        if trim.is_some() || max_fill.is_some() {
            *taken_off = TakenOff { trim: trim.take().unwrap_or_default(), max_fill: max_fill.take(), end: None };
        }
        if let Some(Size(share)) = self.rules.max_fill.as_ref().filter(|_| !self.rules.resources.is_empty()) {
            bare.rules.resources.iter_mut().for_each(|resource| resource.limit.0 *= share);
            bare.stock = self.stock().map(|stock| stock.iter().map(|kind| kind.with_limits_times(share)).collect());
        }
        bare
    }

    /// Some of the items, in increasing order, with their rules but without their values. They get a stock of their own,
    /// or else the instance's bin.
    pub fn only(&self, items: &[usize], stock: Option<Vec<BinType>>) -> Result<Self, InstanceError> {
        let sizes = items.iter().filter_map(|&item| self.instance.size(item));
        let without_value = |&item: &usize| Some(ItemRules { value: None, ..self.item_rules.get(item)?.clone() });
        let some = Self::new(Instance::new(sizes, self.instance.spec().clone())?, self.rules.clone())?;
        let some = some.with_item_rules(items.iter().map_while(without_value).collect())?;
        if let Some(stock) = stock { some.with_stock(stock) } else { Ok(some) }
    }

    /// The same problem, with the items in this `order` and the stock in that of its names. `places` is the inverse.
    pub fn reordered(&self, order: &[usize], places: &[usize]) -> Result<Self, InstanceError> {
        let sizes = order.iter().filter_map(|&item| self.instance.size(item));
        let names = order.iter().map(|&item| self.instance.names().get(item).unwrap_or_default()).collect();
        let instance = Instance::new(sizes, self.instance.spec().clone())?.with_names(names);
        let own_rules = |&item: &usize| self.item_rules.get(item).cloned().unwrap_or_default();
        let item_rules = if self.item_rules.is_empty() { Vec::new() } else { order.iter().map(own_rules).collect() };
        let mut reordered = Self::new(instance, self.rules.clone())?.with_item_rules(item_rules)?;
        if let Some(stock) = self.stock() {
            reordered = reordered.with_stock(BinType::by_name(stock).into_iter().cloned().collect())?;
        }
        reordered.origin = self.origin.as_ref().map(|origin| origin.renumbered(places).into());
        Ok(reordered)
    }

    /// The stock, or else one type without a name, of which there is any number at a cost of 1.
    pub fn bin_types(&self) -> Cow<'_, [BinType]> {
        let only_type = || {
            let limits = self.rules.resources.iter().map(|resource| resource.limit.clone()).collect();
            let end = self.rules.taken_off.end.clone();
            BinType { count: None, limits, end, ..BinType::new("", self.instance.spec().clone()) }
        };
        self.stock().map_or_else(|| vec![only_type()].into(), Cow::Borrowed)
    }

    /// The item's own rules, and those for all items where it has none.
    pub fn rules_of(&self, item: usize) -> RulesInForce<'_> {
        static NONE: LazyLock<ItemRules> = LazyLock::new(ItemRules::default);
        let ItemRules { grain, max_pieces, min_piece, allowed, apart, uses, value, align } =
            self.item_rules.get(item).unwrap_or_else(|| &NONE);
        RulesInForce {
            grain: grain.as_ref().or(self.rules.grain.as_ref()),
            max_pieces: max_pieces.or(self.rules.max_pieces),
            min_piece: min_piece.as_ref().or(self.rules.min_piece.as_ref()),
            allowed: allowed.as_deref().filter(|names| !names.is_empty() && self.stock.is_some()),
            contents: ContentRules {
                apart: apart.as_deref().unwrap_or_default(),
                uses: uses.as_deref().unwrap_or_default(),
                value: value.as_ref(),
                align: align.as_ref().or(self.rules.align.as_ref()),
            },
        }
    }

    /// For each item up to the last that has such a list, the types in which it is allowed. An empty list allows all.
    pub fn allowed_lists(&self) -> impl Iterator<Item = &[String]> {
        self.lists(|rules| rules.allowed.unwrap_or_default())
    }

    /// For each item up to the last that has any, its labels.
    pub fn label_lists(&self) -> impl Iterator<Item = &[String]> {
        self.lists(|rules| rules.contents.apart)
    }

    fn lists<'a>(&'a self, list_in: fn(RulesInForce<'a>) -> &'a [String]) -> impl Iterator<Item = &'a [String]> {
        let list_of = move |item| list_in(self.rules_of(item));
        let last = (0..self.item_rules.len().min(self.instance.num_items())).rfind(|&item| !list_of(item).is_empty());
        (0..last.map_or(0, |last| last + 1)).map(list_of)
    }

    /// Every grain, least piece, overhead, kerf and alignment among the rules.
    pub fn sizes_in_rules(&self) -> impl Iterator<Item = &Size> {
        let own = self.item_rules.iter().flat_map(|rules| [&rules.grain, &rules.min_piece]);
        let all = [&self.rules.grain, &self.rules.min_piece].into_iter().chain(own).flatten();
        all.chain(self.rules.losses()).chain(self.steps_of_addresses())
    }

    /// Whether any item has an alignment.
    pub fn is_aligned(&self) -> bool {
        self.has_own_alignments || self.rules.align.is_some()
    }

    /// Whether an item is above size 0, or is kept all the same.
    pub fn needs_slot(&self, item: usize) -> bool {
        self.rules.keep_empty
            || each_width!(self.instance.scaled(), scaled => scaled.sizes.get(item).is_some_and(|size| !size.is_nil()))
    }
}

fn check_grain(grain: &Size) -> Result<(), InstanceError> {
    let is_valid = !grain.is_zero() && grain.0.denom().significant_bits() <= MAX_GRAIN_BITS;
    if is_valid { Ok(()) } else { Err(InstanceError::BadGrain) }
}
