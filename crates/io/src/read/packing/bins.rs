//! The bins of a packing file, packed flat as they are parsed.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::num::NonZeroU64;

use serde::de::{DeserializeSeed, Error, IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use splitpack_core::{Fault, Names, Offsets, Packing, PackingBuilder, Rules};

use super::document::Document;
use crate::read::Problem;
use crate::read::json_syntax::scalar;
use crate::read::number::bad_value;

#[derive(Deserialize)]
struct RunForm<'a> {
    r#type: Option<&'a RawValue>,
    #[serde(borrow)]
    count: Option<&'a RawValue>,
    index: Option<&'a RawValue>,
    parts: Vec<PartForm<'a>>,
    #[serde(flatten)]
    strays: BTreeMap<String, IgnoredAny>,
}

#[derive(Deserialize)]
struct PartForm<'a> {
    item: usize,
    #[serde(borrow)]
    name: Option<&'a RawValue>,
    size: &'a RawValue,
    offset_in_bin: Option<&'a RawValue>,
    offset_in_item: Option<&'a RawValue>,
    #[serde(flatten)]
    strays: BTreeMap<String, IgnoredAny>,
}

#[derive(Default)]
pub(super) struct ListedBins<'a> {
    builder: PackingBuilder,
    types: Names,
    /// The number of each run's first bin. A run without an index follows the one before it.
    first_numbers: Vec<u32>,
    /// The number that follows the last bin so far. It saturates.
    next_number: u32,
    has_index: bool,
    has_an_offset: bool,
    /// Each part that has a name, with its item.
    named: Vec<(usize, &'a RawValue)>,
    strays: BTreeSet<String>,
}

impl<'a> ListedBins<'a> {
    fn add(&mut self, run: RunForm<'a>, document: &Document<'_>) -> Result<(), Problem> {
        if let Some(name) = run.r#type {
            self.types.push("", self.first_numbers.len() - self.types.len());
            self.types.push(&scalar(name), 1);
        }
        self.strays.extend(run.strays.into_keys());
        let num_parts = run.parts.len();
        for PartForm { item, name, size, offset_in_bin, offset_in_item, strays } in run.parts {
            let size = scalar(size);
            let (numerator, denominator) = size.split_once('/').unwrap_or((&size, "1"));
            let sizes = self.builder.add_part(item);
            match (numerator.parse(), denominator.parse::<NonZeroU64>()) {
                (Ok(numerator), Ok(denominator)) => sizes.push_ratio(numerator, denominator.get()),
                _ => sizes.push(document.size(&size)?.as_rational()),
            }
            self.has_an_offset |= offset_in_bin.or(offset_in_item).is_some();
            if let Some(both) = offset_in_bin.zip(offset_in_item) {
                let [in_bin, in_item] = <[_; 2]>::from(both).map(|offset| document.size(&scalar(offset)));
                self.builder.add_offsets(Offsets { in_bin: in_bin?, in_item: in_item? });
            }
            self.named.extend(name.map(|name| (item, name)));
            self.strays.extend(strays.into_keys());
        }
        let count = run.count.filter(|count| count.get() != "\"1\"");
        let count = count.map(|count| document.count("count", &scalar(count), num_parts.max(1))).transpose()?;
        if let Some(index) = run.index.map(scalar) {
            self.next_number = index.parse().map_err(|_| bad_value("index", &index, "a whole number below 2^32"))?;
            self.has_index = true;
        }
        self.first_numbers.push(self.next_number);
        let num_bins = count.as_ref().map_or(1, |count| count.to_u32().unwrap_or(u32::MAX));
        self.next_number = self.next_number.saturating_add(num_bins);
        self.builder.end_run(count.filter(|count| *count != 1));
        Ok(())
    }

    /// The packing and the names of its items. Adds what is wrong with the list to `faults`.
    pub(super) fn finish(mut self, has_offsets: bool, faults: &mut Vec<Fault>) -> (Packing, Names) {
        self.named.sort_unstable_by_key(|(item, _)| *item);
        let mut names = Names::new();
        let mut named_twice = None;
        for parts in self.named.chunk_by(|(one, _), (other, _)| one == other) {
            let (item, name) = (parts[0].0, scalar(parts[0].1));
            if parts[1..].iter().any(|(_, other)| scalar(other) != name) {
                named_twice.get_or_insert(Fault::TwoNames { item });
            }
            names.push("", item - names.len());
            names.push(&name, 1);
        }
        faults.extend(named_twice);
        faults.extend(self.strays.into_iter().map(|name| Fault::StrayField { name }));
        let mut packing = self.builder.finish().with_types(self.types);
        match (has_offsets, packing.offsets()) {
            (true, None) if packing.num_runs() == 0 => packing = packing.laid_out(&Rules::default()),
            (true, None) => faults.push(Fault::MissingField { name: "offset_in_bin` or `offset_in_item" }),
            (false, _) if self.has_an_offset => faults.push(Fault::MissingField { name: "offsets" }),
            _ => {}
        }
        (if self.has_index { packing.with_numbers(self.first_numbers) } else { packing }, names)
    }
}

/// Parses the field `bins`, which may be `null`.
pub(super) struct BinsReader<'a>(pub(super) &'a Document<'a>);

impl<'de> DeserializeSeed<'de> for BinsReader<'de> {
    type Value = Option<ListedBins<'de>>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for BinsReader<'de> {
    type Value = Option<ListedBins<'de>>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an array of bins")
    }

    fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut runs: A) -> Result<Self::Value, A::Error> {
        let mut bins = ListedBins::default();
        while let Some(run) = runs.next_element()? {
            bins.add(run, self.0).map_err(A::Error::custom)?;
        }
        Ok(Some(bins))
    }
}
