//! From files and settings to problems.

mod homes;
mod resources;

use std::collections::HashSet;
use std::num::NonZeroU64;

use splitpack_core::answer::Stated;
use splitpack_core::{BinSpec, BinType, InstanceError, ItemRules, RuledInstance, Rules, Size};
use splitpack_io::internal::Source;
use splitpack_io::{InstanceFile, Note, Quantity, ReadOptions, RowsFile, StockFile, Unit};

use crate::{Amount, Error, OldMap, Problem, Remark, Settings};

/// Passes a remark on to the user.
pub type Voice<'a> = &'a (dyn Fn(Remark) + Sync);

/// Reads files of items, and puts them together with the settings.
pub struct Reader<'a> {
    /// What messages call the file.
    pub name: String,
    /// Whether the user will see the text summary, which says how the file was read. Remarks then need not.
    pub has_summary: bool,
    /// Whether the items are records that were made from a table, and so may include its totals.
    pub is_from_table: bool,
    /// Whether a packing may supply a stock, if neither the settings nor the file do.
    pub has_fallback_stock: bool,
    /// The resources of a packing, which count if the settings name none.
    pub(super) fallback_resources: Vec<String>,
    /// Whether the sizes are still to come, so that their unit is not known.
    pub(super) awaits_sizes: bool,
    pub(super) voice: Voice<'a>,
    settings: &'a Settings,
    /// A stock from a file of its own, with the name of that.
    stock: Option<(String, StockFile)>,
    said: Vec<Remark>,
}

impl<'a> Reader<'a> {
    /// Nothing is read yet, not even the stock that the settings name.
    pub fn new(name: String, settings: &'a Settings, voice: Voice<'a>) -> Self {
        Self {
            name,
            has_summary: false,
            is_from_table: settings.reading.is_from_table,
            has_fallback_stock: false,
            fallback_resources: settings.from.iter().flat_map(|old| resource_names(&old.stated)).collect(),
            awaits_sizes: false,
            voice,
            settings,
            stock: None,
            said: Vec::new(),
        }
    }

    /// Reads a stock for all problems that follow.
    pub fn read_stock(&mut self, name: String, source: Source<'_>) -> Result<(), Error> {
        // The reader of a stock drops the columns of the items itself. These settings are for the items alone too.
        let mut options = self.options();
        (options.separator, options.sheet) = (None, None);
        (options.has_capacity, options.has_stock, options.is_from_table) = (false, false, false);
        let stock = source.stock(&options).map_err(Error::reading(&name))?;
        self.stock = Some((name, stock));
        Ok(())
    }

    /// Reads one instance, and says its notes.
    pub fn read_instance(&mut self, source: Source<'_>) -> Result<InstanceFile, Error> {
        let file = source.instance(&self.options()).map_err(Error::reading(&self.name))?;
        self.report(&file.notes);
        Ok(file)
    }

    /// The same for a file with an instance in each row.
    pub fn read_each_row(&mut self, source: Source<'_>) -> Result<RowsFile, Error> {
        let file = source.each_row(&self.options()).map_err(Error::reading(&self.name))?;
        self.report(&file.notes);
        Ok(file)
    }

