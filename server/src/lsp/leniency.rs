//! LSP lets its sets grow, and asks servers to pass over what they do not know. lsp-types refuses such a message whole.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{ClientCapabilities, TraceValue};

/// Rewrites the parameters of `initialize`, so that lsp-types takes them and loses nothing that it knows.
pub(super) fn adapt_initialize(params: &mut Value) {
    if let Some(Value::Object(workspace)) = params.pointer_mut("/capabilities/workspace")
        && let Some(diagnostics) = workspace.remove("diagnostics")
    {
        workspace.insert("diagnostic".to_owned(), diagnostics);
    }
    if let Some(capabilities) = params.get_mut("capabilities") {
        prune(capabilities, &|all| ClientCapabilities::deserialize(all).is_ok());
    }
    if let Some(trace) = params.get_mut("trace").filter(|trace| TraceValue::deserialize(&**trace).is_err()) {
        trace.take();
    }
}

/// Takes the smallest parts out of `value` that keep it from fitting. Gives whether it fits then.
fn prune(value: &mut Value, fits: &dyn Fn(&Value) -> bool) -> bool {
    if fits(value) {
        return true;
    }
    match value {
        Value::Object(members) => members.retain(|name, member| prune(member, &|part| fits(&json!({ name: part })))),
        Value::Array(items) => items.retain(|item| fits(&json!([item]))),
        _ => {}
    }
    fits(value)
}
