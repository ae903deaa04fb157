//! A plan to print and work from: what to buy, and then each pattern once. `templates/plan.html` lays it out.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use askama::Template;
use splitpack_core::answer::{Objective, Packed};
use splitpack_core::numbers::Number;
use splitpack_core::{BinType, Integer, Part, Rational, Rules, Size, each_width};
use unicode_width::UnicodeWidthStr;

use super::Printout;
use super::by_pattern::Patterns;
use super::contents::Usage;
use super::layout::layout_of;
use super::summary::Summary;
use crate::escape::{column_name, plural, printable};

/// In a bin with more parts than this, a row of equal ones is drawn as one.
const MAX_STRETCHES: usize = 200;

#[derive(Template)]
#[template(path = "plan.html")]
struct Page {
    purchases: Vec<Purchase>,
    total: Purchase,
    has_costs: bool,
    verdict: String,
    patterns: Vec<Pattern>,
    left_out: Vec<String>,
    /// The different widths of the labels, in characters. The style sheet has a rule for each.
    label_widths: BTreeSet<usize>,
    /// The lines of the text summary, each with its label.
    details: Vec<(String, String)>,
}

/// A row of the shopping list.
struct Purchase {
    name: String,
    capacity: String,
    count: Integer,
    cost: String,
    waste: String,
}

/// Bins that are filled alike.
struct Pattern {
    count: Integer,
    bin: String,
    /// Its length as a percentage of the longest bar's.
    length: f64,
    stretches: Vec<Stretch>,
    pieces: Vec<Piece>,
    offcut: Option<String>,
    /// What it uses of each resource.
    uses: Vec<String>,
}

/// A stretch of a bar that is a piece. The two numbers are percentages of the bar.
struct Stretch {
    left: f64,
    width: f64,
    /// Its place among the pattern's pieces.
    piece: usize,
}

/// The parts of a bin that have the same name and size.
struct Piece {
    /// The letters that stand for it where its name has no room.
    key: String,
    count: usize,
    name: String,
    size: String,
}

impl Piece {
    /// The characters that its label takes in a bar.
    fn label_width(&self) -> usize {
        self.name.width().max(self.size.width()) + 1
    }
}

/// Bins that are filled alike, in exact numbers.
struct Filling<'a> {
    /// The place of their type in the stock.
    place: usize,
    kind: &'a BinType,
    count: Integer,
    /// The first run of such bins.
    run: usize,
    parts: Vec<Part>,
}

pub(super) fn write(out: &mut dyn Write, printout: &Printout<'_>, packed: &Packed) -> io::Result<()> {
    let only_type = [BinType::new("", printout.instance.spec().clone())];
    let stock = printout.stock().unwrap_or(&only_type);
    let (rules, usage) = (printout.rules().cloned().unwrap_or_default(), Usage::of(printout, &packed.packing));
    PageWriter { printout, stock, rules, usage }.page(packed).write_into(out).and_then(|()| writeln!(out))
}

struct PageWriter<'a> {
    printout: &'a Printout<'a>,
    stock: &'a [BinType],
    rules: Rules,
    usage: Option<Usage<'a>>,
}

