//! A chart as SVG. It has no script, and refers to nothing outside itself.

use std::fmt::{self, Write};

use super::{
    Caption, Chart, Figure, Shape,
    geometry::{Area, FONT_SIZE, LINE_HEIGHT, Point, Size},
    page::{MARGIN, Page, Route, Section, TITLE_HEIGHT},
};
use crate::Span;

const STYLE: &str = include_str!("style.css");
const BEND: f64 = 5.0;
const HEAD_LENGTH: f64 = 7.0;

/// Where a click on part of a chart leads. Lines and characters count from 0.
pub struct Place {
    pub uri: String,
    pub line: usize,
    pub character: usize,
}

impl Chart {
    pub fn to_svg(&self, locate: &dyn Fn(Span) -> Place) -> String {
        let mut writer = Writer { out: String::new(), locate };
        let page = Page::new(self, &|span| locate(span).line + 1);
        writer.page(&self.title, &page).expect("a string takes any text");
        writer.out
    }
}

struct Writer<'a> {
    out: String,
    locate: &'a dyn Fn(Span) -> Place,
}

impl Writer<'_> {
    fn page(&mut self, title: &str, page: &Page) -> fmt::Result {
        let heading = match page.left_out {
            0 => title.to_owned(),
            count => format!("{title} (too long: the last {count} boxes are not drawn)"),
        };
        let least = Size { width: Size::of_text([&heading]).width * 1.25 + MARGIN, height: TITLE_HEIGHT };
        let (width, height) = page.sections.iter().fold((least.width, least.height), |(width, height), section| {
            (width.max(section.origin.x + section.extent.right), height.max(section.origin.y + section.extent.bottom))
        });
        let (width, height) = ((width + MARGIN).ceil(), (height + MARGIN).ceil());
        write!(self.out, r#"<svg xmlns="http://www.w3.org/2000/svg" class="chart" font-size="{FONT_SIZE}" "#)?;
        writeln!(self.out, r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#)?;
        writeln!(self.out, "<title>{}</title>\n<style>\n{STYLE}</style>", escaped(title))?;
        writeln!(self.out, r#"<rect class="paper" width="{width}" height="{height}"/>"#)?;
        writeln!(
            self.out,
            r#"<text class="title" x="{MARGIN}" y="{}">{}</text>"#,
            MARGIN + FONT_SIZE,
            escaped(&heading)
        )?;
        page.sections.iter().try_for_each(|section| self.section(section))?;
        writeln!(self.out, "</svg>")
    }

    fn section(&mut self, section: &Section) -> fmt::Result {
        writeln!(self.out, r#"<g transform="translate({})">"#, section.origin)?;
        section.bands.iter().try_for_each(|&band| self.rectangle("band", band, 6.0))?;
        section.routes.iter().try_for_each(|route| self.route(route))?;
        section.figures.iter().try_for_each(|(figure, area)| self.figure(figure, *area))?;
        for (caption, area) in &section.notes {
            self.node(caption, |writer| writer.lines("link", &caption.lines, Point { x: area.left, y: area.top }))?;
        }
        writeln!(self.out, "</g>")
    }

    fn route(&mut self, route: &Route) -> fmt::Result {
        let (&[first, ..], &[.., before, head]) = (&route.corners[..], &route.corners[..]) else { return Ok(()) };
        let class = if route.is_abnormal { "arrow abnormal" } else { "arrow" };
        write!(self.out, r#"<path class="{class}" d="M{first}"#)?;
        for corner in route.corners.windows(3) {
            let is_straight = corner[0].x == corner[2].x || corner[0].y == corner[2].y;
            if !is_straight {
                let bend = |end| along(corner[1], end, BEND.min(distance(corner[1], end) / 2.0));
                write!(self.out, " L{} Q{} {}", bend(corner[0]), corner[1], bend(corner[2]))?;
            }
        }
        writeln!(self.out, r#" L{}"/>"#, along(head, before, 1.0))?;
        let base = along(head, before, HEAD_LENGTH);
        let barb = |side: f64| Point { x: base.x + side * (head.y - base.y), y: base.y + side * (base.x - head.x) };
        writeln!(self.out, r#"<path class="head" d="M{head} L{} L{} Z"/>"#, barb(0.5), barb(-0.5))?;
        self.lines("condition", &route.label, Point { x: route.label_area.left, y: route.label_area.top })
    }

    /// Each statement in a figure is an element of its own, so that a click finds its line.
    fn figure(&mut self, figure: &Figure, area: Area) -> fmt::Result {
        let text = Area::around(area.centre(), Size::of_text(figure.lines()));
        let class = match figure.shape {
            Shape::Heading | Shape::Step => "name",
            Shape::Connector => "link",
            _ => "code",
        };
        let mut top = text.top;
        for (index, caption) in figure.captions.iter().enumerate() {
            let row = Area { top, bottom: top + Size::of_text(&caption.lines).height, ..text };
            self.node(caption, |writer| {
                if index == 0 {
                    writer.outline(figure.shape, area)?
                } else {
                    writer.rectangle("row", row, 0.0)?
                }
                writer.lines(class, &caption.lines, Point { x: row.left, y: row.top })
            })?;
            top = row.bottom;
        }
        Ok(())
    }

    fn node(&mut self, caption: &Caption, contents: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        let Place { uri, line, character } = (self.locate)(caption.span);
        let uri = escaped(&super::captions::plain(&uri));
        writeln!(self.out, r#"<g class="node" data-uri="{uri}" data-line="{line}" data-character="{character}">"#)?;
        contents(self)?;
        writeln!(self.out, "</g>")
    }

    fn outline(&mut self, shape: Shape, area: Area) -> fmt::Result {
        let Area { left, top, right, bottom } = area;
        let round = area.height().min(28.0) / 2.0;
        match shape {
            Shape::Terminal => self.rectangle("plain", area, round),
            Shape::Heading => self.rectangle("heading", area, 3.0),
            Shape::Step => self.rectangle("plain", area, 0.0),
            Shape::Action => self.rectangle("box", area, 0.0),
            Shape::Label => self.rectangle("label", area, round),
            Shape::Connector => self.rectangle("connector", area, round),
            Shape::Wait => self.rectangle("wait", area, 8.0),
            Shape::Call => {
                self.rectangle("box", area, 0.0)?;
                self.rectangle("box", Area { left: left + 6.0, right: right - 6.0, ..area }, 0.0)
            }
            Shape::Folded => {
                self.rectangle("box", Area { left: left + 3.0, top: top + 3.0, ..area }, 0.0)?;
                self.rectangle("box", Area { right: right - 3.0, bottom: bottom - 3.0, ..area }, 0.0)
            }
            Shape::Decision => {
                let (middle, near, far) = (area.centre().y, left + 12.0, right - 12.0);
                let corners = [(left, middle), (near, top), (far, top), (right, middle), (far, bottom), (near, bottom)];
                let corners = corners.map(|(x, y)| Point { x, y }.to_string()).join(" ");
                writeln!(self.out, r#"<polygon class="decision" points="{corners}"/>"#)
            }
        }
    }

    fn rectangle(&mut self, class: &str, area: Area, radius: f64) -> fmt::Result {
        write!(self.out, r#"<rect class="{class}" x="{:.1}" y="{:.1}" "#, area.left, area.top)?;
        writeln!(self.out, r#"width="{:.1}" height="{:.1}" rx="{radius}"/>"#, area.width(), area.height())
    }

    fn lines(&mut self, class: &str, lines: &[String], corner: Point) -> fmt::Result {
        lines.iter().enumerate().try_for_each(|(index, line)| {
            let (x, y) = (corner.x, corner.y + FONT_SIZE + index as f64 * LINE_HEIGHT);
            let text = escaped(line);
            writeln!(self.out, r#"<text class="{class}" x="{x:.1}" y="{y:.1}" xml:space="preserve">{text}</text>"#)
        })
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

fn distance(from: Point, to: Point) -> f64 {
    (to.x - from.x).hypot(to.y - from.y)
}

/// The point `length` away from `from`, in the direction of `to`.
fn along(from: Point, to: Point, length: f64) -> Point {
    let share = length / distance(from, to).max(f64::EPSILON);
    Point { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
