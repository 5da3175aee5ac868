//! Places a chart's figures on a page.
//!
//! The time of a layered layout grows fast with a graph's size and with the length of its edges, and so does the
//! trouble of reading it. So a chart is cut into sections, and a connector stands in for an arrow that would be long.

mod columns;
mod grid;
mod routes;

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{
    Arrow, Band, Caption, Chart, Figure, Shape, captions,
    geometry::{Area, Point, Size},
};
use crate::Span;
use grid::{Grid, Order};
pub(super) use routes::Route;

const MOST_FIGURES: usize = 3000;
const MOST_FIGURES_IN_A_SECTION: usize = 150;
/// How many figures an arrow may pass.
const LONGEST_ARROW: usize = 24;
/// Each arrow takes a lane of its own, so where more than this many come to one figure, only the nearest are drawn.
const MOST_ENTRIES: usize = 4;
/// How many arrows may leave one figure.
const MOST_EXITS: usize = 24;
const CONNECTOR_LENGTH: usize = 24;

pub(super) const MARGIN: f64 = 16.0;
pub(super) const TITLE_HEIGHT: f64 = 32.0;
const SECTION_GAP: f64 = 28.0;
const BAND_PADDING: f64 = 8.0;
/// What a further row of figures adds to a band at least.
const LEAST_ROW: f64 = 40.0;

pub(super) struct Page {
    pub sections: Vec<Section>,
    /// How many figures were too many.
    pub left_out: usize,
}

/// Figures that are laid out together.
pub(super) struct Section {
    /// Where on the page the origin of all else is.
    pub origin: Point,
    pub extent: Area,
    pub figures: Vec<(Figure, Area)>,
    pub routes: Vec<Route>,
    pub bands: Vec<Area>,
    /// The handlers that each band enables.
    pub notes: Vec<(Caption, Area)>,
}

impl Page {
    /// `line_of` gives the line number that a connector shows.
    pub(super) fn new(chart: &Chart, line_of: &dyn Fn(Span) -> usize) -> Self {
        let shown = chart.figures.len().min(MOST_FIGURES);
        let mut leaving = vec![Vec::new(); chart.figures.len()];
        chart.arrows.iter().for_each(|arrow| leaving[arrow.from].push(arrow));
        let (mut main, mut handlers) = (Vec::new(), Vec::new());
        for figures in cuts(chart, shown) {
            let is_handler = chart.bands.iter().any(|band| band.is_handler && band.figures.contains(&figures.start));
            let section = Draft::new(chart, figures, &leaving, line_of).laid_out(chart);
            if is_handler { handlers.push(section) } else { main.push(section) }
        }
        let right = stack(&mut main, MARGIN);
        stack(&mut handlers, right + SECTION_GAP);
        main.append(&mut handlers);
        Self { sections: main, left_out: chart.figures.len() - shown }
    }
}

/// The figures of each section. A handler starts a new one, and a phase is not cut unless it is itself too long.
fn cuts(chart: &Chart, shown: usize) -> Vec<Range<usize>> {
    let mut cuts = Vec::new();
    let mut start = 0;
    while start < shown {
        let limit = shown.min(start + MOST_FIGURES_IN_A_SECTION);
        let mut bands = chart.bands.iter().filter(|band| (start + 1..limit).contains(&band.figures.start));
        let end =
            bands.find(|band| band.is_handler || band.figures.end > limit).map_or(limit, |band| band.figures.start);
        cuts.push(start..end);
        start = end;
    }
    cuts
}

/// Puts sections one under the other, and gives their right edge.
fn stack(sections: &mut [Section], left: f64) -> f64 {
    let (mut top, mut right) = (MARGIN + TITLE_HEIGHT, left);
    for section in sections {
        section.origin = Point { x: left - section.extent.left, y: top - section.extent.top };
        top += section.extent.height() + SECTION_GAP;
        right = right.max(left + section.extent.width());
    }
    right
}

/// The ends of the arrows among the figures `own` that need no connector.
fn drawn_in_full(own: &Range<usize>, leaving: &[Vec<&Arrow>]) -> FxHashSet<(usize, usize)> {
    let ends = leaving[own.clone()].iter().flatten().map(|arrow| (arrow.from, arrow.to));
    let mut near: Vec<_> = ends.filter(|&(from, to)| own.contains(&to) && to.abs_diff(from) <= LONGEST_ARROW).collect();
    near.sort_by_key(|&(from, to)| (to, to.abs_diff(from)));
    near.chunk_by(|one, other| one.1 == other.1)
        .flat_map(|entries| entries.iter().take(MOST_ENTRIES))
        .copied()
        .collect()
}

/// How high the row of a band's heading must be, so that its handlers' names do not reach into the next band.
fn room_for_notes(chart: &Chart, band: &Band) -> f64 {
    Size::of_text(chart.handler_names(band)).height - if band.figures.len() > 1 { LEAST_ROW } else { 0.0 }
}

/// A section before it is laid out. Its connectors come after the chart's own figures.
struct Draft {
    own: Range<usize>,
    figures: Vec<Figure>,
    arrows: Vec<Arrow>,
}

