//! A buffer that formats exact numbers without allocating.

use std::fmt::Display;
use std::io::{self, Write};

use splitpack_core::numbers::{Number, gcd};

/// How sizes in units of `1 / scale` are spelt.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    scale: i128,
    prefers_decimals: bool,
    /// The decimal places of one unit, if it has a last one.
    places: Option<u32>,
}

impl Notation {
    pub(super) fn fractions(scale: i128) -> Self {
        Self { scale, prefers_decimals: false, places: None }
    }

    /// Decimals where they end. A spreadsheet would take `5/2` for a date.
    pub(super) fn decimals(scale: i128) -> Self {
        Self { scale, prefers_decimals: true, places: decimal_places(scale as u128) }
    }
}

fn decimal_places(denominator: u128) -> Option<u32> {
    let twos = denominator.trailing_zeros();
    let odd = denominator >> twos;
    (odd == 1 || odd.is_multiple_of(5))
        .then(|| odd.ilog(5))
        .filter(|&fives| 5_u128.pow(fives) == odd)
        .map(|fives| fives.max(twos))
}

/// Output in the making.
#[derive(Default)]
pub(super) struct Sink {
    pub(super) buffer: Vec<u8>,
}

impl Sink {
    #[inline]
    pub(super) fn text(&mut self, text: &str) -> &mut Self {
        self.buffer.extend_from_slice(text.as_bytes());
        self
    }

    pub(super) fn show(&mut self, value: impl Display) -> &mut Self {
        // Writing to a vector cannot fail.
        _ = write!(self.buffer, "{value}");
        self
    }

    #[inline]
    pub(super) fn whole(&mut self, value: impl Into<u128>) -> &mut Self {
        let value = value.into();
        match u64::try_from(value) {
            Ok(value) => self.text(itoa::Buffer::new().format(value)),
            Err(_) => self.text(itoa::Buffer::new().format(value)),
        }
    }

    #[inline]
    pub(super) fn count<N: Number>(&mut self, count: &N) -> &mut Self {
        self.size(count, Notation::fractions(1))
    }

    #[inline]
    pub(super) fn size<N: Number>(&mut self, units: &N, notation: Notation) -> &mut Self {
        match units.to_machine().and_then(|units| u128::try_from(units).ok()) {
            Some(units) if notation.scale == 1 => self.whole(units),
            Some(units) if self.try_ratio(units, notation) => self,
            _ if notation.prefers_decimals => self.text(&units.to_size(notation.scale).to_decimal_or_fraction()),
            _ => self.show(units.to_size(notation.scale)),
        }
    }

    /// In hexadecimal if it is whole.
    pub(super) fn hex<N: Number>(&mut self, units: &N, notation: Notation) -> &mut Self {
        let size = units.to_size(notation.scale);
        if size.is_whole() {
            self.show(format_args!("{:#x}", size.as_rational().numer()))
        } else {
            self.size(units, notation)
        }
    }

    /// Writes nothing and returns false if the digits would overflow.
    fn try_ratio(&mut self, units: u128, notation: Notation) -> bool {
        let scale = notation.scale as u128;
        let common = if notation.places.is_some() { 1 } else { gcd(units, scale) };
        let (numerator, denominator) = (units / common, scale / common);
        let places =
            notation.places.or_else(|| notation.prefers_decimals.then(|| decimal_places(denominator)).flatten());
        let Some(places) = places else {
            self.whole(numerator);
            if denominator != 1 {
                self.text("/").whole(denominator);
            }
            return true;
        };
        let Some(power) = 10_u128.checked_pow(places) else { return false };
        let decimals = numerator % denominator * (power / denominator);
        self.whole(numerator / denominator);
        if decimals != 0 {
            // The leading 1 keeps the zeros after it, and becomes the point.
            let point = self.buffer.len();
            self.whole(power + decimals);
            self.buffer[point] = b'.';
            while self.buffer.pop_if(|digit| *digit == b'0').is_some() {}
        }
        true
    }
}

/// Writes what `spell` makes of each entry, and keeps only a little of that in memory.
pub(super) fn write_each<T>(
    out: &mut dyn Write,
    entries: impl IntoIterator<Item = T>,
    mut spell: impl FnMut(&mut Sink, T),
) -> io::Result<()> {
    let mut sink = Sink::default();
    for entry in entries {
        spell(&mut sink, entry);
        if sink.buffer.len() > 1 << 16 {
            out.write_all(&sink.buffer)?;
            sink.buffer.clear();
        }
    }
    out.write_all(&sink.buffer)
}
