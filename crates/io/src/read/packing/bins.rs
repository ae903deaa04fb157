//! The bins of a packing file, packed flat as they are parsed.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::num::NonZeroU64;

use serde::de::{Error, IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use splitpack_core::{Fault, Names, Packing, PackingBuilder};

use super::fields::{long_count, long_size};
use crate::read::Problem;
use crate::read::allowance::DigitAllowance;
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
    #[serde(flatten)]
    strays: BTreeMap<String, IgnoredAny>,
}

#[derive(Default)]
pub(super) struct ListedBins<'a> {
    builder: PackingBuilder,
    num_runs: usize,
    types: Names,
    /// The number of each run's first bin. A run without an index follows the one before it.
    numbers: Vec<u32>,
    /// The number that follows the last bin so far. It saturates.
    next_number: u32,
    has_index: bool,
    /// Each part that has a name, with its item.
    named: Vec<(usize, &'a RawValue)>,
    strays: BTreeSet<String>,
    allowance: DigitAllowance,
}

impl<'a> ListedBins<'a> {
    fn add(&mut self, run: RunForm<'a>) -> Result<(), Problem> {
        if let Some(name) = run.r#type {
            self.types.push("", self.num_runs - self.types.len());
            self.types.push(&scalar(name), 1);
        }
        self.num_runs += 1;
        self.strays.extend(run.strays.into_keys());
        for PartForm { item, name, size, strays } in run.parts {
            let size = scalar(size);
            let (numerator, denominator) = size.split_once('/').unwrap_or((&size, "1"));
            let sizes = self.builder.add_part(item);
            match (numerator.parse(), denominator.parse::<NonZeroU64>()) {
                (Ok(numerator), Ok(denominator)) => sizes.push_ratio(numerator, denominator.get()),
                _ => sizes.push(long_size(&size, &self.allowance)?.as_rational()),
            }
            self.named.extend(name.map(|name| (item, name)));
            self.strays.extend(strays.into_keys());
        }
        let count = match run.count {
            Some(count) if count.get() != "\"1\"" => Some(long_count("count", &scalar(count), &self.allowance)?),
            _ => None,
        };
        if let Some(index) = run.index.map(scalar) {
            self.next_number = index.parse().map_err(|_| bad_value("index", &index, "a whole number below 2^32"))?;
            self.has_index = true;
        }
        self.numbers.push(self.next_number);
        let num_bins = count.as_ref().map_or(1, |count| count.to_u32().unwrap_or(u32::MAX));
        self.next_number = self.next_number.saturating_add(num_bins);
        self.builder.end_run(count.filter(|count| *count != 1));
        Ok(())
    }

    /// The packing and the names of its items. Adds what is wrong with the list to `faults`.
    pub(super) fn finish(mut self, faults: &mut Vec<Fault>) -> (Packing, Names) {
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
        let packing = self.builder.finish().with_types(self.types);
        (if self.has_index { packing.with_numbers(self.numbers) } else { packing }, names)
    }
}

impl<'de> Deserialize<'de> for ListedBins<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for ListedBins<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an array of bins")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut runs: A) -> Result<Self, A::Error> {
        while let Some(run) = runs.next_element()? {
            self.add(run).map_err(A::Error::custom)?;
        }
        Ok(self)
    }
}