impl PageWriter<'_> {
    fn page(&self, packed: &Packed) -> Page {
        let (instance, packing) = (self.printout.instance, &packed.packing);
        let places: BTreeMap<&str, usize> = self.stock.iter().map(|kind| &*kind.name).zip(0..).collect();
        let mut fillings: Vec<Filling<'_>> = each_width!(layout_of(instance, packing, None), layout => {
            let patterns = Patterns::of(&layout, self.printout);
            let filling = |run: usize, count: Integer| {
                let place = packing.type_of(run).and_then(|name| places.get(name).copied()).unwrap_or(0);
                let mut parts = packing.run(run)?.parts;
                parts.iter_mut().for_each(|part| part.item = patterns.stand_in(part.item as u32) as usize);
                Some(Filling { place, kind: &self.stock[place], count, run, parts })
            };
            patterns.list.iter().filter_map(|pattern| filling(pattern.run, pattern.num_bins.to_integer())).collect()
        });
        fillings.sort_by_key(|filling| filling.place);

        let longest = fillings.iter().map(|it| it.kind.spec.capacity()).max().unwrap_or(instance.spec().capacity());
        let patterns: Vec<Pattern> = fillings.iter().map(|filling| self.pattern(filling, longest)).collect();
        let by_type = fillings.chunk_by(|one, next| one.place == next.place);
        let Summary(summary) = Summary::of(self.printout);
        let detail =
            |line: &str| line.split_once(':').map(|(label, value)| (label.to_owned(), value.trim().to_owned()));
        Page {
            purchases: by_type.map(|of_type| self.purchase(Some(of_type[0].kind), of_type)).collect(),
            total: self.purchase(None, &fillings),
            has_costs: packed.cost().is_some(),
            verdict: self.verdict(packed),
            label_widths: patterns.iter().flat_map(|pattern| &pattern.pieces).map(Piece::label_width).collect(),
            patterns,
            left_out: self.printout.left_out_in_words().collect(),
            details: summary.lines().filter_map(detail).collect(),
        }
    }

    fn purchase(&self, kind: Option<&BinType>, fillings: &[Filling<'_>]) -> Purchase {
        let total = |of_one_bin: fn(&Filling<'_>) -> Rational| -> Rational {
            fillings.iter().map(|filling| of_one_bin(filling) * &filling.count).sum()
        };
        let room = total(|it| it.kind.spec.capacity().clone().into());
        let waste =
            room.minus(&total(|it| it.parts.iter().map(|part| part.size.as_rational()).sum())).max(Rational::new());
        let share = if waste.is_zero() { 0.0 } else { percent(&waste, &room) };
        Purchase {
            name: kind.map(|kind| printable(&kind.name).into_owned()).unwrap_or_default(),
            capacity: kind.map(|kind| self.printout.show(kind.spec.capacity())).unwrap_or_default(),
            count: fillings.iter().map(|filling| &filling.count).sum(),
            cost: self.cost(&total(|it| it.kind.cost.clone().into()).to_size(1)),
            waste: format!("{} ({share:.1}%)", self.printout.show(&waste.to_size(1))),
        }
    }

    /// As a length if each bin costs its own, and with two decimals if the prices have cents.
    fn cost(&self, cost: &Size) -> String {
        let cents = cost.as_rational().clone() * 100_u32;
        if self.stock.iter().all(|kind| kind.cost == *kind.spec.capacity()) {
            self.printout.show(cost)
        } else if cents.is_integer() && self.stock.iter().any(|kind| !kind.cost.is_whole()) {
            format!("{}.{:02}", cents.numer().clone() / 100_u32, cents.numer().mod_u(100))
        } else {
            cost.to_decimal_or_fraction()
        }
    }

    fn verdict(&self, packed: &Packed) -> String {
        let bound = packed.bound();
        let least = self.printout.show_value(&packed.objective, bound.value());
        let (best, limit) = match packed.objective {
            Objective::Cost { .. } => ("is the cheapest", format!("costs less than {}", self.cost(bound.value()))),
            Objective::Bins | Objective::Fit { .. } => {
                ("takes the fewest bins", format!("takes fewer than {}", plural(least, "bin")))
            }
            Objective::Capacity { .. } => ("needs the least capacity", format!("needs less than {least}")),
            Objective::Fill { .. } => ("has the lowest peak fill", format!("has a peak below {least}")),
            Objective::Moved(_) => ("moves the least in these bins", format!("moves less than {least}")),
            Objective::LeftOut(_) => ("leaves out the least", format!("leaves out less than {least}")),
        };
        match packed.is_optimal() {
            true => format!("It is proven that this plan {best}."),
            false => format!("It is not proven that this plan {best}. No plan {limit}."),
        }
    }

    fn pattern(&self, Filling { kind, count, run, parts, .. }: &Filling<'_>, longest: &Size) -> Pattern {
        let (capacity, gap) = (kind.spec.capacity().as_rational(), Rational::from(self.rules.gap()));
        let (mut pieces, mut places, mut stretches) = (Vec::<Piece>::new(), BTreeMap::new(), Vec::new());
        let mut offset = Rational::from(self.rules.first_offset());
        let mut end = offset.clone();
        for alike in parts.chunk_by(|one, next| parts.len() > MAX_STRETCHES && one == next) {
            let (part, stored) = (&alike[0], alike[0].offsets.as_ref().map(|offsets| &offsets.in_bin));
            let piece = *places.entry((part.item, &part.size, stored)).or_insert(pieces.len());
            if piece == pieces.len() {
                pieces.push(self.piece(part, piece));
            }
            pieces[piece].count += alike.len();
            offset = stored.map_or(offset, |stored| stored.clone().into());
            let extent = gap.plus(part.size.as_rational()) * alike.len();
            let (left, width) = (percent(&offset, capacity), percent(&extent.minus(&gap), capacity));
            stretches.push(Stretch { left, width, piece });
            offset += extent;
            end = end.max(offset.clone());
        }
        // The last cut takes its kerf out of the offcut.
        let end = end - self.rules.overhead.clone().unwrap_or_default().as_rational();
        let offcut = Size::try_from(capacity.minus(&end)).ok().filter(|offcut| !offcut.is_zero());
        let (name, shown) = (printable(&kind.name), self.printout.show(kind.spec.capacity()));
        Pattern {
            count: count.clone(),
            bin: match &*name {
                "" => shown,
                _ if name.ends_with(&shown) => name.into_owned(),
                _ => format!("{name} ({shown})"),
            },
            length: percent(capacity, longest.as_rational()),
            stretches,
            pieces,
            uses: self.usage.as_ref().map(|usage| usage.in_words(*run)).unwrap_or_default(),
            offcut: offcut.map(|offcut| self.printout.show(&offcut)),
        }
    }

    fn piece(&self, part: &Part, place: usize) -> Piece {
        let instance = self.printout.instance;
        let as_written = |size: &Size| {
            let spelling = self.printout.unit.and_then(|unit| unit.spellings.as_ref()?.get(size).cloned());
            spelling.unwrap_or_else(|| self.printout.show(size))
        };
        let mut size = match instance.size(part.item).filter(|whole| *whole != part.size) {
            Some(whole) => format!("{} of {}", self.printout.show(&part.size), as_written(&whole)),
            None => as_written(&part.size),
        };
        size.extend(part.offsets.iter().map(|offsets| format!(" at {}", self.printout.show(&offsets.in_bin))));
        let name = printable(instance.names().get(part.item).unwrap_or_default()).into_owned();
        Piece { key: column_name(place), count: 0, name, size }
    }
}

fn percent(part: &Rational, whole: &Rational) -> f64 {
    (part.clone() / whole).to_f64() * 100.0
}
