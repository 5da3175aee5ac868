//! Leads the arrows through a grid in upright and level lines, and gives the rows the room that this takes.

use rustc_hash::FxHashMap;

use super::grid::{Grid, Wire};
use crate::chart::{
    Arrow, Figure,
    geometry::{Area, Point, Size},
};

pub(super) const LABEL_GAP: f64 = 6.0;
pub(super) const LOOP_WIDTH: f64 = 16.0;
const ROW_GAP: f64 = 11.0;
/// The room between two level lines, and between two lines that meet a figure.
const TRACK_GAP: f64 = 8.0;
const PORT_GAP: f64 = 16.0;
/// No line meets the top or bottom of a figure nearer to its side than this.
const CORNER: f64 = 14.0;

pub(in crate::chart) struct Route {
    /// From the arrow's tail to its head.
    pub corners: Vec<Point>,
    pub label: Vec<String>,
    pub label_area: Area,
    pub is_abnormal: bool,
}

/// Gives the place of each figure, and the route of each arrow.
pub(super) fn lead(grid: &Grid, axes: &[f64], figures: &[Figure], arrows: &[Arrow]) -> (Vec<Area>, Vec<Route>) {
    let sizes: Vec<_> = figures.iter().map(Size::of_figure).collect();
    let mut router = Router { grid, axes, sizes: &sizes, arrows, sides: FxHashMap::default() };
    for arrow in arrows.iter().filter(|arrow| arrow.from == arrow.to) {
        router.sides.insert((arrow.from, true), Side::Looped);
    }
    let mut plans: Vec<_> = grid.wires.iter().filter_map(|wire| router.plan(wire)).collect();
    router.part_ports(&mut plans);
    let (middles, tracks) = heights(grid, &plans);
    let centre = |cell: usize| Point { x: axes[cell], y: middles[grid.cells[cell].row] };
    let areas: Vec<_> = sizes.iter().enumerate().map(|(figure, &size)| Area::around(centre(figure), size)).collect();
    let routes = plans
        .iter()
        .zip(&tracks)
        .map(|(plan, tracks)| Route::new(plan.arrow, router.corners(plan, tracks, &areas), centre(plan.wire.label)));
    let mut routes: Vec<_> = routes.collect();
    let mut reached = FxHashMap::default();
    for arrow in arrows.iter().filter(|arrow| arrow.from == arrow.to) {
        let (area, middle) = (areas[arrow.from], centre(arrow.from).y);
        let far = *reached.get(&arrow.from).unwrap_or(&area.right) + LOOP_WIDTH;
        let corners = [(area.right, 6.0), (far, 6.0), (far, -6.0), (area.right, -6.0)];
        let corners = corners.map(|(x, down)| Point { x, y: middle + down });
        let route = Route::new(arrow, corners.into(), Point { x: far, y: middle });
        reached.insert(arrow.from, route.label_area.right);
        routes.push(route);
    }
    (areas, routes)
}

impl Route {
    fn new(arrow: &Arrow, corners: Vec<Point>, beside: Point) -> Self {
        let size = Size::of_text(&arrow.label);
        let label_area = Area::at(Point { x: beside.x + LABEL_GAP, y: beside.y - size.height / 2.0 }, size);
        Self { corners, label: arrow.label.clone(), label_area, is_abnormal: arrow.is_abnormal }
    }

    pub(super) fn extent(&self) -> Area {
        self.corners.iter().map(|&corner| Area::at(corner, Size::default())).fold(self.label_area, Area::cover)
    }
}

/// An arrow's way across the page, before the rows have their heights.
struct Plan<'a> {
    wire: &'a Wire,
    arrow: &'a Arrow,
    /// Where it is upright in each of the wire's rows.
    uprights: Vec<f64>,
    /// Whether it meets the upper and the lower figure at a side, and not at the bottom and the top.
    by_side: [bool; 2],
}

/// What meets one side of a figure. Arrows that all leave, or all arrive, can share a line without doubt.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Tails,
    Heads,
    Looped,
}

struct Router<'a> {
    grid: &'a Grid,
    axes: &'a [f64],
    sizes: &'a [Size],
    arrows: &'a [Arrow],
    /// By figure, and whether it is the right side.
    sides: FxHashMap<(usize, bool), Side>,
}

