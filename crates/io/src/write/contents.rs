//! What each bin uses of the resources, and which items are left out.

use std::io::{self, Write};

use splitpack_core::{Packing, RuledInstance, Size, each_width};

use super::Printout;
use super::sink::Sink;
use crate::escape::{name_or_number, plural, printable};
use crate::unit::show;

/// The sums of the resources in the bins of a packing.
pub(super) struct Usage<'a> {
    printout: &'a Printout<'a>,
    instance: &'a RuledInstance,
    /// For each run, what one of its bins uses and what it has of each resource.
    of_runs: Vec<Vec<(Size, Size)>>,
}

impl<'a> Usage<'a> {
    /// `None` if there are no resources, or if it is not known what the items use, as in a stored packing.
    pub(super) fn of(printout: &'a Printout<'a>, packing: &Packing) -> Option<Self> {
        let instance = printout.ruled.filter(|_| !printout.resources().is_empty() && !printout.is_stored)?;
        let stock = instance.bin_types();
        let of_run = |run: usize| {
            let items = each_width!(packing.bins(), bins => bins.run(run).items);
            let kind = stock.iter().find(|kind| kind.name == packing.type_of(run).unwrap_or_default());
            let limits = kind.map(|kind| kind.limits.clone()).unwrap_or_default();
            instance.used_by(items.iter().map(|&item| item as usize)).into_iter().zip(limits).collect()
        };
        Some(Self { printout, instance, of_runs: (0..packing.num_runs()).map(of_run).collect() })
    }

    /// A few words for each resource, such as "cpu 3.5 of 4".
    pub(super) fn in_words(&self, run: usize) -> Vec<String> {
        let sums = self.printout.resources().iter().zip(&self.of_runs[run]).enumerate();
        let describe = |place: usize, name: &str, used: &Size, limit: &Size| {
            let unit = self.printout.resource_units.get(place).and_then(Option::as_ref);
            format!("{} {} of {}", printable(name), show(used, unit), show(limit, unit))
        };
        sums.map(|(place, (resource, (used, limit)))| describe(place, &resource.name, used, limit)).collect()
    }

    /// Two cells of CSV for each resource: what the item uses, and what its bin does if it has one.
    pub(super) fn spell_cells(&self, sink: &mut Sink, item: usize, run: Option<usize>) {
        for (place, used) in self.instance.used_by([item]).iter().enumerate() {
            let in_bin = run.and_then(|run| self.of_runs[run].get(place)).map(|(sum, _)| sum.to_decimal_or_fraction());
            sink.text(",").text(&used.to_decimal_or_fraction()).text(",").text(&in_bin.unwrap_or_default());
        }
    }
}

impl Printout<'_> {
    /// Each item that is left out, with its size if that is known.
    pub(super) fn left_out_in_words(&self) -> impl Iterator<Item = String> {
        self.omission().into_iter().flat_map(|omission| &omission.unpacked).map(|&item| {
            let name = name_or_number(self.instance.names().get(item), item);
            match self.instance.size(item).filter(|_| !self.is_stored) {
                Some(size) => format!("{name} ({})", self.show(&size)),
                None => name.into_owned(),
            }
        })
    }

    /// A line for each of those, up to `max_lines`.
    pub(super) fn write_left_out(&self, out: &mut dyn Write, max_lines: Option<usize>) -> io::Result<()> {
        let mut items = self.left_out_in_words();
        items.by_ref().take(max_lines.unwrap_or(usize::MAX)).try_for_each(|item| writeln!(out, "left out: {item}"))?;
        match items.count() {
            0 => Ok(()),
            num_more => writeln!(out, "left out: {}", plural(num_more, "more item")),
        }
    }
}
