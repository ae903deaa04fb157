//! The names of the items, one a line, for another program to work through.

use std::io::{self, Write};

use splitpack_core::{Packing, each_width};

use super::sink::write_each;
use super::span::Span;
use super::{Printout, WriteOptions};
use crate::escape::{excerpt, printable};

/// A name with a line break would pass for two.
pub(super) fn obstacle(printout: &Printout<'_>) -> Option<String> {
    let names = printout.instance.names();
    let broken = (0..names.len()).filter_map(|item| names.get(item)).find(|name| name.contains(['\n', '\r']))?;
    Some(format!("the name `{}` has a line break, so names cannot be listed one a line; write CSV", excerpt(broken)))
}

/// Bin by bin. An item that is cut comes with its first part.
pub(super) fn write(
    out: &mut dyn Write,
    printout: &Printout<'_>,
    packing: &Packing,
    options: &WriteOptions,
) -> io::Result<()> {
    let items: &[u32] = each_width!(packing.bins(), bins => match options.bin {
        Some(number) => Span::find(packing, bins, number).map_or(&[][..], |bin| bins.run(bin.run).items),
        None => bins.items(),
    });
    let mut is_listed = vec![false; printout.instance.num_items()];
    let is_new = |&item: &u32| is_listed.get_mut(item as usize).is_some_and(|it| !std::mem::replace(it, true));
    write_each(out, items.iter().copied().filter(is_new), |sink, item| {
        match printout.instance.names().get(item as usize) {
            Some(name) if options.is_for_a_terminal => sink.text(&printable(name)),
            Some(name) => sink.text(name),
            None => sink.whole(item),
        };
        sink.text("\n");
    })
}
