//! Sizes and places, in pixels. Text is set in a fixed-width font, so its size is known without the font.

use super::{Figure, Shape};

pub(super) const FONT_SIZE: f64 = 12.0;
pub(super) const LINE_HEIGHT: f64 = 16.0;
/// Common fixed-width fonts are 0.55 to 0.602 of their size wide.
const CHARACTER_WIDTH: f64 = 7.25;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Size {
    pub(super) fn of_text<'a>(lines: impl IntoIterator<Item = &'a String>) -> Self {
        lines.into_iter().fold(Self::default(), |size, line| Self {
            width: size.width.max(textwrap::core::display_width(line) as f64 * CHARACTER_WIDTH),
            height: size.height + LINE_HEIGHT,
        })
    }

    pub(super) fn of_figure(figure: &Figure) -> Self {
        let text = Self::of_text(figure.lines());
        let (beside, above, least) = match figure.shape {
            Shape::Label | Shape::Connector => (10.0, 2.0, 0.0),
            Shape::Heading => (16.0, 7.0, 150.0),
            Shape::Step => (14.0, 7.0, 110.0),
            Shape::Decision => (22.0, 7.0, 90.0),
            Shape::Terminal | Shape::Call | Shape::Wait => (16.0, 6.0, 70.0),
            Shape::Action => (10.0, 6.0, 70.0),
            Shape::Folded => (13.0, 9.0, 70.0),
        };
        Self { width: (text.width + 2.0 * beside).max(least).ceil(), height: text.height + 2.0 * above }
    }
}

impl Area {
    pub(super) fn at(corner: Point, size: Size) -> Self {
        Self { left: corner.x, top: corner.y, right: corner.x + size.width, bottom: corner.y + size.height }
    }

    pub(super) fn around(centre: Point, size: Size) -> Self {
        Self::at(Point { x: centre.x - size.width / 2.0, y: centre.y - size.height / 2.0 }, size)
    }

    pub(super) fn centre(self) -> Point {
        Point { x: self.left.midpoint(self.right), y: self.top.midpoint(self.bottom) }
    }

    pub(super) fn width(self) -> f64 {
        self.right - self.left
    }

    pub(super) fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub(super) fn cover(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}
