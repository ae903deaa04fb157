//! The memory map.

use std::collections::{BTreeSet, HashMap};

use splitpack_core::numbers::Number;
use splitpack_core::{Move, Part, Rational, Size};

use super::DrawOptions;
use super::scale::draw_scale;
use super::scene::{Scene, colour};
use super::selection::NumberedRun;
use super::svg::{CHARACTER_WIDTH, Columns, Extent, KEY_HEIGHT, document, text, text_width};
use crate::escape::{clipped, plural, xml};

const KEY: &str =
    "A bar is a bin, and ×n marks n equal bins. An item keeps its colour. Stripes mark a cut part; grey is free.";
const KEY_FOR_SHAPES: &str = "A bar is a bin, and ×n marks n bins of its shape. Equal sizes share a colour. Stripes mark a cut part; grey is free.";
const KEY_FOR_LOSSES: &str = " Black is lost.";
const KEY_FOR_MOVES: &str = "A red band marks what has moved in from another bin, and a green one what is new.";
const FREE: &str = "#eceff1";
const MAX_KEY_WIDTH: usize = 130;
const BAND_HEIGHT: f64 = 4.0;
/// Even the smallest move must be seen.
const MIN_BAND_WIDTH: f64 = 3.0;
const STRIPES: &str = r##"<defs><pattern id="cut" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="3" height="7" fill="#ffffff" opacity="0.6"/></pattern></defs>"##;
/// Up to this many bars are drawn large, in one column.
pub(super) const FEW_BARS: usize = 40;
const MAX_WIDTH_BESIDE_BAR: f64 = 320.0;
const GAP_BESIDE_BAR: f64 = 6.0;
/// A name is shortened to this in a label beside a bar.
const MAX_NAME_WIDTH: usize = 28;
const SCALE_HEIGHT: f64 = 18.0;
/// A name is not shortened to less.
const MIN_NAME_WIDTH: usize = 4;

struct Map<'a> {
    scene: &'a Scene<'a>,
    bar_width: f64,
    bar_height: f64,
    font_size: f64,
    has_two_lines: bool,
    /// The different item sizes, if colours stand for those.
    palette: Option<Vec<&'a Size>>,
    /// The moves that end in each bin, for each item.
    arrivals: HashMap<(usize, usize), Vec<&'a Move>>,
    body: Vec<String>,
}

pub(super) fn draw(scene: &Scene<'_>) -> String {
    let DrawOptions { rules, moves, left_out, .. } = scene.options;
    let mut arrivals: HashMap<_, Vec<_>> = HashMap::new();
    for (step, to) in moves.iter().filter_map(|step| Some((step, step.to?))) {
        arrivals.entry((to, step.item)).or_default().push(step);
    }
    let palette = scene.has_merged_runs().then(|| Vec::from_iter(BTreeSet::from_iter(scene.item_sizes.values())));
    let (num_rows, has_two_lines) = (scene.runs.len(), scene.runs.len() <= FEW_BARS);
    let (bar_width, bar_height, font_size) = if has_two_lines { (760.0, 30.0, 11.0) } else { (360.0, 15.0, 9.0) };
    let body = vec![STRIPES.to_owned()];
    let mut map = Map { scene, bar_width, bar_height, font_size, has_two_lines, palette, arrivals, body };

    let label_width = scene.runs.iter().map(|run| text_width(&scene.label(run), font_size)).fold(0.0, f64::max) + 8.0;
    let mut columns = Columns::for_rows(num_rows, bar_height + 4.0, label_width + bar_width + 12.0);
    let key = if map.palette.is_some() { KEY_FOR_SHAPES } else { KEY };
    let mut keys = vec![[key, if rules.has_losses() || rules.trim.is_some() { KEY_FOR_LOSSES } else { "" }].concat()];
    keys.extend(moves.first().map(|_| KEY_FOR_MOVES.to_owned()));
    if !left_out.is_empty() {
        let (items, list) = (plural(left_out.len(), "item"), left_out.join(", "));
        keys.push(clipped(&format!("Left out, {items}: {list}"), MAX_KEY_WIDTH));
    }
    columns.header += SCALE_HEIGHT + KEY_HEIGHT * (keys.len() - 1) as f64;
    if has_two_lines {
        columns.rows_each = FEW_BARS;
    }
    let mut extent = Extent { right: 0.0, bottom: columns.header };
    for (row, run) in scene.runs.iter().enumerate() {
        let (left, top) = (columns.left(row) + label_width, columns.top(row));
        if row % columns.rows_each == 0 {
            draw_scale(scene, left, bar_width, top - 2.0, &mut map.body);
        }
        extent.right = extent.right.max(left + bar_width).max(map.draw_bar(run, left, top));
        extent.bottom = extent.bottom.max(top + columns.row_height);
    }
    document(scene, &Vec::from_iter(keys.iter().map(String::as_str)), extent, font_size, &map.body)
}