    /// The items, with the bins and rules of the settings, else of the file, else of a packing, else of the old map,
    /// else the defaults. But the types in the stock of an old map win over the file's capacity and `k`, as those of any
    /// stock do.
    pub fn problem(&mut self, mut file: InstanceFile, packing: Option<&Stated>) -> Result<Problem, Error> {
        let old = self.settings.from.as_ref();
        let mut unit = file.unit_for_results(self.capacity_unit().as_ref());
        if let Some(old) = old {
            if let Some(counted_in) = old.unit.as_ref().filter(|_| unit.is_none()).map(Unit::of_plain_numbers) {
                (self.voice)(Remark::UnitOfOldMap { file: self.name.clone(), unit: counted_in });
            }
            old.check_kilo(unit.as_ref())?;
            unit = file.unit_beside_old_map(unit, old.unit.as_ref()).map_err(|cause| old.unsuitable(cause))?;
        }
        let unit = file.as_written(unit);
        let own_packing = packing;
        let packing = packing.or(old.map(|old| &*old.stated));
        let spec = self.spec(&file, packing.map(|packing| &packing.spec))?;
        let inherited = packing.map(|packing| packing.rules.clone()).unwrap_or_default();
        file.check_inherited(&inherited).map_err(Error::reading("the packing"))?;
        let mut rules = self.rules(&file)?.or(inherited);
        if self.settings.max_pieces == Some(NonZeroU64::MAX) {
            rules.max_pieces = None;
        }
        let mut stock = match old.filter(|_| own_packing.is_none() && self.stock.is_none() && file.stock.is_none()) {
            Some(old) => old.stock_with(self.settings)?,
            None => self.stock(&file, packing.and_then(|packing| packing.stock.as_deref()))?,
        };
        for kind in stock.iter_mut().flatten().filter(|_| self.settings.least_material) {
            kind.cost = kind.spec.capacity().clone();
        }
        let resource_units = self.set_limits(&file, &mut rules, stock.as_deref_mut().unwrap_or_default(), packing)?;
        self.match_to_stock(&mut file)?;
        let reading = Some(std::mem::take(&mut file.reading)).filter(|reading| !reading.is_empty());
        let stock_file = self.stock.as_ref().map(|(_, stock)| stock).or(file.stock.as_ref());
        let stock_reading = stock_file.map(|stock| stock.reading.clone());
        let has_default_count = stock_file.is_some_and(|stock| stock.has_default_count);
        let mut item_rules = std::mem::take(&mut file.item_rules);
        let ReadOptions { allowed_column, apart_column, match_column, .. } = &self.settings.reading;
        let says_what_is_allowed = file.has_allowed_column || allowed_column.is_some() || match_column.is_some();
        let says_what_is_apart = file.has_apart_column || apart_column.is_some();
        let name = self.name.clone();
        let bad_problem = |cause| match cause {
            InstanceError::ResourcesWithCuts { .. } => Error::Requires { option: "resource", other: "whole" },
            cause => Error::BadProblem { file: Some(name.clone()), cause },
        };
        let homes = std::mem::take(&mut file.homes);
        let items = file.into_instance(spec).map_err(bad_problem)?;
        let origin = old.map(|old| old.matched_to(&items)).transpose()?;
        self.check_options_have_effect(&item_rules, items.num_items(), stock.as_deref())?;
        let old = old.zip(origin);
        match (&stock, own_packing, &old) {
            (None, ..) => item_rules.iter_mut().for_each(|rules| rules.allowed = None),
            (Some(stock), Some(packing), _) if has_types_of(stock, packing) => {
                fill_in_allowed(&mut item_rules, packing.allowed.iter().cloned().enumerate());
            }
            (Some(stock), None, Some((old, origin))) if !says_what_is_allowed => {
                fill_in_allowed(&mut item_rules, old.allowed_today(origin, stock, items.num_items()));
            }
            _ => {}
        }
        let inherited_labels = packing.iter().flat_map(|packing| packing.apart.iter().enumerate());
        for (old_item, labels) in inherited_labels.filter(|_| !says_what_is_apart) {
            let item = match &old {
                Some((_, origin)) if own_packing.is_none() => origin.successor_of(old_item),
                _ => Some(old_item),
            };
            if let Some(item) = item.filter(|&item| item < items.num_items() && !labels.is_empty()) {
                rules_of(&mut item_rules, item).apart = Some(labels[..].into());
            }
        }
        let build = || {
            let ruled = RuledInstance::new(items, rules)?.with_item_rules(item_rules)?;
            if let Some(stock) = stock { ruled.with_stock(stock) } else { Ok(ruled) }
        };
        let mut instance = build().map_err(bad_problem)?;
        if let Some(heading) = &self.settings.reading.from_column {
            let unsuitable = |cause: String| Error::BadOldMap { file: name.clone(), cause };
            let origin = homes::origin_from(heading, &homes, &instance).map_err(unsuitable)?;
            instance = instance.with_origin(origin).map_err(|cause| unsuitable(cause.to_string()))?;
        } else if let Some((old, mut origin)) = old {
            origin.keeps_addresses |= self.settings.keep_addresses;
            instance = instance.with_origin(origin).map_err(|cause| old.unsuitable(cause))?;
        }
        let problem = Problem { wants_offsets: self.settings.offsets, ..instance.into() };
        Ok(Problem { unit, resource_units, reading, stock_reading, has_default_count, ..problem })
    }

    /// Turns the cells of the column that is to be matched into allowed types.
    fn match_to_stock(&mut self, file: &mut InstanceFile) -> Result<(), Error> {
        if self.settings.reading.match_column.is_none() {
            return Ok(());
        }
        let own_stock = file.stock.clone();
        let stock = self.stock.as_ref().map(|(_, stock)| stock).or(own_stock.as_ref());
        let stock = stock.ok_or(Error::Requires { option: "match_column", other: "stock" })?;
        if let Some(note) = file.match_to(stock).map_err(Error::reading(&self.name))? {
            self.note(note);
        }
        Ok(())
    }

