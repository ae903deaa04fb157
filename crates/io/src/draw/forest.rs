//! The forest with its loops, as SVG.

use super::outline::{Node, Row, outline};
use super::scene::{Scene, colour, short_count};
use super::svg::{Columns, document, text, text_width};
use crate::escape::plural;

const KEY: &str =
    "A dot is an item. A line or a square is a bin that items share, and a ring marks bins that hold one item alone.";
const FONT_SIZE: f64 = 11.0;
const ROW_HEIGHT: f64 = 24.0;
const LANE_WIDTH: f64 = 18.0;
/// Room for a loop on the left of the first lane.
const INDENT: f64 = 20.0;
const MAX_NAME_WIDTH: usize = 28;
const STROKE: &str = r##"fill="none" stroke="#57606a" stroke-width="1.3""##;

pub(super) fn draw(scene: &Scene<'_>) -> String {
    let rows = outline(scene);
    let row_width =
        |row: &Row| row.lane as f64 * LANE_WIDTH + text_width(&(name(scene, row) + &details(scene, row)), FONT_SIZE);
    let columns = Columns::for_rows(
        rows.len() + rows.iter().filter(|row| row.parent_row.is_none()).count(),
        ROW_HEIGHT,
        rows.iter().map(row_width).fold(0.0, f64::max) + INDENT + 36.0,
    );
    let slots = slots(&rows, columns.rows_each);
    let x = |index: usize, lane: usize| columns.left(slots[index]) + INDENT + lane as f64 * LANE_WIDTH;
    let y = |index: usize| columns.top(slots[index]) + ROW_HEIGHT / 2.0;

    let mut body = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let Some(parent) = row.parent_row else { continue };
        // A line that leaves the foot of a column comes back at the head of the next.
        let lane_x = |slot: usize| columns.left(slot) + INDENT + rows[parent].lane as f64 * LANE_WIDTH;
        let mut path = format!("M{:.1} {:.1}", lane_x(slots[parent]), y(parent));
        for slot in (slots[parent] + 1..=slots[index]).filter(|slot| slot % columns.rows_each == 0) {
            path += &format!(
                "V{:.1}M{:.1} {:.1}",
                columns.top(slot - 1) + ROW_HEIGHT,
                lane_x(slot),
                columns.top(slot) - 4.0
            );
        }
        body.push(format!(r#"<path d="{path}V{:.1}H{:.1}" {STROKE}/>"#, y(index), x(index, row.lane)));
    }
    for (index, row) in rows.iter().enumerate() {
        let (x, y) = (x(index, row.lane), y(index));
        if row.loops > 0 {
            body.push(format!(r#"<circle cx="{:.1}" cy="{:.1}" r="5" {STROKE}/>"#, x - 7.0, y - 6.0));
        }
        body.push(match row.node {
            Node::Item(item) => {
                format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="6" fill="{}" stroke="#1b1f24"/>"##, colour(item))
            }
            Node::Junction(_) => {
                format!(r##"<rect x="{:.1}" y="{:.1}" width="8" height="8" fill="#57606a"/>"##, x - 4.0, y - 4.0)
            }
        });
        let name = name(scene, row);
        body.push(text(x + 11.0, y, "", &name));
        let details = details(scene, row);
        if !details.is_empty() {
            body.push(text(x + 17.0 + text_width(&name, FONT_SIZE), y, r##" fill="#6e7781""##, &details));
        }
    }
    document(scene, &[KEY], &columns, slots.last().map_or(0, |last| last + 1), FONT_SIZE, &body)
}

/// The place of each row, with a gap between trees. A short tree that would be split moves to the next column.
fn slots(rows: &[Row], rows_each: usize) -> Vec<usize> {
    let mut slots = Vec::new();
    let mut next = 0_usize;
    for tree in rows.chunk_by(|_, row| row.parent_row.is_some()) {
        if tree.len() <= rows_each.min(12) && next % rows_each + tree.len() > rows_each {
            next = next.next_multiple_of(rows_each);
        }
        slots.extend(next..next + tree.len());
        next += tree.len();
        next += usize::from(!next.is_multiple_of(rows_each));
    }
    slots
}

fn name(scene: &Scene<'_>, row: &Row) -> String {
    match row.node {
        Node::Item(item) => format!("{}, {}", scene.name(item, MAX_NAME_WIDTH), scene.size(scene.item_size(item))),
        Node::Junction(run) => format!("bin {}", scene.runs[run].label()),
    }
}

fn details(scene: &Scene<'_>, row: &Row) -> String {
    let share_in = |run: usize| {
        let numbered = &scene.runs[run];
        let own = numbered
            .run
            .parts
            .iter()
            .find(|part| row.node == Node::Item(part.item) && part.size != *scene.item_size(part.item));
        own.map_or_else(
            || format!("in bin {}", numbered.label()),
            |part| format!("{} in bin {}", scene.size(&part.size), numbered.label()),
        )
    };
    let edge = row.edge.map(share_in);
    let alone = (row.loops > 0).then(|| format!("{} to itself", plural(short_count(&row.loops), "bin")));
    let cycle = row.closing_runs.first().map(|&run| format!("also in bin {}", scene.runs[run].label()));
    let details = [edge, alone, cycle].into_iter().flatten().collect::<Vec<_>>().join("; ");
    if details.is_empty() { details } else { format!("({details})") }
}
