//! Keyword arguments as typed options, by the table that the command line shares.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use splitpack::internal::values::parse_threads;
use splitpack::internal::{GROUPS, Query, Takes};
use splitpack::{Error, OldMap};

use crate::failure::{bad_input, exception};

/// Also returns the number of threads. In `keywords`, a switch is `yes` or `no`, and any other value is text too, which
/// keeps a number exact. A null character stands between the values of an option that takes several.
pub(crate) fn query_of(keywords: &Bound<'_, PyDict>, old_map: Option<OldMap>) -> PyResult<(Query, Option<u16>)> {
    if keywords.contains("k")? && keywords.contains("parts")? {
        return Err(exception(Error::Conflict { one: "parts", other: "k" }));
    }
    let (mut query, mut threads) = (Query::default(), None);
    for (name, text) in keywords {
        let (name, text): (String, String) = (name.extract()?, text.extract()?);
        let declared_as = if name == "parts" { "k" } else { &name };
        let is_set = match GROUPS.iter().flat_map(|group| &group.options).find(|option| option.name == declared_as) {
            Some(option) if matches!(option.takes, Takes::Texts) => {
                text.split_terminator('\0').try_for_each(|value| option.set(&mut query, value))
            }
            Some(option) => option.set(&mut query, &text),
            None if name == "threads" => parse_threads(&text).map(|number| threads = Some(number)),
            None => Err("there is no such option".to_owned()),
        };
        is_set.map_err(|cause| bad_input(format!("invalid value '{text}' for '{name}': {cause}")))?;
    }
    query.settings.from = old_map;
    query.check().map_err(exception)?;
    Ok((query, threads))
}