impl Draft {
    fn new(chart: &Chart, own: Range<usize>, leaving: &[Vec<&Arrow>], line_of: &dyn Fn(Span) -> usize) -> Self {
        let mut draft = Self { figures: chart.figures[own.clone()].to_vec(), arrows: Vec::new(), own: own.clone() };
        let drawn = drawn_in_full(&own, leaving);
        for (from, arrows) in leaving[own.clone()].iter().enumerate() {
            for &arrow in arrows.iter().take(MOST_EXITS) {
                let target = &chart.figures[arrow.to];
                let to = if drawn.contains(&(arrow.from, arrow.to)) {
                    arrow.to - own.start
                } else {
                    let name = captions::cut(target.name().trim_end_matches(':'), CONNECTOR_LENGTH);
                    draft.add_connector(&format!("{name}, line {}", line_of(target.span())), target.span())
                };
                draft.arrows.push(Arrow { from, to, ..arrow.clone() });
            }
            if arrows.len() > MOST_EXITS {
                let text = format!("{} more ways out", arrows.len() - MOST_EXITS);
                let to = draft.add_connector(&text, draft.figures[from].span());
                draft.arrows.push(Arrow { from, to, label: Vec::new(), is_abnormal: false });
            }
        }
        draft
    }

    fn add_connector(&mut self, text: &str, span: Span) -> usize {
        self.figures.push(Figure { shape: Shape::Connector, captions: vec![Caption::new(text, span)] });
        self.figures.len() - 1
    }

    fn laid_out(self, chart: &Chart) -> Section {
        let mut grid = Grid::new(&self.figures, &self.arrows, &self.orders(!chart.bands.is_empty()));
        for band in chart.bands.iter().filter(|band| self.own.contains(&band.figures.start)) {
            let heading = &mut grid.cells[band.figures.start - self.own.start];
            heading.height = heading.height.max(room_for_notes(chart, band));
        }
        let axes = columns::axes(&grid, self.figures.len(), &self.arrows);
        let (areas, routes) = routes::lead(&grid, &axes, &self.figures, &self.arrows);
        let extent = areas.iter().copied().chain(routes.iter().map(Route::extent)).reduce(Area::cover);
        let (origin, extent) = (Point::default(), extent.unwrap_or_default());
        let figures = self.figures.iter().cloned().zip(areas).collect();
        let mut section = Section { origin, extent, figures, routes, bands: Vec::new(), notes: Vec::new() };
        self.add_bands(chart, &mut section);
        section
    }

    /// Keeps what follows a loop or an exit below it, and all of a phase above the next.
    fn orders(&self, is_sequence: bool) -> Vec<Order> {
        let count = self.own.len();
        let is_ending = |figure: usize| figure > 0 && self.figures[figure].shape == Shape::Terminal;
        let mut orders = Vec::new();
        for figure in (0..count).filter(|&figure| !is_ending(figure)) {
            let Some(next) = (figure + 1..count).find(|&next| !(is_sequence && is_ending(next))) else { break };
            let targets = || self.arrows.iter().filter(|arrow| arrow.from == figure).map(|arrow| arrow.to);
            let onward = if is_sequence { next..next + 1 } else { next..count };
            if !targets().any(|target| onward.contains(&target)) {
                orders.push(Order { figures: (figure, next), in_line: true });
            }
            if self.figures[next].shape == Shape::Heading {
                let endings = targets().filter(|&target| target >= count || is_ending(target));
                orders.extend(endings.map(|ending| Order { figures: (ending, next), in_line: false }));
            }
        }
        let is_entered = |figure: usize| self.arrows.iter().any(|arrow| arrow.to == figure && arrow.from < figure);
        let adrift = (1..count).filter(|&figure| !is_sequence && is_ending(figure - 1) && !is_entered(figure));
        orders.extend(adrift.map(|figure| Order { figures: (figure - 1, figure), in_line: true }));
        orders
    }

    fn add_bands(&self, chart: &Chart, section: &mut Section) {
        let here = |band: &Band| band.figures.start.max(self.own.start)..band.figures.end.min(self.own.end);
        let bands = || chart.bands.iter().filter(|band| !here(band).is_empty());
        let notes_width = Size::of_text(bands().flat_map(|band| chart.handler_names(band))).width;
        let notes_left = section.extent.right + 2.0 * BAND_PADDING;
        let right = if notes_width > 0.0 { notes_left + notes_width } else { section.extent.right } + BAND_PADDING;
        let left = section.extent.left - BAND_PADDING;
        for band in bands() {
            let own = here(band).map(|figure| figure - self.own.start);
            let connectors = self.arrows.iter().filter(|arrow| arrow.to >= self.own.len());
            let connectors = connectors.filter(|arrow| band.figures.contains(&(arrow.from + self.own.start)));
            let areas = own.chain(connectors.map(|arrow| arrow.to)).map(|figure| section.figures[figure].1);
            let mut area = areas.reduce(Area::cover).unwrap_or_default();
            let first = section.figures[here(band).start - self.own.start].1;
            let top = area.top.min(first.centre().y - room_for_notes(chart, band) / 2.0);
            let mut corner = Point { x: notes_left, y: top };
            for handler in band.handlers.iter().map(|&handler| &chart.figures[handler]) {
                let note = Area::at(corner, Size::of_text([handler.name()]));
                section.notes.push((Caption { lines: vec![handler.name().clone()], span: handler.span() }, note));
                (corner.y, area) = (note.bottom, area.cover(note));
            }
            let area = Area { left, right, top: area.top - BAND_PADDING, bottom: area.bottom + BAND_PADDING };
            section.extent = section.extent.cover(area);
            section.bands.push(area);
        }
    }
}
