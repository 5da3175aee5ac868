//! The symbols of a document and of the workspace.

// The protocol's structures have a deprecated field, which must be named to build one.
#![expect(deprecated)]

use clextol_analysis::{
    ide::{self, OutlineItem},
    table,
};
use tower_lsp::lsp_types::*;

use crate::lsp::{
    capabilities::Kinds,
    snapshot::{Positions, Snapshot},
};

pub(crate) fn of_document(snapshot: &Snapshot, params: &DocumentSymbolParams) -> Option<DocumentSymbolResponse> {
    let file = snapshot.file(&params.text_document.uri)?;
    let symbols =
        nested(ide::outline(&snapshot.db, file), &snapshot.positions(file), snapshot.editor.document_symbol_kinds);
    Some(match snapshot.editor.nested_symbols {
        true => symbols.into(),
        false => flat(symbols, None, &params.text_document.uri).into(),
    })
}

pub(crate) fn of_workspace(snapshot: &Snapshot, params: &WorkspaceSymbolParams) -> Option<Vec<SymbolInformation>> {
    let found = ide::workspace_symbols(&snapshot.db, &params.query).into_iter().filter_map(|symbol| {
        let location = snapshot.location(symbol.span)?;
        Some(information(
            symbol.name.into(),
            symbol_kind(symbol.kind, snapshot.editor.workspace_symbol_kinds),
            location,
            symbol.container.as_deref(),
        ))
    });
    Some(found.collect())
}

fn nested(items: Vec<OutlineItem>, positions: &Positions<'_>, known: Kinds) -> Vec<DocumentSymbol> {
    let symbols = items.into_iter().map(|item| DocumentSymbol {
        name: item.name,
        detail: Some(item.detail).filter(|detail| !detail.is_empty()),
        kind: symbol_kind(item.kind, known),
        range: positions.range(item.extent),
        selection_range: positions.range(item.name_range),
        children: Some(nested(item.children, positions, known)).filter(|children| !children.is_empty()),
        tags: None,
        deprecated: None,
    });
    symbols.collect()
}

fn flat(symbols: Vec<DocumentSymbol>, container: Option<&str>, uri: &Url) -> Vec<SymbolInformation> {
    let families = symbols.into_iter().flat_map(|DocumentSymbol { name, kind, range, children, .. }| {
        let inside = flat(children.unwrap_or_default(), Some(&name), uri);
        [information(name, kind, Location::new(uri.clone(), range), container)].into_iter().chain(inside)
    });
    families.collect()
}

fn information(name: String, kind: SymbolKind, location: Location, container: Option<&str>) -> SymbolInformation {
    SymbolInformation {
        name,
        kind,
        location,
        container_name: container.map(str::to_owned),
        tags: None,
        deprecated: None,
    }
}

/// The best kind, or else the nearest of the protocol's first version.
pub(super) fn symbol_kind(kind: table::SymbolKind, known: Kinds) -> SymbolKind {
    match best_kind(kind) {
        best if known.has(best) => best,
        SymbolKind::EVENT => SymbolKind::FUNCTION,
        SymbolKind::KEY | SymbolKind::ENUM_MEMBER => SymbolKind::CONSTANT,
        SymbolKind::OBJECT | SymbolKind::STRUCT => SymbolKind::CLASS,
        older => older,
    }
}

fn best_kind(kind: table::SymbolKind) -> SymbolKind {
    use table::SymbolKind::*;
    match kind {
        Program => SymbolKind::MODULE,
        Module => SymbolKind::PACKAGE,
        Phase => SymbolKind::NAMESPACE,
        Step => SymbolKind::METHOD,
        Handler => SymbolKind::EVENT,
        Subroutine | Function => SymbolKind::FUNCTION,
        Label => SymbolKind::KEY,
        Variable | Argument => SymbolKind::VARIABLE,
        Constant | Substitution => SymbolKind::CONSTANT,
        Point => SymbolKind::OBJECT,
        Member => SymbolKind::FIELD,
        Enumeration => SymbolKind::ENUM,
        State => SymbolKind::ENUM_MEMBER,
        Type => SymbolKind::STRUCT,
    }
}
