//! The forest with its loops, as SVG. Each tree hangs from its root, and the trees are set in rows.

use super::scene::{Scene, colour};
use super::svg::{Extent, HEADER, KEY_HEIGHT, MARGIN, document, text, text_width};
use super::trees::{Figure, Node, trees_of};

const KEYS: [&str; 2] = [
    "A box is an item. An edge is a bin that two items share, with the amount of each at its end.",
    "A loop is a bin that holds one item alone, and a grey box is one that three or more share.",
];
const FONT_SIZE: f64 = 11.0;
const LINE_HEIGHT: f64 = 14.0;
const BOX_HEIGHT: f64 = 34.0;
const BOX_PADDING: f64 = 8.0;
/// An edge first slants towards its lower node over this height, and then runs down beside its text.
const SLANT_HEIGHT: f64 = 20.0;
const LOOP_WIDTH: f64 = 26.0;
/// Between two nodes, and between two trees.
const GAPS: [f64; 2] = [14.0, 30.0];
/// A row of trees is at least this wide, and wider if that keeps the picture about as wide as it is high.
const MIN_ROW_WIDTH: f64 = 820.0;
const MAX_NAME_WIDTH: usize = 28;
const STROKE: &str = r##"stroke="#57606a" stroke-width="1.3""##;

/// A tree whose nodes have their places, counted from its top left corner.
struct Placed {
    nodes: Vec<Node>,
    /// For each node, its lines of text and the middle of the top of its box.
    boxes: Vec<(Vec<String>, f64, f64)>,
    extent: Extent,
}

