//! The server's life, its documents, and their diagnostics.

use serde_json::{Value, json};

use crate::{
    check::{CLEAN, FAULTY},
    client::{Client, faults, range},
    plant::Plant,
};

const NONE: [&str; 0] = [];

#[test]
fn diagnostics_follow_open_change_save_and_close() {
    let plant = Plant::new(&[("A.CL", FAULTY)]);
    let mut client = Client::new(&plant);
    client.open("A.CL");
    assert_eq!(client.pushed("A.CL"), ["1:10 syntax"]);
    client.edit("A.CL", (1, 9), (1, 999), "");
    assert_eq!(client.pushed("A.CL"), NONE);
    client.notify("textDocument/didSave", client.document("A.CL"));
    assert_eq!(client.pushed("A.CL"), NONE);
    client.change("A.CL", json!([{ "text": FAULTY }, { "range": range((0, 0), (0, 0)), "text": "\r\n\r" }]));
    assert_eq!(client.pushed("A.CL"), ["3:10 syntax"]);
    client.notify("textDocument/didClose", client.document("A.CL"));
    let cleared = client.next(|message| message["params"]["uri"].is_string() && message["params"]["version"].is_null());
    assert_eq!(cleared["params"]["diagnostics"], json!([]));
}

#[test]
fn columns_count_in_the_unit_that_was_agreed() {
    let text = "BLOCK t (GENERIC; AT General)\n-- \x0C\u{2028}\u{85}\nSEND: \"😀é\" )\nEND t\n";
    let plant = Plant::new(&[("A.CL", text)]);
    for (offered, agreed, column) in [(json!(["utf-32"]), "utf-16", 12), (json!(["utf-16", "utf-8"]), "utf-8", 15)] {
        let mut client =
            Client::with(&plant, json!({ "capabilities": { "general": { "positionEncodings": offered } } }));
        assert_eq!(client.capabilities["positionEncoding"], agreed);
        client.open("A.CL");
        assert_eq!(client.pushed("A.CL"), [format!("2:{column} syntax")]);
        client.edit("A.CL", (2, column), (2, column + 1), "");
        assert_eq!(client.pushed("A.CL"), NONE);
    }
}

fn pulling() -> Value {
    json!({ "textDocument": { "diagnostic": {} }, "workspace": { "diagnostics": { "refreshSupport": true } } })
}

#[test]
fn an_editor_that_pulls_gets_no_pushes() {
    let plant = Plant::new(&[("A.CL", FAULTY)]);
    let mut client = Client::with(&plant, json!({ "capabilities": pulling() }));
    assert_eq!(client.capabilities["diagnosticProvider"]["interFileDependencies"], true);
    client.open("A.CL");
    client.next(|message| message["method"] == "workspace/diagnostic/refresh");
    assert_eq!(faults(&client.request("textDocument/diagnostic", client.document("A.CL"))["items"]), ["1:10 syntax"]);
    client.edit("A.CL", (1, 9), (1, 11), "");
    assert_eq!(faults(&client.request("textDocument/diagnostic", client.document("A.CL"))["items"]), NONE);
    assert!(client.unread.iter().all(|message| message["method"] != "textDocument/publishDiagnostics"));
}

#[test]
fn on_save_holds_diagnostics_back_until_then() {
    let plant = Plant::new(&[("A.CL", CLEAN), ("B.CL", CLEAN)]);
    let mut client = Client::with(&plant, json!({ "initializationOptions": { "diagnostics": { "run": "onSave" } } }));
    client.open("A.CL");
    assert_eq!(client.pushed("A.CL"), NONE);
    client.open("B.CL");
    client.edit("A.CL", (1, 99), (1, 99), " )");
    // A was touched last, so it would have come before B.
    assert_eq!(client.pushed("B.CL"), NONE);
    assert_eq!(client.request("textDocument/diagnostic", client.document("A.CL"))["kind"], "unchanged");
    assert!(client.unread.iter().all(|message| message["params"]["version"] != 2));
    client.notify("textDocument/didSave", client.document("A.CL"));
    assert_eq!(client.pushed("A.CL"), ["1:13 syntax"]);

    let settings = json!({ "clextol": { "diagnostics": { "run": "onType" } } });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
    client.edit("A.CL", (1, 12), (1, 99), "");
    assert_eq!(client.pushed("A.CL"), NONE);
}

#[test]
fn a_buffer_needs_no_file_and_a_foreign_one_gets_nothing() {
    let plant = Plant::new(&[]);
    let mut client = Client::with(&plant, json!({ "rootUri": null }));
    client.open_as("untitled:Untitled-1", "honeywell-cl", FAULTY);
    assert_eq!(client.pushed("untitled:Untitled-1"), ["1:10 syntax"]);
    client.open_as("add.cl", "honeywell-cl", "__kernel void add(__global float *a) {}\n");
    assert_eq!(client.pushed("add.cl"), NONE);
    assert_eq!(client.request("textDocument/documentSymbol", client.document("add.cl")), Value::Null);
    client.change("add.cl", json!([{ "text": FAULTY }]));
    assert_eq!(client.pushed("add.cl"), ["1:10 syntax"]);
}

