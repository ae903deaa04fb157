//! Tests of the readers, the writers and the pictures.

mod arrays;
#[cfg(feature = "workbooks")]
mod books;
mod fuzz;
#[cfg(feature = "gzip")]
mod gzip;
mod inches;
mod junit;
mod kinds;
mod missing;
mod notations;
mod reading;
mod refusals;
mod released;
mod stocks;
mod units;
#[cfg(feature = "workbooks")]
mod workbooks;
mod writing;

use splitpack_core::{BinSpec, Instance};
use splitpack_io::{ReadError, ReadOptions, read_instance};

fn instance(bytes: &[u8], options: &ReadOptions) -> Result<Instance, ReadError> {
    let file = read_instance(bytes, options)?;
    let spec = BinSpec::new(file.capacity.clone().unwrap_or(10.into()), file.k.unwrap_or(2)).unwrap();
    Ok(file.into_instance(spec).unwrap())
}

/// The items as `name=size`, or the error.
fn read_with(bytes: impl AsRef<[u8]>, set: impl FnOnce(&mut ReadOptions)) -> String {
    let mut options = ReadOptions::default();
    set(&mut options);
    instance(bytes.as_ref(), &options).map_or_else(
        |error| error.to_string(),
        |instance| {
            let name = |item| instance.names().get(item).map_or(String::new(), |name| format!("{name}="));
            instance
                .sizes()
                .enumerate()
                .map(|(item, size)| name(item) + &size.to_decimal_or_fraction())
                .collect::<Vec<_>>()
                .join(" ")
        },
    )
}

fn read(bytes: impl AsRef<[u8]>) -> String {
    read_with(bytes, |_| {})
}

/// The notes on a file that is read without options.
fn notes(bytes: impl AsRef<[u8]>) -> Vec<String> {
    read_instance(bytes.as_ref(), &ReadOptions::default()).unwrap().notes.iter().map(ToString::to_string).collect()
}
