//! Charts of a program, made from its flow graphs alone, so that they are written once for every language.
//!
//! A graph is first reduced to a [`Chart`] of figures and arrows. DOT and Mermaid are that chart as text; SVG is laid
//! out here.

mod captions;
mod dot;
mod flow_chart;
mod geometry;
mod mermaid;
mod page;
mod sequence;
mod svg;

use std::ops::Range;

use clextol_syntax::TextSize;
use rustc_hash::FxHashSet;

use crate::{
    Db, File, Span,
    flow::{Graph, NodeKind},
    programs_of, table_of,
};
use captions::Captions;
pub use svg::Place;

/// A sequence with its handlers, a block, a subroutine or an EXTOL step.
#[derive(Clone, Copy)]
pub struct Routine<'db>(&'db Graph);

/// Which of the boxes that the source folds a chart shows open.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unfold {
    /// The boxes of this level and those outside them.
    pub levels: usize,
    /// The boxes around this place.
    pub around: Option<(File, TextSize)>,
}

/// The routines that have text in `file`, in order. Those of an included file are its includer's.
pub fn routines(db: &dyn Db, file: File) -> Vec<Routine<'_>> {
    let Some(&program) = programs_of(db, file).first() else { return Vec::new() };
    let is_here = |graph: &&Graph| program == file || graph.nodes.iter().any(|node| node.span.file == file);
    table_of(db, program).flows.iter().filter(|graph| !graph.nodes.is_empty()).filter(is_here).map(Routine).collect()
}

/// The routine that `offset` is in or follows, or else the first.
pub fn routine_at(db: &dyn Db, file: File, offset: TextSize) -> Option<Routine<'_>> {
    let routines = routines(db, file);
    let text = file.text(db);
    let line_end = text.get(offset.into()..).and_then(|rest| rest.find(['\n', '\r']));
    let line_end = line_end.map_or(TextSize::of(text), |length| offset + TextSize::new(length as u32));
    let last_start = |routine: &Routine<'_>| {
        let starts = routine.0.nodes.iter().filter(|node| node.span.file == file).map(|node| node.span.range.start());
        starts.filter(|&start| start <= line_end).max()
    };
    routines.into_iter().rev().max_by_key(last_start)
}

impl<'db> Routine<'db> {
    /// Statements under no heading get a name that no routine can have.
    pub fn name(self) -> &'db str {
        if self.0.name.is_empty() { "no-heading" } else { &self.0.name }
    }

    pub fn chart(self, db: &dyn Db, unfold: Unfold) -> Chart {
        let mut captions = Captions::new(db);
        if self.0.nodes.iter().any(|node| matches!(node.kind, NodeKind::Phase | NodeKind::Handler)) {
            sequence::chart(self.0, &mut captions)
        } else {
            flow_chart::chart(self.0, &mut captions, unfold)
        }
    }
}

/// All text in a chart is plain, without control characters. Each format escapes it.
#[derive(Debug)]
pub struct Chart {
    pub title: String,
    /// In the order of the source.
    figures: Vec<Figure>,
    arrows: Vec<Arrow>,
    /// A sequence's phases and handlers, in order. A flow chart has none.
    bands: Vec<Band>,
}

#[derive(Clone, Debug)]
struct Figure {
    shape: Shape,
    /// One for each statement in the figure.
    captions: Vec<Caption>,
}

#[derive(Clone, Debug)]
struct Caption {
    lines: Vec<String>,
    /// Where a click leads.
    span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    /// Where a routine starts or is left.
    Terminal,
    /// The heading of a phase or a handler.
    Heading,
    Step,
    Label,
    Action,
    Call,
    Wait,
    Decision,
    /// Statements that are folded away behind a title.
    Folded,
    /// Stands for a figure that is too far away for an arrow.
    Connector,
}

#[derive(Clone, Debug)]
struct Arrow {
    from: usize,
    to: usize,
    label: Vec<String>,
    /// It is taken on an error or a timeout.
    is_abnormal: bool,
}

#[derive(Debug)]
struct Band {
    /// The heading, then its steps.
    figures: Range<usize>,
    is_handler: bool,
    /// The headings of the handlers that are enabled here.
    handlers: Vec<usize>,
}

impl Chart {
    /// The files that its parts lead to.
    pub fn files(&self) -> FxHashSet<File> {
        self.figures.iter().flat_map(|figure| &figure.captions).map(|caption| caption.span.file).collect()
    }

    fn new(graph: &Graph) -> Self {
        Self {
            title: captions::plain(Routine(graph).name()),
            figures: Vec::new(),
            arrows: Vec::new(),
            bands: Vec::new(),
        }
    }

    fn add(&mut self, shape: Shape, caption: Caption) -> usize {
        self.figures.push(Figure { shape, captions: vec![caption] });
        self.figures.len() - 1
    }

    /// The lines that say which handlers a band enables.
    fn handler_names(&self, band: &Band) -> impl Iterator<Item = &String> {
        band.handlers.iter().map(|&handler| self.figures[handler].name())
    }

    /// Each figure's lines, and under a heading its handlers: for a format that has no margin to put them in.
    fn labels(&self) -> Vec<Vec<String>> {
        let mut labels: Vec<Vec<_>> = self.figures.iter().map(|figure| figure.lines().cloned().collect()).collect();
        for band in &self.bands {
            labels[band.figures.start].extend(self.handler_names(band).map(|name| format!("with {name}")));
        }
        labels
    }
}

impl Figure {
    fn lines(&self) -> impl Iterator<Item = &String> {
        self.captions.iter().flat_map(|caption| &caption.lines)
    }

    fn name(&self) -> &String {
        &self.captions[0].lines[0]
    }

    fn span(&self) -> Span {
        self.captions[0].span
    }
}
