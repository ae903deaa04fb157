//! The words that people put over columns.

use splitpack_core::internal::unit_factor;

const SIZE_WORDS: &[&str] = &["size", "sizes", "weight", "weights", "bytes", "load", "loads", "demand", "demands"];
/// In order of preference.
const NAME_WORDS: &[&str] = &["name", "names", "label", "item", "id", "key", "identifier", "index", "no", "nr"];
const COUNT_WORDS: &[&str] = &["count", "counts", "quantity", "qty", "copies", "instances", "multiplicity"];
const MAYBE_COUNT_WORDS: &[&str] = &["amount", "number", "num", "times"];
const REMARK_WORDS: &[&str] = &["", "note", "notes", "comment", "comments", "remark", "remarks", "description"];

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

fn is_one_of(heading: &str, known: &[&str]) -> bool {
    known.contains(&words(heading).join(" ").as_str())
}

fn mentions(heading: &str, known: &[&str]) -> bool {
    words(heading).iter().any(|word| known.contains(&word.as_str()))
}

/// Whether the text is a usual word for the size column, and nothing else.
pub(in crate::read) fn is_size_heading(text: &str) -> bool {
    text.len() < 20 && is_one_of(text, SIZE_WORDS)
}

pub(super) fn mentions_size(heading: &str) -> bool {
    mentions(heading, SIZE_WORDS)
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
    let exact = NAME_WORDS.iter().position(|word| is_one_of(heading, &[word]));
    let last_word = words(heading).pop().filter(|word| word == "name" || word == "id");
    exact.map(|rank| 2 * rank).or(last_word.map(|word| if word == "name" { 1 } else { 9 }))
}

/// Whether the heading names a unit other than bytes.
pub(super) fn mentions_large_unit(heading: &str) -> bool {
    let is_large_unit = |word: &String| {
        unit_factor(word).is_some_and(|factor| factor > 1)
            || ["k", "m", "g", "kbytes", "mbytes", "bits", "kbit", "kbits", "mbit"].contains(&word.as_str())
            || ["kilo", "mega", "giga", "tera", "kibi", "mebi", "gibi"].iter().any(|prefix| word.starts_with(prefix))
    };
    words(heading).iter().any(is_large_unit)
}

pub(super) fn is_unit_heading(heading: &str) -> bool {
    is_one_of(heading, &["unit", "units"])
}

/// An empty heading counts too.
pub(super) fn is_remark_heading(heading: &str) -> bool {
    is_one_of(heading, REMARK_WORDS)
}