    /// Refuses allowed types without a stock, and remarks on each option that the files leave nothing to do.
    fn check_options_have_effect(
        &mut self,
        item_rules: &[ItemRules],
        num_items: usize,
        stock: Option<&[BinType]>,
    ) -> Result<(), Error> {
        let Settings { k, grain, max_pieces, min_piece, least_material, reading, .. } = self.settings;
        if stock.is_none() && reading.allowed_column.as_ref().is_some_and(|name| !name.eq_ignore_ascii_case("none")) {
            return Err(Error::Requires { option: "allowed_column", other: "stock" });
        }
        let all_items = |have_their_own: fn(&ItemRules) -> bool| {
            num_items > 0 && item_rules.len() == num_items && item_rules.iter().all(have_their_own)
        };
        let no_type_takes = |k: usize| stock.is_some_and(|stock| stock.iter().all(|kind| kind.spec.k() != k));
        let own_rule = "each item has its own";
        let options = [
            ("grain", grain.is_some() && all_items(|rules| rules.grain.is_some()), own_rule),
            ("max_pieces", max_pieces.is_some() && all_items(|rules| rules.max_pieces.is_some()), own_rule),
            ("min_piece", min_piece.is_some() && all_items(|rules| rules.min_piece.is_some()), own_rule),
            ("k", k.is_some_and(no_type_takes), "each type of bin has its own"),
            ("stock_column", reading.stock_column.is_some() && stock.is_none(), "there is no stock"),
            ("stock_count", reading.stock_count.is_some() && stock.is_none(), "there is no stock"),
            ("least_material", *least_material && stock.is_none(), "the fewest equal bins are the least material"),
        ];
        for (option, _, reason) in options.into_iter().filter(|(_, is_idle, _)| *is_idle) {
            self.remark_once(Remark::NoEffect { option, reason });
        }
        Ok(())
    }

    pub(super) fn spec(&mut self, file: &InstanceFile, fallback: Option<&BinSpec>) -> Result<BinSpec, Error> {
        let capacity = self.size("capacity", &self.settings.capacity, file)?;
        let capacity = capacity.or(file.capacity.clone()).or(fallback.map(|spec| spec.capacity().clone()));
        let k = self.settings.k.or(file.k).or(fallback.map(BinSpec::k));
        Ok(BinSpec::new(capacity.unwrap_or(Size::from(1)), k.unwrap_or(self.settings.default_k()))?)
    }

    pub(super) fn rules(&mut self, file: &InstanceFile) -> Result<Rules, Error> {
        let Settings { grain, keep_empty, whole, max_pieces, min_piece, overhead, kerf, trim, align, .. } =
            self.settings;
        let mut rules = Rules::default();
        rules.grain = self.size("grain", grain, file)?;
        rules.keep_empty = *keep_empty || *whole;
        if *whole && max_pieces.is_some_and(|most| most.get() > 1) {
            return Err(Error::Conflict { one: "whole", other: "max_pieces" });
        }
        rules.max_pieces = max_pieces.or(whole.then_some(NonZeroU64::MIN));
        rules.min_piece = self.size("min_piece", min_piece, file)?;
        rules.overhead = self.size("overhead", overhead, file)?;
        rules.kerf = self.size("kerf", kerf, file)?;
        rules.trim = self.size("trim", trim, file)?;
        rules.align = self.size("align", align, file)?;
        rules.max_fill.clone_from(&self.settings.max_fill);
        Ok(rules)
    }

    fn stock(&mut self, file: &InstanceFile, fallback: Option<&[BinType]>) -> Result<Option<Vec<BinType>>, Error> {
        let has_capacity = self.settings.capacity.is_some();
        let (name, stock) = match (&self.stock, &file.stock) {
            (Some(_), _) if has_capacity => return Err(Error::Conflict { one: "stock", other: "capacity" }),
            (_, Some(_)) if has_capacity => return Err(Error::FileHasStock { file: self.name.clone() }),
            (Some((name, stock)), _) => (name.clone(), stock),
            (None, Some(stock)) => (self.name.clone(), stock),
            (None, None) if has_capacity || (file.capacity.is_some() && !self.old_map_has_stock()) => return Ok(None),
            (None, None) => return Ok(fallback.map(<[BinType]>::to_vec)),
        };
        let k_for = |name: &str| {
            let in_fallback = || fallback?.iter().find(|kind| kind.name == name).map(|kind| kind.spec.k());
            self.settings.k.or(file.k).or_else(in_fallback).unwrap_or(self.settings.default_k())
        };
        let (types, note) = file.bin_types_with(stock, k_for).map_err(Error::reading(&name))?;
        for note in stock.notes.clone().into_iter().chain(note) {
            self.say(&name, note);
        }
        Ok(Some(types))
    }

