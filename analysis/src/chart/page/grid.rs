//! The row of each figure, and the order within each row that makes the fewest arrows cross. The dagre crate finds both.

use dagre::{
    EdgeLabel, LayoutOptions, NodeLabel,
    graph::{Graph, GraphOptions},
};

use super::routes::{LABEL_GAP, LOOP_WIDTH};
use crate::chart::{Arrow, Figure, geometry::Size};

/// Figures stand in every other row, and labels in the rows between.
pub(super) struct Grid {
    /// The figures, then the places where wires pass through a row.
    pub cells: Vec<Cell>,
    /// The cells of each row, from left to right.
    pub rows: Vec<Vec<usize>>,
    pub wires: Vec<Wire>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    pub row: usize,
    /// The room that it needs on each side of its axis.
    pub left: f64,
    pub right: f64,
    pub height: f64,
}

/// The way from one figure down to another, whichever way its arrow points.
pub(super) struct Wire {
    /// One in each row, both figures included.
    pub cells: Vec<usize>,
    /// A wire without an arrow is not drawn. It keeps its figures in line.
    pub arrow: Option<usize>,
    /// The cell that has the label: the first after the arrow's tail.
    pub label: usize,
}

/// Two figures, of which the first must be the higher although no arrow says so.
pub(super) struct Order {
    pub figures: (usize, usize),
    pub in_line: bool,
}

impl Grid {
    pub(super) fn new(figures: &[Figure], arrows: &[Arrow], orders: &[Order]) -> Self {
        // Every edge points down the text: the layout would otherwise choose for itself which arrows go up.
        let drawn = arrows.iter().enumerate().filter(|(_, arrow)| arrow.from != arrow.to);
        let drawn =
            drawn.map(|(index, arrow)| ((arrow.from.min(arrow.to), arrow.from.max(arrow.to)), Some(index), true));
        let edges: Vec<_> = drawn.chain(orders.iter().map(|order| (order.figures, None, order.in_line))).collect();
        let graph = laid_out(figures.len(), edges.iter().map(|&(ends, arrow, _)| (ends, arrow.is_some())));

        let mut grid = Self { cells: Vec::new(), rows: Vec::new(), wires: Vec::new() };
        let mut places = Vec::new();
        for (index, figure) in figures.iter().enumerate() {
            let node = graph.node(&index.to_string()).expect("every figure is a node");
            let Size { width, height } = Size::of_figure(figure);
            let row = node.rank.unwrap_or_default() as usize;
            grid.cells.push(Cell { row, left: width / 2.0, right: width / 2.0, height });
            places.push(node.x.unwrap_or_default());
        }
        for (name, &((upper, lower), arrow, _)) in edges.iter().enumerate().filter(|(_, (.., is_wire))| *is_wire) {
            let edge = graph.edge(&upper.to_string(), &lower.to_string(), Some(&name.to_string()));
            let points = &edge.expect("every wire is an edge").points;
            let rows = grid.cells[upper].row + 1..grid.cells[lower].row;
            let between = grid.cells.len()..grid.cells.len() + rows.len();
            places.extend((1..=rows.len()).map(|step| points.get(step).map_or(0.0, |point| point.x)));
            grid.cells.extend(rows.map(|row| Cell { row, ..Cell::default() }));
            let goes_up = arrow.is_some_and(|arrow| arrows[arrow].to == upper);
            let label = if goes_up { between.end - 1 } else { between.start };
            grid.wires.push(Wire { cells: [upper].into_iter().chain(between).chain([lower]).collect(), arrow, label });
        }
        grid.make_room_for_labels(arrows);
        grid.rows.resize(grid.cells.iter().map(|cell| cell.row + 1).max().unwrap_or_default(), Vec::new());
        grid.cells.iter().enumerate().for_each(|(index, cell)| grid.rows[cell.row].push(index));
        grid.rows.iter_mut().for_each(|row| row.sort_by(|&one, &other| places[one].total_cmp(&places[other])));
        grid
    }

    fn make_room_for_labels(&mut self, arrows: &[Arrow]) {
        let on_wires = self.wires.iter().filter_map(|wire| Some((wire.label, &arrows[wire.arrow?], 0.0)));
        let loops = arrows.iter().filter(|arrow| arrow.from == arrow.to).map(|arrow| (arrow.from, arrow, LOOP_WIDTH));
        for (cell, arrow, line) in on_wires.chain(loops) {
            let (cell, label) = (&mut self.cells[cell], Size::of_text(&arrow.label));
            cell.right += line + if arrow.label.is_empty() { 0.0 } else { LABEL_GAP + label.width };
            cell.height = cell.height.max(label.height);
        }
    }
}

/// Each edge is named by its place among `edges`. An arrow to the next figure of the text is kept shortest, then
/// any other arrow, and last an edge that is not drawn.
fn laid_out(nodes: usize, edges: impl Iterator<Item = ((usize, usize), bool)>) -> Graph<NodeLabel, EdgeLabel> {
    let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: false });
    for node in 0..nodes {
        graph.set_node(node.to_string(), Some(NodeLabel { width: 10.0, height: 10.0, ..NodeLabel::default() }));
    }
    for (name, ((upper, lower), is_drawn)) in edges.enumerate() {
        let weight = 1 + i32::from(is_drawn) + i32::from(is_drawn && lower == upper + 1);
        let edge = EdgeLabel { weight, ..EdgeLabel::default() };
        graph.set_edge(upper.to_string(), lower.to_string(), Some(edge), Some(&name.to_string()));
    }
    dagre::layout(&mut graph, Some(LayoutOptions { tie_keep_first: true, ..LayoutOptions::default() }));
    graph
}
