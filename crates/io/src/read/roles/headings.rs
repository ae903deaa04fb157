//! The words that people put over columns.

use crate::unit::{Kilo, Kind, Unit};

const SIZE_WORDS: &str = "size sizes weight weights bytes load loads demand demands";
/// These measure how much there is, and are the sizes where no heading says size.
const EXTENT_WORDS: &str =
    "length len depth entries rows lines words elements tokens duration hours minutes volume mass area mem memory";
const LENGTH_WORDS: &str = "length len width height depth size";
/// Beside a size word, these make it the size of a part of the item.
const PART_WORDS: &str = "word key value entry row record element elem field cell bit port bus font sample per";
/// Beside a size word, these leave it the size of the whole item.
const WHOLE_WORDS: &str = "total file table item mem memory ram disk gross net in of";
/// Numbers that are rarely packed.
const ASIDE_WORDS: &str = "price prices preis prix precio cost costs profit revenue eur usd year month day week date address addr offset \
    base origin start end priority rank zip bin port";
/// In order of preference.
const NAME_WORDS: &str =
    "name names label labels item items id ids key identifier index no nr sku order part article job task pos position";
/// Of what people list. Over a column of names, each is a header and no item.
const THING_WORDS: &str = "project product customer client table file team region country department category account \
    company employee person city store site service layer expert row step batch iteration epoch run round time timestamp truck";
const COUNT_WORDS: &str = "count counts quantity quantities qty copies instances multiplicity";
const MAYBE_COUNT_WORDS: &str = "amount number num times pcs pieces units anzahl menge stück";
const TOGETHER_WORDS: &str = "total tot sum combined overall extended ext line";
const REMARK_WORDS: &str = "note notes comment comments remark remarks description";

/// The words of a heading in lower case, so that `Size (bytes)`, `size_bytes` and `sizeBytes` are alike.
pub(super) fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut lower_run = 0;
    for character in heading.chars() {
        // Three letters, so that `KiB` and `kB` stay whole.
        if character.is_uppercase() && lower_run >= 3 {
            spaced.push(' ');
        }
        lower_run = if character.is_lowercase() { lower_run + 1 } else { 0 };
        spaced.extend(character.to_lowercase());
    }
    spaced.split(|next: char| !next.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn is_one_of(heading: &str, known: &str) -> bool {
    matches!(&words(heading)[..], [word] if known.split(' ').any(|known| known == word))
}

pub(super) fn mentions(heading: &str, known: &str) -> bool {
    words(heading).iter().any(|word| known.split(' ').any(|known| known == word))
}

/// Whether this is the heading that the user named.
pub(in crate::read) fn is_called(heading: &str, name: &str) -> bool {
    heading == name || (!words(name).is_empty() && words(heading) == words(name))
}

/// Whether the text is a usual word for the size column, and nothing else.
pub(in crate::read) fn is_size_heading(text: &str) -> bool {
    text.len() < 20 && is_one_of(text, SIZE_WORDS)
}

/// `Load No` and `Weight Unit` do not count.
pub(in crate::read) fn mentions_size(heading: &str) -> bool {
    mentions(heading, SIZE_WORDS) && name_rank(heading).is_none() && !is_unit_heading(heading)
}

pub(super) fn is_extent_heading(text: &str) -> bool {
    text.len() < 20 && is_one_of(text, EXTENT_WORDS)
}

pub(super) fn mentions_extent(heading: &str) -> bool {
    mentions(heading, EXTENT_WORDS)
}

/// Whether a heading that mentions a size may mean that of a part, of which the `other` column has the number:
/// `word size` beside anything, `block size` beside `blocks`, or `embedding size` beside `rows`.
pub(super) fn may_be_size_of_part(heading: &str, other: &str) -> bool {
    let is_qualifier =
        |word: &String| !mentions(word, SIZE_WORDS) && !mentions(word, WHOLE_WORDS) && !Unit::is_familiar(word);
    let mut qualifiers = words(heading).into_iter().filter(is_qualifier);
    let counts_parts =
        |part: String| mentions_extent(other) || mentions(other, "num n") || mentions(other, &format!("{part}s"));
    mentions(heading, PART_WORDS) || qualifiers.any(counts_parts)
}

pub(super) fn is_aside_heading(heading: &str) -> bool {
    mentions(heading, ASIDE_WORDS) || is_one_of(heading, "value values")
}

/// As in `Total weight`.
pub(super) fn mentions_all_copies(heading: &str) -> bool {
    mentions(heading, TOGETHER_WORDS) || heading.to_lowercase().starts_with("gesamt")
}

pub(super) fn is_count_heading(heading: &str) -> bool {
    is_one_of(heading, COUNT_WORDS)
}

/// As in `port count`, which need not be the number of copies.
pub(super) fn mentions_count(heading: &str) -> bool {
    mentions(heading, COUNT_WORDS) || mentions(heading, MAYBE_COUNT_WORDS)
}

/// The lower, the more likely the column holds names.
pub(super) fn name_rank(heading: &str) -> Option<usize> {
    let words = words(heading);
    let rank = |word: &str| NAME_WORDS.split(' ').position(|known| known == word).map(|rank| 2 * rank);
    match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [word] => rank(word),
        [.., "name"] => Some(1),
        [.., "id" | "no" | "nr"] => rank("id").map(|rank| rank + 1),
        [word, "number"] => rank(word),
        _ => None,
    }
}