pub(super) fn draw(scene: &Scene<'_>) -> String {
    let trees: Vec<Placed> = trees_of(scene).into_iter().map(|nodes| place(scene, nodes)).collect();
    let area: f64 = trees.iter().map(|tree| (tree.extent.right + GAPS[1]) * (tree.extent.bottom + GAPS[1])).sum();
    let row_width = (1.5 * area).sqrt().max(MIN_ROW_WIDTH);
    let (mut left, mut top) = (MARGIN, HEADER + KEY_HEIGHT);
    let mut extent = Extent { right: left, bottom: top };
    let mut body = Vec::new();
    for tree in &trees {
        if left > MARGIN && left + tree.extent.right > row_width {
            (left, top) = (MARGIN, extent.bottom + GAPS[1]);
        }
        body.push(format!(r#"<g transform="translate({left:.1} {top:.1})">"#));
        for index in 0..tree.nodes.len() {
            draw_node(tree, index, &mut body);
        }
        body.push("</g>".to_owned());
        extent.right = extent.right.max(left + tree.extent.right);
        extent.bottom = extent.bottom.max(top + tree.extent.bottom);
        left += tree.extent.right + GAPS[1];
    }
    document(scene, &KEYS, extent, FONT_SIZE, &body)
}

fn widest(lines: &[String]) -> f64 {
    lines.iter().map(|line| text_width(line, FONT_SIZE)).fold(0.0, f64::max)
}

/// Each branch gets a strip of its own, and a node stands over the middle of its children.
fn place(scene: &Scene<'_>, nodes: Vec<Node>) -> Placed {
    let lines_of = |node: &Node| match node.figure {
        Figure::Item(item) => vec![scene.name(item, MAX_NAME_WIDTH), scene.size(&scene.item_sizes[&item])],
        Figure::Again(item) => vec![scene.name(item, MAX_NAME_WIDTH), "again".to_owned()],
        Figure::Bin(run) => vec![format!("bin {}", scene.label(&scene.runs[run]))],
    };
    let lines: Vec<Vec<String>> = nodes.iter().map(lines_of).collect();
    // For each node: the width of its strip, where it stands in that, and where the strip starts in its parent's.
    let mut children = vec![Vec::new(); nodes.len()];
    let mut widths = vec![0.0_f64; nodes.len()];
    let mut middles = widths.clone();
    let mut shifts = widths.clone();
    for (index, node) in nodes.iter().enumerate().rev() {
        let half_box = widest(&lines[index]) / 2.0 + BOX_PADDING;
        let loops = if node.loops.is_empty() { 0.0 } else { LOOP_WIDTH + widest(&node.loops) };
        let to_the_right = (half_box + loops).max(BOX_PADDING + widest(&node.edge));
        let (mut below, mut stands) = (0.0_f64, Vec::<f64>::new());
        for &child in children[index].iter().rev() {
            shifts[child] = below;
            stands.push(below + middles[child]);
            below += widths[child] + GAPS[0];
        }
        let over_children = stands.first().zip(stands.last()).map_or(0.0, |(first, last)| (first + last) / 2.0);
        middles[index] = over_children.max(half_box);
        for &child in &children[index] {
            shifts[child] += middles[index] - over_children;
        }
        widths[index] = (middles[index] + to_the_right).max(middles[index] - over_children + below - GAPS[0]);
        if let Some(parent) = node.parent {
            children[parent].push(index);
        }
    }
    let height_of = |node: &Node| BOX_HEIGHT.max(node.loops.len() as f64 * LINE_HEIGHT);
    let mut boxes: Vec<(Vec<String>, f64, f64)> = Vec::new();
    let mut bottom: f64 = 0.0;
    for ((index, node), lines) in nodes.iter().enumerate().zip(lines) {
        let mut top = 0.0;
        if let Some(parent) = node.parent {
            shifts[index] += shifts[parent];
            top = boxes[parent].2 + height_of(&nodes[parent]) + SLANT_HEIGHT + edge_height(node);
        }
        bottom = bottom.max(top + height_of(node));
        boxes.push((lines, shifts[index] + middles[index], top));
    }
    Placed { extent: Extent { right: widths[0], bottom }, nodes, boxes }
}

fn edge_height(node: &Node) -> f64 {
    (node.edge.len() as f64 + 0.5) * LINE_HEIGHT
}

fn draw_node(tree: &Placed, index: usize, body: &mut Vec<String>) {
    let (node, (lines, x, top)) = (&tree.nodes[index], &tree.boxes[index]);
    let half_box = widest(lines) / 2.0 + BOX_PADDING;
    if let Some((_, parent_x, parent_top)) = node.parent.map(|parent| &tree.boxes[parent]) {
        let bend = top - edge_height(node);
        let start = parent_top + BOX_HEIGHT;
        let slant = bend - SLANT_HEIGHT;
        body.push(format!(
            r#"<path d="M{parent_x:.1} {start:.1}V{slant:.1}L{x:.1} {bend:.1}V{top:.1}" fill="none" {STROKE}/>"#
        ));
        for (position, line) in node.edge.iter().enumerate() {
            let is_the_bin = node.edge.len() == 3 && position == 1;
            let y = bend + (position as f64 + 0.8) * LINE_HEIGHT;
            body.push(text(x + 5.0, y, if is_the_bin { r#" font-weight="bold""# } else { "" }, line));
        }
    }
    if !node.loops.is_empty() {
        let (right, start) = (x + half_box, top + 9.0);
        body.push(format!(r#"<path d="M{right:.1} {start:.1}c28 -16 28 32 0 16" fill="none" {STROKE}/>"#));
        let first = top + (BOX_HEIGHT - (node.loops.len() - 1) as f64 * LINE_HEIGHT).max(LINE_HEIGHT) / 2.0;
        for (position, line) in node.loops.iter().enumerate() {
            body.push(text(right + LOOP_WIDTH, first + position as f64 * LINE_HEIGHT, "", line));
        }
    }
    let (fill, style) = match node.figure {
        Figure::Item(item) => (colour(item), r#"rx="9""#),
        Figure::Again(item) => (colour(item), r#"rx="9" stroke-dasharray="4 3""#),
        Figure::Bin(_) => ("#eceff1".to_owned(), r#"rx="0""#),
    };
    let (left, width) = (x - half_box, 2.0 * half_box);
    body.push(format!(
        r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{BOX_HEIGHT}" {style} fill="{fill}" {STROKE}/>"#
    ));
    for (position, line) in lines.iter().enumerate() {
        let y = top + BOX_HEIGHT / 2.0 + (position as f64 - (lines.len() - 1) as f64 / 2.0) * LINE_HEIGHT;
        body.push(text(*x, y, r#" text-anchor="middle""#, line));
    }
}
