//! A chart in the language of Graphviz.

use super::{Chart, Shape};

impl Chart {
    pub fn to_dot(&self) -> String {
        let title = escaped(&self.title);
        let mut out =
            format!("digraph \"{title}\" {{\n  label=\"{title}\"; labelloc=t; nodesep=0.7; fontname=monospace\n");
        out += "  node [fontname=monospace, fontsize=11, shape=box]\n  edge [fontname=monospace, fontsize=10]\n";
        for (index, (figure, lines)) in self.figures.iter().zip(self.labels()).enumerate() {
            out += &format!("  n{index} [label={}{}]\n", label(&lines), attributes(figure.shape));
        }
        for (index, band) in self.bands.iter().enumerate() {
            let members: Vec<_> = band.figures.clone().map(|figure| format!("n{figure}")).collect();
            out += &format!("  subgraph cluster{index} {{ label=\"\"; color=gray; {} }}\n", members.join("; "));
        }
        for arrow in &self.arrows {
            let text = (!arrow.label.is_empty()).then(|| format!("label={}", label(&arrow.label)));
            let style = arrow.is_abnormal.then(|| "style=dashed".to_owned());
            let attributes: Vec<_> = text.into_iter().chain(style).collect();
            let attributes =
                if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) };
            out += &format!("  n{} -> n{}{attributes}\n", arrow.from, arrow.to);
        }
        out + "}\n"
    }
}

fn attributes(shape: Shape) -> &'static str {
    match shape {
        Shape::Terminal | Shape::Connector => ", style=rounded",
        Shape::Heading => ", style=\"filled,bold\"",
        Shape::Step | Shape::Action => "",
        Shape::Label => ", shape=plaintext",
        Shape::Call => ", peripheries=2",
        Shape::Wait => ", style=\"rounded,bold\"",
        Shape::Decision => ", shape=hexagon",
        Shape::Folded => ", shape=box3d",
    }
}

/// One line is centred, and several are set flush left.
fn label(lines: &[String]) -> String {
    match &lines.iter().filter(|line| !line.is_empty()).map(|line| escaped(line)).collect::<Vec<_>>()[..] {
        [] => "\"\"".to_owned(),
        [line] => format!("\"{line}\""),
        lines => format!("\"{}\\l\"", lines.join("\\l")),
    }
}

/// Graphviz reads backslash codes and HTML entities in a quoted string.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
