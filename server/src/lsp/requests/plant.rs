//! `clextol/plant`: the programs of the workspace, by where they run.

use std::{
    collections::BTreeSet,
    ops::Not,
    rc::Rc,
    sync::{Mutex, PoisonError},
};

use clextol_analysis::{
    File, Span,
    xref::{Branch, tree, tree_stamp, tree_version},
};
use serde::{Serialize, Serializer};
use serde_json::Value;
use tower_lsp::lsp_types::{Range, Url};

use crate::lsp::{
    snapshot::{Positions, Snapshot},
    transport::Written,
};

#[derive(Serialize)]
struct Node<'a> {
    name: &'a str,
    kind: &'static str,
    detail: Option<&'a str>,
    location: Option<Location>,
    #[serde(skip_serializing_if = "Not::not")]
    changed: bool,
    #[serde(skip_serializing_if = "Not::not")]
    failed: bool,
    /// The name for which `clextol/storage` gives its map.
    #[serde(skip_serializing_if = "Option::is_none")]
    storage: Option<String>,
    children: Vec<Node<'a>>,
}

#[derive(Serialize)]
struct Location {
    #[serde(serialize_with = "shared_uri")]
    uri: Rc<Url>,
    range: Range,
}

fn shared_uri<S: Serializer>(uri: &Rc<Url>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(uri.as_str())
}

/// The last answer. A large plant's has megabytes, and most edits leave it as it is.
#[derive(Default)]
pub(crate) struct LastTree(Mutex<Option<(Grounds, Written)>>);

/// All that an answer depends on.
#[derive(PartialEq)]
struct Grounds {
    stamp: u64,
    /// These two decide how a file's URI is spelt.
    folders: Vec<Url>,
    open: BTreeSet<Url>,
}

pub(crate) fn plant(snapshot: &Snapshot, _params: &Value) -> Written {
    let Snapshot { db, session, setup, .. } = snapshot;
    let grounds = Grounds {
        stamp: tree_stamp(db),
        folders: setup.folders.iter().map(|(_, uri)| uri.clone()).collect(),
        open: session.documents.iter().map(|document| document.uri.clone()).collect(),
    };
    let mut last = session.last_tree.0.lock().unwrap_or_else(PoisonError::into_inner);
    last.take_if(|(earlier, _)| *earlier != grounds);
    let write = || (grounds, Written::of(&Locator { snapshot, last: None }.nodes(&tree(db))));
    last.get_or_insert_with(write).1.clone()
}

/// As text, since JavaScript's numbers are too short for it.
pub(crate) fn version(snapshot: &Snapshot, _params: &Value) -> String {
    format!("{:016x}", tree_version(&snapshot.db))
}

/// The branches of one file follow each other, so its lines are counted once.
struct Locator<'a> {
    snapshot: &'a Snapshot,
    last: Option<(File, Rc<Url>, Positions<'a>)>,
}

impl Locator<'_> {
    fn nodes<'b>(&mut self, branches: &'b [Branch]) -> Vec<Node<'b>> {
        let db = &self.snapshot.db;
        let node = |branch: &'b Branch| {
            let (Branch { name, kind, detail, span, children }, mark) = (branch, branch.mark(db));
            Node {
                name,
                kind: kind.name(),
                detail: Some(detail.as_str()).filter(|detail| !detail.is_empty()),
                location: span.and_then(|span| self.location(span)),
                changed: mark.is_changed,
                failed: mark.has_failed,
                storage: branch.storage_owner(db).map(String::from),
                children: self.nodes(children),
            }
        };
        branches.iter().map(node).collect()
    }

    fn location(&mut self, Span { file, range }: Span) -> Option<Location> {
        if self.last.as_ref().is_none_or(|(last, ..)| *last != file) {
            self.last = Some((file, self.snapshot.uri(file)?.into(), self.snapshot.positions(file)));
        }
        self.last.as_ref().map(|(_, uri, positions)| Location { uri: uri.clone(), range: positions.range(range) })
    }
}
