//! Reads an SVG chart back, as a viewer would, and says what would make it hard to read.

use clextol_analysis::chart::{Chart, Place};
use roxmltree::{Document, Node};

/// The widest of the common fixed-width fonts, at the chart's size.
const CHARACTER_WIDTH: f64 = 7.22;
const LETTER_HEIGHT: f64 = 10.0;

pub(super) struct Picture {
    /// Every line of text, the title first.
    pub(super) texts: Vec<String>,
    page: Area,
    /// The figures and the arrows' labels, each with its text.
    things: Vec<(String, Area)>,
    bands: Vec<Area>,
    /// The straight parts of each arrow.
    arrows: Vec<Vec<Area>>,
}

#[derive(Clone, Copy, Debug)]
struct Area {
    from: [f64; 2],
    to: [f64; 2],
}

impl Picture {
    pub(super) fn of(chart: &Chart) -> Self {
        let svg = chart.to_svg(&|_| Place { uri: "a&b.cl".into(), line: 0, character: 0 });
        let document = Document::parse(&svg).expect("well-formed XML");
        let root = document.root_element();
        let of_class = |class: &'static str| {
            let has_class =
                move |node: &Node<'_, '_>| node.attribute("class").is_some_and(|all| all.starts_with(class));
            root.descendants().filter(has_class)
        };
        let figures = of_class("node").filter_map(|node| {
            let outline = node.first_element_child().filter(|first| first.attribute("class") != Some("row"))?;
            Some((text(node.last_element_child()?), area(outline)))
        });
        let labels = of_class("condition").map(|label| (text(label), area(label)));
        let parts = |arrow| points(arrow, "d").windows(2).map(|ends| Area::over(ends).placed(arrow)).collect();
        Self {
            texts: root.descendants().filter(|node| node.has_tag_name("text")).map(text).collect(),
            page: Area { from: [0.0; 2], to: [number(root, "width"), number(root, "height")] },
            things: figures.chain(labels).collect(),
            bands: of_class("band").map(area).collect(),
            arrows: of_class("arrow").map(parts).collect(),
        }
    }

    pub(super) fn flaws(&self) -> Vec<String> {
        let mut flaws = Vec::new();
        for (index, (name, area)) in self.things.iter().enumerate() {
            let covered = self.things[..index].iter().filter(|(_, other)| area.overlaps(*other));
            flaws.extend(covered.map(|(other, _)| format!("`{name}` covers `{other}`")));
            if self.arrows.iter().flatten().any(|part| part.overlaps(*area)) {
                flaws.push(format!("an arrow runs through `{name}`"));
            }
        }
        let merged = self.bands.windows(2).filter(|pair| pair[0].overlaps(pair[1]));
        flaws.extend(merged.map(|pair| format!("the bands {pair:?} run together")));
        let all = self.things.iter().map(|(_, area)| area).chain(self.arrows.iter().flatten());
        flaws.extend(all.filter(|area| !self.page.holds(**area)).map(|area| format!("{area:?} is off the page")));
        flaws
    }
}

impl Area {
    fn over(points: &[[f64; 2]]) -> Self {
        let extreme =
            |pick: fn(f64, f64) -> f64| [0, 1].map(|axis| points.iter().map(|point| point[axis]).reduce(pick).unwrap());
        Self { from: extreme(f64::min), to: extreme(f64::max) }
    }

    /// Where it is on the page, if `node` gave it.
    fn placed(self, node: Node<'_, '_>) -> Self {
        let origin = points(node.ancestors().find(|group| group.has_attribute("transform")).unwrap(), "transform")[0];
        let [from, to] = [self.from, self.to].map(|point| [point[0] + origin[0], point[1] + origin[1]]);
        Self { from, to }
    }

    /// Touching is no overlap.
    fn overlaps(self, other: Self) -> bool {
        [0, 1].iter().all(|&axis| self.from[axis] + 0.5 < other.to[axis] && other.from[axis] + 0.5 < self.to[axis])
    }

    fn holds(self, other: Self) -> bool {
        [0, 1].iter().all(|&axis| self.from[axis] <= other.from[axis] && other.to[axis] <= self.to[axis])
    }
}

fn area(node: Node<'_, '_>) -> Area {
    let corners = match node.tag_name().name() {
        "polygon" => points(node, "points"),
        tag => {
            let [x, y] = ["x", "y"].map(|name| number(node, name));
            let far = match tag {
                "text" => [x + text(node).chars().count() as f64 * CHARACTER_WIDTH, y - LETTER_HEIGHT],
                _ => [x + number(node, "width"), y + number(node, "height")],
            };
            vec![[x, y], far]
        }
    };
    Area::over(&corners).placed(node)
}

fn text(node: Node<'_, '_>) -> String {
    node.text().unwrap_or_default().to_owned()
}

fn number(node: Node<'_, '_>, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

/// Each `x,y` in an attribute.
fn points(node: Node<'_, '_>, attribute: &str) -> Vec<[f64; 2]> {
    let pairs = node.attribute(attribute).unwrap().split(|sign: char| !sign.is_ascii_digit() && !"-.,".contains(sign));
    pairs.filter_map(|pair| pair.split_once(',')).map(|(x, y)| [x.parse().unwrap(), y.parse().unwrap()]).collect()
}