    /// An amount as it is written, if it is given and can be read.
    pub(super) fn quantity(&self, amount: &Option<Amount>) -> Option<Quantity> {
        amount.as_ref()?.quantity(self.settings.reading.kilo).ok()
    }

    fn capacity_unit(&self) -> Option<Unit> {
        self.quantity(&self.settings.capacity)?.unit
    }

    /// The value of an option, in the terms of the file's sizes.
    fn size(
        &mut self,
        option: &'static str,
        amount: &Option<Amount>,
        file: &InstanceFile,
    ) -> Result<Option<Size>, Error> {
        let Some(amount) = amount else { return Ok(None) };
        let Settings { capacity, grain, min_piece, overhead, kerf, trim, align, reading, .. } = self.settings;
        let refuse = Error::in_option(option);
        let quantity = amount.quantity(reading.kilo).map_err(refuse)?;
        if quantity.size.is_zero() {
            return Ok(Some(quantity.size));
        }
        if option == "trim" && amount.is_percentage() && file.unit_for_results(None).is_none() {
            return Err(Error::TrimAsShare);
        }
        let (size, on_unit) = file.convert(&quantity).map_err(refuse)?;
        let amounts = [capacity, grain, min_piece, overhead, kerf, trim, align].map(|other| self.quantity(other));
        file.check_comparable(amounts.iter().flatten()).map_err(refuse)?;
        let notes = [Note::on_kilo_in(&quantity, reading.kilo), on_unit.filter(|_| !self.awaits_sizes)];
        notes.into_iter().flatten().for_each(|note| self.note(note));
        Ok(Some(size))
    }

    fn old_map_has_stock(&self) -> bool {
        self.settings.from.as_ref().is_some_and(OldMap::has_stock)
    }

    fn options(&self) -> ReadOptions {
        let mut options = self.settings.reading.clone();
        options.has_capacity = self.settings.capacity.is_some();
        options.has_stock = self.stock.is_some() || self.has_fallback_stock || self.old_map_has_stock();
        options.resource_columns =
            self.named_resources().into_iter().map(|(name, limit)| (name.to_owned(), limit.is_none())).collect();
        options.is_from_table = self.is_from_table;
        options
    }

    fn report(&mut self, notes: &[Note]) {
        for note in notes {
            match note {
                // It matters only to a plain number in an option, and is said then.
                Note::SizesInBytes => {}
                Note::UnitInHeading { .. } if self.capacity_unit().is_some() => {}
                _ => self.note(note.clone()),
            }
        }
        tracing::info!(file = self.name, "read the instance");
    }

    fn note(&mut self, note: Note) {
        self.say(&self.name.clone(), note);
    }

    /// Says each note once, whichever file it is about, unless the summary will say it.
    fn say(&mut self, file: &str, note: Note) {
        let is_in_summary = self.has_summary && note.is_in_reading();
        let is_said =
            self.said.iter().any(|said| matches!(said, Remark::Reading { note: other, .. } if *other == note));
        if !is_in_summary && !is_said {
            self.remark_once(Remark::Reading { file: file.to_owned(), note });
        }
    }

    /// Says a remark, unless it was said for an earlier row.
    pub(super) fn remark_once(&mut self, remark: Remark) {
        if !self.said.contains(&remark) {
            (self.voice)(remark.clone());
            self.said.push(remark);
        }
    }
}

/// Whether the stock has every type in which the packing allows an item.
fn has_types_of(stock: &[BinType], packing: &Stated) -> bool {
    let known: HashSet<&String> = stock.iter().map(|kind| &kind.name).collect();
    packing.allowed.iter().flatten().all(|name| known.contains(name))
}

/// Gives items these lists of allowed types, unless the file has such lists of its own.
fn fill_in_allowed(item_rules: &mut Vec<ItemRules>, lists: impl Iterator<Item = (usize, Vec<String>)>) {
    if item_rules.iter().all(|rules| rules.allowed.is_none()) {
        for (item, names) in lists {
            rules_of(item_rules, item).allowed = Some(names.into());
        }
    }
}

fn rules_of(item_rules: &mut Vec<ItemRules>, item: usize) -> &mut ItemRules {
    item_rules.resize(item_rules.len().max(item + 1), ItemRules::default());
    &mut item_rules[item]
}

pub(super) fn resource_names(packing: &Stated) -> impl Iterator<Item = String> {
    packing.rules.resources.iter().map(|resource| resource.name.clone())
}
