//! The words that mark a row as summing up others.

use std::sync::LazyLock;

use super::headings::words;

const TOTAL_WORDS: &str = "total totals subtotal sum summe zwischensumme gesamt gesamtsumme gesamtergebnis insgesamt \
    totale totaal subtotaal totalt somme somma soma suma summa razem celkem toplam yhteensä összesen ukupno overall \
    итого всего сумма σύνολο 合計 小計 総計 總計 合计 小计 总计 计 計 합계 소계 총계 المجموع";
const AVERAGE_WORDS: &str = "average avg mean median mittelwert durchschnitt moyenne promedio среднее 平均 평균";
/// These are likely names too.
const EXTREME_WORDS: &str = "max maximum min minimum count stdev capacity";
const MAX_LABEL_LEN: usize = 60;

/// For each first letter, a bit for each second letter that some word starts with.
static STARTS: LazyLock<[u32; 32]> = LazyLock::new(|| {
    let mut starts = [0; 32];
    for word in [TOTAL_WORDS, AVERAGE_WORDS, EXTREME_WORDS, "grand all"].iter().flat_map(|words| words.split(' ')) {
        if let [first, second, ..] = word.as_bytes()
            && word.is_ascii()
        {
            starts[usize::from(first % 32)] |= 1 << (second % 32);
        }
    }
    starts
});

/// What a cell says of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Label {
    /// `Total`, `Grand total:`.
    Total,
    /// `Total (KiB)`, but also `Total Recall`.
    TotalFirst,
    /// `Ingress Total`, but also `rx total`.
    TotalLast,
    /// `All`, as pandas calls the margins of a pivot table.
    All,
    Average,
    /// `Max`, `Min` or `Count`.
    Extreme,
    /// An empty name under one that is not.
    Missing,
}

impl Label {
    /// An identifier such as `total_count` or `sum2` is a name.
    #[inline]
    pub(in crate::read) fn of(cell: &str) -> Option<Self> {
        let bytes = cell.as_bytes();
        if bytes.last().is_none_or(u8::is_ascii_digit) || bytes.len() > MAX_LABEL_LEN {
            return None;
        }
        let may_start = |word: &[u8]| matches!(word, [first, second, ..] if STARTS[usize::from(first % 32)] >> (second % 32) & 1 == 1);
        let is_one_word = bytes.iter().all(u8::is_ascii_alphanumeric);
        (may_start(bytes) || !is_one_word && !bytes.contains(&b'_')).then(|| Self::by_words(cell)).flatten()
    }

    fn by_words(cell: &str) -> Option<Self> {
        let mut words = words(cell);
        words.retain(|word| !["grand", "sub", "sous"].contains(&word.as_str()));
        let is_in = |word: &String, known: &str| known.split(' ').any(|known| known == word);
        let has_number = words.iter().any(|word| word.starts_with(|first: char| first.is_ascii_digit()));
        match &words[..] {
            _ if cell.contains(['_', '/']) => None,
            [word] if is_in(word, TOTAL_WORDS) => Some(Self::Total),
            [word] if word == "all" => Some(Self::All),
            [word] if is_in(word, EXTREME_WORDS) => Some(Self::Extreme),
            [word] if is_in(word, AVERAGE_WORDS) => Some(Self::Average),
            [first, ..] if is_in(first, TOTAL_WORDS) && !has_number => Some(Self::TotalFirst),
            [first, .., last] if is_in(first, TOTAL_WORDS) || is_in(last, TOTAL_WORDS) => Some(Self::TotalLast),
            [first, .., last] if is_in(first, AVERAGE_WORDS) || is_in(last, AVERAGE_WORDS) => Some(Self::Extreme),
            _ => None,
        }
    }
}
