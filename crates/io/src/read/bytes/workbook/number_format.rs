//! What a number format, such as `0.0%` or `#,##0 "MB"`, makes of a value. It supplies the unit, and never rounds.

use crate::read::quantity::{is_number, split_unit};
use crate::unit::{Unit, power_of_prefix};

const MICROS_PER_SECOND: u64 = 1_000_000;

/// A format code of Excel, as ECMA-376 part 1, section 18.8.31, defines it.
#[derive(Clone, Default)]
pub(super) struct NumberFormat(Vec<Section>);

/// One of the parts between semicolons.
#[derive(Clone, Default)]
struct Section {
    /// As in `[<1000]`: the signs, and the number.
    condition: Option<(String, f64)>,
    /// The literal text before and after the digits.
    prefix: String,
    suffix: String,
    /// Whether it shows the value. `@` does so too.
    has_digits: bool,
    is_for_text: bool,
    /// The number of zeros before the decimal point.
    min_digits: usize,
    has_decimals: bool,
    /// Each percent sign multiplies the value by 100, and each comma after the digits divides it by 1000.
    percent_signs: i32,
    scaling_commas: i32,
    /// The letters of the hours, minutes and seconds that it shows.
    time_fields: String,
}

impl NumberFormat {
    pub(super) fn of(code: &str) -> Self {
        let code = code.replace("General", "#").replace("GENERAL", "#");
        let (mut sections, mut section) = (Vec::new(), Section::default());
        let mut letters = code.chars();
        while let Some(letter) = letters.next() {
            match letter {
                ';' => sections.push(std::mem::take(&mut section)),
                '"' => section.literal().extend(letters.by_ref().take_while(|&next| next != '"')),
                '\\' => section.literal().extend(letters.next()),
                // The next letter only pads the cell.
                '_' | '*' => _ = letters.next(),
                '[' => section.add_bracket(&letters.by_ref().take_while(|&next| next != ']').collect::<String>()),
                _ => section.add(letter),
            }
        }
        sections.push(section);
        Self(sections)
    }

    /// The number in full, with its unit.
    pub(super) fn show(&self, value: f64) -> String {
        let applies = |section: &&Section| match &section.condition {
            Some((signs, limit)) => {
                signs.contains('<') && value < *limit
                    || signs.contains('>') && value > *limit
                    || signs.contains('=') && value == *limit
            }
            None => true,
        };
        // Without conditions this is the section for positive numbers, whose unit holds for 0 too.
        self.0.iter().find(applies).map_or_else(|| decimal(value, 0), |section| section.show(value))
    }

    /// A cell of text. If it is a plain number, it gets the unit that the format gives to text, or else to every number.
    pub(super) fn show_text(&self, text: String) -> String {
        let for_text = self.0.iter().find(|section| section.is_for_text && !section.unit().is_empty());
        let is_plain = |section: &&Section| {
            section.condition.is_none() && section.percent_signs == 0 && section.scaling_commas == 0
        };
        match for_text.or(self.0.first().filter(is_plain)).map(Section::unit) {
            Some(unit) if !unit.is_empty() && is_number(&text) && split_unit(text.trim()).1.is_empty() => {
                format!("{} {unit}", text.trim())
            }
            _ => text,
        }
    }

    /// A span of time as `h:mm:ss`, to the microsecond, unless the format counts only minutes or only seconds.
    pub(super) fn show_duration(&self, seconds: f64) -> String {
        let sign = if seconds < 0.0 { "-" } else { "" };
        let micros = (seconds.abs() * MICROS_PER_SECOND as f64).round() as u64;
        let whole = micros / MICROS_PER_SECOND;
        let decimals = format!(".{:06}", micros % MICROS_PER_SECOND);
        let decimals = decimals.trim_end_matches('0').trim_end_matches('.');
        match self.0.first().map(|section| section.time_fields.as_str()) {
            Some("s") => format!("{sign}{whole}{decimals} s"),
            Some("m") => format!("{sign}{micros}/{} min", 60 * MICROS_PER_SECOND),
            _ => format!("{sign}{}:{:02}:{:02}{decimals}", whole / 3600, whole / 60 % 60, whole % 60),
        }
    }
}

impl Section {
    fn literal(&mut self) -> &mut String {
        if self.has_digits { &mut self.suffix } else { &mut self.prefix }
    }

    fn add(&mut self, letter: char) {
        match letter {
            '0' | '#' | '?' => {
                self.has_digits = true;
                self.min_digits += usize::from(letter == '0' && !self.has_decimals);
                // What stands between digits is no unit, and such a comma only groups them.
                self.suffix.clear();
                self.scaling_commas = 0;
            }
            '@' => (self.has_digits, self.is_for_text) = (true, true),
            '.' if self.has_digits => self.has_decimals = true,
            ',' if self.has_digits && self.suffix.is_empty() => self.scaling_commas += 1,
            '%' => self.percent_signs += 1,
            _ => {
                self.has_decimals |= self.has_digits;
                self.add_time_field(letter);
                self.literal().push(letter);
            }
        }
    }

    /// Colours, currencies and languages stand in brackets too, and say nothing of the size.
    fn add_bracket(&mut self, text: &str) {
        let number = text.trim_start_matches(['<', '>', '=']);
        if number.len() < text.len() {
            let signs = text[..text.len() - number.len()].to_owned();
            self.condition = number.trim().parse().ok().map(|limit| (signs, limit));
        } else if text.chars().all(|letter| "hmsHMS".contains(letter)) {
            text.chars().for_each(|letter| self.add_time_field(letter));
        }
    }