/// A stretch of a bar.
#[derive(Clone, Copy)]
struct Place {
    left: f64,
    top: f64,
    width: f64,
}

impl Map<'_> {
    /// Returns where it ends, with any label beside it.
    fn draw_bar(&mut self, numbered: &NumberedRun, mut left: f64, top: f64) -> f64 {
        let (end_of_column, middle) = (left + self.bar_width, top + self.bar_height / 2.0);
        let mut unlabelled = Vec::new();
        self.body.push(text(left - 6.0, middle, r#" text-anchor="end""#, &self.scene.label(numbered)));
        let (capacity, bar_width) = (self.scene.capacity_of(numbered).as_rational(), self.bar_width);
        let (mut parts, rules) = (Vec::from_iter(&numbered.run.parts), &self.scene.options.rules);
        parts.sort_by_key(|part| part.offsets.as_ref().map(|offsets| &offsets.in_bin));
        // What lies free before each part, beyond its losses.
        let (mut next_offset, mut holes) = (Rational::from(rules.first_offset()), Vec::new());
        for Part { size, offsets, .. } in &parts {
            let start = offsets.as_ref().map_or(&next_offset, |it| it.in_bin.as_rational().max(&next_offset)).clone();
            holes.push(start.minus(&next_offset).to_size(1));
            next_offset = start + size.as_rational() + rules.gap().as_rational();
        }
        let load = next_offset - rules.gap().as_rational();
        // An overfull bin, in a packing that nobody has verified, is squeezed into its bar.
        let whole = load.clone().max(capacity.max(self.scene.spec.capacity().as_rational()).clone());
        let mut next_place = |size: &Size| {
            let place = Place { left, top, width: (size.as_rational().clone() / &whole).to_f64() * bar_width };
            left += place.width;
            place
        };
        for (position, part) in parts.iter().enumerate() {
            let before = if position == 0 { ("trim", rules.trim.as_ref()) } else { ("kerf", rules.kerf.as_ref()) };
            let losses = [before, ("overhead", rules.overhead.as_ref())];
            let losses = losses.map(|(name, size)| (name, size, "#24292f"));
            for (name, size, fill) in [losses[0], ("free", Some(&holes[position]), FREE), losses[1]] {
                if let Some(size) = size.filter(|size| !size.is_zero()) {
                    self.draw_box(next_place(size), fill, &format!("{name}: {}", self.scene.size(size)));
                }
            }
            let place = next_place(&part.size);
            unlabelled.extend(self.draw_part(part, numbered.is_merged, place));
            self.draw_arrivals(numbered, part, place);
        }
        if let Some(free) = Size::try_from(capacity.clone() - load).ok().filter(|free| !free.is_zero()) {
            let (place, size) = (next_place(&free), self.scene.size(&free));
            self.draw_box(place, FREE, &format!("free: {size}"));
            self.draw_label(place, &|_| "free".to_owned(), &[size]);
        }
        // A single column may be widened. Otherwise the label must fit before the next column.
        let room = if self.has_two_lines { MAX_WIDTH_BESIDE_BAR } else { 0.0 } + end_of_column - left - GAP_BESIDE_BAR;
        let max_len = (room / (CHARACTER_WIDTH * self.font_size)) as usize;
        if unlabelled.is_empty() || max_len < MIN_NAME_WIDTH {
            return left;
        }
        let label = clipped(&unlabelled.join(" | "), max_len);
        self.body.push(text(left + GAP_BESIDE_BAR, middle, "", &label));
        left + GAP_BESIDE_BAR + text_width(&label, self.font_size)
    }

    /// Returns the label for the part, if there is no room for all of it inside.
    fn draw_part(&mut self, part: &Part, is_merged: bool, place: Place) -> Option<String> {
        let scene = self.scene;
        let (whole, size) = (&scene.item_sizes[&part.item], scene.size(&part.size));
        let is_cut = *whole != part.size;
        let sizes = if is_cut { vec![format!("{size} of {}", scene.size(whole)), size] } else { vec![size] };
        let hue = self.palette.as_ref().map_or(part.item, |sizes| sizes.partition_point(|&size| size < whole));
        // The number of an item is that of the first bar alone, and its name is that of all.
        let is_anonymous = is_merged && scene.names.get(part.item).is_none();
        let title =
            format!("{}{}: {}", if is_anonymous { "such as " } else { "" }, scene.name(part.item, 200), sizes[0]);
        self.draw_box(place, &colour(hue), &title);
        if is_cut {
            self.draw_box(place, "url(#cut)", &title);
        }
        let name = |max_width| if is_anonymous { String::new() } else { scene.name(part.item, max_width) };
        let shown = self.draw_label(place, &name, &sizes);
        let is_labelled = shown.contains(&name(MAX_NAME_WIDTH)) && sizes.iter().any(|size| shown.contains(size));
        (!is_labelled).then(|| format!("{} {}", name(MAX_NAME_WIDTH), sizes[0]).trim_start().to_owned())
    }

    /// Bands under the end of a part, for the moves that end in it.
    fn draw_arrivals(&mut self, numbered: &NumberedRun, part: &Part, place: Place) {
        let moves = numbered.first_bin.to_usize().and_then(|bin| self.arrivals.get(&(bin, part.item)));
        let mut right = place.left + place.width;
        for step in moves.into_iter().flatten().filter(|_| !part.size.is_zero()) {
            let share = (step.size.as_rational().clone() / part.size.as_rational()).to_f64().min(1.0);
            let width = (share * place.width).max(MIN_BAND_WIDTH);
            let size = self.scene.size(&step.size);
            let (fill, title) = match step.from {
                Some(from) => ("#cf222e", format!("{size} moved from bin {from}")),
                None => ("#1a7f37", format!("{size} new")),
            };
            right -= width;
            self.body.push(format!(
                r#"<rect x="{right:.1}" y="{:.1}" width="{width:.1}" height="{BAND_HEIGHT}" fill="{fill}"><title>{}</title></rect>"#,
                place.top + self.bar_height - BAND_HEIGHT / 2.0,
                xml(&title),
            ));
        }
    }

    fn draw_box(&mut self, Place { left, top, width }: Place, fill: &str, title: &str) {
        self.body.push(format!(
            r##"<rect x="{left:.1}" y="{top:.1}" width="{:.1}" height="{}" fill="{fill}" stroke="#57606a" stroke-width="0.5"><title>{}</title></rect>"##,
            width.max(0.5),
            self.bar_height,
            xml(title),
        ));
    }

    /// The name and the longest of `sizes`, as far as they fit. Returns what it has written.
    fn draw_label(&mut self, place: Place, name: &dyn Fn(usize) -> String, sizes: &[String]) -> String {
        let room = ((place.width - 5.0) / (CHARACTER_WIDTH * self.font_size)).max(0.0) as usize;
        let fits = |label: &String| !label.is_empty() && text_width(label, self.font_size) <= place.width - 5.0;
        let short_name = name(room.max(MIN_NAME_WIDTH));
        let size = sizes.iter().find(|size| fits(size)).cloned();
        let lines: Vec<String> = if self.has_two_lines || short_name.is_empty() {
            Some(short_name).filter(fits).into_iter().chain(size).collect()
        } else {
            let both = format!("{} {}", name(room.saturating_sub(sizes[0].len() + 1).max(MIN_NAME_WIDTH)), sizes[0]);
            [both, short_name].into_iter().find(fits).into_iter().collect()
        };
        for (line, label) in lines.iter().enumerate() {
            let middle = place.top
                + self.bar_height / 2.0
                + (line as f64 - (lines.len() - 1) as f64 / 2.0) * self.font_size * 1.2;
            self.body.push(text(place.left + 3.0, middle, "", label));
        }
        lines.join(" ")
    }
}
