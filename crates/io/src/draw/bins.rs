//! The memory map.

use splitpack_core::{Rational, Size};

use super::scene::{NumberedRun, Scene, colour, short_size};
use super::svg::{CHARACTER_WIDTH, Columns, document, text, text_width};
use crate::escape::xml;

const KEY: &str = "A bar is a bin, and ×n marks n equal bins. An item keeps its colour; grey is free.";
/// Up to this many bars are drawn large, in one column.
const FEW_BARS: usize = 40;

struct Style {
    bar_width: f64,
    bar_height: f64,
    font_size: f64,
}

pub(super) fn draw(scene: &Scene<'_>) -> String {
    let num_rows = scene.runs.len();
    let style = match num_rows {
        0..=FEW_BARS => Style { bar_width: 680.0, bar_height: 24.0, font_size: 12.0 },
        _ => Style { bar_width: 320.0, bar_height: 15.0, font_size: 10.0 },
    };
    let label_width = scene.runs.iter().map(|run| text_width(&run.label(), style.font_size)).fold(0.0, f64::max) + 8.0;
    let mut columns = Columns::for_rows(num_rows, style.bar_height * 1.2, label_width + style.bar_width + 12.0);
    if num_rows <= FEW_BARS {
        columns.rows_each = FEW_BARS;
    }
    let mut body = Vec::new();
    for (row, run) in scene.runs.iter().enumerate() {
        draw_bar(scene, run, &style, columns.left(row) + label_width, columns.top(row), &mut body);
    }
    document(scene, KEY, &columns, num_rows, style.font_size, &body)
}

fn draw_bar(scene: &Scene<'_>, numbered: &NumberedRun, style: &Style, left: f64, top: f64, body: &mut Vec<String>) {
    let middle = top + style.bar_height / 2.0;
    body.push(text(left - 6.0, middle, r#" text-anchor="end""#, &numbered.label()));
    let capacity = scene.spec.capacity().as_rational();
    let load: Rational = numbered.run.parts.iter().map(|part| part.size.as_rational()).sum();
    // An overfull bin, in a packing that nobody has verified, is squeezed into its bar.
    let whole = load.clone().max(capacity.clone());
    let mut x = left;
    let mut segment = |size: &Size, fill: &str, name: &dyn Fn(usize) -> String| {
        let width = (size.as_rational().clone() / &whole).to_f64() * style.bar_width;
        let (size, height) = (short_size(size), style.bar_height);
        body.push(format!(
            r##"<rect x="{x:.1}" y="{top:.1}" width="{:.1}" height="{height}" fill="{fill}" stroke="#57606a" stroke-width="0.5"><title>{}: {}</title></rect>"##,
            width.max(0.5),
            xml(&name(200)),
            xml(&size),
        ));
        let room = ((width - 5.0) / (CHARACTER_WIDTH * style.font_size)).max(0.0) as usize;
        let choices = [format!("{} ({size})", name(200)), name(room.max(4))];
        if let Some(label) = choices.iter().find(|label| text_width(label, style.font_size) <= width - 5.0) {
            body.push(text(x + 3.0, middle, "", label));
        }
        x += width;
    };
    for part in &numbered.run.parts {
        segment(&part.size, &colour(part.item), &|max_width| scene.name(part.item, max_width));
    }
    if let Some(free) = Size::try_from(capacity.clone() - load).ok().filter(|free| !free.is_zero()) {
        segment(&free, "#eceff1", &|_| "free".to_owned());
    }
}
