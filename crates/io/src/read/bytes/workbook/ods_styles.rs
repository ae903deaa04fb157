//! The styles of an OpenDocument workbook, as far as they say what a number means or whether a sheet is shown.

use std::collections::{HashMap, HashSet};

use super::number_format::NumberFormat;
use super::package::{Node, Tag};

/// A style inherits from this many others at most, so that a circle of them ends.
const MAX_ANCESTORS: usize = 16;
/// The most that Excel allows in a format code. It also ends styles that include each other many times over.
const MAX_CODE_LEN: usize = 255;

#[derive(Default)]
pub(super) struct Styles {
    /// Each number style as a format code of Excel, and as that is understood.
    formats: HashMap<String, (String, NumberFormat)>,
    /// For each cell style, its number style and its parent.
    cell_styles: HashMap<String, (Option<String>, Option<String>)>,
    hidden_sheets: HashSet<String>,
    /// The name of the style that is being read.
    current: String,
    /// Its code so far, and the sections that stand before that.
    code: String,
    conditional_sections: String,
    is_in_text: bool,
}

impl Styles {
    pub(super) fn visit(&mut self, node: &Node<'_>) {
        match node {
            Node::Open(tag) => self.open(tag),
            Node::Text(text) if self.is_in_text => self.code.extend(text.chars().flat_map(|letter| ['\\', letter])),
            Node::Close("text") => self.is_in_text = false,
            Node::Close(
                name @ ("number-style" | "percentage-style" | "currency-style" | "time-style" | "text-style"),
            ) => {
                let percent = if *name == "percentage-style" { "%" } else { "" };
                let code = format!("{}{}{percent}", self.conditional_sections, self.code);
                let format = NumberFormat::of(&code);
                self.formats.insert(self.current.clone(), (code, format));
            }
            _ => {}
        }
    }

    fn open(&mut self, tag: &Tag<'_>) {
        let text = |name| tag.get(name).map(String::from);
        if let Some(name) = text("style:name") {
            self.current = name;
            self.code.clear();
            self.conditional_sections.clear();
        }
        match tag.name() {
            "style" => {
                self.cell_styles.insert(self.current.clone(), (text("data-style-name"), text("parent-style-name")));
            }
            "table-properties" if tag.text("display") == "false" => {
                self.hidden_sheets.insert(self.current.clone());
            }
            "number" | "scientific-number" | "fraction" => {
                self.code += &"0".repeat(tag.times("min-integer-digits").min(MAX_CODE_LEN));
                self.code += &",".repeat(tag.times("display-factor").ilog(1000) as usize);
            }
            "hours" | "minutes" | "seconds" => self.code += &tag.name()[..1],
            "text-content" => self.code += "@",
            "text" => self.is_in_text = true,
            "map" => {
                let condition = tag.text("condition").replace("value()", "").replace("!=", "<>");
                if let Some((code, _)) = text("apply-style-name").and_then(|name| self.formats.get(&name))
                    && code.len() + self.conditional_sections.len() <= 4 * MAX_CODE_LEN
                {
                    self.conditional_sections += &format!("[{condition}]{code};");
                }
            }
            _ => {}
        }
    }

    /// The number format of cells with this style.
    pub(super) fn format_of(&self, cell_style: &str) -> Option<&NumberFormat> {
        let parent = |(_, parent): &&(_, Option<String>)| self.cell_styles.get(parent.as_ref()?);
        let mut ancestors = std::iter::successors(self.cell_styles.get(cell_style), parent).take(MAX_ANCESTORS);
        let name = ancestors.find_map(|(number_style, _)| number_style.as_ref())?;
        self.formats.get(name).map(|(_, format)| format)
    }

    pub(super) fn hides(&self, sheet_style: &str) -> bool {
        self.hidden_sheets.contains(sheet_style)
    }
}
