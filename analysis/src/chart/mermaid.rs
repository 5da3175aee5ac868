//! A chart as a Mermaid flowchart.

use super::{Chart, Shape};

impl Chart {
    /// It has no title, which Mermaid would read as HTML however it is written. The first figure has the name.
    pub fn to_mermaid(&self) -> String {
        let mut out = "flowchart TD\n".to_owned();
        for (index, (figure, lines)) in self.figures.iter().zip(self.labels()).enumerate() {
            let (open, close) = brackets(figure.shape);
            out += &format!("  n{index}{open}{}{close}\n", label(&lines));
        }
        for (index, band) in self.bands.iter().enumerate() {
            out += &format!("  subgraph band{index} [\" \"]\n    direction TB\n");
            out.extend(band.figures.clone().map(|figure| format!("    n{figure}\n")));
            out += &format!("  end\n  style n{} stroke-width:3px\n", band.figures.start);
        }
        for arrow in &self.arrows {
            let line = if arrow.is_abnormal { "-.->" } else { "-->" };
            let text = if arrow.label.is_empty() { String::new() } else { format!("|{}|", label(&arrow.label)) };
            out += &format!("  n{} {line}{text} n{}\n", arrow.from, arrow.to);
        }
        out
    }
}

fn brackets(shape: Shape) -> (&'static str, &'static str) {
    match shape {
        Shape::Terminal | Shape::Connector => ("([", "])"),
        Shape::Heading | Shape::Step | Shape::Action => ("[", "]"),
        Shape::Label => (">", "]"),
        Shape::Call | Shape::Folded => ("[[", "]]"),
        Shape::Wait => ("(", ")"),
        Shape::Decision => ("{{", "}}"),
    }
}

/// Mermaid refuses an empty label.
fn label(lines: &[String]) -> String {
    let text = lines.iter().map(|line| escaped(line.trim_start())).collect::<Vec<_>>().join("<br>");
    format!("\"{}\"", if text.is_empty() { " " } else { &text })
}

/// A label is read as HTML and as Markdown, and searched for icons, formulas and directives. So every sign is written
/// as its number, but where it can mean nothing.
fn escaped(line: &str) -> String {
    let is_word = |neighbour: Option<char>| neighbour.is_some_and(char::is_alphanumeric);
    let escape = |(offset, character): (usize, char)| {
        let (before, after) = (line[..offset].chars().next_back(), line[offset..].chars().nth(1));
        let is_plain = match character {
            ' ' | ',' | '(' | '/' | '?' => true,
            '.' | '_' => is_word(before) && is_word(after),
            '+' | '-' | '=' => before.is_some(),
            ')' => line[..offset].contains(|earlier: char| !earlier.is_ascii_digit()),
            _ => character.is_alphanumeric(),
        };
        // Formulas and icons are found even as numbers, unless an unseen word joiner parts their signs.
        let joiner = if ["$$", ":fa-"].iter().any(|signs| line[offset..].starts_with(signs)) { "#8288;" } else { "" };
        if is_plain { character.to_string() } else { format!("#{};{joiner}", u32::from(character)) }
    };
    line.char_indices().map(escape).collect()
}