#[test]
fn a_request_ends_when_it_is_cancelled_or_its_text_changes() {
    let long = format!("BLOCK t (GENERIC; AT General)\n{}END t\n", "SEND: 1 + 2\n".repeat(40_000));
    let plant = Plant::new(&[("A.CL", &long)]);
    let mut client = Client::new(&plant);
    client.open("A.CL");
    let cancelled = client.ask("textDocument/hover", client.place("A.CL", (1, 1)));
    client.notify("$/cancelRequest", json!({ "id": cancelled }));
    let outdated = client.ask("textDocument/hover", client.place("A.CL", (1, 1)));
    client.change("A.CL", json!([{ "text": FAULTY }]));
    assert_eq!([cancelled, outdated].map(|id| client.response(id)["error"]["code"].clone()), [-32800, -32801]);
    assert_eq!(client.pushed("A.CL"), ["1:10 syntax"]);
}

#[test]
fn wrong_messages_get_errors_and_the_server_goes_on() {
    let plant = Plant::new(&[("A.CL", CLEAN)]);
    let mut client = Client::new(&plant);
    client.open("A.CL");
    for (body, code) in [("{ no json", -32700), ("[1]", -32600), (r#"{"jsonrpc":"2.0","method":7}"#, -32600)] {
        client.send(body);
        assert_eq!(client.next(|message| message["error"].is_object())["error"]["code"], code, "{body}");
    }
    for (method, code) in [("no/such/method", -32601), ("textDocument/hover", -32602)] {
        let id = client.ask(method, json!({}));
        assert_eq!(client.response(id)["error"]["code"], code);
    }
    client.send(r#"{"jsonrpc":"2.0","id":12345,"result":null}"#);
    client.edit("NEVER_OPENED.CL", (0, 0), (0, 0), "x");
    assert_eq!(client.request("textDocument/hover", client.place("GONE.CL", (900, 900))), Value::Null);
    client.edit("A.CL", (1, 99), (1, 12), " )");
    assert_eq!(client.pushed("A.CL"), ["1:13 syntax"]);
}

#[test]
fn the_server_leaves_when_it_is_told_to_or_abandoned() {
    let plant = Plant::new(&[]);
    for (shuts_down, says_exit, status) in [(true, true, 0), (false, true, 1), (false, false, 1)] {
        let mut client = Client::new(&plant);
        if shuts_down {
            assert_eq!(client.request("shutdown", Value::Null), Value::Null);
        }
        let stdin = if says_exit {
            client.notify("exit", Value::Null);
            client.process.stdin.take()
        } else {
            None
        };
        // Waiting closes the server's input, unless that has been taken away.
        assert_eq!(client.process.wait().unwrap().code(), Some(status));
        drop(stdin);
    }
}

#[test]
fn loading_shows_progress() {
    let plant = Plant::new(&[("A.CL", CLEAN)]);
    let mut client = Client::with(&plant, json!({ "capabilities": { "window": { "workDoneProgress": true } } }));
    let steps =
        [(); 2].map(|()| client.next(|message| message["method"] == "$/progress")["params"]["value"]["kind"].take());
    assert_eq!(steps, ["begin", "end"]);
}

#[test]
fn faulty_settings_are_shown_and_mended_ones_take_effect() {
    let plant = Plant::new(&[("A.CL", FAULTY), ("clextol.toml", "[rules]\nsyntax = \"of\"")]);
    let mut client = Client::new(&plant);
    client.open("A.CL");
    let shown = client.next(|message| message["method"] == "window/showMessage");
    assert!(shown["params"]["message"].as_str().unwrap().contains("clextol.toml: line 2: a level is"), "{shown}");
    assert_eq!(client.pushed("A.CL"), ["1:10 syntax"]);
    for (settings, found) in [("[rules]\nsyntax = \"off\"", 0), ("", 1), ("exclude = [\"A.CL\"]", 0)] {
        plant.write("clextol.toml", settings);
        let changes = json!([{ "uri": client.uri("clextol.toml"), "type": 2 }]);
        client.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
        assert_eq!(client.pushed("A.CL").len(), found, "{settings}");
    }
}

#[test]
fn the_editor_can_ask_how_a_file_is_decoded() {
    let plant = Plant::new(&[("clextol.toml", "encoding = \"cp1251\"")]);
    plant.write("A.CL", b"-- \xFF\n");
    let mut client = Client::new(&plant);
    assert_eq!(client.request("clextol/encoding", client.document("A.CL")), "windows-1251");
    assert_eq!(client.request("clextol/encoding", client.document("GONE.CL")), Value::Null);
}
