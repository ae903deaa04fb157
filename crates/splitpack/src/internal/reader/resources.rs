//! The limits of the resources, from the settings, the stock or a packing.

use splitpack_core::answer::Stated;
use splitpack_core::rules::Resource;
use splitpack_core::{BinType, Rules, Size};
use splitpack_io::{InstanceFile, Note, Unit};

use super::Reader;
use crate::{Amount, Error};

/// The name of a resource, and its limit if the settings give one.
pub(super) type Named<'a> = (&'a str, Option<&'a Amount>);

impl Reader<'_> {
    /// Those of the settings, or else those of a packing, in the order of their names.
    pub(super) fn named_resources(&self) -> Vec<Named<'_>> {
        let mut named: Vec<Named<'_>> =
            self.settings.resources.iter().map(|(name, it)| (&**name, it.as_ref())).collect();
        if named.is_empty() {
            named.extend(self.fallback_resources.iter().map(|name| (&**name, None)));
        }
        named.sort_by_key(|&(name, _)| name);
        named
    }

    /// Gives the rules and each type of the stock their limits, and returns the unit in which to show each resource.
    pub(super) fn set_limits(
        &mut self,
        file: &InstanceFile,
        rules: &mut Rules,
        stock: &mut [BinType],
        packing: Option<&Stated>,
    ) -> Result<Vec<Option<Unit>>, Error> {
        let has_own_stock = self.stock.is_some() || file.stock.is_some();
        let (named, without_items) = (self.named_resources(), InstanceFile::default());
        if named.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::RepeatedResource);
        }
        let (mut units, mut notes, mut limits) = (Vec::new(), Vec::new(), vec![Vec::new(); stock.len()]);
        let (kilo, refuse) = (self.settings.reading.kilo, Error::in_option("resource"));
        rules.resources.clear();
        for (place, &(name, amount)) in named.iter().enumerate() {
            let column = file.resources.get(place).unwrap_or(&without_items);
            let quantity = amount.map(|amount| amount.quantity(kilo)).transpose().map_err(refuse)?;
            let given = match &quantity {
                Some(quantity) if quantity.size.is_zero() => Some(Size::default()),
                Some(quantity) => {
                    let (limit, note) = column.convert(quantity).map_err(refuse)?;
                    notes.extend(note.into_iter().chain(Note::on_kilo_in(quantity, kilo)));
                    Some(limit)
                }
                None => None,
            };
            let in_packing =
                packing.and_then(|it| it.rules.resources.iter().enumerate().find(|(_, it)| it.name == name));
            let limit = match (&given, in_packing) {
                (Some(limit), _) | (_, Some((_, Resource { limit, .. }))) => limit.clone(),
                _ if has_own_stock => Size::default(),
                _ => return Err(Error::ResourceWithoutLimit { name: name.to_owned() }),
            };
            let place_in_stock = if has_own_stock { Some(place) } else { in_packing.map(|(place, _)| place) };
            for (kind, limits) in stock.iter().zip(&mut limits) {
                let own = place_in_stock.and_then(|place| kind.limits.get(place));
                limits.push(given.as_ref().or(own).cloned().unwrap_or_default());
            }
            rules.resources.push(Resource { name: name.to_owned(), limit });
            units.push(column.unit_for_results(quantity.and_then(|quantity| quantity.unit).as_ref()));
        }
        stock.iter_mut().zip(limits).for_each(|(kind, limits)| kind.limits = limits);
        notes.into_iter().for_each(|note| self.note(note));
        Ok(units)
    }
}
