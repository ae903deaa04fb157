//! The currency beside a cost. Any sign or word will do, as long as all costs of a stock have the same.

use crate::escape::excerpt;
use crate::read::Problem;
use crate::unit::power_of_prefix;

/// Sees to it that costs can be compared.
#[derive(Default)]
pub(super) struct SharedCurrency {
    /// The first currency, with its cell.
    first: Option<(String, String)>,
    /// The first cost above 0 that has none.
    plain: Option<String>,
}

impl SharedCurrency {
    /// The number in a cost such as `$5`, `900 kr` or `Fr. 12.50`.
    pub(super) fn number_in<'a>(&mut self, cost: &'a str) -> Result<&'a str, Problem> {
        let (number, currency) = split_currency(cost);
        if !currency.is_empty() {
            self.first.get_or_insert_with(|| (currency.to_owned(), excerpt(cost)));
        } else if cost.contains(|digit| ('1'..='9').contains(&digit)) {
            self.plain.get_or_insert_with(|| excerpt(cost));
        }
        let Some((ours, first)) = &self.first else { return Ok(number) };
        // A sign or a code such as `EUR` is often left out. Another word may mean cents or millions.
        let is_code = ours.len() == 3 && ours.bytes().all(|letter| letter.is_ascii_uppercase());
        let may_be_left_out = is_code || !ours.chars().all(char::is_alphabetic);
        let rival = match &self.plain {
            _ if !currency.is_empty() && currency.to_lowercase() != ours.to_lowercase() => excerpt(cost),
            Some(plain) if !may_be_left_out => plain.clone(),
            _ => return Ok(number),
        };
        Err(Problem::DifferentUnits { value: rival, other: first.clone(), remedy: "write all costs in one currency" })
    }
}

/// The number, and its currency or nothing. The `k` of `1k` and the `€/m` of a price by length are no currencies.
pub(super) fn split_currency(cost: &str) -> (&str, &str) {
    let is_part_of_currency = |next: char| next.is_alphabetic() || next == '$' || !next.is_ascii();
    let after_prefix = cost.trim_start_matches(is_part_of_currency);
    let before_suffix = cost.trim_end_matches('.').trim_end_matches(is_part_of_currency);
    let (number, currency) = match &cost[..cost.len() - after_prefix.len()] {
        "" => (before_suffix, cost[before_suffix.len()..].trim_end_matches('.')),
        word if word.ends_with(char::is_alphabetic) => (after_prefix.strip_prefix('.').unwrap_or(after_prefix), word),
        sign => (after_prefix, sign),
    };
    let currency = currency.trim();
    let is_currency = !currency.is_empty()
        && power_of_prefix(currency).is_none()
        && !currency.contains(char::is_numeric)
        && !currency.contains('\u{2212}')
        && !cost.starts_with("0x");
    if is_currency { (number.trim(), currency) } else { (cost, "") }
}
