//! The forest with its loops, for Graphviz.

use std::collections::BTreeSet;

use splitpack_core::Part;

use super::scene::{Scene, colour};
use crate::escape::dot;

const MAX_NAME_WIDTH: usize = 40;

pub(super) fn draw(scene: &Scene<'_>) -> String {
    let title = [Some(&scene.title), scene.omission.as_ref()].into_iter().flatten().map(|line| dot(line));
    let mut lines = vec![
        "graph packing {".to_owned(),
        format!(r#"  graph [label="{}", labelloc=t, rankdir=LR, nodesep=0.4];"#, title.collect::<Vec<_>>().join("\\n")),
        r#"  node [shape=box, style="filled,rounded", height=0.3, fontsize=11];"#.to_owned(),
        r##"  edge [fontsize=9, color="#57606a"];"##.to_owned(),
    ];
    let items: BTreeSet<usize> =
        scene.runs.iter().flat_map(|numbered| &numbered.run.parts).map(|part| part.item).collect();
    for item in items {
        lines.push(format!(
            r#"  i{item} [label="{}\n{}", fillcolor="{}"];"#,
            dot(&scene.name(item, MAX_NAME_WIDTH)),
            dot(&scene.size(scene.item_size(item))),
            colour(item)
        ));
    }
    for (index, numbered) in scene.runs.iter().enumerate() {
        let label = dot(&format!("bin {}", numbered.label()));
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
                lines
                    .push(format!(r##"  b{index} [label="{label}", style=filled, fillcolor="#eceff1", fontsize=9];"##));
                lines.extend(
                    parts.iter().map(|part| format!(r#"  b{index} -- i{} [label="{}"];"#, part.item, amount(part))),
                );
            }
        }
    }
    lines.join("\n") + "\n}\n"
}
