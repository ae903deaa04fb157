//! The columns that give an item's rules.

use serde_json::value::RawValue;

use super::headings::{unit_in, words};
use crate::read::json_syntax::scalar;
use crate::unit::{Kilo, Unit};

/// The headings of the rules and the count, as a user who has missed one is told to write them.
pub(super) const RULE_HEADINGS: [&str; 8] =
    ["grain", "max_pieces", "min_piece", "splittable", "allowed", "apart", "align", "count"];
/// A heading of this many letters may be two slips away from the one that was meant, and a shorter one only one.
const LONG_HEADING: usize = 8;

pub(super) fn before_brackets(heading: &str) -> &str {
    heading.split(['(', '[']).next().unwrap_or_default()
}

/// A unit may follow, or a remark in brackets.
pub(super) fn is_named(heading: &str, names: &[&str]) -> bool {
    let mut words = words(before_brackets(heading));
    names.contains(&words.join(" ").as_str())
        || (words.pop_if(|last| Unit::is_familiar(last)).is_some() && names.contains(&words.join(" ").as_str()))
}

/// The known heading that this one misses by a slip or two. The first letter is rarely mistyped, and `train` is no
/// `grain`.
pub(super) fn likely_meant(heading: &str, known: &[&'static str]) -> Option<&'static str> {
    let mut words = words(before_brackets(heading));
    words.pop_if(|last| Unit::is_familiar(last) && last != "pieces");
    let written = words.concat();
    let with_slips = |known: &&'static str| {
        let plain = known.replace('_', "");
        let slips = strsim::osa_distance(&written, &plain);
        let is_near = written.starts_with(&plain[..1]) && slips <= 1 + usize::from(plain.len() >= LONG_HEADING);
        is_near.then_some((slips, *known))
    };
    known.iter().filter_map(with_slips).min().filter(|(slips, _)| *slips > 0).map(|(_, known)| known)
}

/// The unit that plain numbers under this heading count in. Bytes matter here, since the sizes may count in KiB.
pub(in crate::read) fn unit_under(heading: &str, kilo: Option<Kilo>) -> Option<Unit> {
    // In `min_piece`, that is no minute.
    let starts_with_min = heading.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("min"));
    let heading = if starts_with_min { &heading[3..] } else { heading };
    let says_bytes = || words(heading).last().is_some_and(|last| ["b", "byte", "bytes"].contains(&last.as_str()));
    unit_in(heading, kilo).or_else(|| says_bytes().then(|| Unit::named("B", kilo)).flatten())
}

#[derive(Clone, Copy, Default)]
pub(in crate::read) struct RuleColumns {
    pub(in crate::read) grain: Option<usize>,
    pub(in crate::read) max_pieces: Option<usize>,
    pub(in crate::read) min_piece: Option<usize>,
    pub(in crate::read) splittable: Option<usize>,
    pub(in crate::read) allowed: Option<usize>,
    pub(in crate::read) apart: Option<usize>,
    pub(in crate::read) align: Option<usize>,
}

impl RuleColumns {
    pub(in crate::read) fn all(self) -> impl Iterator<Item = usize> {
        let Self { grain, max_pieces, min_piece, splittable, allowed, apart, align } = self;
        [grain, max_pieces, min_piece, splittable, allowed, apart, align].into_iter().flatten()
    }
}

/// The names in `b0|b1`, in a JSON list, or in a list as Python prints it. `None` if one of them is missing.
pub(in crate::read) fn names_in(cell: &str) -> Option<Vec<String>> {
    let of_json = |text: &str| -> Option<Vec<String>> {
        let is_name = |value: &&RawValue| !value.get().starts_with(['[', '{']) && value.get() != "null";
        let name = |value| Some(scalar(Some(value).filter(is_name)?).trim().to_owned());
        serde_json::from_str::<Vec<&RawValue>>(text).ok()?.into_iter().map(name).collect()
    };
    let names: Vec<String> = if cell.starts_with('[') {
        of_json(cell).or_else(|| of_json(&cell.replace('\'', "\"")))?
    } else {
        cell.split('|').map(|name| name.trim().to_owned()).collect()
    };
    names.iter().all(|name| !name.is_empty()).then_some(names)
}