/// Whether a first column under this heading names its rows, even with numbers.
pub(in crate::read) fn is_row_label_heading(heading: &str) -> bool {
    words(heading).is_empty()
        || name_rank(heading).is_some()
        || is_one_of(heading, THING_WORDS)
        || is_one_of(heading, ASIDE_WORDS)
}

/// The unit that a heading names, unless that is plain bytes.
pub(super) fn unit_in(heading: &str, kilo: Option<Kilo>) -> Option<Unit> {
    const LONG_PREFIXES: [&str; 7] = ["kilo", "mega", "giga", "tera", "kibi", "mebi", "gibi"];
    let is_unit = |word: &&str| {
        let lower = word.to_lowercase();
        Unit::is_familiar(word)
            || ["kbytes", "mbytes"].contains(&&*lower)
            || LONG_PREFIXES.iter().any(|prefix| lower.starts_with(prefix))
    };
    if let Some(mark) = ["\"", "'"].into_iter().find(|mark| heading.ends_with(&format!("({mark})"))) {
        return Some(Unit::label_only(mark));
    }
    let (written, split) = (heading.split(|next: char| !next.is_alphanumeric() && next != '%'), words(heading));
    let is_meant = |word: &&str| match &*word.to_lowercase() {
        // As in `Length (in)` or `length_in`, and not `Size in pages` or `bytes_in`.
        "in" => {
            split.last().is_some_and(|last| last == "in")
                && (heading.contains(['(', '[']) || mentions(heading, LENGTH_WORDS))
        }
        "inch" | "inches" | "foot" | "feet" | "yd" => !mentions(heading, "square sq cubic cu"),
        _ => true,
    };
    let word = written.rev().chain(split.iter().map(String::as_str)).filter(is_unit).find(is_meant)?;
    let unit = Unit::named(word, kilo).unwrap_or_else(|| Unit::label_only(word));
    (unit.kind != Kind::Bytes || unit.factor > 1).then_some(unit)
}

/// `Unit` or `Weight UOM`, and not `Unit weight`.
pub(super) fn is_unit_heading(heading: &str) -> bool {
    words(heading).last().is_some_and(|last| mentions(last, "unit uom einheit")) || is_one_of(heading, "units")
}

/// In a cutting list, this is the number of pieces.
pub(super) fn is_demand_heading(heading: &str) -> bool {
    is_one_of(heading, "demand demands")
}

/// It may be money, or a number of pieces.
pub(super) fn is_amount_heading(heading: &str) -> bool {
    is_one_of(heading, "amount betrag")
}

/// An empty heading counts too.
pub(super) fn is_remark_heading(heading: &str) -> bool {
    words(heading).is_empty() || is_one_of(heading, REMARK_WORDS)
}

pub(in crate::read) fn mentions_capacity(heading: &str) -> bool {
    mentions(heading, "capacity capacities")
}
