//! The forest with its loops, for Graphviz.

use splitpack_core::Part;

use super::scene::{Scene, colour};
use crate::escape::dot;

const MAX_NAME_WIDTH: usize = 40;
const BIN_STYLE: &str = r##"style=filled, fillcolor="#eceff1", fontsize=9"##;

pub(super) fn draw(scene: &Scene<'_>) -> String {
    let title = [scene.title()].into_iter().chain(scene.omission()).map(|line| dot(&line));
    let mut lines = vec![
        "graph packing {".to_owned(),
        format!(r#"  graph [label="{}", labelloc=t, rankdir=LR, nodesep=0.4];"#, title.collect::<Vec<_>>().join("\\n")),
        r#"  node [shape=box, style="filled,rounded", height=0.3, fontsize=11];"#.to_owned(),
        r##"  edge [fontsize=9, color="#57606a"];"##.to_owned(),
    ];
    for (&item, size) in &scene.item_sizes {
        let (name, size) = (dot(&scene.name(item, MAX_NAME_WIDTH)), dot(&scene.size(size)));
        lines.push(format!(r#"  i{item} [label="{name}\n{size}", fillcolor="{}"];"#, colour(item)));
    }
    for (index, numbered) in scene.runs.iter().enumerate() {
        let label = dot(&format!("bin {}", scene.label(numbered)));
        let amount = |part: &Part| dot(&scene.size(&part.size));
        match &numbered.run.parts[..] {
            [only] => lines.push(format!(r#"  i{0} -- i{0} [label="{label}: {1}"];"#, only.item, amount(only))),
            // Graphviz keeps room for one label on an edge. It draws the first item on the left unless the edges run in a
            // circle, which they cannot if that is always the lower item.
            [one, other] => {
                let [left, right] = if one.item <= other.item { [one, other] } else { [other, one] };
                let amounts = format!("{} | {}", amount(left), amount(right));
                lines.push(format!(r#"  i{} -- i{} [label="{label}\n{amounts}"];"#, left.item, right.item));
            }
            parts => {
                let edge = |part: &Part| format!(r#"  b{index} -- i{} [label="{}"];"#, part.item, amount(part));
                lines.push(format!(r#"  b{index} [label="{label}", {BIN_STYLE}];"#));
                lines.extend(parts.iter().map(edge));
            }
        }
    }
    lines.join("\n") + "\n}\n"
}