    fn add_time_field(&mut self, letter: char) {
        let letter = letter.to_ascii_lowercase();
        if "hms".contains(letter) && !self.time_fields.contains(letter) {
            self.time_fields.push(letter);
        }
    }

    fn unit(&self) -> &str {
        let (prefix, suffix) = (self.prefix.trim(), self.suffix.trim().trim_end_matches('.'));
        match suffix {
            _ if !self.has_digits => "",
            "" if Unit::is_familiar(prefix) => prefix,
            _ if split_unit(&format!("1 {suffix}")).1 == suffix => suffix,
            _ => "",
        }
    }

    fn show(&self, value: f64) -> String {
        if self.percent_signs > 0 {
            return decimal(value, 2 * self.percent_signs - 3 * self.scaling_commas) + "%";
        }
        let (prefix, unit) = (self.prefix.trim(), self.unit());
        // `0.0,,"MB"` divides by a million and says so. The value itself leaves no doubt whether that is 1024 squared.
        let power = if ["B", "bn"].contains(&unit) { Some(3) } else { power_of_prefix(unit) };
        if power.is_some_and(|power| power as i32 == self.scaling_commas) {
            return decimal(value, 0) + if unit.len() == 2 && unit != "bn" { " B" } else { "" };
        }
        let number = decimal(value, -3 * self.scaling_commas);
        match unit {
            // A code such as `A-007`.
            "" if self.min_digits > 1 && value >= 0.0 && value.fract() == 0.0 => {
                let prefix = if prefix.starts_with(char::is_alphabetic) { prefix } else { "" };
                format!("{prefix}{}{number}", "0".repeat(self.min_digits.saturating_sub(number.len())))
            }
            "" => number,
            _ => format!("{number} {unit}"),
        }
    }
}

/// The value times a power of 10. A spreadsheet keeps 15 digits, so 0.1 is 1/10 and 0.1 + 0.2 is 3/10.
fn decimal(value: f64, power: i32) -> String {
    let digits = if value.fract() == 0.0 { format!("{value:e}") } else { format!("{value:.14e}") };
    let scaled = digits.split_once('e').and_then(|(mantissa, exponent)| {
        format!("{mantissa}e{}", exponent.parse::<i32>().ok()? + power).parse::<f64>().ok()
    });
    scaled.unwrap_or(value).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_supplies_the_unit_and_never_rounds() {
        let bytes = r#"[<1000000]0.0," KB";[<1000000000]0.0,," MB";0.0,,," GB""#;
        for (code, value, shown) in [
            ("General", 0.1 + 0.2, "0.3"),
            ("0", 2.5, "2.5"),
            ("#,##0.00;[Red](#,##0.00)", 1234.567, "1234.567"),
            ("0%", 0.07, "7%"),
            ("0.0%", 0.12345, "12.345%"),
            (r#"0"%""#, 75.0, "75 %"),
            (r#"0 "MB""#, 512.5, "512.5 MB"),
            (r"#,##0\ \k\g", 1200.0, "1200 kg"),
            (r#"General" m²""#, 4.0, "4 m²"),
            (r#""kg "0"#, 4.0, "4 kg"),
            (r#"0 "Stk.""#, 4.0, "4 Stk"),
            (r#"#,##0,"t""#, 1500.0, "1.5 t"),
            (r#"0.0,,"M""#, 1_250_000.0, "1250000"),
            (bytes, 2048.0, "2048 B"),
            (bytes, 3e9, "3000000000 B"),
            (r#"[>=1000]0.0," km";0" m""#, 1250.0, "1.25 km"),
            (r#"[>=1000]0.0," km";0" m""#, 999.0, "999 m"),
            (r#"_($* #,##0.00_);_($* (#,##0.00);_($* "-"??_);_(@_)"#, 3.0, "3"),
            (r"#,##0.00\ [$€-407]", 3.5, "3.5"),
            ("0.00E+00", 12345.0, "12345"),
            ("# ??/??", 1.5, "1.5"),
            ("00000", 42.0, "00042"),
            (r#""A-"000"#, 7.0, "A-007"),
            (r#""yes";;"no""#, 1.0, "1"),
            ("@", 3.0, "3"),
        ] {
            assert_eq!(NumberFormat::of(code).show(value), shown, "{code}");
        }
    }

    #[test]
    fn a_number_that_is_stored_as_text_gets_the_unit_too() {
        for (code, text, shown) in [
            (r#"0" MiB""#, "512", "512 MiB"),
            (r#"0" MiB""#, "1 GiB", "1 GiB"),
            (r#"0" MiB""#, "size", "size"),
            (r#"@" kg""#, "1,5", "1,5 kg"),
            (r#"0" t";-0" t";0;@" kg""#, "7", "7 kg"),
            (r#"0.0,,"MB""#, "512", "512"),
            ("0%", "50", "50"),
            ("@", "007", "007"),
        ] {
            assert_eq!(NumberFormat::of(code).show_text(text.to_owned()), shown, "{code}");
        }
    }

    #[test]
    fn a_duration_keeps_its_fractions_of_a_second() {
        let shown = |code| NumberFormat::of(code).show_duration(90.25 / 86_400.0 * 86_400.0);
        assert_eq!([shown("[h]:mm"), shown("mm:ss.0"), shown("[ss]")], ["0:01:30.25", "0:01:30.25", "90.25 s"]);
        assert_eq!(shown("[m]"), "90250000/60000000 min");
    }
}
