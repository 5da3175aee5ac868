//! Gives each cell of a grid its place across the page.
//!
//! A general layout balances a figure between all its neighbours, and a long program then wanders across the page. A
//! reader wants the main line straight. So cells are joined into upright columns, the main line first, and the
//! columns are packed around it.

use std::cmp::Reverse;

use super::grid::{Grid, Wire};
use crate::chart::Arrow;

const GAP: f64 = 18.0;

/// The axis of each cell. The first `figures` cells are figures.
pub(super) fn axes(grid: &Grid, figures: usize, arrows: &[Arrow]) -> Vec<f64> {
    let mut links = Links::new(grid);
    for wire in lines(grid, figures, arrows) {
        wire.cells.windows(2).for_each(|pair| links.join(pair[0], pair[1]));
    }
    for wire in &grid.wires {
        wire.cells[1..wire.cells.len() - 1].windows(2).for_each(|pair| links.join(pair[0], pair[1]));
    }
    for wire in grid.wires.iter().filter(|wire| wire.arrow.is_some_and(|arrow| arrows[arrow].from == wire.cells[0])) {
        wire.cells.windows(2).for_each(|pair| links.join(pair[0], pair[1]));
    }
    let columns = links.columns();
    let places = pack(grid, &columns);
    columns.into_iter().map(|column| places[column]).collect()
}

/// The wires to draw straight: the longest way down from the first figure, then that from each figure not yet met.
fn lines<'a>(grid: &'a Grid, figures: usize, arrows: &[Arrow]) -> Vec<&'a Wire> {
    let lower = |wire: &Wire| wire.cells[wire.cells.len() - 1];
    let mut below = vec![Vec::new(); figures];
    for wire in grid.wires.iter().filter(|wire| wire.arrow.is_none_or(|arrow| arrows[arrow].to == lower(wire))) {
        below[wire.cells[0]].push(wire);
    }
    let mut lengths = vec![0; figures];
    for figure in (0..figures).rev() {
        lengths[figure] = below[figure].iter().map(|wire| lengths[lower(wire)] + 1).max().unwrap_or_default();
    }
    let (mut lines, mut met) = (Vec::new(), vec![false; figures]);
    for mut figure in 0..figures {
        while !std::mem::replace(&mut met[figure], true) {
            let is_abnormal = |wire: &Wire| wire.arrow.is_some_and(|arrow| arrows[arrow].is_abnormal);
            let open = below[figure].iter().filter(|wire| !met[lower(wire)]);
            let Some(&wire) = open.min_by_key(|wire| (Reverse(lengths[lower(wire)]), is_abnormal(wire))) else { break };
            lines.push(wire);
            figure = lower(wire);
        }
    }
    lines
}

/// Which cells stand straight above which.
struct Links<'a> {
    grid: &'a Grid,
    /// Each cell's place in its row.
    places: Vec<usize>,
    /// The links from each row to the next.
    downwards: Vec<Vec<(usize, usize)>>,
}

impl<'a> Links<'a> {
    fn new(grid: &'a Grid) -> Self {
        let mut places = vec![0; grid.cells.len()];
        grid.rows.iter().flat_map(|row| row.iter().enumerate()).for_each(|(place, &cell)| places[cell] = place);
        Self { grid, places, downwards: vec![Vec::new(); grid.rows.len()] }
    }

    /// Does nothing if either cell has such a link already, or if this one would cross another.
    fn join(&mut self, upper: usize, lower: usize) {
        let (links, places) = (&mut self.downwards[self.grid.cells[upper].row], &self.places);
        let is_beside = |&(other_upper, other_lower): &(usize, usize)| {
            let side = places[other_upper].cmp(&places[upper]);
            side.is_ne() && side == places[other_lower].cmp(&places[lower])
        };
        if links.iter().all(is_beside) {
            links.push((upper, lower));
        }
    }

    /// For each cell, the highest cell of its column.
    fn columns(&self) -> Vec<usize> {
        let mut columns: Vec<_> = (0..self.places.len()).collect();
        self.downwards.iter().flatten().for_each(|&(upper, lower)| columns[lower] = columns[upper]);
        columns
    }
}

/// Sets every column as far left as it can go, then draws those left of the main line back up to it.
fn pack(grid: &Grid, columns: &[usize]) -> Vec<f64> {
    let mut to_the_right = vec![Vec::new(); columns.len()];
    let mut waiting_for = vec![0; columns.len()];
    for pair in grid.rows.iter().flat_map(|row| row.windows(2)) {
        let distance = grid.cells[pair[0]].right + GAP + grid.cells[pair[1]].left;
        to_the_right[columns[pair[0]]].push((columns[pair[1]], distance));
        waiting_for[columns[pair[1]]] += 1;
    }
    let mut places = vec![0.0_f64; columns.len()];
    let mut is_fixed: Vec<_> = (0..columns.len()).map(|column| column == columns[0]).collect();
    let mut order: Vec<_> = (0..columns.len()).filter(|&column| waiting_for[column] == 0).collect();
    let mut next = 0;
    while let Some(&column) = order.get(next) {
        for &(neighbour, distance) in &to_the_right[column] {
            places[neighbour] = places[neighbour].max(places[column] + distance);
            is_fixed[neighbour] |= is_fixed[column];
            waiting_for[neighbour] -= 1;
            order.extend((waiting_for[neighbour] == 0).then_some(neighbour));
        }
        next += 1;
    }
    for &column in order.iter().rev().filter(|&&column| !is_fixed[column]) {
        let limits = to_the_right[column].iter().map(|&(neighbour, distance)| places[neighbour] - distance);
        places[column] = limits.reduce(f64::min).unwrap_or(places[column]);
    }
    places
}
