//! The answers to requests. Each is a plain function of a snapshot, and only translates: the analysis decides.

pub(super) mod call_hierarchy;
pub(super) mod changes;
pub(super) mod chart;
pub(super) mod code_action;
pub(super) mod completion;
pub(super) mod diagnostics;
pub(super) mod encoding;
pub(super) mod formatting;
pub(super) mod hover;
pub(super) mod inlay_hints;
pub(super) mod navigation;
pub(super) mod plant;
pub(super) mod rename;
pub(super) mod semantic_tokens;
pub(super) mod signature_help;
pub(super) mod storage;
pub(super) mod structure;
pub(super) mod symbols;
pub(super) mod xref;