impl<'a> Router<'a> {
    fn plan(&mut self, wire: &'a Wire) -> Option<Plan<'a>> {
        let arrow = &self.arrows[wire.arrow?];
        let mut uprights: Vec<_> = wire.cells.iter().map(|&cell| self.axes[cell]).collect();
        let last = uprights.len() - 1;
        let by_side = [(0, 1), (last, last - 1)].map(|(end, next)| {
            let (figure, lane) = (wire.cells[end], uprights[next]);
            let by_side = self.take_side(figure, lane, if arrow.from == figure { Side::Tails } else { Side::Heads });
            let reach = (self.sizes[figure].width / 2.0 - CORNER).max(0.0);
            uprights[end] = if by_side { lane } else { lane.clamp(uprights[end] - reach, uprights[end] + reach) };
            by_side
        });
        Some(Plan { wire, arrow, uprights, by_side })
    }

    /// Whether a line can go straight from a figure's side to `lane`, which it then does.
    fn take_side(&mut self, figure: usize, lane: f64, wanted: Side) -> bool {
        let axis = self.axes[figure];
        let (near, far) = (axis.min(lane - TRACK_GAP), axis.max(lane + TRACK_GAP));
        let is_in_the_way = |&other: &usize| {
            let (cell, at) = (self.grid.cells[other], self.axes[other]);
            let is_past = (at - lane).abs() < TRACK_GAP;
            other != figure
                && if other < self.sizes.len() { at + cell.right > near && at - cell.left < far } else { is_past }
        };
        (lane - axis).abs() >= self.sizes[figure].width / 2.0 + PORT_GAP
            && !self.grid.rows[self.grid.cells[figure].row].iter().any(is_in_the_way)
            && *self.sides.entry((figure, lane > axis)).or_insert(wanted) == wanted
    }

    /// Spreads the arrows that would meet a figure's top or bottom at one corner.
    fn part_ports(&self, plans: &mut [Plan<'_>]) {
        let mut crowds = FxHashMap::<_, Vec<_>>::default();
        for (index, plan) in plans.iter().enumerate() {
            let last = plan.uprights.len() - 1;
            for (end, next) in [(0, 1), (last, last - 1)] {
                let offset = plan.uprights[next] - plan.uprights[end];
                if offset != 0.0 {
                    let corner = (plan.wire.cells[end], end == 0, offset > 0.0);
                    crowds.entry(corner).or_default().push((offset.abs(), index, end));
                }
            }
        }
        for ((figure, _, is_right), mut crowd) in crowds {
            crowd.sort_by(|one, other| other.0.total_cmp(&one.0));
            let reach = (self.sizes[figure].width / 2.0 - CORNER).max(0.0);
            let gap = PORT_GAP.min(reach / crowd.len() as f64);
            for (count, (_, plan, end)) in crowd.into_iter().enumerate() {
                let offset =
                    (reach - gap * count as f64).min((plans[plan].uprights[end] - self.axes[figure]).abs().max(gap));
                plans[plan].uprights[end] = self.axes[figure] + if is_right { offset } else { -offset };
            }
        }
    }

    fn corners(&self, plan: &Plan<'_>, tracks: &[f64], areas: &[Area]) -> Vec<Point> {
        let last = plan.uprights.len() - 1;
        let end = |end: usize| {
            let (area, x) = (areas[plan.wire.cells[end]], plan.uprights[end]);
            match plan.by_side[usize::from(end == last)] {
                true => {
                    vec![Point { x: x.clamp(area.left, area.right), ..area.centre() }, Point { x, ..area.centre() }]
                }
                false => vec![Point { x, y: if end == last { area.top } else { area.bottom } }],
            }
        };
        let turns = plan.uprights.windows(2).zip(tracks).filter(|(pair, _)| pair[0] != pair[1]);
        let turns = turns.flat_map(|(pair, &y)| [Point { x: pair[0], y }, Point { x: pair[1], y }]);
        let mut corners: Vec<_> = end(0).into_iter().chain(turns).chain(end(last).into_iter().rev()).collect();
        if plan.arrow.to == plan.wire.cells[0] {
            corners.reverse();
        }
        corners
    }
}

/// The middle of each row, and for each plan the height at which it turns under each of its rows.
fn heights(grid: &Grid, plans: &[Plan<'_>]) -> (Vec<f64>, Vec<Vec<f64>>) {
    let mut turns = vec![Vec::new(); grid.rows.len()];
    for (index, plan) in plans.iter().enumerate() {
        for (step, pair) in plan.uprights.windows(2).enumerate().filter(|(_, pair)| pair[0] != pair[1]) {
            turns[grid.cells[plan.wire.cells[step]].row].push((pair[0], pair[1], index, step));
        }
    }
    let mut tracks: Vec<_> = plans.iter().map(|plan| vec![0.0; plan.uprights.len()]).collect();
    let (mut middles, mut top) = (Vec::new(), 0.0);
    for (row, mut turns) in grid.rows.iter().zip(turns) {
        let height = row.iter().map(|&cell| grid.cells[cell].height).fold(0.0, f64::max);
        middles.push(top + height / 2.0);
        let first = top + height + ROW_GAP;
        top = first;
        // Of two lines that turn the same way, the one that is further along turns first, and so they do not cross.
        let lead = |&(from, to, ..): &(f64, f64, usize, usize)| if to > from { -from } else { from };
        turns.sort_by(|one, other| (one.1 > one.0).cmp(&(other.1 > other.0)).then(lead(one).total_cmp(&lead(other))));
        let mut placed: Vec<(f64, f64, f64)> = Vec::new();
        for (from, to, plan, step) in turns {
            let (left, right) = (from.min(to), from.max(to));
            let met = placed.iter().filter(|other| other.0 < right + TRACK_GAP && other.1 > left - TRACK_GAP);
            let y = met.map(|other| other.2 + TRACK_GAP).fold(first, f64::max);
            placed.push((left, right, y));
            tracks[plan][step] = y;
            top = top.max(y + ROW_GAP + TRACK_GAP / 2.0);
        }
    }
    (middles, tracks)
}
