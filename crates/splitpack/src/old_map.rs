//! The packing that a repacking starts from.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use splitpack_core::answer::{Answer, Stated};
use splitpack_core::origin::Origin;
use splitpack_core::{BinSpec, BinType, Fault, Instance, Packing, RuledInstance};
use splitpack_io::Unit;
use splitpack_io::internal::{Record, read_record};

use crate::problem::bytes_of;
use crate::{Error, Outcome, Settings};

/// A packing to start from, for [`Question::LeastMoved`](crate::Question::LeastMoved). A copy of it costs little.
///
/// Give it to [`Problem::starting_from`](crate::Problem::starting_from). For a file of items, put it into
/// [`Settings::from`](crate::Settings::from) instead, and it supplies the bins and the rules that nothing else gives.
#[derive(Clone, Debug)]
pub struct OldMap {
    /// What messages call it.
    name: String,
    packing: Packing,
    pub(crate) stated: Arc<Stated>,
    pub(crate) unit: Option<Unit>,
    keeps_addresses: bool,
}

impl OldMap {
    /// Reads a packing file of any release.
    ///
    /// # Errors
    /// If the file cannot be opened, is no packing, or is cut short.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::from_bytes(&path.display().to_string(), &bytes_of(path)?)
    }

    /// [`from_file`](Self::from_file), for a file that is in memory. Messages call it `name`.
    ///
    /// # Errors
    /// If it is no packing, or is cut short.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let Record { answer, stated, unit, .. } = read_record(bytes).map_err(Error::reading(name))?;
        let Answer::Packed(packed) = answer else { return Err(unsuitable(name, HAS_NO_BINS)) };
        let num_bins = packed.packing.num_bins();
        if let Some(stated) = stated.num_bins.as_ref().filter(|&stated| stated != num_bins) {
            return Err(unsuitable(name, format!("it is not complete: num_bins is {stated}, and it lists {num_bins}")));
        }
        if let Some(fault) = stated.faults.iter().find(|fault| matches!(fault, Fault::TwoNames { .. })) {
            return Err(unsuitable(name, fault));
        }
        let no_items = RuledInstance::from(Instance::new([0; 0], stated.spec.clone())?);
        let bins = stated.stock.clone().map_or(Ok(no_items.clone()), |stock| no_items.with_stock(stock));
        bins.iter()
            .try_for_each(|bins| bins.check_offsets(&packed.packing))
            .map_err(|faults| unsuitable(name, faults))?;
        Ok(Self {
            name: name.to_owned(),
            packing: packed.packing,
            stated: Arc::new(stated),
            unit: unit.filter(Unit::has_label),
            keeps_addresses: false,
        })
    }

    /// The packing of an earlier outcome, which may itself be a repacking.
    ///
    /// # Errors
    /// If the outcome has no packing.
    pub fn from_outcome(outcome: &Outcome) -> Result<Self, Error> {
        let name = "the earlier outcome";
        Self::from_bytes(name, outcome.to_json().ok_or_else(|| unsuitable(name, HAS_NO_BINS))?.as_bytes())
    }

    /// Has a repacking count data as moved if its offset changes too, and give a [script](Outcome::script).
    #[must_use]
    pub fn keeping_addresses(self) -> Self {
        Self { keeps_addresses: true, ..self }
    }

    /// Its items, matched to those of an instance.
    pub(crate) fn matched_to(&self, items: &Instance) -> Result<Origin, Error> {
        let stock = self.stated.stock.clone().unwrap_or_default();
        let mut origin = Origin::new(self.packing.clone(), &self.stated.names, stock, items)
            .map_err(|cause| self.unsuitable(cause))?;
        (origin.rules, origin.keeps_addresses) = (self.stated.rules.clone(), self.keeps_addresses);
        Ok(origin)
    }

    pub(crate) fn has_stock(&self) -> bool {
        self.stated.stock.is_some()
    }

    /// Its stock, if it has one, for a repacking that is given no other. A `k` in the settings replaces that of its types,
    /// which must then all have the same, since the map does not say which of them had a `k` of their own.
    pub(crate) fn stock_with(&self, settings: &Settings) -> Result<Option<Vec<BinType>>, Error> {
        let Some(mut stock) = self.stated.stock.clone() else { return Ok(None) };
        let has_one_k = stock.windows(2).all(|pair| pair[0].spec.k() == pair[1].spec.k());
        if settings.capacity.is_some() {
            return Err(self.excludes("capacity"));
        } else if let Some(k) = settings.k {
            if !has_one_k {
                return Err(self.excludes("k"));
            }
            for kind in &mut stock {
                kind.spec = BinSpec::new(kind.spec.capacity().clone(), k)?;
            }
        }
        Ok(Some(stock))
    }

    /// Fails if a unit such as `KB` meant something else in it than it does in the new sizes.
    pub(crate) fn check_kilo(&self, new_unit: Option<&Unit>) -> Result<(), Error> {
        match (self.unit.as_ref().and_then(Unit::kilo), new_unit.and_then(Unit::kilo)) {
            (Some(kilo), Some(new)) if kilo != new => Err(Error::OldMapHasOtherKilo { file: self.name.clone(), kilo }),
            _ => Ok(()),
        }
    }

    /// The error for an option that its stock leaves no place for.
    pub(crate) fn excludes(&self, option: &'static str) -> Error {
        Error::OldMapHasStock { file: self.name.clone(), option }
    }

    /// Its lists of allowed types, for the items and the types that are still there. A list that has lost all its types
    /// is kept as it was, since an empty one would allow all. That is then an error about those types.
    pub(crate) fn allowed_today(
        &self,
        origin: &Origin,
        stock: &[BinType],
        num_items: usize,
    ) -> impl Iterator<Item = (usize, Vec<String>)> {
        let in_stock: HashSet<&String> = stock.iter().map(|kind| &kind.name).collect();
        self.stated.allowed.iter().enumerate().filter_map(move |(old_item, names)| {
            let item = origin.successor_of(old_item).filter(|&item| item < num_items)?;
            let left: Vec<String> = names.iter().filter(|name| in_stock.contains(name)).cloned().collect();
            Some((item, if left.is_empty() { names.clone() } else { left }))
        })
    }

    pub(crate) fn unsuitable(&self, cause: impl ToString) -> Error {
        unsuitable(&self.name, cause)
    }
}

const HAS_NO_BINS: &str = "it has no bins, since no packing was found for it";

fn unsuitable(name: &str, cause: impl ToString) -> Error {
    Error::BadOldMap { file: name.to_owned(), cause: cause.to_string() }
}
