//! Reports the code that no path leads to.

use clextol_syntax::TextRange;

use crate::{
    base::diagnostic::Report,
    flow::{Graph, NodeId},
    rules::UNREACHABLE_CODE,
};

/// Gives one finding for each run of nodes that are not `reachable` and lie in one file.
///
/// `code` gives the text that a node stands for in the file of its span, or `None` if the node is no fault by itself.
pub(crate) fn report_runs(
    graph: &Graph,
    reachable: &[bool],
    code: impl Fn(NodeId) -> Option<TextRange>,
    report: &mut Report,
) {
    let unreached: Vec<_> = graph.ids().filter(|node| !reachable[node.index()]).collect();
    let file = |node: NodeId| graph.node(node).span.file;
    for run in unreached.chunk_by(|&a, &b| a.index() + 1 == b.index() && file(a) == file(b)) {
        if let Some(range) = run.iter().copied().filter_map(&code).reduce(TextRange::cover) {
            report.add(&UNREACHABLE_CODE, file(run[0]).span(range), "no path leads here");
        }
    }
}
